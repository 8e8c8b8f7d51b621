//! The start of a search, which is all of most: a text with no hit, or a match at the first try.

use super::candidates::Candidates;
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
        let is_long = self.pivots.len() > 1 && at == 0 && text.len() >= LONG_TEXT;
        if is_long && self.starts.rarest != 0 && self.lacks_rarest(text) {
            return Ok(Outcome::NOTHING);
        }
        let start = if self.starts.dense { self.near(text, at)? } else { self.scanned(text, at)? };
        let Some((start, hits)) = start else { return Ok(Outcome::NOTHING) };
        if is_long && self.lacks_distant(text, start) {
            return Ok(Outcome::NOTHING);
        }
        match attempt(start) {
            attempt if attempt.matched() => Ok(attempt.begun_at(start)),
            Attempt { reached, .. } => Err(Unsettled { at: start + 1, hits, reached }),
        }
    }

    #[inline(always)]
    fn lacks_rarest(&self, text: &[u8]) -> bool {
        let pivot = self.pivots.get(self.starts.rarest);
        // A match at the very start of the text may have no hit.
        pivot.is_some_and(|pivot| {
            pivot.behind <= pivot.fewest_bytes && pivot.scanner.find(text, 0).bits == 0
        })
    }

    /// Whether a pivot that lies behind an unbounded run is absent from `start` on. An attempt could
    /// take the rest of the text to find that out.
    #[inline(never)]
    fn lacks_distant(&self, text: &[u8], start: usize) -> bool {
        let distant = self.pivots.iter().rfind(|pivot| {
            pivot.behind <= pivot.fewest_bytes
                && pivot.stretches.iter().any(|stretch| stretch.most == usize::MAX)
        });
        distant.is_some_and(|pivot| pivot.scanner.find(text, start).bits == 0)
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

    /// The start of the first pivot's first hit, if it has only one. `None` if there is no hit.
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
        } else if !pivot.stretches.is_empty() {
            return unsettled(at, hits);
        }
        let start =
            hits.base + hits.bits.trailing_zeros() as usize + pivot.behind - pivot.fewest_bytes;
        if self.admits(text, start) { Ok(Some((start, hits))) } else { unsettled(start + 1, hits) }
    }
}
