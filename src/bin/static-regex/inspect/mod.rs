//! `static-regex inspect`: a plan as a report. The fields' names are those of `--json`.

mod advice;
mod arounds;
mod keys;
mod operations;
mod scanner;
mod sizes;
mod text;

use serde::Serialize;
use static_regex_compile::plan::{Place, Route, Rung, Scratch};
use static_regex_dfa::dfa::Dfa;
use static_regex_runtime::explain::Reading;

use self::advice::Advice;
use self::arounds::Body;
use self::keys::RuleKeys;
use self::operations::Operations;
use self::scanner::Scanner;
use self::sizes::TableBytes;
use crate::compiled::Compiled;

#[derive(Serialize)]
pub struct Report {
    pattern: String,
    /// Empty unless it is a list.
    rules: Vec<String>,
    /// For each of those, or for each branch of a pattern that has a sieve.
    keys: Vec<RuleKeys>,
    /// The fixed words of a lexer that a table tells apart.
    keywords: usize,
    /// Without the whole match. For a list, the most that a rule has.
    groups: usize,
    match_bytes: Bounds,
    reads: &'static str,
    symbols: usize,
    states: States,
    search: String,
    reasons: Vec<&'static str>,
    scanner: Option<Scanner>,
    /// Those that take over if the first keeps stopping in vain.
    other_scanners: Vec<Scanner>,
    operations: Operations,
    /// Those of its look-around that is wider than one character.
    bodies: Vec<Body>,
    table_bytes: TableBytes,
    fallback: Option<Fallback>,
    advice: Vec<Advice>,
}

#[derive(Serialize)]
struct Bounds {
    min: usize,
    max: Option<usize>,
}

#[derive(Serialize)]
struct States {
    nfa: usize,
    dfa: Option<usize>,
    tagged_dfa: Option<usize>,
}

/// The NFA simulation's scratch space.
#[derive(Serialize)]
struct Fallback {
    find_words: usize,
    captures_words: usize,
    on_heap: bool,
    /// The larger of the two is kept off the stack.
    in_arena: bool,
}

impl Report {
    pub fn new(compiled: &Compiled) -> Self {
        let plan = &compiled.plan;
        let mut scanners = scanner::all(plan).map(Scanner::of);
        let live_states = |dfa: Dfa| dfa.state_count() - 1;
        Self {
            pattern: compiled.pattern.source.clone(),
            rules: if plan.is_list { compiled.sources.clone() } else { Vec::new() },
            keys: keys::all(compiled),
            keywords: compiled.keywords,
            groups: plan.groups - 1 - usize::from(plan.is_list) - usize::from(plan.moves_start),
            match_bytes: Bounds { min: plan.lengths.min, max: plan.lengths.max },
            reads: if compiled.reading() == Reading::Bytes { "bytes" } else { "characters" },
            symbols: compiled.automaton.alphabet.count,
            states: States {
                nfa: plan.nfa_states,
                dfa: compiled.dfa().map(live_states),
                tagged_dfa: compiled.tagged_dfa().map(live_states),
            },
            search: search(&plan.route),
            reasons: plan.reasons.clone(),
            scanner: scanners.next().or_else(|| Scanner::of_sieve(plan)),
            other_scanners: scanners.collect(),
            operations: match plan.is_list {
                true => Operations::of_list(plan, compiled.finder.as_ref()),
                false => Operations::of(plan),
            },
            bodies: arounds::bodies(compiled),
            table_bytes: TableBytes::of(plan),
            fallback: plan.fallback.as_ref().map(|fallback| {
                let fills = plan.fills.is_some_and(|rung| rung != Rung::Ahead);
                let Scratch { words, place, .. } =
                    if fills { fallback.groups } else { fallback.span };
                let (on_heap, in_arena) = (place == Place::Heap, place == Place::Arena);
                Fallback {
                    find_words: fallback.span.words,
                    captures_words: words,
                    on_heap,
                    in_arena,
                }
            }),
            advice: advice::advise(compiled),
        }
    }
}

fn search(route: &Route) -> String {
    match route {
        Route::Anchored(_) => "one attempt, at the start of the text".into(),
        Route::Sticky => "one attempt, where the search begins".into(),
        Route::FromEnd => "one pass backwards from the end of the text".into(),
        Route::Sweep => "one pass over the text".into(),
        Route::Sieve(_) => "a sieve: one scan for the keys, and each rule where its key is".into(),
        Route::Candidates { sweep, .. } => {
            let rescue = match sweep {
                None => "",
                Some(Rung::Ahead) => "; if too many fail, one pass of a DFA table",
                Some(Rung::Ladder) => "; if too many fail, one pass of the lazy DFA",
                Some(Rung::Simulation) => "; if too many fail, one pass of the NFA simulation",
            };
            format!("an attempt at each likely start{rescue}")
        }
    }
}
