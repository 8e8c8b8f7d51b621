//! The groups of a look-behind.
//!
//! As in PCRE2, they are those of the longest match that ends at the position, and of the preferred way
//! through it. A reversed automaton knows no priorities, so it only finds where that match begins. The
//! body is then simulated forwards, with no thread ended by a match that comes too soon.

use super::{Means, Pass, Simulation, Simulator, Step};
use crate::around::Oracle;
use crate::cells::word;
use crate::nfa::State;
use crate::outcome::{Attempt, UNSET};

/// The body of a look-behind that has groups, both ways.
#[derive(Clone, Copy, Debug)]
pub struct Behind<'a> {
    pub backward: Simulator<'a>,
    pub forward: Simulator<'a>,
}

/// It is given a position where a match ends, the number of a slot, and the slots from that one on.
type Report<'a> = &'a mut dyn FnMut(usize, usize, &[usize]);

impl Behind<'_> {
    /// The longest match that ends at `end`, whose groups go in `slots`.
    pub fn attempt(&self, oracle: &Oracle<'_>, end: usize, slots: &mut [usize]) -> Attempt {
        let (mut start, mut reached) = (UNSET, end);
        let pass = Pass { anchored: true, earliest: false, until: 0, first_slot: 0 };
        self.backward.run(self.backward.span, Means::of(Some(oracle)), &mut |simulation| {
            let note = &mut |at: usize, _: usize, _: &[usize]| start = at;
            reached = simulation.each_end(oracle.text, end, pass, &mut [], note);
        });
        if start != UNSET {
            // The last match to be reported ends at `end`.
            self.each_end(oracle, (start, end), slots, &mut |_, _, _| {});
        }
        Attempt { end: start, reached }
    }

    /// Reports the longest match that ends at each position between `from` and `until`. That may take
    /// several passes, each for some of the `slots`.
    pub(crate) fn each_end(
        &self,
        oracle: &Oracle<'_>,
        (from, until): (usize, usize),
        slots: &mut [usize],
        report: Report<'_>,
    ) {
        let groups = slots.get_mut(2..).unwrap_or_default();
        self.forward.run(self.forward.groups, Means::of(Some(oracle)), &mut |simulation| {
            let mut pass = Pass { anchored: false, earliest: false, until, first_slot: 2 };
            for window in groups.chunks_mut(simulation.width(groups.len())) {
                simulation.each_end(oracle.text, from, pass, window, report);
                pass.first_slot += window.len();
            }
        });
    }
}

impl Simulation<'_, true, true> {
    /// Reads from `from` towards the end of the `pass`, either way, and says how far it came.
    fn each_end(
        &mut self,
        text: &[u8],
        from: usize,
        pass: Pass,
        slots: &mut [usize],
        report: Report<'_>,
    ) -> usize {
        let (mut run, mut at, backward) = (self.begin(from, slots.len()), from, pass.until < from);
        let is_match = |&id: &usize| matches!(self.nfa.state(id), State::Match { .. });
        let matched = (0..self.nfa.state_count()).find(is_match).unwrap_or(0);
        loop {
            self.seed(text, at, &mut run, pass, slots.len());
            let (symbol, beyond) = self.nfa.read_on(text, at, backward);
            let mut step =
                Step { outlives_match: true, ..self.step(text, at, symbol, (from, run.next)) };
            let threads = (run.current..run.current_end).step_by(1 + slots.len());
            self.ask(threads, core::iter::empty(), &mut step);
            let number = step.number;
            let is_over = self.advance(step, &mut run, pass, slots);
            if word(self.scratch, 1 + matched) == number {
                report(at, pass.first_slot, slots);
            }
            if is_over || at == pass.until || !backward && beyond > pass.until {
                return at;
            }
            at = beyond;
        }
    }
}
