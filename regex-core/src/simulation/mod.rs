//! Thompson's simulation with capture slots: the fallback, and the reference for every faster path.
//!
//! All threads advance one symbol at a time in priority order, and a state is entered once per
//! position, so the time is linear in the text. Memory would grow with threads times slots, so a
//! pass tracks only as many slots as its scratch space has room for. The same thread wins every
//! pass, and further passes fill in the rest.

mod asking;
mod behind;
mod doomed;
mod simulator;

pub use behind::Behind;
pub use doomed::members;
#[cfg(feature = "alloc")]
pub use simulator::on_heap;
pub use simulator::{Lend, MOST_LENT_WORDS, Means, Simulator, on_stack};

use crate::around::Asker;
use crate::cells::{put, word};
use crate::look::{Look, Sides};
use crate::nfa::{Nfa, State};
use crate::outcome::{Attempt, Found, Outcome, UNSET};
use crate::slots::RULE_SLOT;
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

/// `CHARS` says whether either of the NFA's alphabets reads characters, and `EXTRAS` whether it may
/// have look-around or be a list's.
pub struct Simulation<'a, const CHARS: bool, const EXTRAS: bool = false> {
    nfa: &'a Nfa<'a>,
    asker: Asker<'a>,
    /// The number of the current step; the step in which each state was last entered; the stack;
    /// and two lists of threads, each thread a state and its slots.
    scratch: &'a mut [usize],
}

impl<'a, const CHARS: bool, const EXTRAS: bool> Simulation<'a, CHARS, EXTRAS> {
    /// `scratch` is zeroed, or as an earlier simulation of `nfa` left it, and has room for a slot.
    #[inline]
    pub const fn new(nfa: &'a Nfa<'a>, scratch: &'a mut [usize]) -> Self {
        Self { nfa, asker: None, scratch }
    }

    /// Whether there is a match, for a `const fn`, which can have no oracle.
    pub const fn is_match(&mut self, text: &[u8], at: usize, anchored: bool) -> bool {
        let pass = Pass { anchored, earliest: true, until: text.len(), first_slot: 0 };
        self.run_alone(text, at, pass, &mut []).matched()
    }

    /// The first end of any match that begins at `at` or, unless `anchored`, after it.
    pub fn earliest(&mut self, text: &[u8], at: usize, anchored: bool) -> Attempt {
        let pass = Pass { anchored, earliest: true, until: text.len(), first_slot: 0 };
        self.run(text, at, pass, &mut [])
    }

    /// The preferred match that begins at `start`.
    pub fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        let pass = Pass { anchored: true, earliest: false, until: text.len(), first_slot: 0 };
        self.run(text, start, pass, &mut [])
    }

    /// The leftmost match from `at` on.
    pub fn find(&mut self, text: &[u8], at: usize) -> Outcome {
        let pass = Pass { anchored: false, earliest: false, until: text.len(), first_slot: 0 };
        let mut start = [UNSET];
        let attempt = self.run(text, at, pass, &mut start);
        attempt.begun_at(start[0])
    }

    /// Calls `report` with each pattern of a set that matches from `at` on, or only at `at` unless
    /// `anywhere`.
    pub fn each_pattern(
        &mut self,
        text: &[u8],
        at: usize,
        anywhere: bool,
        report: &mut dyn FnMut(usize),
    ) {
        self.scratch.fill(0);
        let pass =
            Pass { anchored: !anywhere, earliest: false, until: text.len(), first_slot: EVERY };
        self.run(text, at, pass, &mut []);
        for id in (0..self.nfa.state_count()).filter(|id| word(self.scratch, 1 + id) != 0) {
            if let State::Match { pattern } = self.nfa.state(id) {
                report(pattern as usize);
            }
        }
    }

    /// Fills `slots` from the match `found`, seeing the text around it.
    pub fn fill(&mut self, text: &[u8], found: Found, slots: &mut [usize]) {
        put(slots, 0, found.start);
        put(slots, 1, found.end);
        let width = self.width(slots.len().saturating_sub(2));
        let mut pass = Pass { anchored: true, earliest: false, until: found.end, first_slot: 2 };
        while let Some((_, rest @ [_, ..])) = slots.split_at_mut_checked(pass.first_slot) {
            let window = if width < rest.len() { rest.split_at_mut(width).0 } else { rest };
            self.run(text, found.start, pass, window);
            pass.first_slot += width;
        }
    }

    /// How many of so many `slots` one pass can track.
    #[inline(always)]
    fn width(&self, slots: usize) -> usize {
        let Nfa { takes, depth, .. } = *self.nfa;
        let mut width = 1;
        while width < slots
            && scratch_words(self.nfa.state_count(), takes, depth, width + 1) <= self.scratch.len()
        {
            width += 1;
        }
        width
    }

    #[inline(always)]
    fn run(&mut self, text: &[u8], from: usize, pass: Pass, slots: &mut [usize]) -> Attempt {
        match self.asker {
            Some(_) if EXTRAS => self.run_asking(text, from, pass, false, slots),
            _ => self.run_alone(text, from, pass, slots),
        }
    }

    const fn run_alone(
        &mut self,
        text: &[u8],
        from: usize,
        pass: Pass,
        slots: &mut [usize],
    ) -> Attempt {
        let (mut run, mut at) = (self.begin(from, slots.len()), from);
        loop {
            self.seed(text, at, &mut run, pass, slots.len());
            let (symbol, length) = self.nfa.alphabet.read::<CHARS>(text, at);
            let step = self.step(text, at, symbol, (from, run.next));
            if self.advance(step, &mut run, pass, slots) || at >= pass.until {
                return Attempt { end: run.end, reached: at };
            }
            at += length;
        }
    }

    #[inline(always)]
    const fn begin(&self, from: usize, slots: usize) -> Run {
        let current = 1 + self.nfa.state_count() + self.nfa.depth;
        let next = current + (self.nfa.takes + 1) * (1 + slots);
        Run { from, end: UNSET, current, current_end: current, next }
    }

    /// Adds a thread at the start of the pattern, if a match may begin at `at`.
    #[inline(always)]
    const fn seed(&mut self, text: &[u8], at: usize, run: &mut Run, pass: Pass, slots: usize) {
        let may_begin = if pass.anchored { at == run.from } else { run.end == UNSET };
        if may_begin && (!self.nfa.utf8 || utf8::is_boundary(text, at)) {
            put(self.scratch, run.current_end, self.nfa.start);
            let mut index = 0;
            while index < slots {
                let value = if pass.first_slot + index == 0 { at } else { UNSET };
                put(self.scratch, run.current_end + 1 + index, value);
                index += 1;
            }
            run.current_end += 1 + slots;
        }
    }

    #[inline(always)]
    const fn step(
        &mut self,
        text: &[u8],
        at: usize,
        symbol: usize,
        (from, next_end): (usize, usize),
    ) -> Step {
        let sides = self.nfa.sides_within::<CHARS, EXTRAS>(text, at);
        Step { from, at, symbol, sides, number: self.next_step(), next_end, outlives_match: false }
    }

    /// Takes the threads over the symbol, and tells whether the run is over.
    #[inline(always)]
    const fn advance(
        &mut self,
        mut step: Step,
        run: &mut Run,
        pass: Pass,
        slots: &mut [usize],
    ) -> bool {
        let mut thread = run.current;
        while thread < run.current_end {
            if self.follow(thread, &mut step, pass.first_slot, slots) {
                run.end = step.at;
                break;
            }
            thread += 1 + slots.len();
        }
        let settled = step.next_end == run.next && (pass.anchored || run.end != UNSET);
        (run.current, run.next, run.current_end) = (run.next, run.current, step.next_end);
        settled || pass.earliest && run.end != UNSET
    }

    #[inline(always)]
    const fn holds(look: Look, (before, after): (Sides, Sides)) -> bool {
        if EXTRAS { look.holds(before, after) } else { look.holds_plain(before, after) }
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
        let mut top = bottom;
        crate::__follow!(Thread {
            from: word(scratch, thread) as u32,
            state: |id| nfa.state(id as usize),
            enter: |id| enter(scratch, id, step.number),
            defer: |id| push(scratch, &mut top, id as usize),
            resume: || loop {
                if top == bottom {
                    break None;
                }
                let entry = pop(scratch, &mut top);
                if entry & RESTORE == 0 {
                    break Some(entry as u32);
                }
                let value = pop(scratch, &mut top);
                put(scratch, entry & !RESTORE, value);
            },
            holds: |look| Self::holds(look, step.sides),
            // One whose answer is wrong has been marked as entered.
            answers: |_, _, _| true,
            save: |slot| {
                let index = (slot as usize).wrapping_sub(first_slot);
                if index < slots.len() {
                    push(scratch, &mut top, word(scratch, thread + 1 + index));
                    push(scratch, &mut top, RESTORE | (thread + 1 + index));
                    put(scratch, thread + 1 + index, step.at);
                }
            },
            take: |class, next| {
                if nfa.class_holds(class, step.symbol) {
                    put(scratch, step.next_end, next as usize);
                    let mut index = 1;
                    while index <= slots.len() {
                        put(scratch, step.next_end + index, word(scratch, thread + index));
                        index += 1;
                    }
                    step.next_end += index;
                }
            },
            accept: |pattern| {
                if first_slot != EVERY {
                    let mut index = 0;
                    while index < slots.len() {
                        slots[index] = word(scratch, thread + 1 + index);
                        index += 1;
                    }
                    if EXTRAS && pattern != 0 && first_slot == RULE_SLOT {
                        put(slots, 0, step.from + pattern as usize);
                    }
                    if !(EXTRAS && step.outlives_match) {
                        return true;
                    }
                }
            },
        });
        false
    }
}

/// Marks `state` with the `number` of a step, and says whether it had another.
#[inline(always)]
const fn enter(scratch: &mut [usize], state: u32, number: usize) -> bool {
    let is_new = word(scratch, 1 + state as usize) != number;
    if is_new {
        put(scratch, 1 + state as usize, number);
    }
    is_new
}

#[inline(always)]
const fn push(scratch: &mut [usize], top: &mut usize, entry: usize) {
    put(scratch, *top, entry);
    *top += 1;
}

#[inline(always)]
const fn pop(scratch: &[usize], top: &mut usize) -> usize {
    *top -= 1;
    word(scratch, *top)
}

/// How far a pass has come: the end of its match so far, and where its two lists of threads are.
struct Run {
    from: usize,
    end: usize,
    current: usize,
    current_end: usize,
    next: usize,
}

/// What all threads at one position share.
struct Step {
    /// Where the pass began.
    from: usize,
    at: usize,
    symbol: usize,
    sides: (Sides, Sides),
    number: usize,
    /// Where the next thread for the following position goes.
    next_end: usize,
    /// The first thread to match writes its slots, but ends no other.
    outlives_match: bool,
}
