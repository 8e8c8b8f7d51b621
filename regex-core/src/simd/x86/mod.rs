//! Chooses among the x86-64 back ends: which of them a build has, and which of those a processor runs.
//!
//! Each kernel is compiled once for each back end, which is most of the time that this crate takes to
//! build. So only an optimised build has them all.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::Kernel;

/// Defines the methods of `Shuffle` that move bits, for processors on which that `$is_fast`.
macro_rules! by_bmi2 {
    ($is_fast:expr) => {
        in_registers! {
            compress(self, bits: u64, keep: u64) -> Option<u64> =
                if $is_fast { Some(_pext_u64(bits, keep)) } else { None };
            expand(self, bits: u64, keep: u64) -> Option<u64> =
                if $is_fast { Some(_pdep_u64(bits, keep)) } else { None };
        }
    };
}

/// Defines `Shuffle::call` by the back end's `run`.
macro_rules! call_run {
    () => {
        #[inline(always)]
        fn call<K: Kernel>(self, data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
            // SAFETY: `self` proves that the processor has the features that `run` names.
            unsafe { run::<K>(data, text, from) }
        }
    };
}

mod avx2;
mod avx512;
mod bmi2;
mod sse;

pub use sse::BASELINE;

/// Each level has all that those below it have.
const PORTABLE: u8 = 1;
const SSSE3: u8 = 2;
const AVX2: u8 = 3;
const AVX512: u8 = 4;

/// The highest level that the build may use. Without `std` that is what the target's features promise.
/// The benchmarks lower it with `--cfg static_regex_vectors="avx2"`.
const HIGHEST: u8 = match () {
    () if !(DETECTS || cfg!(target_feature = "ssse3")) => PORTABLE,
    () if !(DETECTS || cfg!(target_feature = "avx2")) => SSSE3,
    () if cfg!(static_regex_vectors = "ssse3") => SSSE3,
    () if cfg!(static_regex_vectors = "avx2") => AVX2,
    () => AVX512,
};
const DETECTS: bool = cfg!(any(test, feature = "std"));

/// Whether searches have code for `level`.
const fn is_compiled(level: u8) -> bool {
    match (cfg!(unoptimized), cfg!(debug_assertions)) {
        (false, _) => level <= HIGHEST,
        // A debug build has the one level that most processors do.
        (true, true) => level == if HIGHEST < AVX2 { HIGHEST } else { AVX2 },
        // Cargo builds the macro's copy so for a release build. That copy plans, and never scans.
        (true, false) => false,
    }
}

/// The processor's level, or zero until it is first needed.
static LEVEL: AtomicU8 = AtomicU8::new(0);

/// Without `std` there is no detection, and only what the build enables is used.
macro_rules! detected {
    ($($feature:tt),*) => {{
        #[cfg(any(test, feature = "std"))]
        let detected = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(any(test, feature = "std")))]
        let detected = cfg!(all($(target_feature = $feature),*));
        detected
    }};
}

#[inline]
fn detect() -> u8 {
    let levels = [
        detected!("ssse3"),
        detected!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt"),
        detected!("avx512f", "avx512bw", "avx512vbmi2"),
    ];
    HIGHEST.min(PORTABLE + levels.iter().take_while(|&&has| has).count() as u8)
}

/// Runs `K` on the best back end that the processor has.
#[inline]
pub fn run_best<K: Kernel>(data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
    let level = if cfg!(feature = "std") { LEVEL.load(Relaxed) } else { detect() };
    // SAFETY: each function is compiled for its level, which has been detected.
    unsafe {
        if const { is_compiled(AVX512) } && level >= AVX512 {
            avx512::run::<K>(data, text, from)
        } else if const { is_compiled(AVX2) } && level >= AVX2 {
            avx2::run::<K>(data, text, from)
        } else {
            run_below_avx2::<K>(data, text, from, level)
        }
    }
}

/// # Safety
///
/// The processor must have `level`.
#[inline(never)]
unsafe fn run_below_avx2<K: Kernel>(
    data: &K::Data<'_>,
    text: &[u8],
    from: usize,
    level: u8,
) -> K::Output {
    match level {
        0 => {
            LEVEL.store(detect(), Relaxed);
            run_best::<K>(data, text, from)
        }
        // SAFETY: the caller vouches for the level.
        SSSE3.. if const { is_compiled(SSSE3) && !K::PER_PATTERN } => unsafe {
            sse::run::<K>(data, text, from)
        },
        _ => K::portable(data, text, from),
    }
}

/// Runs `K` on every back end that the processor has.
pub fn run_each<K: Kernel>(
    data: &K::Data<'_>,
    text: &[u8],
    from: usize,
    report: &mut dyn FnMut(&'static str, K::Output),
) {
    for (level, name) in (PORTABLE..=detect()).zip(["portable", "SSSE3", "AVX2", "AVX-512"]) {
        // SAFETY: the level is at most the detected one.
        let output = unsafe {
            match level {
                AVX512 => avx512::run::<K>(data, text, from),
                AVX2 => avx2::run::<K>(data, text, from),
                SSSE3 if const { !K::PER_PATTERN } => sse::run::<K>(data, text, from),
                _ => K::portable(data, text, from),
            }
        };
        report(name, output);
    }
}
