//! The sieve's first stage, which takes the same time for any number of keys.
//!
//! Each key has a *window* of nine bytes, and so of eight overlapping pairs, and belongs to one of eight
//! *buckets*. For each pair of symbols, a table says at which of the eight places each bucket cannot have
//! it. Shifted by its position and ORed together, those bits leave clear the buckets whose window may
//! be there (Wang and others, "Hyperscan", 2019, who call it FDR). Here zeros lie between the table's
//! entries, so that loading one from a few bytes earlier does the shift.

use crate::simd::{BASELINE, Baseline, Simd, first_bits};

pub const SYMBOLS: usize = 64;
pub const BUCKETS: usize = 8;
pub const WINDOW: usize = 9;
/// Sixteen bytes for each pair, and room to load the last.
pub const PAIR_TABLE_BYTES: usize = 16 * SYMBOLS * SYMBOLS + 32;

/// A load of every fourth entry crosses a cache line. This alignment makes those the pairs that begin with
/// the rarest quarter of the symbols, and never with a space.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub struct PairTable(pub [u8; PAIR_TABLE_BYTES]);

/// The most windows that are tested together: in words of a bit for each, and singly; and the bytes that
/// those are read from.
pub const WORDS: usize = 8;
pub const CHUNK: usize = 64 * WORDS;
pub const SPAN: usize = CHUNK + WIDEST;
/// The lanes of the widest vector.
const WIDEST: usize = 64;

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
#[repr(C, align(64))]
pub struct Chunk {
    pub symbols: [u8; SPAN + WIDEST],
    /// Where the table has each second pair, in two bytes.
    offsets: [u8; SPAN],
    /// For each window, the buckets that it cannot be in.
    excluded: [[u8; 16]; CHUNK / 16],
    /// A bit for each window that may be in some bucket.
    pub passing: [u64; WORDS],
}

/// How many windows of a chunk have passed, and a bit for each word of them in which some have.
#[derive(Clone, Copy, Default)]
pub struct Passed {
    pub count: u32,
    pub words: u32,
}

impl Passed {
    /// Takes in the `bits` of a word, as far as the chunk has `windows`, and gives those.
    #[inline(always)]
    fn add(&mut self, word: usize, bits: u64, windows: usize) -> u64 {
        let bits = bits & first_bits(windows - 64 * word);
        (self.count, self.words) =
            (self.count + bits.count_ones(), self.words | u32::from(bits != 0) << word);
        bits
    }
}

impl Chunk {
    pub const EMPTY: Self =
        Self { symbols: [0; _], offsets: [0; _], excluded: [[0; _]; _], passing: [0; _] };

    /// Takes the bytes for so many `windows`, and finds the offsets of their even pairs.
    #[inline(always)]
    pub fn read<W: Simd>(&mut self, wide: Option<W>, bytes: &[u8; SPAN], windows: usize) {
        let Some(simd) = wide else {
            return self
                .symbols
                .iter_mut()
                .zip(bytes)
                .take(covering(windows))
                .for_each(|(to, &byte)| *to = symbol(byte));
        };
        for at in (0..covering(windows).div_ceil(W::LANES)).map(|vector| vector * W::LANES) {
            let bytes = simd.load(&bytes[at..]);
            let is_letter = simd.eq(simd.and(bytes, simd.splat(0xC0)), simd.splat(0x40));
            let symbols =
                simd.or(simd.and(bytes, simd.splat(0x1F)), simd.and(is_letter, simd.splat(0x20)));
            simd.store(symbols, &mut self.symbols[at..]);
            simd.store(simd.pack_pairs(symbols), &mut self.offsets[at..]);
        }
    }

    /// Tests each window: by the pairs that begin at even positions, or then by those at `ODD` ones too.
    /// The former cover every byte, and are mostly enough.
    #[inline(always)]
    pub fn test<const ODD: bool, W: Simd>(
        &mut self,
        wide: Option<W>,
        table: &[u8; PAIR_TABLE_BYTES],
        windows: usize,
    ) -> Passed {
        let (Some(wide), Some(simd)) = (wide, BASELINE) else {
            return self.test_portably(ODD, table, windows);
        };
        let (odd, mut passed) = (usize::from(ODD), Passed::default());
        if ODD {
            for at in (0..covering(windows).div_ceil(W::LANES)).map(|vector| vector * W::LANES) {
                let pairs = wide.load(&self.symbols[at + 1..]);
                wide.store(wide.pack_pairs(pairs), &mut self.offsets[at..]);
            }
        }
        let offsets = self.offsets.as_chunks().0;
        let mut previous = eight(simd, table, &offsets[0], odd);
        let (words, full) = (windows.div_ceil(64).min(WORDS), simd.splat(u8::MAX));
        let mut everywhere = full;
        for word in 0..words {
            for block in 4 * word..4 * word + 4 {
                let first = eight(simd, table, &offsets[2 * block + 1], odd);
                let second = eight(simd, table, &offsets[2 * block + 2], odd);
                let mut all = simd.or(simd.lows(first, second), simd.highs(previous, first));
                if ODD {
                    all = simd.or(all, simd.load(&self.excluded[block]));
                }
                simd.store(all, &mut self.excluded[block]);
                (everywhere, previous) = (simd.and(everywhere, all), second);
            }
        }
        if simd.mask(simd.eq(everywhere, full)) == first_bits(16) {
            return passed;
        }
        for (word, excluded) in
            self.excluded.as_flattened().as_chunks::<64>().0.iter().enumerate().take(words)
        {
            let mut failing = 0;
            for at in (0..64).step_by(W::LANES) {
                failing |=
                    wide.mask(wide.eq(wide.load(&excluded[at..]), wide.splat(u8::MAX))) << at;
            }
            self.passing[word] = passed.add(word, !failing, windows);
        }
        passed
    }

    /// The same by shifting a word, which has a byte for each of the last eight windows.
    fn test_portably(
        &mut self,
        odd: bool,
        table: &[u8; PAIR_TABLE_BYTES],
        windows: usize,
    ) -> Passed {
        let (mut passed, mut recent, mut bits) = (Passed::default(), 0_u64, 0);
        for at in 0..windows.next_multiple_of(64) + 7 {
            recent >>= 8;
            if odd || at % 2 == 0 {
                let cell =
                    pair_cell(self.symbols[at].into(), self.symbols[at + 1].into(), WINDOW - 2);
                recent |= table[cell..].first_chunk().map_or(0, |&entry| u64::from_le_bytes(entry));
            }
            bits = bits >> 1 | u64::from(recent as u8 != u8::MAX) << 63;
            if at % 64 == 6 && at > 64 {
                self.passing[at / 64 - 1] = passed.add(at / 64 - 1, bits, windows);
            }
        }
        passed
    }
}

/// The bytes that whole words of so many `windows` cover.
#[inline(always)]
fn covering(windows: usize) -> usize {
    64 * windows.div_ceil(64).min(WORDS) + WINDOW - 1
}

/// What the four pairs of eight positions rule out, of the windows that begin there or at the eight before.
#[inline(always)]
fn eight<S: Simd>(
    simd: S,
    table: &[u8; PAIR_TABLE_BYTES],
    offsets: &[u8; 8],
    odd: usize,
) -> S::Vector {
    let mut all = simd.splat(0);
    for pair in 0..4 {
        // Loads are what limits the scan, so each takes two offsets.
        let two = u32::from_le_bytes(offsets.as_chunks().0[pair / 2]);
        let first = usize::from((two >> (16 * (pair % 2))) as u16) + 7 - odd - 2 * pair;
        all = simd.or(all, simd.load(&table[first..]));
    }
    all
}
