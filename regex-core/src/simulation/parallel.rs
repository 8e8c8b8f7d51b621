//! A small NFA run bit-parallel: all its threads in one word, and a few operations for each symbol.
//!
//! A set of threads has no order, so this cannot tell which match is preferred. It tells whether
//! there is one and roughly where, and the simulation then runs only there.

use crate::cells::byte;
use crate::look::Look;
use crate::nfa::Nfa;
use crate::program::{Attempt, UNSET};
use crate::utf8;

/// A bit for each state that consumes, asserts or matches.
pub type States = u128;
/// The bit of the state that matches.
pub const MATCHED: States = 1;

/// Sets of states are sixteen little-endian bytes.
#[derive(Clone, Copy, Debug)]
pub struct Parallel<'a> {
    pub start: States,
    /// For each symbol, the states that take it.
    pub takers: &'a [u8],
    /// The states that lead to the one a bit below them, which is most of what states do.
    pub shifting: States,
    /// The other edges, as pairs of sets: any of the first leads to all of the second.
    pub edges: &'a [u8],
    /// The states that assert, and the assertion of each state.
    pub asserting: States,
    pub looks: &'a [u8],
}

impl Parallel<'_> {
    /// The first end of any match that begins at `start`.
    pub fn earliest(&self, nfa: &Nfa<'_>, text: &[u8], start: usize) -> Attempt {
        self.run::<true>(nfa, text, start).0
    }

    /// The first end of any match from `at` on, and a position before which none starts.
    pub fn search(&self, nfa: &Nfa<'_>, text: &[u8], at: usize) -> (Attempt, usize) {
        self.run::<false>(nfa, text, at)
    }

    #[inline(always)]
    fn run<const ANCHORED: bool>(
        &self,
        nfa: &Nfa<'_>,
        text: &[u8],
        from: usize,
    ) -> (Attempt, usize) {
        let (takers, _) = self.takers.as_chunks();
        let (mut live, mut at, mut lowest) = (0, from, from);
        loop {
            lowest = if live == 0 { at } else { lowest };
            let may_begin = !ANCHORED || at == from;
            if may_begin && (!nfa.utf8 || utf8::is_boundary(text, at)) {
                live |= self.start;
            }
            if live & self.asserting != 0 {
                live = self.past_assertions(nfa, live, text, at);
            }
            if live & MATCHED != 0 {
                return (Attempt { end: at, reached: at }, lowest);
            }
            let (symbol, length) = nfa.alphabet.read_fast::<true>(text, at);
            live =
                self.follow(live & takers.get(symbol).map_or(0, |set| States::from_le_bytes(*set)));
            if length == 0 || ANCHORED && live == 0 {
                return (Attempt { end: UNSET, reached: at }, lowest);
            }
            at += length;
        }
    }

    #[inline(always)]
    fn follow(&self, states: States) -> States {
        let (pairs, _) = self.edges.as_chunks().0.as_chunks();
        pairs.iter().fold((states & self.shifting) >> 1, |next, &[from, to]| {
            let leads = states & States::from_le_bytes(from) != 0;
            core::hint::select_unpredictable(leads, next | States::from_le_bytes(to), next)
        })
    }

    fn past_assertions(&self, nfa: &Nfa<'_>, mut live: States, text: &[u8], at: usize) -> States {
        let (before, after) = nfa.sides_at(text, at);
        let mut untried = self.asserting;
        while live & untried != 0 {
            let state = (live & untried).trailing_zeros();
            untried &= !(1 << state);
            if Look(byte(self.looks, state as usize)).holds(before, after) {
                live |= self.follow(1 << state);
            }
        }
        live
    }
}
