//! Runs of a class that has characters past ASCII.

use crate::alphabet::Alphabet;
use crate::simd::{Kernel, Shuffle, first_bits, run_best};

/// Whether `set` has the bit of `symbol`.
#[inline(always)]
pub fn holds(set: &[u8; 32], symbol: usize) -> bool {
    // A whole word spares x86 the instructions for the remainder, but would cost firmware an unaligned load.
    if cfg!(target_pointer_width = "64") {
        return u64::from_le_bytes(set.as_chunks().0[symbol / 64 % 4]) >> (symbol % 64) & 1 != 0;
    }
    set[symbol / 8 % 32] >> (symbol % 8) & 1 != 0
}

/// The end of the run from `at` of the symbols with a bit in `set`, and how many fewer than `most`
/// symbols it has. It is cut at `most`.
#[inline(never)]
pub fn symbols(
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    text: &[u8],
    mut at: usize,
    most: usize,
) -> (usize, usize) {
    let mut left = most;
    while left > 0 && at < text.len() {
        let (symbol, length) = alphabet.read_fast::<true>(text, at);
        if !holds(set, symbol) {
            break;
        }
        at += length;
        left -= 1;
    }
    (at, left)
}

/// [`symbols`] with no limit.
#[cold]
#[inline(never)]
pub fn end_of_symbols(alphabet: &Alphabet<'_>, set: &[u8; 32], text: &[u8], at: usize) -> usize {
    symbols(alphabet, set, text, at, usize::MAX).0
}

/// Like [`symbols`], but also stops where ASCII begins again. Says whether the run has ended.
#[inline(always)]
pub fn past_ascii(
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    text: &[u8],
    mut at: usize,
    mut left: usize,
) -> (usize, usize, bool) {
    while left > 0 && at < text.len() {
        // A lone space between words is not worth going back to vectors for.
        if text[at] < 0x80 && text.get(at + 1).is_some_and(u8::is_ascii) {
            return (at, left, false);
        }
        let (symbol, length) = alphabet.read_fast::<true>(text, at);
        if !holds(set, symbol) {
            break;
        }
        at += length;
        left -= 1;
    }
    (at, left, true)
}

/// Nibble tables for the bytes that are sure to belong to a run in valid UTF-8: its ASCII, the lead
/// bytes of the scripts that it has whole, and continuation bytes.
pub type SureBytes = [[u8; 16]; 2];

/// The end of the run from `at` of `sure` bytes, which takes no decoding.
#[inline(never)]
pub fn skip_sure(sure: &SureBytes, text: &[u8], at: usize) -> usize {
    run_best::<Sure>(sure, text, at)
}

pub(super) struct Sure;

impl Kernel for Sure {
    type Data<'a> = SureBytes;
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, [low, high]: &SureBytes, text: &[u8], mut at: usize) -> usize {
        let (low, high) = (simd.table(low), simd.table(high));
        while let Some(rest) = text.get(at..) {
            let inside = simd.nonzero(simd.lookup(low, high, simd.load_partial(rest)));
            let length = (inside & first_bits(rest.len())).trailing_ones() as usize;
            at += length;
            if length < S::LANES {
                break;
            }
        }
        at
    }

    fn portable([low, high]: &SureBytes, text: &[u8], at: usize) -> usize {
        let is_sure = |byte: &&u8| low[**byte as usize & 15] & high[**byte as usize >> 4] != 0;
        at + text.iter().skip(at).take_while(is_sure).count()
    }
}
