//! A DFA whose transitions are worked out when a text first takes them.
//!
//! Its memory is bounded: a full cache is emptied, and refills with what the text needs now. If
//! that keeps happening with little text between, memoising is all cost, and the walk gives up.

use alloc::vec::Vec;

use super::machine::Machine;
use crate::interner::Interner;
use crate::nfa::Nfa;
use crate::subset::{Closure, Semantics};
use static_regex_core::{Attempt, UNSET};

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

/// A walk that may pause looks for its chance after every so many bytes.
const PAUSE_INTERVAL: usize = 61;
/// The position at which a walk that must not pause may do so.
pub const NEVER: usize = usize::MAX;

/// The cache thrashes, and the NFA simulation must take over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thrashed;

/// Where a match may begin. The first two rows hold the start states of each, by the symbol behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Begin {
    Here,
    Anywhere,
}

/// What a DFA is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Finds the end of the preferred match.
    Forward,
    /// Finds the earliest start, by way of the reversed NFA.
    Reverse,
    /// Says which patterns match. One that `stops_when_idle` does so when no match is under way.
    Set { stops_when_idle: bool },
}

pub struct LazyDfa {
    role: Role,
    columns: usize,
    cells: Vec<u32>,
    /// Each key is the side bits behind, the number of threads, and the threads. For a set, the
    /// patterns that matched on the way in follow.
    states: Interner,
    closure: Closure,
    /// The latest state worked out, even if there was no room for it.
    key: Vec<u32>,
    /// The bytes that finished walks have read since the cache was emptied. It wraps.
    walked: usize,
    poor_fills: u8,
}

impl LazyDfa {
    pub fn new(machine: &Machine, nfa: &Nfa, role: Role) -> Self {
        let mut dfa = Self {
            role,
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
    ///
    /// From `pause` on, it may also stop short of the text's end where no match is under way. Then
    /// none starts before the position reached.
    #[inline(always)]
    pub fn forward(
        &mut self,
        machine: &Machine,
        text: &[u8],
        start: usize,
        begin: Begin,
        earliest: bool,
        mut pause: usize,
    ) -> Result<Attempt, Thrashed> {
        let nfa = &machine.automaton.nfa;
        let behind = if nfa.behind == 0 { 0 } else { machine.read_back(text, start).0 };
        let mut state = self.start(machine, nfa, begin, behind)?;
        let (mut at, mut end) = (start, UNSET);
        loop {
            let (symbol, length, mut cell) = self.run(machine, text, pause, &mut state, &mut at);
            if pause != NEVER && at >= pause && at < text.len() {
                if is_idle(nfa, self.key_of(state)) {
                    break;
                }
                pause = at + PAUSE_INTERVAL;
            }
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

    /// Walks from `start`, passing `report` each pattern that matches until it returns true, and
    /// says how far it came. A pattern may be reported more than once.
    pub fn report(
        &mut self,
        machine: &Machine,
        text: &[u8],
        start: usize,
        begin: Begin,
        report: &mut dyn FnMut(u32) -> bool,
    ) -> usize {
        let nfa = &machine.automaton.nfa;
        let behind = machine.read_back(text, start).0;
        let (mut at, mut reported) = (start, UNKNOWN);
        let Ok(mut state) = self.start(machine, nfa, begin, behind) else {
            return self.simulate(machine, text, at, report);
        };
        loop {
            let (symbol, length, mut cell) = self.run(machine, text, NEVER, &mut state, &mut at);
            if cell == UNKNOWN {
                let Ok(explored) = self.explore(machine, nfa, state, symbol, at - start) else {
                    let done = matches(&self.key).iter().any(|&pattern| report(pattern));
                    return if done || length == 0 {
                        at
                    } else {
                        self.simulate(machine, text, at + length, report)
                    };
                };
                // Exploring may have renumbered the states.
                (cell, reported) = (explored, UNKNOWN);
            }
            state = (cell & TARGET) as usize;
            let is_news = cell & ACCEPTS != 0 && core::mem::replace(&mut reported, cell) != cell;
            let done =
                is_news && matches(self.key_of(state)).iter().any(|&pattern| report(pattern));
            if done || cell & STOPS != 0 {
                break;
            }
            at += length;
        }
        self.walked = self.walked.wrapping_add(at - start);
        at
    }

    /// Carries on with [`report`](Self::report) from the state in `self.key`, remembering nothing.
    /// That is the NFA simulation, for several patterns and no groups.
    #[cold]
    fn simulate(
        &mut self,
        machine: &Machine,
        text: &[u8],
        mut at: usize,
        report: &mut dyn FnMut(u32) -> bool,
    ) -> usize {
        let (nfa, mut next) = (&machine.automaton.nfa, Vec::new());
        while self.key[1] != 0 {
            let (symbol, length) = machine.read(text, at);
            step(machine, nfa, &mut self.closure, &self.key, symbol, Semantics::All, &mut next);
            if self.closure.matches.iter().any(|found| report(found.label)) {
                break;
            }
            core::mem::swap(&mut self.key, &mut next);
            at += length;
        }
        text.len()
    }

    /// Takes the transitions that only lead on, up to `pause`. Gives the symbol, length and cell of
    /// the next.
    #[inline(always)]
    fn run(
        &self,
        machine: &Machine,
        text: &[u8],
        pause: usize,
        state: &mut usize,
        at: &mut usize,
    ) -> (usize, usize, u32) {
        let (cells, before_pause) = (self.cells.as_slice(), &text[..pause.min(text.len())]);
        loop {
            // The bounds check also catches the bytes of longer units.
            while let Some(&byte) = before_pause.get(*at)
                && let Some(&cell @ ..=TARGET) = cells.get(*state + machine.column(byte))
            {
                (*state, *at) = (cell as usize, *at + 1);
            }
            let (symbol, length) = machine.read(text, *at);
            let cell = cells[*state + symbol];
            if cell > TARGET || pause != NEVER && *at >= pause {
                return (symbol, length, cell);
            }
            (*state, *at) = (cell as usize, *at + length);
        }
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
        let thread = if begin == Begin::Here { nfa.start } else { nfa.unanchored_start };
        self.key.clear();
        self.key.extend([(machine.sides(behind) & nfa.behind).into(), 1, thread]);
        self.make_room(machine, 0)?;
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
        let key = self.states.get((state / self.columns) as u32);
        let semantics =
            if self.role == Role::Forward { Semantics::LeftmostFirst } else { Semantics::All };
        step(machine, nfa, &mut self.closure, key, symbol, semantics, &mut self.key);

        let idle = is_idle(nfa, &self.key);
        let stops = self.key[1] == 0 || idle && self.role == Role::Set { stops_when_idle: true };
        let accepts = !self.closure.matches.is_empty();
        let reports = accepts && matches!(self.role, Role::Set { .. });
        if reports {
            self.key.extend(self.closure.matches.iter().map(|found| found.label));
        }
        let mut cell = if stops { STOPS } else { 0 } | if accepts { ACCEPTS } else { 0 };
        if !stops || reports {
            let emptied = self.make_room(machine, progress)?;
            cell |= self.intern();
            if emptied {
                return Ok(cell);
            }
        }
        self.cells[state + symbol] = cell;
        Ok(cell)
    }

    fn key_of(&self, state: usize) -> &[u32] {
        self.states.get((state / self.columns) as u32)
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

/// Writes to `next` the key of the state that `symbol` leads to from `key`. The matches that end
/// before the symbol are left in `closure`.
fn step(
    machine: &Machine,
    nfa: &Nfa,
    closure: &mut Closure,
    key: &[u32],
    symbol: usize,
    semantics: Semantics,
    next: &mut Vec<u32>,
) {
    let (threads, sides) = (&key[2..][..key[1] as usize], machine.sides(symbol));
    closure.compute(nfa, threads, key[0] as u8, sides, semantics);
    next.clear();
    next.extend([(sides & nfa.behind).into(), 0]);
    if symbol != machine.edge() {
        closure.advance(nfa, symbol as u8, semantics, next, |_| {});
    }
    next[1] = next.len() as u32 - 2;
}

/// Whether the only thread is the one that waits for a match to begin.
fn is_idle(nfa: &Nfa, key: &[u32]) -> bool {
    key[2..] == [nfa.unanchored_start]
}

fn matches(key: &[u32]) -> &[u32] {
    &key[2 + key[1] as usize..]
}
