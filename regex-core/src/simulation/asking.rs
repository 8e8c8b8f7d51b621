//! The simulation of an NFA that asks questions.
//!
//! Following a thread must work in a `const fn`, and so cannot call an oracle. So before each step the
//! questions that threads come to are put, and each state whose answer is wrong is marked as entered.

use core::iter::StepBy;
use core::ops::Range;

use super::{Pass, Simulation, Step, enter, pop, push};
use crate::around::{Asker, Oracle};
use crate::cells::{put, word};
use crate::outcome::Attempt;

impl<'a, const CHARS: bool, const EXTRAS: bool> Simulation<'a, CHARS, EXTRAS> {
    #[inline(always)]
    pub fn asking(self, asker: Asker<'a>) -> Self {
        Self { asker, ..self }
    }

    /// Any match of a reversed NFA that ends at `end`.
    pub fn behind(&mut self, text: &[u8], end: usize) -> Attempt {
        let pass = Pass { anchored: true, earliest: true, until: 0, first_slot: 0 };
        self.run_asking(text, end, pass, true, &mut [])
    }

    pub(super) fn run_asking(
        &mut self,
        text: &[u8],
        from: usize,
        pass: Pass,
        backward: bool,
        slots: &mut [usize],
    ) -> Attempt {
        let (mut run, mut at) = (self.begin(from, slots.len()), from);
        loop {
            self.seed(text, at, &mut run, pass, slots.len());
            let (symbol, beyond) = self.nfa.read_on(text, at, backward);
            let mut step = self.step(text, at, symbol, (from, run.next));
            let threads = (run.current..run.current_end).step_by(1 + slots.len());
            self.ask(threads, core::iter::empty(), &mut step);
            let is_last = if backward { at <= pass.until } else { at >= pass.until };
            if self.advance(step, &mut run, pass, slots) || is_last {
                return Attempt { end: run.end, reached: at };
            }
            at = beyond;
        }
    }

    /// Puts the questions that `threads` come to, and threads at `other_states` would. The `step`,
    /// which has not begun, gets a new number.
    #[inline(always)]
    pub(super) fn ask(
        &mut self,
        threads: StepBy<Range<usize>>,
        other_states: impl Iterator<Item = usize>,
        step: &mut Step,
    ) {
        let Some(oracle) = self.asker else { return };
        let visit = core::mem::replace(&mut step.number, self.next_step());
        threads.for_each(|thread| self.ask_from(word(self.scratch, thread), oracle, visit, step));
        other_states.for_each(|state| self.ask_from(state, oracle, visit, step));
    }

    /// Marks the states that it passes with `visit`.
    fn ask_from(&mut self, state: usize, oracle: &Oracle<'_>, visit: usize, step: &Step) {
        let bottom = 1 + self.nfa.state_count();
        let (scratch, mut top) = (&mut *self.scratch, bottom);
        crate::__follow!(Thread {
            from: state as u32,
            state: |id| self.nfa.state(id as usize),
            enter: |id| {
                word(scratch, 1 + id as usize) != step.number && enter(scratch, id, visit)
            },
            defer: |id| push(scratch, &mut top, id as usize),
            resume: || (top > bottom).then(|| pop(scratch, &mut top) as u32),
            holds: |look| Self::holds(look, step.sides),
            answers: |question, answer, _| {
                let is_right = oracle.answer(question, step.at) == answer;
                put(scratch, 1 + id as usize, if is_right { visit } else { step.number });
                is_right
            },
            save: |_| {},
            take: |_, _| {},
            accept: |_| {},
        });
    }
}
