//! A DFA whose transitions are worked out when a text first takes them.
//!
//! Its memory is bounded: a full cache is emptied, and refills with what the text needs now. If
//! that keeps happening with little text between, memoising is all cost, and the walk gives up.

use alloc::vec::Vec;

use super::machine::Machine;
use crate::compile::dfa::subset::{Closure, Semantics};
use crate::compile::interner::Interner;
use crate::compile::nfa::Nfa;
use crate::search::{Attempt, UNSET};

/// A cell is the index of its target's row, with these flags: a match ends before the symbol, and
/// nothing can follow it.
const ACCEPTS: u32 = 1 << 30;
const STOPS: u32 = 1 << 31;
const TARGET: u32 = ACCEPTS - 1;
const UNKNOWN: u32 = u32::MAX;

/// A cache that fills up with fewer bytes of text for each state has not paid for itself.
const BYTES_PER_STATE: usize = 8;
/// How many such caches in a row make a walk give up.
const POOR_FILLS: u8 = 2;

/// The cache thrashes, and the NFA simulation must take over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thrashed;

/// Where a match may begin. The first two rows hold the start states of each, by the symbol behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Begin {
    Here,
    Anywhere,
}

pub struct LazyDfa {
    semantics: Semantics,
    columns: usize,
    cells: Vec<u32>,
    /// Each key is the side bits behind, the number of threads, and the threads.
    states: Interner,
    closure: Closure,
    key: Vec<u32>,
    /// The bytes that finished walks have read since the cache was emptied. It wraps.
    walked: usize,
    poor_fills: u8,
}

impl LazyDfa {
    pub fn new(machine: &Machine, nfa: &Nfa, semantics: Semantics) -> Self {
        let mut dfa = Self {
            semantics,
            columns: machine.edge() + 1,
            cells: Vec::new(),
            states: Interner::default(),
            closure: Closure::new(nfa),
            key: Vec::new(),
            walked: 0,
            poor_fills: 0,
        };
        dfa.add_start_rows();
        dfa
    }

    /// Walks from `start` to the end of the preferred match or, if `earliest`, of any match.
    #[inline(always)]
    pub fn forward(
        &mut self,
        machine: &Machine,
        text: &[u8],
        start: usize,
        begin: Begin,
        earliest: bool,
    ) -> Result<Attempt, Thrashed> {
        let nfa = &machine.automaton.nfa;
        let behind = if nfa.behind == 0 { 0 } else { machine.read_back(text, start).0 };
        let mut state = self.start(machine, nfa, begin, behind)?;
        let (mut at, mut end) = (start, UNSET);
        loop {
            let cells = self.cells.as_slice();
            let (symbol, length, mut cell) = loop {
                let (symbol, length) = machine.read(text, at);
                let cell = cells[state + symbol];
                if cell > TARGET {
                    break (symbol, length, cell);
                }
                (state, at) = (cell as usize, at + length);
            };
            if cell == UNKNOWN {
                cell = self.explore(machine, nfa, state, symbol, at - start)?;
            }
            if cell & ACCEPTS != 0 {
                end = at;
                if earliest {
                    break;
                }
            }
            if cell & STOPS != 0 {
                break;
            }
            (state, at) = ((cell & TARGET) as usize, at + length);
        }
        self.walked = self.walked.wrapping_add(at - start);
        Ok(Attempt { end, reached: at })
    }

    /// Walks the reversed `nfa` from `end` down to `floor` at most, and gives the lowest position
    /// that accepted, or [`UNSET`].
    pub fn backward(
        &mut self,
        machine: &Machine,
        nfa: &Nfa,
        text: &[u8],
        floor: usize,
        end: usize,
    ) -> Result<usize, Thrashed> {
        let mut state = self.start(machine, nfa, Begin::Here, machine.read(text, end).0)?;
        let (mut at, mut start) = (end, UNSET);
        loop {
            let (symbol, length) = machine.read_back(text, at);
            let mut cell = self.cells[state + symbol];
            if cell > TARGET {
                if cell == UNKNOWN {
                    cell = self.explore(machine, nfa, state, symbol, end - at)?;
                }
                if cell & ACCEPTS != 0 {
                    start = at;
                }
                if cell & STOPS != 0 {
                    break;
                }
                cell &= TARGET;
            }
            if at < floor + length {
                break;
            }
            (state, at) = (cell as usize, at - length);
        }
        self.walked = self.walked.wrapping_add(end - at);
        Ok(start)
    }

    #[inline(always)]
    fn start(
        &mut self,
        machine: &Machine,
        nfa: &Nfa,
        begin: Begin,
        behind: usize,
    ) -> Result<usize, Thrashed> {
        match self.cells[begin as usize * self.columns + behind] {
            UNKNOWN => self.add_start(machine, nfa, begin, behind),
            state => Ok(state as usize),
        }
    }

    #[cold]
    #[inline(never)]
    fn add_start(
        &mut self,
        machine: &Machine,
        nfa: &Nfa,
        begin: Begin,
        behind: usize,
    ) -> Result<usize, Thrashed> {
        self.make_room(machine, 0)?;
        let thread = if begin == Begin::Here { nfa.start } else { nfa.unanchored_start };
        self.key.clear();
        self.key.extend([(machine.sides(behind) & nfa.behind).into(), 1, thread]);
        let state = self.intern();
        self.cells[begin as usize * self.columns + behind] = state;
        Ok(state as usize)
    }

    /// Works out the cell of `state` and `symbol`, `progress` bytes into a walk.
    #[cold]
    #[inline(never)]
    fn explore(
        &mut self,
        machine: &Machine,
        nfa: &Nfa,
        state: usize,
        symbol: usize,
        progress: usize,
    ) -> Result<u32, Thrashed> {
        let (key, sides) = (self.states.get((state / self.columns) as u32), machine.sides(symbol));
        let threads = &key[2..][..key[1] as usize];
        self.closure.compute(nfa, threads, key[0] as u8, sides, self.semantics);
        self.key.clear();
        self.key.extend([(sides & nfa.behind).into(), 0]);
        if symbol != machine.edge() {
            self.closure.advance(nfa, symbol as u8, self.semantics, &mut self.key, |_| {});
        }
        self.key[1] = self.key.len() as u32 - 2;

        let mut cell = if self.closure.matches.is_empty() { 0 } else { ACCEPTS };
        if self.key[1] == 0 {
            cell |= STOPS;
        } else if self.make_room(machine, progress)? {
            return Ok(cell | self.intern());
        } else {
            cell |= self.intern();
        }
        self.cells[state + symbol] = cell;
        Ok(cell)
    }

    /// The row of the state that `self.key` describes.
    fn intern(&mut self) -> u32 {
        let row = self.states.intern(&self.key) as usize * self.columns;
        if row == self.cells.len() {
            self.cells.resize(row + self.columns, UNKNOWN);
        }
        row as u32
    }

    /// Empties the cache if it is full, and says whether it did.
    fn make_room(&mut self, machine: &Machine, progress: usize) -> Result<bool, Thrashed> {
        let bytes = size_of_val(self.cells.as_slice()) + self.states.memory();
        if bytes <= machine.cache_limit.min(TARGET as usize) {
            return Ok(false);
        }
        let poor = self.walked.wrapping_add(progress) < BYTES_PER_STATE * self.states.count();
        self.poor_fills = if poor { self.poor_fills.saturating_add(1) } else { 0 };
        self.states = Interner::default();
        self.cells.clear();
        self.add_start_rows();
        if self.poor_fills >= POOR_FILLS {
            self.walked = 0;
            return Err(Thrashed);
        }
        self.walked = progress.wrapping_neg();
        Ok(true)
    }

    fn add_start_rows(&mut self) {
        for begin in [Begin::Here, Begin::Anywhere] {
            self.states.intern(&[begin as u32]);
        }
        self.cells.resize(2 * self.columns, UNKNOWN);
    }
}
