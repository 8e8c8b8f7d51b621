//! The operations of a pattern that runs on the ladder alone. A macro prints one of these as a
//! constant, and `Regex::new` builds the same value.

use super::session::{Goal, Session};
use super::{Ladder, sifting};
use crate::around::Asker;
use crate::code::wide::holds;
use crate::outcome::{Found, Outcome, UNSET};
use crate::scan::Hits;
use crate::search::{Automata, Candidates, Required, Survey, Trail, Unsettled};
use crate::sieve::Sieve;
use crate::slots::HEAD_SLOTS;

/// How the start of the leftmost match is found: a plan's route, with its tables borrowed.
#[derive(Clone, Copy, Debug)]
pub enum RouteView<'a> {
    /// It can only be the start of the text, and `first` has a bit for each byte that may be there.
    Anchored {
        first: [u8; 32],
        required: Option<Required<'a>>,
    },
    /// Every match ends at the end of the text, and the reversed automaton walks back from there.
    FromEnd,
    /// It can only be where the search begins.
    Sticky,
    /// One pass, with no scanner.
    Sweep,
    Candidates(Candidates<'a>),
    Sieve(Sieve<'a>),
}

/// Its operations are those of a [`Program`](crate::Program).
#[derive(Clone, Copy, Debug)]
pub struct Searcher<'a> {
    pub route: RouteView<'a>,
    pub ladder: Ladder<'a>,
    /// Two for each group, the whole match included.
    pub slots: usize,
    pub is_list: bool,
    /// The most bytes in a text that can match.
    pub longest_text: usize,
}

impl Searcher<'_> {
    pub fn shortest(&self, text: &[u8], at: usize, asker: Asker<'_>) -> Option<usize> {
        self.search(text, at, Goal::Earliest, &mut [], asker).found.end()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, text: &[u8], at: usize, asker: Asker<'_>) -> Found {
        if self.is_too_short(text, at) { Found::NOTHING } else { self.span(text, at, asker) }
    }

    /// Callers test this first, since for a short line or an iterator's last search, a call is most of the time.
    #[inline(always)]
    pub fn is_too_short(&self, text: &[u8], at: usize) -> bool {
        text.len() - at < self.ladder.lengths.0
    }

    fn span(&self, text: &[u8], at: usize, asker: Asker<'_>) -> Found {
        self.search(text, at, Goal::Span, &mut [], asker).found
    }

    pub fn captures(&self, text: &[u8], at: usize, slots: &mut [usize], asker: Asker<'_>) -> Found {
        self.groups(text, at, self.own(slots), asker).found
    }

    pub fn find_next(&self, text: &[u8], at: usize, trail: &mut Trail, asker: Asker<'_>) -> Found {
        if let Some(found) = self.sift_next(text, at, &mut [], trail, asker) {
            return found;
        }
        let search = |_: &mut _| self.search(text, at, Goal::Span, &mut [], asker);
        trail.next(at, &mut [0; 0], search, |doomed, slots| {
            self.ladder.resume(text, at, doomed, slots, asker)
        })
    }

    pub fn captures_next(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: &mut Trail,
        asker: Asker<'_>,
    ) -> Found {
        if let Some(found) = self.sift_next(text, at, self.own(slots), trail, asker) {
            return found;
        }
        let search = |slots: &mut _| self.groups(text, at, slots, asker);
        trail.next(at, self.own(slots), search, |doomed, slots| {
            self.ladder.resume(text, at, doomed, slots, asker)
        })
    }

    /// [`Survey::fill`] by attempts that fill the `slots`, if there are any.
    pub fn fill(
        &self,
        survey: &mut Survey<'_, '_>,
        slots: &mut [usize],
        asker: Asker<'_>,
    ) -> usize {
        let (text, slots) = (survey.text(), self.own(slots));
        let has_slots = !slots.is_empty();
        let mut session = Session::new(&self.ladder, self.goal(slots), slots, asker);
        if !has_slots
            && text.len() < self.ladder.leads.spans
            && let Some(reached) = session.fill_by_known_states(survey)
        {
            return reached;
        }
        survey.fill(has_slots, |start| session.attempt(text, start))
    }

    /// The next match if there is a sieve, which need not scan again what it has for the last.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn sift_next(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: &mut Trail,
        asker: Asker<'_>,
    ) -> Option<Found> {
        let RouteView::Sieve(sieve) = &self.route else { return None };
        let (goal, mut sifted) = (self.goal(slots), trail.sifted.clone());
        let search = |slots: &mut _| {
            sifting::leftmost(
                Session::new(&self.ladder, goal, slots, asker),
                sieve,
                text,
                at,
                &mut sifted,
            )
        };
        let found = trail.next(at, slots, search, |doomed, slots| {
            self.ladder.resume(text, at, doomed, slots, asker)
        });
        crate::code::store(slots, [found.start, found.end]);
        trail.sifted = sifted;
        Some(found)
    }

    #[inline(always)]
    fn goal(&self, slots: &[usize]) -> Goal {
        match slots.len() {
            ..=2 => Goal::Span,
            HEAD_SLOTS if self.is_list => Goal::Rule,
            _ => Goal::Groups,
        }
    }

    /// A list may be given fewer slots than it has.
    #[inline(always)]
    fn own<'s>(&self, slots: &'s mut [usize]) -> &'s mut [usize] {
        let count = self.slots.min(slots.len());
        &mut slots[..count]
    }

    #[inline(always)]
    fn groups(&self, text: &[u8], at: usize, slots: &mut [usize], asker: Asker<'_>) -> Outcome {
        let goal = self.goal(slots);
        let [start, end] = slots else { return self.search(text, at, goal, slots, asker) };
        let outcome = self.search(text, at, Goal::Span, &mut [], asker);
        (*start, *end) = (outcome.found.start, outcome.found.end);
        outcome
    }

    /// Turns away the texts that need no automaton.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn search(
        &self,
        text: &[u8],
        at: usize,
        goal: Goal,
        slots: &mut [usize],
        asker: Asker<'_>,
    ) -> Outcome {
        if self.is_too_short(text, at) {
            return Outcome::NOTHING;
        }
        match &self.route {
            RouteView::Anchored { first, required } => {
                let begins = text.first().is_none_or(|&byte| holds(first, byte.into()));
                let possible = at == 0 && begins && text.len() <= self.longest_text;
                if possible && required.as_ref().is_none_or(|required| required.may_be_in(text)) {
                    return Session::new(&self.ladder, goal, slots, asker)
                        .attempt(text, 0)
                        .begun_at(0);
                }
                Outcome::NOTHING
            }
            RouteView::Sticky => {
                Session::new(&self.ladder, goal, slots, asker).attempt(text, at).begun_at(at)
            }
            RouteView::FromEnd => {
                let session = Session::new(&self.ladder, goal, slots, asker);
                Outcome { found: Self::back_from_end(session, text, at), reached: 0 }
            }
            RouteView::Sweep => Session::new(&self.ladder, goal, slots, asker).swept(text, at),
            RouteView::Sieve(sieve) => sifting::leftmost(
                Session::new(&self.ladder, goal, slots, asker),
                sieve,
                text,
                at,
                &mut (0..0),
            ),
            RouteView::Candidates(candidates) => {
                let mut session = Session::new(&self.ladder, goal, slots, asker);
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
    fn back_from_end(mut session: Session<'_, '_>, text: &[u8], at: usize) -> Found {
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
