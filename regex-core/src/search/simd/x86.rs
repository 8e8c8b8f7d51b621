//! SSE2, which every x86-64 processor has, and SSSE3 and AVX2, which are chosen at run time.

use core::arch::x86_64::*;

use super::{Baseline, Kernel, Shuffle, Simd};

pub const BASELINE: Option<Sse<false>> = Some(Sse(()));

/// Without `std` there is no detection, and only what the build enables is used.
macro_rules! detected {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let detected = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let detected = cfg!(all($(target_feature = $feature),*));
        detected
    }};
}

/// Runs `K` on the best back end that the processor has.
#[inline]
pub fn run_best<K: Kernel>(data: &K::Data, text: &[u8], from: usize) -> K::Output {
    if has_avx2() {
        // SAFETY: the processor has what the function is compiled for.
        unsafe { run_avx2::<K>(data, text, from) }
    } else if detected!("ssse3") {
        // SAFETY: as above.
        unsafe { run_ssse3::<K>(data, text, from) }
    } else {
        K::portable(data, text, from)
    }
}

/// Runs `K` on every back end that the processor has.
#[cfg(test)]
pub fn run_each<K: Kernel>(
    data: &K::Data,
    text: &[u8],
    from: usize,
    mut report: impl FnMut(&str, K::Output),
) {
    if has_avx2() {
        // SAFETY: the processor has what the function is compiled for.
        report("AVX2", unsafe { run_avx2::<K>(data, text, from) });
    }
    if detected!("ssse3") {
        // SAFETY: as above.
        report("SSSE3", unsafe { run_ssse3::<K>(data, text, from) });
    }
    report("portable", K::portable(data, text, from));
}

#[inline(always)]
fn has_avx2() -> bool {
    detected!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt")
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn run_avx2<K: Kernel>(data: &K::Data, text: &[u8], from: usize) -> K::Output {
    K::vector(Avx2(()), data, text, from)
}

#[target_feature(enable = "ssse3")]
fn run_ssse3<K: Kernel>(data: &K::Data, text: &[u8], from: usize) -> K::Output {
    K::vector(Sse::<true>(()), data, text, from)
}

/// Defines the two-operand methods of [`Simd`] as intrinsics.
macro_rules! binary {
    ($($method:ident = $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves that the processor has the instruction.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}

/// Proof of SSE2 and, if `SSSE3`, of that too.
#[derive(Clone, Copy)]
pub struct Sse<const SSSE3: bool>(());

impl<const SSSE3: bool> Simd for Sse<SSSE3> {
    type Vector = __m128i;
    const LANES: usize = 16;

    binary!(and = _mm_and_si128, or = _mm_or_si128, wrapping_sub = _mm_sub_epi8);
    binary!(min = _mm_min_epu8, eq = _mm_cmpeq_epi8);

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m128i {
        // SAFETY: the slice has sixteen bytes, and the load needs no alignment.
        unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn mask(self, comparison: __m128i) -> u64 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(comparison) as u32 as u64 }
    }
}

impl Baseline for Sse<false> {
    #[inline(always)]
    fn join(self, low: u64, high: u64) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_set_epi64x(high as i64, low as i64) }
    }
}

impl Shuffle for Sse<true> {
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m128i {
        self.load(entries)
    }

    #[inline(always)]
    fn lookup(self, low: __m128i, high: __m128i, bytes: __m128i) -> __m128i {
        let nibble = self.splat(15);
        // SAFETY: `self` proves that the processor has SSSE3.
        unsafe {
            let upper = self.and(_mm_srli_epi16::<4>(bytes), nibble);
            self.and(_mm_shuffle_epi8(low, self.and(bytes, nibble)), _mm_shuffle_epi8(high, upper))
        }
    }
}

/// Proof of AVX2, which includes SSSE3.
#[derive(Clone, Copy)]
struct Avx2(());

impl Simd for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 32;

    binary!(and = _mm256_and_si256, or = _mm256_or_si256, wrapping_sub = _mm256_sub_epi8);
    binary!(min = _mm256_min_epu8, eq = _mm256_cmpeq_epi8);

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
    type Narrow = Sse<true>;

    #[inline(always)]
    fn narrow(self) -> Sse<true> {
        Sse(())
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { _mm256_broadcastsi128_si256(self.narrow().load(entries)) }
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
