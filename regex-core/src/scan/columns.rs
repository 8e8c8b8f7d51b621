//! A scanner's probes as vector code. A probe's *column* is its byte of every window of the text, so
//! one load of it serves as many windows as a vector has lanes.
//!
//! Every kernel of probes calls these functions many times, so a debug build does not copy them.

use super::{BLOCK, MAX_PROBES, MAX_WINDOW, Scanner};
use crate::simd::{Shuffle, first_bits};

/// How a probe tests its byte: as the [`Method`](super::Method) of that name does.
pub const BYTES: u8 = 0;
pub const SETS: u8 = 1;
pub const BUCKETS: u8 = 2;
/// Like [`BYTES`] for probes that ignore no bits, which halves the instructions.
pub const EXACT: u8 = 3;
/// Like [`BUCKETS`] by the low nibbles alone, which does so too. It passes more, so it is only a filter.
pub const LOW: u8 = 4;

/// The bytes that two blocks of windows can span.
pub const CHUNK: usize = 2 * BLOCK + MAX_WINDOW;

/// Whether this `test` is a comparison rather than a lookup.
#[cfg_attr(not(unoptimized), inline(always))]
pub const fn compares(test: u8) -> bool {
    test == BYTES || test == EXACT
}

/// Whether so many `probes` of this `test` have a quicker one that passes little more.
pub const fn has_rough(test: u8, probes: usize) -> bool {
    matches!((test, probes), (BYTES | EXACT, 3) | (BUCKETS, MAX_PROBES))
}

/// One probe's test. Closures would not be compiled with the back end's instructions, hence the
/// plain loops over these.
#[derive(Clone, Copy)]
pub struct Probe<S: Shuffle, const TEST: u8>(S, [S::Vector; 2]);

impl<S: Shuffle, const TEST: u8> Probe<S, TEST> {
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(simd: S, scanner: &Scanner<'_>, probe: usize) -> Self {
        let (bytes, nibbles) = (scanner.table(probe), scanner.nibble_tables(probe));
        match compares(TEST) {
            true => Self(simd, [simd.splat(bytes[0]), simd.splat(bytes[1])]),
            false => Self(simd, [simd.table(&nibbles[0]), simd.table(&nibbles[1])]),
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn low(self) -> Probe<S, LOW> {
        Probe(self.0, self.1)
    }

    /// Not zero in each lane of `bytes` that passes.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn test(self, bytes: S::Vector) -> S::Vector {
        let Self(simd, [first, second]) = self;
        match TEST {
            EXACT => simd.eq(bytes, first),
            BYTES => simd.eq(simd.or(bytes, second), first),
            LOW => simd.lookup_low(first, bytes),
            _ => simd.lookup(first, second, bytes),
        }
    }

    /// A bit for each lane that has passed.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn bits(self, tested: S::Vector) -> u64 {
        if compares(TEST) { self.0.mask(tested) } else { self.0.nonzero(tested) }
    }
}

/// The first `N` probes of a scanner.
#[derive(Clone, Copy)]
pub struct Tests<S: Shuffle, const TEST: u8, const N: usize> {
    simd: S,
    probes: [Probe<S, TEST>; N],
    offsets: [usize; N],
    /// See [`Scanner::low_nibbles`].
    low_nibbles: bool,
}

impl<S: Shuffle, const TEST: u8, const N: usize> Tests<S, TEST, N> {
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(simd: S, scanner: &Scanner<'_>) -> Self {
        let (mut probes, mut offsets) = ([Probe::new(simd, scanner, 0); N], [0; N]);
        for probe in 0..N {
            probes[probe] = Probe::new(simd, scanner, probe);
            // The remainder changes nothing, but shows the optimiser that a chunk has every column.
            offsets[probe] = scanner.offsets[probe] as usize % MAX_WINDOW;
        }
        Self { simd, probes, offsets, low_nibbles: scanner.low_nibbles }
    }

    /// The first `K` of its probes. If that is one, it is the one at `lone`, if there is such a one.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn some<const K: usize>(&self, lone: usize) -> Tests<S, TEST, K> {
        let (mut probes, mut offsets) = ([self.probes[0]; K], [self.offsets[0]; K]);
        for probe in 1..N {
            if probe < K || K == 1 && probe == lone {
                (probes[probe % K], offsets[probe % K]) = (self.probes[probe], self.offsets[probe]);
            }
        }
        Tests {
            simd: self.simd,
            probes,
            offsets: offsets.map(|offset| offset % MAX_WINDOW),
            low_nibbles: false,
        }
    }

    /// Whether it has a rough test that is worth making.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn is_rough(&self) -> bool {
        has_rough(TEST, N) && (TEST != BUCKETS || self.low_nibbles)
    }

    /// [`skip`](Self::skip) by that, if it has one: two comparisons, or four low nibbles.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn skip_roughly<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        if const { has_rough(TEST, N) && TEST != BUCKETS } {
            self.some::<2>(0).skip(text)
        } else if const { has_rough(TEST, N) } && self.low_nibbles {
            let (probes, offsets) = (self.probes.map(Probe::low), self.offsets);
            Tests { simd: self.simd, probes, offsets, low_nibbles: false }.skip(text)
        } else {
            self.skip(text)
        }
    }

    /// Its first probe as a comparison with `byte`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn of_byte(&self, byte: u8) -> Tests<S, EXACT, 1> {
        let simd = self.simd;
        Tests {
            simd,
            probes: [Probe(simd, [simd.splat(byte); 2])],
            offsets: [self.offsets[0]],
            low_nibbles: false,
        }
    }

    /// How many windows before `at` the first column is aligned. A load that straddles two cache lines
    /// costs two.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn misalignment(&self, text: &[u8], at: usize) -> usize {
        (text.as_ptr().addr() + at + self.offsets[0]) % S::LANES
    }

    /// Its columns in the first so many `windows` of `text`, if that has them.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn columns<'t>(&self, text: &'t [u8], windows: usize) -> Option<Columns<'t, S, TEST, N>> {
        let mut columns = [text; N];
        for (probe, column) in columns.iter_mut().enumerate() {
            *column = text.get(self.offsets[probe]..self.offsets[probe] + windows)?;
        }
        Some(Columns { simd: self.simd, probes: self.probes, columns })
    }

    /// `text` from the first chunk in which a window passes, or from where no whole chunk is left.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn skip<'t>(&self, mut text: &'t [u8]) -> &'t [u8] {
        while let Some(chunk) = text.first_chunk::<CHUNK>()
            && let Some(columns) = self.columns(chunk, 2 * BLOCK)
            && columns.lack_hits()
        {
            text = &text[2 * BLOCK..];
        }
        text
    }

    /// The same with two chunks at a time first. A lone comparison is so quick that the loop around it
    /// would otherwise be much of its time.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn skip_far<'t>(&self, mut text: &'t [u8]) -> &'t [u8] {
        while compares(TEST)
            && let Some(chunks) = text.first_chunk::<{ CHUNK + 2 * BLOCK }>()
            && let Some(columns) = self.columns(chunks, 4 * BLOCK)
            && columns.lack_hits()
        {
            text = &text[4 * BLOCK..];
        }
        self.skip(text)
    }

    /// The [`block`](Self::block)s of the first chunk of `text`, if it has one.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn two_blocks(&self, text: &[u8]) -> Option<[u64; 2]> {
        let chunk = text.first_chunk()?;
        Some([self.block(chunk, 0), self.block(chunk, BLOCK)])
    }

    /// A bit for each of the 64 windows from `at` in `chunk` that passes.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn block(&self, chunk: &[u8; CHUNK], at: usize) -> u64 {
        match self.columns(chunk, 2 * BLOCK) {
            Some(columns) => columns.block(at),
            None => 0,
        }
    }
}

/// [`Tests`] on one text.
#[derive(Clone, Copy)]
pub struct Columns<'t, S: Shuffle, const TEST: u8, const N: usize> {
    simd: S,
    probes: [Probe<S, TEST>; N],
    columns: [&'t [u8]; N],
}

impl<'t, S: Shuffle, const TEST: u8, const N: usize> Columns<'t, S, TEST, N> {
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn windows(&self) -> usize {
        self.columns[0].len()
    }

    /// So many of its `windows`, from `at` on. Loads within them then need no bounds check.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn part(&self, at: usize, windows: usize) -> Self {
        let mut part = *self;
        for probe in 0..N {
            part.columns[probe] = &self.columns[probe][at..][..windows];
        }
        part
    }

    /// Its test by the low nibbles alone.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn low(&self) -> Columns<'t, S, LOW, N> {
        Columns { simd: self.simd, probes: self.probes.map(Probe::low), columns: self.columns }
    }

    /// Whether no window passes in the vectors at `first` and `second`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn lack_hits_at(&self, first: usize, second: usize) -> bool {
        self.bits(self.simd.or(self.test::<false>(first), self.test::<false>(second))) == 0
    }

    /// Whether no window passes, of whole vectors of them.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn lack_hits(&self) -> bool {
        let mut any = self.simd.splat(0);
        for vector in 0..self.windows() / S::LANES {
            any = self.simd.or(any, self.test::<false>(vector * S::LANES));
        }
        self.bits(any) == 0
    }

    /// A bit for each of the 64 windows from `at` that passes.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn block(&self, at: usize) -> u64 {
        let (part, mut bits) = (self.part(at, BLOCK), 0);
        for vector in 0..BLOCK / S::LANES {
            bits |= self.bits(part.test::<false>(vector * S::LANES)) << (vector * S::LANES);
        }
        bits
    }

    /// A bit for each window that passes, of those that one vector from `at` covers.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn partial(&self, at: usize) -> u64 {
        self.bits(self.test::<true>(at)) & first_bits(self.windows() - at)
    }

    /// Not zero in the lane of each window that passes. Unless `PARTIAL`, every lane has a window.
    #[cfg_attr(not(unoptimized), inline(always))]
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

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn bits(&self, tested: S::Vector) -> u64 {
        self.probes[0].bits(tested)
    }
}
