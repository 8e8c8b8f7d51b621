//! Turns an NFA's edges around, to find where a match starts from where it ends.

use alloc::{vec, vec::Vec};

use super::{Nfa, State, successors};
use crate::bitset::Set256;

impl Nfa {
    /// Adds a state that goes on at each point to which some `entries` lead, if there are any.
    pub fn anywhere_after(&mut self, mut entries: Vec<u32>) -> Option<u32> {
        let (mut seen, mut takes) = (vec![false; self.states.len()], Vec::new());
        while let Some(id) = entries.pop() {
            if !core::mem::replace(&mut seen[id as usize], true) {
                let state = self.states[id as usize];
                match state {
                    State::Take { class, .. } if self.classes[class as usize].is_empty() => {
                        continue;
                    }
                    State::Take { .. } => takes.push(id),
                    _ => {}
                }
                successors(state, |next| entries.push(next));
            }
        }
        self.any_of(&takes)
    }

    /// A state that does what `edge` does. A jump needs none of its own.
    fn way_by(&mut self, edge: State) -> u32 {
        match edge {
            State::Split { first, second } if first == second => first,
            _ => self.push(edge),
        }
    }

    /// The NFA of the reversed matches. It has no priorities and no groups, and is anchored.
    pub fn reversed(&self) -> Self {
        let forward = self.pattern_states();
        let nothing = State::Take { class: self.classes.len() as u32, next: 0 };
        let mut reversed = Self {
            // State `i` here stands for arriving at state `i` there.
            states: vec![nothing; forward.len()],
            classes: [&self.classes[..], &[Set256::EMPTY]].concat(),
            behind: self.ahead,
            ahead: self.behind,
            reversed: true,
            ..Self::default()
        };
        let mut edges: Vec<(u32, State)> = vec![(self.start, State::Match { pattern: 0 })];
        // Only a walk that enters the twin itself may get there.
        edges.extend(self.twin.as_ref().map(|twin| (twin.start, State::Match { pattern: 0 })));
        let entry = reversed.push(nothing);
        for (from, state) in (0..).zip(forward) {
            let jump = State::Split { first: from, second: from };
            match *state {
                State::Take { class, next } => {
                    edges.push((next, State::Take { class, next: from }))
                }
                State::Look { look, next } => edges.push((next, State::Look { look, next: from })),
                State::Ask { question, answer, next } => {
                    edges.push((next, State::Ask { question, answer, next: from }))
                }
                State::Split { first, second } => edges.extend([(first, jump), (second, jump)]),
                State::Save { next, .. } => edges.push((next, jump)),
                State::Match { .. }
                    if self.twin.as_ref().is_some_and(|twin| from >= twin.first_state) => {}
                State::Match { .. } => edges.push((entry, jump)),
            }
        }
        for (to, edge) in edges {
            let earlier = reversed.states[to as usize];
            reversed.states[to as usize] = match earlier == nothing {
                true => edge,
                false => {
                    State::Split { first: reversed.way_by(earlier), second: reversed.way_by(edge) }
                }
            };
        }
        (reversed.start, reversed.unanchored_start) = (entry, entry);
        reversed
    }
}
