//! Looks up the hash of every window in a bitmap. It takes the same time for any number of words.
//!
//! The window is only as long as the shortest word, so for `defcon|user` it also stops at `define`.
//! A window that passes is therefore hashed again at each length that some word has.

use super::{Hits, Scanner};
use crate::simd::{Kernel, Shuffle, short_words};

/// The most bytes in a window, or in a word.
pub const MAX_WINDOW: usize = 8;
/// Set in every byte before hashing, so that both cases of an ASCII letter are one entry.
pub const FOLD: u8 = 0x20;
/// The windows that are hashed together.
const BATCH: usize = 8;

/// What a bit in the bitmap stands for. Each kind has a multiplier of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum Entry {
    Window = 0x9E37_79B9_7F4A_7C15,
    Word = 0xC2B2_AE3D_27D4_EB4F,
}

/// The word and the bit for the first `length` bytes of `bytes`, among a power of two of `words`.
#[inline(always)]
pub fn place(entry: Entry, bytes: u64, length: usize, words: usize) -> (usize, u32) {
    // Shifting the multiplier drops the bytes past the length. Only the product's top is well mixed.
    let multiplier = (entry as u64) << (64 - 8 * length);
    let hash = (bytes | u64::from_le_bytes([FOLD; 8])).wrapping_mul(multiplier);
    // The first byte picks the bit, which takes no instruction of its own.
    (hash.wrapping_shr(64 - words.trailing_zeros()) as usize & (words - 1), bytes as u32 & 31)
}

/// The eight bytes from `at`, with zeros past the end of the text.
#[inline(always)]
fn load(text: &[u8], at: usize) -> u64 {
    let rest = text.get(at..).unwrap_or_default();
    rest.first_chunk().map_or_else(|| short_words(rest).0, |&bytes| u64::from_le_bytes(bytes))
}

impl Scanner<'_> {
    /// The lowest bit says whether the bitmap has the entry.
    #[inline(always)]
    fn lookup_hash(&self, entry: Entry, bytes: u64, length: usize) -> u32 {
        let words = self.hashes.as_chunks().0;
        if words.is_empty() {
            return 0;
        }
        let (word, bit) = place(entry, bytes, length, words.len());
        u32::from_le_bytes(words[word]) >> bit
    }

    /// Whether a word may be at `at`.
    #[inline]
    fn has_word(&self, text: &[u8], at: usize) -> bool {
        let (bytes, mut lengths, mut found) = (load(text, at), self.lengths, 0);
        while lengths != 0 {
            found |= self.lookup_hash(Entry::Word, bytes, 1 + lengths.trailing_zeros() as usize);
            lengths &= lengths - 1;
        }
        found & 1 != 0
    }
}

pub struct Hashed;

impl Kernel for Hashed {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    /// No vectors are used, but the back end's bit instructions are.
    #[inline(always)]
    fn vector<S: Shuffle>(_: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        Self::portable(scanner, text, from)
    }

    #[inline(always)]
    fn portable(scanner: &Scanner<'_>, text: &[u8], mut at: usize) -> Hits {
        let window = scanner.window as usize;
        let looked_up = |bytes: u64| scanner.lookup_hash(Entry::Window, bytes, window);
        while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<{ BATCH + 7 }>) {
            let found: [u32; BATCH] = core::array::from_fn(|offset| looked_up(load(chunk, offset)));
            // One branch for them all, since a hit is hard to foresee.
            if found.iter().fold(0, |any, found| any | found) & 1 != 0 {
                let mut bits =
                    found.iter().rfold(0, |bits, found| bits << 1 | u64::from(found & 1));
                while bits != 0 {
                    if scanner.has_word(text, at + bits.trailing_zeros() as usize) {
                        return Hits { base: at, bits };
                    }
                    bits &= bits - 1;
                }
            }
            at += BATCH;
        }
        let is_hit = |&at: &usize| looked_up(load(text, at)) & 1 != 0 && scanner.has_word(text, at);
        (at..(text.len() + 1).saturating_sub(window)).find(is_hit).map_or(Hits::NONE, Hits::only)
    }
}
