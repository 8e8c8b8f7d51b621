//! The search loop: where in a text an automaton is tried, for the macros, `Regex::new` and sets.
//!
//! An anchored automaton is small, knows where its match starts, and fills groups in the same pass,
//! so the loop tries one at each start that might have a match. But for `<.*>!` on a line of many
//! `<`, each failed attempt reads the rest of the line again. So the loop counts what it wastes,
//! and past a multiple of its progress changes to another scanner, or to an automaton that finds
//! the leftmost match in one pass. `docs/architecture.md` defines the words that are used here.

mod account;
mod asking;
mod candidates;
mod first;
mod lookout;
mod printed;
mod survey;
mod surveyor;
mod trail;
mod turns;

pub use account::Costs;
pub use asking::AskingSearch;
pub use candidates::{Candidates, LeadingRun, Pivot, Starts, Stretch, role};
pub use first::Unsettled;
pub use lookout::{Lookout, Sought, Streak};
pub use printed::{Call, PrintedSearch, Sweep, Try};
pub use survey::{Attempter, Attempts, Guide, Survey};
pub use surveyor::Surveyor;
pub use trail::{Doomed, Front, INLINE_STATES, SLIGHT, Trail};

use crate::outcome::{Attempt, Found, Outcome};
use crate::scan::Scanner;

/// The automata of one operation on one pattern, in whatever form they have.
pub trait Automata {
    /// The match that begins at `start`, with its groups if the operation wants them.
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt;

    /// The leftmost match from `at` on, in linear time and without groups.
    fn sweep(&mut self, text: &[u8], at: usize) -> Outcome;

    /// The same, or else a position from `least` on before which no match begins.
    fn sweep_until_idle(
        &mut self,
        text: &[u8],
        at: usize,
        _least: usize,
    ) -> Result<Outcome, usize> {
        Ok(self.sweep(text, at))
    }

    /// Fills the groups of a match that a sweep found, if the operation wants them.
    fn complete(&mut self, text: &[u8], found: Found);
}

impl<A: Automata> Automata for &mut A {
    #[inline(always)]
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        A::attempt(self, text, start)
    }

    fn sweep(&mut self, text: &[u8], at: usize) -> Outcome {
        A::sweep(self, text, at)
    }

    fn sweep_until_idle(&mut self, text: &[u8], at: usize, least: usize) -> Result<Outcome, usize> {
        A::sweep_until_idle(self, text, at, least)
    }

    fn complete(&mut self, text: &[u8], found: Found) {
        A::complete(self, text, found);
    }
}

/// A part that every match of an anchored pattern has, and that is cheaper to look for than the
/// pattern is to try: the `CFNetwork` of `^(.*)/(\d+) CFNetwork`.
#[derive(Clone, Copy, Debug)]
pub struct Required<'a>(pub Scanner<'a>);

impl Required<'_> {
    /// An attempt may stop long before the end of a longer text, which a scan would not.
    const LONGEST_TEXT: usize = 2048;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn may_be_in(&self, text: &[u8]) -> bool {
        text.len() > Self::LONGEST_TEXT || self.0.find(text, 0).bits != 0
    }
}
