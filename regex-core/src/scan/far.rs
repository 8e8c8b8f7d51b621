//! Scans a long text with as few of a scanner's probes as that text needs.
//!
//! For `\s+&\s+`, three probes are right for a text that is full of `&&`, and take five times as long
//! as a search for `&` in a text that has none. So a *filter*, which is some of the probes, skips
//! ahead, and all are made only where that passes. A filter that passes in vain too often gives way
//! to the next: each probe alone, then the first two, then all. Those last two are only kept for a
//! *stint*, after which the lone probes get another chance.

use core::hint::select_unpredictable;

use super::columns::{BYTES, Columns, EXACT};
use super::probes::Probes;
use super::{BLOCK, Hits, Scanner};
use crate::simd::{Kernel, Shuffle};

/// From this many bytes on, a text is long. It has a block of windows, and more.
pub const FAR: usize = 5 * BLOCK;

/// Where hits are closer together than this, trying probes alone would only add to the time.
const FIRST_STINT: usize = 2048;
const LONGEST_STINT: usize = 32_768;
/// The vain passes that a filter can have in a row, once it has skipped enough to pay for them.
const MOST_CREDIT: usize = 8;

/// `NEAR` is the test for the end of the text.
pub struct Far<const TEST: u8, const NEAR: u8, const N: usize>;

impl<const TEST: u8, const NEAR: u8, const N: usize> Far<TEST, NEAR, N> {
    const COMPARES: bool = TEST == BYTES || TEST == EXACT;
    /// Filters are numbered in the order in which they are tried, and the lone probes come first.
    const PAIR: usize = N;
    const ALL: usize = if Self::COMPARES && N > 2 { N + 1 } else { N };
    /// The bytes that a filter must skip to pay for a vain pass, which is a mispredicted branch.
    const PRICE: usize = if Self::COMPARES { 768 } else { 256 };

    /// The first hits from `from` on, or where the last two blocks begin.
    #[inline(always)]
    fn scan<S: Shuffle>(
        all: &Columns<'_, S, TEST, N>,
        first_byte: Option<u8>,
        from: usize,
    ) -> Result<Hits, usize> {
        let (bits, windows) = (all.block(from), all.windows());
        if bits != 0 {
            return Ok(Hits { base: from, bits });
        }
        let mut at = all.aligned(from + BLOCK);
        // One comparison is so much faster than lookups that it is worth a try at once.
        let mut filter = if first_byte.is_some() { 0 } else { Self::PAIR };
        let (mut stint, mut credit) = (FIRST_STINT, Self::PRICE);
        loop {
            let has_stint = N > 1 && filter >= Self::PAIR;
            let end = if has_stint { windows.min(at.saturating_add(stint)) } else { windows };
            let mut is_new = true;
            loop {
                let before = at;
                at = match first_byte {
                    _ if N == 1 || filter == Self::ALL => all.skip(at, end),
                    _ if Self::ALL > N && filter == Self::PAIR => all.some::<2>(0).skip(at, end),
                    Some(byte) if filter == 0 => Columns::of_byte(all, byte).skip(at, end),
                    _ => {
                        let lone = all.some::<1>(filter);
                        lone.skip(if is_new { lone.aligned(at) } else { at }, end)
                    }
                };
                if windows - at < 2 * BLOCK {
                    return Err(at);
                } else if end - at < 2 * BLOCK {
                    (filter, stint) = (0, (4 * stint).min(LONGEST_STINT));
                    break;
                }
                let (first, second) = (all.block(at), all.block(at + BLOCK));
                if first | second != 0 {
                    let (base, bits) =
                        select_unpredictable(first != 0, (at, first), (at + BLOCK, second));
                    return Ok(Hits { base, bits });
                }
                (at, is_new) = (at + 2 * BLOCK, false);
                credit = (credit + (at - before)).min(MOST_CREDIT * Self::PRICE);
                if credit < Self::PRICE {
                    filter = if stint == FIRST_STINT { Self::ALL } else { filter + 1 };
                    break;
                }
                credit -= Self::PRICE;
            }
            (at, credit) = (all.aligned(at), 0);
        }
    }
}

impl<const TEST: u8, const NEAR: u8, const N: usize> Kernel for Far<TEST, NEAR, N> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        let Some(all) = Columns::new(simd, scanner, text) else { return Hits::NONE };
        let first_byte = scanner.first_byte.filter(|_| !Self::COMPARES && N > 1);
        match Self::scan(&all, first_byte, from) {
            Ok(hits) => hits,
            Err(at) => simd.call::<Probes<NEAR, N>>(scanner, text, at),
        }
    }

    fn portable(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        Probes::<NEAR, N>::portable(scanner, text, from)
    }
}
