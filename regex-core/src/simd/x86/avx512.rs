//! AVX-512. Its masked load reads a short text of any length with no branch.
//!
//! VBMI2 is not used, but marks the processors that keep their clock speed with these vectors.

use core::arch::x86_64::*;

use super::super::{Kernel, Shuffle, Simd};

#[inline(never)]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
pub fn run<K: Kernel>(data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
    K::vector(Avx512(()), data, text, from)
}

/// Proof of the features that [`run`] names.
#[derive(Clone, Copy)]
struct Avx512(());

impl Simd for Avx512 {
    type Vector = __m512i;
    const LANES: usize = 64;

    binary!(and = _mm512_and_si512, or = _mm512_or_si512, xor = _mm512_xor_si512);
    binary!(wrapping_sub = _mm512_sub_epi8, min = _mm512_min_epu8);

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512; the slice has 64 bytes, and the load needs no alignment.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, vector: __m512i, bytes: &mut [u8]) {
        // SAFETY: `self` proves AVX-512; the slice has 64 bytes, and the store needs no alignment.
        unsafe { _mm512_storeu_si512(bytes[..64].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn pack_pairs(self, vector: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_slli_epi16::<4>(_mm512_maddubs_epi16(vector, _mm512_set1_epi16(0x4001))) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves that the processor has AVX-512.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    /// The optimiser keeps the result in a mask register.
    #[inline(always)]
    fn eq(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has AVX-512.
        unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
    }

    #[inline(always)]
    fn mask(self, comparison: __m512i) -> u64 {
        // SAFETY: `self` proves that the processor has AVX-512.
        unsafe { _mm512_movepi8_mask(comparison) }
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

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m512i {
        // SAFETY: `self` proves AVX-512; the array has sixteen bytes, and the load needs no alignment.
        unsafe { _mm512_broadcast_i32x4(_mm_loadu_si128(entries.as_ptr().cast())) }
    }

    #[inline(always)]
    fn lookup(self, low: __m512i, high: __m512i, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has AVX-512.
        unsafe {
            self.and(
                self.lookup_low(low, bytes),
                self.lookup_low(high, _mm512_srli_epi16::<4>(bytes)),
            )
        }
    }

    #[inline(always)]
    fn lookup_low(self, low: __m512i, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has AVX-512.
        unsafe { _mm512_shuffle_epi8(low, self.and(bytes, self.splat(15))) }
    }
}
