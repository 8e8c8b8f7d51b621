//! What a cache keeps for the simulation: its scratch space, and the doomed threads of an iteration.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Goal, Session};
use crate::ladder::Ladder;
use crate::lazy::Kind;
use crate::outcome::{Outcome, UNSET};
use crate::search::{Automata, Doomed, INLINE_STATES};
use crate::simulation::Means;

impl Session<'_, '_> {
    /// The next match of an iteration that has overshot.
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

    /// The words at the start of the kept scratch space: a ticket, and a bit for each NFA state.
    fn doomed_words(&self) -> usize {
        1 + self.ladder.simulator.nfa.state_count().div_ceil(usize::BITS as usize)
    }

    /// The cache's words for the simulation, or none if there are none to be had.
    fn kept(&mut self) -> &mut [usize] {
        let Ladder { simulator, keeps_scratch, lender, .. } = self.ladder;
        let scratch = if *keeps_scratch { simulator.span.0.max(simulator.groups.0) } else { 0 };
        let words = self.doomed_words() + scratch;
        let Some(cache) = Session::cache(&mut self.lease, self.ladder) else { return &mut [] };
        if cache.scratch.is_empty() {
            cache.scratch = lender.scratch(words).unwrap_or_default();
        }
        &mut cache.scratch
    }

    /// The scratch space among them is empty if the simulation is to use its own.
    pub(super) fn means(&mut self) -> Means<'_> {
        let (words, asker) = (self.doomed_words(), self.asker);
        let kept = if self.ladder.keeps_scratch { self.kept().get_mut(words..) } else { None };
        Means { kept: kept.unwrap_or_default(), asker }
    }
}
