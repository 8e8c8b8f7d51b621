//! The operations of a pattern that runs on the ladder alone. A macro prints one of these as a
//! constant, and `Regex::new` builds the same value.

use super::Ladder;
use super::session::{Goal, Session};
use crate::code::wide::holds;
use crate::program::{Found, Outcome, UNSET};
use crate::scan::Hits;
use crate::search::{Automata, Candidates, Required, Trail, Unsettled};

/// How the start of the leftmost match is found.
#[derive(Clone, Copy, Debug)]
pub enum Route<'a> {
    /// It can only be the start of the text, and `first` has a bit for each byte that may be there.
    Anchored {
        first: [u8; 32],
        required: Option<Required<'a>>,
    },
    /// Every match ends at the end of the text, and the reversed automaton walks back from there.
    FromEnd,
    Candidates(Candidates<'a>),
}

/// Its operations are those of a [`Program`](crate::Program).
#[derive(Clone, Copy, Debug)]
pub struct Searcher<'a> {
    pub route: Route<'a>,
    pub ladder: Ladder<'a>,
    /// Two for each group, the whole match included.
    pub slots: usize,
    /// The most bytes in a text that can match.
    pub longest_text: usize,
}

impl Searcher<'_> {
    pub fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.search(text, at, Goal::Earliest, &mut []).found.end()
    }

    pub fn find(&self, text: &[u8], at: usize) -> Found {
        self.search(text, at, Goal::Span, &mut []).found
    }

    pub fn captures(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        self.groups(text, at, &mut slots[..self.slots]).found.end != UNSET
    }

    pub fn find_next(&self, text: &[u8], at: usize, trail: &mut Trail) -> Found {
        let search = |_: &mut _| self.search(text, at, Goal::Span, &mut []);
        trail.next(at, &mut [0; 0], search, |doomed, slots| {
            self.ladder.resume(text, at, doomed, slots)
        })
    }

    pub fn captures_next(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: &mut Trail,
    ) -> bool {
        let slots = &mut slots[..self.slots];
        let search = |slots: &mut _| self.groups(text, at, slots);
        trail
            .next(at, slots, search, |doomed, slots| self.ladder.resume(text, at, doomed, slots))
            .end
            != UNSET
    }

    #[inline(always)]
    fn groups(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome {
        let [start, end] = slots else { return self.search(text, at, Goal::Groups, slots) };
        let outcome = self.search(text, at, Goal::Span, &mut []);
        (*start, *end) = (outcome.found.start, outcome.found.end);
        outcome
    }

    /// Turns away the texts that need no automaton.
    #[inline(always)]
    fn search(&self, text: &[u8], at: usize, goal: Goal, slots: &mut [usize]) -> Outcome {
        if text.len() - at < self.ladder.lengths.0 {
            return Outcome::NOTHING;
        }
        match &self.route {
            Route::Anchored { first, required } => {
                let begins = text.first().is_none_or(|&byte| holds(first, byte.into()));
                let possible = at == 0 && begins && text.len() <= self.longest_text;
                if possible && required.as_ref().is_none_or(|required| required.may_be_in(text)) {
                    return Session::new(&self.ladder, goal, slots).attempt(text, 0).begun_at(0);
                }
                Outcome::NOTHING
            }
            Route::FromEnd => {
                Outcome { found: self.back_from_end(text, at, goal, slots), reached: 0 }
            }
            Route::Candidates(candidates) => {
                let mut session = Session::new(&self.ladder, goal, slots);
                let Unsettled { at, hits, reached } =
                    match candidates.first(text, at, |start| session.attempt(text, start)) {
                        Ok(outcome) => return outcome,
                        Err(unsettled) => unsettled,
                    };
                Outcome::of(reached, |reached| {
                    leftmost(candidates, &mut session, text, at, hits, reached)
                })
            }
        }
    }

    #[inline(never)]
    fn back_from_end(&self, text: &[u8], at: usize, goal: Goal, slots: &mut [usize]) -> Found {
        let mut session = Session::new(&self.ladder, goal, slots);
        let found = session.ending_at(text, at, text.len());
        if found.end != UNSET {
            session.complete(text, found);
        }
        found
    }
}

#[inline(never)]
fn leftmost(
    candidates: &Candidates<'_>,
    session: &mut Session<'_, '_>,
    text: &[u8],
    at: usize,
    hits: Hits,
    reached: &mut usize,
) -> Found {
    candidates.leftmost(session, text, at, hits).raise(reached)
}
