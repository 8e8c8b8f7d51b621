//! Scanners: ways to find where a match might be without running an automaton.
//!
//! A scanner may report positions that lead to nothing, but never passes over one that matches.

mod columns;
mod far;
pub mod hashed;
mod members;
mod probes;
mod runs;
mod streaks;
#[cfg(test)]
mod tests;

use core::ops::Range;

use self::columns::{BUCKETS, BYTES, SETS};
use self::hashed::Hashed;
pub use self::members::{ClassScanner, lead};
use self::probes::Probes;
use self::runs::Runs;
pub use self::streaks::Streaks;
use self::streaks::{HitStreaks, Request};
use super::simd::{ALWAYS_VECTORS, run_best, run_each};

/// The positions in one [`Hits`].
const BLOCK: usize = 64;
/// The most bytes in a window that is probed.
pub const MAX_WINDOW: usize = 32;
pub const MAX_PROBES: usize = 4;
/// In [`Scanner::shifts`], marks the bytes that can end the window.
pub const ENDS_WINDOW: u8 = 0x80;

/// The positions `base + i` for each bit `i` of `bits`. Nothing lies between them, nor before them
/// from where the scan began. No bits means that there are no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hits {
    pub base: usize,
    pub bits: u64,
}

impl Hits {
    pub const NONE: Self = Self { base: 0, bits: 0 };

    const fn only(position: usize) -> Self {
        Self { base: position, bits: 1 }
    }
}

/// How a scanner reads its tables, and how many probes it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Each probe's byte, with the bits of the table's second byte set, equals its first byte.
    Bytes(u8),
    /// Each probe's byte is in a set: its two nibbles look up entries that share a bit.
    Sets(u8),
    /// Like sets, but all probes share a bit, each bit standing for some of the alternatives.
    Buckets(u8),
    /// The window is a run of bytes in the first set.
    ByteRun,
    /// A run of as many characters as the window is long, each beginning with a byte in that set.
    CharRun,
    /// The window's hash has its bit in a table: for more alternatives than buckets tell apart.
    Hashed,
}

pub type Scan = fn(&Scanner<'_>, &[u8], usize) -> Hits;
/// Finds the streaks of hits in a range of [windows](Scanner::windows).
pub type ScanAhead = fn(&Scanner<'_>, &[u8], Range<usize>, &mut Streaks);

/// A method's [`ScanAhead`], if it has a kernel for that.
macro_rules! ahead {
    () => {
        None
    };
    ($kernel:ty) => {{
        #[inline(never)]
        fn ahead(scanner: &Scanner<'_>, text: &[u8], range: Range<usize>, streaks: &mut Streaks) {
            run_best::<$kernel>(&Request::new(scanner, range.end, streaks), text, range.start)
        }
        Some(ahead)
    }};
}

/// Gives each method functions with no generics, which are then compiled once here rather than in
/// each build of each crate that has a pattern.
macro_rules! kernels {
    ($($method:pat => $kernel:ty $(, $ahead:ty)?;)*) => {
        impl Method {
            /// Evaluated in a constant, this leaves the other methods' code out of the program.
            pub const fn function(self) -> Scan {
                match self {
                    $($method => {
                        #[inline(never)]
                        fn scan(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
                            run_best::<$kernel>(scanner, text, from)
                        }
                        scan
                    })*
                }
            }

            /// The same for an iterator that scans ahead, if this method can.
            pub const fn ahead(self) -> Option<ScanAhead> {
                match self {
                    $($method => ahead!($($ahead)?),)*
                }
            }
        }

        /// For tests: one scan on each back end that the processor has.
        #[inline]
        pub fn scan_each(
            method: Method,
            scanner: &Scanner<'_>,
            text: &[u8],
            from: usize,
            report: &mut dyn FnMut(&'static str, Hits),
        ) {
            match method {
                $($method => run_each::<$kernel>(scanner, text, from, report),)*
            }
        }
    };
}

kernels! {
    Method::Bytes(1) => Probes<BYTES, 1>, HitStreaks<BYTES, 1>;
    Method::Bytes(2) => Probes<BYTES, 2>, HitStreaks<BYTES, 2>;
    Method::Bytes(_) => Probes<BYTES, 3>, HitStreaks<BYTES, 3>;
    Method::Sets(1) | Method::Buckets(1) => Probes<SETS, 1>, HitStreaks<SETS, 1>;
    Method::Sets(2) => Probes<SETS, 2>, HitStreaks<SETS, 2>;
    Method::Sets(3) => Probes<SETS, 3>, HitStreaks<SETS, 3>;
    Method::Sets(_) => Probes<SETS, 4>, HitStreaks<SETS, 4>;
    Method::Buckets(2) => Probes<BUCKETS, 2>, HitStreaks<BUCKETS, 2>;
    Method::Buckets(3) => Probes<BUCKETS, 3>, HitStreaks<BUCKETS, 3>;
    Method::Buckets(_) => Probes<BUCKETS, 4>, HitStreaks<BUCKETS, 4>;
    Method::ByteRun => Runs<false>;
    Method::CharRun => Runs<true>;
    Method::Hashed => Hashed;
}

/// What a window of bytes must look like wherever the pattern matches.
#[derive(Clone, Copy, Debug)]
pub struct Scanner<'a> {
    pub scan: Scan,
    pub window: u8,
    /// How much of the window must lie within the text. A probe beyond the end passes, which lets one
    /// look at the byte after `\bif\b`, or at the third of `if|else`.
    pub least: u8,
    pub probes: u8,
    /// Where in the window each probe looks, the rarest first.
    pub offsets: [u8; MAX_PROBES],
    /// For each probe, sixteen entries for the low nibble and sixteen for the high.
    pub tables: [[u8; 32]; MAX_PROBES],
    /// The byte that passes the first probe, if only one does.
    pub first_byte: Option<u8>,
    /// For the portable back end: how far the window can move, given the byte at its end. If it is
    /// empty, the window moves by one.
    pub shifts: &'a [u8],
    /// For [`Method::Hashed`]: a power of two of little-endian 32-bit words.
    pub hashes: &'a [u8],
    /// For the same: a bit for each length that a word has, the lowest for one byte.
    pub lengths: u8,
}

/// `table` if this build may have to do without vectors. Otherwise nothing, which spares its bytes.
pub const fn shifts(table: &[u8]) -> &[u8] {
    if ALWAYS_VECTORS { &[] } else { table }
}

impl Scanner<'_> {
    /// The first hits from `from` on.
    #[inline(always)]
    pub fn find(&self, text: &[u8], from: usize) -> Hits {
        (self.scan)(self, text, from)
    }

    /// How many windows lie within `text`.
    #[inline(always)]
    pub fn windows(&self, text: &[u8]) -> usize {
        (text.len() + 1).saturating_sub(self.window.into())
    }

    /// For [`Method::Bytes`] with `N` probes: whether they ignore no bits.
    #[inline(always)]
    fn is_exact<const N: usize>(&self) -> bool {
        self.tables[..N].iter().fold(0, |ignored, table| ignored | table[1]) == 0
    }

    #[inline(always)]
    fn lookup(&self, probe: usize, byte: u8) -> u8 {
        self.tables[probe][byte as usize & 15] & self.tables[probe][16 + (byte as usize >> 4)]
    }

    #[inline(always)]
    fn nibble_tables(&self, probe: usize) -> &[[u8; 16]] {
        self.tables[probe].as_chunks().0
    }
}
