//! Walkers for a DFA held as a table.
//!
//! A transition accepts if a match ends *before* its symbol, so `$` and `\b` need nothing special:
//! the end of the text is one more symbol.

use super::alphabet::Alphabet;
use super::cells::number;
use super::outcome::{Attempt, Outcome, UNSET};

pub const OTHER_SYMBOLS: u8 = u8::MAX;
/// The steps that a fast walk takes with one check of the text's length.
const STRIDE: usize = 8;

/// A row of `WIDTH`-byte cells for each state and a column for each symbol and the edge. Row zero
/// holds the start state for each symbol that may lie behind the start.
///
/// A cell's top bit marks a transition that acts. The rest is the next state, zero if none: the
/// number of its row in one-byte cells, and the index of the row's first cell in wider ones.
/// `CHARS` says whether the alphabet reads characters.
///
/// The rows of a pattern that is mostly literals hold little but dead ends, so a `SPARSE` row has
/// only the cells that differ from its commonest, and then that one. A state is then always the
/// index of its row's first cell.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a, const WIDTH: usize, const CHARS: bool, const SPARSE: bool = false> {
    pub alphabet: &'a Alphabet<'a>,
    pub cells: &'a [u8],
    /// Empty unless `SPARSE`: each cell's symbol, or [`OTHER_SYMBOLS`] for the last of a row.
    pub keys: &'a [u8],
    /// The start state depends on more than whether the text begins there.
    pub looks_behind: bool,
}

impl<const WIDTH: usize, const CHARS: bool, const SPARSE: bool> Table<'_, WIDTH, CHARS, SPARSE> {
    pub const ACTS: usize = 1 << (8 * WIDTH - 1);

    #[inline(always)]
    pub const fn index(&self, state: usize, symbol: usize) -> usize {
        if SPARSE {
            let mut index = state;
            while index < self.keys.len()
                && self.keys[index] as usize != symbol
                && self.keys[index] != OTHER_SYMBOLS
            {
                index += 1;
            }
            return index;
        }
        symbol + if WIDTH == 1 { state * (self.alphabet.edge as usize + 1) } else { state }
    }

    #[inline(always)]
    pub const fn cell(&self, state: usize, symbol: usize) -> usize {
        number::<WIDTH>(self.cells, self.index(state, symbol))
    }

    /// Whether a cell leads on and does nothing else.
    #[inline(always)]
    pub const fn is_plain(cell: usize) -> bool {
        cell.wrapping_sub(1) < Self::ACTS - 1
    }

    #[inline(always)]
    pub const fn start(&self, text: &[u8], at: usize) -> usize {
        let behind = match at {
            0 => self.alphabet.edge as usize,
            _ if self.looks_behind => self.alphabet.read_back::<CHARS>(text, at).0,
            _ => 0,
        };
        self.cell(0, behind)
    }

    /// Walks from `start` until the automaton stops, and gives the last position that accepted.
    pub const fn forward(&self, text: &[u8], start: usize) -> Attempt {
        self.walk::<false>(text, start)
    }

    /// Like [`forward`](Self::forward), where speed matters more than size.
    #[inline(never)]
    pub const fn forward_fast(&self, text: &[u8], start: usize) -> Attempt {
        self.walk::<true>(text, start)
    }

    /// The leftmost match from `at`: this table finds its end, and then `reverse` its start.
    #[inline(never)]
    pub const fn sweep<const BACK_WIDTH: usize, const BACK_SPARSE: bool>(
        &self,
        reverse: &Table<'_, BACK_WIDTH, CHARS, BACK_SPARSE>,
        text: &[u8],
        at: usize,
    ) -> Outcome {
        match self.forward_fast(text, at) {
            pass if pass.matched() => pass.begun_at(reverse.backward(text, at, pass.end)),
            _ => Outcome::NOTHING,
        }
    }

    /// Reads the next symbol and its length. If `FAST`, first takes plain steps over single bytes.
    #[inline(always)]
    pub(super) const fn next<const FAST: bool>(
        &self,
        text: &[u8],
        state: &mut usize,
        at: &mut usize,
    ) -> (usize, usize) {
        if !FAST {
            return self.alphabet.read::<CHARS>(text, *at);
        }
        // A trimmed table of bytes would take a subtraction for each.
        let narrow = if self.alphabet.first == 0 { self.alphabet.narrow } else { &[] };
        while let Some((_, rest)) = text.split_at_checked(*at)
            && let Some(bytes) = rest.first_chunk::<STRIDE>()
        {
            let (before, mut index) = (*state, 0);
            while index < STRIDE {
                let cell = self.narrow_cell(narrow, *state, bytes[index]);
                if !Self::is_plain(cell) {
                    *at += index;
                    return self.alphabet.read_fast::<CHARS>(text, *at);
                }
                (*state, index) = (cell, index + 1);
            }
            *at += STRIDE;
            // In a long loop on itself, a step need not wait for the load of the one before.
            if *state == before {
                while *at < text.len() && self.narrow_cell(narrow, before, text[*at]) == before {
                    *at += 1;
                }
            }
        }
        self.alphabet.read_fast::<CHARS>(text, *at)
    }

    /// The cell for `unit` if `narrow` has its symbol, else zero.
    #[inline(always)]
    const fn narrow_cell(&self, narrow: &[u8], state: usize, unit: u8) -> usize {
        if (unit as usize) < narrow.len() {
            self.cell(state, narrow[unit as usize] as usize)
        } else {
            0
        }
    }

    #[inline(always)]
    const fn walk<const FAST: bool>(&self, text: &[u8], start: usize) -> Attempt {
        let (mut state, mut at, mut end) = (self.start(text, start), start, UNSET);
        while state != 0 {
            let (symbol, length) = self.next::<FAST>(text, &mut state, &mut at);
            state = self.cell(state, symbol);
            if !Self::is_plain(state) {
                crate::cold_path();
                if state != 0 {
                    end = at;
                    state -= Self::ACTS;
                }
                if state == 0 {
                    break;
                }
            }
            at += length;
        }
        Attempt { end, reached: at }
    }

    /// Walks a reversed automaton from `end` down to `floor` at most, and gives the lowest
    /// position that accepted, or [`UNSET`].
    pub const fn backward(&self, text: &[u8], floor: usize, end: usize) -> usize {
        let mut state = self.cell(0, self.alphabet.read::<CHARS>(text, end).0);
        let (mut at, mut start) = (end, UNSET);
        while state != 0 {
            let (symbol, length) = self.alphabet.read_back::<CHARS>(text, at);
            state = self.cell(state, symbol);
            if state >= Self::ACTS {
                start = at;
                state -= Self::ACTS;
            }
            if at < floor + length {
                break;
            }
            at -= length;
        }
        start
    }
}
