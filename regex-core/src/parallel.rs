//! A small NFA run bit-parallel: all its threads in one word, and a few operations for each symbol.
//!
//! A set of threads has no order, so this cannot tell which match is preferred. It tells whether
//! there is one and roughly where, and the simulation then runs only there.

use super::cells::byte;
use super::look::Look;
use super::nfa::Nfa;
use super::program::{Attempt, UNSET};
use super::utf8;

/// A bit for each state that consumes, asserts or matches.
pub type States = u128;
/// The bit of the state that matches.
pub const MATCHED: States = 1;

/// Sets of states are sixteen little-endian bytes. `CHARS` is as for the simulation.
#[derive(Clone, Copy, Debug)]
pub struct Parallel<'a, const CHARS: bool> {
    pub nfa: &'a Nfa<'a>,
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

impl<const CHARS: bool> Parallel<'_, CHARS> {
    /// The first end of any match that begins at `start`.
    pub fn earliest(&self, text: &[u8], start: usize) -> Attempt {
        self.run::<true>(text, start).0
    }

    /// The first end of any match from `at` on, and a position before which none starts.
    pub fn search(&self, text: &[u8], at: usize) -> (Attempt, usize) {
        self.run::<false>(text, at)
    }

    #[inline(always)]
    fn run<const ANCHORED: bool>(&self, text: &[u8], from: usize) -> (Attempt, usize) {
        let (takers, _) = self.takers.as_chunks();
        let (mut live, mut at, mut lowest) = (0, from, from);
        loop {
            lowest = if live == 0 { at } else { lowest };
            let may_begin = !ANCHORED || at == from;
            if may_begin && (!self.nfa.utf8 || utf8::is_boundary(text, at)) {
                live |= self.start;
            }
            if live & self.asserting != 0 {
                live = self.past_assertions(live, text, at);
            }
            if live & MATCHED != 0 {
                return (Attempt { end: at, reached: at }, lowest);
            }
            let (symbol, length) = self.nfa.alphabet.read_fast::<CHARS>(text, at);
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

    fn past_assertions(&self, mut live: States, text: &[u8], at: usize) -> States {
        let (before, after) = self.nfa.sides_at::<CHARS>(text, at);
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
