//! Finds the runs of a class exactly, in any script.
//!
//! All the bytes of a member are hits, so the streaks of `\w` are the words. Most characters are
//! settled by their first byte: every letter that begins with `D0` is Cyrillic. Only the others are
//! decoded, one by one.

use core::ops::Range;

use super::BLOCK;
use super::streaks::{Blocks, Request, Streaks};
use crate::alphabet::Alphabet;
use crate::cells::byte;
use crate::class::{Members, Tester};
use crate::code::wide::holds;
use crate::simd::{Kernel, Shuffle, first_bits, run_best};
use crate::utf8::is_continuation;

/// The bits in an entry of [`ClassScanner::leads`], for the lead byte `C0`. Those for `D0`, `E0` and
/// `F0` follow each.
pub mod lead {
    /// Any continuation bytes make a member of it. It begins two or three bytes.
    pub const SURE: u8 = 0x01;
    /// It begins some members.
    pub const UNSURE: u8 = 0x10;
}

/// The bits that each high nibble selects from an entry.
const LEAD_ROWS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x11, 0x22, 0x44, 0x88];
const SURE_PAIR: u8 = 0x03;
const SURE_TRIPLE: u8 = 0x04;
const UNSURE: u8 = 0xF0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassScanner {
    pub members: Members,
    /// If the class decodes: for each low nibble of a lead byte, the bits of [`lead`].
    pub leads: [u8; 16],
}

impl ClassScanner {
    /// Finds the runs that begin in `range`.
    #[inline(never)]
    pub fn scan(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        range: Range<usize>,
        runs: &mut Streaks,
    ) {
        run_best::<MemberStreaks>(
            &Request::new((self, alphabet), range.end, runs),
            text,
            range.start,
        );
    }
}

pub(super) struct MemberStreaks;

impl Kernel for MemberStreaks {
    type Data<'a> = Request<'a, (&'a ClassScanner, &'a Alphabet<'a>)>;
    type Output = ();

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, request: &Self::Data<'_>, text: &[u8], from: usize) {
        let (class, alphabet) = request.scanner;
        let tester = class.members.bytes.tester(simd);
        let blocks = MemberBlocks { simd, tester, class, alphabet, text, spilled: 0 };
        request.streaks.borrow_mut().fill(blocks, from, request.end.min(text.len()));
    }

    fn portable(request: &Self::Data<'_>, _: &[u8], from: usize) {
        request.decline(from);
    }
}

struct MemberBlocks<'a, S: Shuffle> {
    simd: S,
    tester: Tester<S>,
    class: &'a ClassScanner,
    alphabet: &'a Alphabet<'a>,
    text: &'a [u8],
    /// The bytes at the start of the next block that end a member.
    spilled: u64,
}

impl<S: Shuffle> Blocks for MemberBlocks<'_, S> {
    #[inline(always)]
    fn whole(&mut self, at: usize) -> u64 {
        self.members::<false>(&self.text[at..at + BLOCK], at)
    }

    #[inline(always)]
    fn last(&mut self, at: usize) -> u64 {
        self.members::<true>(&self.text[at..], at)
    }
}

impl<S: Shuffle> MemberBlocks<'_, S> {
    /// A bit for each byte of `block` that is part of a member. That lies `at` in the text.
    #[inline(always)]
    fn members<const PARTIAL: bool>(&mut self, block: &[u8], at: usize) -> u64 {
        let (simd, mut members, mut any) = (self.simd, 0, self.simd.splat(0));
        for vector in 0..Self::vectors::<PARTIAL>(block) {
            let bytes = self.load::<PARTIAL>(block, vector);
            members |= self.tester.members(bytes) << (vector * S::LANES);
            any = simd.or(any, bytes);
        }
        let past_ascii = simd.mask(simd.within(any, simd.splat(0x80), simd.splat(0x7F)));
        if !self.class.members.decodes || past_ascii == 0 {
            return members;
        }
        let (low, high) = (simd.table(&self.class.leads), simd.table(&LEAD_ROWS));
        let (mut continuations, mut kinds) = (0, [0; 3]);
        for vector in 0..Self::vectors::<PARTIAL>(block) {
            let (bytes, shift) = (self.load::<PARTIAL>(block, vector), vector * S::LANES);
            let found = simd.lookup(low, high, bytes);
            continuations |= simd.continuations(bytes) << shift;
            for kind in 0..3 {
                let bits = simd.splat([SURE_PAIR, SURE_TRIPLE, UNSURE][kind]);
                kinds[kind] |= simd.nonzero(simd.and(found, bits)) << shift;
            }
        }
        let inside = first_bits(block.len());
        let wide = self.characters(at, continuations & inside, kinds.map(|leads| leads & inside));
        members |= self.spilled | wide as u64;
        self.spilled = (wide >> BLOCK) as u64;
        members
    }

    /// A bit for each byte of each member past ASCII that begins in the block `at`.
    #[inline(always)]
    fn characters(&self, at: usize, continuations: u64, leads: [u64; 3]) -> u128 {
        let [pairs, triples, mut unsure] = leads;
        // A text of bytes may have a lead byte with nothing to continue it.
        let beyond = |offset: usize| u64::from(is_continuation(byte(self.text, at + offset))) << 63;
        let seconds = continuations >> 1 | beyond(BLOCK);
        let triples = u128::from(triples & seconds & (seconds >> 1 | beyond(BLOCK + 1)));
        let sure = u128::from(pairs & seconds) | triples;
        let mut members = sure | sure << 1 | triples << 2;
        while unsure != 0 {
            let offset = unsure.trailing_zeros() as usize;
            let (symbol, length) = self.alphabet.read_fast::<true>(self.text, at + offset);
            let is_member = holds(&self.class.members.symbols, symbol);
            members |= u128::from((u8::from(is_member) << length) - u8::from(is_member)) << offset;
            unsure &= unsure - 1;
        }
        members
    }

    #[inline(always)]
    fn vectors<const PARTIAL: bool>(block: &[u8]) -> usize {
        if PARTIAL { block.len().min(BLOCK).div_ceil(S::LANES) } else { BLOCK / S::LANES }
    }

    #[inline(always)]
    fn load<const PARTIAL: bool>(&self, block: &[u8], vector: usize) -> S::Vector {
        let bytes = &block[vector * S::LANES..];
        if PARTIAL { self.simd.load_partial(bytes) } else { self.simd.load(bytes) }
    }
}
