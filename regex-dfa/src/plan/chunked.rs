//! The plan for `chunked::regex!`: the pattern's own, that of its prefix search, and its watcher.

use alloc::{string::String, vec, vec::Vec};

use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::{Automaton, State};
use static_regex_compile::plan::chunked::{ThreadTables, helpers, shape};
use static_regex_compile::plan::{Lengths, Place, Purpose, SHORT_MATCH, Scratch, stack_limit};
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::{Pattern, Tree};
use static_regex_compile::{Engine, Options, PlanError};
use static_regex_core::chunks::Shape;

use super::ahead::REREADS;
use super::budget::Backing;
use super::determinizer::within_budget;
use super::{MacroPlan, plan};
use crate::dfa::{Action, Cell, DEAD, Dfa, NO_ACTION, Recipe, Table};

/// A watcher shares its walker with no other table, so sparse rows need only save the bytes of a step through them.
const SPARSE_STEP: usize = 32;

#[derive(Clone, Debug)]
pub struct ChunkedPlan {
    pub shape: Shape,
    /// Each with the pattern that it is for.
    pub whole: (Pattern, MacroPlan),
    pub prefix_search: Option<(Pattern, MacroPlan)>,
    pub head_search: Option<(Pattern, MacroPlan)>,
    pub alphabet: AlphabetTables,
    pub watcher: Watcher,
}

#[derive(Clone, Debug)]
pub enum Watcher {
    Table(Table),
    Threads(ThreadTables, Scratch),
}

pub fn plan_chunked(pattern: &Pattern, options: &Options) -> Result<ChunkedPlan, PlanError> {
    let kept = pattern.with_kept_start();
    let moves_start = kept.is_some();
    let pattern = kept.unwrap_or_else(|| pattern.clone());
    let automaton = Automaton::new(&[&pattern.tree], options.haystack)?;
    let mut shape =
        shape(&pattern, moves_start, &automaton, options).map_err(PlanError::NotInChunks)?;
    let dfa = anchored_dfa(&automaton, shape.slots > 2, options);

    // Trying each start takes two automata less, and is linear if few attempts can read the same byte.
    let is_short = Lengths::of(&pattern.tree.hir).max.is_some_and(|max| max <= SHORT_MATCH);
    let tries_each_start = !shape.is_fast
        && (options.sticky
            || is_short
            || dfa.as_ref().is_some_and(|dfa| {
                !(dfa.may_pass_starts(REREADS) && dfa.may_pass_places(REREADS))
            }));
    shape.has_prefix_search &= !tries_each_start;

    let watcher = match dfa {
        Some(dfa) => Watcher::Table(Table::with_margin(
            &dead_once_decided(dfa),
            options.optimize,
            SPARSE_STEP,
        )),
        None if options.engine == Engine::Dfa && !automaton.nfa.asks() => {
            return Err(match automaton.determinizable {
                true => PlanError::OverBudget { for_groups: false },
                false => PlanError::NotDeterminizable,
            });
        }
        None => {
            let threads = ThreadTables::new(&automaton, options.optimize);
            shape.thread_bytes = threads.thread_bytes();
            let scratch = scratch(threads.scratch_words(), options)?;
            Watcher::Threads(threads, scratch)
        }
    };
    let [prefixes, heads] = helpers(&pattern.tree, &automaton, &mut shape);
    let (prefix_search, head_search) =
        (plan_helper(prefixes, options)?, plan_helper(heads, options)?);
    let whole =
        plan(&pattern, &Options { sticky: options.sticky || tries_each_start, ..*options })?;
    let alphabet = AlphabetTables::new(&automaton.alphabet, options.optimize);
    Ok(ChunkedPlan {
        shape,
        whole: (pattern, whole),
        prefix_search,
        head_search,
        alphabet,
        watcher,
    })
}

fn plan_helper(
    tree: Option<Tree>,
    options: &Options,
) -> Result<Option<(Pattern, MacroPlan)>, PlanError> {
    let Some(tree) = tree else { return Ok(None) };
    let pattern = Pattern::joined(String::new(), tree, 1);
    let plan = plan(&pattern, &Options { sticky: false, ..*options })?;
    Ok(Some((pattern, plan)))
}

fn scratch(words: usize, options: &Options) -> Result<Scratch, PlanError> {
    let limit = stack_limit(options);
    if words > limit && options.no_heap {
        return Err(PlanError::ScratchTooBig { words, limit });
    }
    Ok(Scratch {
        words,
        place: if words > limit { Place::Heap } else { Place::Stack },
        is_bare: false,
    })
}

/// The DFA of an attempt. Whatever follows the `a`, `(a)\b|(a)` ends there, but in which group? So if the
/// pattern `has_groups`, each assertion that looks ahead gets a thread that takes one symbol and leads nowhere.
fn anchored_dfa(automaton: &Automaton, has_groups: bool, options: &Options) -> Option<Dfa> {
    if automaton.nfa.asks() {
        return None;
    }
    let mut nfa = automaton.nfa.clone();
    let any = nfa.classes.len() as u32 - 1;
    for id in 0..if has_groups { nfa.states.len() } else { 0 } {
        if let assertion @ State::Look { look, .. } = nfa.states[id]
            && look.sides().1 != 0
        {
            let (first, next) = (nfa.states.len() as u32, nfa.states.len() as u32 + 1);
            let nowhere = State::Split { first: next, second: next };
            nfa.states.extend([State::Take { class: any, next }, nowhere, assertion]);
            nfa.states[id] = State::Split { first, second: first + 2 };
        }
    }
    let recipe = Recipe { semantics: Semantics::LeftmostFirst, anchored: true, groups: None };
    let backing = if options.engine == Engine::Dfa { Backing::Simulation } else { Backing::Ladder };
    let dfa = within_budget(backing, automaton, &nfa, recipe, Purpose::Needed, options)?;
    // Minimising would drop those threads.
    Some(if nfa.states.len() == automaton.nfa.states.len() { dfa.minimized() } else { dfa })
}

/// `dfa` with no actions, and without the states in which whatever comes next has the same effect.
fn dead_once_decided(mut dfa: Dfa) -> Dfa {
    let is_decided = |row: &[Cell]| row.iter().all(|cell| cell.target == DEAD && *cell == row[0]);
    let decided: Vec<bool> = dfa.cells.chunks(dfa.columns).map(is_decided).collect();
    let unless_decided = |state: u32| if decided[state as usize] { DEAD } else { state };
    dfa.starts.iter_mut().for_each(|start| *start = unless_decided(*start));
    // To the minimiser a state that cannot accept is dead, so each open one accepts at the edge for now.
    dfa.actions = vec![Action::default(), Action { accepts: vec![0], ..Action::default() }];
    for (index, cell) in dfa.cells.iter_mut().enumerate() {
        let accepts = (index + 1) % dfa.columns == 0 && !decided[index / dfa.columns];
        *cell = Cell { target: unless_decided(cell.target), action: accepts.into() };
    }
    let mut dfa = dfa.minimized();
    dfa.cells.iter_mut().for_each(|cell| cell.action = NO_ACTION);
    dfa
}
