//! Tests a few positions of a window, for many windows at once.

use core::hint::select_unpredictable;

use super::{BLOCK, ENDS_WINDOW, Hits, Scanner};
use crate::simd::{Kernel, Shuffle, first_bits, word};

pub const BYTES: u8 = 0;
pub const SETS: u8 = 1;
pub const BUCKETS: u8 = 2;

/// From this length on, Horspool's shifts beat a search for one byte.
const LONG_WINDOW: u8 = 12;

/// Where one probe alone passes nothing, the others need not be made. After it has passed, all are
/// made for a stint of so many windows, which grows each time that no probe alone gets far.
const SHORTEST_STINT: usize = 256;
/// Where hits are closer together than this, trying probes alone would only add to the time.
const FIRST_STINT: usize = 2048;
const LONGEST_STINT: usize = 16_384;
/// With this many windows left, a scan goes on in [`Far`].
const FAR: usize = 4 * BLOCK;

pub struct Probes<const METHOD: u8, const N: usize>;

impl<const METHOD: u8, const N: usize> Kernel for Probes<METHOD, N> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        let windows = (text.len() + 1).saturating_sub(scanner.window as usize);
        let hits = match from < windows {
            true => match Vectors::<S, METHOD, N>::new(simd, scanner, text, windows).near(from) {
                Ok(hits) => hits,
                Err(at) => return simd.call::<Far<METHOD, N>>(scanner, text, at),
            },
            false => Hits::NONE,
        };
        Self::or_overhanging(hits, scanner, text, from)
    }

    fn portable(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        Self::or_overhanging(Self::within(scanner, text, from), scanner, text, from)
    }
}

/// The loop over a long text. It is a function of its own, so that the scan of a line need not save
/// the registers that this takes.
struct Far<const METHOD: u8, const N: usize>;

impl<const METHOD: u8, const N: usize> Kernel for Far<METHOD, N> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        let windows = text.len() + 1 - scanner.window as usize;
        match Vectors::<S, METHOD, N>::new(simd, scanner, text, windows).far(from) {
            Ok(hits) => hits,
            Err(at) => simd.call::<Probes<METHOD, N>>(scanner, text, at),
        }
    }

    fn portable(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        Probes::<METHOD, N>::portable(scanner, text, from)
    }
}

impl<const METHOD: u8, const N: usize> Probes<METHOD, N> {
    /// The first window that lies within the text and passes.
    fn within(scanner: &Scanner<'_>, text: &[u8], mut at: usize) -> Hits {
        let window = scanner.window as usize;
        if METHOD == BYTES && scanner.window < LONG_WINDOW {
            let (offset, needle) =
                (scanner.offsets[0] as usize, (scanner.tables[0][0], scanner.tables[0][1]));
            loop {
                at = word::find(text, at + offset, &[needle]) - offset;
                if at + window > text.len() {
                    return Hits::NONE;
                } else if Self::passes(scanner, text, at) {
                    return Hits::only(at);
                }
                at += 1;
            }
        }
        while let Some(&last) = text.get(at + window - 1) {
            let shift = scanner.shifts.get(last as usize).copied().unwrap_or(ENDS_WINDOW | 1);
            if shift & ENDS_WINDOW != 0 && Self::passes(scanner, text, at) {
                return Hits::only(at);
            }
            at += (shift & !ENDS_WINDOW) as usize;
        }
        Hits::NONE
    }

    /// `hits`, or if there are none, the first window that the end of the text cuts and that passes.
    #[inline(always)]
    fn or_overhanging(hits: Hits, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        if hits.bits != 0 || scanner.least == scanner.window {
            return hits;
        }
        let [first, end] = [scanner.window, scanner.least]
            .map(|length| (text.len() + 1).saturating_sub(length.into()));
        (first.max(from)..end)
            .find(|&at| Self::passes(scanner, text, at))
            .map_or(Hits::NONE, Hits::only)
    }

    #[inline(always)]
    fn passes(scanner: &Scanner<'_>, text: &[u8], at: usize) -> bool {
        let mut shared = u8::MAX;
        (0..N).all(|probe| {
            let Some(&byte) = text.get(at + scanner.offsets[probe] as usize) else { return true };
            match METHOD {
                BYTES => byte | scanner.tables[probe][1] == scanner.tables[probe][0],
                SETS => scanner.lookup(probe, byte) != 0,
                _ => {
                    shared &= scanner.lookup(probe, byte);
                    shared != 0
                }
            }
        })
    }
}

struct Vectors<'t, S: Shuffle, const METHOD: u8, const N: usize> {
    simd: S,
    tables: [[S::Vector; 2]; N],
    /// For each probe, its byte of every window.
    columns: [&'t [u8]; N],
    windows: usize,
    scanner: &'t Scanner<'t>,
    text: &'t [u8],
}

impl<'t, S: Shuffle, const METHOD: u8, const N: usize> Vectors<'t, S, METHOD, N> {
    // Closures would not be compiled with the back end's instructions, hence the plain loops.
    #[inline(always)]
    fn new(simd: S, scanner: &'t Scanner<'t>, text: &'t [u8], windows: usize) -> Self {
        let (mut tables, mut columns) = ([[simd.splat(0); 2]; N], [text; N]);
        for probe in 0..N {
            let (bytes, nibbles) = (&scanner.tables[probe], scanner.nibble_tables(probe));
            tables[probe] = match METHOD {
                BYTES => [simd.splat(bytes[0]), simd.splat(bytes[1])],
                _ => [simd.table(&nibbles[0]), simd.table(&nibbles[1])],
            };
            columns[probe] = &text[scanner.offsets[probe] as usize..][..windows];
        }
        Self { simd, tables, columns, windows, scanner, text }
    }

    /// The first hits from `at` on, or where to go on if they may be far off.
    #[inline(always)]
    fn near(&self, mut at: usize) -> Result<Hits, usize> {
        while !S::RARE && self.windows - at >= BLOCK {
            let bits = self.block(at);
            if bits != 0 {
                return Ok(Hits { base: at, bits });
            }
            at += BLOCK;
            if self.windows - at >= FAR {
                return Err(at);
            }
        }
        while at < self.windows {
            let bits = self.bits(self.test::<true>(at)) & first_bits(self.windows - at);
            if bits != 0 {
                return Ok(Hits { base: at, bits });
            }
            at += S::LANES;
        }
        Ok(Hits::NONE)
    }

    /// The first hits from `at` on, or where the last two blocks begin. The block before `at` has none.
    #[inline(always)]
    fn far(&self, mut at: usize) -> Result<Hits, usize> {
        // A load that straddles two cache lines costs two, so the first probe's are aligned.
        at -= (self.columns[0].as_ptr().addr() + at) % BLOCK;
        let (mut lone, mut stint) = (0, FIRST_STINT);
        while self.windows - at >= 2 * BLOCK {
            let end = self.windows.min(at.saturating_add(stint));
            while end - at >= 2 * BLOCK {
                let mut any = self.test::<false>(at);
                for vector in 1..2 * BLOCK / S::LANES {
                    any = self.simd.or(any, self.test::<false>(at + vector * S::LANES));
                }
                if self.bits(any) != 0 {
                    let (first, second) = (self.block(at), self.block(at + BLOCK));
                    let (base, bits) =
                        select_unpredictable(first != 0, (at, first), (at + BLOCK, second));
                    return Ok(Hits { base, bits });
                }
                at += 2 * BLOCK;
            }
            stint = stint.saturating_mul(4).min(LONGEST_STINT);
            for _ in 0..N {
                let skipped = self.lacking(lone, at);
                at += skipped;
                if skipped >= 4 * SHORTEST_STINT {
                    stint = SHORTEST_STINT;
                    break;
                }
                lone = (lone + 1) % N;
            }
        }
        Err(at)
    }

    /// How many windows from `at` on fail `probe` alone, in whole blocks.
    #[inline(always)]
    fn lacking(&self, probe: usize, at: usize) -> usize {
        let (simd, scanner) = (self.simd, self.scanner);
        let column = &self.text[scanner.offsets[probe] as usize..][..self.windows];
        let early = ((column.as_ptr().addr() + at) % BLOCK).min(at);
        let column = &column[at - early..];
        let byte = match METHOD {
            BYTES => scanner.tables[probe].first_chunk().copied(),
            _ => scanner.first_byte.filter(|_| probe == 0),
        };
        let failing = match (byte, scanner.nibble_tables(probe)) {
            (Some([value, ignored]), _) => {
                self.failing::<BYTES>([simd.splat(value), simd.splat(ignored)], column)
            }
            (None, nibbles) => {
                self.failing::<SETS>([simd.table(&nibbles[0]), simd.table(&nibbles[1])], column)
            }
        };
        failing.saturating_sub(early) / BLOCK * BLOCK
    }

    /// How many bytes at the start of `column` fail a test, in whole fours of vectors.
    #[inline(always)]
    fn failing<const TEST: u8>(&self, [first, second]: [S::Vector; 2], column: &[u8]) -> usize {
        let (simd, mut skipped) = (self.simd, 0);
        for four in column.chunks_exact(4 * S::LANES) {
            let mut all = simd.splat(if TEST == BYTES { u8::MAX } else { 0 });
            for vector in 0..4 {
                let bytes = simd.load(&four[vector * S::LANES..]);
                all = match TEST {
                    BYTES => simd.min(all, simd.xor(simd.or(bytes, second), first)),
                    _ => simd.or(all, simd.lookup(first, second, bytes)),
                };
            }
            let passed = if TEST == BYTES {
                simd.mask(simd.eq(all, simd.splat(0)))
            } else {
                simd.nonzero(all)
            };
            if passed != 0 {
                break;
            }
            skipped += four.len();
        }
        skipped
    }

    /// A bit for each of the next 64 windows that passes.
    #[inline(always)]
    fn block(&self, at: usize) -> u64 {
        let mut bits = 0;
        for vector in 0..BLOCK / S::LANES {
            bits |= self.bits(self.test::<false>(at + vector * S::LANES)) << (vector * S::LANES);
        }
        bits
    }

    /// Not zero in the lane of each window that passes. Unless `PARTIAL`, every lane has a window.
    #[inline(always)]
    fn test<const PARTIAL: bool>(&self, at: usize) -> S::Vector {
        let simd = self.simd;
        let mut all = simd.splat(if METHOD == BYTES { 0 } else { u8::MAX });
        for probe in 0..N {
            let ([first, second], column) = (self.tables[probe], &self.columns[probe][at..]);
            let bytes = if PARTIAL { simd.load_partial(column) } else { simd.load(column) };
            all = match METHOD {
                BYTES => simd.or(all, simd.xor(simd.or(bytes, second), first)),
                SETS => simd.min(all, simd.lookup(first, second, bytes)),
                _ => simd.and(all, simd.lookup(first, second, bytes)),
            };
        }
        if METHOD == BYTES { simd.eq(all, simd.splat(0)) } else { all }
    }

    #[inline(always)]
    fn bits(&self, tested: S::Vector) -> u64 {
        if METHOD == BYTES { self.simd.mask(tested) } else { self.simd.nonzero(tested) }
    }
}
