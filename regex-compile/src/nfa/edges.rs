//! An NFA as a plain graph.

use alloc::{vec, vec::Vec};

use super::State;

pub fn successors(state: State, mut visit: impl FnMut(u32)) {
    match state {
        State::Take { next, .. }
        | State::Look { next, .. }
        | State::Ask { next, .. }
        | State::Save { next, .. } => visit(next),
        State::Split { first, second } => {
            visit(first);
            visit(second);
        }
        State::Match { .. } => {}
    }
}

/// For each state, those that lead to it.
pub fn predecessors(states: &[State]) -> Vec<Vec<u32>> {
    let mut earlier = vec![Vec::new(); states.len()];
    for (id, &state) in (0..).zip(states) {
        successors(state, |next| earlier[next as usize].push(id));
    }
    earlier
}
