//! Builds each DFA that a plan may want, within its budget.

use static_regex_compile::nfa::{Automaton, Nfa};
use static_regex_compile::plan::{Job, Lengths, Purpose, has_ladder};
use static_regex_compile::subset::Semantics;
use static_regex_compile::{Engine, Options};

use super::budget::{Backing, budget};
use crate::dfa::{Dfa, Recipe, Table, determinize};

#[derive(Clone, Copy)]
pub struct Determinizer<'a> {
    pub job: Job<'a>,
    pub lengths: Lengths,
    backing: Backing,
}

/// The DFA of `nfa`, which is that of `automaton` or its reverse, not yet minimal. `None` if the
/// options or the pattern allow none, or if it passes its budget.
pub fn within_budget(
    backing: Backing,
    automaton: &Automaton,
    nfa: &Nfa,
    recipe: Recipe<'_>,
    purpose: Purpose,
    options: &Options,
) -> Option<Dfa> {
    if options.engine == Engine::Nfa || !automaton.determinizable {
        return None;
    }
    determinize(nfa, &automaton.alphabet, recipe, budget(purpose, backing, automaton, options))
}

impl<'a> Determinizer<'a> {
    pub fn new(job: Job<'a>) -> Self {
        let laddered = has_ladder(job.automaton, job.options);
        let backing = if laddered { Backing::Ladder } else { Backing::Simulation };
        Self { job, lengths: Lengths::of(&job.tree.hir), backing }
    }

    fn determinize(&self, nfa: &Nfa, recipe: Recipe<'_>, purpose: Purpose) -> Option<Dfa> {
        let Job { automaton, options, .. } = self.job;
        within_budget(self.backing, automaton, nfa, recipe, purpose, options)
            .map(|dfa| dfa.minimized())
    }

    /// Fills the groups of the preferred match from a given start, if the pattern has any.
    pub fn tagged(&self) -> Option<Dfa> {
        let groups = Some((&self.job.tree.hir, self.job.groups)).filter(|_| self.job.groups > 1)?;
        let recipe =
            Recipe { semantics: Semantics::LeftmostFirst, anchored: true, groups: Some(groups) };
        // Beside a ladder it is kept only as code, which a large one would not be.
        let purpose =
            if self.backing == Backing::Ladder { Purpose::Optional } else { Purpose::Needed };
        self.determinize(&self.job.automaton.nfa, recipe, purpose)
    }

    /// Finds the end of the preferred match from a given start.
    pub fn anchored(&self, tagged: Option<&Dfa>) -> Option<Dfa> {
        let recipe = Recipe { semantics: Semantics::LeftmostFirst, anchored: true, groups: None };
        tagged
            .map(Dfa::untagged)
            .or_else(|| self.determinize(&self.job.automaton.nfa, recipe, Purpose::Needed))
    }

    /// Stops at the first end of any match from a given start.
    pub fn earliest(&self) -> Option<Dfa> {
        let recipe = Recipe { semantics: Semantics::Earliest, anchored: true, groups: None };
        self.determinize(&self.job.automaton.nfa, recipe, Purpose::Needed)
    }

    pub fn reverse(&self, purpose: Purpose) -> Option<Table> {
        let recipe = Recipe { semantics: Semantics::All, anchored: true, groups: None };
        let dfa = self.determinize(&self.job.automaton.nfa.reversed(), recipe, purpose)?;
        Some(self.table(&dfa))
    }

    /// Finds the end of the leftmost match in one pass; and walks back to its start, unless matches
    /// have one length.
    pub fn sweep(&self, purpose: Purpose) -> Option<(Dfa, Option<Table>)> {
        let recipe = Recipe { semantics: Semantics::LeftmostFirst, anchored: false, groups: None };
        let forward = self.determinize(&self.job.automaton.nfa, recipe, purpose)?;
        match self.lengths.fixed() {
            Some(_) => Some((forward, None)),
            None => Some((forward, Some(self.reverse(purpose)?))),
        }
    }

    pub fn table(&self, dfa: &Dfa) -> Table {
        Table::new(dfa, self.job.options.optimize)
    }
}
