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
const BATCH: usize = 16;

/// What a bit in the bitmap stands for. Each kind has a multiplier of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum Entry {
    Window = 0x9E37_79B9_7F4A_7C15,
    Word = 0xC2B2_AE3D_27D4_EB4F,
    /// A word that has a prefix before it, in a list where some have none.
    InnerWord = 0xD6E8_FEB8_6659_FD93,
}

/// The word and the bit for the first `length` bytes of `bytes`, among a power of two of `words`.
#[inline(always)]
pub fn place(entry: Entry, bytes: u64, length: usize, words: usize) -> (usize, u32) {
    // Shifting the multiplier drops the bytes past the length. Only the product's top is well mixed.
    let multiplier = (entry as u64) << (64 - 8 * length);
    let hash = (bytes | u64::from_le_bytes([FOLD; 8])).wrapping_mul(multiplier);
    let index = hash >> (58 - words.trailing_zeros());
    ((index >> 6) as usize & (words - 1), index as u32 & 63)
}

/// The eight bytes from `at`, with zeros past the end of the text.
#[inline(always)]
fn load(text: &[u8], at: usize) -> u64 {
    let rest = text.get(at..).unwrap_or_default();
    rest.first_chunk().map_or_else(|| short_words(rest).0, |&bytes| u64::from_le_bytes(bytes))
}

impl Scanner<'_> {
    #[inline(always)]
    fn has(&self, entry: Entry, bytes: u64, length: usize) -> bool {
        let words = self.hashes.as_chunks().0;
        !words.is_empty() && {
            let (word, bit) = place(entry, bytes, length, words.len());
            u64::from_le_bytes(words[word]) >> bit & 1 != 0
        }
    }

    /// Whether a word of the given kind may be at `at`.
    #[inline]
    pub fn has_word(&self, entry: Entry, text: &[u8], at: usize) -> bool {
        let (bytes, mut lengths, mut found) = (load(text, at), self.lengths, false);
        while lengths != 0 {
            found |= self.has(entry, bytes, 1 + lengths.trailing_zeros() as usize);
            lengths &= lengths - 1;
        }
        found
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
        let passes = |bytes: u64| scanner.has(Entry::Window, bytes, window);
        while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<{ BATCH + 7 }>) {
            // One branch for them all, since a hit is hard to foresee.
            let mut bits = 0;
            for offset in (0..BATCH).rev() {
                bits = bits << 1 | u64::from(passes(load(chunk, offset)));
            }
            while bits != 0 {
                if scanner.has_word(Entry::Word, text, at + bits.trailing_zeros() as usize) {
                    return Hits { base: at, bits };
                }
                bits &= bits - 1;
            }
            at += BATCH;
        }
        let is_hit =
            |&at: &usize| passes(load(text, at)) && scanner.has_word(Entry::Word, text, at);
        (at..(text.len() + 1).saturating_sub(window)).find(is_hit).map_or(Hits::NONE, Hits::only)
    }
}
