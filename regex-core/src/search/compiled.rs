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
    /// Only the first attempt is inlined, so that all patterns share one copy of the loop.
    #[inline(always)]
    pub fn search(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Outcome {
        match self.candidates.first(text, at, |start| attempt(text, start, slots)) {
            Ok(outcome) => outcome,
            Err(Unsettled { at, hits, reached }) => {
                self.looping(text, at, hits, slots, attempt, reached)
            }
        }
    }

    #[inline(always)]
    fn looping(
        &self,
        text: &[u8],
        at: usize,
        hits: Hits,
        slots: &mut [usize],
        attempt: Try,
        reached: usize,
    ) -> Outcome {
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
