//! Scans a long text with as few of a scanner's probes as that text needs.
//!
//! For `\s+&\s+`, three probes are right for a text that is full of `&&`, and take five times as long
//! as a search for `&` in a text that has none. So a *filter*, which is some of the probes, skips
//! ahead, and all are made only where that passes. A filter that passes in vain too often gives way
//! to the next: each probe alone, then a rough test by several, then all. Those last two are only kept for a
//! *stint*, after which the lone probes get another chance.

use core::hint::select_unpredictable;

use super::columns::{BYTES, CHUNK, EXACT, Tests, compares, has_rough};
use super::probes::Probes;
use super::{BLOCK, Hits, MAX_WINDOW, Scanner};
use crate::simd::{Kernel, Shuffle};

/// From this many bytes on, a text is long.
pub const FAR: usize = 2 * CHUNK;

/// Where hits are closer together than this, trying probes alone would only add to the time.
const FIRST_STINT: usize = 768;
/// A scan that goes on after a hit begins with such a one, since its text has all the probes' bytes.
const SECOND_STINT: usize = 4 * FIRST_STINT;
const LONGEST_STINT: usize = 32_768;
/// The vain passes that a filter can have in a row, once it has skipped enough to pay for them.
const MOST_CREDIT: usize = 8;

/// The first stint, which is all of most scans. It keeps no accounts, and so has few registers to
/// save: the likeliest filter skips to where it first passes, and all probes go on from there.
pub struct Stint<const TEST: u8, const N: usize>;

impl<const TEST: u8, const N: usize> Kernel for Stint<TEST, N> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        if const { S::RARE } {
            return Far::<TEST, N>::near(simd, scanner, text, from);
        }
        let all = Tests::<S, TEST, N>::new(simd, scanner);
        let stint = if from < FIRST_STINT { FIRST_STINT } else { SECOND_STINT };
        let mut end = text.len().min(from + stint + MAX_WINDOW);
        let mut rest = text.get(from..end).unwrap_or_default();
        if let Some(byte) = Far::<TEST, N>::first_byte(scanner) {
            rest = all.of_byte(byte).skip(rest);
        }
        if all.is_rough() || compares(TEST) {
            rest = all.skip_roughly(rest);
        }
        // If the rough test has passed in vain, it is soon to be taken up again.
        if all.is_rough()
            && let Some(first) = rest.get(..FIRST_STINT + MAX_WINDOW)
        {
            (end, rest) = (end - (rest.len() - first.len()), first);
        }
        while let Some(chunk) = rest.first_chunk() {
            // Lookups take so long that a second block would be a waste where hits are close.
            let (hits, length) = match compares(TEST) {
                true => (two_blocks(&all, chunk, end - rest.len()), 2 * BLOCK),
                false => (Hits { base: end - rest.len(), bits: all.block(chunk, 0) }, BLOCK),
            };
            if hits.bits != 0 {
                return hits;
            }
            rest = &rest[length..];
        }
        simd.call::<Far<TEST, N>>(scanner, text, end - rest.len())
    }

    fn portable(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        Far::<TEST, N>::portable(scanner, text, from)
    }
}

/// The hits of the first block in `chunk` that has any. That begins at `at`.
#[inline(always)]
fn two_blocks<S: Shuffle, const TEST: u8, const N: usize>(
    all: &Tests<S, TEST, N>,
    chunk: &[u8; CHUNK],
    at: usize,
) -> Hits {
    let (first, second) = (all.block(chunk, 0), all.block(chunk, BLOCK));
    let (base, bits) = select_unpredictable(first != 0, (at, first), (at + BLOCK, second));
    Hits { base, bits }
}

/// All that follows the first stint.
struct Far<const TEST: u8, const N: usize>;

impl<const TEST: u8, const N: usize> Far<TEST, N> {
    /// Filters are numbered in the order in which they are tried: the lone probes, any rough test, and all.
    const ALL: usize = if N == 1 { 0 } else { N + has_rough(TEST, N) as usize };
    /// The bytes that a filter must skip to pay for a vain pass, which is a mispredicted branch.
    const PRICE: usize = if compares(TEST) { 768 } else { 256 };

    /// The byte of the first probe, if comparing with that spares a lookup.
    #[inline(always)]
    fn first_byte(scanner: &Scanner<'_>) -> Option<u8> {
        scanner.first_byte.filter(|_| !compares(TEST) && N > 1)
    }

    /// The first hits from `at` on, or where the last chunk begins. A stint has just ended there.
    #[inline(always)]
    fn scan<S: Shuffle>(
        simd: S,
        scanner: &Scanner<'_>,
        text: &[u8],
        mut at: usize,
    ) -> Result<Hits, usize> {
        let all = Tests::<S, TEST, N>::new(simd, scanner);
        let (mut filter, mut stint) = (0, SECOND_STINT);
        while text.len() - at >= CHUNK {
            let end = if filter >= N { text.len().min(at + stint) } else { text.len() };
            let lone = all.some::<1>(filter);
            at -= lone.misalignment(text, at);
            let mut credit = Self::PRICE / 2;
            filter = loop {
                let rest = &text[at..end];
                let later = match Self::first_byte(scanner) {
                    _ if N > 1 && filter == Self::ALL => all.skip(rest),
                    _ if has_rough(TEST, N) && filter == N => all.skip_roughly(rest),
                    Some(byte) if filter == 0 => all.of_byte(byte).skip_far(rest),
                    _ => lone.skip_far(rest),
                };
                at = end - later.len();
                // With the filter's own slice, the optimiser would keep its loads and spill its constants.
                let Some(chunk) = text[at..end].first_chunk() else {
                    stint = (4 * stint).min(LONGEST_STINT);
                    break 0;
                };
                let hits = two_blocks(&all, chunk, at);
                if hits.bits != 0 {
                    return Ok(hits);
                }
                at += 2 * BLOCK;
                credit = (credit + rest.len() - later.len()).min(MOST_CREDIT * Self::PRICE);
                match credit.checked_sub(Self::PRICE) {
                    Some(left) => credit = left,
                    None => break filter + 1,
                }
            };
        }
        Err(at)
    }

    /// The scan of a line, which has no code of its own for exact bytes.
    #[inline(always)]
    fn near<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        if const { TEST == EXACT } {
            simd.call::<Probes<BYTES, N>>(scanner, text, from)
        } else {
            simd.call::<Probes<TEST, N>>(scanner, text, from)
        }
    }
}

impl<const TEST: u8, const N: usize> Kernel for Far<TEST, N> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        match Self::scan(simd, scanner, text, from) {
            Ok(hits) => hits,
            Err(at) => Self::near(simd, scanner, text, at),
        }
    }

    fn portable(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        match TEST {
            EXACT => Probes::<BYTES, N>::portable(scanner, text, from),
            _ => Probes::<TEST, N>::portable(scanner, text, from),
        }
    }
}
