//! SSE2, which every x86-64 processor has, and SSSE3.

use core::arch::x86_64::*;

use super::super::{Baseline, Kernel, Shuffle, Simd};

pub const SSE2: Sse<false> = Sse(());
pub const BASELINE: Option<Sse<false>> = Some(SSE2);

#[inline(never)]
#[target_feature(enable = "ssse3")]
pub fn run<K: Kernel>(data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
    K::vector(Sse::<true>(()), data, text, from)
}

/// Proof of SSE2 and, if `SSSE3`, of that too.
#[derive(Clone, Copy)]
pub struct Sse<const SSSE3: bool>(());

impl<const SSSE3: bool> Simd for Sse<SSSE3> {
    vector!(__m128i, 16, _mm_loadu_si128, _mm_storeu_si128);
    in_registers!(and = _mm_and_si128, or = _mm_or_si128, xor = _mm_xor_si128);
    in_registers!(wrapping_sub = _mm_sub_epi8, min = _mm_min_epu8, eq = _mm_cmpeq_epi8);
    in_registers! {
        splat(self, byte: u8) -> __m128i = _mm_set1_epi8(byte as i8);
        mask(self, comparison: __m128i) -> u64 = _mm_movemask_epi8(comparison) as u32 as u64;
        pack_pairs(self, vector: __m128i) -> __m128i = {
            let firsts = _mm_srli_epi16::<4>(_mm_slli_epi16::<8>(vector));
            _mm_or_si128(firsts, _mm_slli_epi16::<10>(_mm_srli_epi16::<8>(vector)))
        };
    }
}

impl<const SSSE3: bool> Baseline for Sse<SSSE3> {
    in_registers!(lows = _mm_unpacklo_epi64, highs = _mm_unpackhi_epi64);
    in_registers! {
        join(self, low: u64, high: u64) -> __m128i = _mm_set_epi64x(high as i64, low as i64);
    }
}

impl Shuffle for Sse<true> {
    const RARE: bool = true;

    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> __m128i {
        if bytes.len() < 16 { self.load_short(bytes) } else { self.load(bytes) }
    }

    call_run!();

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m128i {
        self.load(entries)
    }

    in_registers! {
        high_nibbles(self, bytes: __m128i) -> __m128i = _mm_srli_epi16::<4>(bytes);
        lookup_low(self, low: __m128i, bytes: __m128i) -> __m128i =
            _mm_shuffle_epi8(low, self.and(bytes, self.splat(15)));
    }
}
