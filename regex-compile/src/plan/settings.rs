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
    pub options: Options,
    pub flags: Flags,
    /// The most bytes in the NFA.
    pub size_limit: usize,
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
        Self::of(Options { haystack, ..Options::default() })
    }

    pub fn of(options: Options) -> Self {
        Self { options, flags: Flags::default(), size_limit: usize::MAX }
    }

    pub fn too_big(&self, patterns: &[&Tree]) -> Refusal {
        Refusal::TooBig(self.size_limit.min(most_states(patterns) * size_of::<State>()))
    }

    /// The automaton of `patterns`, which have `groups` besides the whole match.
    pub fn automaton(&self, patterns: &[&Tree], groups: usize) -> Result<Automaton, Refusal> {
        let automaton =
            terminator::automaton(patterns, self.flags.line_terminator, self.options.haystack);
        let automaton =
            automaton.map_err(Refusal::Unsupported)?.ok_or_else(|| self.too_big(patterns))?;
        let limit = (MAX_GROUP_STATES / automaton.nfa.pattern_states().len()).max(ALWAYS_GROUPS);
        match automaton.all_states() * size_of::<State>() {
            size if size > self.size_limit => Err(self.too_big(patterns)),
            _ if groups > limit => Err(Refusal::TooManyGroups { groups, limit }),
            _ => Ok(automaton),
        }
    }
}
