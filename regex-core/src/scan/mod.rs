//! Scanners: ways to find where a match might be without running an automaton.
//!
//! A scanner may report positions that lead to nothing, but never passes over one that matches.

pub mod hashed;
mod probes;
mod runs;
#[cfg(test)]
mod tests;

use self::hashed::Hashed;
use self::probes::{BUCKETS, BYTES, Probes, SETS};
use self::runs::Runs;
use super::simd::{ALWAYS_VECTORS, run_best, run_each};

/// The positions in one [`Hits`].
const BLOCK: usize = 64;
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

/// Gives each method a function with no generics, which is then compiled once here rather than in
/// each build of each crate that has a pattern.
macro_rules! kernels {
    ($($method:pat => $name:ident: $kernel:ty,)*) => {
        $(#[inline(never)]
        fn $name(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
            run_best::<$kernel>(scanner, text, from)
        })*

        impl Method {
            /// Evaluated in a constant, this leaves the other methods' code out of the program.
            pub const fn function(self) -> Scan {
                match self {
                    $($method => $name,)*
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
    Method::Bytes(1) => one_byte: Probes<BYTES, 1>,
    Method::Bytes(2) => two_bytes: Probes<BYTES, 2>,
    Method::Bytes(_) => three_bytes: Probes<BYTES, 3>,
    Method::Sets(1) | Method::Buckets(1) => one_set: Probes<SETS, 1>,
    Method::Sets(2) => two_sets: Probes<SETS, 2>,
    Method::Sets(3) => three_sets: Probes<SETS, 3>,
    Method::Sets(_) => four_sets: Probes<SETS, 4>,
    Method::Buckets(2) => two_buckets: Probes<BUCKETS, 2>,
    Method::Buckets(3) => three_buckets: Probes<BUCKETS, 3>,
    Method::Buckets(_) => four_buckets: Probes<BUCKETS, 4>,
    Method::ByteRun => byte_run: Runs<false>,
    Method::CharRun => char_run: Runs<true>,
    Method::Hashed => hashes: Hashed,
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
    /// The first probe as [`Method::Bytes`] would make it, if that passes no more bytes.
    pub first_byte: Option<[u8; 2]>,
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

    #[inline(always)]
    fn lookup(&self, probe: usize, byte: u8) -> u8 {
        self.tables[probe][byte as usize & 15] & self.tables[probe][16 + (byte as usize >> 4)]
    }

    #[inline(always)]
    fn nibble_tables(&self, probe: usize) -> &[[u8; 16]] {
        self.tables[probe].as_chunks().0
    }
}
