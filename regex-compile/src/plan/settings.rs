//! What `RegexBuilder` sets, and the limits that only a pattern from a stranger needs.

use regex_syntax::hir::Hir;

use super::terminator;
use crate::nfa::{Automaton, MAX_STATES, State};
use crate::options::{Haystack, Options};
use crate::syntax::Flags;

const MAX_SIZE: usize = MAX_STATES * size_of::<State>();
/// The most that the groups times the NFA's states may come to, since the simulation's time for each
/// byte grows with both.
const MAX_GROUP_STATES: usize = 10_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub haystack: Haystack,
    pub flags: Flags,
    /// The most bytes in the NFA.
    pub size_limit: usize,
    /// The most bytes in a cache of the lazy DFA; by default it depends on the NFA.
    pub cache_limit: Option<usize>,
}

/// Why a pattern that parsed has no automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The NFA would take more than this many bytes.
    TooBig(usize),
    TooManyGroups {
        groups: usize,
        limit: usize,
    },
    Unsupported(&'static str),
}

impl Settings {
    pub fn new(haystack: Haystack) -> Self {
        Self { haystack, flags: Flags::default(), size_limit: usize::MAX, cache_limit: None }
    }

    pub fn options(&self) -> Options {
        Options { haystack: self.haystack, ..Options::default() }
    }

    pub fn too_big(&self) -> Refusal {
        Refusal::TooBig(self.size_limit.min(MAX_SIZE))
    }

    /// The automaton of `patterns`, which have `groups` besides the whole match.
    pub fn automaton(&self, patterns: &[&Hir], groups: usize) -> Result<Automaton, Refusal> {
        let automaton = terminator::automaton(patterns, self)?.ok_or(self.too_big())?;
        let limit = MAX_GROUP_STATES / automaton.nfa.pattern_states().len();
        match size_of_val(automaton.nfa.pattern_states()) {
            size if size > self.size_limit => Err(self.too_big()),
            _ if groups > limit => Err(Refusal::TooManyGroups { groups, limit }),
            _ => Ok(automaton),
        }
    }
}
