//! Finds the start of the next run of a class that is at least a window long.
//!
//! The first probe holds the class. Any others look at characters further on.

use super::columns::{Probe, SETS};
use super::streaks::{Blocks, Request};
use super::{BLOCK, Hits, MAX_PROBES, Scanner};
use crate::simd::{Kernel, Shuffle, first_bits};
use crate::utf8;

/// If `CHARS`, continuation bytes belong to any run and add nothing to its length.
pub struct Runs<const CHARS: bool>;

impl<const CHARS: bool> Kernel for Runs<CHARS> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        let mut scan = Scan::<S, CHARS>::new(simd, scanner, from);
        // Blocks of bytes overlap, so that every window lies within one.
        let (mut at, stride) = (from, if CHARS { BLOCK } else { BLOCK + 1 - scan.wanted as usize });
        while let Some(block) = text.get(at..at + BLOCK) {
            match scan.block::<false>(text, block, at) {
                Hits { bits: 0, .. } => at += stride,
                hits => return hits,
            }
        }
        scan.block::<true>(text, text.get(at..).unwrap_or_default(), at)
    }

    /// Checks each window from its end, so that a byte outside the class moves it a long way.
    fn portable(scanner: &Scanner<'_>, text: &[u8], mut at: usize) -> Hits {
        let outside =
            |byte: &u8| scanner.lookup(0, *byte) == 0 && !(CHARS && utf8::is_continuation(*byte));
        while let Some(window) = text.get(at..at + scanner.window as usize) {
            match window.iter().rposition(outside) {
                Some(gap) => at += gap + 1,
                None if CHARS && !utf8::is_boundary(text, at) => at += 1,
                None => return Hits::only(at),
            }
        }
        Hits::NONE
    }
}

struct Scan<'a, S: Shuffle, const CHARS: bool> {
    simd: S,
    scanner: &'a Scanner<'a>,
    class: Probe<S, SETS>,
    wanted: u32,
    /// The run of characters that reaches the next block: where it began, and its length so far.
    open_start: usize,
    open_length: u32,
}

impl<'a, S: Shuffle, const CHARS: bool> Scan<'a, S, CHARS> {
    #[inline(always)]
    fn new(simd: S, scanner: &'a Scanner<'a>, from: usize) -> Self {
        let (class, wanted) = (Probe::new(simd, scanner, 0), u32::from(scanner.window));
        Self { simd, scanner, class, wanted, open_start: from, open_length: 0 }
    }

    /// The `bits` that begin a window of them.
    #[inline(always)]
    fn windows(&self, mut bits: u64) -> u64 {
        // Each round doubles the length, up to the window's. Later rounds shift by nothing.
        for length in [1, 2, 4, 8, 16] {
            bits &= bits >> self.wanted.saturating_sub(length).min(length);
        }
        bits
    }

    /// The first hits up to the end of `block`, which lies `at` in the text. Unless `PARTIAL`, it is whole.
    #[inline(always)]
    fn block<const PARTIAL: bool>(&mut self, text: &[u8], block: &[u8], at: usize) -> Hits {
        let [counted, fillers] = self.masks::<PARTIAL>(block);
        let gaps = !(counted | fillers);
        if CHARS {
            self.open_length += (counted & gaps.wrapping_sub(1) & !gaps).count_ones();
            if self.open_length >= self.wanted && self.open_start < at {
                // Reporting a continuation byte would have a long stretch of them scanned once for each.
                let mut starts = self.open_start..at + BLOCK;
                return Hits::only(starts.find(|&it| utf8::is_boundary(text, it)).unwrap_or(at));
            } else if fillers == 0 {
                // The windows that began earlier lie within this block.
                self.open_length = counted.leading_ones().min(self.wanted - 1);
                self.open_start = at + BLOCK - self.open_length as usize;
            } else if let Some(last_gap) = gaps.checked_ilog2() {
                self.open_start = at + last_gap as usize + 1;
                self.open_length = (counted >> last_gap).count_ones();
            }
        }
        let bits = match self.starts::<PARTIAL>(block, counted, fillers) {
            Some(bits) => bits,
            None => Self::first_start(counted, fillers, self.wanted),
        };
        Hits { base: at, bits }
    }

    /// Where the windows that lie within the block start, if they pass the other probes as far as
    /// the block can tell. `None` if the back end cannot take out the `fillers`.
    #[inline(always)]
    fn starts<const PARTIAL: bool>(&self, block: &[u8], counted: u64, fillers: u64) -> Option<u64> {
        let mut starts = self.windows(self.by_character(counted, fillers)?);
        if starts == 0 {
            return Some(0);
        }
        for index in 1..MAX_PROBES.min(self.scanner.probes as usize) {
            let outside =
                !self.members::<PARTIAL>(Probe::new(self.simd, self.scanner, index), block);
            starts &= !(self.by_character(outside, fillers)? >> self.scanner.offsets[index]);
        }
        if fillers == 0 { Some(starts) } else { self.simd.expand(starts, !fillers) }
    }

    #[inline(always)]
    fn by_character(&self, bits: u64, fillers: u64) -> Option<u64> {
        if fillers == 0 { Some(bits) } else { self.simd.compress(bits, !fillers) }
    }

    /// The bytes of `block` that count towards a run, and those that only fill it.
    #[inline(always)]
    fn masks<const PARTIAL: bool>(&self, block: &[u8]) -> [u64; 2] {
        let fillers = if CHARS { self.fillers::<PARTIAL>(block) } else { 0 };
        [self.members::<PARTIAL>(self.class, block) & !fillers, fillers]
    }

    /// A bit for each byte of `block` that is in the probe's set.
    #[inline(always)]
    fn members<const PARTIAL: bool>(&self, probe: Probe<S, SETS>, block: &[u8]) -> u64 {
        let mut bits = 0;
        for vector in 0..BLOCK / S::LANES {
            bits |=
                probe.bits(probe.test(self.load::<PARTIAL>(block, vector))) << (vector * S::LANES);
        }
        bits & first_bits(block.len())
    }

    /// A bit for each continuation byte.
    #[inline(always)]
    fn fillers<const PARTIAL: bool>(&self, block: &[u8]) -> u64 {
        let mut bits = 0;
        for vector in 0..BLOCK / S::LANES {
            bits |=
                self.simd.continuations(self.load::<PARTIAL>(block, vector)) << (vector * S::LANES);
        }
        bits & first_bits(block.len())
    }

    #[inline(always)]
    fn load<const PARTIAL: bool>(&self, block: &[u8], vector: usize) -> S::Vector {
        let bytes = &block[block.len().min(vector * S::LANES)..];
        if PARTIAL { self.simd.load_partial(bytes) } else { self.simd.load(bytes) }
    }

    /// The bit of the start of the first run that is `wanted` long within the block, if any.
    #[inline(always)]
    fn first_start(counted: u64, fillers: u64, wanted: u32) -> u64 {
        let mut ends = counted;
        for _ in 1..wanted {
            ends = step(ends << 1, counted, fillers);
        }
        if ends == 0 {
            return 0;
        }
        let earlier_gaps = !(counted | fillers) & first_bits(ends.trailing_zeros() as usize);
        let run = counted & !first_bits(BLOCK - earlier_gaps.leading_zeros() as usize);
        run & run.wrapping_neg()
    }
}

/// The `counted` bytes that are the next from any of the `marks` on. The carry of the addition takes each
/// mark past the `fillers`.
#[inline(always)]
fn step(marks: u64, counted: u64, fillers: u64) -> u64 {
    marks.wrapping_add(fillers) & counted
}

/// The same scan for an iterator. It tests only the class.
pub(super) struct RunStreaks<const CHARS: bool>;

impl<const CHARS: bool> Kernel for RunStreaks<CHARS> {
    type Data<'a> = Request<'a, &'a Scanner<'a>>;
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, request: &Self::Data<'_>, text: &[u8], from: usize) {
        let scan = Scan::<S, CHARS>::new(simd, request.scanner, from);
        let mut blocks = RunBlocks { scan, text, next: [0; 2] };
        blocks.next = blocks.masks(from);
        request.streaks.borrow_mut().fill(
            blocks,
            from,
            request.end.min(request.scanner.windows(text)),
        );
    }

    fn portable(request: &Self::Data<'_>, _: &[u8], from: usize) {
        request.decline(from);
    }
}

struct RunBlocks<'a, S: Shuffle, const CHARS: bool> {
    scan: Scan<'a, S, CHARS>,
    text: &'a [u8],
    /// The [`masks`](Self::masks) of the block that comes next.
    next: [u64; 2],
}

impl<S: Shuffle, const CHARS: bool> RunBlocks<'_, S, CHARS> {
    /// [`Scan::masks`] for the block `at` a position.
    #[inline(always)]
    fn masks(&self, at: usize) -> [u64; 2] {
        let rest = self.text.get(at..).unwrap_or_default();
        match rest.get(..BLOCK) {
            Some(block) => self.scan.masks::<false>(block),
            None => self.scan.masks::<true>(rest),
        }
    }

    /// Where a window may start in the first half of a block with these masks. Any characters past the
    /// block are taken to be members.
    #[inline(always)]
    fn half(&self, [counted, fillers]: [u64; 2]) -> u64 {
        let Scan { simd, .. } = self.scan;
        let starts = if fillers == 0 {
            self.scan.windows(counted)
        } else if let Some(chars) = simd.compress(counted, !fillers) {
            let windows = self.scan.windows(chars | !first_bits(fillers.count_zeros() as usize));
            simd.expand(windows, !fillers).unwrap_or(counted)
        } else {
            let (counted, fillers) = (counted.reverse_bits(), fillers.reverse_bits());
            (1..self.scan.wanted)
                .fold(counted, |starts, _| step(starts << 1 | 1, counted, fillers))
                .reverse_bits()
        };
        // With the rest of each character, a word is one streak.
        let rests = (starts << 1 & fillers).wrapping_add(fillers) ^ fillers;
        (starts | rests & fillers) & first_bits(BLOCK / 2)
    }
}

impl<S: Shuffle, const CHARS: bool> Blocks for RunBlocks<'_, S, CHARS> {
    #[inline(always)]
    fn whole(&mut self, at: usize) -> u64 {
        let next = self.masks(at + BLOCK);
        let this = core::mem::replace(&mut self.next, next);
        let middle = |kind: usize| this[kind] >> (BLOCK / 2) | next[kind] << (BLOCK / 2);
        self.half(this) | self.half([middle(0), middle(1)]) << (BLOCK / 2)
    }

    #[inline(always)]
    fn last(&mut self, at: usize) -> u64 {
        self.whole(at)
    }
}
