//! The search loop over printed automata that ask questions.

use super::printed::Functions;
use super::{Candidates, Unsettled};
use crate::around::{AskingTry, Oracle};
use crate::outcome::Outcome;

type AskingSweep = fn(&[u8], usize, &Oracle<'_>) -> Outcome;

/// A [`PrintedSearch`](super::PrintedSearch) whose automata take an oracle.
#[derive(Clone, Copy)]
pub struct AskingSearch {
    pub candidates: &'static Candidates<'static>,
    pub sweep: Option<AskingSweep>,
}

impl AskingSearch {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        attempt: AskingTry,
        oracle: &Oracle<'_>,
    ) -> Outcome {
        match self.candidates.first(text, at, |start| attempt(text, start, slots, oracle)) {
            Ok(outcome) => outcome,
            Err(Unsettled { at, hits, reached }) => {
                let functions = Functions {
                    // Captured by reference, the pointer would stay an indirect call.
                    attempt: move |text: &_, start, slots: &mut _| {
                        attempt(text, start, slots, oracle)
                    },
                    sweep: self.sweep.map(|sweep| move |text: &_, at| sweep(text, at, oracle)),
                    slots,
                };
                let outcome = self.candidates.leftmost(functions, text, at, hits);
                Outcome { reached: outcome.reached.max(reached), ..outcome }
            }
        }
    }
}
