//! Finds the keys in a text, in three stages that each cost more and run less often.
//!
//! [`pairs`](super::pairs) rules out most windows. Then the keys are told apart 64 at a time, by a word for
//! each byte of the window that has a bit for each key. They are sorted, so the same test first picks
//! among 64 groups of them. Last, each key that is left is compared with the text at its whole length.

use core::cell::RefCell;
use core::ops::Range;

use super::pairs::{CHUNK, Chunk, PairTable, SPAN, SYMBOLS, WINDOW, WORDS};
use super::records::Record;
use crate::simd::{BASELINE, Kernel, Shuffle, Simd, run_best};

/// The keys that are told apart together.
pub const GROUP: usize = 64;
const GROUP_BYTES: usize = WINDOW * SYMBOLS * GROUP / 8;
/// With more windows left in a chunk than this, testing its odd pairs costs less than they do.
const FEW_WINDOWS: u32 = 7;

#[derive(Clone, Copy, Debug)]
pub struct Keys<'a> {
    pub pairs: &'a PairTable,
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
}

/// Some groups of a shelf, or some keys of a group, that allow a window of the chunk.
#[derive(Clone, Copy)]
struct Lead {
    members: u64,
    /// The number of the member that the lowest bit stands for.
    first: u32,
    window: u32,
}

/// Each stage fills one of these for the next. Which windows pass is hard to foresee, and in this way no
/// branch depends on it, so that the loads for many windows are under way at once.
struct Leads {
    leads: [Lead; Self::ROOM],
    taken: usize,
    count: usize,
}

impl Leads {
    const ROOM: usize = 16;
    const EMPTY: Self =
        Self { leads: [Lead { members: 0, first: 0, window: 0 }; _], taken: 0, count: 0 };

    #[inline(always)]
    fn has_room(&self) -> bool {
        self.count - self.taken < Self::ROOM
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.count == self.taken
    }

    /// Adds those members of `tables[index]` that allow a `window`, if there are any.
    #[inline(always)]
    fn add(&mut self, tables: &[[u8; GROUP_BYTES]], index: usize, chunk: &Chunk, window: usize) {
        let (words, mut members) = (tables[index].as_chunks().0, u64::MAX);
        for place in 0..WINDOW {
            let symbol = usize::from(chunk.symbols[window % CHUNK + place]) % SYMBOLS;
            members &= u64::from_le_bytes(words[place * SYMBOLS + symbol]);
        }
        self.leads[self.count % Self::ROOM] =
            Lead { members, first: (GROUP * index) as u32, window: window as u32 };
        self.count += usize::from(members != 0);
    }

    /// The next member and its window. There must be one.
    #[inline(always)]
    fn take(&mut self) -> (usize, usize) {
        let Lead { members, first, window } = &mut self.leads[self.taken % Self::ROOM];
        let member = (*first + members.trailing_zeros()) as usize;
        *members &= members.wrapping_sub(1);
        self.taken += usize::from(*members == 0);
        (member, *window as usize)
    }
}

pub(super) struct Scan<'a> {
    pub keys: &'a Keys<'a>,
    pub first_end: usize,
    pub visitor: RefCell<&'a mut dyn Visitor>,
}

impl Scan<'_> {
    #[inline(always)]
    pub fn run<S: Simd>(&self, simd: Option<S>, text: &[u8], from: usize) {
        let (keys, visitor) = (self.keys, &mut **self.visitor.borrow_mut());
        let (mut places, mut chunk) = (from..self.first_end, Chunk::EMPTY);
        while places.start < places.end.min(text.len()) {
            let base = places.start;
            let count = (places.end.min(text.len()) - base).min(CHUNK);
            let mut padded;
            let bytes = match text.get(base.wrapping_sub(1)..).and_then(<[u8]>::first_chunk) {
                Some(bytes) => bytes,
                // A zero stands before the text. What follows it can pass for no key, which are too long.
                None => {
                    let (bytes, before) = (&text[base.saturating_sub(1)..], usize::from(base == 0));
                    let length = bytes.len().min(SPAN - before);
                    padded = [0; SPAN];
                    padded[before..][..length].copy_from_slice(&bytes[..length]);
                    &padded
                }
            };
            chunk.read(simd, bytes, count);
            let mut passed = chunk.test::<false, _>(simd, &keys.pairs.0, count);
            if passed.count > FEW_WINDOWS {
                passed = chunk.test::<true, _>(simd, &keys.pairs.0, count);
            }
            let wanted = match passed.words {
                0 => usize::MAX,
                words => keys.tell_apart(&mut chunk, words, text, base, visitor),
            };
            places = match base + count {
                end if end < places.end.min(text.len()) && wanted == usize::MAX => end..places.end,
                end => visitor.passed(end),
            };
        }
    }
}

impl Keys<'_> {
    /// Reports the keys in the windows that have passed, in some `words` of the chunk at `base`. Gives
    /// the place from which on the visitor wants no more.
    #[inline(always)]
    fn tell_apart(
        &self,
        chunk: &mut Chunk,
        mut words: u32,
        text: &[u8],
        base: usize,
        visitor: &mut dyn Visitor,
    ) -> usize {
        let (shelves, tables) = (self.shelves.as_chunks().0, self.groups.as_chunks().0);
        let (mut groups, mut keys, mut wanted) = (Leads::EMPTY, Leads::EMPTY, usize::MAX);
        let mut shelf = 0;
        while words != 0 || !groups.is_empty() {
            while words != 0 && groups.has_room() {
                let word = words.trailing_zeros() as usize % WORDS;
                groups.add(
                    shelves,
                    shelf,
                    chunk,
                    64 * word + chunk.passing[word].trailing_zeros() as usize,
                );
                shelf += 1;
                if shelf == shelves.len() {
                    (chunk.passing[word], shelf) =
                        (chunk.passing[word] & (chunk.passing[word] - 1), 0);
                    words &= words - u32::from(chunk.passing[word] == 0);
                }
            }
            while !groups.is_empty() && keys.has_room() {
                let (group, window) = groups.take();
                keys.add(tables, group, chunk, window);
            }
            while !keys.is_empty() {
                let (key, window) = keys.take();
                let record = Record(&self.records.as_chunks().0[key]);
                if base + window >= wanted {
                    return wanted;
                } else if let Some(pivot) = record.pivot(text, base + window) {
                    wanted = visitor.hit(record, pivot);
                }
            }
        }
        wanted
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
