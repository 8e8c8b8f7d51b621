//! A small vector abstraction, and the only `unsafe` in the project.
//!
//! A value of a back end's type proves that the processor has its instructions, which makes every
//! operation on it safe. The crates that offer this either fix the instruction set at compile time
//! or take longer to build than all of this one.

#![allow(unsafe_code)]
#![allow(unused_macros, reason = "a target with no vectors has no use for them")]

/// Defines a back end's methods that touch no memory, each as an expression of intrinsics.
macro_rules! in_registers {
    ($($method:ident($self:ident $(, $name:ident: $type:ty)*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $method($self $(, $name: $type)*) -> $output {
            // SAFETY: `self` proves that the processor has the instructions.
            unsafe { $body }
        }
    )*};
    ($($method:ident = $intrinsic:ident),*) => {
        in_registers! {
            $($method(self, a: Self::Vector, b: Self::Vector) -> Self::Vector = $intrinsic(a, b);)*
        }
    };
}

/// Defines a back end's vector, and how it is read from memory and written there.
macro_rules! vector {
    ($vector:ty, $lanes:literal, $load:ident, $store:ident) => {
        type Vector = $vector;
        const LANES: usize = $lanes;

        #[inline(always)]
        fn load(self, bytes: &[u8]) -> $vector {
            // SAFETY: `self` proves the instruction, which needs no alignment, and the slice has every lane.
            unsafe { $load(bytes[..$lanes].as_ptr().cast()) }
        }

        #[inline(always)]
        fn store(self, vector: $vector, bytes: &mut [u8]) {
            // SAFETY: as above.
            unsafe { $store(bytes[..$lanes].as_mut_ptr().cast(), vector) }
        }
    };
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod arch;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86/mod.rs"]
mod arch;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2"),
)))]
#[path = "portable.rs"]
mod arch;
#[cfg(test)]
pub(crate) mod guarded;
pub mod word;

pub use arch::{BASELINE, run_best, run_each};

/// Whether every processor that is likely to run this build gets a vector back end.
pub const ALWAYS_VECTORS: bool = BASELINE.is_some()
    && cfg!(any(feature = "std", target_feature = "ssse3", target_feature = "neon"));

/// A mask of the first `count` lanes, or of all 64.
#[inline(always)]
pub const fn first_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

/// Operations on vectors of bytes. A comparison gives all ones or all zeros in each lane.
pub trait Simd: Copy {
    type Vector: Copy;
    const LANES: usize;

    /// The first `LANES` of `bytes`, which must have that many.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// Overwrites the first `LANES` of `bytes` likewise.
    fn store(self, vector: Self::Vector, bytes: &mut [u8]);
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn wrapping_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn eq(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each pair of lanes, which must be under 64, as the little-endian number `16 * (first + 64 * second)`.
    fn pack_pairs(self, vector: Self::Vector) -> Self::Vector;
    /// A bit for each lane of a comparison's result, the first lane lowest.
    fn mask(self, comparison: Self::Vector) -> u64;

    /// The lanes from `low` to `low + span`.
    #[inline(always)]
    fn within(self, bytes: Self::Vector, low: Self::Vector, span: Self::Vector) -> Self::Vector {
        let offset = self.wrapping_sub(bytes, low);
        self.eq(self.min(offset, span), offset)
    }

    /// A bit for each lane that continues a character in UTF-8.
    #[inline(always)]
    fn continuations(self, bytes: Self::Vector) -> u64 {
        self.mask(self.within(bytes, self.splat(0x80), self.splat(0x3F)))
    }

    /// A bit for each lane that is not zero.
    #[inline(always)]
    fn nonzero(self, bytes: Self::Vector) -> u64 {
        self.mask(self.eq(bytes, self.splat(0))) ^ first_bits(Self::LANES)
    }
}

/// The sixteen-lane back end that every processor of the target has, so that it can be inlined.
pub trait Baseline: Simd {
    /// Two little-endian words side by side.
    fn join(self, low: u64, high: u64) -> Self::Vector;
    /// The low halves of `a` and `b` side by side, and their high halves.
    fn lows(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn highs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Fewer than sixteen `bytes`. The lanes past their end hold anything.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> Self::Vector {
        let (low, high) = short_words(bytes);
        self.join(low, high)
    }
}

/// Fewer than sixteen `bytes` as two little-endian words. Past their end, the first has zeros and the
/// second anything. The loads overlap, so that none is a byte at a time.
#[inline(always)]
pub fn short_words(bytes: &[u8]) -> (u64, u64) {
    let length = bytes.len();
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        return (
            u64::from_le_bytes(*first),
            u64::from_le_bytes(*last).rotate_left(8 * length as u32),
        );
    }
    let four = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
    let one = |at: usize| u64::from(bytes[at]) << (8 * at);
    let low = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(first), Some(last)) => four(first) | four(last) << (8 * (length - 4)),
        _ if length == 0 => 0,
        _ => one(0) | one(length / 2) | one(length - 1),
    };
    (low, 0)
}

/// A back end that can look up each lane in a table of sixteen bytes.
pub trait Shuffle: Simd {
    /// Few processors in use have nothing better, so small code matters more here than speed.
    const RARE: bool = false;

    /// Runs `K` on this back end, in a function of its own.
    fn call<K: Kernel>(self, data: &K::Data<'_>, text: &[u8], from: usize) -> K::Output;
    /// As many of `bytes` as fit. The lanes past their end hold anything.
    fn load_partial(self, bytes: &[u8]) -> Self::Vector;
    fn table(self, entries: &[u8; 16]) -> Self::Vector;
    /// `low` at each lane's low four bits.
    fn lookup_low(self, low: Self::Vector, bytes: Self::Vector) -> Self::Vector;
    /// Moves each lane's high four bits into its low four. What is left above them is anything.
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector;

    /// The bits that `low` has at each lane's low four bits, and `high` at its high four.
    #[inline(always)]
    fn lookup(self, low: Self::Vector, high: Self::Vector, bytes: Self::Vector) -> Self::Vector {
        self.and(self.lookup_low(low, bytes), self.lookup_low(high, self.high_nibbles(bytes)))
    }

    /// The `bits` at the places in `keep`, moved together, if there is an instruction for that.
    #[inline(always)]
    fn compress(self, _bits: u64, _keep: u64) -> Option<u64> {
        None
    }

    /// Undoes [`compress`](Self::compress).
    #[inline(always)]
    fn expand(self, _bits: u64, _keep: u64) -> Option<u64> {
        None
    }
}

/// An algorithm written once for all vector back ends, with its portable twin. `vector` must be
/// `#[inline(always)]`, so that it is compiled with the back end's instructions.
pub trait Kernel {
    type Data<'a>;
    type Output;

    /// There is a copy for each pattern, so it does without the [rare](Shuffle::RARE) back ends.
    const PER_PATTERN: bool = false;

    fn vector<S: Shuffle>(simd: S, data: &Self::Data<'_>, text: &[u8], from: usize)
    -> Self::Output;
    fn portable(data: &Self::Data<'_>, text: &[u8], from: usize) -> Self::Output;
}
