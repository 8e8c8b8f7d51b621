//! Finds the NFA states from which some text still leads to a match.

use alloc::collections::BinaryHeap;
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use static_regex_compile::nfa::{Nfa, State, predecessors};

use super::context::{Context, Group};
use super::values::Values;

/// A bit for each pair of kinds that may lie before and after a position.
type Pairs = u128;

/// An NFA is built from its end.
const MATCH: usize = 0;

pub struct Viable {
    /// For each state, the pairs between which it can lead to a match.
    states: Vec<Pairs>,
    /// For each kind, the pairs in which it comes first.
    after_kind: Vec<Pairs>,
}

impl Viable {
    #[inline]
    pub fn new(nfa: &Nfa, classes: &[Values], context: &Context) -> Self {
        let Context { sides, groups, .. } = context;
        let count = sides.len();
        let pairs = |holds: &dyn Fn(usize, usize) -> bool| -> Pairs {
            (0..count * count)
                .filter(|bit| holds(bit / count, bit % count))
                .map(|bit| 1 << bit)
                .sum()
        };
        let around = |Group { kinds, .. }: &Group| {
            (pairs(&|_, after| kinds.contains(&after)), pairs(&|before, _| kinds.contains(&before)))
        };
        // For each group, the pairs just before one of its values, and just after.
        let crossings: Vec<(Pairs, Pairs)> = groups.iter().map(around).collect();
        let takes: Vec<Vec<(Pairs, Pairs)>> = (classes.iter())
            .map(|class| {
                let meets = |&index: &usize| !class.intersection(&groups[index].values).is_empty();
                (0..groups.len()).filter(meets).map(|index| crossings[index]).collect()
            })
            .collect();
        let at_end = pairs(&|_, after| after == context.edge());
        let anywhere = crossings.iter().fold(at_end, |all, crossing| all | crossing.0);

        // Most states come after those that they lead to, so lowest first settles most at once.
        let (earlier, mut pending) =
            (predecessors(&nfa.states), BinaryHeap::from([Reverse(MATCH)]));
        let mut states: Vec<Pairs> = vec![0; nfa.states.len()];
        while let Some(Reverse(id)) = pending.pop() {
            let found = match nfa.states[id] {
                State::Match { .. } => anywhere,
                State::Save { next, .. } | State::Ask { next, .. } => states[next as usize],
                State::Split { first, second } => states[first as usize] | states[second as usize],
                State::Look { look, next } => {
                    let holds =
                        |before: usize, after: usize| look.holds(sides[before], sides[after]);
                    states[next as usize] & pairs(&holds)
                }
                State::Take { class, next } => (takes[class as usize].iter())
                    .filter(|(_, after)| states[next as usize] & after != 0)
                    .fold(0, |all, (before, _)| all | before),
            };
            if found != states[id] {
                states[id] = found;
                earlier[id].iter().for_each(|&id| pending.push(Reverse(id as usize)));
            }
        }
        let after_kind = (0..count).map(|kind| pairs(&|before, _| before == kind)).collect();
        Self { states, after_kind }
    }

    /// Whether `state` can lead to a match from just after a value of this kind.
    #[inline]
    pub fn after(&self, kind: usize, state: u32) -> bool {
        self.states[state as usize] & self.after_kind[kind] != 0
    }

    #[inline]
    pub fn after_any(&self, group: &Group, state: u32) -> bool {
        group.kinds.iter().any(|&kind| self.after(kind, state))
    }
}
