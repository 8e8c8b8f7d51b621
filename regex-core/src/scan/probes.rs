//! Tests a few positions of a window, for many windows at once.
//!
//! This is the scan of a line, for which setting up is most of the time. `far.rs` has the loop for a
//! long text, so that this one need not save the registers that that takes.

use super::columns::{BUCKETS, BYTES, Columns, Probe, SETS, Tests, has_rough};
use super::{BLOCK, ENDS_WINDOW, Hits, MAX_PROBES, Method, Scanner};
use crate::simd::{Kernel, Shuffle, first_bits, word};

/// From this length on, Horspool's shifts beat a search for one byte.
const LONG_WINDOW: u8 = 12;

pub struct Probes<const TEST: u8, const N: usize>;

impl<const TEST: u8, const N: usize> Kernel for Probes<TEST, N> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        let windows = scanner.windows(text);
        if from >= windows {
            Hits::NONE
        } else if TEST != BUCKETS && windows < S::LANES && S::LANES < BLOCK {
            Hits { base: from, bits: Self::few(simd, scanner, text, windows) >> from }
        } else {
            match Tests::new(simd, scanner).columns(text, windows) {
                Some(columns) => Self::many(&columns, scanner.low_nibbles, from),
                None => Hits::NONE,
            }
        }
    }

    fn portable(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        Self::within(scanner, text, from)
    }
}

impl<const TEST: u8, const N: usize> Probes<TEST, N> {
    /// A bit for each window that passes, of fewer than a vector has lanes. A column would take a
    /// partial load, so each probe tests a vector that has its column somewhere.
    #[inline(always)]
    fn few<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], windows: usize) -> u64 {
        let mut bits = first_bits(windows);
        if let Some(last) = text.len().checked_sub(S::LANES) {
            for index in 0..N {
                let probe = Probe::<S, TEST>::new(simd, scanner, index);
                let offset = scanner.offsets[index] as usize;
                let start = offset.min(last);
                bits &= probe.bits(probe.test(simd.load(&text[start..]))) >> (offset - start);
            }
        } else {
            let bytes = simd.load_partial(text);
            for index in 0..N {
                let probe = Probe::<S, TEST>::new(simd, scanner, index);
                bits &= probe.bits(probe.test(bytes)) >> scanner.offsets[index];
            }
        }
        bits
    }

    /// The first hits from `at` on, two vectors at a time. The last ones overlap those before them.
    #[inline(always)]
    fn many<S: Shuffle>(
        columns: &Columns<'_, S, TEST, N>,
        low_nibbles: bool,
        mut at: usize,
    ) -> Hits {
        let windows = columns.windows();
        let Some(last) = windows.checked_sub(S::LANES).filter(|_| S::LANES < BLOCK) else {
            loop {
                let bits = columns.partial(at);
                if bits != 0 || at + S::LANES >= windows {
                    return Hits { base: at, bits };
                }
                at += S::LANES;
            }
        };
        loop {
            let (first, second) = (at.min(last), (at + S::LANES).min(last));
            let bits = Self::two(columns, low_nibbles, first, second) >> (at - first);
            if bits != 0 || second == last {
                return Hits { base: at, bits };
            }
            at += 2 * S::LANES;
        }
    }

    /// A bit for each window that passes, from the `first` to the end of the vector at `second`.
    #[inline(always)]
    fn two<S: Shuffle>(
        columns: &Columns<'_, S, TEST, N>,
        low_nibbles: bool,
        first: usize,
        second: usize,
    ) -> u64 {
        let is_rough = const { TEST == BUCKETS && has_rough(TEST, N) } && low_nibbles;
        if is_rough && columns.low().lack_hits_at(first, second)
            || columns.lack_hits_at(first, second)
        {
            return 0;
        }
        let tested = [columns.test::<false>(first), columns.test::<false>(second)];
        columns.bits(tested[0]) | columns.bits(tested[1]) << (second - first)
    }

    /// The first window that lies within the text and passes.
    fn within(scanner: &Scanner<'_>, text: &[u8], mut at: usize) -> Hits {
        let window = scanner.window as usize;
        if TEST == BYTES && scanner.window < LONG_WINDOW {
            let (offset, needle) =
                (scanner.offsets[0] as usize, (scanner.table(0)[0], scanner.table(0)[1]));
            loop {
                at = word::find(text, at + offset, &[needle]) - offset;
                if at + window > text.len() {
                    return Hits::NONE;
                } else if scanner.passes(TEST, N, text, at) {
                    return Hits::only(at);
                }
                at += 1;
            }
        }
        while let Some(&last) = text.get(at + window - 1) {
            let shift = scanner.shifts.get(last as usize).copied().unwrap_or(ENDS_WINDOW | 1);
            if shift & ENDS_WINDOW != 0 && scanner.passes(TEST, N, text, at) {
                return Hits::only(at);
            }
            at += (shift & !ENDS_WINDOW) as usize;
        }
        Hits::NONE
    }
}

impl Scanner<'_> {
    /// The first window from `from` on that the end of the text cuts and that passes.
    #[inline(never)]
    pub(super) fn overhanging(&self, text: &[u8], from: usize) -> Hits {
        let test = match self.method {
            Method::Bytes(_) => BYTES,
            Method::Sets(_) => SETS,
            _ => BUCKETS,
        };
        let end = (text.len() + 1).saturating_sub(self.least.into());
        (self.windows(text).max(from)..end)
            .find(|&at| self.passes(test, self.probes.into(), text, at))
            .map_or(Hits::NONE, Hits::only)
    }

    /// Whether the window `at` a position passes so many `probes` of this `test`.
    #[inline(always)]
    fn passes(&self, test: u8, probes: usize, text: &[u8], at: usize) -> bool {
        let mut shared = u8::MAX;
        (0..probes.min(MAX_PROBES)).all(|probe| {
            let Some(&byte) = text.get(at + self.offsets[probe] as usize) else { return true };
            match test {
                BYTES => byte | self.table(probe)[1] == self.table(probe)[0],
                SETS => self.lookup(probe, byte) != 0,
                _ => {
                    shared &= self.lookup(probe, byte);
                    shared != 0
                }
            }
        })
    }
}
