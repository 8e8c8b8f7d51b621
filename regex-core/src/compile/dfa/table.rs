//! A DFA encoded for the table walkers.

use alloc::{vec, vec::Vec};

use super::{Action, Dfa, NO_ACTION, Source};
use crate::compile::options::Optimize;
use crate::search::tagged::register;

/// The owned form of [`search::table::Table`](crate::search::table::Table).
#[derive(Clone, Debug)]
pub struct Table {
    /// The bytes in a cell.
    pub width: usize,
    pub cells: Vec<u8>,
    pub looks_behind: bool,
    /// The number of states, without the dead one.
    pub states: usize,
    pub tagged: Option<TaggedCells>,
}

/// What [`TaggedTable`](crate::search::tagged::TaggedTable) adds.
#[derive(Clone, Debug)]
pub struct TaggedCells {
    pub action_of: Vec<u8>,
    pub actions: Vec<u8>,
    /// The length of the array of registers that the walker needs.
    pub registers: usize,
}

impl Table {
    pub fn new(dfa: &Dfa, optimize: Optimize) -> Self {
        let (offsets, fields) =
            if dfa.slots == 0 { Default::default() } else { encode_actions(dfa) };
        let largest_field = fields.iter().copied().max().unwrap_or(0).max(fields.len());
        let width = match largest_field {
            ..=0xFF if optimize == Optimize::Size && dfa.state_count() <= 0x80 => 1,
            ..=0xFFFF if dfa.cells.len() <= 0x8000 => 2,
            _ => 4,
        };
        let (scale, acts) = (if width == 1 { 1 } else { dfa.columns }, 1 << (8 * width - 1));
        let mut cells = Numbers::new(width, dfa.cells.len());
        let mut action_of = Numbers::new(width, if dfa.slots == 0 { 0 } else { dfa.cells.len() });
        for (column, &start) in dfa.starts.iter().enumerate() {
            cells.set(column, start as usize * scale);
        }
        let (table, mut index) = (dfa.cells.as_slice(), dfa.columns);
        while index < table.len() {
            let (target, action) = (table[index].target as usize, table[index].action);
            if action != NO_ACTION {
                cells.set(index, (target * scale) | acts);
                if dfa.slots != 0 {
                    action_of.set(index, offsets[action as usize]);
                }
            } else if target != 0 {
                cells.set(index, target * scale);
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
        Self { width, cells: cells.bytes, looks_behind, states: dfa.state_count() - 1, tagged }
    }

    /// The bytes of all the tables but the alphabet's.
    pub fn size(&self) -> usize {
        self.cells.len()
            + self.tagged.as_ref().map_or(0, |tags| tags.action_of.len() + tags.actions.len())
    }
}

/// Where each action in use begins among the fields, and the fields.
fn encode_actions(dfa: &Dfa) -> (Vec<usize>, Vec<usize>) {
    let number = |source: Source| match source {
        Source::Unset => register::UNSET,
        Source::Start => register::START,
        Source::Position => register::POSITION,
        Source::Register(number) => register::FIRST_FREE + number as usize,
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
                fields.extend([number(Source::Register(target)), number(source)]);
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
