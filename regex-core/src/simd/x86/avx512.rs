//! AVX-512. Its masked load reads a short text of any length with no branch.
//!
//! VBMI2 is not used, but marks the processors that keep their clock speed with these vectors.

use core::arch::x86_64::*;

use super::super::{Kernel, Shuffle, Simd};
use super::sse::SSE2;

#[inline(never)]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
pub fn run<K: Kernel>(data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
    K::vector(Avx512(()), data, text, from)
}

/// Proof of the features that [`run`] names.
#[derive(Clone, Copy)]
struct Avx512(());

impl Simd for Avx512 {
    vector!(__m512i, 64, _mm512_loadu_si512, _mm512_storeu_si512);
    in_registers!(and = _mm512_and_si512, or = _mm512_or_si512, xor = _mm512_xor_si512);
    in_registers!(wrapping_sub = _mm512_sub_epi8, min = _mm512_min_epu8);
    in_registers! {
        splat(self, byte: u8) -> __m512i = _mm512_set1_epi8(byte as i8);
        // The optimiser keeps the result in a mask register.
        eq(self, a: __m512i, b: __m512i) -> __m512i = _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b));
        mask(self, comparison: __m512i) -> u64 = _mm512_movepi8_mask(comparison);
        pack_pairs(self, vector: __m512i) -> __m512i =
            _mm512_slli_epi16::<4>(_mm512_maddubs_epi16(vector, _mm512_set1_epi16(0x4001)));
    }
}

impl Shuffle for Avx512 {
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512 and BMI2; the load touches only the bytes of the slice.
        unsafe {
            let inside = _bzhi_u64(u64::MAX, bytes.len().min(64) as u32);
            _mm512_maskz_loadu_epi8(inside, bytes.as_ptr().cast())
        }
    }

    by_bmi2!(true);

    call_run!();
    in_registers! {
        table(self, entries: &[u8; 16]) -> __m512i = _mm512_broadcast_i32x4(SSE2.load(entries));
        high_nibbles(self, bytes: __m512i) -> __m512i = _mm512_srli_epi16::<4>(bytes);
        lookup_low(self, low: __m512i, bytes: __m512i) -> __m512i =
            _mm512_shuffle_epi8(low, self.and(bytes, self.splat(15)));
    }
}
