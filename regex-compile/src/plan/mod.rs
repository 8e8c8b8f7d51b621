//! Plain values that say how a pattern will be matched. Only the planner decides: the macro prints
//! what it is given, and `Regex::new` runs it.
//!
//! The two differ in when DFA states are built. The macro has a way to build them [`Ahead`], and the
//! planner puts on the ladder whatever that does not cover.

mod ahead;
mod arounds;
pub mod chunked;
mod error;
mod fallback;
mod lengths;
mod planner;
mod rereading;
mod set;
mod settings;
mod sieve;
mod terminator;

use alloc::{boxed::Box, vec::Vec};

use static_regex_core::around::Fill;
use static_regex_core::search::Costs;

pub use self::ahead::{Ahead, Form, Forms, Job, Lazily, Purpose, Runs};
pub use self::arounds::BodyPlan;
pub use self::error::PlanError;
pub use self::fallback::{Fallback, LadderPlan, Place, Scratch, has_ladder, stack_limit};
pub use self::lengths::Lengths;
pub use self::planner::{SHORT_MATCH, plan};
pub use self::set::{Part, SetAhead, Shared, plan_set};
pub use self::settings::{Refusal, Settings};
use crate::alphabet::AlphabetTables;
use crate::scan::{Anchored, CandidateTables, LookoutTables, SieveTables};

#[derive(Clone, Debug)]
pub struct Plan {
    pub alphabet: AlphabetTables,
    /// The bytes that a match can span.
    pub lengths: Lengths,
    /// Every match ends at the end of the text.
    pub ends_at_end: bool,
    /// No text with more bytes than this matches, if matches begin at its start.
    pub longest_text: usize,
    /// The number of groups, the whole match included.
    pub groups: usize,
    pub is_list: bool,
    pub route: Route,
    /// What finds the span of a match, and what fills its groups if it has any.
    pub spans: Rung,
    pub fills: Option<Rung>,
    /// A search can read far past its match, so an iterator keeps a trail.
    pub overshoots: bool,
    /// Present if anything above needs the NFA.
    pub fallback: Option<Fallback>,
    /// The bodies that its questions are about, and those of them that have groups to fill.
    pub bodies: Vec<BodyPlan>,
    pub inner_groups: Vec<Fill>,
    pub nfa_states: usize,
    /// Why the planner chose as it did.
    pub reasons: Vec<&'static str>,
}

impl Plan {
    /// Whether a search may learn something that spares the next one work.
    pub fn keeps_trail(&self) -> bool {
        self.overshoots || self.bodies.iter().any(|body| body.memoized.is_some())
    }

    /// What an iterator scans ahead for, if it can. An attempt of its own would lose what is memoized,
    /// and one by the simulation is too slow to gain.
    pub fn lookout(&self) -> Option<&LookoutTables> {
        let Route::Candidates { candidates, .. } = &self.route else { return None };
        let gains = !self.is_list && self.asks_plainly() && self.spans != Rung::Simulation;
        candidates.lookout.as_ref().filter(|_| gains)
    }

    /// Whether every question is answered by one attempt of a body.
    pub fn asks_plainly(&self) -> bool {
        self.bodies.iter().all(|body| body.memoized.is_none() && body.groups == 1)
    }
}

/// How the start of the leftmost match is found.
#[derive(Clone, Debug)]
pub enum Route {
    /// It can only be the start of the text.
    Anchored(Box<Anchored>),
    /// It can only be where the search begins.
    Sticky,
    /// Every match ends at the end of the text, and the reversed automaton walks back from there.
    FromEnd,
    /// One pass, with no scanner.
    Sweep,
    /// An attempt at each start that might have a match. The sweep takes over if too many fail; it
    /// is absent if matches are short, so that an attempt can waste little.
    Candidates { candidates: Box<CandidateTables>, costs: Costs, sweep: Option<Rung> },
    /// One scan for the keys of many rules, and the ladder for each rule whose key it finds.
    Sieve(Box<SieveTables>),
}

/// The highest kind of engine that does a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rung {
    /// A DFA that is built ahead.
    Ahead,
    /// The backtracker and the lazy DFA.
    Ladder,
    Simulation,
}
