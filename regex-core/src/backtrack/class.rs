//! The backtracker's inlined test of a class, for the first few vectors of a run.

use crate::class::Members;
use crate::simd::Simd;

pub const MAX_RANGES: usize = 4;

/// The first and last byte of each range in a set of bytes, and whether those are the bytes that it
/// lacks. Absent if there are too many either way.
pub type Ranges = Option<([[u8; 2]; MAX_RANGES], bool)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(16))]
pub struct Class {
    /// For each range, its first byte and how far above that it ends, in every lane.
    lanes: [[[u8; 16]; 2]; MAX_RANGES],
    several: bool,
    flip: u32,
    /// A run that the ranges end at this byte or a higher one may yet go on.
    pub(super) unsure_from: u32,
    pub members: Members,
    pub ranges: Ranges,
}

impl Class {
    /// `ranges` are those of the bytes of `members`.
    pub const fn new(members: Members, ranges: Ranges) -> Self {
        let ((listed, negated), unsure_from) = match ranges {
            None => (([[0, u8::MAX]; MAX_RANGES], true), 0),
            Some(ranges) => (ranges, if members.decodes { 0x80 } else { 0x100 }),
        };
        let (mut lanes, mut range) = ([[[0; 16]; 2]; MAX_RANGES], 0);
        while range < MAX_RANGES {
            let [first, last] = listed[range];
            lanes[range] = [[first; 16], [last - first; 16]];
            range += 1;
        }
        let (several, flip) = (listed[0][0] != listed[1][0], if negated { !0xFFFF } else { !0 });
        Self { lanes, several, flip, unsure_from, members, ranges }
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
}
