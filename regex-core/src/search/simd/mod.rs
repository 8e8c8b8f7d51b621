//! A small vector abstraction, and the only `unsafe` in the project.
//!
//! A value of a back end's type proves that the processor has its instructions, which makes every
//! operation on it safe. The crates that offer this either fix the instruction set at compile time
//! or take longer to build than all of this one.

#![allow(unsafe_code)]

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod arch;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod arch;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2"),
)))]
#[path = "portable.rs"]
mod arch;
pub mod word;

#[cfg(test)]
pub use arch::run_each;
pub use arch::{BASELINE, run_best};

/// Operations on vectors of bytes. A comparison gives all ones or all zeros in each lane.
pub trait Simd: Copy {
    type Vector: Copy;
    const LANES: usize;

    /// The first `LANES` of `bytes`, which must have that many.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn wrapping_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn eq(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A bit for each lane of a comparison's result, the first lane lowest.
    fn mask(self, comparison: Self::Vector) -> u64;

    /// The lanes from `low` to `low + span`.
    #[inline(always)]
    fn within(self, bytes: Self::Vector, low: Self::Vector, span: Self::Vector) -> Self::Vector {
        let offset = self.wrapping_sub(bytes, low);
        self.eq(self.min(offset, span), offset)
    }

    /// A bit for each lane that is not zero.
    #[inline(always)]
    fn nonzero(self, bytes: Self::Vector) -> u64 {
        self.mask(self.eq(bytes, self.splat(0))) ^ ((1 << Self::LANES) - 1)
    }
}

/// The sixteen-lane back end that every processor of the target has, so that it can be inlined.
pub trait Baseline: Simd {
    /// Two little-endian words side by side.
    fn join(self, low: u64, high: u64) -> Self::Vector;
}

/// A back end that can look up each lane in a table of sixteen bytes.
pub trait Shuffle: Simd {
    /// Its twin with sixteen lanes, for short texts.
    type Narrow: Shuffle;

    fn narrow(self) -> Self::Narrow;
    fn table(self, entries: &[u8; 16]) -> Self::Vector;
    /// `low` at each lane's low four bits, and `high` at its high four.
    fn lookup(self, low: Self::Vector, high: Self::Vector, bytes: Self::Vector) -> Self::Vector;
}

/// An algorithm written once for all vector back ends, with its portable twin. `vector` must be
/// `#[inline(always)]`, so that it is compiled with the back end's instructions.
pub trait Kernel {
    type Data;
    type Output;

    fn vector<S: Shuffle>(simd: S, data: &Self::Data, text: &[u8], from: usize) -> Self::Output;
    fn portable(data: &Self::Data, text: &[u8], from: usize) -> Self::Output;
}
