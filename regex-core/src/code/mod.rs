//! The pieces from which the macro builds an automaton as code.
//!
//! A state tests a *unit*: a byte, or [`EDGE`], or, in a state that decodes, 128 plus the symbol of
//! a character past ASCII.

pub mod chain;
pub mod masks;
pub mod run;
#[cfg(test)]
mod tests;
pub mod wide;

use super::alphabet::Alphabet;
use super::program::UNSET;

/// The unit at either end of the text.
pub const EDGE: usize = 256;

#[inline]
pub fn peek(text: &[u8], at: usize) -> usize {
    if at < text.len() { text[at] as usize } else { EDGE }
}

/// The unit at `at`, and where the next begins.
#[inline]
pub fn decode(alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> (usize, usize) {
    match peek(text, at) {
        0x80..EDGE => {
            let (symbol, length) = read_wide(alphabet, text, at);
            (0x80 | symbol & 0x7F, at + length)
        }
        unit => (unit, at + 1),
    }
}

/// The unit that ends at `at`.
#[inline]
pub fn decode_back(alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> usize {
    match peek(text, at.wrapping_sub(1)) {
        0x80..EDGE => 0x80 | read_wide_back(alphabet, text, at) & 0x7F,
        unit => unit,
    }
}

/// Reports every group of a match, unless the caller has given no room for them.
#[inline]
pub fn store<const N: usize>(slots: &mut [usize], values: [usize; N]) {
    if let Some(slots) = slots.first_chunk_mut() {
        *slots = values;
    }
}

/// Like [`store`] for a match in which few of the `N` slots are set.
#[inline]
pub fn store_some<const N: usize>(slots: &mut [usize], values: &[(usize, usize)]) {
    if let Some(slots) = slots.first_chunk_mut() {
        *slots = [UNSET; N];
        values.iter().for_each(|&(slot, value)| slots[slot] = value);
    }
}

#[cold]
#[inline(never)]
fn read_wide(alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> (usize, usize) {
    alphabet.read_fast::<true>(text, at)
}

#[cold]
#[inline(never)]
fn read_wide_back(alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> usize {
    alphabet.read_back::<true>(text, at).0
}
