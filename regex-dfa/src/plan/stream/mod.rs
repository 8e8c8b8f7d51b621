//! The plan for `regex_stream!`: a table that accepts not where a match ends but as soon as one is
//! sure, and is dead as soon as none is possible.

#[cfg(test)]
mod tests;
mod validate;

use alloc::{vec, vec::Vec};

use super::const_match::first_match_dfa;
use crate::dfa::{Action, Cell, DEAD, Dfa, Table};
use static_regex_compile::PlanError;
use static_regex_compile::alphabet::{AlphabetTables, Unit};
use static_regex_compile::interner::Interner;
use static_regex_compile::nfa::Automaton;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Engine, Haystack, Options};

#[derive(Clone, Debug)]
pub struct StreamPlan {
    pub alphabet: AlphabetTables,
    pub table: Table,
    /// The answer is known before any input, which no transition can say.
    pub always_matches: bool,
}

const ACCEPT: Cell = Cell { target: DEAD, action: 1 };

pub fn plan_stream(pattern: &Pattern, options: &Options) -> Result<StreamPlan, PlanError> {
    if options.engine == Engine::Nfa {
        return Err(PlanError::StreamOnNfa);
    }
    let automaton = Automaton::new(&[&pattern.tree], options.haystack)?;
    if automaton.nfa.asks() {
        return Err(PlanError::StreamAsks);
    }
    if !automaton.determinizable {
        return Err(PlanError::StreamNotDeterminizable);
    }
    // With no fallback to give way to, a stream gets the most generous budget.
    let mut dfa = first_match_dfa(&automaton, &Options { engine: Engine::Dfa, ..*options })
        .ok_or(PlanError::StreamOverBudget)?;
    // A pattern that cannot match has made no such action.
    dfa.actions = vec![Action::default(), Action { accepts: vec![0], ..Action::default() }];

    let (alphabet, always_matches);
    if automaton.alphabet.unit == Unit::Byte {
        let mut symbols: Vec<u8> = (0..0x100).map(|byte| automaton.alphabet.symbol(byte)).collect();
        let mut invalid = Vec::new();
        if options.haystack == Haystack::Text {
            (dfa, invalid) = validate::with_utf8_check(&dfa, &mut symbols);
        }
        always_matches = accept_early(&mut dfa, &invalid);
        merge_columns(&mut dfa, &mut symbols);
        alphabet = AlphabetTables::of_bytes(symbols, dfa.columns - 1, options.optimize);
    } else {
        always_matches = accept_early(&mut dfa, &[]);
        alphabet = AlphabetTables::new(&automaton.alphabet, options.optimize);
    }
    Ok(StreamPlan { alphabet, table: Table::new(&dfa, options.optimize), always_matches })
}

/// Makes each transition accept that leads to a state that is sure to, and tells whether the start
/// is one. The `invalid` cells fail, but valid input never reaches them, so they cast no doubt.
fn accept_early(dfa: &mut Dfa, invalid: &[usize]) -> bool {
    invalid.iter().for_each(|&index| dfa.cells[index] = ACCEPT);
    let sure = dfa.sure_to_accept();
    let always_matches = sure[dfa.starts[0] as usize];
    dfa.cells.iter_mut().filter(|cell| sure[cell.target as usize]).for_each(|cell| *cell = ACCEPT);
    invalid.iter().for_each(|&index| dfa.cells[index] = Cell::DEAD);
    *dfa = dfa.minimized();
    always_matches
}

/// Gives one symbol to bytes that no state tells apart.
fn merge_columns(dfa: &mut Dfa, symbols: &mut [u8]) {
    let (rows, edge) = (dfa.cells.chunks(dfa.columns), dfa.columns - 1);
    let (mut columns, mut kept, mut merged_into) = (Interner::default(), Vec::new(), Vec::new());
    for symbol in 0..edge {
        let column = rows.clone().map(|row| row[symbol].target << 1 | row[symbol].action);
        merged_into.push(columns.intern(&Vec::from_iter(column)) as u8);
        if columns.count() > kept.len() {
            kept.push(symbol);
        }
    }
    kept.push(edge);
    symbols.iter_mut().for_each(|symbol| *symbol = merged_into[usize::from(*symbol)]);
    dfa.cells = rows.flat_map(|row| kept.iter().map(|&column| row[column])).collect();
    dfa.columns = kept.len();
    dfa.starts.truncate(kept.len());
}
