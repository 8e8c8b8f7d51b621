//! Builds each DFA that a plan may want, within its budget.

use super::budget::{Purpose, budget};
use super::{Lengths, StartRule};
use crate::dfa::{Dfa, Goal, Table, determinize};
use static_regex_compile::nfa::{Automaton, Nfa};
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Engine, Options};

#[derive(Clone, Copy)]
pub struct Automata<'a> {
    pub pattern: &'a Pattern,
    pub options: &'a Options,
    pub automaton: &'a Automaton,
    pub lengths: Lengths,
}

/// The DFA of `nfa`, which is that of `automaton` or its reverse, not yet minimal. `None` if the
/// options or the pattern allow none, or if it passes its budget.
pub fn within_budget(
    automaton: &Automaton,
    nfa: &Nfa,
    goal: Goal<'_>,
    purpose: Purpose,
    options: &Options,
) -> Option<Dfa> {
    if options.engine == Engine::Nfa || !automaton.determinizable {
        return None;
    }
    let budget = budget(purpose, automaton.nfa.states.len(), automaton.alphabet.count, options);
    determinize(nfa, &automaton.alphabet, goal, budget)
}

impl Automata<'_> {
    fn determinize(&self, nfa: &Nfa, goal: Goal<'_>, purpose: Purpose) -> Option<Dfa> {
        within_budget(self.automaton, nfa, goal, purpose, self.options).map(|dfa| dfa.minimized())
    }

    /// Fills the groups of the preferred match from a given start.
    pub fn tagged(&self) -> Option<Dfa> {
        let groups = Some((&self.pattern.hir, self.pattern.group_names.len()));
        let goal = Goal { semantics: Semantics::LeftmostFirst, anchored: true, groups };
        self.determinize(&self.automaton.nfa, goal, Purpose::Needed)
    }

    /// Finds the end of the preferred match from a given start.
    pub fn anchored(&self, tagged: Option<&Dfa>) -> Option<Dfa> {
        let goal = Goal { semantics: Semantics::LeftmostFirst, anchored: true, groups: None };
        tagged
            .map(Dfa::untagged)
            .or_else(|| self.determinize(&self.automaton.nfa, goal, Purpose::Needed))
    }

    pub fn reverse(&self, purpose: Purpose) -> Option<Table> {
        let goal = Goal { semantics: Semantics::All, anchored: true, groups: None };
        let dfa = self.determinize(&self.automaton.nfa.reversed(), goal, purpose)?;
        Some(self.table(&dfa))
    }

    /// Finds the end of the leftmost match in one pass; and the way to its start.
    pub fn sweep(&self, purpose: Purpose) -> Option<(Dfa, StartRule)> {
        let goal = Goal { semantics: Semantics::LeftmostFirst, anchored: false, groups: None };
        let forward = self.determinize(&self.automaton.nfa, goal, purpose)?;
        let rule = match self.lengths.fixed() {
            Some(length) => StartRule::FixedLength(length),
            None => StartRule::Reverse(self.reverse(purpose)?),
        };
        Some((forward, rule))
    }

    pub fn table(&self, dfa: &Dfa) -> Table {
        Table::new(dfa, self.options.optimize)
    }
}
