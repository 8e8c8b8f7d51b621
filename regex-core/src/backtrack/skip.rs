//! The end of a run of a class that is known only as data.

use super::ops::{Class, PastAscii};
use crate::alphabet::Alphabet;
use crate::code::wide;
use crate::simd::{Kernel, Shuffle, first_bits, run_best};

/// The entry of each high nibble of ASCII, for [`Class::rows`].
const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

impl Class {
    #[inline(always)]
    fn has_ascii(&self, byte: u8) -> bool {
        u32::from(self.rows[byte as usize & 15]) >> (byte >> 4) & 1 != 0
    }

    /// The position after the member at `at`, if there is one.
    #[inline(always)]
    pub(super) fn take(&self, alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> Option<usize> {
        match *text.get(at)? {
            byte if self.has_ascii(byte) => Some(at + 1),
            ..0x80 => None,
            _ => {
                Some(wide::symbols(alphabet, &self.symbols, text, at, 1).0).filter(|&end| end > at)
            }
        }
    }

    /// The end of the run from `at`, and how many fewer than `most` members it has.
    #[inline(always)]
    pub(super) fn skip(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        mut at: usize,
        mut most: usize,
    ) -> (usize, usize) {
        loop {
            let limit = at + most.min(text.len() - at);
            let end = run_best::<Skip>(self, &text[..limit], at);
            (at, most) = (end, most - (end - at));
            if end == limit || text[end] < 0x80 || self.past_ascii != PastAscii::Decodes {
                return (at, most);
            }
            let stopped;
            (at, most, stopped) = wide::past_ascii(alphabet, &self.symbols, text, at, most);
            if stopped {
                return (at, most);
            }
        }
    }
}

pub(crate) struct Skip;

impl Kernel for Skip {
    type Data<'a> = Class;
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, class: &Class, text: &[u8], mut at: usize) -> usize {
        // Bytes past ASCII look up nothing, so if they are members, the table is of what is not.
        let negated = class.past_ascii == PastAscii::Continues;
        let flip = if negated { 0 } else { first_bits(S::LANES) };
        let low = simd.xor(simd.table(&class.rows), simd.splat(if negated { u8::MAX } else { 0 }));
        let high = simd.table(&ROWS);
        loop {
            let rest = text.get(at..).unwrap_or_default();
            let outside = simd.nonzero(simd.lookup(low, high, simd.load_partial(rest))) ^ flip;
            if outside != 0 || rest.len() <= S::LANES {
                return at + (outside.trailing_zeros() as usize).min(rest.len());
            }
            at += S::LANES;
        }
    }

    fn portable(class: &Class, text: &[u8], at: usize) -> usize {
        let continues = class.past_ascii == PastAscii::Continues;
        let is_member = |&&byte: &&u8| class.has_ascii(byte) || byte >= 0x80 && continues;
        at + text.iter().skip(at).take_while(is_member).count()
    }
}
