//! The search loop over automata that a macro has printed as functions.

use super::candidates::Candidates;
use super::{Automata, Unsettled};
use crate::outcome::{Attempt, Found, Outcome};
use crate::scan::Hits;

/// An anchored automaton. If it is tagged, it fills the slots.
pub type Try = fn(&[u8], usize, &mut [usize]) -> Attempt;
/// The leftmost match from a position on, in linear time.
pub type Sweep = fn(&[u8], usize) -> Outcome;

/// A whole search for generated code.
#[derive(Clone, Copy)]
pub struct PrintedSearch {
    pub candidates: &'static Candidates<'static>,
    pub sweep: Option<Sweep>,
}

/// The automata of an operation, as functions that are like [`Try`] and [`Sweep`].
pub(super) struct Functions<'a, T, S> {
    pub attempt: T,
    pub sweep: Option<S>,
    pub slots: &'a mut [usize],
}

impl<T, S> Automata for Functions<'_, T, S>
where
    T: Fn(&[u8], usize, &mut [usize]) -> Attempt,
    S: Fn(&[u8], usize) -> Outcome,
{
    #[inline(always)]
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        (self.attempt)(text, start, self.slots)
    }

    fn sweep(&mut self, text: &[u8], at: usize) -> Outcome {
        self.sweep.as_ref().map_or(Outcome::NOTHING, |sweep| sweep(text, at))
    }

    fn complete(&mut self, text: &[u8], found: Found) {
        if !self.slots.is_empty() {
            self.attempt(text, found.start);
        }
    }
}

/// A pattern's own copy of [`PrintedSearch::leftmost`], which all its operations share.
pub type Leftmost = fn(&[u8], usize, Hits, &mut Call<'_>) -> Found;

/// What differs from one operation to another.
pub struct Call<'a> {
    attempt: Try,
    slots: &'a mut [usize],
    /// How far the search has read.
    reached: usize,
}

// With these inlined, the optimiser folds a pattern's constants into them. A debug build would only
// take longer.
impl PrintedSearch {
    /// Most lines have no hit, so only the scan for one is inlined, and all patterns share the rest. But
    /// where a hit needs no walk back, the first attempt is little more than a call, and is made here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Outcome {
        if self.candidates.pivots.first().is_some_and(|pivot| pivot.stretches.is_empty()) {
            return self.search_with(text, at, slots, attempt, |at, hits, call| {
                self.shared_leftmost(text, at, hits, call)
            });
        }
        let Some((at, hits)) = self.candidates.open(text, at) else { return Outcome::NOTHING };
        let mut call = Call { attempt, slots, reached: at };
        Outcome { found: self.after_scan(text, at, hits, &mut call), reached: call.reached }
    }

    /// The same for a pattern whose hits are close together, with its first attempt inlined too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search_by(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        attempt: Try,
        leftmost: Leftmost,
    ) -> Outcome {
        self.search_with(text, at, slots, attempt, |at, hits, call| leftmost(text, at, hits, call))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn search_with(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        attempt: Try,
        leftmost: impl FnOnce(usize, Hits, &mut Call<'_>) -> Found,
    ) -> Outcome {
        match self.candidates.first(text, at, |start| attempt(text, start, slots)) {
            Ok(outcome) => outcome,
            Err(Unsettled { at, hits, reached }) => {
                let mut call = Call { attempt, slots, reached };
                Outcome { found: leftmost(at, hits, &mut call), reached: call.reached }
            }
        }
    }

    #[inline(never)]
    fn after_scan(&self, text: &[u8], at: usize, hits: Hits, call: &mut Call<'_>) -> Found {
        match self
            .candidates
            .settle(text, at, hits, |start| (call.attempt)(text, start, call.slots))
        {
            Ok(outcome) => outcome.raise(&mut call.reached),
            Err(Unsettled { at, hits, reached }) => {
                call.reached = reached;
                self.shared_leftmost(text, at, hits, call)
            }
        }
    }

    #[inline(never)]
    fn shared_leftmost(&self, text: &[u8], at: usize, hits: Hits, call: &mut Call<'_>) -> Found {
        self.leftmost(text, at, hits, call)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leftmost(&self, text: &[u8], at: usize, hits: Hits, call: &mut Call<'_>) -> Found {
        let functions = Functions { attempt: call.attempt, sweep: self.sweep, slots: call.slots };
        self.candidates.leftmost(functions, text, at, hits).raise(&mut call.reached)
    }
}
