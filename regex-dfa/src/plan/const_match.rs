//! The plan for `regex_is_match!`, which must run in a `const fn`: no function pointers, no SIMD
//! and no heap, so one table or the NFA simulation, behind a filter where one helps.

#[cfg(test)]
mod tests;

use regex_syntax::hir::Look;

use super::budget::Backing;
use super::determinizer::within_budget;
use crate::dfa::{Dfa, Recipe, Table};
use static_regex_compile::PlanError;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::{Automaton, NfaTables};
use static_regex_compile::plan::{Purpose, stack_limit};
use static_regex_compile::scan::Filter;
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Engine, Optimize, Options};

/// An attempt at each start stays linear in the text, since none reads more bytes than this.
const LONGEST_ATTEMPT: usize = 256;

#[derive(Clone, Debug)]
pub struct ConstPlan {
    pub alphabet: AlphabetTables,
    pub matcher: ConstMatcher,
    pub filter: Option<Filter>,
    /// No shorter text matches. Zero where the test is not worth its code.
    pub shortest: usize,
}

impl ConstPlan {
    /// Whether the target can hold a table of this size: no object is larger than `isize::MAX`.
    pub fn fits_target(bytes: usize, options: &Options) -> bool {
        !options.sixteen_bit || i16::try_from(bytes).is_ok()
    }
}

#[derive(Clone, Debug)]
pub enum ConstMatcher {
    Forward(Table),
    /// An anchored automaton to try at the filter's hits, where the unanchored one is too big, as
    /// for `a.{0,30}b`.
    Attempts(Table),
    /// A reversed automaton, for a pattern that is anchored only at the end.
    Backward(Table),
    /// The simulation, with `words` of scratch space on the stack.
    Nfa {
        tables: NfaTables,
        words: usize,
        anchored: bool,
    },
}

pub fn plan_const(pattern: &Pattern, options: &Options) -> Result<ConstPlan, PlanError> {
    let automaton = Automaton::new(&[&pattern.tree], options.haystack)?;
    if automaton.nfa.asks() {
        return Err(PlanError::ConstAsks);
    }
    let properties = pattern.tree.hir.properties();
    let anchored = properties.look_set_prefix().contains(Look::Start);
    let for_speed = options.optimize == Optimize::Speed;
    let may_skip = for_speed && !anchored;
    let encode = |dfa: Dfa| {
        let table = Table::new(&dfa, options.optimize);
        (options.engine == Engine::Dfa || ConstPlan::fits_target(table.size(), options))
            .then_some(table)
    };

    let ends_with_the_text = may_skip && properties.look_set_suffix().contains(Look::End);
    let backward = ends_with_the_text.then(|| last_match_dfa(&automaton, options).and_then(encode));
    let backward = backward.flatten().map(ConstMatcher::Backward);
    let filter = (may_skip && backward.is_none()).then(|| Filter::new(&pattern.tree.hir)).flatten();
    let forward = || match filter {
        Some(_) => earliest_dfa(&automaton, false, options).map(|dfa| dfa.minimized()),
        None => first_match_dfa(&automaton, options),
    };
    let attempts = || {
        filter.as_ref().and(properties.maximum_len()).filter(|&most| most <= LONGEST_ATTEMPT)?;
        earliest_dfa(&automaton, true, options).map(|dfa| dfa.minimized())
    };
    let table = backward
        .or_else(|| forward().and_then(encode).map(ConstMatcher::Forward))
        .or_else(|| attempts().and_then(encode).map(ConstMatcher::Attempts));
    let matcher = match (table, options.engine) {
        (Some(table), _) => table,
        (None, Engine::Dfa) if !automaton.determinizable => {
            return Err(PlanError::NotDeterminizable);
        }
        (None, Engine::Dfa) => return Err(PlanError::OverBudget { for_groups: false }),
        (None, _) => {
            let tables = NfaTables::new(&automaton, options.optimize);
            let (words, limit) = (tables.scratch_words(0), stack_limit(options));
            if words > limit {
                return Err(PlanError::ConstScratchTooBig { words, limit });
            }
            ConstMatcher::Nfa { tables, words, anchored }
        }
    };
    let shortest = properties.minimum_len().filter(|_| for_speed).unwrap_or(0);
    let alphabet = AlphabetTables::new(&automaton.alphabet, options.optimize);
    Ok(ConstPlan { alphabet, matcher, filter, shortest })
}

/// The automaton that reads on from anywhere in a text, and stops where the first match ends.
fn earliest_dfa(automaton: &Automaton, anchored: bool, options: &Options) -> Option<Dfa> {
    let recipe = Recipe { semantics: Semantics::Earliest, anchored, groups: None };
    within_budget(Backing::Simulation, automaton, &automaton.nfa, recipe, Purpose::Needed, options)
}

/// The same from the start of the text alone, which needs fewer states.
pub(super) fn first_match_dfa(automaton: &Automaton, options: &Options) -> Option<Dfa> {
    let mut dfa = earliest_dfa(automaton, false, options)?;
    let from_edge = dfa.starts[automaton.alphabet.count];
    dfa.starts.fill(from_edge);
    Some(dfa.minimized())
}

/// The automaton that reads back from the end of a text, and stops where a match starts.
fn last_match_dfa(automaton: &Automaton, options: &Options) -> Option<Dfa> {
    let recipe = Recipe { semantics: Semantics::Earliest, anchored: true, groups: None };
    let reversed = automaton.nfa.reversed();
    within_budget(Backing::Simulation, automaton, &reversed, recipe, Purpose::Optional, options)
        .map(|dfa| dfa.minimized())
}
