//! What the planner asks of whoever can build DFAs before any search.

use crate::nfa::Automaton;
use crate::options::Options;
use crate::syntax::Tree;

/// What there is to plan.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub tree: &'a Tree,
    /// The number of groups, the whole match included.
    pub groups: usize,
    pub automaton: &'a Automaton,
    pub options: &'a Options,
}

/// Where a search runs its automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runs {
    AtTextStart,
    AtAnyStart,
    /// Once, over the whole text.
    Unanchored,
    /// Backwards from the end of the text.
    FromEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Code,
    Table,
}

/// The forms of the DFAs that find a span and fill groups; `None` where there is no DFA.
#[derive(Clone, Copy, Debug, Default)]
pub struct Forms {
    pub spans: Option<Form>,
    pub fills: Option<Form>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Without it, an operation runs on the NFA.
    Needed,
    /// It only makes a search faster.
    Optional,
}

/// Builds DFAs before any search, as far as a budget allows, and keeps those asked for last.
pub trait Ahead {
    fn matchers(&mut self, runs: Runs) -> Forms;
    /// Whether there is a sweep to back the matchers.
    fn sweep(&mut self, purpose: Purpose) -> bool;
    /// False if the matchers show that only a few attempts can read the same byte in vain.
    fn may_reread(&self) -> bool;
    /// False if a DFA shows that no search reads far past its match.
    fn may_overshoot(&self) -> bool;
    /// Whether the next body of look-around has the DFAs that it needs.
    fn body(&mut self, job: Job<'_>) -> bool;
}

/// Someone is waiting for `Regex::new`, so it builds nothing ahead.
pub struct Lazily;

impl Ahead for Lazily {
    fn matchers(&mut self, _: Runs) -> Forms {
        Forms::default()
    }

    fn sweep(&mut self, _: Purpose) -> bool {
        false
    }

    fn may_reread(&self) -> bool {
        true
    }

    fn may_overshoot(&self) -> bool {
        true
    }

    fn body(&mut self, _: Job<'_>) -> bool {
        false
    }
}
