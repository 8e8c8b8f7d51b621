//! Builds the DFAs for a set that is known at build time.

mod table;
#[cfg(test)]
mod tests;

use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::{self as planner, Route, SetAhead, Shared, has_ladder};
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::{Pattern, Tree};
use static_regex_compile::{Optimize, Options, PlanError};

pub use self::table::SetTable;
use super::budget::{MAX_CELLS_BESIDE_LADDER, MAX_STEPS_BESIDE_LADDER};
use super::{MacroPlan, plan};
use crate::dfa::{Budget, Recipe, determinize};

/// With no ladder, a set is divided until no part's table has more cells or takes more steps.
const MAX_CELLS: usize = 500_000;
const MAX_STEPS: usize = 5_000_000;

pub type Part = planner::Part<SetTable, Box<(Pattern, MacroPlan)>>;

/// An error comes with the number of the pattern at fault.
pub fn plan_set(
    patterns: Vec<Pattern>,
    options: &Options,
) -> Result<Vec<Part>, (usize, PlanError)> {
    let (sources, trees): (Vec<_>, Vec<_>) =
        patterns.into_iter().map(|pattern| (pattern.source, pattern.tree.without_groups())).unzip();
    planner::plan_set(&trees, options, &mut Builder { sources: &sources, trees: &trees, options })
}

struct Builder<'a> {
    sources: &'a [String],
    trees: &'a [Tree],
    options: &'a Options,
}

impl SetAhead for Builder<'_> {
    type Table = SetTable;
    type Alone = Box<(Pattern, MacroPlan)>;
    type Error = (usize, PlanError);

    fn automaton(&mut self, patterns: &[&Tree]) -> Result<Option<Automaton>, Self::Error> {
        Ok(Automaton::new(patterns, self.options.haystack).ok())
    }

    fn table(&mut self, automaton: &Automaton, shared: &Shared) -> Option<SetTable> {
        let Automaton { nfa, alphabet, .. } = automaton;
        let (cells, steps) = match has_ladder(automaton, self.options) {
            true => (MAX_CELLS_BESIDE_LADDER, MAX_STEPS_BESIDE_LADDER),
            false => (MAX_CELLS, MAX_STEPS),
        };
        // Where size matters, sharing must not take much more room than separate tables would.
        let base = if self.options.optimize == Optimize::Speed { 2_000 } else { 16 };
        let states = (base + 2 * nfa.states.len()).min(cells / (alphabet.count + 1));
        let anchored = matches!(shared.route, Route::Sticky);
        let recipe = Recipe { semantics: Semantics::All, anchored, groups: None };
        let dfa = determinize(nfa, alphabet, recipe, Budget { states, steps })?.minimized();
        Some(SetTable::new(&dfa, &shared.members, matches!(shared.route, Route::Candidates { .. })))
    }

    fn alone(&mut self, index: usize) -> Result<Self::Alone, Self::Error> {
        let pattern = Pattern::joined(self.sources[index].clone(), self.trees[index].clone(), 1);
        let plan = plan(&pattern, self.options).map_err(|error| (index, error))?;
        Ok(Box::new((pattern, plan)))
    }
}
