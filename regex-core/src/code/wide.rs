//! Runs of a class that has characters past ASCII.

use crate::alphabet::Alphabet;
use crate::cells::byte;
use crate::simd::{Kernel, Shuffle, first_bits, run_best};

/// Whether `set` has the bit of `symbol`.
#[inline(always)]
pub fn holds(set: &[u8; 32], symbol: usize) -> bool {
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

/// Like [`symbols`], but also stops where ASCII begins again. Says whether the run has ended.
#[inline]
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

/// Carries on with a run of ASCII that `skip` ended at a character past it. `skip` takes a position
/// and the most to take, and gives the end and how many fewer it took.
#[inline]
pub fn go_on(
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    text: &[u8],
    run: (usize, usize),
    skip: Skip,
) -> (usize, usize) {
    let (at, left) = run;
    if at < text.len() && text[at] >= 0x80 {
        crate::cold_path();
        return alternate(alphabet, set, text, run.0, left, skip);
    }
    run
}

pub type Skip = fn(&[u8], usize, usize) -> (usize, usize);

/// Decodes where it must and skips where it can, so that one `é` does not slow the rest of a file.
#[inline(never)]
fn alternate(
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    text: &[u8],
    mut at: usize,
    mut left: usize,
    skip: Skip,
) -> (usize, usize) {
    loop {
        let ended;
        (at, left, ended) = past_ascii(alphabet, set, text, at, left);
        if ended {
            return (at, left);
        }
        (at, left) = skip(text, at, left);
        if byte(text, at) < 0x80 {
            return (at, left);
        }
    }
}

/// Nibble tables for the bytes that are sure to belong to a run in valid UTF-8: its ASCII, the lead
/// bytes of the scripts that it has whole, and continuation bytes.
pub type SureBytes = [[u8; 16]; 2];

/// Like [`go_on`] for a run with no limit, which first skips the `sure` bytes without decoding.
#[inline]
pub fn skip(
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    sure: &SureBytes,
    text: &[u8],
    mut at: usize,
    skip: Skip,
) -> usize {
    if at < text.len() && text[at] >= 0x80 {
        crate::cold_path();
        at = skip_sure(sure, text, at);
        return go_on(alphabet, set, text, (at, usize::MAX), skip).0;
    }
    at
}

#[inline(never)]
fn skip_sure(sure: &SureBytes, text: &[u8], at: usize) -> usize {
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
