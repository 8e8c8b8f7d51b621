//! The sieve's first stage, which takes the same time for any number of keys.
//!
//! Each key has a *window* of nine bytes, and so of eight overlapping pairs, and belongs to one of eight
//! *buckets*. For each pair of symbols, a table says at which of the eight places each bucket cannot have
//! it. Shifted by its position and ORed together, those bits leave clear the buckets whose window may
//! be there (Wang and others, "Hyperscan", 2019, who call it FDR). Here zeros lie between the table's
//! entries, so that loading one from a few bytes earlier does the shift.

use crate::simd::{BASELINE, Baseline, Simd};

pub const SYMBOLS: usize = 64;
pub const BUCKETS: usize = 8;
pub const WINDOW: usize = 9;
/// Sixteen bytes for each pair, and room to load the last.
pub const PAIR_TABLE_BYTES: usize = 16 * SYMBOLS * SYMBOLS + 32;

/// The most windows that are tested together, and the bytes that those are read from.
pub const CHUNK: usize = 256;
pub const SPAN: usize = CHUNK + STEP;
/// The bytes that a loop turns into symbols at once.
const STEP: usize = 32;

/// Both cases of a letter are one symbol, which no byte past ASCII shares.
#[inline(always)]
pub const fn symbol(byte: u8) -> u8 {
    byte & 0x1F | if byte as i8 >= 0x40 { 0x20 } else { 0 }
}

/// The byte of the table whose bits are the buckets that cannot have a pair at `place` in their window.
pub const fn pair_cell(first: usize, second: usize, place: usize) -> usize {
    16 * (first + SYMBOLS * second) + 15 - place
}

/// A chunk of text on its way through the first stage.
#[repr(align(32))]
pub struct Chunk {
    pub symbols: [u8; SPAN + STEP],
    /// Where the table has each second pair.
    offsets: [u16; SPAN / 2],
    /// For each window, after eight that begin before the chunk, the buckets that it cannot be in.
    excluded: [u8; SPAN + STEP],
}

impl Chunk {
    pub const EMPTY: Self = Self { symbols: [0; _], offsets: [0; _], excluded: [0; _] };

    /// The steps that cover so many windows.
    #[inline(always)]
    fn steps(windows: usize) -> usize {
        (windows + WINDOW - 1).div_ceil(STEP).min(SPAN / STEP)
    }

    #[inline(always)]
    pub fn read(&mut self, bytes: &[u8; SPAN], windows: usize) {
        let steps = self.symbols.as_chunks_mut::<STEP>().0.iter_mut().zip(bytes.as_chunks::<STEP>().0);
        for (symbols, bytes) in steps.take(Self::steps(windows)) {
            for index in 0..STEP {
                symbols[index] = symbol(bytes[index]);
            }
        }
    }

    /// Tests the pairs that begin at even positions, or then those at `ODD` ones. The former cover
    /// every byte, and are mostly enough.
    #[inline(always)]
    pub fn test<const ODD: bool>(&mut self, table: &[u8; PAIR_TABLE_BYTES], windows: usize) {
        let (steps, odd) = (Self::steps(windows), usize::from(ODD));
        let pairs = self.symbols[odd..].as_chunks::<STEP>().0;
        let offsets = self.offsets.as_chunks_mut::<{ STEP / 2 }>().0;
        for (offsets, pairs) in offsets.iter_mut().zip(pairs).take(steps) {
            for index in 0..STEP / 2 {
                let pair = u16::from_le_bytes([pairs[2 * index], pairs[2 * index + 1]]);
                offsets[index] = pair << 4 & 0x3F0 | pair << 2 & 0xFC00;
            }
        }
        let blocks = self.offsets.as_chunks::<8>().0.iter().zip(self.excluded.as_chunks_mut().0);
        let blocks = blocks.take((windows + WINDOW - 1).div_ceil(16));
        // The pair at position `2 * index + odd` of eight rules out the windows up to that position.
        let cells = |offsets: &[u16; 8], index: usize| -> &[u8] {
            &table[offsets[index] as usize + 7 - odd - 2 * (index % 4)..][..16]
        };
        let Some(simd) = BASELINE else {
            let mut carry = 0;
            for (offsets, excluded) in blocks {
                let word = |bytes: &[u8]| u128::from_le_bytes(*bytes.first_chunk().unwrap_or(&[0; 16]));
                let eight = |first: usize| (first..first + 4).fold(0, |all, at| all | word(cells(offsets, at)));
                let (first, second) = (eight(0), eight(4));
                let earlier = if ODD { u128::from_le_bytes(*excluded) } else { 0 };
                *excluded = (earlier | carry | first | second << 64).to_le_bytes();
                carry = second >> 64;
            }
            return;
        };
        let mut previous = simd.splat(0);
        for (offsets, excluded) in blocks {
            let mut eights = [simd.splat(0); 2];
            for index in 0..8 {
                eights[index / 4] = simd.or(eights[index / 4], simd.load(cells(offsets, index)));
            }
            let all = simd.or(simd.lows(eights[0], eights[1]), simd.highs(previous, eights[0]));
            *excluded = simd.bytes(if ODD { simd.or(all, simd.load(excluded)) } else { all });
            previous = eights[1];
        }
    }

    /// A bit for each of the 64 windows from `first` on that may be in some bucket.
    #[inline(always)]
    pub fn passing<S: Simd>(&self, simd: Option<S>, first: usize) -> u64 {
        let (excluded, mut failing) = (&self.excluded[8 + first..][..64], 0);
        let Some(simd) = simd else {
            return excluded.iter().rfold(0, |bits, &buckets| bits << 1 | u64::from(buckets != u8::MAX));
        };
        for vector in 0..64 / S::LANES {
            let all = simd.eq(simd.load(&excluded[vector * S::LANES..]), simd.splat(u8::MAX));
            failing |= simd.mask(all) << (vector * S::LANES);
        }
        !failing
    }
}
