//! NEON, which this module's `cfg` makes part of the target.

use core::arch::aarch64::*;

use super::{Baseline, Kernel, Shuffle, Simd};

pub const BASELINE: Option<Neon> = Some(Neon);

/// Runs `K` on the best back end that the processor has.
#[inline]
pub fn run_best<K: Kernel>(data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
    K::vector(Neon, data, text, from)
}

/// Runs `K` on every back end that the processor has.
pub fn run_each<K: Kernel>(
    data: &K::Data<'_>,
    text: &[u8],
    from: usize,
    report: &mut dyn FnMut(&'static str, K::Output),
) {
    report("NEON", K::vector(Neon, data, text, from));
    report("portable", K::portable(data, text, from));
}

#[derive(Clone, Copy)]
pub struct Neon;

impl Simd for Neon {
    vector!(uint8x16_t, 16, vld1q_u8, vst1q_u8);
    in_registers!(and = vandq_u8, or = vorrq_u8, xor = veorq_u8);
    in_registers!(wrapping_sub = vsubq_u8, min = vminq_u8, eq = vceqq_u8);
    in_registers! {
        splat(self, byte: u8) -> uint8x16_t = vdupq_n_u8(byte);
        mask(self, comparison: uint8x16_t) -> u64 = {
            const PLACES: u64 = 0x8040_2010_0804_0201;
            let bits = self.and(comparison, self.join(PLACES, PLACES));
            vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8::<8>(bits, bits)))).into()
        };
        pack_pairs(self, vector: uint8x16_t) -> uint8x16_t = {
            let pairs = vreinterpretq_u16_u8(vector);
            let close = vsliq_n_u16::<6>(pairs, vshrq_n_u16::<8>(pairs));
            vreinterpretq_u8_u16(vshlq_n_u16::<4>(close))
        };
    }
}

impl Baseline for Neon {
    in_registers! {
        lows(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t =
            vcombine_u8(vget_low_u8(a), vget_low_u8(b));
        highs(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t =
            vcombine_u8(vget_high_u8(a), vget_high_u8(b));
        join(self, low: u64, high: u64) -> uint8x16_t = vcombine_u8(vcreate_u8(low), vcreate_u8(high));
    }
}

impl Shuffle for Neon {
    #[inline(never)]
    fn call<K: Kernel>(self, data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
        K::vector(self, data, text, from)
    }

    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> uint8x16_t {
        if bytes.len() < 16 { self.load_short(bytes) } else { self.load(bytes) }
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> uint8x16_t {
        self.load(entries)
    }

    in_registers! {
        high_nibbles(self, bytes: uint8x16_t) -> uint8x16_t = vshrq_n_u8::<4>(bytes);
        lookup_low(self, low: uint8x16_t, bytes: uint8x16_t) -> uint8x16_t =
            vqtbl1q_u8(low, self.and(bytes, self.splat(15)));
    }
}
