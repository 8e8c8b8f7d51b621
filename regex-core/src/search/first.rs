//! The start of a search, which is all of most: a text with no hit, or a match right ahead.

use super::account::NEAR_WALK;
use super::candidates::{Candidates, Pivot};
use crate::outcome::{Attempt, Outcome};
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
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn first(
        &self,
        text: &[u8],
        at: usize,
        attempt: impl FnOnce(usize) -> Attempt,
    ) -> Result<Outcome, Unsettled> {
        match self.open(text, at) {
            Some((at, hits)) => self.settle(text, at, hits, attempt),
            None => Ok(Outcome::NOTHING),
        }
    }

    /// Where a search from `at` can begin, and the first pivot's hits if they are known. `None` if a
    /// scan shows that there is no match.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn open(&self, text: &[u8], at: usize) -> Option<(usize, Hits)> {
        let is_witnessed = self.starts.witness != 0 && text.len() >= LONG_TEXT && at == 0;
        if is_witnessed && self.starts.witness_is_faster && self.lacks(self.starts.witness, text, 0)
        {
            return None;
        }
        let opening = if self.starts.dense { self.near(text, at) } else { self.scanned(text, at) }?;
        if is_witnessed
            && !self.starts.witness_is_faster
            && self.lacks(self.starts.witness, text, 0)
        {
            return None;
        }
        Some(opening)
    }

    /// Makes the first `attempt` after an [opening](Self::open).
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn settle(
        &self,
        text: &[u8],
        at: usize,
        hits: Hits,
        attempt: impl FnOnce(usize) -> Attempt,
    ) -> Result<Outcome, Unsettled> {
        let Some(start) = self.first_start(text, at, hits) else {
            return Err(Unsettled { at, hits, reached: at });
        };
        match attempt(start) {
            attempt if attempt.matched() => Ok(attempt.begun_at(start)),
            Attempt { reached, .. } => {
                Err(Unsettled { at: self.past_failure(text, start, reached), hits, reached })
            }
        }
    }

    /// The first start from `at` on that the first of the `hits` allows, if that takes only a short walk
    /// back; or with no hits, `at` if it allows a match.
    #[inline(always)]
    fn first_start(&self, text: &[u8], at: usize, hits: Hits) -> Option<usize> {
        let Some(pivot) = self.pivots.first().filter(|_| hits.bits != 0) else {
            return self.admits(text, at).then_some(at);
        };
        let position = hits.base + hits.bits.trailing_zeros() as usize + pivot.behind;
        let last = position - pivot.fewest_bytes;
        let first = self.nearby_prefix_start(pivot, text, at, last)?;
        (first..last + 1).find(|&start| self.admits(text, start))
    }

    /// The earliest start from `lowest` on of a prefix of `pivot` that could at the latest start at
    /// `last`. `None` if that is far back, since another scanner may get there sooner.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn nearby_prefix_start(
        &self,
        pivot: &Pivot<'_>,
        text: &[u8],
        lowest: usize,
        last: usize,
    ) -> Option<usize> {
        let Pivot { fewest_bytes, stretches, .. } = *pivot;
        // A prefix such as `\d{4}` is longer than its fewest bytes only with a character past ASCII.
        let is_fixed_in_ascii = (stretches.iter())
            .try_fold(fewest_bytes, |left, stretch| left.checked_sub(stretch.most))
            .is_some();
        let is_ascii = || text.get(last..last + fewest_bytes).is_some_and(<[u8]>::is_ascii);
        if stretches.is_empty() || is_fixed_in_ascii && is_ascii() {
            return Some(last);
        }
        let floor = lowest.max(last.saturating_sub(NEAR_WALK));
        let start = self.prefix_start(text, floor, last + fewest_bytes, stretches);
        // After a false hit, the walk may stop short of the shortest prefix.
        (start > floor || floor == lowest).then_some(start.min(last))
    }

    /// Whether `text` has no hit of `pivot` for a match from `at` on, and so no such match.
    #[inline(always)]
    fn lacks(&self, pivot: usize, text: &[u8], at: usize) -> bool {
        let Some(pivot) = self.pivots.get(pivot) else { return false };
        // The window cannot begin before the text, so a match at its very start has no hit.
        let window = (at + pivot.fewest_bytes).checked_sub(pivot.behind);
        window.is_some_and(|window| pivot.scanner.find(text, window).bits == 0)
    }

    /// The same for the second pivot and a short text, which ends before its false hits would give that
    /// pivot a turn.
    #[inline(always)]
    pub(super) fn line_lacks_second_pivot(&self, text: &[u8], at: usize) -> bool {
        text.len() < LONG_TEXT && self.lacks(1, text, at)
    }

    /// The first of the next few starts that allows a match, or the last of them. `None` if the text
    /// has none.
    #[inline(always)]
    fn near(&self, text: &[u8], at: usize) -> Option<(usize, Hits)> {
        let (end, mut start) = ((text.len() + 1).saturating_sub(self.starts.shortest), at);
        while start < end.min(at + NEAR) && !self.admits(text, start) {
            start += 1;
        }
        (start < end).then_some((start, Hits::NONE))
    }

    /// `at`, and the first pivot's first hits if it scans for them. `None` if there are none.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn scanned(&self, text: &[u8], at: usize) -> Option<(usize, Hits)> {
        if text.len() - at < self.starts.shortest {
            return None;
        }
        let Some(pivot) = self.pivots.first() else { return Some((at, Hits::NONE)) };
        let window = match (at + pivot.fewest_bytes).checked_sub(pivot.behind) {
            Some(window) => window,
            // The window cannot begin before the text, so a match at its very start has no hit.
            None if self.admits(text, 0) => return Some((at, Hits::NONE)),
            None => 0,
        };
        let hits = pivot.scanner.find(text, window);
        (hits.bits != 0).then_some((at, hits))
    }
}
