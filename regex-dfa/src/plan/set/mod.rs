//! Plans for sets that are known at build time.
//!
//! One DFA for all the patterns reads the text once. But its states can multiply with each pattern,
//! so a set that passes the budget is divided until each part fits. A pattern that ends up alone
//! gets the plan that it would have outside a set, and with that its fallback.

mod table;
#[cfg(test)]
mod tests;

use alloc::{boxed::Box, vec::Vec};

use regex_syntax::hir::Hir;

pub use self::table::SetTable;
use super::{Plan, plan};
use crate::dfa::{Budget, Goal, determinize};
use static_regex_compile::PlanError;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::parts::{Reach, divide, without_groups};
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Engine, Optimize, Options};

/// No part's table has more cells, or takes more steps to build.
const MAX_CELLS: usize = 500_000;
const MAX_STEPS: usize = 5_000_000;

/// Some of a set's patterns, which take one pass over the text.
#[derive(Clone, Debug)]
pub enum Part {
    Shared { alphabet: Box<AlphabetTables>, table: SetTable, reach: Reach },
    Alone { index: usize, pattern: Pattern, plan: Box<Plan> },
}

/// An error comes with the number of the pattern at fault.
pub fn plan_set(
    patterns: Vec<Pattern>,
    options: &Options,
) -> Result<Vec<Part>, (usize, PlanError)> {
    let (sources, hirs): (Vec<_>, Vec<_>) =
        patterns.into_iter().map(|pattern| (pattern.source, without_groups(pattern.hir))).unzip();
    let mut parts = Vec::new();
    divide(&hirs, &mut |members| {
        let part = match *members {
            [index] => {
                let pattern = Pattern::from_hir(sources[index].clone(), hirs[index].clone());
                let plan = Box::new(plan(&pattern, options).map_err(|error| (index, error))?);
                Some(Part::Alone { index, pattern, plan })
            }
            _ => shared(&hirs, members, options),
        };
        Ok(part.map(|part| parts.push(part)).is_some())
    })?;
    Ok(parts)
}

fn shared(hirs: &[Hir], members: &[usize], options: &Options) -> Option<Part> {
    if options.engine == Engine::Nfa {
        return None;
    }
    let patterns: Vec<&Hir> = members.iter().map(|&index| &hirs[index]).collect();
    let automaton = Automaton::new(&patterns, options.haystack).ok();
    let automaton = automaton.filter(|automaton| automaton.determinizable)?;
    let Automaton { nfa, alphabet, .. } = &automaton;
    let fast = options.optimize == Optimize::Speed;
    let reach = Reach::new(&patterns, &automaton, fast);

    // Where size matters, sharing must not take much more room than separate tables would.
    let states = if fast { 2_000 + 2 * nfa.states.len() } else { 16 + 2 * nfa.states.len() };
    let budget = Budget { states: states.min(MAX_CELLS / (alphabet.count + 1)), steps: MAX_STEPS };
    let goal =
        Goal { semantics: Semantics::All, anchored: matches!(reach, Reach::Start), groups: None };
    let dfa = determinize(nfa, alphabet, goal, budget)?.minimized();
    let table = SetTable::new(&dfa, members, matches!(reach, Reach::Scanned(_)));
    let alphabet = Box::new(AlphabetTables::new(alphabet, options.optimize));
    Some(Part::Shared { alphabet, table, reach })
}
