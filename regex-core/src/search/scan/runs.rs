//! Finds the start of the next run of a class that is at least a window long.

use super::{Hits, Scanner};
use crate::search::simd::{Kernel, Shuffle};
use crate::search::utf8;

const BLOCK: usize = 64;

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
            let (counted, fillers) = Self::block_at(simd, scanner, text, at);
            let gaps = !(counted | fillers);
            let before_first_gap = gaps.wrapping_sub(1) & !gaps;
            open_length += (counted & before_first_gap).count_ones();
            if open_length >= wanted {
                return Self::hit(text, open_start);
            }
            let ends = Self::run_ends(counted, fillers, wanted);
            if ends != 0 {
                let earlier_gaps = gaps & (ends - 1) & !ends;
                return Self::hit(text, at + BLOCK - earlier_gaps.leading_zeros() as usize);
            }
            if gaps != 0 {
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
                None => return Self::hit(text, at),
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

    /// A bit for each byte from `at` on that counts towards a run, and for each continuation byte.
    #[inline(always)]
    fn block_at<S: Shuffle>(simd: S, scanner: &Scanner, text: &[u8], at: usize) -> (u64, u64) {
        let rest = &text[at..];
        if let Some(block) = rest.first_chunk() {
            return Self::block(simd, scanner, block);
        }
        let mut padded = [0; BLOCK];
        let block = text.last_chunk().unwrap_or_else(|| {
            padded[BLOCK - rest.len()..].copy_from_slice(rest);
            &padded
        });
        let (counted, fillers) = Self::block(simd, scanner, block);
        (counted >> (BLOCK - rest.len()), fillers >> (BLOCK - rest.len()))
    }

    #[inline(always)]
    fn block<S: Shuffle>(simd: S, scanner: &Scanner, block: &[u8; BLOCK]) -> (u64, u64) {
        let nibbles = scanner.nibble_tables(0);
        let (low, high) = (simd.table(&nibbles[0]), simd.table(&nibbles[1]));
        let (mut members, mut fillers) = (0, 0);
        for index in 0..BLOCK / S::LANES {
            let bytes = simd.load(&block[index * S::LANES..]);
            members |= simd.nonzero(simd.lookup(low, high, bytes)) << (index * S::LANES);
            if CHARS {
                let continues = simd.eq(simd.and(bytes, simd.splat(0xC0)), simd.splat(0x80));
                fillers |= simd.mask(continues) << (index * S::LANES);
            }
        }
        (members & !fillers, fillers)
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
