//! Iterators over the matches of a list.

use core::fmt;
use core::iter::FusedIterator;

use static_regex_core::Stepping;
use static_regex_core::list::{Batch, FillBatch};
use static_regex_core::search::Trail;

use super::cursor::Cursor;
use super::{Captures, Haystack, Match, quoted};
use crate::list_engine::RuleSearch;

/// What both iterators have.
struct Progress<'r, 'h> {
    search: RuleSearch<'r>,
    haystack: &'h Haystack,
    cursor: Cursor,
    trail: Trail,
}

impl<'r, 'h> Progress<'r, 'h> {
    #[inline]
    fn new(search: RuleSearch<'r>, haystack: &'h Haystack, stepping: Stepping) -> Self {
        Self { search, haystack, cursor: Cursor::new(stepping), trail: Trail::default() }
    }

    fn show(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(name).field(&quoted(self.haystack)).field(&self.cursor).finish()
    }
}

/// The iterator of [`RegexList::find_iter`](super::RegexList::find_iter).
pub struct ListMatches<'r, 'h> {
    progress: Progress<'r, 'h>,
    fill: Option<FillBatch>,
    batch: Batch,
}

impl<'r, 'h> ListMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(
        search: RuleSearch<'r>,
        fill: Option<FillBatch>,
        haystack: &'h Haystack,
        stepping: Stepping,
    ) -> Self {
        Self { progress: Progress::new(search, haystack, stepping), fill, batch: Batch::EMPTY }
    }

    #[inline(always)]
    fn next_in_batch(&mut self) -> Option<(usize, (usize, usize))> {
        self.batch.take().map(|(rule, end)| (rule, self.progress.cursor.step_to(end)))
    }

    #[inline]
    fn search(&mut self) -> Option<(usize, (usize, usize))> {
        let Progress { haystack, ref cursor, ref trail, .. } = self.progress;
        if let Some(fill) = self.fill
            && let Some(at) = cursor.position().filter(|&at| trail.is_idle(at))
        {
            fill(AsRef::<[u8]>::as_ref(haystack), at, &mut self.batch);
            if let Some(token) = self.next_in_batch() {
                return Some(token);
            }
        }
        let (Progress { search, cursor, trail, .. }, mut rule) = (&mut self.progress, 0);
        let span = cursor.advance(haystack, |at| {
            let span;
            (rule, span) = search.find(haystack.as_ref(), at, Some(trail))?;
            Some(span)
        })?;
        Some((rule, span))
    }
}

impl<'h> Iterator for ListMatches<'_, 'h> {
    type Item = (usize, Match<'h>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (rule, span) = match self.next_in_batch() {
            Some(token) => token,
            None => self.search()?,
        };
        Some((rule, Match::new(self.progress.haystack, span)))
    }
}

impl FusedIterator for ListMatches<'_, '_> {}

impl fmt::Debug for ListMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.progress.show("ListMatches", f)
    }
}

/// The iterator of [`RegexList::captures_iter`](super::RegexList::captures_iter).
pub struct ListCaptureMatches<'r, 'h>(Progress<'r, 'h>);

impl<'r, 'h> ListCaptureMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(search: RuleSearch<'r>, haystack: &'h Haystack, stepping: Stepping) -> Self {
        Self(Progress::new(search, haystack, stepping))
    }
}

impl<'h> Iterator for ListCaptureMatches<'_, 'h> {
    type Item = (usize, Captures<'h>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (Progress { search, haystack, cursor, trail }, mut found) = (&mut self.0, None);
        cursor.advance(haystack, |at| {
            found = search.captures((*haystack).as_ref(), at, Some(trail));
            found.as_ref().map(|(_, _, slots)| slots.whole_match())
        })?;
        found.map(|(rule, groups, slots)| (rule, Captures::of_rule(haystack, groups, slots)))
    }
}

impl FusedIterator for ListCaptureMatches<'_, '_> {}

impl fmt::Debug for ListCaptureMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.show("ListCaptureMatches", f)
    }
}
