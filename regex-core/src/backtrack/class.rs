//! Runs of a class that is known only as data.

use crate::alphabet::Alphabet;
use crate::code::wide;
use crate::simd::{Kernel, Shuffle, Simd, first_bits, run_best};

/// The most ranges in the bytes of a class, or in the others, for the inlined test of a vector.
pub const MAX_RANGES: usize = 4;
/// The entry of each high nibble of ASCII, for [`Members::rows`].
const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// How a run treats a byte past ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PastAscii {
    Ends,
    /// Every character is a member, and the run's length in bytes is all that matters.
    Continues,
    Decodes,
}

/// Characters or bytes, as the compiler describes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Members {
    /// For each low nibble, a bit for each high nibble that makes a member of ASCII.
    pub rows: [u8; 16],
    pub past_ascii: PastAscii,
    /// A bit for each of its symbols.
    pub symbols: [u8; 32],
    /// The first and last byte of each range, and whether those are the bytes that it lacks. Absent
    /// if there are too many.
    pub ranges: Option<([[u8; 2]; MAX_RANGES], bool)>,
}

/// The same, with its ranges laid out for vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(16))]
pub struct Class {
    /// For each range, its first byte and how far above that it ends, in every lane.
    lanes: [[[u8; 16]; 2]; MAX_RANGES],
    several: bool,
    flip: u32,
    /// A run that the ranges end at this byte or a higher one may yet go on.
    pub(super) unsure_from: u32,
    members: Members,
}

impl Class {
    pub const fn new(members: Members) -> Self {
        let ((ranges, negated), unsure_from) = match (members.ranges, members.past_ascii) {
            (None, _) => (([[0, u8::MAX]; MAX_RANGES], true), 0),
            (Some(ranges), PastAscii::Decodes) => (ranges, 0x80),
            (Some(ranges), _) => (ranges, 0x100),
        };
        let (mut lanes, mut range) = ([[[0; 16]; 2]; MAX_RANGES], 0);
        while range < MAX_RANGES {
            let [first, last] = ranges[range];
            lanes[range] = [[first; 16], [last - first; 16]];
            range += 1;
        }
        Self {
            lanes,
            several: ranges[0][0] != ranges[1][0],
            flip: if negated { !0xFFFF } else { !0 },
            unsure_from,
            members,
        }
    }

    pub fn members(&self) -> &Members {
        &self.members
    }

    /// A bit for each of sixteen `bytes` that may be no member, and every higher bit.
    #[inline(always)]
    fn outside<S: Simd>(&self, simd: S, bytes: &[u8]) -> u32 {
        let bytes = simd.load(bytes);
        let within = |range: usize| {
            simd.within(bytes, simd.load(&self.lanes[range][0]), simd.load(&self.lanes[range][1]))
        };
        let mut inside = within(0);
        if self.several {
            inside = simd.or(simd.or(inside, within(1)), simd.or(within(2), within(3)));
        }
        simd.mask(inside) as u32 ^ self.flip
    }

    /// How many of up to sixteen bytes from `at` are surely members. `tail` has the last sixteen bytes
    /// of `text`, or all of a shorter one at its end.
    #[inline(always)]
    pub(super) fn count<S: Simd>(&self, simd: S, text: &[u8], tail: &[u8; 16], at: usize) -> usize {
        let outside = match text.get(at..at + 16) {
            Some(bytes) => self.outside(simd, bytes),
            None => self.outside(simd, tail) >> (at + 16 - text.len()),
        };
        outside.trailing_zeros() as usize
    }

    #[inline(always)]
    fn has_ascii(&self, byte: u8) -> bool {
        u32::from(self.members.rows[byte as usize & 15]) >> (byte >> 4) & 1 != 0
    }

    /// The position after the member at `at`, if there is one.
    #[inline(always)]
    pub(super) fn take(&self, alphabet: &Alphabet<'_>, text: &[u8], at: usize) -> Option<usize> {
        let end = match *text.get(at)? {
            byte @ ..0x80 => at + usize::from(self.has_ascii(byte)),
            _ => wide::symbols(alphabet, &self.members.symbols, text, at, 1).0,
        };
        (end > at).then_some(end)
    }

    /// The end of the run from `at`, and how many fewer than `most` members it has.
    #[inline(never)]
    pub(super) fn skip(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        mut at: usize,
        mut most: usize,
    ) -> (usize, usize) {
        let (members, mut ended) = (&self.members, false);
        while !ended {
            let limit = at + most.min(text.len() - at);
            let end = run_best::<Skip>(self, &text[..limit], at);
            (at, most) = (end, most - (end - at));
            if end == limit || text[end] < 0x80 || members.past_ascii != PastAscii::Decodes {
                break;
            }
            (at, most, ended) = wide::past_ascii(alphabet, &members.symbols, text, at, most);
        }
        (at, most)
    }
}

struct Skip;

impl Kernel for Skip {
    type Data<'a> = Class;
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, class: &Class, text: &[u8], mut at: usize) -> usize {
        // Bytes past ASCII look up nothing, so if they are members, the table is of what is not.
        let negated = class.members.past_ascii == PastAscii::Continues;
        let flip = if negated { 0 } else { first_bits(S::LANES) };
        let rows = simd.table(&class.members.rows);
        let (low, high) =
            (simd.xor(rows, simd.splat(if negated { u8::MAX } else { 0 })), simd.table(&ROWS));
        while let Some(bytes) = text.get(at..at + S::LANES) {
            let outside = simd.nonzero(simd.lookup(low, high, simd.load(bytes))) ^ flip;
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += S::LANES;
        }
        let rest = text.get(at..).unwrap_or_default();
        let outside = simd.nonzero(simd.lookup(low, high, simd.load_partial(rest))) ^ flip;
        at + (outside.trailing_zeros() as usize).min(rest.len())
    }

    fn portable(class: &Class, text: &[u8], at: usize) -> usize {
        let continues = class.members.past_ascii == PastAscii::Continues;
        let is_member = |&&byte: &&u8| class.has_ascii(byte) || byte >= 0x80 && continues;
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
        for past_ascii in [PastAscii::Ends, PastAscii::Continues] {
            let mut rows = [0; 16];
            b"\0az~".iter().for_each(|byte| rows[*byte as usize & 15] |= 1 << (byte >> 4));
            let class = Class::new(Members { rows, past_ascii, symbols: [0; 32], ranges: None });
            for (length, stop) in
                (0..150).flat_map(|length| [b'b', 0xE1, b'a'].map(|b| (length, b)))
            {
                let mut text: Vec<u8> = b"\0az~".iter().copied().cycle().take(length).collect();
                text.push(stop);
                let passes = stop == b'a' || stop == 0xE1 && past_ascii == PastAscii::Continues;
                memory.each_placement(&text, length % 64, |text| {
                    run_each::<Skip>(&class, text, length / 5, &mut |back_end, end| {
                        assert_eq!(end, length + usize::from(passes), "{back_end}");
                    });
                });
            }
        }
    }
}
