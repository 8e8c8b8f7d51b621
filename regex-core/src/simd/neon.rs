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

/// Defines the two-operand methods of [`Simd`] as intrinsics.
macro_rules! binary {
    ($($method:ident = $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
            // SAFETY: the target has NEON.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}

impl Simd for Neon {
    type Vector = uint8x16_t;
    const LANES: usize = 16;

    binary!(and = vandq_u8, or = vorrq_u8, xor = veorq_u8);
    binary!(wrapping_sub = vsubq_u8, min = vminq_u8, eq = vceqq_u8);

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        // SAFETY: the target has NEON; the slice has sixteen bytes, and the load needs no alignment.
        unsafe { vld1q_u8(bytes[..16].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, vector: uint8x16_t, bytes: &mut [u8]) {
        // SAFETY: the target has NEON; the slice has 16 bytes, and the store needs no alignment.
        unsafe { vst1q_u8(bytes[..16].as_mut_ptr(), vector) }
    }

    #[inline(always)]
    fn pack_pairs(self, vector: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe {
            let pairs = vreinterpretq_u16_u8(vector);
            let close = vsliq_n_u16::<6>(pairs, vshrq_n_u16::<8>(pairs));
            vreinterpretq_u8_u16(vshlq_n_u16::<4>(close))
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn mask(self, comparison: uint8x16_t) -> u64 {
        const PLACES: u64 = 0x8040_2010_0804_0201;
        let bits = self.and(comparison, self.join(PLACES, PLACES));
        // SAFETY: the target has NEON.
        unsafe {
            let halves = vzip1q_u8(bits, vextq_u8::<8>(bits, bits));
            vaddvq_u16(vreinterpretq_u16_u8(halves)).into()
        }
    }
}

impl Baseline for Neon {
    #[inline(always)]
    fn lows(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vcombine_u8(vget_low_u8(a), vget_low_u8(b)) }
    }

    #[inline(always)]
    fn highs(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vcombine_u8(vget_high_u8(a), vget_high_u8(b)) }
    }

    #[inline(always)]
    fn join(self, low: u64, high: u64) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) }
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

    #[inline(always)]
    fn lookup(self, low: uint8x16_t, high: uint8x16_t, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { self.and(self.lookup_low(low, bytes), vqtbl1q_u8(high, vshrq_n_u8::<4>(bytes))) }
    }

    #[inline(always)]
    fn lookup_low(self, low: uint8x16_t, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vqtbl1q_u8(low, self.and(bytes, self.splat(15))) }
    }
}
