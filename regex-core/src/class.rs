//! Runs of a class that is known only as data, skipped with the widest vectors that there are.

use crate::alphabet::Alphabet;
use crate::code::wide;
use crate::simd::{Kernel, Shuffle, first_bits, run_best};

/// The entry of each high nibble of ASCII, for [`Bytes::rows`].
const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Any set of ASCII, with all the other bytes or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bytes {
    /// For each low nibble, a bit for each high nibble that makes a member of ASCII.
    pub rows: [u8; 16],
    pub past_ascii: bool,
}

impl Bytes {
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        match byte {
            ..0x80 => self.rows[byte as usize & 15] >> (byte >> 4) & 1 != 0,
            _ => self.past_ascii,
        }
    }

    /// The end of the run from `at`.
    #[inline(never)]
    pub fn skip(&self, text: &[u8], at: usize) -> usize {
        run_best::<Skip>(self, text, at)
    }

    #[inline(always)]
    pub(crate) fn tester<S: Shuffle>(&self, simd: S) -> Tester<S> {
        // Bytes past ASCII look up nothing, so if they are members, the table is of what is not.
        let (negation, flip) = if self.past_ascii { (u8::MAX, u64::MAX) } else { (0, 0) };
        let low = simd.xor(simd.table(&self.rows), simd.splat(negation));
        Tester { simd, tables: [low, simd.table(&ROWS)], flip: flip & first_bits(S::LANES) }
    }
}

/// [`Bytes`] in vector registers.
#[derive(Clone, Copy)]
pub(crate) struct Tester<S: Shuffle> {
    simd: S,
    tables: [S::Vector; 2],
    flip: u64,
}

impl<S: Shuffle> Tester<S> {
    /// A bit for each lane of `bytes` that is a member.
    #[inline(always)]
    pub fn members(self, bytes: S::Vector) -> u64 {
        let Self { simd, tables: [low, high], flip } = self;
        simd.nonzero(simd.lookup(low, high, bytes)) ^ flip
    }
}

/// A class of characters or of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Members {
    /// The bytes that a run takes without decoding. Those past ASCII are among them only if every
    /// character is a member, and the run's length in bytes is all that matters.
    pub bytes: Bytes,
    /// Some other characters are members too.
    pub decodes: bool,
    /// A bit for each of its symbols.
    pub symbols: [u8; 32],
}

impl Members {
    /// The position after the member at `at`, if there is one.
    #[inline(always)]
    pub fn take(&self, alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> Option<usize> {
        let end = match *text.get(at)? {
            byte @ ..0x80 => at + usize::from(self.bytes.contains(byte)),
            _ => wide::symbols(alphabet, &self.symbols, text, at, 1).0,
        };
        (end > at).then_some(end)
    }

    /// The end of the run from `at`, and how many fewer than `most` members it has.
    #[inline(never)]
    pub fn skip(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        mut at: usize,
        mut most: usize,
    ) -> (usize, usize) {
        let mut ended = false;
        while !ended {
            let limit = at + most.min(text.len() - at);
            let end = run_best::<Skip>(&self.bytes, text.get(..limit).unwrap_or(text), at);
            (at, most) = (end, most - (end - at));
            if end == limit || !self.decodes || text.get(end).is_none_or(u8::is_ascii) {
                break;
            }
            (at, most, ended) = wide::past_ascii(alphabet, &self.symbols, text, at, most);
        }
        (at, most)
    }
}

struct Skip;

impl Kernel for Skip {
    type Data<'a> = Bytes;
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, class: &Bytes, text: &[u8], mut at: usize) -> usize {
        let tester = class.tester(simd);
        while let Some(bytes) = text.get(at..at + S::LANES) {
            let outside = tester.members(simd.load(bytes)) ^ first_bits(S::LANES);
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += S::LANES;
        }
        let rest = text.get(at..).unwrap_or_default();
        at + (tester.members(simd.load_partial(rest)).trailing_ones() as usize).min(rest.len())
    }

    fn portable(class: &Bytes, text: &[u8], at: usize) -> usize {
        let is_member = |&&byte: &&u8| class.contains(byte);
        at + text.iter().skip(at).take_while(is_member).count()
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::simd::guarded::Guarded;
    use crate::simd::run_each;

    #[test]
    fn every_back_end_stops_at_the_first_byte_outside() {
        let mut memory = Guarded::new();
        for past_ascii in [false, true] {
            let mut rows = [0; 16];
            b"\0az~".iter().for_each(|byte| rows[*byte as usize & 15] |= 1 << (byte >> 4));
            let class = Bytes { rows, past_ascii };
            for (length, stop) in
                (0..150).flat_map(|length| [b'b', 0xE1, b'a'].map(|b| (length, b)))
            {
                let mut text: Vec<u8> = b"\0az~".iter().copied().cycle().take(length).collect();
                text.push(stop);
                let passes = stop == b'a' || stop == 0xE1 && past_ascii;
                memory.each_placement(&text, length % 64, |text| {
                    run_each::<Skip>(&class, text, length / 5, &mut |back_end, end| {
                        assert_eq!(end, length + usize::from(passes), "{back_end}");
                    });
                });
            }
        }
    }
}
