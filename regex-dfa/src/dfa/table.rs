//! A DFA encoded for the table walkers.

use alloc::{vec, vec::Vec};

use super::{Action, Cell, Dfa, NO_ACTION, Value};
use static_regex_compile::{Optimize, order};
use static_regex_core::table::OTHER_SYMBOLS;
use static_regex_core::tagged::register;

/// Sparse rows are slower, and an image with both kinds holds two walkers, so they must save about
/// the size of one.
const SPARSE_MARGIN: usize = 128;

/// The owned form of [`search::table::Table`](static_regex_core::table::Table).
#[derive(Clone, Debug)]
pub struct Table {
    /// The bytes in a cell.
    pub width: usize,
    pub cells: Vec<u8>,
    /// Empty unless the rows are sparse.
    pub keys: Vec<u8>,
    pub looks_behind: bool,
    /// The number of states, without the dead one.
    pub states: usize,
    pub tagged: Option<TaggedCells>,
    /// See [`AskingTable`](static_regex_core::around::AskingTable). Empty if no cell asks.
    pub questions: Vec<u8>,
    pub walker: TableWalker,
    /// A walk takes several steps for each check of the text's length, in more code.
    pub is_fast: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableWalker {
    Plain,
    /// It takes an oracle.
    Asking,
    /// The same, in the one function that a pattern shares with its bodies where size matters.
    Shared,
}

/// What [`TaggedTable`](static_regex_core::tagged::TaggedTable) adds.
#[derive(Clone, Debug)]
pub struct TaggedCells {
    pub action_of: Vec<u8>,
    pub actions: Vec<u8>,
    /// The length of the array of registers that the walker needs.
    pub registers: usize,
}

impl Table {
    pub fn new(dfa: &Dfa, optimize: Optimize) -> Self {
        Self::with_margin(dfa, optimize, SPARSE_MARGIN)
    }

    /// Its rows are sparse if that saves more than so many bytes.
    pub fn with_margin(dfa: &Dfa, optimize: Optimize, margin: usize) -> Self {
        let actions = if dfa.slots == 0 { Default::default() } else { encode_actions(dfa) };
        let questions =
            dfa.actions.iter().filter_map(|action| Some(usize::from(action.asks?.0) + 1));
        let largest_field =
            actions.1.iter().copied().chain(questions).fold(actions.1.len(), usize::max);
        // The top bit of a cell is taken, so it can number half as many states as one might think.
        let width = |in_one_byte: usize, in_two: usize| match largest_field {
            ..=0xFF if optimize == Optimize::Size && in_one_byte <= 0x80 => 1,
            ..=0xFFFF if in_two <= 0x8000 => 2,
            _ => 4,
        };
        let dense_width = width(dfa.state_count(), dfa.cells.len());
        let rows = Rows::dense(dfa, if dense_width == 1 { 1 } else { dfa.columns });
        let mut dense = Self::encode(dfa, &rows, dense_width, &actions);
        dense.is_fast = optimize == Optimize::Speed;
        if dense.is_fast || dfa.columns > OTHER_SYMBOLS.into() {
            return dense;
        }
        let rows = rows.sparse(dfa.columns);
        let sparse = Self::encode(dfa, &rows, width(rows.cells.len(), rows.cells.len()), &actions);
        if sparse.size() + margin < dense.size() { sparse } else { dense }
    }

    fn encode(
        dfa: &Dfa,
        rows: &Rows,
        width: usize,
        (offsets, fields): &(Vec<usize>, Vec<usize>),
    ) -> Self {
        let (table, ids, acts) = (rows.cells.as_slice(), rows.ids.as_slice(), 1 << (8 * width - 1));
        let mut cells = Numbers::new(width, table.len());
        let mut action_of = Numbers::new(width, if dfa.slots == 0 { 0 } else { table.len() });
        let (mut questions, mut index) = (Numbers::new(width, 0), 0);
        while index < table.len() {
            let (target, action) = (table[index].target as usize, table[index].action);
            if action != NO_ACTION {
                cells.set(index, ids[target] | acts);
                if let Some(question) = dfa.question(table[index]) {
                    questions.bytes.resize((index + 1) * width, 0);
                    questions.set(index, usize::from(question.0) + 1);
                } else if dfa.slots != 0 {
                    action_of.set(index, offsets[action as usize]);
                }
            } else if target != 0 {
                cells.set(index, ids[target]);
            }
            index += 1;
        }
        let tagged = (dfa.slots != 0).then(|| {
            let mut actions = Numbers::new(width, fields.len());
            fields.iter().enumerate().for_each(|(index, &field)| actions.set(index, field));
            let registers = register::FIRST_FREE + dfa.registers;
            TaggedCells { action_of: action_of.bytes, actions: actions.bytes, registers }
        });
        let looks_behind =
            dfa.starts[..dfa.columns - 1].iter().any(|&start| start != dfa.starts[0]);
        let (keys, states) = (rows.keys.clone(), dfa.state_count() - 1);
        Self {
            width,
            cells: cells.bytes,
            keys,
            looks_behind,
            states,
            tagged,
            walker: if questions.bytes.is_empty() {
                TableWalker::Plain
            } else {
                TableWalker::Asking
            },
            questions: questions.bytes,
            is_fast: false,
        }
    }

    pub fn is_sparse(&self) -> bool {
        !self.keys.is_empty()
    }

    /// The bytes of all the tables but the alphabet's.
    pub fn size(&self) -> usize {
        let tags = self.tagged.as_ref().map_or(0, |tags| tags.action_of.len() + tags.actions.len());
        self.cells.len() + self.keys.len() + self.questions.len() + tags
    }
}

/// The cells in the order in which they are stored, and the number by which they name each state.
struct Rows {
    cells: Vec<Cell>,
    keys: Vec<u8>,
    ids: Vec<usize>,
}

impl Rows {
    fn dense(dfa: &Dfa, scale: usize) -> Self {
        let mut cells = dfa.cells.clone();
        cells.iter_mut().zip(&dfa.starts).for_each(|(cell, &start)| cell.target = start);
        let ids = (0..dfa.state_count()).map(|state| state * scale).collect();
        Self { cells, keys: Vec::new(), ids }
    }

    fn sparse(&self, columns: usize) -> Self {
        let mut sparse = Self { cells: Vec::new(), keys: Vec::new(), ids: Vec::new() };
        for row in self.cells.chunks(columns) {
            sparse.ids.push(sparse.cells.len());
            let usual = commonest(row);
            let unusual = (0..OTHER_SYMBOLS).zip(row).filter(|(_, cell)| **cell != usual);
            for (key, cell) in unusual.chain([(OTHER_SYMBOLS, &usual)]) {
                sparse.keys.push(key);
                sparse.cells.push(*cell);
            }
        }
        sparse
    }
}

fn commonest(row: &[Cell]) -> Cell {
    let packed = |cell: &Cell| u64::from(cell.target) << 32 | u64::from(cell.action);
    let mut sorted = Vec::from_iter(row.iter().map(packed));
    order::sort(&mut sorted);
    let most = sorted.chunk_by(u64::eq).max_by_key(|alike| alike.len());
    most.map_or(Cell::DEAD, |alike| Cell {
        target: (alike[0] >> 32) as u32,
        action: alike[0] as u32,
    })
}

/// Where each action in use begins among the fields, and the fields.
fn encode_actions(dfa: &Dfa) -> (Vec<usize>, Vec<usize>) {
    let number = |source: Value| match source {
        Value::Unset => register::UNSET,
        Value::Start => register::START,
        Value::Position => register::POSITION,
        Value::Register(number) => register::FIRST_FREE + number as usize,
    };
    let mut used = vec![false; dfa.actions.len()];
    dfa.cells.iter().for_each(|cell| used[cell.action as usize] = true);
    let (mut offsets, mut fields) = (vec![0; dfa.actions.len()], Vec::new());
    for (id, Action { writes, moves, .. }) in dfa.actions.iter().enumerate().skip(1) {
        if used[id] {
            offsets[id] = fields.len();
            fields.extend([writes.len(), moves.len()]);
            for write in writes {
                fields.extend([write.slot as usize, number(write.source), write.distance as usize]);
            }
            for &(target, source) in moves {
                fields.extend([number(Value::Register(target)), number(source)]);
            }
        }
    }
    (offsets, fields)
}

/// Little-endian numbers of one width.
struct Numbers {
    width: usize,
    bytes: Vec<u8>,
}

impl Numbers {
    fn new(width: usize, count: usize) -> Self {
        Self { width, bytes: vec![0; width * count] }
    }

    fn set(&mut self, index: usize, mut value: usize) {
        let (bytes, mut at) = (self.bytes.as_mut_slice(), index * self.width);
        while value != 0 {
            bytes[at] = value as u8;
            (value, at) = (value >> 8, at + 1);
        }
    }
}
