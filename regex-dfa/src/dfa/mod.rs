//! Deterministic automata, plain and tagged.
//!
//! Everything that a match involves sits on transitions: a transition accepts if a match ends
//! before its symbol, and the edge of the text is the last symbol. So one representation, one
//! determiniser and one minimiser serve plain, tagged and reversed automata alike.

mod actions;
mod derive;
mod determinize;
mod fixed;
mod minimize;
mod table;
mod tags;

use alloc::vec::Vec;

use static_regex_core::Question;

pub use determinize::{Budget, Recipe, determinize};
pub use table::{Table, TableWalker, TaggedCells};

/// The state from which nothing matches. Its row is all [`Cell::DEAD`].
pub const DEAD: u32 = 0;
/// The action that does nothing.
pub const NO_ACTION: u32 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub target: u32,
    pub action: u32,
}

impl Cell {
    pub const DEAD: Self = Self { target: DEAD, action: NO_ACTION };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Unset,
    /// Where the match starts.
    Start,
    /// The position before the transition's symbol.
    Position,
    Register(u32),
}

/// Fills a capture slot. The distance counts forwards from [`Value::Start`], else backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Write {
    pub slot: u32,
    pub source: Value,
    pub distance: u32,
}

/// What a transition does before it consumes its symbol: first the writes, then the moves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Action {
    /// The patterns that match here, in order; a lone pattern is number zero.
    pub accepts: Vec<u32>,
    /// The slots that the match sets, if the automaton is tagged. It leaves the others unset.
    pub writes: Vec<Write>,
    /// Assignments to registers, in order.
    pub moves: Vec<(u32, Value)>,
    /// The transition does nothing but put this question. It leads to a row whose first cell is the
    /// transition for no, and whose others are that for yes.
    pub asks: Option<Question>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The number of symbols, plus one for the edge.
    pub columns: usize,
    /// The start state for each symbol that may lie behind the start.
    pub starts: Vec<u32>,
    pub cells: Vec<Cell>,
    pub actions: Vec<Action>,
    pub registers: usize,
    /// The number of capture slots that a match fills; zero unless tagged.
    pub slots: usize,
}

impl Dfa {
    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.cells.len() / self.columns
    }

    pub fn row(&self, state: u32) -> &[Cell] {
        &self.cells[state as usize * self.columns..][..self.columns]
    }

    pub fn accepts(&self, cell: Cell) -> bool {
        !self.actions[cell.action as usize].accepts.is_empty()
    }

    pub fn question(&self, cell: Cell) -> Option<Question> {
        self.actions[cell.action as usize].asks
    }

    /// For each action, whether it accepts.
    fn accepting_actions(&self) -> Vec<bool> {
        self.actions.iter().map(|action| !action.accepts.is_empty()).collect()
    }
}
