//! The walker for a tagged DFA held as a table: a DFA whose transitions also move positions
//! between registers and, when they accept, into the capture slots.

use super::cells::{number, put, word};
use super::outcome::{Attempt, UNSET};
use super::table::Table;

/// The registers that every action can read; the automaton's own come after them.
pub mod register {
    pub const UNSET: usize = 0;
    pub const START: usize = 1;
    pub const POSITION: usize = 2;
    pub const FIRST_FREE: usize = 3;
}

#[derive(Clone, Copy, Debug)]
pub struct TaggedTable<'a, const WIDTH: usize, const CHARS: bool, const SPARSE: bool = false> {
    pub table: Table<'a, WIDTH, CHARS, SPARSE>,
    /// For each cell, where in `actions` its action begins.
    pub action_of: &'a [u8],
    /// Each action is a count of writes and a count of moves; then each write as a slot, a
    /// register and a distance; then each move as a target and a source. An action accepts if it
    /// writes. Distances count forwards from the start and backwards from any other register.
    /// Like `action_of`, it holds `WIDTH`-byte numbers.
    pub actions: &'a [u8],
}

impl<const WIDTH: usize, const CHARS: bool, const SPARSE: bool>
    TaggedTable<'_, WIDTH, CHARS, SPARSE>
{
    /// Walks from `start`; `slots` then holds the groups of the last match that accepted.
    pub fn forward(
        &self,
        text: &[u8],
        start: usize,
        registers: &mut [usize],
        slots: &mut [usize],
    ) -> Attempt {
        self.walk::<false>(text, start, registers, slots, |index, _| index)
    }

    /// Like [`forward`](Self::forward), where speed matters more than size.
    #[inline(never)]
    pub fn forward_fast(
        &self,
        text: &[u8],
        start: usize,
        registers: &mut [usize],
        slots: &mut [usize],
    ) -> Attempt {
        self.walk::<true>(text, start, registers, slots, |index, _| index)
    }

    /// `taken` gives the cell that stands in for the one at an index, at a position.
    #[inline(always)]
    pub(crate) fn walk<const FAST: bool>(
        &self,
        text: &[u8],
        start: usize,
        registers: &mut [usize],
        slots: &mut [usize],
        taken: impl Fn(usize, usize) -> usize,
    ) -> Attempt {
        put(registers, register::UNSET, UNSET);
        put(registers, register::START, start);
        let table = &self.table;
        let (mut state, mut at, mut end) = (table.start(text, start), start, UNSET);
        while state != 0 {
            let (symbol, length) = table.next::<FAST>(text, &mut state, &mut at);
            let index = taken(table.index(state, symbol), at);
            state = number::<WIDTH>(table.cells, index);
            if !Table::<WIDTH, CHARS>::is_plain(state) {
                if state != 0 {
                    state -= Table::<WIDTH, CHARS>::ACTS;
                    put(registers, register::POSITION, at);
                    if self.act(number::<WIDTH>(self.action_of, index), registers, slots) {
                        end = at;
                    }
                }
                if state == 0 {
                    break;
                }
            }
            at += length;
        }
        Attempt { end, reached: at }
    }

    #[inline(always)]
    fn act(&self, action: usize, registers: &mut [usize], slots: &mut [usize]) -> bool {
        let field = |index: usize| number::<WIDTH>(self.actions, index);
        let (writes, moves, mut next) = (field(action), field(action + 1), action + 2);
        if writes != 0 && writes != slots.len() {
            slots.fill(UNSET);
        }
        for _ in 0..writes {
            let (source, distance) = (field(next + 1), field(next + 2));
            let value = match word(registers, source) {
                start if source == register::START => start + distance,
                position => before(position, distance),
            };
            put(slots, field(next), value);
            next += 3;
        }
        for _ in 0..moves {
            put(registers, field(next), word(registers, field(next + 1)));
            next += 2;
        }
        writes != 0
    }
}

/// The position of a tag that lies a fixed distance before one that may be unset.
#[inline(always)]
pub const fn before(position: usize, distance: usize) -> usize {
    if position == UNSET { UNSET } else { position - distance }
}
