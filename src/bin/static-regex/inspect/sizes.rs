//! The bytes in a plan's tables.

use serde::Serialize;
use static_regex_compile::plan::{BodyPlan, Fallback, Route};
use static_regex_dfa::Plan;
use static_regex_dfa::dfa::Table;
use static_regex_dfa::plan::{Dfas, Matcher};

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
    pub fn of(plan: &Plan) -> Self {
        let alphabet = plan.alphabet.size();
        let masks = plan.masks.as_ref().map_or(0, |masks| size_of_val(&masks.tables[..]));
        let own = (masks + dfa_bytes(&plan.dfas), plan.fallback.as_ref().map_or(0, nfa_bytes));
        let bodies = plan.bodies.iter().zip(&plan.body_dfas).map(|(it, dfas)| body_bytes(it, dfas));
        let (dfa, nfa) = bodies.fold(own, |all, body| (all.0 + body.0, all.1 + body.1));
        let scanners = scanner::all(plan).map(|scanner| {
            size_of_val(&scanner.tables) + scanner.shifts.len() + scanner.hashes.len()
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
pub fn body_bytes(body: &BodyPlan, dfas: &Dfas) -> (usize, usize) {
    let memoized = body.memoized.as_ref().map_or(0, |(nfa, _)| nfa.size());
    (dfa_bytes(dfas), body.fallback.as_ref().map_or(memoized, nfa_bytes))
}

fn nfa_bytes(fallback: &Fallback) -> usize {
    let parallel = fallback.parallel.iter().flat_map(|it| [&it.takers, &it.edges, &it.looks]);
    let ladder = fallback.ladder.as_ref().map_or(0, |ladder| {
        ladder.backtracker.as_ref().map_or(0, |tables| tables.size())
            + ladder.reversed.as_ref().map_or(0, |tables| tables.size())
    });
    fallback.tables.size() + parallel.map(Vec::len).sum::<usize>() + ladder
}

fn dfa_bytes(dfas: &Dfas) -> usize {
    let Dfas { earliest, preferred, tagged, sweep, reverse } = dfas;
    let matching =
        [earliest, preferred, tagged].into_iter().flatten().filter_map(|matcher| match matcher {
            Matcher::Table(table) => Some(table),
            Matcher::Code(_, table) => table.as_ref(),
        });
    matching.chain(sweep).chain(reverse).map(Table::size).sum()
}
