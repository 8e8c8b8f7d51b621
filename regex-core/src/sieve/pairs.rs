//! The sieve's first stage, which takes the same time for any number of keys.
//!
//! Each key has a *window* of nine bytes, and so of eight overlapping pairs, and belongs to one of eight
//! *buckets*. For each pair of symbols, a table says at which of the eight places each bucket cannot have
//! it. Shifted by its position and ORed together, those bits leave clear the buckets whose window may
//! be there (Wang and others, "Hyperscan", 2019, who call it FDR). Here zeros lie between the table's
//! entries, so that loading one from a few bytes earlier does the shift.

use crate::simd::Baseline;

pub const SYMBOLS: usize = 64;
pub const BUCKETS: usize = 8;
pub const WINDOW: usize = 9;
/// Sixteen bytes for each pair, and room to load the last.
pub const PAIR_TABLE_BYTES: usize = 16 * SYMBOLS * SYMBOLS + 32;

/// The most windows that are tested together: in words of a bit for each, and singly; and the bytes that
/// those are read from.
pub const WORDS: usize = 4;
pub const CHUNK: usize = 64 * WORDS;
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
    /// For each window, the buckets that it cannot be in.
    excluded: [[u8; 16]; CHUNK / 16],
}

impl Chunk {
    pub const EMPTY: Self = Self { symbols: [0; _], offsets: [0; _], excluded: [[0; _]; _] };

    /// Takes the bytes for so many `words` of windows.
    #[inline(always)]
    pub fn read(&mut self, bytes: &[u8; SPAN], words: usize) {
        let steps = self.symbols.as_chunks_mut::<STEP>().0.iter_mut().zip(bytes.as_chunks::<STEP>().0);
        for (symbols, bytes) in steps.take(2 * words + 1) {
            for index in 0..STEP {
                symbols[index] = symbol(bytes[index]);
            }
        }
    }

    /// A bit for each window that may be in some bucket: by the pairs that begin at even positions, or
    /// then by those at `ODD` ones too. The former cover every byte, and are mostly enough.
    #[inline(always)]
    pub fn test<const ODD: bool, S: Baseline>(&mut self, simd: Option<S>, table: &[u8; PAIR_TABLE_BYTES], words: usize) -> [u64; WORDS] {
        let (odd, mut passing) = (usize::from(ODD), [0; WORDS]);
        let pairs = self.symbols[odd..].as_chunks::<2>().0.as_chunks::<{ STEP / 2 }>().0;
        let offsets = self.offsets.as_chunks_mut::<{ STEP / 2 }>().0;
        for (offsets, pairs) in offsets.iter_mut().zip(pairs).take(2 * words + 1) {
            for index in 0..STEP / 2 {
                let pair = u16::from_le_bytes(pairs[index]);
                offsets[index] = (pair << 2) + 12 * (pair & 0xFF);
            }
        }
        // Each pair of eight positions rules out windows that begin among those and the eight before.
        let cells = |eight: usize, pair: usize| &table[self.offsets[4 * eight + pair] as usize + 7 - odd - 2 * pair..][..16];
        let Some(simd) = simd else {
            let number = |bytes: &[u8]| bytes.first_chunk().map_or(0, |&bytes| u128::from_le_bytes(bytes));
            let eight = |eight: usize| (0..4).fold(0, |all, pair| all | number(cells(eight, pair)));
            let mut previous = eight(0);
            for (block, excluded) in self.excluded.iter_mut().enumerate().take(4 * words) {
                let (first, second) = (eight(2 * block + 1), eight(2 * block + 2));
                let earlier = if ODD { number(excluded) } else { 0 };
                (*excluded, previous) = ((earlier | previous >> 64 | first | second << 64).to_le_bytes(), second);
                let bits = excluded.iter().rfold(0, |bits, &buckets| bits << 1 | u64::from(buckets != u8::MAX));
                passing[block / 4] |= bits << (16 * (block % 4));
            }
            return passing;
        };
        let mut previous = eight(simd, cells, 0);
        for (word, passing) in passing.iter_mut().enumerate().take(words) {
            let mut failing = 0;
            for block in 4 * word..4 * word + 4 {
                let (first, second) = (eight(simd, cells, 2 * block + 1), eight(simd, cells, 2 * block + 2));
                let mut all = simd.or(simd.lows(first, second), simd.highs(previous, first));
                if ODD {
                    all = simd.or(all, simd.load(&self.excluded[block]));
                }
                (self.excluded[block], previous) = (simd.bytes(all), second);
                failing |= simd.mask(simd.eq(all, simd.splat(u8::MAX))) << (16 * (block % 4));
            }
            *passing = !failing;
        }
        passing
    }
}

/// What the four pairs at the `index`th eight positions rule out together.
#[inline(always)]
fn eight<'t, S: Baseline>(simd: S, cells: impl Fn(usize, usize) -> &'t [u8], index: usize) -> S::Vector {
    let [a, b, c, d] = [cells(index, 0), cells(index, 1), cells(index, 2), cells(index, 3)];
    simd.or(simd.or(simd.load(a), simd.load(b)), simd.or(simd.load(c), simd.load(d)))
}
