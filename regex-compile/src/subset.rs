//! One step of subset construction, for the DFAs that are built ahead and for the analyses of an NFA.
//! The lazy DFA has no heap, and takes its steps in `static_regex_core::lazy`.
//!
//! A DFA state is the list of NFA states that threads have just moved to, and the side bits of the
//! symbol that took them there. Their closure is taken only when the next symbol is known, so
//! every assertion can be decided on the spot, and tags are applied only to threads that survive.

use alloc::{vec, vec::Vec};

use static_regex_core::Question;
use static_regex_core::look::Sides;

use crate::nfa::Nfa;

/// The path that passes no `Save`.
pub const NO_SAVES: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semantics {
    /// Threads keep their order, and a match ends those after it.
    LeftmostFirst,
    /// Every match counts, and order does not.
    All,
    /// The first position at which anything matches ends the search.
    Earliest,
}

/// A state that the closure reached: one that consumes, or a match.
#[derive(Clone, Copy, Debug)]
pub struct Reached {
    /// The class to consume, or the pattern matched.
    pub label: u32,
    pub next: u32,
    /// The index of the thread that got here.
    pub thread: u32,
    /// The last `Save` on the way, as an index into [`Closure::saves`].
    pub path: u32,
}

#[derive(Clone, Debug)]
pub struct Closure {
    pub takes: Vec<Reached>,
    pub matches: Vec<Reached>,
    /// Each is a slot and the `Save` before it.
    pub saves: Vec<(u32, u32)>,
    /// The side bits of the next symbol that the closure depended on.
    pub looked_ahead: Sides,
    /// What the caller knows of the position. Any other question is taken to be no obstacle.
    pub answers: Vec<(Question, bool)>,
    /// The first of those others that the closure depended on.
    pub unanswered: Option<Question>,
    /// The work done so far, in states visited.
    pub steps: usize,
    stack: Vec<(u32, u32)>,
    /// For each NFA state, the round in which it was last seen.
    seen: Vec<u64>,
    round: u64,
}

impl Closure {
    pub fn new(nfa: &Nfa) -> Self {
        Self {
            takes: Vec::new(),
            matches: Vec::new(),
            saves: Vec::new(),
            looked_ahead: 0,
            answers: Vec::new(),
            unanswered: None,
            steps: 0,
            stack: Vec::new(),
            seen: vec![0; nfa.states.len()],
            round: 0,
        }
    }

    /// Follows `threads` in order through all that consumes nothing, between a symbol with the
    /// side bits `behind` and one with `ahead`.
    pub fn compute(
        &mut self,
        nfa: &Nfa,
        threads: &[u32],
        behind: Sides,
        ahead: Sides,
        semantics: Semantics,
    ) {
        self.takes.clear();
        self.matches.clear();
        self.saves.clear();
        (self.looked_ahead, self.unanswered) = (0, None);
        self.round += 1;
        let (states, seen) = (nfa.states.as_slice(), self.seen.as_mut_slice());
        let (before, after) = if nfa.reversed { (ahead, behind) } else { (behind, ahead) };
        let mut thread = 0;
        while (thread as usize) < threads.len() {
            let mut path = NO_SAVES;
            static_regex_core::__follow!(Thread {
                from: threads[thread as usize],
                state: |id| states[id as usize],
                enter: |id| {
                    let is_new = seen[id as usize] != self.round;
                    seen[id as usize] = self.round;
                    self.steps += is_new as usize;
                    is_new
                },
                defer: |id| self.stack.push((id, path)),
                resume: || match self.stack.pop() {
                    Some((id, earlier)) => {
                        path = earlier;
                        Some(id)
                    }
                    None => None,
                },
                holds: |look| {
                    self.looked_ahead |= if nfa.reversed { look.sides().0 } else { look.sides().1 };
                    look.holds(before, after)
                },
                answers: |question, answer, next| {
                    let known = self.answers.iter().find(|known| known.0 == question);
                    if known.is_none() && seen[next as usize] != self.round {
                        self.unanswered.get_or_insert(question);
                    }
                    known.is_none_or(|known| known.1 == answer)
                },
                save: |slot| {
                    self.saves.push((slot, path));
                    path = self.saves.len() as u32 - 1
                },
                take: |class, next| self.takes.push(Reached { label: class, next, thread, path }),
                accept: |pattern| {
                    self.matches.push(Reached { label: pattern, next: id, thread, path });
                    if matches!(semantics, Semantics::Earliest) {
                        self.takes.clear();
                    }
                    if !matches!(semantics, Semantics::All) {
                        return self.stack.clear();
                    }
                },
            });
            thread += 1;
        }
    }

    /// Appends to `threads` the states that `symbol` leads to, each once, and calls `survives` with
    /// the take that got there first.
    pub fn advance(
        &mut self,
        nfa: &Nfa,
        symbol: u8,
        semantics: Semantics,
        threads: &mut Vec<u32>,
        mut survives: impl FnMut(Reached),
    ) {
        self.round += 1;
        let (classes, seen, first) =
            (nfa.classes.as_slice(), self.seen.as_mut_slice(), threads.len());
        let mut takes = self.takes.as_slice();
        self.steps += takes.len() / 4;
        while let [take, rest @ ..] = takes {
            if classes[take.label as usize].contains(symbol)
                && seen[take.next as usize] != self.round
            {
                seen[take.next as usize] = self.round;
                threads.push(take.next);
                survives(*take);
            }
            takes = rest;
        }
        self.steps += threads.len() - first;
        if !matches!(semantics, Semantics::LeftmostFirst) {
            threads[first..].sort_unstable();
        }
    }
}
