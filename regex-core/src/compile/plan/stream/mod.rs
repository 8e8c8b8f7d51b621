//! The plan for `regex_stream!`: a table in which every state that settles the answer has become
//! one of two, so that a stream knows it without looking further.

#[cfg(test)]
mod tests;
mod validate;

use alloc::{vec, vec::Vec};

use super::const_match::first_match_dfa;
use crate::compile::alphabet::{AlphabetTables, Unit};
use crate::compile::dfa::{Action, Cell, DEAD, Dfa};
use crate::compile::error::PlanError;
use crate::compile::interner::Interner;
use crate::compile::nfa::Automaton;
use crate::compile::options::{Engine, Haystack, Options};
use crate::compile::syntax::Pattern;
use crate::search::stream::{FAILED, FIRST_OPEN, MATCHED};

/// The owned form of [`StreamTable`](crate::search::stream::StreamTable), and where it starts.
#[derive(Clone, Debug)]
pub struct StreamPlan {
    pub alphabet: AlphabetTables,
    /// The bytes in a cell.
    pub width: usize,
    pub cells: Vec<u8>,
    pub start: u16,
}

const ACCEPT: Cell = Cell { target: DEAD, action: 1 };

pub fn plan_stream(pattern: &Pattern, options: &Options) -> Result<StreamPlan, PlanError> {
    if options.engine == Engine::Nfa {
        return Err(PlanError::StreamOnNfa);
    }
    let automaton = Automaton::new(&[&pattern.hir], options.haystack)?;
    if !automaton.determinizable {
        return Err(PlanError::StreamNotDeterminizable);
    }
    // With no fallback to give way to, a stream gets the most generous budget.
    let mut dfa = first_match_dfa(&automaton, &Options { engine: Engine::Dfa, ..*options })
        .ok_or(PlanError::StreamOverBudget)?;
    // A pattern that cannot match has made no such action.
    dfa.actions = vec![Action::default(), Action { accepts: vec![0], ..Action::default() }];

    let alphabet = &automaton.alphabet;
    if alphabet.unit != Unit::Byte {
        let (start, rows) = settle(dfa, &[])?;
        return Ok(StreamPlan::new(AlphabetTables::new(alphabet, options.optimize), start, &rows));
    }
    let mut symbols: Vec<u8> = (0..0x100).map(|byte| alphabet.symbol(byte)).collect();
    let mut invalid = Vec::new();
    if options.haystack == Haystack::Text {
        (dfa, invalid) = validate::with_utf8_check(&dfa, &mut symbols);
    }
    let (start, rows) = settle(dfa, &invalid)?;
    let (edge, rows) = merge_columns(&rows, &mut symbols);
    Ok(StreamPlan::new(AlphabetTables::of_bytes(symbols, edge, options.optimize), start, &rows))
}

impl StreamPlan {
    fn new(alphabet: AlphabetTables, start: u16, rows: &[Vec<u16>]) -> Self {
        let width = if rows.len() + usize::from(FIRST_OPEN) <= 0x100 { 1 } else { 2 };
        let cells =
            rows.iter().flatten().flat_map(|cell| cell.to_le_bytes().into_iter().take(width));
        Self { alphabet, width, cells: cells.collect(), start }
    }
}

/// The start state, and the row of each open state. The `invalid` cells fail, but valid input never
/// reaches them, so they do not keep a state from being sure to match.
fn settle(mut dfa: Dfa, invalid: &[usize]) -> Result<(u16, Vec<Vec<u16>>), PlanError> {
    invalid.iter().for_each(|&index| dfa.cells[index] = ACCEPT);
    let sure = dfa.sure_to_accept();
    if sure[dfa.starts[0] as usize] {
        return Ok((MATCHED, Vec::new()));
    }
    dfa.cells.iter_mut().filter(|cell| sure[cell.target as usize]).for_each(|cell| *cell = ACCEPT);
    invalid.iter().for_each(|&index| dfa.cells[index] = Cell::DEAD);

    let dfa = dfa.minimized();
    if dfa.state_count() > u16::MAX.into() {
        return Err(PlanError::StreamOverBudget);
    }
    let number = |state: u32| if state == DEAD { FAILED } else { state as u16 - 1 + FIRST_OPEN };
    let target = |cell: &Cell| if *cell == ACCEPT { MATCHED } else { number(cell.target) };
    let rows = dfa.cells.chunks(dfa.columns).skip(1).map(|row| row.iter().map(target).collect());
    Ok((number(dfa.starts[0]), rows.collect()))
}

/// Gives bytes that no state tells apart one symbol. Returns the number of symbols and the rows.
fn merge_columns(rows: &[Vec<u16>], symbols: &mut [u8]) -> (usize, Vec<Vec<u16>>) {
    let edge = symbols.iter().max().map_or(0, |&last| usize::from(last) + 1);
    let (mut columns, mut kept) = (Interner::default(), Vec::new());
    let mut merged_into = Vec::new();
    for symbol in 0..edge {
        let column: Vec<u32> = rows.iter().map(|row| row[symbol].into()).collect();
        merged_into.push(columns.intern(&column) as u8);
        if columns.count() > kept.len() {
            kept.push(symbol);
        }
    }
    symbols.iter_mut().for_each(|symbol| *symbol = merged_into[usize::from(*symbol)]);
    let narrowed = |row: &Vec<u16>| kept.iter().chain([&edge]).map(|&column| row[column]).collect();
    (kept.len(), rows.iter().map(narrowed).collect())
}
