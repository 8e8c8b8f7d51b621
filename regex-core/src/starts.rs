//! Finds the leftmost match by trying an anchored automaton at each start that might have one.
//!
//! An anchored automaton is small, knows where its match starts, and fills groups in the same pass.
//! But failed attempts can read the same text again and again, so the search counts what they
//! waste, and past a multiple of its progress asks a one-pass automaton for the start instead.
//!
//! A scanner looks for a *pivot*: a point inside the pattern, with a *prefix* before it. The first
//! pivot in the text need not be that of the leftmost match, so nothing is matched backwards from
//! it. But every match has its own pivot there or later, so if it starts earlier, all the text from
//! its start to this pivot is part of its prefix. That bounds the starts to try, for any pattern.

use super::alphabet::Alphabet;
use super::cells::byte;
use super::code::wide;
use super::program::{Attempt, Found, UNSET};
use super::scan::{Hits, Scan, Scanner};

/// The bits of [`Starts::roles`].
pub mod role {
    /// A match can begin with this byte.
    pub const FIRST: u8 = 1;
    /// A match can come right after it.
    pub const BEFORE: u8 = 2;
    /// It counts towards the length of a stretch.
    pub const UNIT: u8 = 4;
    /// It is ASCII and part of no match.
    pub const BARRIER: u8 = 8;
    /// It can be part of the prefix's last stretch. Each higher bit is for the stretch before.
    pub const STRETCH: u8 = 16;
}

/// The most stretches into which a prefix is divided.
pub const STRETCHES: usize = 4;

/// What a failed attempt costs, beyond two for each byte that it read, and a pivot with none.
const ATTEMPT_COST: usize = 24;
const PIVOT_COST: usize = 8;
/// How many bytes' worth of the one-pass automaton may be wasted before there is any progress.
const ALLOWANCE: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Starts {
    pub roles: [u8; 256],
    /// The fewest bytes in a match.
    pub shortest: usize,
    /// Some byte lacks [`role::BEFORE`].
    pub looks_behind: bool,
    /// A bit for each symbol that a match can begin with, if its first byte leaves that open.
    pub first_symbols: Option<[u8; 32]>,
    pub leading_run: Option<LeadingRun>,
    /// What the one-pass automaton costs for each byte, as a power of two.
    pub sweep_cost: u32,
}

/// The pattern begins with a repeated class. If it fails at the start of a run of that class, it
/// fails in the rest of the run too, since a match there could have begun with more repetitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LeadingRun {
    /// A bit for each symbol of the class.
    pub symbols: [u8; 32],
    /// The most repetitions; a longer run proves nothing.
    pub most: usize,
    /// Assertions come first, so only an attempt that got past them proves anything.
    pub guarded: bool,
}

#[derive(Clone, Debug)]
pub struct Pivot {
    pub scan: Scan,
    pub scanner: Scanner,
    /// How many bytes before the pivot the scanner's window begins. It may take in one byte more
    /// than the prefix has.
    pub lead: usize,
    /// The fewest bytes in the prefix.
    pub fewest_bytes: usize,
    /// The most units in each stretch of the prefix, the last first. None if its length is fixed.
    pub stretches: [usize; STRETCHES],
}

/// The constant parts of a search.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub alphabet: &'a Alphabet<'a>,
    pub starts: &'a Starts,
}

/// How far a search has come.
struct Progress {
    from: usize,
    /// No match starts before this.
    lowest: usize,
    furthest: usize,
    wasted: usize,
}

impl Progress {
    #[inline(always)]
    fn new(from: usize) -> Self {
        Self { from, lowest: from, furthest: from, wasted: 0 }
    }

    /// Whether the search should now give way.
    #[inline(always)]
    fn waste(&mut self, cost: usize, reached: usize, sweep_cost: u32) -> bool {
        self.wasted = self.wasted.saturating_add(cost);
        self.furthest = self.furthest.max(reached);
        self.wasted >> sweep_cost > self.furthest - self.from + ALLOWANCE
    }
}

/// The result of a search that gave way: no match starts before this position.
pub type GaveWay = usize;

impl Search<'_> {
    /// Tries every start, for a pattern with nothing worth scanning for. Unless `may_give_way`,
    /// the result is always `Ok`.
    #[inline(always)]
    pub fn everywhere(
        &self,
        text: &[u8],
        at: usize,
        may_give_way: bool,
        mut attempt: impl FnMut(usize) -> Attempt,
    ) -> Result<Found, GaveWay> {
        let Some(last) = text.len().checked_sub(self.starts.shortest) else {
            return Ok(Found::NOTHING);
        };
        self.try_up_to(last, text, &mut Progress::new(at), may_give_way, &mut attempt)
    }

    /// Tries the starts that each of the scanner's hits allows.
    #[inline(always)]
    pub fn around(
        &self,
        pivot: &Pivot,
        text: &[u8],
        at: usize,
        may_give_way: bool,
        mut attempt: impl FnMut(usize) -> Attempt,
    ) -> Result<Found, GaveWay> {
        let Pivot { lead, fewest_bytes, stretches, .. } = *pivot;
        let (mut progress, mut hits) = (Progress::new(at), Hits::NONE);
        loop {
            // The window cannot begin before the text, so a match at its very start has no hit.
            let position = match (progress.lowest + fewest_bytes).checked_sub(lead) {
                None => 0,
                Some(window) => {
                    let passed = window - hits.base;
                    hits.bits &= if passed < 64 { u64::MAX << passed } else { 0 };
                    if hits.bits == 0 {
                        hits = (pivot.scan)(&pivot.scanner, text, window);
                        if hits.bits == 0 {
                            return Ok(Found::NOTHING);
                        }
                    }
                    hits.base + hits.bits.trailing_zeros() as usize + lead
                }
            };
            let last = position - fewest_bytes;
            progress.lowest = match stretches[0] {
                0 => last,
                _ => self.prefix_start(text, progress.lowest, position, &stretches),
            };
            let found = self.try_up_to(last, text, &mut progress, may_give_way, &mut attempt)?;
            if found.end != UNSET {
                return Ok(found);
            }
            progress.waste(PIVOT_COST, position, 0);
        }
    }

    /// The earliest start of a prefix that reaches `start`. Taking all that it can of each stretch
    /// only ever moves the walk further back than the true boundaries are.
    #[inline(always)]
    fn prefix_start(
        &self,
        text: &[u8],
        lowest: usize,
        mut start: usize,
        stretches: &[usize],
    ) -> usize {
        for (stretch, mut units) in stretches.iter().copied().enumerate() {
            while start > lowest && units > 0 {
                let roles = self.starts.roles[byte(text, start - 1) as usize];
                if roles & role::STRETCH << stretch == 0 {
                    break;
                }
                units -= usize::from(roles & role::UNIT != 0);
                start -= 1;
            }
        }
        start
    }

    /// Tries the starts from `progress.lowest` to `last`, and leaves it past them.
    #[inline(always)]
    fn try_up_to(
        &self,
        last: usize,
        text: &[u8],
        progress: &mut Progress,
        may_give_way: bool,
        attempt: &mut impl FnMut(usize) -> Attempt,
    ) -> Result<Found, GaveWay> {
        let Starts { roles, looks_behind, first_symbols, leading_run, sweep_cost, .. } =
            self.starts;
        while progress.lowest <= last {
            let start = progress.lowest;
            progress.lowest += 1;
            let has = |at: usize, role: u8| {
                text.get(at).is_none_or(|&byte| roles[byte as usize] & role != 0)
            };
            if !has(start, role::FIRST)
                || *looks_behind && !has(start.wrapping_sub(1), role::BEFORE)
            {
                continue;
            }
            if let Some(first) = first_symbols
                && byte(text, start) >= 0x80
            {
                let (symbol, length) = self.alphabet.read_fast::<true>(text, start);
                if !wide::holds(first, symbol) {
                    progress.lowest = start + length;
                    continue;
                }
            }
            let Attempt { end, reached } = attempt(start);
            if end != UNSET {
                return Ok(Found { start, end });
            }
            if let Some(run) = leading_run
                && (reached > start || !run.guarded)
            {
                let (end, left) = wide::symbols(
                    self.alphabet,
                    &run.symbols,
                    text,
                    start,
                    run.most.saturating_add(1),
                );
                if left > 0 {
                    progress.lowest = progress.lowest.max(end);
                }
            }
            if progress.waste(ATTEMPT_COST + 2 * (reached - start), reached, *sweep_cost)
                && may_give_way
            {
                return Err(start);
            }
        }
        Ok(Found::NOTHING)
    }
}
