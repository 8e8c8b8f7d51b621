//! Finds the start of the next run of a class that is at least a window long.
//!
//! The first probe holds the class. Any others look at characters further on.

use super::{BLOCK, Hits, MAX_PROBES, Scanner};
use crate::simd::{Kernel, Shuffle, first_bits};
use crate::utf8;

/// If `CHARS`, continuation bytes belong to any run and add nothing to its length.
pub struct Runs<const CHARS: bool>;

impl<const CHARS: bool> Kernel for Runs<CHARS> {
    type Data<'a> = Scanner<'a>;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
        let wanted = u32::from(scanner.window);
        // The run that reaches the start of the block: where it began, and its length so far.
        let (mut at, mut open_start, mut open_length) = (from, from, 0);
        while at < text.len() {
            let block = &text[at..];
            let fillers = if CHARS { Self::fillers(simd, block) } else { 0 };
            let counted = Self::members(simd, scanner, 0, block) & !fillers;
            let gaps = !(counted | fillers);
            let before_first_gap = gaps.wrapping_sub(1) & !gaps;
            open_length += (counted & before_first_gap).count_ones();
            if open_length >= wanted && open_start < at {
                return Self::hit(text, open_start);
            }
            let bits = match Self::starts(simd, scanner, block, counted, fillers) {
                Some(bits) => bits,
                None => Self::first_start(counted, fillers, wanted),
            };
            if bits != 0 {
                return Hits { base: at, bits };
            }
            if fillers == 0 {
                // The windows that began earlier lie within this block.
                open_length = counted.leading_ones().min(wanted - 1);
                open_start = at + BLOCK - open_length as usize;
            } else if gaps != 0 {
                let last_gap = gaps.ilog2();
                (open_start, open_length) =
                    (at + last_gap as usize + 1, (counted >> last_gap).count_ones());
            }
            at += BLOCK;
        }
        Hits::NONE
    }

    /// Checks each window from its end, so that a byte outside the class moves it a long way.
    fn portable(scanner: &Scanner<'_>, text: &[u8], mut at: usize) -> Hits {
        let outside =
            |byte: &u8| scanner.lookup(0, *byte) == 0 && !(CHARS && utf8::is_continuation(*byte));
        while let Some(window) = text.get(at..at + scanner.window as usize) {
            match window.iter().rposition(outside) {
                Some(gap) => at += gap + 1,
                None if CHARS && !utf8::is_boundary(text, at) => at += 1,
                None => return Hits::only(at),
            }
        }
        Hits::NONE
    }
}

impl<const CHARS: bool> Runs<CHARS> {
    /// Reporting a continuation byte would have a long stretch of them scanned once for each.
    #[inline(always)]
    fn hit(text: &[u8], mut start: usize) -> Hits {
        while CHARS && !utf8::is_boundary(text, start) {
            start += 1;
        }
        Hits::only(start)
    }

    /// Where the windows that lie within the block start, if they pass the other probes as far as
    /// the block can tell. `None` if the back end cannot take out the `fillers`.
    #[inline(always)]
    fn starts<S: Shuffle>(
        simd: S,
        scanner: &Scanner<'_>,
        block: &[u8],
        counted: u64,
        fillers: u64,
    ) -> Option<u64> {
        let wanted = u32::from(scanner.window);
        let (mut starts, mut length) = (Self::by_character(simd, counted, fillers)?, 1);
        while 2 * length <= wanted {
            starts &= starts >> length;
            length *= 2;
        }
        starts &= starts >> (wanted - length);
        if starts == 0 {
            return Some(0);
        }
        for probe in 1..MAX_PROBES.min(scanner.probes as usize) {
            let outside = !Self::members(simd, scanner, probe, block);
            starts &= !(Self::by_character(simd, outside, fillers)? >> scanner.offsets[probe]);
        }
        if fillers == 0 { Some(starts) } else { simd.expand(starts, !fillers) }
    }

    #[inline(always)]
    fn by_character<S: Shuffle>(simd: S, bits: u64, fillers: u64) -> Option<u64> {
        if fillers == 0 { Some(bits) } else { simd.compress(bits, !fillers) }
    }

    /// A bit for each of the first 64 bytes of `block` that is in the probe's set.
    #[inline(always)]
    fn members<S: Shuffle>(simd: S, scanner: &Scanner<'_>, probe: usize, block: &[u8]) -> u64 {
        let nibbles = scanner.nibble_tables(probe);
        let (low, high, mut bits) = (simd.table(&nibbles[0]), simd.table(&nibbles[1]), 0);
        for vector in 0..BLOCK / S::LANES {
            let found = simd.lookup(low, high, Self::load(simd, block, vector));
            bits |= simd.nonzero(found) << (vector * S::LANES);
        }
        bits & first_bits(block.len())
    }

    /// A bit for each continuation byte.
    #[inline(always)]
    fn fillers<S: Shuffle>(simd: S, block: &[u8]) -> u64 {
        let mut bits = 0;
        for vector in 0..BLOCK / S::LANES {
            bits |= simd.continuations(Self::load(simd, block, vector)) << (vector * S::LANES);
        }
        bits & first_bits(block.len())
    }

    #[inline(always)]
    fn load<S: Shuffle>(simd: S, block: &[u8], vector: usize) -> S::Vector {
        match block.first_chunk::<BLOCK>() {
            Some(whole) => simd.load(&whole[vector * S::LANES..]),
            None => simd.load_partial(&block[block.len().min(vector * S::LANES)..]),
        }
    }

    /// The bit of the start of the first run that is `wanted` long within the block, if any.
    #[inline(always)]
    fn first_start(counted: u64, fillers: u64, wanted: u32) -> u64 {
        let mut ends = counted;
        for _ in 1..wanted {
            // The carry of the addition takes each mark past its character's other bytes.
            ends = (ends << 1).wrapping_add(fillers) & counted;
        }
        if ends == 0 {
            return 0;
        }
        let earlier_gaps = !(counted | fillers) & first_bits(ends.trailing_zeros() as usize);
        let run = counted & !first_bits(BLOCK - earlier_gaps.leading_zeros() as usize);
        run & run.wrapping_neg()
    }
}
