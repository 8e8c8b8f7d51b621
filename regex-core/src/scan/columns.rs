//! A scanner's probes as vector code. A probe's *column* is its byte of every window of the text, so
//! one load of it serves as many windows as a vector has lanes.

use super::{BLOCK, Scanner};
use crate::simd::{Shuffle, first_bits};

/// How a probe tests its byte: as the [`Method`](super::Method) of that name does.
pub const BYTES: u8 = 0;
pub const SETS: u8 = 1;
pub const BUCKETS: u8 = 2;
/// Like [`BYTES`] for probes that ignore no bits, which halves the instructions.
pub const EXACT: u8 = 3;

/// One probe's test. Closures would not be compiled with the back end's instructions, hence the
/// plain loops over these.
#[derive(Clone, Copy)]
pub struct Probe<S: Shuffle, const TEST: u8>(S, [S::Vector; 2]);

impl<S: Shuffle, const TEST: u8> Probe<S, TEST> {
    const COMPARES: bool = TEST == BYTES || TEST == EXACT;

    #[inline(always)]
    pub fn new(simd: S, scanner: &Scanner<'_>, probe: usize) -> Self {
        let (bytes, nibbles) = (&scanner.tables[probe], scanner.nibble_tables(probe));
        match Self::COMPARES {
            true => Self(simd, [simd.splat(bytes[0]), simd.splat(bytes[1])]),
            false => Self(simd, [simd.table(&nibbles[0]), simd.table(&nibbles[1])]),
        }
    }

    /// Not zero in each lane of `bytes` that passes.
    #[inline(always)]
    pub fn test(self, bytes: S::Vector) -> S::Vector {
        let Self(simd, [first, second]) = self;
        match TEST {
            EXACT => simd.eq(bytes, first),
            BYTES => simd.eq(simd.or(bytes, second), first),
            _ => simd.lookup(first, second, bytes),
        }
    }

    /// A bit for each lane that has passed.
    #[inline(always)]
    pub fn bits(self, tested: S::Vector) -> u64 {
        if Self::COMPARES { self.0.mask(tested) } else { self.0.nonzero(tested) }
    }
}

/// The first `N` probes of a scanner, on one text.
#[derive(Clone, Copy)]
pub struct Columns<'t, S: Shuffle, const TEST: u8, const N: usize> {
    simd: S,
    probes: [Probe<S, TEST>; N],
    columns: [&'t [u8]; N],
}

impl<'t, S: Shuffle> Columns<'t, S, EXACT, 1> {
    /// The first column of `all`, compared with `byte` instead.
    #[inline(always)]
    pub fn of_byte<const TEST: u8, const N: usize>(
        all: &Columns<'t, S, TEST, N>,
        byte: u8,
    ) -> Self {
        let simd = all.simd;
        Self { simd, probes: [Probe(simd, [simd.splat(byte); 2])], columns: [all.columns[0]] }
    }
}

impl<'t, S: Shuffle, const TEST: u8, const N: usize> Columns<'t, S, TEST, N> {
    /// `None` only if `text` has no window.
    #[inline(always)]
    pub fn new(simd: S, scanner: &Scanner<'_>, text: &'t [u8]) -> Option<Self> {
        let windows = scanner.windows(text);
        let (mut probes, mut columns) = ([Probe::new(simd, scanner, 0); N], [text; N]);
        for probe in 0..N {
            let offset = scanner.offsets[probe] as usize;
            probes[probe] = Probe::new(simd, scanner, probe);
            columns[probe] = text.get(offset..offset + windows)?;
        }
        Some(Self { simd, probes, columns })
    }

    /// The first `K` of its probes, or if that is one, the one at `lone`.
    #[inline(always)]
    pub fn some<const K: usize>(&self, lone: usize) -> Columns<'t, S, TEST, K> {
        let (mut probes, mut columns) = ([self.probes[0]; K], [self.columns[0]; K]);
        for probe in 1..N {
            if probe < K || K == 1 && probe == lone {
                (probes[probe % K], columns[probe % K]) = (self.probes[probe], self.columns[probe]);
            }
        }
        Columns { simd: self.simd, probes, columns }
    }

    #[inline(always)]
    pub fn windows(&self) -> usize {
        self.columns[0].len()
    }

    /// The last window up to `at` at which the first column is aligned. A load that straddles two
    /// cache lines costs two.
    #[inline(always)]
    pub fn aligned(&self, at: usize) -> usize {
        at - (self.columns[0].as_ptr().addr() + at) % S::LANES
    }

    /// The first window from `at` on that begins two blocks in which one passes; or else the first
    /// from which two blocks would go past `end`.
    #[inline(always)]
    pub fn skip(&self, at: usize, end: usize) -> usize {
        let count = (end - at) / (2 * BLOCK);
        let mut chunks: [&[[u8; 2 * BLOCK]]; N] = [&[]; N];
        for probe in 0..N {
            chunks[probe] = &self.columns[probe][at..].as_chunks().0[..count];
        }
        let (mut chunk, mut columns) = (0, self.columns);
        while chunk < count {
            for probe in 0..N {
                columns[probe] = &chunks[probe][chunk];
            }
            let (part, mut any) = (Self { columns, ..*self }, self.simd.splat(0));
            for vector in 0..2 * BLOCK / S::LANES {
                any = self.simd.or(any, part.test::<false>(vector * S::LANES));
            }
            if self.bits(any) != 0 {
                break;
            }
            chunk += 1;
        }
        at + chunk * 2 * BLOCK
    }

    /// A bit for each of the 64 windows from `at` that passes.
    #[inline(always)]
    pub fn block(&self, at: usize) -> u64 {
        let (mut part, mut bits) = (*self, 0);
        for probe in 0..N {
            part.columns[probe] = &self.columns[probe][at..at + BLOCK];
        }
        for vector in 0..BLOCK / S::LANES {
            bits |= self.bits(part.test::<false>(vector * S::LANES)) << (vector * S::LANES);
        }
        bits
    }

    /// A bit for each window that passes, of those that one vector from `at` covers.
    #[inline(always)]
    pub fn partial(&self, at: usize) -> u64 {
        self.bits(self.test::<true>(at)) & first_bits(self.windows() - at)
    }

    /// Not zero in the lane of each window that passes. Unless `PARTIAL`, every lane has a window.
    #[inline(always)]
    pub fn test<const PARTIAL: bool>(&self, at: usize) -> S::Vector {
        let (simd, mut all) = (self.simd, self.simd.splat(u8::MAX));
        for probe in 0..N {
            let column = &self.columns[probe][at..];
            let bytes = if PARTIAL { simd.load_partial(column) } else { simd.load(column) };
            let passed = self.probes[probe].test(bytes);
            all = if TEST == SETS { simd.min(all, passed) } else { simd.and(all, passed) };
        }
        all
    }

    #[inline(always)]
    pub fn bits(&self, tested: S::Vector) -> u64 {
        self.probes[0].bits(tested)
    }
}
