//! The search loop over printed automata that ask questions.

use super::Oracle;
use crate::program::{Attempt, Found, Outcome};
use crate::search::{Automata, Candidates, Unsettled};

/// An anchored automaton. If it is tagged, it fills the slots.
pub type Try = fn(&[u8], usize, &mut [usize], &Oracle<'_>) -> Attempt;
type Sweep = fn(&[u8], usize, &Oracle<'_>) -> Outcome;

/// A [`Compiled`](crate::search::Compiled) whose automata take an oracle.
#[derive(Clone, Copy)]
pub struct Search {
    pub candidates: &'static Candidates<'static>,
    pub sweep: Option<Sweep>,
}

struct Asking<'a> {
    search: &'a Search,
    attempt: Try,
    slots: &'a mut [usize],
    oracle: &'a Oracle<'a>,
}

impl Search {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        attempt: Try,
        oracle: &Oracle<'_>,
    ) -> Outcome {
        match self.candidates.first(text, at, |start| attempt(text, start, slots, oracle)) {
            Ok(outcome) => outcome,
            Err(Unsettled { at, hits, reached }) => {
                let asking = Asking { search: self, attempt, slots, oracle };
                let outcome = self.candidates.leftmost(asking, text, at, hits);
                Outcome { reached: outcome.reached.max(reached), ..outcome }
            }
        }
    }
}

impl Automata for Asking<'_> {
    #[inline(always)]
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        (self.attempt)(text, start, self.slots, self.oracle)
    }

    fn sweep(&mut self, text: &[u8], at: usize) -> Outcome {
        self.search.sweep.map_or(Outcome::NOTHING, |sweep| sweep(text, at, self.oracle))
    }

    fn complete(&mut self, text: &[u8], found: Found) {
        if !self.slots.is_empty() {
            self.attempt(text, found.start);
        }
    }
}
