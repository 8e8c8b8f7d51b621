//! The search loop over automata that a macro has printed as functions.

use super::Automata;
use super::candidates::Candidates;
use crate::program::{Attempt, Found, Outcome};
use crate::scan::Hits;

/// An anchored automaton. If it is tagged, it fills the slots.
pub type Try = fn(&[u8], usize, &mut [usize]) -> Attempt;
/// The leftmost match from a position on, in linear time.
pub type Sweep = fn(&[u8], usize) -> Outcome;

/// How many starts are looked at before a scanner is called, where matches are dense.
const NEAR: usize = 24;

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
    /// Only the first scan is inlined, so that all patterns share one copy of the loop.
    #[inline(always)]
    pub fn scanning(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Outcome {
        match self.candidates.open(text, at) {
            Some((at, hits)) => self.looping(text, at, hits, slots, attempt, 0),
            None => Outcome::NOTHING,
        }
    }

    /// For a pattern such as `\w+`, whose next match is mostly the first thing tried.
    #[inline(always)]
    pub fn dense(&self, text: &[u8], at: usize, slots: &mut [usize], attempt: Try) -> Outcome {
        let (next, reached) = match self.candidates.near(text, at, |at| attempt(text, at, slots)) {
            Ok(outcome) => return outcome,
            Err(failed) => failed,
        };
        self.looping(text, next, Hits::NONE, slots, attempt, reached)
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

impl Candidates<'_> {
    /// Makes one attempt, at the first of the next few starts that allows one. If that settles
    /// nothing, gives the next start and how far the attempt read.
    #[inline(always)]
    pub fn near(
        &self,
        text: &[u8],
        at: usize,
        attempt: impl FnOnce(usize) -> Attempt,
    ) -> Result<Outcome, (usize, usize)> {
        let mut start = at;
        loop {
            if start + self.starts.shortest > text.len() {
                return Ok(Outcome::NOTHING);
            } else if self.admits(text, start) {
                break;
            } else if start - at == NEAR {
                return Err((start, at));
            }
            start += 1;
        }
        match attempt(start) {
            attempt if attempt.matched() => Ok(attempt.begun_at(start)),
            failed => Err((start + 1, failed.reached)),
        }
    }
}
