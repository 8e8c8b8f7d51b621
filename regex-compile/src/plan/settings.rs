//! What `RegexBuilder` sets, and the limits that only a pattern from a stranger needs.

use super::terminator;
use crate::nfa::{Automaton, State, most_states};
use crate::options::{Haystack, Options};
use crate::syntax::{Flags, Tree};

/// The most that the groups times the NFA's states may come to, since the simulation's time for each
/// byte grows with both.
const MAX_GROUP_STATES: usize = 10_000_000;

/// So many groups are allowed at any size, as around a long list of words.
const ALWAYS_GROUPS: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub haystack: Haystack,
    pub flags: Flags,
    pub possessive: bool,
    pub sticky: bool,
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
        Self {
            haystack,
            flags: Flags::default(),
            possessive: false,
            sticky: false,
            size_limit: usize::MAX,
            cache_limit: None,
        }
    }

    pub fn options(&self) -> Options {
        let Self { haystack, possessive, sticky, .. } = *self;
        Options { haystack, possessive, sticky, ..Options::default() }
    }

    pub fn too_big(&self, patterns: &[&Tree]) -> Refusal {
        Refusal::TooBig(self.size_limit.min(most_states(patterns) * size_of::<State>()))
    }

    /// The automaton of `patterns`, which have `groups` besides the whole match.
    pub fn automaton(&self, patterns: &[&Tree], groups: usize) -> Result<Automaton, Refusal> {
        let automaton =
            terminator::automaton(patterns, self)?.ok_or_else(|| self.too_big(patterns))?;
        let limit = (MAX_GROUP_STATES / automaton.nfa.pattern_states().len()).max(ALWAYS_GROUPS);
        match automaton.all_states() * size_of::<State>() {
            size if size > self.size_limit => Err(self.too_big(patterns)),
            _ if groups > limit => Err(Refusal::TooManyGroups { groups, limit }),
            _ => Ok(automaton),
        }
    }
}
