//! Joins a search's attempts to the one-pass automaton that they give way to.

use super::program::{Attempt, Found, UNSET};
use super::starts::{GaveWay, Pivot, Search, role};

/// The bytes that a sweep covers at least, and how far past them it looks for a place to stop.
const FIRST_TURN: usize = 256;
const BARRIER_RANGE: usize = 4096;

/// An anchored automaton. If it is tagged, it fills the slots.
pub type Try = fn(&[u8], usize, &mut [usize]) -> Attempt;
/// The leftmost match from a position on, in linear time.
pub type Sweep = fn(&[u8], usize) -> Found;

/// A whole search for generated code.
#[derive(Clone, Copy)]
pub struct Finder {
    pub search: Search<'static>,
    /// Absent if attempts are bounded in length, and so linear anyway.
    pub sweep: Option<Sweep>,
}

impl Finder {
    /// Inlined, since where matches are dense a call for each would show.
    #[inline(always)]
    pub fn everywhere(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Found {
        let may_give_way = self.sweep.is_some();
        let outcome =
            self.search.everywhere(text, at, may_give_way, |start| attempt(text, start, slots));
        outcome.unwrap_or_else(|lowest| self.give_way(None, text, lowest, slots, attempt))
    }

    #[inline(always)]
    pub fn around(
        &self,
        pivot: &Pivot,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        attempt: Try,
    ) -> Found {
        let may_give_way = self.sweep.is_some();
        let outcome =
            self.search.around(pivot, text, at, may_give_way, |start| attempt(text, start, slots));
        outcome.unwrap_or_else(|lowest| self.give_way(Some(pivot), text, lowest, slots, attempt))
    }

    /// Makes no attempts, but sweeps from each candidate.
    pub fn sweep_around(&self, pivot: &Pivot, text: &[u8], at: usize) -> Found {
        let candidate = |from: usize| {
            let first = self
                .search
                .around(pivot, text, from, false, |start| Attempt { end: start, reached: start });
            first.and_then(|first| first.span().map_or(Ok(first), |(start, _)| Err(start)))
        };
        candidate(at).unwrap_or_else(|lowest| self.sweep_in_turns(text, lowest, candidate))
    }

    #[inline(never)]
    fn give_way(
        &self,
        pivot: Option<&Pivot>,
        text: &[u8],
        lowest: usize,
        slots: &mut [usize],
        attempt: Try,
    ) -> Found {
        let found = match pivot {
            None => self.sweep.map_or(Found::NOTHING, |sweep| sweep(text, lowest)),
            Some(pivot) => self.sweep_in_turns(text, lowest, |from| {
                self.search.around(pivot, text, from, true, |start| attempt(text, start, &mut []))
            }),
        };
        if found.end != UNSET && !slots.is_empty() {
            attempt(text, found.start, slots);
        }
        found
    }

    /// Sweeps from `lowest`. One bad line need not cost the rest of the text its scanner, so the
    /// search is handed back to `resume` at a byte that no match crosses. Each time that soon gives
    /// way again, the sweep's turn is twice as long.
    fn sweep_in_turns(
        &self,
        text: &[u8],
        mut lowest: usize,
        mut resume: impl FnMut(usize) -> Result<Found, GaveWay>,
    ) -> Found {
        let Some(sweep) = self.sweep else { return Found::NOTHING };
        let mut turn = FIRST_TURN;
        loop {
            let Some(barrier) = self.barrier(text, lowest + turn) else {
                return sweep(text, lowest);
            };
            let found = sweep(&text[..=barrier], lowest);
            if found.end <= barrier {
                return found;
            }
            lowest = match resume(barrier + 1) {
                Ok(found) => return found,
                Err(next) => next,
            };
            turn = if lowest - barrier < turn { 2 * turn } else { FIRST_TURN };
        }
    }

    fn barrier(&self, text: &[u8], from: usize) -> Option<usize> {
        let is_barrier = |&byte: &u8| self.search.starts.roles[byte as usize] & role::BARRIER != 0;
        Some(from + text.get(from..)?.iter().take(BARRIER_RANGE).position(is_barrier)?)
    }
}
