//! A DFA for several patterns, encoded for its walker.

use alloc::vec::Vec;

use static_regex_compile::interner::Interner;

use crate::dfa::{DEAD, Dfa};

/// The owned form of [`search::set::SetTable`](static_regex_core::set::SetTable).
#[derive(Clone, Debug)]
pub struct SetTable {
    /// The bytes in a cell.
    pub width: usize,
    pub cells: Vec<u8>,
    pub reports: usize,
}

impl SetTable {
    /// `members` has the number in the set of each of the DFA's patterns. If it `stops_when_idle`,
    /// the automaton stops wherever it would be in the state that it starts in.
    pub fn new(dfa: &Dfa, members: &[u32], stops_when_idle: bool) -> Self {
        let row = |state: u32| state as usize * dfa.columns;
        let mut numbers: Vec<usize> = dfa.starts.iter().map(|&start| row(start)).collect();
        let (mut reports, mut known, mut places) = (Vec::new(), Interner::default(), Vec::new());
        for (index, cell) in dfa.cells.iter().enumerate().skip(dfa.columns) {
            let idle = stops_when_idle && cell.target == dfa.starts[index % dfa.columns];
            let target = row(if idle { DEAD } else { cell.target });
            let accepts = &dfa.actions[cell.action as usize].accepts;
            if accepts.is_empty() {
                numbers.push(target);
                continue;
            }
            let report = known.intern(&[target as u32, cell.action]) as usize;
            if report == places.len() {
                places.push(dfa.cells.len() + reports.len());
                reports.extend([target, accepts.len()]);
                reports.extend(accepts.iter().map(|&pattern| members[pattern as usize] as usize));
            }
            numbers.push(places[report]);
        }
        numbers.append(&mut reports);
        let width = match numbers.iter().max() {
            Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            _ => 4,
        };
        let mut cells = Vec::with_capacity(width * numbers.len());
        for number in numbers {
            cells.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        Self { width, cells, reports: dfa.cells.len() }
    }
}
