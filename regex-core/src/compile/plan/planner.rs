//! Chooses the automata for a pattern, and the form of each.

use alloc::vec::Vec;

use regex_syntax::hir::Look;

use super::budget::{Purpose, budget};
use super::{Fallback, Lengths, Matcher, Plan, Search, StartRule};
use crate::compile::alphabet::AlphabetTables;
use crate::compile::dfa::subset::Semantics;
use crate::compile::dfa::{Dfa, Goal, Table, determinize};
use crate::compile::error::PlanError;
use crate::compile::nfa::{Automaton, Nfa};
use crate::compile::options::{Engine, Options};
use crate::compile::syntax::Pattern;

pub fn plan(pattern: &Pattern, options: &Options) -> Result<Plan, PlanError> {
    let automaton = Automaton::new(&[&pattern.hir], options.haystack)?;
    if options.engine == Engine::Dfa && !automaton.determinizable {
        return Err(PlanError::NotDeterminizable);
    }
    let lengths = Lengths::of(&pattern.hir);
    Planner { pattern, options, automaton: &automaton, lengths, reasons: Vec::new() }.plan()
}

struct Planner<'a> {
    pattern: &'a Pattern,
    options: &'a Options,
    automaton: &'a Automaton,
    lengths: Lengths,
    reasons: Vec<&'static str>,
}

impl Planner<'_> {
    fn plan(mut self) -> Result<Plan, PlanError> {
        let properties = self.pattern.hir.properties();
        let anchored = properties.look_set_prefix().contains(Look::Start);
        let ends_at_end = properties.look_set_suffix().contains(Look::End);
        let groups = self.pattern.group_names.len();
        let tagged = if groups > 1 { self.tagged() } else { None };

        let from_end = if ends_at_end && !anchored { self.reverse(Purpose::Needed) } else { None };
        let (search, forward) = match from_end {
            Some(reverse) => (Search::FromEnd(reverse), self.anchored(tagged.as_ref())),
            None if anchored => (Search::Anchored, self.anchored(tagged.as_ref())),
            None => match self.sweep(Purpose::Needed) {
                Some((forward, rule)) => (Search::Sweep(rule), Some(forward)),
                None => (Search::Sweep(StartRule::Carried), None),
            },
        };
        let span_falls_back = forward.is_none();
        let falls_back = span_falls_back || groups > 1 && tagged.is_none();
        if falls_back && self.options.engine == Engine::Dfa {
            return Err(PlanError::OverBudget { for_groups: !span_falls_back });
        }
        if falls_back {
            self.reasons.push("a DFA passed its budget, so the NFA simulation stands in");
        }
        let fallback = falls_back.then(|| Fallback::new(self.automaton, groups, self.options));
        Ok(Plan {
            alphabet: AlphabetTables::new(&self.automaton.alphabet, self.options.optimize),
            lengths: self.lengths,
            ends_at_end,
            groups,
            search,
            earliest: self.matcher(forward.as_ref().map(Dfa::earliest)),
            preferred: self.matcher(forward.map(Dfa::with_late_accepts)),
            tagged: (groups > 1).then(|| self.matcher(tagged.map(Dfa::with_late_accepts))),
            fallback: fallback.transpose()?,
            nfa_states: self.automaton.nfa.pattern_states().len(),
            reasons: self.reasons,
        })
    }

    fn determinize(&self, nfa: &Nfa, goal: Goal<'_>, purpose: Purpose) -> Option<Dfa> {
        if self.options.engine == Engine::Nfa || !self.automaton.determinizable {
            return None;
        }
        let alphabet = &self.automaton.alphabet;
        let budget = budget(purpose, self.automaton.nfa.states.len(), alphabet.count, self.options);
        determinize(nfa, alphabet, goal, budget).map(|dfa| dfa.minimized())
    }

    fn tagged(&self) -> Option<Dfa> {
        let groups = Some((&self.pattern.hir, self.pattern.group_names.len()));
        let goal = Goal { semantics: Semantics::LeftmostFirst, anchored: true, groups };
        self.determinize(&self.automaton.nfa, goal, Purpose::Needed)
    }

    fn anchored(&self, tagged: Option<&Dfa>) -> Option<Dfa> {
        let goal = Goal { semantics: Semantics::LeftmostFirst, anchored: true, groups: None };
        tagged
            .map(Dfa::untagged)
            .or_else(|| self.determinize(&self.automaton.nfa, goal, Purpose::Needed))
    }

    fn reverse(&self, purpose: Purpose) -> Option<Table> {
        let goal = Goal { semantics: Semantics::All, anchored: true, groups: None };
        let dfa = self.determinize(&self.automaton.nfa.reversed(), goal, purpose)?;
        Some(Table::new(&dfa, self.options.optimize))
    }

    /// The automaton that finds the end of the leftmost match in one pass, and the way to its start.
    fn sweep(&self, purpose: Purpose) -> Option<(Dfa, StartRule)> {
        let goal = Goal { semantics: Semantics::LeftmostFirst, anchored: false, groups: None };
        let forward = self.determinize(&self.automaton.nfa, goal, purpose)?;
        let rule = match self.lengths.fixed() {
            Some(length) => StartRule::FixedLength(length),
            None => StartRule::Reverse(self.reverse(purpose)?),
        };
        Some((forward, rule))
    }

    fn matcher(&self, dfa: Option<Dfa>) -> Matcher {
        dfa.map_or(Matcher::Nfa, |dfa| Matcher::Table(Table::new(&dfa, self.options.optimize)))
    }
}
