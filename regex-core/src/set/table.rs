//! The walker for a set's DFA, when that is built ahead.

use super::Tally;
use crate::alphabet::Alphabet;
use crate::cells::number;

/// A DFA that says which patterns match. `CHARS` says whether the alphabet reads characters.
///
/// `cells` holds `WIDTH`-byte numbers. First come the rows, with a column for each symbol and the
/// edge; row zero has the start state for each symbol that may lie behind the start. A cell is zero
/// to stop, or the index of a row or of a report. The reports follow from `reports` on, each a cell
/// that leads on, a count, and that many patterns which match before the symbol.
#[derive(Clone, Copy, Debug)]
pub struct SetTable<'a, const WIDTH: usize, const CHARS: bool> {
    pub alphabet: &'a Alphabet<'a>,
    pub cells: &'a [u8],
    pub reports: usize,
}

impl<const WIDTH: usize, const CHARS: bool> SetTable<'_, WIDTH, CHARS> {
    /// Walks from `at` until the automaton stops or the tally is done, and says how far it came.
    #[inline]
    pub fn walk(&self, text: &[u8], mut at: usize, tally: &mut Tally<'_>) -> usize {
        let cell = |index: usize| number::<WIDTH>(self.cells, index);
        let (mut state, mut reported) = (cell(self.alphabet.read_back::<CHARS>(text, at).0), 0);
        while state != 0 && !tally.is_done() {
            let length = loop {
                let (symbol, length) = self.alphabet.read_fast::<CHARS>(text, at);
                state = cell(state + symbol);
                if state.wrapping_sub(1) >= self.reports - 1 {
                    break length;
                }
                at += length;
            };
            if state == 0 {
                break;
            }
            if core::mem::replace(&mut reported, state) != state {
                (0..cell(state + 1)).for_each(|index| tally.add(cell(state + 2 + index)));
            }
            state = cell(state);
            at += if state == 0 { 0 } else { length };
        }
        at
    }
}
