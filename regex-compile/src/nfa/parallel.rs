//! A small NFA encoded to run bit-parallel.

use alloc::{vec, vec::Vec};

use super::{Automaton, State};
use static_regex_core::simulation::parallel::{Parallel, States};

/// The owned form of [`Parallel`].
#[derive(Clone, Debug)]
pub struct ParallelTables {
    pub start: States,
    pub takers: Vec<u8>,
    pub shifting: States,
    pub edges: Vec<u8>,
    pub asserting: States,
    pub looks: Vec<u8>,
}

impl ParallelTables {
    pub fn view(&self) -> Parallel<'_> {
        let Self { start, ref takers, shifting, ref edges, asserting, ref looks } = *self;
        Parallel { start, takers, shifting, edges, asserting, looks }
    }

    /// `None` if the states do not fit in a word, ask questions, or match in several places.
    pub fn new(automaton: &Automaton) -> Option<Self> {
        let Automaton { nfa, alphabet, .. } = automaton;
        // An NFA is built from its end, so the match comes first and each state follows its next.
        let states = nfa.pattern_states();
        let has_bit = |&id: &usize| !matches!(states[id], State::Split { .. } | State::Save { .. });
        let numbered: Vec<usize> = (0..states.len()).filter(has_bit).collect();
        if numbered.len() > States::BITS as usize || nfa.asks() || nfa.has_rules() {
            return None;
        }
        let mut takers: Vec<States> = vec![0; alphabet.count];
        // Each is a set of targets, and the states that lead to all of them.
        let mut edges: Vec<(States, States)> = Vec::new();
        let (mut shifting, mut asserting, mut looks) = (0, 0, vec![0; numbered.len()]);
        for (index, &id) in numbered.iter().enumerate() {
            let bit: States = 1 << index;
            let next = match states[id] {
                State::Take { class, next } => {
                    nfa.classes[class as usize]
                        .iter()
                        .for_each(|symbol| takers[symbol as usize] |= bit);
                    next
                }
                State::Look { look, next } => {
                    (asserting, looks[index]) = (asserting | bit, look.0);
                    next
                }
                _ => continue,
            };
            let targets = closure(states, &numbered, next);
            shifting |= bit & targets << 1;
            let others = targets & !(bit >> 1);
            match edges.iter_mut().find(|edge| edge.0 == others) {
                Some(edge) => edge.1 |= bit,
                None => edges.extend((others != 0).then_some((others, bit))),
            }
        }
        let pairs = edges.into_iter().flat_map(|(to, from)| [from, to]);
        Some(Self {
            start: closure(states, &numbered, nfa.start),
            takers: takers.into_iter().flat_map(States::to_le_bytes).collect(),
            shifting,
            edges: pairs.flat_map(States::to_le_bytes).collect(),
            asserting,
            looks: if asserting == 0 { Vec::new() } else { looks },
        })
    }
}

/// The numbered states that `from` reaches by way of the others.
fn closure(states: &[State], numbered: &[usize], from: u32) -> States {
    let (mut reached, mut seen, mut pending) = (0, vec![false; states.len()], vec![from]);
    while let Some(id) = pending.pop() {
        match states[id as usize] {
            _ if core::mem::replace(&mut seen[id as usize], true) => {}
            State::Split { first, second } => pending.extend([first, second]),
            State::Save { next, .. } => pending.push(next),
            _ => reached |= 1 << numbered.partition_point(|&earlier| earlier < id as usize),
        }
    }
    reached
}
