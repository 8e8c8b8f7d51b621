//! Runs what each stage makes of a pattern, with no planner between. The fuzzer uses it too.

use alloc::{format, vec, vec::Vec};
use core::cell::Cell;
use core::ops::Deref;

use crate::dfa::{Budget, Dfa, Recipe, Table, determinize};
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::backtrack::BacktrackTables;
use static_regex_compile::nfa::{Automaton, Nfa, NfaTables};
use static_regex_compile::scan::CandidateTables;
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::parse;
use static_regex_compile::{Haystack, Options};
use static_regex_core::Outcome;
use static_regex_core::around::{Asker, AskingTable};
use static_regex_core::backtrack::Effort;
use static_regex_core::lazy::{Kind, LazyDfa, Output, Walk};
use static_regex_core::scan::scan_each;
use static_regex_core::scan::{Hits, Scanner};
use static_regex_core::search::{self, Automata, Costs, Pivot};
use static_regex_core::simulation::Simulation;
use static_regex_core::tagged::TaggedTable;
use static_regex_core::utf8::is_boundary;
use static_regex_core::{Attempt, Found, UNSET, table};

/// Evaluates `$body` with `$view` as the walker for an encoded table, and `$asking` as the one that
/// can ask.
macro_rules! walk {
    ($stages:expr, $table:expr, |$view:ident, $asking:ident| $body:expr) => {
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
                    let (action_of, actions) = match &$table.tagged {
                        Some(cells) => (&cells.action_of[..], &cells.actions[..]),
                        None => Default::default(),
                    };
                    let tagged = TaggedTable { table: $view, action_of, actions };
                    let $asking = AskingTable { tagged, questions: &$table.questions };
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
    /// The index of the back end on which [`chosen_scan`] runs.
    static CHOSEN: Cell<usize> = const { Cell::new(0) };
}

fn chosen_scan(scanner: &Scanner<'_>, text: &[u8], from: usize) -> Hits {
    let mut all = Vec::new();
    scan_each(scanner, text, from, &mut |_, hits| all.push(hits));
    all[CHOSEN.get()]
}

/// The words in a roomy cache of the lazy DFA, and in one that soon fills.
const CACHES: [usize; 2] = [20_000, 1_000];

pub struct Tables {
    pub automaton: Automaton,
    alphabet: AlphabetTables,
    nfa: NfaTables,
    candidates: CandidateTables,
    /// Absent if the NFA is read by bytes that cannot judge its assertions.
    reversed: Option<NfaTables>,
    backtracker: Option<BacktrackTables>,
    /// Before minimisation, and after it with late accepts.
    forward: Vec<Table>,
    earliest: Option<Table>,
    reverse: Option<Table>,
    tagged: Option<Table>,
}

/// The stages at work on one text.
pub struct Stages<'a> {
    pub tables: &'a Tables,
    pub asker: Asker<'a>,
}

impl Deref for Stages<'_> {
    type Target = Tables;

    fn deref(&self) -> &Tables {
        self.tables
    }
}

impl Tables {
    pub fn new(source: &str, options: &Options) -> Self {
        let (pattern, optimize) = (parse(source, options).unwrap(), options.optimize);
        let automaton = Automaton::new(&[&pattern.tree], options.haystack).unwrap();
        let build = |nfa: &Nfa, semantics, anchored, groups| {
            let (recipe, budget) =
                (Recipe { semantics, anchored, groups }, Budget { states: 500, steps: 100_000 });
            determinize(nfa, &automaton.alphabet, recipe, budget)
                .filter(|_| automaton.determinizable)
        };
        let table = |dfa: Dfa| Table::new(&dfa, optimize);
        let forward = build(&automaton.nfa, Semantics::LeftmostFirst, false, None);
        let groups = Some((&pattern.tree.hir, pattern.group_names.len()));
        let tagged = build(&automaton.nfa, Semantics::LeftmostFirst, true, groups)
            .map(|dfa| dfa.minimized());
        Self {
            alphabet: AlphabetTables::new(&automaton.alphabet, optimize),
            nfa: NfaTables::new(&automaton, optimize),
            reversed: automaton
                .determinizable
                .then(|| NfaTables::of(&automaton.nfa.reversed(), &automaton, optimize)),
            backtracker: BacktrackTables::new(
                &pattern.tree.hir,
                pattern.group_names.len(),
                &automaton,
            ),
            candidates: CandidateTables::new(&pattern.tree, &automaton),
            earliest: forward.as_ref().map(Dfa::earliest).map(table),
            forward: forward
                .into_iter()
                .flat_map(|dfa| [dfa.minimized().with_late_accepts(), dfa])
                .map(table)
                .collect(),
            reverse: build(&automaton.nfa.reversed(), Semantics::All, true, None)
                .map(|dfa| table(dfa.minimized())),
            tagged: tagged.map(Dfa::with_late_accepts).map(table),
            automaton,
        }
    }
}

impl Stages<'_> {
    /// Asserts that every stage finds `all` the matches, and from each of the offsets in `expected`
    /// the leftmost match that has the slots beside it.
    pub fn check(
        &self,
        pattern: &str,
        text: &[u8],
        all: &[Found],
        expected: &[(usize, Vec<usize>)],
    ) {
        let case = format!("{pattern:?} on \"{}\"", text.escape_ascii());
        assert_eq!(self.all_past_doomed(text), all, "{case}");
        let mut filled = None;
        for (at, slots) in expected.iter().filter(|it| self.can_begin(text, it.0)) {
            let found = Found { start: slots[0], end: slots[1] };
            for (stage, answer) in self.spans(text, *at) {
                assert_eq!(answer.span(), found.span(), "{stage}: {case} from {at}");
            }
            for (stage, end) in self.earliest_ends(text, *at) {
                let agrees = end <= found.end && (end == UNSET) == (found.end == UNSET);
                assert!(agrees, "{stage}: {case} from {at}");
            }
            if found.end != UNSET && filled.replace(found) != Some(found) {
                for (stage, groups) in self.groups(text, found, &vec![0; slots.len()]) {
                    assert_eq!(groups, *slots, "{stage}: {case} from {at}");
                }
            }
        }
    }

    fn can_begin(&self, text: &[u8], at: usize) -> bool {
        self.automaton.haystack == Haystack::Bytes || is_boundary(text, at)
    }

    fn simulate<R>(&self, run: impl FnOnce(&mut Simulation<'_, true, true>) -> R) -> R {
        let mut scratch = vec![0; self.nfa.scratch_words(3)];
        self.nfa.with_view(&self.alphabet, |nfa| {
            run(&mut Simulation::new(nfa, &mut scratch).asking(self.asker))
        })
    }

    /// One walk of a lazy DFA with so many `words` of memory, unless it gives up.
    fn lazily(&self, words: usize, walk: Walk<'_>, mut output: Output<'_>) -> Option<Attempt> {
        let reversed = self.reversed.as_ref()?;
        self.nfa.with_view(&self.alphabet, |nfa| {
            let reversed = reversed.view(nfa.alphabet, nfa.context);
            let dfa = LazyDfa { nfa, reversed: Some(&reversed), ascii_only: false };
            dfa.walk(&mut vec![0; words], false, &walk, &mut output).ok()
        })
    }

    fn backtrack(
        &self,
        text: &[u8],
        start: usize,
        earliest: bool,
        slots: &mut [usize],
    ) -> Option<Attempt> {
        let (backtracker, effort) = (
            self.backtracker.as_ref()?.view(),
            Effort { earliest, patience: 64, asker: self.asker },
        );
        self.nfa
            .with_view(&self.alphabet, |nfa| backtracker.attempt(nfa, text, start, slots, effort))
            .decided()
    }

    /// The first start from `at` on where the backtracker matches, unless it gives up before.
    fn backtrack_from(&self, text: &[u8], at: usize, earliest: bool) -> Option<Found> {
        for start in (at..=text.len()).filter(|&start| self.can_begin(text, start)) {
            let attempt = self.backtrack(text, start, earliest, &mut [])?;
            if attempt.matched() {
                return Some(attempt.begun_at(start).found);
            }
        }
        Some(Found::NOTHING)
    }

    /// Every match, each search carrying the threads that the one before it saw fail.
    fn all_past_doomed(&self, text: &[u8]) -> Vec<Found> {
        let (mut states, mut front) =
            (vec![0; self.nfa.state_count() / 16 + 1], Default::default());
        let (mut all, mut at) = (Vec::<Found>::new(), 0);
        while at <= text.len() {
            let found =
                self.simulate(|nfa| nfa.find_past(text, at, false, &mut states, &mut front)).found;
            let Some((start, end)) = found.span() else { break };
            if start < end || all.last().is_none_or(|last| last.end < end) {
                all.push(found);
            }
            at = (end + usize::from(start == end)..).find(|&at| self.can_begin(text, at)).unwrap();
        }
        all
    }

    /// The leftmost match, as each stage finds it.
    fn spans(&self, text: &[u8], at: usize) -> Vec<(&'static str, Found)> {
        let mut spans = vec![("the simulation", self.simulate(|nfa| nfa.find(text, at).found))];
        for (forward, reverse) in self.forward.iter().zip(self.reverse.iter().cycle()) {
            let end = walk!(self, forward, |table, asking| match self.asker {
                Some(oracle) => asking.forward::<true>(text, at, oracle).end,
                None => table.forward_fast(text, at).end,
            });
            let start = if end == UNSET {
                UNSET
            } else {
                walk!(self, reverse, |table, asking| match self.asker {
                    Some(oracle) => asking.backward(text, at, end, oracle).end,
                    None => table.backward(text, at, end),
                })
            };
            spans.push(("the DFAs", Found { start, end }));
        }
        for words in CACHES {
            let walk = Walk {
                kind: Kind::Preferred,
                anywhere: true,
                text,
                from: at,
                floor: at,
                asker: self.asker,
                entry: None,
                allowance: None,
            };
            let Some(Attempt { end, .. }) = self.lazily(words, walk, Output::None) else {
                continue;
            };
            let walk = Walk { kind: Kind::Reverse, anywhere: false, from: end, ..walk };
            let start = if end == UNSET {
                Some(UNSET)
            } else {
                self.lazily(words, walk, Output::None).map(|it| it.end)
            };
            spans.extend(start.map(|start| ("the lazy DFA", Found { start, end })));
        }
        spans.extend(self.backtrack_from(text, at, false).map(|found| ("the backtracker", found)));

        let all: Vec<Pivot<'_>> = self.candidates.pivots.iter().map(|pivot| pivot.view()).collect();
        spans.push(("every start", self.search(&[], None, text, at)));
        spans.push(("scanners that take turns", self.search(&all, Some(1), text, at)));
        for mut pivot in all {
            let mut back_ends = Vec::new();
            scan_each(&pivot.scanner, &[], 0, &mut |name, _| back_ends.push(name));
            pivot.scanner.scan = chosen_scan;
            for (index, back_end) in back_ends.into_iter().enumerate() {
                CHOSEN.set(index);
                spans.push((back_end, self.search(&[pivot], None, text, at)));
            }
        }
        spans
    }

    /// The search loop over the simulation, with attempts so dear that two end a turn.
    fn search(
        &self,
        pivots: &[Pivot<'_>],
        sweep_byte: Option<u32>,
        text: &[u8],
        at: usize,
    ) -> Found {
        self.alphabet.with_view(|&alphabet| {
            let costs = Costs { attempt: 150, attempt_byte: 1, sweep_byte };
            let candidates =
                search::Candidates { alphabet, starts: &self.candidates.starts, pivots, costs };
            match candidates.first(text, at, |start| self.simulate(|nfa| nfa.attempt(text, start)))
            {
                Ok(outcome) => outcome.found,
                Err(rest) => candidates.leftmost(&mut &*self, text, rest.at, rest.hits).found,
            }
        })
    }

    fn earliest_ends(&self, text: &[u8], at: usize) -> Vec<(&'static str, usize)> {
        let mut ends =
            vec![("the simulation", self.simulate(|nfa| nfa.earliest(text, at, false)).end)];
        if let Some(dfa) = &self.earliest {
            let attempt = walk!(self, dfa, |table, asking| match self.asker {
                Some(oracle) => asking.forward::<false>(text, at, oracle),
                None => table.forward(text, at),
            });
            ends.push(("the DFA", attempt.end));
        }
        let walk = Walk {
            kind: Kind::Earliest,
            anywhere: true,
            text,
            from: at,
            floor: 0,
            asker: self.asker,
            entry: None,
            allowance: None,
        };
        ends.extend(self.lazily(CACHES[0], walk, Output::None).map(|it| ("the lazy DFA", it.end)));
        ends.extend(
            self.backtrack_from(text, at, true).map(|found| ("the backtracker", found.end)),
        );
        ends
    }

    /// The slots of `found`, each stage's written over a copy of `blank`.
    fn groups(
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
            let (start, registers) = (found.start, &mut registers[..]);
            walk!(self, dfa, |_table, asking| match self.asker {
                Some(oracle) =>
                    asking.forward_tagged::<true>(text, start, registers, &mut slots, oracle),
                None => asking.tagged.forward(text, start, registers, &mut slots),
            });
            groups.push(("the tagged DFA", slots));
        }
        for words in CACHES {
            let walk = Walk {
                kind: Kind::Tagged,
                anywhere: false,
                text,
                from: found.start,
                floor: 0,
                asker: self.asker,
                entry: None,
                allowance: None,
            };
            let mut slots = blank.to_vec();
            let walked = self.lazily(words, walk, Output::Slots(&mut slots));
            groups.extend(walked.map(|_| ("the lazy tagged DFA", slots)));
        }
        let mut slots = blank.to_vec();
        let attempt = self.backtrack(text, found.start, false, &mut slots);
        groups.extend(attempt.map(|_| ("the backtracker", slots)));
        for (_, slots) in &mut groups {
            self.asker.inspect(|oracle| oracle.fill(found, slots));
        }
        groups
    }
}

impl Automata for &Stages<'_> {
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        self.simulate(|nfa| nfa.attempt(text, start))
    }

    fn sweep(&mut self, text: &[u8], at: usize) -> Outcome {
        self.simulate(|nfa| nfa.find(text, at))
    }

    fn complete(&mut self, _: &[u8], _: Found) {}
}
