//! Where a search starts: at a caller's offset, or after the previous match.

use static_regex_core::{Found, Stepping, UNSET};

use super::{Haystack, is_boundary};

/// An offset that no haystack has.
const NOWHERE: usize = usize::MAX;

/// The first offset from `start` on at which the engine may begin. A `sticky` search has only one.
#[inline]
#[track_caller]
pub(super) fn first_start(haystack: &Haystack, start: usize, sticky: bool) -> Option<usize> {
    if is_boundary(haystack, start) {
        return Some(start);
    }
    static_regex_core::cold_path();
    // One past the end is where a loop that steps over an empty match arrives, so it is no error.
    assert!(start <= haystack.len() + 1, "the search starts beyond the end of the haystack");
    boundary_from(haystack, start).filter(|_| !sticky)
}

#[inline]
fn boundary_from(haystack: &Haystack, from: usize) -> Option<usize> {
    (from..haystack.len() + 1).find(|&at| is_boundary(haystack, at))
}

/// Steps through the matches that do not overlap.
///
/// Resuming at the end of each match would find an empty one for ever, so after one the cursor
/// moves on by a character. An empty match that touches the end of the previous match is skipped.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    at: usize,
    previous_end: usize,
    /// Moving on would leave a gap, so an empty match is the last.
    stepping: Stepping,
}

impl Cursor {
    #[inline]
    pub(super) const fn new(stepping: Stepping) -> Self {
        Self { at: 0, previous_end: NOWHERE, stepping }
    }

    /// Where the next search begins, if there is to be one.
    #[inline]
    pub(super) fn position(&self) -> Option<usize> {
        (self.at != NOWHERE).then_some(self.at)
    }

    /// Steps over a match from the [`position`](Self::position) to `end`, and gives its span.
    #[inline]
    pub(super) fn step_to(&mut self, end: usize) -> (usize, usize) {
        self.previous_end = end;
        (core::mem::replace(&mut self.at, end), end)
    }

    /// Whether no search has been made.
    #[inline(always)]
    pub(super) fn is_fresh(&self) -> bool {
        self.at == 0
    }

    /// Where the next search begins. With none to come, it is past the end.
    #[inline(always)]
    pub(super) fn at(&self) -> usize {
        self.at
    }

    /// The span of what a survey has `found`. It keeps its own place, so the cursor moves only when
    /// the survey has ended.
    #[inline(always)]
    pub(super) fn follow(&mut self, haystack: &Haystack, found: Found) -> Option<(usize, usize)> {
        if found.end == UNSET && found.start != self.at {
            self.at = boundary_from(haystack, found.start).unwrap_or(NOWHERE);
        }
        found.span()
    }

    /// The span returned is that of the last call to `search`.
    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        haystack: &Haystack,
        mut search: impl FnMut(usize) -> Option<(usize, usize)>,
    ) -> Option<(usize, usize)> {
        while self.at != NOWHERE {
            let Some((start, end)) = search(self.at) else { break };
            if start != end || self.stepping.moves_start() && end != self.at {
                (self.at, self.previous_end) = (end, end);
                return Some((start, end));
            }
            let sticky = self.stepping.is_sticky();
            self.at = boundary_from(haystack, end + 1).filter(|_| !sticky).unwrap_or(NOWHERE);
            if end != self.previous_end {
                return Some((start, end));
            }
        }
        self.at = NOWHERE;
        None
    }
}
