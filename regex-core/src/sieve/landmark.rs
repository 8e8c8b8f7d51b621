//! Spares a rule a long walk by a look for another of its literals.
//!
//! The key of `(?:iPod|iPad).{0,200} Safari` may well be ` Safari`, and then a walk back reads the whole of
//! each line that has it. Vectors find far sooner that most of those lack `iP`.

use crate::simd::{BASELINE, Simd};

/// A few bytes in a row that every match has on one side of its pivot. The text must have `bytes` in the
/// bits of `mask`. The default has none of those, and so is everywhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Landmark {
    pub bytes: [u8; Self::LENGTH],
    pub mask: [u8; Self::LENGTH],
}

impl Landmark {
    pub const LENGTH: usize = 3;

    /// False only if it begins nowhere in `text[from..to]`.
    #[inline(always)]
    pub fn may_begin(self, text: &[u8], from: usize, to: usize) -> bool {
        const BLOCK: usize = 16 + Landmark::LENGTH - 1;
        let (Some(simd), Some(last)) = (BASELINE, text.len().checked_sub(BLOCK)) else {
            return true;
        };
        if self.mask == [0; _] {
            return true;
        }
        // A landmark whose last bytes are anything may stand too near the end for a block.
        let (mut at, is_open) = (from, self.mask[Self::LENGTH - 1] == 0 && to > last + 16);
        while at < to {
            let (block, mut wrong) = (&text[at.min(last)..][..BLOCK], simd.splat(0));
            for index in 0..Self::LENGTH {
                let bits = simd.and(simd.load(&block[index..]), simd.splat(self.mask[index]));
                wrong = simd.or(wrong, simd.xor(bits, simd.splat(self.bytes[index])));
            }
            if simd.mask(simd.eq(wrong, simd.splat(0))) != 0 {
                return true;
            }
            at += 16;
        }
        is_open
    }
}
