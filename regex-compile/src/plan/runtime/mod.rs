//! Plans for patterns that are known only at run time.
//!
//! Someone is waiting, so nothing is determinised here. A plan is the NFA and the way to the start
//! of a match; the searches build the DFA states that their texts need.

mod set;
mod terminator;

use alloc::boxed::Box;

use regex_syntax::hir::{Hir, Look};

pub use self::set::{Fault, RuntimePart, plan_set};
use crate::nfa::{Automaton, MAX_STATES, State};
use crate::options::Haystack;
use crate::scan::Candidates;
use crate::syntax::Flags;

const MAX_SIZE: usize = MAX_STATES * size_of::<State>();
/// The most that the groups times the NFA's states may come to, since the simulation's time for each
/// byte grows with both.
const MAX_GROUP_STATES: usize = 10_000_000;
/// The least that a DFA's cache may take by default, and what each NFA state adds, up to the most.
const CACHE_BYTES: usize = 2 << 20;
const CACHE_BYTES_PER_STATE: usize = 256;
const MOST_CACHE_BYTES: usize = 16 << 20;
/// A lazy DFA's cycles for each byte, to weigh against [`Candidates::cost`].
const SWEEP_COST: f32 = 7.0;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub haystack: Haystack,
    pub flags: Flags,
    /// The most bytes in the NFA.
    pub size_limit: usize,
    /// The most bytes in the cache of one DFA; by default it depends on the NFA.
    pub cache_limit: Option<usize>,
}

impl Settings {
    pub fn new(haystack: Haystack) -> Self {
        Self { haystack, flags: Flags::default(), size_limit: usize::MAX, cache_limit: None }
    }
}

/// Why a pattern that parsed has no plan.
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

/// An automaton that is ready to be determinised lazily.
#[derive(Clone, Debug)]
pub struct Lazy {
    pub automaton: Automaton,
    pub cache_limit: usize,
}

impl Lazy {
    fn new(patterns: &[&Hir], settings: &Settings) -> Result<Self, Refusal> {
        let limit = settings.size_limit.min(MAX_SIZE);
        let automaton = terminator::automaton(patterns, settings)?.ok_or(Refusal::TooBig(limit))?;
        let states = automaton.nfa.states.len();
        let usual = (CACHE_BYTES + CACHE_BYTES_PER_STATE * states).min(MOST_CACHE_BYTES);
        let lazy = Self { automaton, cache_limit: settings.cache_limit.unwrap_or(usual) };
        if lazy.size() > limit { Err(Refusal::TooBig(limit)) } else { Ok(lazy) }
    }

    fn size(&self) -> usize {
        size_of_val(self.automaton.nfa.pattern_states())
    }
}

/// How the start of the leftmost match is found.
#[derive(Clone, Debug)]
pub enum Route {
    /// It can only be the start of the text.
    Anchored,
    /// Every match ends at the end of the text, and the reversed automaton walks back from there.
    FromEnd,
    /// The anchored automaton is tried at each candidate.
    Attempts {
        candidates: Box<Candidates>,
        /// This beats a sweep even where the start is not wanted.
        always: bool,
    },
    /// One pass finds the end, and the reversed automaton the start.
    Sweep,
}

#[derive(Clone, Debug)]
pub struct RuntimePlan {
    pub lazy: Lazy,
    pub route: Route,
    /// The number of groups, the whole match included.
    pub groups: usize,
    /// The fewest bytes in a match.
    pub shortest: usize,
}

impl RuntimePlan {
    pub fn new(hir: &Hir, groups: usize, settings: &Settings) -> Result<Self, Refusal> {
        let lazy = Lazy::new(&[hir], settings)?;
        let limit = MAX_GROUP_STATES / lazy.automaton.nfa.pattern_states().len();
        if groups - 1 > limit {
            return Err(Refusal::TooManyGroups { groups: groups - 1, limit });
        }
        let (automaton, properties) = (&lazy.automaton, hir.properties());
        let route = if properties.look_set_prefix().contains(Look::Start) {
            Route::Anchored
        } else if properties.look_set_suffix().contains(Look::End) && automaton.determinizable {
            Route::FromEnd
        } else if terminator::matters(&[hir], settings) {
            // The scanners take a line to end in a line feed.
            Route::Sweep
        } else {
            let mut candidates = Box::new(Candidates::new(hir, automaton));
            // The DFA's first step makes the same test as cheaply.
            candidates.starts.first_symbols = None;
            Route::Attempts { always: candidates.cost < SWEEP_COST, candidates }
        };
        Ok(Self { lazy, route, groups, shortest: properties.minimum_len().unwrap_or(0) })
    }
}
