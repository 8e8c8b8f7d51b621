//! The start of a search, which is all of most: a text with no hit, or a match at the first try.

use super::candidates::{Candidates, Pivot};
use super::turns::NEAR_WALK;
use crate::program::{Attempt, Outcome};
use crate::scan::Hits;

/// How many starts are looked at before a scanner is called, where matches are dense.
const NEAR: usize = 24;
/// From this length on, a second scanner's call is cheap beside the text.
const LONG_TEXT: usize = 1024;

/// Where the search loop has to go on.
pub struct Unsettled {
    pub at: usize,
    /// The first pivot's next hits, or none if they are not known.
    pub hits: Hits,
    /// How far a failed attempt has read.
    pub reached: usize,
}

impl Candidates<'_> {
    /// Settles the search from `at` if that takes no more than one scan and one `attempt`.
    #[inline(always)]
    pub fn first(
        &self,
        text: &[u8],
        at: usize,
        attempt: impl FnOnce(usize) -> Attempt,
    ) -> Result<Outcome, Unsettled> {
        let is_early = self.starts.witness_is_faster;
        if is_early && self.lacks_witness(text, at) {
            return Ok(Outcome::NOTHING);
        }
        let start = if self.starts.dense { self.near(text, at) } else { self.scanned(text, at) };
        if matches!(start, Ok(None)) || !is_early && self.lacks_witness(text, at) {
            return Ok(Outcome::NOTHING);
        }
        let Some((start, hits)) = start? else { return Ok(Outcome::NOTHING) };
        self.settle(text, start, hits, attempt)
    }

    /// The first pivot's first hits, if the search from `at` would begin by scanning for them.
    #[inline(always)]
    pub(super) fn opening_scan(&self, text: &[u8], at: usize) -> Option<Hits> {
        let pivot = self.pivots.first().filter(|_| !self.calls_witness(text, at))?;
        let window = (at + pivot.fewest_bytes).checked_sub(pivot.behind);
        let window = window.or_else(|| (!self.admits(text, 0)).then_some(0))?;
        Some(pivot.scanner.find(text, window))
    }

    /// [`first`](Self::first), given the `hits` of the [opening scan](Self::opening_scan).
    #[inline(always)]
    pub(super) fn first_among(
        &self,
        hits: Hits,
        text: &[u8],
        at: usize,
        attempt: impl FnOnce(usize) -> Attempt,
    ) -> Result<Outcome, Unsettled> {
        let Some(pivot) = self.pivots.first() else { return Ok(Outcome::NOTHING) };
        self.settle(text, self.start_of(pivot, hits, text, at)?, hits, attempt)
    }

    #[inline(always)]
    fn settle(
        &self,
        text: &[u8],
        start: usize,
        hits: Hits,
        attempt: impl FnOnce(usize) -> Attempt,
    ) -> Result<Outcome, Unsettled> {
        match attempt(start) {
            attempt if attempt.matched() => Ok(attempt.begun_at(start)),
            Attempt { reached, .. } => {
                Err(Unsettled { at: self.past_failure(text, start, reached), hits, reached })
            }
        }
    }

    #[inline(always)]
    fn calls_witness(&self, text: &[u8], at: usize) -> bool {
        text.len() >= LONG_TEXT && at == 0 && self.starts.witness != 0
    }

    /// Whether a long text lacks [the witness](super::Starts::witness), and so has no match.
    #[inline(always)]
    fn lacks_witness(&self, text: &[u8], at: usize) -> bool {
        self.calls_witness(text, at)
            && (self.pivots.get(self.starts.witness))
                .is_some_and(|pivot| pivot.scanner.find(text, 0).bits == 0)
    }

    /// The first of the next few starts that allows a match. `None` if the text has none.
    #[inline(always)]
    fn near(&self, text: &[u8], at: usize) -> Result<Option<(usize, Hits)>, Unsettled> {
        let mut start = at;
        while start + self.starts.shortest <= text.len() {
            if self.admits(text, start) {
                return Ok(Some((start, Hits::NONE)));
            } else if start - at == NEAR {
                return Err(Unsettled { at: start, hits: Hits::NONE, reached: at });
            }
            start += 1;
        }
        Ok(None)
    }

    /// The first start that the first pivot allows. `None` if there is no hit.
    #[inline(always)]
    fn scanned(&self, text: &[u8], mut at: usize) -> Result<Option<(usize, Hits)>, Unsettled> {
        let unsettled = |at: usize, hits: Hits| Err(Unsettled { at, hits, reached: at });
        if text.len() - at < self.starts.shortest {
            return Ok(None);
        }
        let Some(pivot) = self.pivots.first() else { return unsettled(at, Hits::NONE) };
        // The window cannot begin before the text, so a match at its very start has no hit.
        if pivot.behind > pivot.fewest_bytes && at == 0 {
            if self.admits(text, 0) {
                return Ok(Some((0, Hits::NONE)));
            }
            at = 1;
        }
        let hits = pivot.scanner.find(text, at + pivot.fewest_bytes - pivot.behind);
        if hits.bits == 0 {
            return Ok(None);
        }
        Ok(Some((self.start_of(pivot, hits, text, at)?, hits)))
    }

    /// The first start that the first of `hits` allows, if that takes only a short walk back.
    #[inline(always)]
    fn start_of(
        &self,
        pivot: &Pivot<'_>,
        hits: Hits,
        text: &[u8],
        at: usize,
    ) -> Result<usize, Unsettled> {
        let unsettled = |at: usize| Err(Unsettled { at, hits, reached: at });
        let position = hits.base + hits.bits.trailing_zeros() as usize + pivot.behind;
        let last = position - pivot.fewest_bytes;
        let mut start = last;
        if !pivot.stretches.is_empty() {
            let floor = at.max(position.saturating_sub(NEAR_WALK));
            start = self.prefix_start(text, floor, position, pivot.stretches);
            if start == floor && floor > at {
                return unsettled(at);
            }
        }
        while start <= last {
            if self.admits(text, start) {
                return Ok(start);
            }
            start += 1;
        }
        unsettled(last + 1)
    }
}
