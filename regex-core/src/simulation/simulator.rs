//! The lowest rung: the simulation with its scratch space.

use super::Simulation;
use crate::around::Asker;
use crate::nfa::Nfa;
use crate::outcome::{Attempt, Found, Outcome, UNSET};
use crate::search::{Doomed, Front};

/// The most words of scratch space that a pattern from the macros gets without the heap.
pub const MOST_LENT_WORDS: usize = 8_192;

/// Calls a job with at least so many words of zeroed scratch space.
pub type Lend = fn(usize, &mut dyn FnMut(&mut [usize]));

/// Never inlined, so that only a search that simulates has the stack frame.
#[inline(never)]
pub fn on_stack<const WORDS: usize>(_: usize, job: &mut dyn FnMut(&mut [usize])) {
    job(&mut [0; WORDS]);
}

#[cfg(feature = "alloc")]
pub fn on_heap(words: usize, job: &mut dyn FnMut(&mut [usize])) {
    job(&mut alloc::vec![0; words]);
}

/// What a caller brings to a search.
pub struct Means<'a> {
    /// Scratch space, or an empty slice.
    pub kept: &'a mut [usize],
    pub asker: Asker<'a>,
}

impl<'a> Means<'a> {
    #[inline(always)]
    pub fn of(asker: Asker<'a>) -> Self {
        Self { kept: &mut [], asker }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Simulator<'a> {
    pub nfa: Nfa<'a>,
    /// The words of scratch space to find a span, and where they come from.
    pub span: (usize, Lend),
    /// The same to fill groups.
    pub groups: (usize, Lend),
    /// A match must begin where a search does.
    pub sticky: bool,
}

impl Simulator<'_> {
    pub(super) fn run(
        &self,
        (words, lend): (usize, Lend),
        means: Means<'_>,
        job: &mut dyn FnMut(&mut Simulation<'_, true, true>),
    ) {
        let Means { kept, asker } = means;
        let mut with =
            |scratch: &mut [usize]| job(&mut Simulation::new(&self.nfa, scratch).asking(asker));
        if kept.len() >= words { with(kept) } else { lend(words, &mut with) }
    }

    /// The match that begins at `start`: the preferred one, or the `earliest` to end.
    pub fn attempt(&self, text: &[u8], start: usize, earliest: bool, means: Means<'_>) -> Attempt {
        let mut attempt = Attempt { end: UNSET, reached: start };
        self.run(self.span, means, &mut |simulation| {
            attempt = match earliest {
                true => simulation.earliest(text, start, true),
                false => simulation.attempt(text, start),
            };
        });
        attempt
    }

    /// The leftmost match from `at` on. If the `earliest` end is all that is wanted, the start of
    /// the result means nothing.
    pub fn sweep(&self, text: &[u8], at: usize, earliest: bool, means: Means<'_>) -> Outcome {
        let mut outcome = Outcome::NOTHING;
        self.run(self.span, means, &mut |simulation| {
            outcome = match earliest {
                true => simulation.earliest(text, at, false).begun_at(at),
                false => simulation.find(text, at),
            };
        });
        outcome
    }

    /// Any match of a reversed NFA that ends at `end`.
    pub fn behind(&self, text: &[u8], end: usize, means: Means<'_>) -> Attempt {
        let mut attempt = Attempt { end: UNSET, reached: end };
        self.run(self.span, means, &mut |simulation| attempt = simulation.behind(text, end));
        attempt
    }

    pub fn fill(&self, text: &[u8], found: Found, slots: &mut [usize], means: Means<'_>) {
        self.run(self.groups, means, &mut |simulation| simulation.fill(text, found, slots));
    }

    pub fn each_pattern(
        &self,
        text: &[u8],
        at: usize,
        anywhere: bool,
        report: &mut dyn FnMut(usize),
    ) {
        self.run(self.span, Means::of(None), &mut |simulation| {
            simulation.each_pattern(text, at, anywhere, report)
        });
    }

    /// The next match of an iteration that has overshot, and its groups if there are `slots`.
    #[cold]
    pub fn resume(
        &self,
        text: &[u8],
        at: usize,
        doomed: &mut Doomed,
        slots: &mut [usize],
        asker: Asker<'_>,
    ) -> Outcome {
        let words = self.nfa.state_count().div_ceil(usize::BITS as usize).min(doomed.states.len());
        self.resume_with(
            text,
            at,
            (&mut doomed.states[..words], &mut doomed.front),
            slots,
            Means::of(asker),
        )
    }

    pub(crate) fn resume_with(
        &self,
        text: &[u8],
        at: usize,
        (states, front): (&mut [usize], &mut Front),
        slots: &mut [usize],
        means: Means<'_>,
    ) -> Outcome {
        let mut outcome = Outcome::NOTHING;
        self.run(self.span, Means { kept: &mut *means.kept, ..means }, &mut |simulation| {
            outcome = simulation.find_past(text, at, self.sticky, states, front);
        });
        match slots {
            _ if outcome.found.end == UNSET => {}
            [] => {}
            [start, end] => (*start, *end) = (outcome.found.start, outcome.found.end),
            _ => self.fill(text, outcome.found, slots, means),
        }
        outcome
    }
}
