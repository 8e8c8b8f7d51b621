//! Puts a set's automaton behind the search loop's scanners.

use super::Tally;
use crate::outcome::{Attempt, Found, Outcome, UNSET};
use crate::scan::Hits;
use crate::search::{Automata, Candidates, Unsettled};

/// Reports the matches that start at its position or later, and may stop as soon as none is under
/// way. It gives the last start that it has covered.
type Reporting<'a> = dyn FnMut(usize, &mut Tally<'_>) -> usize + 'a;

/// Runs an automaton only where a scanner finds that some match might start.
///
/// Skipping is sound for every rule, not only for the first to match. The `candidates` are those of
/// the alternation of all the rules, and for as long as its attempts fail, the search loop tries each
/// start at which that has a match by any branch. A walk reports every rule that matches from its
/// start, and counts as failed until nothing is left to find, so the loop never ends early. Nor does
/// a failure rule out other starts, because a set's candidates have no leading run.
#[inline(always)]
pub fn scan(
    candidates: &Candidates<'_>,
    text: &[u8],
    at: usize,
    tally: &mut Tally<'_>,
    walk: &mut Reporting<'_>,
) {
    let mut walks = Walks { walk, tally, covered: at };
    if let Err(Unsettled { at, hits, .. }) =
        candidates.first(text, at, |start| walks.attempt(text, start))
    {
        walks.run(candidates, text, at, hits);
    }
}

/// A set's walks as the search loop sees them: attempts that fail until there is no more to find.
struct Walks<'a, 't> {
    walk: &'a mut Reporting<'a>,
    tally: &'a mut Tally<'t>,
    /// The walks so far have reported every match that starts before this.
    covered: usize,
}

impl Walks<'_, '_> {
    #[inline(never)]
    fn run(&mut self, candidates: &Candidates<'_>, text: &[u8], at: usize, hits: Hits) {
        candidates.leftmost(self, text, at, hits);
    }
}

impl Automata for Walks<'_, '_> {
    #[inline(always)]
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        if start >= self.covered {
            self.covered = (self.walk)(start, self.tally) + 1;
        }
        let finished = self.tally.is_done() || self.covered > text.len();
        Attempt { end: if finished { start } else { UNSET }, reached: start }
    }

    /// A set's costs name no sweep, since each walk is one.
    fn sweep(&mut self, _: &[u8], _: usize) -> Outcome {
        Outcome::NOTHING
    }

    fn complete(&mut self, _: &[u8], _: Found) {}
}
