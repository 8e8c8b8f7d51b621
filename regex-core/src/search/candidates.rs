//! The starts at which an attempt is worth making.
//!
//! A scanner looks for a *pivot*: a point that every match passes, with a *prefix* before it. The
//! first pivot in the text need not be that of the leftmost match: for `(?:ab.*Z|b)Z` in `abZZ`,
//! the first `Z` belongs to the match `bZ`. So nothing is matched backwards from a pivot. But every
//! match has its own pivot there or later, so if it starts earlier, all the text from its start to
//! this pivot is part of its prefix. That bounds the starts to try, for any pattern.

use super::Automata;
use super::account::{Costs, GaveWay, Turn};
use crate::alphabet::Alphabet;
use crate::cells::byte;
use crate::class::Members;
use crate::code::wide;
use crate::cost;
use crate::outcome::{Attempt, Found, UNSET};
use crate::scan::{Hits, LONGEST_HIT, Scanner};

/// The bits of [`Starts::roles`]: what a byte can be to a match.
pub mod role {
    /// A match can begin with this byte.
    pub const FIRST: u8 = 1;
    /// A match can come right after it.
    pub const BEFORE: u8 = 2;
    /// It counts towards the length of a stretch.
    pub const UNIT: u8 = 4;
    /// It is ASCII and part of no match.
    pub const BARRIER: u8 = 8;
    /// It can be part of the first pivot's prefix, and the length of that varies.
    pub const PREFIX: u8 = 16;
}

/// What is known about the start of a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Starts {
    pub roles: [u8; 256],
    /// The fewest bytes in a match.
    pub shortest: usize,
    /// Some byte lacks [`role::BEFORE`].
    pub looks_behind: bool,
    /// Some byte has [`role::BARRIER`].
    pub has_barrier: bool,
    /// A bit for each symbol that a match can begin with, if its first byte leaves that open.
    pub first_symbols: Option<[u8; 32]>,
    pub leading_run: Option<LeadingRun>,
    /// Matches are expected so close together that the next few starts are tried before any scan.
    pub dense: bool,
    /// A later pivot that a long text is first searched for, or zero. It has a very rare byte, or lies
    /// behind an unbounded run, like the `!` of `<.*>!`, which an attempt is slow to find missing.
    pub witness: usize,
    /// Its scanner looks for one rare byte, and so goes before the first pivot's.
    pub witness_is_faster: bool,
}

/// The pattern begins with a repeated class. If `[a-z]+@` fails at the start of a word, it fails in
/// the rest of the word too, since a match there could have begun with more repetitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LeadingRun {
    pub class: Members,
    /// The most repetitions; a longer run proves nothing.
    pub most: usize,
    /// Assertions come first, so only an attempt that got past them proves anything.
    pub guarded: bool,
}

/// A piece of a prefix, as loosely as walking back needs it. `\w+\s*` is two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// A bit for each byte that it can hold.
    pub bytes: [u8; 32],
    /// The most bytes with [`role::UNIT`] in it.
    pub most: usize,
}

impl Stretch {
    /// How many of the first `bytes` it can hold, if each of them counts.
    #[inline]
    pub fn run<'t>(&self, bytes: impl Iterator<Item = &'t u8>) -> usize {
        bytes.take(self.most).take_while(|&&byte| wide::holds(&self.bytes, byte.into())).count()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pivot<'a> {
    pub scanner: Scanner<'a>,
    /// How many bytes before the pivot the scanner's window begins. The window may take in one
    /// byte more than the prefix has.
    pub behind: usize,
    /// The fewest bytes in the prefix.
    pub fewest_bytes: usize,
    /// The prefix, its last stretch first. Empty if its length is fixed.
    pub stretches: &'a [Stretch],
}

/// The constant parts of a search.
#[derive(Clone, Copy, Debug)]
pub struct Candidates<'a> {
    pub alphabet: Alphabet<'a>,
    pub starts: &'a Starts,
    /// The likeliest to be rare first. With none, every start is tried.
    pub pivots: &'a [Pivot<'a>],
    pub costs: Costs,
}

impl Candidates<'_> {
    /// Whether the bytes around `start` allow a match to begin there.
    #[inline(always)]
    pub(super) fn admits(&self, text: &[u8], start: usize) -> bool {
        let has = |at: usize, role: u8| {
            text.get(at).is_none_or(|&byte| self.starts.roles[byte as usize] & role != 0)
        };
        has(start, role::FIRST)
            && (!self.starts.looks_behind || has(start.wrapping_sub(1), role::BEFORE))
    }

    /// Tries the starts that each of the scanner's hits allows. `hits` are the first, if known.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn around<A: Automata + ?Sized>(
        &self,
        pivot: &Pivot<'_>,
        mut hits: Hits,
        automata: &mut A,
        text: &[u8],
        turn: &mut Turn,
    ) -> Result<Found, GaveWay> {
        let Pivot { behind, fewest_bytes, stretches, .. } = *pivot;
        // A scanner may miss a hit that the end of its text cuts.
        let scanned = text.get(..turn.until.saturating_add(LONGEST_HIT)).unwrap_or(text);
        loop {
            // The window cannot begin before the text, so a match at its very start has no hit.
            let position = match (turn.lowest + fewest_bytes).checked_sub(behind) {
                None => 0,
                Some(window) => {
                    let passed = window.saturating_sub(hits.base);
                    hits.bits &= if passed < 64 { u64::MAX << passed } else { 0 };
                    if hits.bits == 0 {
                        hits = pivot.scanner.find(scanned, window);
                        if hits.bits == 0 {
                            return Ok(Found::NOTHING);
                        }
                    }
                    hits.base + hits.bits.trailing_zeros() as usize + behind
                }
            };
            if position >= turn.until {
                return Ok(Found::NOTHING);
            }
            let last = position - fewest_bytes;
            let walked;
            (turn.lowest, walked) = match stretches {
                [] => (last, 0),
                _ => {
                    // Another scanner may get to the start of a long prefix sooner than a walk back.
                    let floor = turn.lowest.max(position.saturating_sub(turn.walkable(position)));
                    let start = self.prefix_start(text, floor, position, stretches);
                    if start == floor && floor > turn.lowest {
                        return Err(turn.give_up());
                    }
                    (start, position - start)
                }
            };
            let found = self.up_to(last, automata, text, turn)?;
            if found.end != UNSET {
                return Ok(found);
            }
            turn.waste(cost::HIT as u64 + cost::WALKED_BYTE as u64 * walked as u64, position)?;
        }
    }

    /// The earliest start of a prefix that reaches `start`. Taking all that it can of each stretch
    /// only ever moves the walk further back than the true boundaries are.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn prefix_start(
        &self,
        text: &[u8],
        lowest: usize,
        start: usize,
        stretches: &[Stretch],
    ) -> usize {
        let mut before = text.get(..start).unwrap_or(text);
        for stretch in stretches {
            let mut units = stretch.most;
            while before.len() > lowest
                && units > 0
                && let [earlier @ .., last] = before
                && wide::holds(&stretch.bytes, usize::from(*last))
            {
                before = earlier;
                units -= usize::from(self.starts.roles[usize::from(*last)] & role::UNIT != 0);
            }
        }
        before.len()
    }

    /// The next start to try, after an attempt from `start` has `reached` so far and failed.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn past_failure(&self, text: &[u8], start: usize, reached: usize) -> usize {
        if let Some(run) = &self.starts.leading_run
            && (reached > start || !run.guarded)
        {
            let most = run.most.saturating_add(1);
            let (end, left) = run.class.skip(&self.alphabet, text, start, most);
            if left > 0 {
                return end.max(start + 1);
            }
        }
        start + 1
    }

    /// Tries the starts from `turn.lowest` to `last`, and leaves that past them.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn up_to<A: Automata + ?Sized>(
        &self,
        last: usize,
        automata: &mut A,
        text: &[u8],
        turn: &mut Turn,
    ) -> Result<Found, GaveWay> {
        while turn.lowest <= last {
            let start = turn.lowest;
            turn.lowest += 1;
            if !self.admits(text, start) {
                continue;
            }
            if byte(text, start) >= 0x80
                && let Some(first) = &self.starts.first_symbols
            {
                let (symbol, length) = self.alphabet.read_fast::<true>(text, start);
                if !wide::holds(first, symbol) {
                    turn.lowest = start + length;
                    continue;
                }
            }
            let Attempt { end, reached } = automata.attempt(text, start);
            turn.reached = turn.reached.max(reached);
            if end != UNSET {
                return Ok(Found { start, end });
            }
            turn.lowest = self.past_failure(text, start, reached);
            turn.waste(self.costs.of_attempt(reached - start), reached)?;
        }
        Ok(Found::NOTHING)
    }
}
