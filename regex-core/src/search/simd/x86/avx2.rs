//! AVX2, with the bit instructions of the same generation.

use core::arch::x86_64::*;

use super::super::{Kernel, Shuffle, Simd};

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub fn run<K: Kernel>(data: &K::Data, text: &[u8], from: usize) -> K::Output {
    K::vector(Avx2(()), data, text, from)
}

/// Proof of the features that [`run`] names.
#[derive(Clone, Copy)]
struct Avx2(());

impl Simd for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 32;

    binary!(and = _mm256_and_si256, or = _mm256_or_si256, xor = _mm256_xor_si256);
    binary!(wrapping_sub = _mm256_sub_epi8, min = _mm256_min_epu8, eq = _mm256_cmpeq_epi8);

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2; the slice has 32 bytes, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn mask(self, comparison: __m256i) -> u64 {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { _mm256_movemask_epi8(comparison) as u32 as u64 }
    }
}

impl Shuffle for Avx2 {
    /// A masked load takes the whole groups of four bytes, and the rest fills every other group.
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> __m256i {
        let length = bytes.len().min(32);
        let rest = match bytes.last_chunk() {
            Some(last) => u64::from(u32::from_le_bytes(*last)) >> (32 - 8 * (length % 4)),
            None => bytes.iter().rfold(0, |rest, &byte| rest << 8 | u64::from(byte)),
        };
        // SAFETY: `self` proves AVX2; the load touches only the groups that lie inside the slice.
        unsafe {
            let groups = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let inside = _mm256_cmpgt_epi32(_mm256_set1_epi32(length as i32 / 4), groups);
            let loaded = _mm256_maskload_epi32(bytes.as_ptr().cast(), inside);
            _mm256_blendv_epi8(_mm256_set1_epi32(rest as i32), loaded, inside)
        }
    }

    #[inline(always)]
    fn compress(self, bits: u64, keep: u64) -> Option<u64> {
        // SAFETY: `self` proves that the processor has BMI2.
        Some(unsafe { _pext_u64(bits, keep) })
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2; the array has sixteen bytes, and the load needs no alignment.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(entries.as_ptr().cast())) }
    }

    #[inline(always)]
    fn lookup(self, low: __m256i, high: __m256i, bytes: __m256i) -> __m256i {
        let nibble = self.splat(15);
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe {
            let upper = self.and(_mm256_srli_epi16::<4>(bytes), nibble);
            self.and(
                _mm256_shuffle_epi8(low, self.and(bytes, nibble)),
                _mm256_shuffle_epi8(high, upper),
            )
        }
    }
}
