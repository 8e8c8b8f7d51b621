//! Looks up the hash of every window in a bitmap. It takes the same time for any number of words.

use super::{Hits, Scanner};
use crate::simd::{Kernel, Shuffle};

/// The most bytes in a window.
pub const MAX_WINDOW: usize = 8;
/// Set in every byte before hashing, so that both cases of an ASCII letter are one entry.
pub const FOLD: u8 = 0x20;

/// The word and the bit for the first `window` bytes of `bytes`, among a power of two of `words`.
#[inline(always)]
pub fn place(bytes: u64, window: usize, words: usize) -> (usize, u32) {
    // Shifting the multiplier drops the bytes past the window. Only the product's top is well mixed.
    let multiplier = 0x9E37_79B9_7F4A_7C15_u64 << (64 - 8 * window);
    let hash = (bytes | u64::from_le_bytes([FOLD; 8])).wrapping_mul(multiplier);
    ((hash >> 46) as usize & (words - 1), (hash >> 58) as u32)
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
        let (words, window) = (scanner.hashes.as_chunks().0, scanner.window as usize);
        if words.is_empty() {
            return Hits::NONE;
        }
        let passes = |bytes: &[u8]| {
            let bytes = bytes.first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes));
            let (word, bit) = place(bytes, window, words.len());
            u64::from_le_bytes(words[word]) >> bit & 1 != 0
        };
        while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<15>) {
            for offset in 0..8 {
                if passes(&chunk[offset..]) {
                    return Hits::only(at + offset);
                }
            }
            at += 8;
        }
        while let Some(bytes) = text.get(at..at + window) {
            let mut padded = [0; MAX_WINDOW];
            padded.iter_mut().zip(bytes).for_each(|(padded, &byte)| *padded = byte);
            if passes(&padded) {
                return Hits::only(at);
            }
            at += 1;
        }
        Hits::NONE
    }
}
