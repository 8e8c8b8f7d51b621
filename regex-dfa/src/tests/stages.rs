//! Runs what each stage makes of a pattern, with no planner between.

use alloc::{vec, vec::Vec};
use core::cell::Cell;

use crate::dfa::{Budget, Dfa, Goal, Table, determinize};
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::{Automaton, Nfa, NfaTables, ParallelTables};
use static_regex_compile::scan::Candidates;
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::parse;
use static_regex_compile::{Optimize, Options};
use static_regex_core::parallel::Parallel;
use static_regex_core::scan::scan_each;
use static_regex_core::scan::{Hits, Method, Scanner};
use static_regex_core::simulation::Simulation;
use static_regex_core::starts::{Pivot, Search};
use static_regex_core::tagged::TaggedTable;
use static_regex_core::{Attempt, Found, UNSET, table};

/// Evaluates `$body` with `$view` as the walker for an encoded table.
macro_rules! walk {
    ($stages:expr, $table:expr, |$view:ident| $body:expr) => {
        $stages.alphabet.with_view(|alphabet| {
            let Table { width, ref cells, ref keys, looks_behind, .. } = *$table;
            macro_rules! in_form {
                ($width:literal, $sparse:literal) => {{
                    let $view = table::Table::<$width, true, $sparse> {
                        alphabet,
                        cells,
                        keys,
                        looks_behind,
                    };
                    $body
                }};
            }
            match (width, $table.is_sparse()) {
                (1, false) => in_form!(1, false),
                (1, true) => in_form!(1, true),
                (2, false) => in_form!(2, false),
                (2, true) => in_form!(2, true),
                (_, false) => in_form!(4, false),
                (_, true) => in_form!(4, true),
            }
        })
    };
}

std::thread_local! {
    /// What [`chosen_scan`] runs: a method, on the back end with this index.
    static CHOSEN: Cell<(Method, usize)> = const { Cell::new((Method::Hashed, 0)) };
}

fn chosen_scan(scanner: &Scanner, text: &[u8], from: usize) -> Hits {
    let (method, back_end) = CHOSEN.get();
    let mut all = Vec::new();
    scan_each(method, scanner, text, from, &mut |_, hits| all.push(hits));
    all[back_end]
}

pub struct Stages {
    alphabet: AlphabetTables,
    nfa: NfaTables,
    parallel: Option<ParallelTables>,
    candidates: Candidates,
    /// Before minimisation, and after it with late accepts.
    forward: Vec<Table>,
    earliest: Option<Table>,
    reverse: Option<Table>,
    tagged: Option<Table>,
}

impl Stages {
    pub fn new(source: &str, optimize: Optimize) -> Self {
        let options = Options { optimize, ..Options::default() };
        let pattern = parse(source, &options).unwrap();
        let automaton = Automaton::new(&[&pattern.hir], options.haystack).unwrap();
        let build = |nfa: &Nfa, semantics, anchored, groups| {
            let (goal, budget) =
                (Goal { semantics, anchored, groups }, Budget { states: 500, steps: 100_000 });
            determinize(nfa, &automaton.alphabet, goal, budget).filter(|_| automaton.determinizable)
        };
        let table = |dfa: Dfa| Table::new(&dfa, optimize);
        let forward = build(&automaton.nfa, Semantics::LeftmostFirst, false, None);
        let groups = Some((&pattern.hir, pattern.group_names.len()));
        let tagged = build(&automaton.nfa, Semantics::LeftmostFirst, true, groups)
            .map(|dfa| dfa.minimized());
        Self {
            alphabet: AlphabetTables::new(&automaton.alphabet, optimize),
            nfa: NfaTables::new(&automaton, optimize),
            parallel: ParallelTables::new(&automaton),
            candidates: Candidates::new(&pattern.hir, &automaton),
            earliest: forward.as_ref().map(Dfa::earliest).map(table),
            forward: forward
                .into_iter()
                .flat_map(|dfa| [dfa.minimized().with_late_accepts(), dfa])
                .map(table)
                .collect(),
            reverse: build(&automaton.nfa.reversed(), Semantics::All, true, None)
                .map(|dfa| table(dfa.minimized())),
            tagged: tagged.map(Dfa::with_late_accepts).map(table),
        }
    }

    fn simulate<R>(&self, run: impl FnOnce(&mut Simulation<'_, true>) -> R) -> R {
        let mut scratch = vec![0; self.nfa.scratch_words(3)];
        self.nfa.with_view(&self.alphabet, |nfa| run(&mut Simulation::new(nfa, &mut scratch)))
    }

    fn search_in_parallel(&self, text: &[u8], at: usize) -> Option<(Attempt, usize)> {
        let ParallelTables { start, ref takers, shifting, ref edges, asserting, ref looks } =
            *self.parallel.as_ref()?;
        Some(self.nfa.with_view(&self.alphabet, |nfa| {
            Parallel::<true> { nfa, start, takers, shifting, edges, asserting, looks }
                .search(text, at)
        }))
    }

    /// The leftmost match, as each stage finds it.
    pub fn spans(&self, text: &[u8], at: usize) -> Vec<(&'static str, Found)> {
        let mut spans = vec![("the simulation", self.simulate(|nfa| nfa.find(text, at)))];
        if let Some((_, lowest)) = self.search_in_parallel(text, at) {
            spans.push(("the bit-parallel filter", self.simulate(|nfa| nfa.find(text, lowest))));
        }
        for (forward, reverse) in self.forward.iter().zip(self.reverse.iter().cycle()) {
            let end = walk!(self, forward, |table| table.forward_fast(text, at).end);
            let start = if end == UNSET {
                UNSET
            } else {
                walk!(self, reverse, |table| table.backward(text, at, end))
            };
            spans.push(("the DFAs", Found { start, end }));
        }
        self.alphabet.with_view(|alphabet| {
            let search = Search { alphabet, starts: &self.candidates.starts };
            let attempt = |start: usize| self.simulate(|nfa| nfa.attempt(text, start));
            spans.push(("every start", search.everywhere(text, at, false, attempt).unwrap()));
            let Some((method, pivot)) = &self.candidates.pivot else { return };
            let pivot = Pivot { scan: chosen_scan, ..pivot.clone() };
            let mut back_ends = Vec::new();
            scan_each(*method, &pivot.scanner, &[], 0, &mut |name, _| back_ends.push(name));
            for (index, back_end) in back_ends.into_iter().enumerate() {
                CHOSEN.set((*method, index));
                spans.push((back_end, search.around(&pivot, text, at, false, attempt).unwrap()));
            }
        });
        spans
    }

    pub fn earliest_ends(&self, text: &[u8], at: usize) -> Vec<(&'static str, usize)> {
        let mut ends =
            vec![("the simulation", self.simulate(|nfa| nfa.earliest(text, at, false)).end)];
        ends.extend(
            self.search_in_parallel(text, at).map(|(first, _)| ("the bit-parallel NFA", first.end)),
        );
        ends.extend(
            self.earliest
                .iter()
                .map(|dfa| ("the DFA", walk!(self, dfa, |table| table.forward(text, at).end))),
        );
        ends
    }

    /// The slots of `found`, each stage's written over a copy of `blank`.
    pub fn groups(
        &self,
        text: &[u8],
        found: Found,
        blank: &[usize],
    ) -> Vec<(&'static str, Vec<usize>)> {
        let mut slots = blank.to_vec();
        self.simulate(|nfa| nfa.fill(text, found, &mut slots));
        let mut groups = vec![("the simulation", slots)];
        if let Some(dfa @ Table { tagged: Some(cells), .. }) = &self.tagged {
            let (mut slots, mut registers) = (blank.to_vec(), vec![0; cells.registers]);
            let (action_of, actions) = (&cells.action_of[..], &cells.actions[..]);
            walk!(self, dfa, |table| TaggedTable { table, action_of, actions }.forward(
                text,
                found.start,
                &mut registers,
                &mut slots
            ));
            groups.push(("the tagged DFA", slots));
        }
        groups
    }
}
