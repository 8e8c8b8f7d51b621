//! Finds the keys in a text, in three stages that each cost more and run less often.
//!
//! [`pairs`](super::pairs) rules out most windows. Then the keys are told apart 64 at a time, by a word for
//! each byte of the window that has a bit for each key. They are sorted, so the same test first picks
//! among 64 groups of them. Last, each key that is left is compared with the text at its whole length.

use core::cell::RefCell;
use core::ops::Range;

use super::pairs::{CHUNK, Chunk, PAIR_TABLE_BYTES, SPAN, SYMBOLS, WINDOW};
use super::records::Record;
use crate::simd::{BASELINE, Kernel, Shuffle, Simd, first_bits, run_best};

/// The keys that are told apart together.
pub const GROUP: usize = 64;
const GROUP_BYTES: usize = WINDOW * SYMBOLS * GROUP / 8;
/// With more windows left in a chunk than this, testing its odd pairs costs less than they do.
const FEW_WINDOWS: u32 = 4;

#[derive(Clone, Copy, Debug)]
pub struct Keys<'a> {
    pub pairs: &'a [u8; PAIR_TABLE_BYTES],
    /// For each [`GROUP`] of keys, each byte of the window and each symbol, the keys that allow it.
    pub groups: &'a [u8],
    /// The same for each 64 groups: those of them that have a key which allows it.
    pub shelves: &'a [u8],
    pub records: &'a [u8],
}

/// What a scan reports to. It is given the keys in the order of their places.
pub trait Visitor {
    /// The key of a `record` begins at `pivot`. Gives the place from which on no more are wanted.
    fn hit(&mut self, record: Record<'_>, pivot: usize) -> usize;
    /// Every key before `place` has been reported. Gives the places to go on with, if any.
    fn passed(&mut self, place: usize) -> Range<usize>;
}

impl<'a> Keys<'a> {
    /// Reports the keys at the `places`, and then wherever the visitor asks.
    pub fn scan(&'a self, text: &[u8], places: Range<usize>, visitor: &'a mut dyn Visitor) {
        let scan = Scan { keys: self, first_end: places.end, visitor: RefCell::new(visitor) };
        run_best::<Scanning>(&scan, text, places.start);
    }

    /// Reports the keys that have a `window` at `place`. Gives what the visitor does.
    #[inline(always)]
    fn tell_apart(&self, window: &[u8; WINDOW], text: &[u8], place: usize, visitor: &mut dyn Visitor) -> usize {
        let (window, mut wanted) = (window.map(|symbol| usize::from(symbol) % SYMBOLS), usize::MAX);
        for (shelf, table) in self.shelves.as_chunks().0.iter().enumerate() {
            for group in allowing(table, &window).map(|group| GROUP * shelf + group) {
                for key in allowing(&self.groups.as_chunks().0[group], &window) {
                    let record = Record(&self.records.as_chunks().0[GROUP * group + key]);
                    if let Some(pivot) = record.pivot(text, place) {
                        wanted = visitor.hit(record, pivot);
                    }
                }
            }
        }
        wanted
    }
}

/// Those of a `table`'s members that allow each symbol of a `window`.
#[inline(always)]
fn allowing(table: &[u8; GROUP_BYTES], window: &[usize; WINDOW]) -> impl Iterator<Item = usize> + use<> {
    let (words, mut members) = (table.as_chunks().0, u64::MAX);
    for index in 0..WINDOW {
        members &= u64::from_le_bytes(words[index * SYMBOLS + window[index]]);
    }
    core::iter::from_fn(move || {
        let member = (members != 0).then_some(members.trailing_zeros() as usize);
        members &= members.wrapping_sub(1);
        member
    })
}

pub(super) struct Scan<'a> {
    pub keys: &'a Keys<'a>,
    pub first_end: usize,
    pub visitor: RefCell<&'a mut dyn Visitor>,
}

impl Scan<'_> {
    #[inline(always)]
    fn run<S: Simd>(&self, simd: Option<S>, text: &[u8], from: usize) {
        let (keys, visitor) = (self.keys, &mut **self.visitor.borrow_mut());
        let (mut places, mut chunk, mut padded) = (from..self.first_end, Chunk::EMPTY, [0; SPAN]);
        while places.start < places.end.min(text.len()) {
            let (base, mut wanted) = (places.start, usize::MAX);
            let count = (places.end.min(text.len()) - base).min(CHUNK);
            let bytes = match text.get(base.wrapping_sub(1)..).and_then(<[u8]>::first_chunk) {
                Some(bytes) => bytes,
                // A zero stands before the text. What follows it can pass for no key, which are too long.
                None => {
                    let (bytes, before) = (&text[base.saturating_sub(1)..], usize::from(base == 0));
                    let length = bytes.len().min(SPAN - before);
                    padded[before..][..length].copy_from_slice(&bytes[..length]);
                    &padded
                }
            };
            chunk.read(bytes, count);
            chunk.test::<false>(keys.pairs, count);
            let mut passing = Self::passing(simd, &chunk, count);
            if passing.iter().map(|bits| bits.count_ones()).sum::<u32>() > FEW_WINDOWS {
                chunk.test::<true>(keys.pairs, count);
                passing = Self::passing(simd, &chunk, count);
            }
            let mut words = (0..CHUNK / 64).fold(0, |words, at| words | u32::from(passing[at] != 0) << at);
            while words != 0 {
                let word = words.trailing_zeros() as usize % (CHUNK / 64);
                let index = 64 * word + passing[word].trailing_zeros() as usize % 64;
                passing[word] &= passing[word] - 1;
                words &= words - u32::from(passing[word] == 0);
                if base + index >= wanted {
                    break;
                }
                let Some(window) = chunk.symbols[index..].first_chunk() else { break };
                wanted = wanted.min(keys.tell_apart(window, text, base + index, visitor));
            }
            places = match base + count {
                end if end < places.end.min(text.len()) && wanted == usize::MAX => end..places.end,
                end => visitor.passed(end),
            };
        }
    }

    #[inline(always)]
    fn passing<S: Simd>(simd: Option<S>, chunk: &Chunk, count: usize) -> [u64; CHUNK / 64] {
        let mut passing = [0; CHUNK / 64];
        for (word, bits) in passing.iter_mut().enumerate() {
            *bits = chunk.passing(simd, 64 * word) & first_bits(count.saturating_sub(64 * word));
        }
        passing
    }
}

pub(super) struct Scanning;

impl Kernel for Scanning {
    type Data<'a> = Scan<'a>;
    type Output = ();

    // SSSE3 has nothing that the portable twin could use, which has the baseline's vectors.
    const PER_PATTERN: bool = true;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scan: &Scan<'_>, text: &[u8], from: usize) {
        scan.run(Some(simd), text, from);
    }

    fn portable(scan: &Scan<'_>, text: &[u8], from: usize) {
        scan.run(BASELINE, text, from);
    }
}
