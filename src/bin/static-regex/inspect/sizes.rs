//! The bytes in a plan's tables.

use serde::Serialize;
use static_regex_dfa::Plan;
use static_regex_dfa::dfa::Table;
use static_regex_dfa::plan::{Backstop, Matcher, Search, StartRule};

use super::scanner::candidates;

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
        let dfa = masks + dfa_tables(plan).map(Table::size).sum::<usize>();
        let parallel = plan.parallel.iter().flat_map(|it| [&it.takers, &it.edges, &it.looks]);
        let nfa = plan.fallback.as_ref().map_or(0, |fallback| fallback.tables.size())
            + parallel.map(Vec::len).sum::<usize>();
        let scanner = candidates(plan).map_or(0, |candidates| {
            let tables = candidates.pivot.iter().map(|(_, pivot)| &pivot.scanner).map(|scanner| {
                size_of_val(&scanner.tables) + scanner.shifts.len() + scanner.hashes.bytes().len()
            });
            candidates.starts.roles.len() + tables.sum::<usize>()
        });
        Self { alphabet, dfa, nfa, scanner, total: alphabet + dfa + nfa + scanner }
    }
}

fn dfa_tables(plan: &Plan) -> impl Iterator<Item = &Table> {
    let (searching, rule) = match &plan.search {
        Search::FromEnd(reverse) => (Some(reverse), None),
        Search::Sweep(rule) => (None, Some(rule)),
        Search::Candidates(_, Backstop::Sweep(forward, rule)) => (Some(&**forward), Some(rule)),
        _ => (None, None),
    };
    let reverse = match rule {
        Some(StartRule::Reverse(reverse)) => Some(reverse),
        _ => None,
    };
    let matchers = [&plan.earliest, &plan.preferred, &plan.tagged].into_iter().flatten();
    let matching = matchers.filter_map(|matcher| match matcher {
        Matcher::Table(table) => Some(table),
        Matcher::Code(_, table) => table.as_ref(),
        Matcher::Nfa => None,
    });
    matching.chain(searching).chain(reverse)
}
