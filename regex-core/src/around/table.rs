//! Walkers for a table whose transitions may wait for an answer.

use super::Oracle;
use crate::cells::number;
use crate::outcome::{Attempt, UNSET};
use crate::question::Question;
use crate::table::Table;
use crate::tagged::TaggedTable;

/// The symbol at a position, and its length.
type Read = fn(&[u8], usize) -> (usize, usize);

/// A cell that asks leads to a row whose first cell is the transition for no, and whose second is
/// that for yes.
#[derive(Clone, Copy, Debug)]
pub struct AskingTable<'a, const WIDTH: usize, const CHARS: bool, const SPARSE: bool> {
    /// Its actions are empty unless the automaton is tagged.
    pub tagged: TaggedTable<'a, WIDTH, CHARS, SPARSE>,
    /// For each cell up to the last that asks, its question plus one, or zero.
    pub questions: &'a [u8],
}

impl<const WIDTH: usize, const CHARS: bool, const SPARSE: bool>
    AskingTable<'_, WIDTH, CHARS, SPARSE>
{
    const ACTS: usize = Table::<WIDTH, CHARS>::ACTS;

    /// The index of the cell that is taken at `at` in place of the one at `index`.
    #[inline(always)]
    fn answered(&self, mut index: usize, at: usize, oracle: &Oracle<'_>) -> usize {
        let table = &self.tagged.table;
        while let Some(question) = number::<WIDTH>(self.questions, index).checked_sub(1) {
            let answer = oracle.answer(Question(question as u16), at);
            index = table.index(number::<WIDTH>(table.cells, index) % Self::ACTS, answer.into());
        }
        index
    }

    /// Like [`Table::forward`], or if `FAST` like [`Table::forward_fast`].
    pub fn forward<const FAST: bool>(
        &self,
        text: &[u8],
        start: usize,
        oracle: &Oracle<'_>,
    ) -> Attempt {
        let table = &self.tagged.table;
        let next = |state: &mut usize, at: &mut usize| table.next::<FAST>(text, state, at);
        self.walk(table.start(text, start), start, oracle, next)
    }

    /// The same in the least code. A pattern and its bodies share one walker, in which the optimiser
    /// cannot see their alphabet, and so would keep the code for every kind. In `read` it can.
    #[inline(always)]
    pub fn forward_small(
        &self,
        text: &[u8],
        start: usize,
        oracle: &Oracle<'_>,
        read: Read,
    ) -> Attempt {
        self.walk_by(self.tagged.table.start(text, start), start, oracle, text, read)
    }

    #[inline(never)]
    fn walk_by(
        &self,
        state: usize,
        start: usize,
        oracle: &Oracle<'_>,
        text: &[u8],
        read: Read,
    ) -> Attempt {
        self.walk(state, start, oracle, |_, at| read(text, *at))
    }

    #[inline(always)]
    fn walk(
        &self,
        mut state: usize,
        mut at: usize,
        oracle: &Oracle<'_>,
        next: impl Fn(&mut usize, &mut usize) -> (usize, usize),
    ) -> Attempt {
        let mut end = UNSET;
        while state != 0 {
            let (symbol, length) = next(&mut state, &mut at);
            let cell = self.cell(state, symbol, at, oracle);
            end = if cell >= Self::ACTS { at } else { end };
            state = cell % Self::ACTS;
            at += if state == 0 { 0 } else { length };
        }
        Attempt { end, reached: at }
    }

    /// Like [`Table::backward`]. The end of the result is the start of the match.
    pub fn backward(&self, text: &[u8], floor: usize, end: usize, oracle: &Oracle<'_>) -> Attempt {
        let table = &self.tagged.table;
        let mut state = table.cell(0, table.alphabet.read::<CHARS>(text, end).0);
        let (mut at, mut start) = (end, UNSET);
        while state != 0 {
            let (symbol, length) = table.alphabet.read_back::<CHARS>(text, at);
            let cell = self.cell(state, symbol, at, oracle);
            start = if cell >= Self::ACTS { at } else { start };
            state = cell % Self::ACTS;
            if at < floor + length {
                break;
            }
            at -= length;
        }
        Attempt { end: start, reached: at }
    }

    /// Like [`TaggedTable::forward`].
    pub fn forward_tagged<const FAST: bool>(
        &self,
        text: &[u8],
        start: usize,
        registers: &mut [usize],
        slots: &mut [usize],
        oracle: &Oracle<'_>,
    ) -> Attempt {
        let answered = |index: usize, at: usize| self.answered(index, at, oracle);
        self.tagged.walk::<FAST>(text, start, registers, slots, answered)
    }

    #[inline(always)]
    fn cell(&self, state: usize, symbol: usize, at: usize, oracle: &Oracle<'_>) -> usize {
        let table = &self.tagged.table;
        number::<WIDTH>(table.cells, self.answered(table.index(state, symbol), at, oracle))
    }
}
