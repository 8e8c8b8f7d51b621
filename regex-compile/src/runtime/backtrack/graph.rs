//! The NFA, annotated so that the backtracker seldom has to guess.

use alloc::{vec, vec::Vec};

use crate::bitset::Set256;
use crate::nfa::{Automaton, State};
use static_regex_core::look::Look;

/// The row of a node that needs none.
pub const NO_ROW: u32 = u32::MAX;

/// A set of symbols that has room for the edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Symbols([u64; 5]);

impl Symbols {
    const ALL: Self = Self([u64::MAX; 5]);

    fn of(members: impl Iterator<Item = usize>) -> Self {
        let mut words = [0; 5];
        members.for_each(|symbol| words[symbol / 64] |= 1 << (symbol % 64));
        Self(words)
    }

    #[inline(always)]
    pub fn contains(&self, symbol: usize) -> bool {
        self.0[symbol / 64] >> (symbol % 64) & 1 != 0
    }

    fn or(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn and(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Consumes one of the node's first symbols.
    Take {
        next: u32,
    },
    Split {
        first: u32,
        second: u32,
    },
    /// A loop over the class of the node `body`. Unless it `gives_back`, nothing in the class can
    /// come after it.
    Greedy {
        body: u32,
        exit: u32,
        gives_back: bool,
    },
    Lazy {
        body: u32,
        exit: u32,
    },
    Look {
        look: Look,
        next: u32,
    },
    Save {
        slot: u32,
        next: u32,
    },
    Match,
}

impl Step {
    /// Whether it has only one way on.
    #[inline(always)]
    pub fn is_forced(self) -> bool {
        matches!(
            self,
            Self::Take { .. } | Self::Save { .. } | Self::Greedy { gives_back: false, .. }
        )
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Node {
    pub step: Step,
    /// Its row in the visited set. A node that only one edge leads to is visited no more often than
    /// the one before it, and has none.
    pub row: u32,
    /// No match passes here unless the next symbol is one of these.
    pub first: Symbols,
}

/// A node for each state, and the number of rows.
pub fn annotate(automaton: &Automaton) -> (Vec<Node>, usize) {
    let states = automaton.nfa.pattern_states();
    let firsts = first_symbols(automaton);
    let repeats = |body: u32, id: u32| matches!(states[body as usize], State::Take { next, .. } if next == id);
    let mut entries = vec![0_u8; states.len()];
    let mut enter = |id: u32| {
        entries[id as usize] = entries[id as usize].saturating_add(1);
        id
    };
    enter(automaton.nfa.start);
    let mut nodes = Vec::with_capacity(states.len());
    for (id, (state, &first)) in (0..).zip(states.iter().zip(&firsts)) {
        let step = match *state {
            State::Take { next, .. } => Step::Take { next: enter(next) },
            State::Split { first: body, second: exit } if repeats(body, id) => {
                let shared = firsts[body as usize].and(firsts[exit as usize]);
                Step::Greedy { body, exit: enter(exit), gives_back: shared != Symbols::default() }
            }
            State::Split { first: exit, second: body } if repeats(body, id) => {
                Step::Lazy { body: enter(body), exit: enter(exit) }
            }
            State::Split { first, second } => {
                Step::Split { first: enter(first), second: enter(second) }
            }
            State::Look { look, next } => Step::Look { look, next: enter(next) },
            State::Save { slot, next } => Step::Save { slot, next: enter(next) },
            State::Match { .. } => Step::Match,
        };
        nodes.push(Node { step, row: NO_ROW, first });
    }
    let mut rows = 0;
    for (node, entries) in nodes.iter_mut().zip(entries) {
        if entries > 1 || matches!(node.step, Step::Greedy { .. } | Step::Lazy { .. }) {
            node.row = rows;
            rows += 1;
        }
    }
    (nodes, rows as usize)
}

fn first_symbols(automaton: &Automaton) -> Vec<Symbols> {
    let Automaton { nfa, alphabet, .. } = automaton;
    let widen = |class: &Set256| Symbols::of(class.iter().map(usize::from));
    let classes: Vec<Symbols> = nfa.classes.iter().map(widen).collect();
    let edge = Symbols::of([alphabet.count].into_iter());
    let states = nfa.pattern_states();
    let mut firsts = vec![Symbols::default(); states.len()];
    // Only a loop leads to a later state, so each level of nesting takes one more round.
    let mut changed = true;
    while core::mem::take(&mut changed) {
        for (id, state) in states.iter().enumerate() {
            let of = |next: u32| firsts[next as usize];
            let first = match *state {
                State::Take { class, .. } => classes[class as usize],
                State::Split { first, second } => of(first).or(of(second)),
                State::Look { look: Look::END, next } => of(next).and(edge),
                State::Look { next, .. } | State::Save { next, .. } => of(next),
                State::Match { .. } => Symbols::ALL,
            };
            changed |= core::mem::replace(&mut firsts[id], first) != first;
        }
    }
    firsts
}
