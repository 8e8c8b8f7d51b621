//! Chooses, as a search goes, which scanner leads it and when a sweep takes over.
//!
//! The planner can only guess what is rare. `[A-Z].*needle` should scan for `needle` in prose, and
//! for the capital in a log that is full of needles. So each pivot has a *turn*, which ends when its
//! false hits have cost too much. Once all have had one, the cheapest goes on with more patience,
//! unless a sweep would be cheaper still.
//!
//! A scanner with no false hits can still be the wrong one. Two stray hits of `Darwin/` must not leave
//! the rest of a file to a scanner that takes three times as long. So the turn of such a one is a
//! *stint* of some bytes, after which the first has another chance. Each stint is longer than the last.

use super::Automata;
use super::account::{GaveWay, PARTS, Turn};
use super::candidates::{Candidates, Pivot, role};
use crate::cost;
use crate::outcome::{Found, Outcome, UNSET};
use crate::scan::Hits;
use crate::simd::ALWAYS_VECTORS;
use crate::utf8::is_continuation;

const FIRST_RATE: u64 = (cost::TOLERATED_BYTE * PARTS as f32) as u64;
/// The bytes that a sweep covers at least, and how far past them it looks for a place to stop.
const FIRST_SWEEP: usize = 512;
const BARRIER_RANGE: usize = 4096;
/// The bytes that are swept before any such place is looked for.
const GLANCE: usize = 128;
/// The bytes in the first stint, and how many times as long the next is.
const FIRST_STINT: usize = 4096;
const STINT_GROWTH: usize = 8;

const UNTRIED: (u64, usize) = (u64::MAX, 0);

/// The turns so far, which only a search with false hits needs.
struct Rota {
    /// The turns in this round, and the rate and the pivot of the cheapest.
    taken: usize,
    cheapest: (u64, usize),
    /// Where the last sweep stopped, and the least that it covered.
    swept_to: usize,
    sweep_length: usize,
    stint: usize,
}

impl Candidates<'_> {
    /// The leftmost match from `at` on. `hits` are from [`first`](Self::first), or none.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn leftmost<A: Automata>(
        &self,
        mut automata: A,
        text: &[u8],
        at: usize,
        hits: Hits,
    ) -> Outcome {
        if hits.bits != 0 && self.line_lacks_second_pivot(text, at) {
            return Outcome::NOTHING;
        }
        let mut turn = Turn::new(at, self.first_rate());
        match self.take_turn(0, hits, &mut automata, text, &mut turn) {
            Ok(found) => Outcome { found, reached: turn.reached },
            // The copies let the first turn keep these in registers.
            Err(GaveWay) => self.later_turns(&mut { automata }, text, &mut { turn }),
        }
    }

    /// Most searches have only one turn, and for that a macro's pattern has its own code.
    #[inline(never)]
    fn later_turns(&self, automata: &mut dyn Automata, text: &[u8], turn: &mut Turn) -> Outcome {
        let mut rota =
            Rota { taken: 0, cheapest: UNTRIED, swept_to: 0, sweep_length: 0, stint: FIRST_STINT };
        let mut pivot = 0;
        loop {
            pivot = match self.next_turn(automata, text, turn, pivot, &mut rota) {
                Ok(next) => next,
                Err(outcome) => return outcome,
            };
            // An attempt that has read far is paid for by as long a stint, which keeps the search linear.
            let stint = rota.stint.max(turn.reached.saturating_sub(turn.lowest));
            let is_slow = ALWAYS_VECTORS
                && pivot > 0
                && self.pivots[pivot].scanner.is_slower_than(&self.pivots[0].scanner);
            turn.until = if is_slow { turn.lowest.saturating_add(stint) } else { UNSET };
            while let Ok(found) = self.take_turn(pivot, Hits::NONE, automata, text, turn) {
                let until = core::mem::replace(&mut turn.until, UNSET);
                if !ALWAYS_VECTORS || found.end != UNSET || until > text.len() {
                    return Outcome { found, reached: turn.reached };
                }
                // If a match that is under way could have begun far back, this scanner must go on.
                let floor = until - stint / 4;
                if let Some(start) = self.earliest_start(&self.pivots[pivot], text, floor, until) {
                    turn.lowest = turn.lowest.max(start);
                    turn.restart();
                    (pivot, rota.taken, rota.cheapest) = (0, 0, UNTRIED);
                    rota.stint = stint.saturating_mul(STINT_GROWTH);
                }
            }
        }
    }

    /// The earliest start of a match whose `pivot` is at `position` or later, if that is past `floor`.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn earliest_start(
        &self,
        pivot: &Pivot<'_>,
        text: &[u8],
        floor: usize,
        position: usize,
    ) -> Option<usize> {
        let walked = self.prefix_start(text, floor, position, pivot.stretches);
        Some(walked.min(position.saturating_sub(pivot.fewest_bytes))).filter(|&start| start > floor)
    }

    #[inline(always)]
    fn scan_rate(&self, pivot: usize) -> u64 {
        self.pivots.get(pivot).map_or(0, |pivot| pivot.scanner.rate.into())
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn take_turn<A: Automata + ?Sized>(
        &self,
        pivot: usize,
        hits: Hits,
        automata: &mut A,
        text: &[u8],
        turn: &mut Turn,
    ) -> Result<Found, GaveWay> {
        match (self.pivots.get(pivot), text.len().checked_sub(self.starts.shortest)) {
            (Some(pivot), _) => self.around(pivot, hits, automata, text, turn),
            (None, Some(last)) => self.up_to(last, automata, text, turn),
            (None, None) => Ok(Found::NOTHING),
        }
    }

    #[inline(always)]
    fn sweep_rate(&self) -> u64 {
        u64::from(self.costs.sweep_byte.unwrap_or(u32::from(u16::MAX))) * PARTS
    }

    #[inline(always)]
    fn first_rate(&self) -> u64 {
        if self.pivots.len() > 1 { FIRST_RATE } else { self.sweep_rate() }
    }

    /// The cycles that a first turn may waste over so many `bytes`.
    #[inline(always)]
    pub(super) fn tolerated(&self, bytes: usize) -> u64 {
        self.first_rate() * u64::from(bytes as u32) / PARTS
    }

    /// The pivot to follow `pivot`, or the end of the search if a sweep came to it.
    fn next_turn(
        &self,
        automata: &mut dyn Automata,
        text: &[u8],
        turn: &mut Turn,
        pivot: usize,
        rota: &mut Rota,
    ) -> Result<usize, Outcome> {
        let rate = turn.wasted_rate() + self.scan_rate(pivot);
        rota.cheapest = rota.cheapest.min((rate, pivot));
        rota.taken += 1;
        if rota.taken < self.pivots.len() {
            turn.restart();
            return Ok((pivot + 1) % self.pivots.len());
        }
        let (rate, cheapest) = core::mem::replace(&mut rota.cheapest, UNTRIED);
        rota.taken = 0;
        if rate >= self.sweep_rate() && self.costs.sweep_byte.is_some() {
            self.sweep(automata, text, turn, rota)?;
            turn.rate = self.first_rate();
        } else {
            turn.rate = (2 * rate).min(self.sweep_rate());
        }
        turn.restart();
        Ok(cheapest)
    }

    /// Sweeps from `turn.lowest`. One bad line need not cost the rest of the text its scanners, so
    /// the sweep stops where no match is under way. Each time that the scanners soon give way again,
    /// it goes twice as far.
    fn sweep(
        &self,
        automata: &mut dyn Automata,
        text: &[u8],
        turn: &mut Turn,
        rota: &mut Rota,
    ) -> Result<(), Outcome> {
        let has = |byte: u8, role: u8| self.starts.roles[byte as usize] & role != 0;
        let mut from = turn.lowest;
        while text.get(from).is_some_and(|&byte| is_continuation(byte) && !has(byte, role::FIRST)) {
            from += 1;
        }
        if from > text.len() {
            return Err(Outcome::NOTHING);
        }
        let soon = from - rota.swept_to < rota.sweep_length;
        rota.sweep_length = if soon { rota.sweep_length.saturating_mul(2) } else { FIRST_SWEEP };
        // Where matches are close together, looking for a barrier would take longer than the sweep.
        let glance = (from + GLANCE..text.len().saturating_sub(FIRST_SWEEP))
            .take(4)
            .find(|&end| !is_continuation(text[end]));
        let early = glance.map(|end| (automata.sweep(&text[..end], from), end));
        let early =
            early.filter(|(outcome, end)| outcome.found.end != UNSET && outcome.reached < *end);
        let Outcome { found, reached } = match early {
            Some((outcome, _)) => outcome,
            None => {
                let least = from.saturating_add(rota.sweep_length);
                match self.sweep_past(automata, text, from, least) {
                    Ok(outcome) => outcome,
                    Err(clear) => {
                        (turn.lowest, rota.swept_to) = (clear, clear);
                        return Ok(());
                    }
                }
            }
        };
        if found.end != UNSET {
            automata.complete(text, found);
        }
        Err(Outcome { found, reached: reached.max(turn.reached) })
    }

    /// The leftmost match from `from` on, or a position from `least` on before which none begins.
    fn sweep_past(
        &self,
        automata: &mut dyn Automata,
        text: &[u8],
        from: usize,
        least: usize,
    ) -> Result<Outcome, usize> {
        let is_barrier = |&byte: &u8| self.starts.roles[byte as usize] & role::BARRIER != 0;
        let range = if self.starts.has_barrier { BARRIER_RANGE } else { 0 };
        let mut later = text.get(least..).unwrap_or_default().iter().take(range);
        let Some(barrier) = later.position(is_barrier).map(|gap| least + gap) else {
            return automata.sweep_until_idle(text, from, least);
        };
        let outcome = automata.sweep(text.get(..=barrier).unwrap_or(text), from);
        // An empty match after the barrier has only seen a false end of the text.
        if outcome.found.end > barrier { Err(barrier + 1) } else { Ok(outcome) }
    }
}
