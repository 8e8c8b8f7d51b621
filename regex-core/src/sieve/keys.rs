//! Finds the keys in a text, in three stages that each cost more and run less often.
//!
//! [`pairs`](super::pairs) says which buckets a window may be in. Then the keys of those buckets are told
//! apart 64 at a time, by a word for each byte of the window that has a bit for each key. Last, each key
//! that is left is compared with the text at its whole length.

use core::cell::RefCell;
use core::ops::Range;

use super::pairs::{BUCKETS, CHUNK, Chunk, PAIR_TABLE_BYTES, SPAN, SYMBOLS, WINDOW};
use crate::cells::number_u32;
use crate::simd::{BASELINE, Kernel, Shuffle, Simd, first_bits, run_best, short_words};

/// The most bytes in a key.
pub const KEY_BYTES: usize = 24;
/// The keys that are told apart together.
pub const GROUP: usize = 64;
const RECORD_BYTES: usize = 64;
const GROUP_BYTES: usize = WINDOW * SYMBOLS * GROUP / 8;
/// With more windows left in a chunk than this, testing its odd pairs costs less than they do.
const FEW_WINDOWS: u32 = 4;

/// A string that begins at a pivot. Its *place* in a text is that of the second byte of its window,
/// since the first may lie before the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub rule: u32,
    /// The NFA state at the pivot.
    pub entry: u32,
    /// The most bytes from the start of a match to the pivot.
    pub reach: u32,
    /// Something comes before the pivot, if only an assertion.
    pub has_prefix: bool,
    /// How far its place is from the pivot.
    pub offset: u8,
    pub length: u8,
}

impl Key {
    /// Its record in [`Keys::records`]. The text must have `bytes` in the bits of `mask`.
    pub fn encode(self, bytes: &[u8; KEY_BYTES], mask: &[u8; KEY_BYTES]) -> [u8; RECORD_BYTES] {
        let flags = u32::from_le_bytes([self.has_prefix.into(), self.offset, self.length, 0]);
        let numbers = [self.rule, self.entry, self.reach, flags].map(u32::to_le_bytes);
        let mut record = [0; RECORD_BYTES];
        record[..16].copy_from_slice(numbers.as_flattened());
        record[16..].copy_from_slice([*bytes, *mask].as_flattened());
        record
    }

    #[inline(always)]
    fn decode(record: &[u8; RECORD_BYTES]) -> Self {
        let number = |index: usize| number_u32::<4>(record, index);
        let (has_prefix, offset, length) = (record[12] != 0, record[13], record[14]);
        Self { rule: number(0), entry: number(1), reach: number(2), has_prefix, offset, length }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Keys<'a> {
    pub pairs: &'a [u8; PAIR_TABLE_BYTES],
    /// The keys are in the order of their buckets. This has the first of each, and then their number.
    pub buckets: [u32; BUCKETS + 1],
    /// For each [`GROUP`] of keys, each byte of the window and each symbol, the keys that allow it.
    pub groups: &'a [u8],
    pub records: &'a [u8],
}

/// What a scan reports to. It is given the keys in the order of their places.
pub trait Visitor {
    /// A `key` begins at `pivot`. Gives the place from which on no more are wanted.
    fn hit(&mut self, key: Key, pivot: usize) -> usize;
    /// Every key before `place` has been reported. Gives the places to go on with, if any.
    fn passed(&mut self, place: usize) -> Range<usize>;
}

impl<'a> Keys<'a> {
    /// Reports the keys at the `places`, and then wherever the visitor asks.
    pub fn scan(&'a self, text: &[u8], places: Range<usize>, visitor: &'a mut dyn Visitor) {
        let scan = Scan { keys: self, first_end: places.end, visitor: RefCell::new(visitor) };
        run_best::<Scanning>(&scan, text, places.start);
    }

    /// Reports the keys of some `buckets` that have a `window` at `place`. Gives what the visitor does.
    #[inline(always)]
    fn tell_apart(
        &self,
        mut buckets: u8,
        window: &[u8; WINDOW],
        (text, place): (&[u8], usize),
        visitor: &mut dyn Visitor,
    ) -> usize {
        let (groups, mut wanted) = (self.groups.as_chunks::<GROUP_BYTES>().0, usize::MAX);
        let mut group = 0;
        while buckets != 0 {
            let bucket = buckets.trailing_zeros() as usize % BUCKETS;
            buckets &= buckets - 1;
            group = group.max(self.buckets[bucket] as usize / GROUP);
            while group * GROUP < self.buckets[bucket + 1] as usize {
                let (words, mut keys) = (groups[group].as_chunks().0, u64::MAX);
                for index in 0..WINDOW {
                    keys &= u64::from_le_bytes(words[index * SYMBOLS + window[index] as usize % SYMBOLS]);
                }
                while keys != 0 {
                    let index = group * GROUP + keys.trailing_zeros() as usize;
                    keys &= keys - 1;
                    if let Some((key, pivot)) = self.confirm(index, text, place) {
                        wanted = visitor.hit(key, pivot);
                    }
                }
                group += 1;
            }
        }
        wanted
    }

    /// The key at `index` and its pivot, if the text has all of it.
    #[inline(always)]
    fn confirm(&self, index: usize, text: &[u8], place: usize) -> Option<(Key, usize)> {
        let record = self.records.as_chunks::<RECORD_BYTES>().0.get(index)?;
        let key = Key::decode(record);
        let pivot = place.checked_sub(key.offset.into())?;
        let rest = text.get(pivot..).filter(|rest| rest.len() >= key.length.into())?;
        let (words, mut wrong) = (record[16..].as_chunks::<8>().0, 0);
        for word in 0..KEY_BYTES / 8 {
            let bytes = rest.get(8 * word..).unwrap_or_default();
            let bytes = bytes.first_chunk().map_or_else(|| short_words(bytes).0, |&all| u64::from_le_bytes(all));
            let (expected, mask) = (words[word], words[KEY_BYTES / 8 + word]);
            wrong |= bytes & u64::from_le_bytes(mask) ^ u64::from_le_bytes(expected);
        }
        (wrong == 0).then_some((key, pivot))
    }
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
                let buckets = chunk.buckets(index);
                wanted = wanted.min(keys.tell_apart(buckets, window, (text, base + index), visitor));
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
