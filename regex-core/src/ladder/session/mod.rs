//! One search on the ladder: passes each step to the highest rung that can take it.

mod rules;
mod scratch;
mod states;

pub use self::rules::Cover;
use super::Ladder;
use super::pool::Lease;
use crate::around::Asker;
use crate::backtrack::Effort;
use crate::cost;
use crate::lazy::{FEW_REGISTERS, Kind, Output, REGISTERS, Walk, Walker, needs_all_registers};
use crate::outcome::{Attempt, Found, Outcome, UNSET};
use crate::search::{Automata, Survey};

/// What an operation wants to know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The end of any match.
    Earliest,
    Span,
    Groups,
    /// Of a list's groups, only the one that says which rule matched.
    Rule,
}

impl Goal {
    #[inline(always)]
    fn fills(self) -> bool {
        matches!(self, Self::Groups | Self::Rule)
    }
}

pub struct Session<'a, 's> {
    pub ladder: &'a Ladder<'a>,
    pub goal: Goal,
    slots: &'s mut [usize],
    asker: Asker<'a>,
    /// Taken when first needed: most searches end in a scanner or in the backtracker.
    lease: Option<Lease<'a>>,
}

impl<'a, 's> Session<'a, 's> {
    #[inline(always)]
    pub fn new(
        ladder: &'a Ladder<'a>,
        goal: Goal,
        slots: &'s mut [usize],
        asker: Asker<'a>,
    ) -> Self {
        Self { ladder, goal, slots, asker, lease: None }
    }

    /// An anchored walk.
    #[inline(always)]
    pub fn walk_from<'t>(&self, kind: Kind, text: &'t [u8], from: usize) -> Walk<'t>
    where
        'a: 't,
    {
        Walk::anchored(kind, text, from, self.asker)
    }

    /// Some match that ends at `end`, on a ladder whose NFA is reversed.
    pub fn behind(&mut self, text: &[u8], end: usize) -> Attempt {
        let walked = self.walk(&self.walk_from(Kind::Reverse, text, end), &mut Output::None);
        walked.unwrap_or_else(|| self.ladder.simulator.behind(text, end, self.means()))
    }

    /// The leftmost match from `at` on, given that if there is one, it ends at `end`.
    pub fn ending_at(&mut self, text: &[u8], at: usize, end: usize) -> Found {
        let walk = Walk { floor: at, ..self.walk_from(Kind::Reverse, text, end) };
        match self.walk(&walk, &mut Output::None) {
            Some(Attempt { end: UNSET, .. }) => Found::NOTHING,
            Some(Attempt { end: start, .. }) => Found { start, end },
            None => self.ladder.simulator.sweep(text, at, false, self.means()).found,
        }
    }

    /// The leftmost match from `at` on and its groups, in one pass.
    #[inline(never)]
    pub fn swept(mut self, text: &[u8], at: usize) -> Outcome {
        let outcome = self.sweep(text, at);
        if outcome.found.end != UNSET {
            self.complete(text, outcome.found);
        }
        outcome
    }

    #[inline(never)]
    fn span(&mut self, text: &[u8], start: usize, kind: Kind) -> Attempt {
        let walk = self.walk_from(kind, text, start);
        self.known::<false, 1>(&walk).decided().unwrap_or_else(|| self.span_anew(text, start, kind))
    }

    /// [`Survey::fill`] with spans, unless the lazy DFA lacks a state for the very first.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn fill_by_known_states(&mut self, survey: &mut Survey<'_, '_>) -> Option<usize> {
        let cache = Session::cache(&mut self.lease, self.ladder)?;
        let began = survey.lowest();
        let reached =
            Walker::with(self.ladder.lazy(), &mut cache.cells, survey.text(), |walker| {
                let reached = survey.fill(
                    false,
                    #[inline(always)]
                    |start| walker.attempt(start),
                );
                (reached, survey.lowest() - began)
            })?;
        if reached == UNSET { survey.has_match().then_some(0) } else { Some(reached) }
    }

    #[cold]
    #[inline(never)]
    fn span_anew(&mut self, text: &[u8], start: usize, kind: Kind) -> Attempt {
        match self.walk(&self.walk_from(kind, text, start), &mut Output::None) {
            Some(attempt) => attempt,
            None => {
                self.ladder.simulator.attempt(text, start, kind == Kind::Earliest, self.means())
            }
        }
    }

    #[inline(always)]
    fn plain_kind(&self) -> Kind {
        if self.goal == Goal::Earliest { Kind::Earliest } else { Kind::Preferred }
    }

    #[inline(always)]
    fn tagged_kind(&self) -> Kind {
        if self.goal == Goal::Rule { Kind::Rule } else { Kind::Tagged }
    }

    #[inline(always)]
    fn backtrack(&mut self, text: &[u8], start: usize, patience: u32) -> Option<Attempt> {
        let effort = Effort { earliest: self.goal == Goal::Earliest, patience, asker: self.asker };
        let Ladder { backtracker, simulator, .. } = self.ladder;
        backtracker.as_ref()?.attempt(&simulator.nfa, text, start, self.slots, effort).decided()
    }

    /// The match that begins at `start` with its groups, by the rungs that can also reject a text.
    #[inline(always)]
    fn groups(&mut self, text: &[u8], start: usize) -> Option<Attempt> {
        if text.len() - start >= self.ladder.leads.groups
            && let Some(attempt) = self.backtrack(text, start, cost::FIRST_PATIENCE)
        {
            return Some(attempt);
        }
        self.tagged(text, start).decided()
    }

    #[inline(never)]
    fn tagged(&mut self, text: &[u8], start: usize) -> Attempt {
        let walk = self.walk_from(self.tagged_kind(), text, start);
        // Clearing all the registers would take longer than a short match does.
        let cache = Session::cache(&mut self.lease, self.ladder);
        let known = match cache.is_some_and(|cache| needs_all_registers(&cache.cells)) {
            false => self.known::<true, FEW_REGISTERS>(&walk),
            true => self.known::<true, REGISTERS>(&walk),
        };
        known.decided().unwrap_or_else(|| self.tagged_anew(&walk))
    }

    #[cold]
    #[inline(never)]
    fn tagged_anew(&mut self, walk: &Walk<'_>) -> Attempt {
        let slots = core::mem::take(&mut self.slots);
        let attempt = self.walk(walk, &mut Output::Slots(slots));
        self.slots = slots;
        attempt.unwrap_or(Attempt::UNDECIDED)
    }

    /// The same where they could not.
    #[cold]
    fn groups_slowly(&mut self, text: &[u8], start: usize) -> Attempt {
        let attempt = self.span(text, start, Kind::Preferred);
        if attempt.matched() {
            self.fill_slowly(text, Found { start, end: attempt.end });
        }
        attempt
    }

    /// Fills the groups of a match that [`groups`](Self::groups) could not.
    #[cold]
    fn fill_slowly(&mut self, text: &[u8], found: Found) {
        if self.backtrack(text, found.start, cost::LAST_PATIENCE).is_none() {
            let slots = core::mem::take(&mut self.slots);
            self.ladder.simulator.fill(text, found, slots, self.means());
            self.slots = slots;
        }
    }
}

impl Automata for Session<'_, '_> {
    #[cfg_attr(not(unoptimized), inline(always))]
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        let quick = match self.goal {
            Goal::Groups | Goal::Rule => self.groups(text, start),
            _ if text.len() - start >= self.ladder.leads.spans => {
                self.backtrack(text, start, cost::FIRST_PATIENCE)
            }
            _ => None,
        };
        match (quick, self.goal) {
            (Some(attempt), _) => attempt,
            (None, Goal::Groups | Goal::Rule) => self.groups_slowly(text, start),
            (None, _) => self.span(text, start, self.plain_kind()),
        }
    }

    /// If the earliest end is the goal, the start of the result means nothing.
    fn sweep(&mut self, text: &[u8], at: usize) -> Outcome {
        self.sweep_until_idle(text, at, usize::MAX).unwrap_or(Outcome::NOTHING)
    }

    fn sweep_until_idle(&mut self, text: &[u8], at: usize, least: usize) -> Result<Outcome, usize> {
        let (kind, (fewest, most)) = (self.plain_kind(), self.ladder.lengths);
        let earliest = kind == Kind::Earliest;
        let walk = Walk { anywhere: true, ..self.walk_from(kind, text, at) };
        let Some(pass) = self.walk(&walk, &mut Output::Pause(least)) else {
            return Ok(self.ladder.simulator.sweep(text, at, earliest, self.means()));
        };
        Ok(match pass.end {
            UNSET if pass.reached < text.len() => return Err(pass.reached),
            UNSET => Outcome::NOTHING,
            _ if earliest => pass.begun_at(at),
            end if fewest == most => pass.begun_at(end - most),
            end => Outcome { found: self.ending_at(text, at, end), reached: pass.reached },
        })
    }

    fn complete(&mut self, text: &[u8], found: Found) {
        if self.goal.fills() && self.groups(text, found.start).is_none() {
            self.fill_slowly(text, found);
        }
    }
}
