//! Iterators over the matches of a list.

use core::fmt;
use core::iter::FusedIterator;

use static_regex_core::search::Trail;

use super::cursor::Cursor;
use super::{Captures, Haystack, Match, quoted};
use crate::list_engine::RuleSearch;

/// The iterator of [`RegexList::find_iter`](super::RegexList::find_iter).
pub struct ListMatches<'r, 'h> {
    search: RuleSearch<'r>,
    haystack: &'h Haystack,
    cursor: Cursor,
    trail: Trail,
}

impl<'r, 'h> ListMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(search: RuleSearch<'r>, haystack: &'h Haystack, sticky: bool) -> Self {
        Self { search, haystack, cursor: Cursor::new(sticky), trail: Trail::NEW }
    }
}

impl<'h> Iterator for ListMatches<'_, 'h> {
    type Item = (usize, Match<'h>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (search, haystack, mut rule) = (self.search, self.haystack, 0);
        let span = self.cursor.advance(haystack, |at| {
            let span;
            (rule, span) = search.find(haystack.as_ref(), at, Some(&mut self.trail))?;
            Some(span)
        })?;
        Some((rule, Match::new(haystack, span)))
    }
}

impl FusedIterator for ListMatches<'_, '_> {}

impl fmt::Debug for ListMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ListMatches").field(&quoted(self.haystack)).field(&self.cursor).finish()
    }
}

/// The iterator of [`RegexList::captures_iter`](super::RegexList::captures_iter).
#[derive(Debug)]
pub struct ListCaptureMatches<'r, 'h>(ListMatches<'r, 'h>);

impl<'r, 'h> ListCaptureMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(search: RuleSearch<'r>, haystack: &'h Haystack, sticky: bool) -> Self {
        Self(ListMatches::new(search, haystack, sticky))
    }
}

impl<'h> Iterator for ListCaptureMatches<'_, 'h> {
    type Item = (usize, Captures<'h>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (ListMatches { search, haystack, cursor, trail }, mut found) = (&mut self.0, None);
        cursor.advance(haystack, |at| {
            found = search.captures((*haystack).as_ref(), at, Some(trail));
            found.as_ref().map(|(_, _, slots)| slots.whole_match())
        })?;
        found.map(|(rule, groups, slots)| (rule, Captures::of_rule(haystack, groups, slots)))
    }
}

impl FusedIterator for ListCaptureMatches<'_, '_> {}
