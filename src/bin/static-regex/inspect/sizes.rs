//! The bytes in a plan's tables.

use serde::Serialize;
use static_regex_compile::plan::{BodyPlan, Fallback, Route};
use static_regex_dfa::MacroPlan;
use static_regex_dfa::dfa::Table;
use static_regex_dfa::plan::{Matchers, WholeText};

use super::scanner;

#[derive(Serialize)]
pub struct TableBytes {
    pub alphabet: usize,
    pub dfa: usize,
    pub nfa: usize,
    pub scanner: usize,
    pub total: usize,
}

impl TableBytes {
    pub fn of(plan: &MacroPlan) -> Self {
        let alphabet = plan.alphabet.size();
        let masks = match &plan.operations.whole_text {
            Some(WholeText { masks: Some((masks, _)) }) => size_of_val(&masks.tables[..]),
            _ => 0,
        };
        let own = (masks + dfa_bytes(&plan.matchers), plan.fallback.as_ref().map_or(0, nfa_bytes));
        let bodies = plan
            .bodies
            .iter()
            .zip(&plan.body_matchers)
            .map(|(it, matchers)| body_bytes(it, matchers));
        let (dfa, nfa) = bodies.fold(own, |all, body| (all.0 + body.0, all.1 + body.1));
        let scanners = scanner::all(plan).map(|scanner| {
            size_of_val(&scanner.head.tables) + scanner.shifts.len() + scanner.hashes.len()
        });
        let starts = match &plan.route {
            Route::Candidates { candidates, .. } => candidates.starts.roles.len(),
            Route::Sieve(sieve) => sieve.size(),
            _ => 0,
        };
        let scanner = starts + scanners.sum::<usize>();
        Self { alphabet, dfa, nfa, scanner, total: alphabet + dfa + nfa + scanner }
    }
}

/// The bytes for the DFAs of a look-around's body, and for its NFA.
pub fn body_bytes(body: &BodyPlan, matchers: &Matchers) -> (usize, usize) {
    let memoized = body.memoized.as_ref().map_or(0, |(nfa, _)| nfa.size());
    let forward = body.forward.as_ref().map_or(0, nfa_bytes);
    (dfa_bytes(matchers), body.fallback.as_ref().map_or(memoized, nfa_bytes) + forward)
}

fn nfa_bytes(fallback: &Fallback) -> usize {
    let ladder = fallback.ladder.as_ref().map_or(0, |ladder| {
        ladder.backtracker.as_ref().map_or(0, |tables| tables.size())
            + ladder.reversed.as_ref().map_or(0, |tables| tables.size())
    });
    fallback.tables.size() + ladder
}

fn dfa_bytes(matchers: &Matchers) -> usize {
    let matching = matchers.each().filter_map(|(_, matcher)| matcher.table());
    matching.chain(&matchers.sweep).chain(&matchers.reverse).map(Table::size).sum()
}
