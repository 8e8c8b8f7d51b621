//! AVX2, with the bit instructions of the same generation.

use core::arch::x86_64::*;

use super::super::{Baseline, Kernel, Shuffle, Simd};
use super::sse::SSE2;

#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub fn run<K: Kernel>(data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
    K::vector(Avx2(()), data, text, from)
}

/// Proof of the features that [`run`] names.
#[derive(Clone, Copy)]
struct Avx2(());

impl Simd for Avx2 {
    vector!(__m256i, 32, _mm256_loadu_si256, _mm256_storeu_si256);
    in_registers!(and = _mm256_and_si256, or = _mm256_or_si256, xor = _mm256_xor_si256);
    in_registers!(wrapping_sub = _mm256_sub_epi8, min = _mm256_min_epu8, eq = _mm256_cmpeq_epi8);
    in_registers! {
        splat(self, byte: u8) -> __m256i = _mm256_set1_epi8(byte as i8);
        mask(self, comparison: __m256i) -> u64 = _mm256_movemask_epi8(comparison) as u32 as u64;
        pack_pairs(self, vector: __m256i) -> __m256i =
            _mm256_slli_epi16::<4>(_mm256_maddubs_epi16(vector, _mm256_set1_epi16(0x4001)));
    }
}

impl Shuffle for Avx2 {
    /// AVX2's masked load would spare the branches, but emulators fault on the lanes it leaves out.
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> __m256i {
        const LANE_NUMBERS: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        let Some(last) = bytes.len().min(32).checked_sub(16) else {
            // SAFETY: `self` proves that the processor has AVX2.
            return unsafe { _mm256_zextsi128_si256(SSE2.load_short(bytes)) };
        };
        // The last sixteen bytes, moved down over those that the first sixteen have too.
        let sources =
            SSE2.wrapping_sub(SSE2.load(&LANE_NUMBERS), SSE2.splat((last as u8).wrapping_sub(16)));
        // SAFETY: `self` proves that the processor has AVX2, which includes SSSE3.
        unsafe {
            _mm256_set_m128i(_mm_shuffle_epi8(SSE2.load(&bytes[last..]), sources), SSE2.load(bytes))
        }
    }

    by_bmi2!(super::bmi2::is_fast());

    call_run!();
    in_registers! {
        table(self, entries: &[u8; 16]) -> __m256i = _mm256_broadcastsi128_si256(SSE2.load(entries));
        high_nibbles(self, bytes: __m256i) -> __m256i = _mm256_srli_epi16::<4>(bytes);
        lookup_low(self, low: __m256i, bytes: __m256i) -> __m256i =
            _mm256_shuffle_epi8(low, self.and(bytes, self.splat(15)));
    }
}
