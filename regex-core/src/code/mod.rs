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
use super::outcome::UNSET;

/// The unit at either end of the text.
pub const EDGE: usize = 256;

#[inline]
pub fn peek(text: &[u8], at: usize) -> usize {
    if at < text.len() { text[at] as usize } else { EDGE }
}

/// Whether `unit` has the `bit` of a class in a table of eight `classes`.
#[inline]
pub fn is_in(classes: &[u8; EDGE + 1], unit: usize, bit: u8) -> bool {
    classes[unit] & bit != 0
}

/// Whether `text` is empty or begins with a byte that has a bit in `first`.
#[inline]
pub fn may_begin(first: &[u8; 32], text: &[u8]) -> bool {
    text.is_empty() || wide::holds(first, text[0] as usize)
}

/// The same for the bytes from `low` to `low + span`.
#[inline]
pub fn may_begin_within(low: u8, span: u8, text: &[u8]) -> bool {
    text.is_empty() || text[0].wrapping_sub(low) <= span
}

/// The unit at `at`, and where the next begins.
#[inline]
pub fn decode(alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> (usize, usize) {
    match peek(text, at) {
        0x80..EDGE => {
            let (unit, next) = decode_wide(alphabet, text, at);
            (usize::from(unit | 0x80), next)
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
fn decode_wide(alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> (u8, usize) {
    let (symbol, length) = alphabet.read_fast::<true>(text, at);
    (symbol as u8, at + length)
}

#[cold]
#[inline(never)]
fn read_wide_back(alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> usize {
    alphabet.read_back::<true>(text, at).0
}
