//! One search on the ladder: passes each step to the highest rung that can take it.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Ladder;
use super::memory::Memory;
use super::pool::{Cache, Lease};
use crate::around::Asker;
use crate::backtrack::Effort;
use crate::code::store;
use crate::cost;
use crate::lazy::{
    FEW_REGISTERS, Kind, MAX_WORDS, NO_PAUSE, Output, REGISTERS, Stop, Walk, Walker,
    needs_all_registers,
};
use crate::list::{HEAD_SLOTS, note_rule};
use crate::program::{Attempt, Found, Outcome, UNSET};
use crate::search::{Automata, Doomed, INLINE_STATES, Survey};
use crate::set::Tally;
use crate::simulation::Means;

/// A full cache is replaced by one so many times as big.
const GROWTH: usize = 4;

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

    pub fn resume(&mut self, text: &[u8], at: usize, doomed: &mut Doomed) -> Outcome {
        static TICKETS: AtomicUsize = AtomicUsize::new(1);
        let simulator = &self.ladder.simulator;
        if simulator.nfa.state_count() <= INLINE_STATES {
            return simulator.resume(text, at, doomed, self.slots, self.asker);
        }
        let (words, slots) = (self.doomed_words(), core::mem::take(&mut self.slots));
        let asker = self.asker;
        if let Some(([ticket, states @ ..], kept)) = self.kept().split_at_mut_checked(words) {
            // Another iterator has used this cache since.
            if *ticket != doomed.ticket || doomed.ticket == 0 {
                states.fill(0);
                for state in doomed.states.iter().filter_map(|state| state.checked_sub(1)) {
                    states[state / usize::BITS as usize] |= 1 << (state % usize::BITS as usize);
                }
            }
            doomed.ticket = TICKETS.fetch_add(1, Relaxed);
            *ticket = doomed.ticket;
            let outcome = simulator.resume_with(
                text,
                at,
                (states, &mut doomed.front),
                slots,
                Means { kept, asker },
            );
            let mut members = crate::simulation::members(states);
            doomed.states.fill_with(|| members.next().map_or(0, |state| state + 1));
            return outcome;
        }
        let outcome = match simulator.sticky {
            true => self.span(text, at, Kind::Preferred).begun_at(at),
            false => self.sweep(text, at),
        };
        if outcome.found.end != UNSET && !slots.is_empty() {
            (self.goal, self.slots) = (Goal::Groups, slots);
            self.complete(text, outcome.found);
        }
        outcome
    }

    /// Adds the `members` that match, and gives the last start that it has covered.
    pub fn set(
        &mut self,
        members: &[u32],
        anywhere: bool,
        until_idle: bool,
        text: &[u8],
        from: usize,
        tally: &mut Tally<'_>,
    ) -> usize {
        let kind = if until_idle { Kind::SetUntilIdle } else { Kind::Set };
        let mut report = |pattern: usize| {
            tally.add(members[pattern] as usize);
            tally.is_done()
        };
        let walk = Walk { anywhere, ..self.walk_from(kind, text, from) };
        if let Some(attempt) = self.walk(&walk, &mut Output::Patterns(NO_PAUSE, &mut report)) {
            return attempt.reached;
        }
        self.ladder
            .simulator
            .each_pattern(text, from, anywhere, &mut |pattern| _ = report(pattern));
        text.len()
    }

    #[inline(never)]
    fn span(&mut self, text: &[u8], start: usize, kind: Kind) -> Attempt {
        let walk = self.walk_from(kind, text, start);
        self.known::<false, 1>(&walk).decided().unwrap_or_else(|| self.span_anew(text, start, kind))
    }

    /// [`Survey::fill`] with spans, unless the lazy DFA lacks a state for the very first.
    #[inline(always)]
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

    #[inline(always)]
    fn cache(lease: &'s mut Option<Lease<'a>>, ladder: &'a Ladder<'a>) -> Option<&'s mut Cache> {
        if lease.is_none() {
            *lease = ladder.pool.lease();
        }
        lease.as_deref_mut()
    }

    #[inline(always)]
    fn known<const TAGGED: bool, const N: usize>(&mut self, walk: &Walk<'_>) -> Attempt {
        match Session::cache(&mut self.lease, self.ladder) {
            Some(cache) => {
                self.ladder.lazy().known::<TAGGED, N>(&mut cache.cells, walk, self.slots)
            }
            None => Attempt::UNDECIDED,
        }
    }

    /// The lazy DFA's attempt by a `walk` that enters the rule at `index`, or `None` if it has no answer.
    #[inline(never)]
    pub fn attempt_rule(&mut self, walk: Walk<'_>, index: usize) -> Option<Attempt> {
        if self.goal == Goal::Groups {
            let walk = Walk { kind: Kind::Tagged, ..walk };
            return self
                .known::<true, REGISTERS>(&walk)
                .decided()
                .or_else(|| self.tagged_anew(&walk).decided());
        }
        let attempt = self.plain(&Walk { kind: self.plain_kind(), ..walk })?;
        Some(self.note_match(walk.from, attempt, index))
    }

    /// Fills the slots for an `attempt` by the rule at `index`, if the goal is no more than that rule.
    #[inline(always)]
    pub fn note_match(&mut self, start: usize, attempt: Attempt, index: usize) -> Attempt {
        store::<HEAD_SLOTS>(self.slots, [start, attempt.end, UNSET, UNSET]);
        note_rule(self.slots, start, index + 1);
        attempt
    }

    /// The end of a walk that needs no output, or `None` if the lazy DFA has no answer.
    #[inline(always)]
    pub fn plain(&mut self, walk: &Walk<'_>) -> Option<Attempt> {
        let known = (walk.kind != Kind::Reverse).then(|| self.known::<false, 1>(walk));
        known.and_then(Attempt::decided).or_else(|| self.walk(walk, &mut Output::None))
    }

    /// Those of its [cache](Cache::debts), if it has one.
    pub fn debts(&mut self) -> Option<&mut [u32; 2]> {
        Session::cache(&mut self.lease, self.ladder).map(|cache| &mut cache.debts)
    }

    /// `None` if the lazy DFA has no answer.
    pub fn walk(&mut self, walk: &Walk<'_>, output: &mut Output<'_>) -> Option<Attempt> {
        let (ladder, dfa) = (self.ladder, self.ladder.lazy());
        // If every cache is lent, one for this walk alone still beats the simulation.
        let mut own = Memory::Empty;
        let cells = Session::cache(&mut self.lease, ladder).map_or(&mut own, |it| &mut it.cells);
        let limit = (ladder.cache_limit / size_of::<u32>()).min(MAX_WORDS);
        let mut may_grow = cells.len() < limit;
        loop {
            match dfa.walk(cells, may_grow, walk, output) {
                Ok(attempt) => return Some(attempt),
                Err(Stop::Full) if may_grow => {}
                Err(_) => return None,
            }
            let words = (GROWTH * cells.len()).max(dfa.least_words());
            // Growing forgets every state, which a last small step would not repay.
            let words = if words + words / 8 >= limit { limit } else { words };
            let larger = ladder.source.cells(words);
            may_grow = larger.as_ref().is_some_and(|larger| larger.len() < limit);
            if let Some(larger) = larger {
                *cells = larger;
            }
        }
    }

    /// The words at the start of the kept scratch space: a ticket, and a bit for each NFA state.
    fn doomed_words(&self) -> usize {
        1 + self.ladder.simulator.nfa.state_count().div_ceil(usize::BITS as usize)
    }

    /// The cache's words for the simulation, or none if there are none to be had.
    fn kept(&mut self) -> &mut [usize] {
        let Ladder { simulator, keeps_scratch, source, .. } = self.ladder;
        let scratch = if *keeps_scratch { simulator.span.0.max(simulator.groups.0) } else { 0 };
        let words = self.doomed_words() + scratch;
        let Some(cache) = Session::cache(&mut self.lease, self.ladder) else { return &mut [] };
        if cache.scratch.is_empty() {
            cache.scratch = source.scratch(words).unwrap_or_default();
        }
        &mut cache.scratch
    }

    /// The scratch space among them is empty if the simulation is to use its own.
    fn means(&mut self) -> Means<'_> {
        let (words, asker) = (self.doomed_words(), self.asker);
        let kept = if self.ladder.keeps_scratch { self.kept().get_mut(words..) } else { None };
        Means { kept: kept.unwrap_or_default(), asker }
    }
}

impl Automata for Session<'_, '_> {
    #[inline(always)]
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
