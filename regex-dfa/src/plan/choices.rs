//! The plan for a pattern that is known at build time.

use alloc::{boxed::Box, vec::Vec};

use super::{Fallback, Lengths};
use crate::dfa::Table;
use crate::flow::Flow;
use crate::masks::Masks;
use static_regex_compile::Optimize;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::ParallelTables;
use static_regex_compile::scan::Candidates;
use static_regex_core::Meaning;

#[derive(Clone, Debug)]
pub struct Plan {
    pub alphabet: AlphabetTables,
    /// The bytes that a match can span.
    pub lengths: Lengths,
    /// Every match ends at the end of the text.
    pub ends_at_end: bool,
    /// The number of groups, the whole match included.
    pub groups: usize,
    pub search: Search,
    /// Stops at the first position where a match ends: `is_match` and `shortest_match`. Absent if
    /// `find` does as well.
    pub earliest: Option<Matcher>,
    /// Finds the end of the preferred match: `find`. Absent if [`Plan::tagged`] does as well.
    pub preferred: Option<Matcher>,
    /// Fills the groups from a given start: `captures`. Absent if the pattern has none.
    pub tagged: Option<Matcher>,
    /// Decides a short text with no automaton, for a pattern that spans the whole text.
    pub masks: Option<Masks>,
    /// Present if anything above is the NFA simulation.
    pub fallback: Option<Fallback>,
    /// Present if the NFA is small enough to run bit-parallel ahead of the simulation.
    pub parallel: Option<ParallelTables>,
    pub meaning: Meaning,
    pub optimize: Optimize,
    pub nfa_states: usize,
    /// Why the planner chose as it did.
    pub reasons: Vec<&'static str>,
}

/// How the start of the leftmost match is found.
#[derive(Clone, Debug)]
pub enum Search {
    /// It can only be the start of the text.
    Anchored,
    /// Every match ends at the end of the text, and this reversed automaton walks back from there.
    FromEnd(Table),
    /// One pass: [`Plan::earliest`] and [`Plan::preferred`] let a match begin anywhere.
    Sweep(StartRule),
    /// The matchers are tried at each start that might have a match.
    Candidates(Box<Candidates>, Backstop),
    /// The NFA is too big to try at each start, so it sweeps from wherever a scanner stops.
    ScannedSweep(Box<Candidates>),
}

/// How a sweep gets from the end of a match to its start.
#[derive(Clone, Debug)]
pub enum StartRule {
    FixedLength(usize),
    Reverse(Table),
    /// The NFA simulation carries the start along.
    Carried,
}

/// What takes over when candidates waste too much.
#[derive(Clone, Debug)]
pub enum Backstop {
    /// Matches are short, so a candidate can waste little.
    Needless,
    Sweep(Box<Table>, StartRule),
    Nfa,
}

/// An automaton in the form in which it runs.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// The table is for the rare characters that the code leaves to it.
    Code(Flow, Option<Table>),
    Table(Table),
    Nfa,
}
