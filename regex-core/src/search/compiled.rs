//! The search loop over automata that a macro has printed as functions.

use super::candidates::Candidates;
use super::{Automata, Unsettled};
use crate::program::{Attempt, Found, Outcome};
use crate::scan::Hits;

/// An anchored automaton. If it is tagged, it fills the slots.
pub type Try = fn(&[u8], usize, &mut [usize]) -> Attempt;
/// The leftmost match from a position on, in linear time.
pub type Sweep = fn(&[u8], usize) -> Outcome;

/// A whole search for generated code.
#[derive(Clone, Copy)]
pub struct Compiled {
    pub candidates: &'static Candidates<'static>,
    pub sweep: Option<Sweep>,
}

struct Functions<'a> {
    attempt: Try,
    sweep: Option<Sweep>,
    slots: &'a mut [usize],
}

impl Automata for Functions<'_> {
    #[inline(always)]
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        (self.attempt)(text, start, self.slots)
    }

    fn sweep(&mut self, text: &[u8], at: usize) -> Outcome {
        self.sweep.map_or(Outcome::NOTHING, |sweep| sweep(text, at))
    }

    fn complete(&mut self, text: &[u8], found: Found) {
        if !self.slots.is_empty() {
            self.attempt(text, found.start);
        }
    }
}

impl Compiled {
    /// The search with its first attempt inlined, for a pattern whose matches are dense.
    #[inline(always)]
    pub fn search(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Outcome {
        let first = self.candidates.first(text, at, |start| attempt(text, start, slots));
        first.unwrap_or_else(|rest| self.looping(text, rest, slots, attempt))
    }

    /// The same for all other patterns. Most lines have no hit, so only the scan for one is inlined,
    /// and the rest is in one copy for all.
    #[inline(always)]
    pub fn shared(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Outcome {
        if text.len() - at < self.candidates.starts.shortest {
            return Outcome::NOTHING;
        }
        match self.candidates.opening_scan(text, at) {
            Some(Hits { bits: 0, .. }) => Outcome::NOTHING,
            Some(hits) => self.after_scan(text, at, hits, slots, attempt),
            None => self.without_scan(text, at, slots, attempt),
        }
    }

    #[inline(never)]
    fn after_scan(
        &self,
        text: &[u8],
        at: usize,
        hits: Hits,
        slots: &mut [usize],
        attempt: Try,
    ) -> Outcome {
        let first =
            self.candidates.first_among(hits, text, at, |start| attempt(text, start, slots));
        first.unwrap_or_else(|rest| self.looping(text, rest, slots, attempt))
    }

    #[inline(never)]
    fn without_scan(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Outcome {
        self.search(text, at, slots, attempt)
    }

    #[inline(always)]
    fn looping(&self, text: &[u8], rest: Unsettled, slots: &mut [usize], attempt: Try) -> Outcome {
        let Unsettled { at, hits, reached } = rest;
        let mut functions = Functions { attempt, sweep: self.sweep, slots };
        Outcome::of(reached, |reached| functions.leftmost(self.candidates, text, at, hits, reached))
    }
}

impl Functions<'_> {
    #[inline(never)]
    fn leftmost(
        &mut self,
        candidates: &Candidates<'_>,
        text: &[u8],
        at: usize,
        hits: Hits,
        reached: &mut usize,
    ) -> Found {
        candidates.leftmost(self, text, at, hits).raise(reached)
    }
}
