//! For targets with no vector back end.

use super::{Baseline, Kernel, Simd};

pub const BASELINE: Option<Absent> = None;

/// Runs `K` on the best back end that the processor has.
#[inline]
pub fn run_best<K: Kernel>(data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output {
    K::portable(data, text, from)
}

/// Runs `K` on every back end that the processor has.
pub fn run_each<K: Kernel>(
    data: &K::Data<'_>,
    text: &[u8],
    from: usize,
    report: &mut dyn FnMut(&'static str, K::Output),
) {
    report("portable", K::portable(data, text, from));
}

/// A back end of which there is no value, so that code for one compiles and never runs.
#[derive(Clone, Copy)]
pub enum Absent {}

macro_rules! absent {
    ($($method:ident($($argument:ty),*) -> $output:ty;)*) => {$(
        fn $method(self, $(_: $argument),*) -> $output {
            match self {}
        }
    )*};
}

impl Simd for Absent {
    type Vector = u8;
    const LANES: usize = 16;

    absent! {
        load(&[u8]) -> u8;
        store(u8, &mut [u8]) -> ();
        pack_pairs(u8) -> u8;
        splat(u8) -> u8;
        and(u8, u8) -> u8;
        or(u8, u8) -> u8;
        xor(u8, u8) -> u8;
        wrapping_sub(u8, u8) -> u8;
        min(u8, u8) -> u8;
        eq(u8, u8) -> u8;
        mask(u8) -> u64;
    }
}

impl Baseline for Absent {
    absent! {
        join(u64, u64) -> u8;
        lows(u8, u8) -> u8;
        highs(u8, u8) -> u8;
    }
}
