//! Thompson's simulation with capture slots: the fallback, and the reference for every faster path.
//!
//! All threads advance one symbol at a time in priority order, and a state is entered once per
//! position, so the time is linear in the text. Memory would grow with threads times slots, so a
//! pass tracks only as many slots as its scratch space has room for. The same thread wins every
//! pass, and further passes fill in the rest.

mod doomed;
pub mod parallel;
mod simulator;

pub use doomed::members;
#[cfg(feature = "alloc")]
pub use simulator::on_heap;
pub use simulator::{Lend, Simulator, on_stack};

use crate::cells::{put, word};
use crate::nfa::{Nfa, State};
use crate::program::{Attempt, Found, Outcome, UNSET};
use crate::utf8;

/// Marks a stack entry as a slot to restore, with its value beneath, rather than a state to enter.
const RESTORE: usize = 1 << (usize::BITS - 1);

/// In place of a pass's first slot: a match ends no other thread, and is only marked as entered.
const EVERY: usize = usize::MAX;

/// The words of scratch space with which each pass tracks `slots` slots.
pub const fn scratch_words(states: usize, takes: usize, depth: usize, slots: usize) -> usize {
    1 + states + depth + 2 * (takes + 1) * (1 + slots)
}

#[derive(Clone, Copy)]
struct Pass {
    anchored: bool,
    /// Stop at the first position where any thread matches.
    earliest: bool,
    /// No match ends after this position.
    until: usize,
    first_slot: usize,
}

/// `CHARS` says whether either of the NFA's alphabets reads characters.
pub struct Simulation<'a, const CHARS: bool> {
    nfa: &'a Nfa<'a>,
    /// The number of the current step; the step in which each state was last entered; the stack;
    /// and two lists of threads, each thread a state and its slots.
    scratch: &'a mut [usize],
}

impl<'a, const CHARS: bool> Simulation<'a, CHARS> {
    /// `scratch` is zeroed, or as an earlier simulation of `nfa` left it, and has room for a slot.
    #[inline]
    pub const fn new(nfa: &'a Nfa<'a>, scratch: &'a mut [usize]) -> Self {
        Self { nfa, scratch }
    }

    /// The first end of any match that begins at `at` or, unless `anchored`, after it.
    pub const fn earliest(&mut self, text: &[u8], at: usize, anchored: bool) -> Attempt {
        let pass = Pass { anchored, earliest: true, until: text.len(), first_slot: 0 };
        self.run(text, at, pass, &mut [])
    }

    /// The preferred match that begins at `start`.
    pub const fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        let pass = Pass { anchored: true, earliest: false, until: text.len(), first_slot: 0 };
        self.run(text, start, pass, &mut [])
    }

    /// The leftmost match from `at` on.
    pub const fn find(&mut self, text: &[u8], at: usize) -> Outcome {
        let pass = Pass { anchored: false, earliest: false, until: text.len(), first_slot: 0 };
        let mut start = [UNSET];
        let attempt = self.run(text, at, pass, &mut start);
        attempt.begun_at(start[0])
    }

    /// Calls `report` with each pattern of a set that matches from `at` on.
    pub fn each_pattern(&mut self, text: &[u8], at: usize, report: &mut dyn FnMut(usize)) {
        self.scratch.fill(0);
        let pass = Pass { anchored: false, earliest: false, until: text.len(), first_slot: EVERY };
        self.run(text, at, pass, &mut []);
        for id in (0..self.nfa.state_count()).filter(|id| word(self.scratch, 1 + id) != 0) {
            if let State::Match { pattern } = self.nfa.state(id) {
                report(pattern as usize);
            }
        }
    }

    /// Fills `slots` from the match `found`, seeing the text around it.
    pub const fn fill(&mut self, text: &[u8], found: Found, slots: &mut [usize]) {
        put(slots, 0, found.start);
        put(slots, 1, found.end);
        let Nfa { takes, depth, .. } = *self.nfa;
        let mut width = 1;
        while width + 2 < slots.len()
            && scratch_words(self.nfa.state_count(), takes, depth, width + 1) <= self.scratch.len()
        {
            width += 1;
        }
        let mut pass = Pass { anchored: true, earliest: false, until: found.end, first_slot: 2 };
        while let Some((_, rest @ [_, ..])) = slots.split_at_mut_checked(pass.first_slot) {
            let window = if width < rest.len() { rest.split_at_mut(width).0 } else { rest };
            self.run(text, found.start, pass, window);
            pass.first_slot += width;
        }
    }

    const fn run(&mut self, text: &[u8], from: usize, pass: Pass, slots: &mut [usize]) -> Attempt {
        let nfa = self.nfa;
        let thread_words = 1 + slots.len();
        let mut current = 1 + nfa.state_count() + nfa.depth;
        let mut next = current + (nfa.takes + 1) * thread_words;
        let (mut at, mut end, mut current_end) = (from, UNSET, current);
        loop {
            let may_begin = if pass.anchored { at == from } else { end == UNSET };
            if may_begin && (!nfa.utf8 || utf8::is_boundary(text, at)) {
                put(self.scratch, current_end, nfa.start);
                let mut index = 0;
                while index < slots.len() {
                    let value = if pass.first_slot + index == 0 { at } else { UNSET };
                    put(self.scratch, current_end + 1 + index, value);
                    index += 1;
                }
                current_end += thread_words;
            }
            let (symbol, length) = nfa.alphabet.read::<CHARS>(text, at);
            let sides = if nfa.sides.is_empty() { (0, 0) } else { nfa.sides_at::<CHARS>(text, at) };
            let mut step = Step { at, symbol, sides, number: self.next_step(), next_end: next };
            let mut thread = current;
            while thread < current_end {
                if self.follow(thread, &mut step, pass.first_slot, slots) {
                    end = at;
                    break;
                }
                thread += thread_words;
            }
            let settled = step.next_end == next && (pass.anchored || end != UNSET);
            if settled || at >= pass.until || pass.earliest && end != UNSET {
                return Attempt { end, reached: at };
            }
            (current, next, current_end) = (next, current, step.next_end);
            at += length;
        }
    }

    const fn next_step(&mut self) -> usize {
        if word(self.scratch, 0) == usize::MAX {
            let mut index = 0;
            while index <= self.nfa.state_count() {
                put(self.scratch, index, 0);
                index += 1;
            }
        }
        let number = word(self.scratch, 0) + 1;
        put(self.scratch, 0, number);
        number
    }

    /// Follows one thread to every state that consumes, in priority order, and queues those that
    /// take the symbol. On reaching a match it writes `slots`, stops, and returns true.
    #[inline(always)]
    const fn follow(
        &mut self,
        thread: usize,
        step: &mut Step,
        first_slot: usize,
        slots: &mut [usize],
    ) -> bool {
        let (nfa, scratch) = (self.nfa, &mut *self.scratch);
        let bottom = 1 + nfa.state_count();
        let (mut id, mut top) = (word(scratch, thread), bottom);
        loop {
            while word(scratch, 1 + id) != step.number {
                put(scratch, 1 + id, step.number);
                id = match nfa.state(id) {
                    State::Take { class, next } => {
                        if nfa.class_holds(class, step.symbol) {
                            put(scratch, step.next_end, next as usize);
                            let mut index = 1;
                            while index <= slots.len() {
                                put(scratch, step.next_end + index, word(scratch, thread + index));
                                index += 1;
                            }
                            step.next_end += index;
                        }
                        break;
                    }
                    State::Split { first, second } => {
                        put(scratch, top, second as usize);
                        top += 1;
                        first
                    }
                    State::Look { look, next } if look.holds(step.sides.0, step.sides.1) => next,
                    State::Look { .. } => break,
                    State::Save { slot, next } => {
                        let index = (slot as usize).wrapping_sub(first_slot);
                        if index < slots.len() {
                            put(scratch, top, word(scratch, thread + 1 + index));
                            put(scratch, top + 1, RESTORE | (thread + 1 + index));
                            top += 2;
                            put(scratch, thread + 1 + index, step.at);
                        }
                        next
                    }
                    State::Match { .. } if first_slot == EVERY => break,
                    State::Match { .. } => {
                        let mut index = 0;
                        while index < slots.len() {
                            slots[index] = word(scratch, thread + 1 + index);
                            index += 1;
                        }
                        return true;
                    }
                } as usize;
            }
            loop {
                if top == bottom {
                    return false;
                }
                top -= 1;
                id = word(scratch, top);
                if id & RESTORE == 0 {
                    break;
                }
                top -= 1;
                put(scratch, id & !RESTORE, word(scratch, top));
            }
        }
    }
}

/// What all threads at one position share.
struct Step {
    at: usize,
    symbol: usize,
    sides: (u8, u8),
    number: usize,
    /// Where the next thread for the following position goes.
    next_end: usize,
}
