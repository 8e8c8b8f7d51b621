//! Scanners: ways to find where a match might be without running an automaton.
//!
//! A scanner may report positions that lead to nothing, but never passes over one that matches.

mod columns;
mod far;
pub mod hashed;
mod members;
mod probes;
mod runs;
#[cfg(test)]
mod streak_tests;
mod streaks;
#[cfg(test)]
mod tests;

use core::ops::Range;

use self::columns::{BUCKETS, BYTES, EXACT, SETS};
use self::far::{FAR, Stint};
use self::hashed::Hashed;
pub use self::members::{ClassScanner, lead};
use self::probes::Probes;
use self::runs::{RunStreaks, Runs};
pub use self::streaks::Streaks;
use self::streaks::{HitStreaks, Request};
use super::cost;
use super::simd::{ALWAYS_VECTORS, BASELINE, run_best, run_each};

/// The positions in one [`Hits`].
const BLOCK: usize = 64;
/// The most bytes in a window that is probed.
pub const MAX_WINDOW: usize = 32;
/// The most bytes that any scanner needs from a position on, since a run's window is of characters.
pub const LONGEST_HIT: usize = 4 * MAX_WINDOW;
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

impl Method {
    #[inline(always)]
    pub const fn is_run(self) -> bool {
        matches!(self, Self::ByteRun | Self::CharRun)
    }
}

pub type Scan = fn(&Scanner<'_>, &[u8], usize) -> Hits;
/// Finds the streaks of hits in a range of [windows](Scanner::windows).
pub type ScanAhead = fn(&Scanner<'_>, &[u8], Range<usize>, &mut Streaks);

/// Calls `$run` with the kernel for a method, and for probes, for the length of the text too.
macro_rules! scan {
    ($run:ident($scanner:ident, $text:ident, $from:ident $(, $report:ident)?), [$kernel:ty $(, $streaks:ty)?]) => {
        $run::<$kernel>($scanner, $text, $from $(, $report)?)
    };
    ($run:ident($scanner:ident, $text:ident, $from:ident $(, $report:ident)?), ($test:ident, $count:literal)) => {
        if const { BASELINE.is_none() } || $text.len() < $from + FAR {
            $run::<Probes<$test, $count>>($scanner, $text, $from $(, $report)?)
        } else if const { $test == BYTES } && $scanner.is_exact::<$count>() {
            $run::<Stint<EXACT, $count>>($scanner, $text, $from $(, $report)?)
        } else {
            $run::<Stint<$test, $count>>($scanner, $text, $from $(, $report)?)
        }
    };
}

/// A method's [`ScanAhead`], which all but hashes have.
macro_rules! ahead {
    ([$kernel:ty]) => {
        None
    };
    (($test:ident, $count:literal)) => {
        ahead!([Probes<$test, $count>, HitStreaks<$test, $count>])
    };
    ([$kernel:ty, $streaks:ty]) => {{
        #[inline(never)]
        fn ahead(scanner: &Scanner<'_>, text: &[u8], range: Range<usize>, streaks: &mut Streaks) {
            run_best::<$streaks>(&Request::new(scanner, range.end, streaks), text, range.start)
        }
        Some(ahead)
    }};
}

/// Gives each method functions with no generics, which are then compiled once here rather than in
/// each build of each crate that has a pattern.
macro_rules! kernels {
    ($($method:pat => $kernel:tt,)*) => {
        impl Method {
            /// Evaluated in a constant, this leaves the other methods' code out of the program.
            pub const fn function(self) -> Scan {
                match self {
                    $($method => {
                        #[inline(never)]
                        fn scan(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
                            scan!(run_best(scanner, text, from), $kernel)
                        }
                        scan
                    })*
                }
            }

            /// The same for an iterator that scans ahead, if this method can.
            pub const fn ahead(self) -> Option<ScanAhead> {
                match self {
                    $($method => ahead!($kernel),)*
                }
            }
        }

        /// For tests: one scan on each back end that the processor has.
        #[inline]
        pub fn scan_each(
            scanner: &Scanner<'_>,
            text: &[u8],
            from: usize,
            report: &mut dyn FnMut(&'static str, Hits),
        ) {
            let report: &mut dyn FnMut(_, _) =
                &mut |name, hits| report(name, scanner.or_overhanging(hits, text, from));
            match scanner.method {
                $($method => scan!(run_each(scanner, text, from, report), $kernel),)*
            }
        }
    };
}

// Probes have a test and a count; the others a kernel, and perhaps one that scans ahead.
kernels! {
    Method::Bytes(1) => (BYTES, 1),
    Method::Bytes(2) => (BYTES, 2),
    Method::Bytes(_) => (BYTES, 3),
    Method::Sets(1) | Method::Buckets(1) => (SETS, 1),
    Method::Sets(2) => (SETS, 2),
    Method::Sets(3) => (SETS, 3),
    Method::Sets(_) => (SETS, 4),
    Method::Buckets(2) => (BUCKETS, 2),
    Method::Buckets(3) => (BUCKETS, 3),
    Method::Buckets(_) => (BUCKETS, 4),
    Method::ByteRun => [Runs<false>, RunStreaks<false>],
    Method::CharRun => [Runs<true>, RunStreaks<true>],
    Method::Hashed => [Hashed],
}

/// What a window of bytes must look like wherever the pattern matches.
#[derive(Clone, Copy, Debug)]
pub struct Scanner<'a> {
    pub method: Method,
    /// The [function](Method::function) of that.
    pub scan: Scan,
    pub window: u8,
    /// How much of the window must lie within the text. A probe beyond the end passes, which lets one
    /// look at the byte after `\bif\b`, or at the third of `if|else`.
    pub least: u8,
    pub probes: u8,
    /// What a byte with no hit should cost, in [parts](crate::cost::RATE_PARTS) of a cycle.
    pub rate: u8,
    /// Where in the window each probe looks, the rarest first.
    pub offsets: [u8; MAX_PROBES],
    /// For each probe, sixteen entries for the low nibble and sixteen for the high.
    pub tables: [u8; 32 * MAX_PROBES],
    /// The byte that passes the first probe, if only one does.
    pub first_byte: Option<u8>,
    /// For four probes of buckets: their low nibbles alone pass little more than they do.
    pub low_nibbles: bool,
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
        self.or_overhanging((self.scan)(self, text, from), text, from)
    }

    /// The `hits` of the windows within the text, or if there are none, of those that its end cuts. The
    /// kernels leave that out, since they would have to save registers for it.
    #[inline(always)]
    fn or_overhanging(&self, hits: Hits, text: &[u8], from: usize) -> Hits {
        if hits.bits != 0 || self.least == self.window {
            hits
        } else {
            self.overhanging(text, from)
        }
    }

    /// Whether it should take clearly longer than `other` on a text with no hit.
    #[inline(always)]
    pub fn is_slower_than(&self, other: &Self) -> bool {
        const LOOKUP: u8 = (cost::LOOKUP_BYTE * cost::RATE_PARTS) as u8;
        self.rate.saturating_sub(other.rate) > LOOKUP.max(other.rate / 2)
    }

    /// How many windows lie within `text`.
    #[inline(always)]
    pub fn windows(&self, text: &[u8]) -> usize {
        (text.len() + 1).saturating_sub(self.window.into())
    }

    /// For [`Method::Bytes`] with `N` probes: whether they ignore no bits.
    #[inline(always)]
    fn is_exact<const N: usize>(&self) -> bool {
        (0..N).fold(0, |ignored, probe| ignored | self.table(probe)[1]) == 0
    }

    #[inline(always)]
    fn table(&self, probe: usize) -> &[u8; 32] {
        &self.tables.as_chunks().0[probe]
    }

    #[inline(always)]
    fn lookup(&self, probe: usize, byte: u8) -> u8 {
        self.table(probe)[byte as usize & 15] & self.table(probe)[16 + (byte as usize >> 4)]
    }

    #[inline(always)]
    fn nibble_tables(&self, probe: usize) -> &[[u8; 16]] {
        self.table(probe).as_chunks().0
    }
}
