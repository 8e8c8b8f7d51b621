//! The hits in a stretch of text, found in one call and kept for an iterator to take in turn.
//!
//! A *streak* is a run of neighbouring hits, such as the letters of a word. If `hits` has a bit for
//! each of 64 positions, `hits ^ hits << 1` has one where each streak begins and one where it ends.
//! Those *edges* stay in their masks: writing them out as numbers measures a quarter slower.

use core::cell::RefCell;
use core::num::NonZeroU64;

use super::columns::{BYTES, CHUNK, Columns, EXACT, Tests};
use super::{BLOCK, Scanner};
use crate::simd::{Kernel, Shuffle, first_bits, run_best};

/// The room for masks. A block with no edge takes none.
const MASKS: usize = 32;
/// From so many bytes between hits on, a mispredicted branch costs less than a mask for each block.
const SKIPPED_GAP: usize = 256;
/// The bytes that a rough test must skip to pay for passing in vain.
const VAIN_GAP: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub struct Streaks {
    /// A loop takes a copy of it, which stays in registers.
    pub reader: Reader,
    pub masks: Masks,
    count: usize,
    /// Where the scan ended. A streak that reaches this far is cut there.
    end: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Masks {
    /// A zero follows the last.
    edges: [u64; MASKS],
    /// Where the scan began, and how far past that each mask does.
    origin: usize,
    offsets: [u16; MASKS],
}

impl Masks {
    /// Adds the edges of the block with these `hits` to the first `count`, and gives the new count.
    /// `carry` says whether the last position before it was a hit.
    #[inline(always)]
    fn push(&mut self, count: usize, offset: usize, hits: u64, carry: &mut u64) -> usize {
        let edges = hits ^ (hits << 1 | core::mem::replace(carry, hits >> 63));
        // No branch, since whether a block has an edge is hard to foresee.
        (self.edges[count % MASKS], self.offsets[count % MASKS]) = (edges, offset as u16);
        count + usize::from(edges != 0)
    }
}

/// How far the streaks have been taken.
#[derive(Clone, Copy, Debug)]
pub struct Reader {
    /// The edges that are left of the current mask, and the position of its lowest bit.
    edges: u64,
    base: usize,
    masks_taken: usize,
}

impl Reader {
    const START: Self = Self { edges: 0, base: 0, masks_taken: 0 };

    #[inline(always)]
    pub fn take(&mut self, masks: &Masks) -> Option<(usize, usize)> {
        Some((self.take_edge(masks)?, self.take_edge(masks)?))
    }

    #[inline(always)]
    fn take_edge(&mut self, masks: &Masks) -> Option<usize> {
        let edges = match NonZeroU64::new(self.edges) {
            Some(edges) => edges,
            None => self.take_mask(masks)?,
        };
        self.edges = edges.get() & (edges.get() - 1);
        Some(self.base.wrapping_add(edges.trailing_zeros() as usize))
    }

    #[inline(always)]
    fn take_mask(&mut self, masks: &Masks) -> Option<NonZeroU64> {
        let index = self.masks_taken % MASKS;
        let edges = NonZeroU64::new(masks.edges[index])?;
        self.base = masks.origin.wrapping_add(masks.offsets[index].into());
        self.masks_taken += 1;
        Some(edges)
    }
}

impl Streaks {
    /// The most positions in one scan.
    pub const REACH: usize = 1 << 15;

    pub const NONE: Self = Self {
        reader: Reader::START,
        masks: Masks { edges: [0; _], origin: 0, offsets: [0; _] },
        count: 0,
        end: 0,
    };

    /// The first position of the next streak, and the one after its last.
    #[inline(always)]
    pub fn take(&mut self) -> Option<(usize, usize)> {
        self.reader.take(&self.masks)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.reader.edges == 0 && self.reader.masks_taken == self.count
    }

    /// Takes streaks while `cuts` has room for a mask of them, and writes their edges there, each plus `origin`.
    /// Gives the number of edges.
    #[inline]
    pub fn take_into(&mut self, cuts: &mut [usize], origin: usize) -> usize {
        run_best::<WriteEdges>(&RefCell::new((self, cuts)), &[], origin)
    }

    /// Takes all streaks and folds them, with the reader in registers.
    #[inline(always)]
    pub fn fold<B>(&mut self, mut sum: B, mut add: impl FnMut(B, (usize, usize)) -> B) -> B {
        let mut reader = self.reader;
        while let Some(streak) = reader.take(&self.masks) {
            sum = add(sum, streak);
        }
        self.reader = reader;
        sum
    }

    /// Takes all streaks and counts them.
    #[inline]
    pub fn count(&mut self) -> usize {
        let later = self.masks.edges.iter().take(self.count).skip(self.reader.masks_taken);
        let edges = later.fold(self.reader.edges.count_ones(), |sum, mask| sum + mask.count_ones());
        self.reader = Reader { masks_taken: self.count, ..Reader::START };
        edges as usize / 2
    }

    /// The position after the last streak, if there is one left to take.
    #[inline]
    pub fn last_end(&self) -> Option<usize> {
        self.last_edge().filter(|_| !self.is_empty()).map(|(edge, _)| edge)
    }

    /// Removes the last streak if the end of the scan has cut it, and gives its first position.
    #[inline(always)]
    pub fn remove_cut(&mut self) -> Option<usize> {
        self.last_edge().filter(|&(edge, _)| edge == self.end)?;
        let mut first = None;
        for _ in 0..2 {
            let (edge, bit) = self.last_edge()?;
            let mask = &mut self.masks.edges[(self.count - 1) % MASKS];
            *mask ^= 1 << bit;
            (first, self.count) = (Some(edge), self.count - usize::from(*mask == 0));
        }
        first
    }

    /// Its position, and its place in its mask.
    #[inline(always)]
    fn last_edge(&self) -> Option<(usize, u32)> {
        let index = self.count.checked_sub(1)? % MASKS;
        let bit = self.masks.edges[index].checked_ilog2()?;
        let offset = usize::from(self.masks.offsets[index]) + bit as usize;
        Some((self.masks.origin.wrapping_add(offset), bit))
    }

    /// Where the scan ended.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether the scan found less than a block with an edge in every so many `bytes`.
    #[inline(always)]
    pub fn is_sparser_than(&self, bytes: usize) -> bool {
        (self.count + 1) * bytes <= self.end.wrapping_sub(self.masks.origin)
    }

    /// Adds `distance` to every position, with wrapping.
    #[inline(always)]
    pub fn shift(&mut self, distance: usize) {
        self.masks.origin = self.masks.origin.wrapping_add(distance);
        self.end = self.end.wrapping_add(distance);
    }

    /// Replaces these by the streaks from `from` to `end`, or as far as there is room.
    #[inline(always)]
    pub(super) fn fill<B: Blocks>(&mut self, mut blocks: B, from: usize, end: usize) {
        let is_sparse = self.is_sparser_than(SKIPPED_GAP);
        let (masks, length) = (&mut self.masks, end.saturating_sub(from));
        let (mut offset, mut count, carry) = (0, 0, &mut 0);
        let mut passes = 0;
        while is_sparse && B::SKIPS && offset + CHUNK <= length && count < MASKS - 3 {
            // A streak that is under way must first be seen to end.
            if *carry != 0 {
                count = masks.push(count, offset, blocks.whole(from + offset), carry);
                offset += BLOCK;
                continue;
            }
            let roughly = passes <= 2 * count + offset / VAIN_GAP;
            let (at, chunk) = blocks.skip(from + offset, end, roughly);
            (offset, passes) = (at - from, passes + 1);
            let Some([first, second]) = chunk else { break };
            count = masks.push(count, offset, first, carry);
            count = masks.push(count, offset + BLOCK, second, carry);
            offset += 2 * BLOCK;
        }
        while offset < length / BLOCK * BLOCK && count < MASKS - 2 {
            count = masks.push(count, offset, blocks.whole(from + offset), carry);
            offset += BLOCK;
        }
        let rest = if length - offset < BLOCK { length - offset } else { 0 };
        let hits = if rest > 0 { blocks.last(from + offset) & first_bits(rest) } else { 0 };
        count = masks.push(count, offset, hits, carry);
        (masks.edges[count % MASKS], masks.origin) = (0, from);
        (self.reader, self.count, self.end) = (Reader::START, count, from + offset + rest);
    }
}

/// More edges than this in a mask are written out by a table, a byte at a time.
const FEW_EDGES: usize = 6;

/// For each byte, the places of its bits that are set.
static PLACES: [[usize; 8]; 256] = {
    let (mut places, mut bits) = ([[0; 8]; 256], 0);
    while bits < 256 {
        let (mut rest, mut count) = (bits as u8, 0);
        while rest != 0 {
            places[bits][count] = rest.trailing_zeros() as usize;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        bits += 1;
    }
    places
};

/// It names no vector, but the optimiser makes good use of a back end's instructions.
struct WriteEdges;

impl Kernel for WriteEdges {
    type Data<'a> = RefCell<(&'a mut Streaks, &'a mut [usize])>;
    type Output = usize;

    const PER_PATTERN: bool = true;

    #[inline(always)]
    fn vector<S: Shuffle>(_: S, data: &Self::Data<'_>, text: &[u8], origin: usize) -> usize {
        Self::portable(data, text, origin)
    }

    #[inline(always)]
    fn portable(data: &Self::Data<'_>, _: &[u8], origin: usize) -> usize {
        let (streaks, cuts) = &mut *data.borrow_mut();
        let (mut reader, mut count) = (streaks.reader, 0);
        while let Some(room) = cuts.get_mut(count..count + BLOCK + 8) {
            let (mut edges, base) = (reader.edges, reader.base.wrapping_add(origin));
            count += edges.count_ones() as usize;
            // Writing too many costs less than a branch on how many there are.
            if edges.count_ones() as usize <= FEW_EDGES {
                for cut in &mut room[..FEW_EDGES] {
                    *cut = base.wrapping_add(edges.trailing_zeros() as usize);
                    edges &= edges.wrapping_sub(1);
                }
            } else {
                let mut written = 0;
                for (index, bits) in edges.to_le_bytes().into_iter().enumerate() {
                    let base = base.wrapping_add(8 * index);
                    let places = PLACES[usize::from(bits)].map(|place| base.wrapping_add(place));
                    room[written % BLOCK..][..8].copy_from_slice(&places);
                    written += bits.count_ones() as usize;
                }
            }
            reader.edges = reader.take_mask(&streaks.masks).map_or(0, NonZeroU64::get);
            if reader.edges == 0 {
                break;
            }
        }
        if count % 2 == 1
            && let (Some(cut), Some(end)) = (cuts.get_mut(count), reader.take_edge(&streaks.masks))
        {
            (*cut, count) = (end.wrapping_add(origin), count + 1);
        }
        streaks.reader = reader;
        count
    }
}

/// Gives the hits of one block after another.
pub(super) trait Blocks {
    /// It has a `skip`.
    const SKIPS: bool = false;

    /// The first chunk from `at` on that may have a hit, with the hits of its two blocks; or where no
    /// chunk is left before `end`.
    #[inline(always)]
    fn skip(&self, at: usize, _end: usize, _roughly: bool) -> (usize, Option<[u64; 2]>) {
        (at, None)
    }

    /// A bit for each of the 64 positions from `at` that is a hit.
    fn whole(&mut self, at: usize) -> u64;
    /// The same where the text may end sooner. The bits past its end mean nothing.
    fn last(&mut self, at: usize) -> u64;
}

/// What a kernel needs to fill [`Streaks`] by a `scanner`, up to `end`.
pub(super) struct Request<'a, T> {
    pub scanner: T,
    pub end: usize,
    pub streaks: RefCell<&'a mut Streaks>,
}

impl<'a, T> Request<'a, T> {
    #[inline(always)]
    pub fn new(scanner: T, end: usize, streaks: &'a mut Streaks) -> Self {
        Self { scanner, end, streaks: RefCell::new(streaks) }
    }

    /// With no vectors, scanning ahead would not pay, so nothing is scanned.
    pub fn decline(&self, from: usize) {
        **self.streaks.borrow_mut() = Streaks { end: from, ..Streaks::NONE };
    }
}

pub(super) struct HitStreaks<const TEST: u8, const N: usize>;

impl<const TEST: u8, const N: usize> Kernel for HitStreaks<TEST, N> {
    type Data<'a> = Request<'a, &'a Scanner<'a>>;
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, request: &Self::Data<'_>, text: &[u8], from: usize) {
        if const { TEST == BYTES } && request.scanner.is_exact::<N>() {
            return simd.call::<HitStreaks<EXACT, N>>(request, text, from);
        }
        let (tests, windows) =
            (Tests::<S, TEST, N>::new(simd, request.scanner), request.scanner.windows(text));
        let Some(columns) = tests.columns(text, windows) else { return request.decline(from) };
        let blocks = HitBlocks { tests, columns, text };
        // The next scan begins where this one ends.
        let end = request.end - tests.misalignment(text, request.end);
        request.streaks.borrow_mut().fill(blocks, from, end.min(windows));
    }

    fn portable(request: &Self::Data<'_>, _: &[u8], from: usize) {
        request.decline(from);
    }
}

struct HitBlocks<'t, S: Shuffle, const TEST: u8, const N: usize> {
    tests: Tests<S, TEST, N>,
    columns: Columns<'t, S, TEST, N>,
    text: &'t [u8],
}

impl<S: Shuffle, const TEST: u8, const N: usize> Blocks for HitBlocks<'_, S, TEST, N> {
    const SKIPS: bool = true;

    #[inline(always)]
    fn skip(&self, at: usize, end: usize, roughly: bool) -> (usize, Option<[u64; 2]>) {
        let (tests, rest) = (&self.tests, &self.text[at..end]);
        if roughly && tests.is_rough() {
            let rest = tests.skip_roughly(rest);
            return (end - rest.len(), tests.two_blocks(rest));
        }
        // Here the optimiser still has the vectors that passed.
        let rest = tests.skip(rest);
        (end - rest.len(), tests.two_blocks(rest))
    }

    #[inline(always)]
    fn whole(&mut self, at: usize) -> u64 {
        self.columns.block(at)
    }

    #[inline(always)]
    fn last(&mut self, from: usize) -> u64 {
        let (mut at, mut bits) = (from, 0);
        while at < self.columns.windows().min(from + BLOCK) {
            bits |= self.columns.partial(at) << (at - from);
            at += S::LANES;
        }
        bits
    }
}
