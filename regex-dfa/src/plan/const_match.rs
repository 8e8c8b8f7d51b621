//! The plan for `regex_is_match!`, which must run in a `const fn`: no function pointers, no SIMD
//! and no heap, so one table or the NFA simulation.

use regex_syntax::hir::Look;

use super::automata::within_budget;
use crate::dfa::{Dfa, Goal, Table};
use static_regex_compile::PlanError;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::{Automaton, NfaTables};
use static_regex_compile::plan::{Purpose, stack_limit};
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Engine, Options};

#[derive(Clone, Debug)]
pub struct ConstPlan {
    pub alphabet: AlphabetTables,
    pub matcher: ConstMatcher,
}

impl ConstPlan {
    /// Whether the target can hold a table of this size: no object is larger than `isize::MAX`.
    pub fn fits_target(bytes: usize, options: &Options) -> bool {
        !options.sixteen_bit || i16::try_from(bytes).is_ok()
    }
}

#[derive(Clone, Debug)]
pub enum ConstMatcher {
    Table(Table),
    /// The simulation, with `words` of scratch space on the stack.
    Nfa {
        tables: NfaTables,
        words: usize,
        anchored: bool,
    },
}

pub fn plan_const(pattern: &Pattern, options: &Options) -> Result<ConstPlan, PlanError> {
    let automaton = Automaton::new(&[&pattern.hir], options.haystack)?;
    let table =
        first_match_dfa(&automaton, options).map(|dfa| Table::new(&dfa, options.optimize)).filter(
            |table| options.engine == Engine::Dfa || ConstPlan::fits_target(table.size(), options),
        );
    let matcher = match (table, options.engine) {
        (Some(table), _) => ConstMatcher::Table(table),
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
            let anchored = pattern.hir.properties().look_set_prefix().contains(Look::Start);
            ConstMatcher::Nfa { tables, words, anchored }
        }
    };
    Ok(ConstPlan { alphabet: AlphabetTables::new(&automaton.alphabet, options.optimize), matcher })
}

/// The automaton that reads a text from its start, and stops where the first match ends.
pub(super) fn first_match_dfa(automaton: &Automaton, options: &Options) -> Option<Dfa> {
    let goal = Goal { semantics: Semantics::Earliest, anchored: false, groups: None };
    let mut dfa = within_budget(automaton, &automaton.nfa, goal, Purpose::Needed, options)?;
    let from_edge = dfa.starts[automaton.alphabet.count];
    dfa.starts.fill(from_edge);
    Some(dfa.minimized())
}
