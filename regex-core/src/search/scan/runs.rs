//! Finds the start of the next run of a class that is at least a window long.
//!
//! The first probe holds the class. Any others look at characters further on, where a block has
//! one byte for each.

use super::{BLOCK, Hits, MAX_PROBES, Scanner};
use crate::search::simd::{Kernel, Shuffle, first_bits};
use crate::search::utf8;

/// If `CHARS`, continuation bytes belong to any run and add nothing to its length.
pub struct Runs<const CHARS: bool>;

impl<const CHARS: bool> Kernel for Runs<CHARS> {
    type Data = Scanner;
    type Output = Hits;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, scanner: &Scanner, text: &[u8], from: usize) -> Hits {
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
            let ends = Self::run_ends(counted, fillers, wanted);
            if ends != 0 && fillers == 0 {
                let bits = Self::checked(simd, scanner, block, ends >> (wanted - 1));
                if bits != 0 {
                    return Hits { base: at, bits };
                }
            } else if ends != 0 {
                let earlier_gaps = gaps & (ends - 1) & !ends;
                return Self::hit(text, at + BLOCK - earlier_gaps.leading_zeros() as usize);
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
    fn portable(scanner: &Scanner, text: &[u8], mut at: usize) -> Hits {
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

    /// Those of `starts` that pass the other probes, as far as the block can tell.
    #[inline(always)]
    fn checked<S: Shuffle>(simd: S, scanner: &Scanner, block: &[u8], mut starts: u64) -> u64 {
        for probe in 1..MAX_PROBES.min(scanner.probes as usize) {
            starts &= !(!Self::members(simd, scanner, probe, block) >> scanner.offsets[probe]);
        }
        starts
    }

    /// A bit for each of the first 64 bytes of `block` that is in the probe's set.
    #[inline(always)]
    fn members<S: Shuffle>(simd: S, scanner: &Scanner, probe: usize, block: &[u8]) -> u64 {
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

    /// The counted bytes that are at least the `wanted`th of their run within the block.
    #[inline(always)]
    fn run_ends(counted: u64, fillers: u64, wanted: u32) -> u64 {
        let (mut ends, mut length) = (counted, 1);
        if CHARS && fillers != 0 {
            for _ in 1..wanted {
                // The carry of the addition takes each mark past its character's other bytes.
                ends = (ends << 1).wrapping_add(fillers) & counted;
            }
            return ends;
        }
        while 2 * length <= wanted {
            ends &= ends << length;
            length *= 2;
        }
        ends & ends << (wanted - length)
    }
}
