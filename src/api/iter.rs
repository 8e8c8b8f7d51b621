//! Iterators over a haystack's matches and a pattern's group names.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use static_regex_core::search::{Surveyor, Trail};

use super::cursor::Cursor;
use super::{Captures, Haystack, Match, quoted};
use crate::engine::{Capturer, Finder, GroupNames};

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
pub struct Matches<'r, 'h> {
    finder: Finder<'r>,
    haystack: &'h Haystack,
    cursor: Cursor,
    trail: Trail,
    surveyor: Surveyor<'r, 'h>,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(finder: Finder<'r>, haystack: &'h Haystack, sticky: bool) -> Self {
        Self {
            finder,
            haystack,
            cursor: Cursor::new(sticky),
            trail: Trail::default(),
            surveyor: Surveyor::default(),
        }
    }

    #[inline(always)]
    fn search(&mut self) -> Option<(usize, usize)> {
        let (finder, haystack, from) = (self.finder, self.haystack, self.cursor.at());
        let span = self
            .cursor
            .advance(haystack, |at| finder.next(haystack.as_ref(), at, &mut self.trail))?;
        self.surveyor.note(haystack.as_ref(), from, span.1);
        Some(span)
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<Match<'h>> {
        let (haystack, at) = (self.haystack, self.cursor.at());
        let Self { finder, trail, surveyor, .. } = self;
        let found = surveyor.next(haystack.as_ref(), at, &mut [], trail, || finder.guide());
        let span = match self.cursor.follow(haystack, found) {
            Some(span) => span,
            None => self.search()?,
        };
        Some(Match::new(haystack, span))
    }

    #[inline]
    fn count(mut self) -> usize {
        let mut count = 0;
        while self.next().is_some() {
            count += 1;
            if let Some(matches) = self.surveyor.matches() {
                count += matches.count();
            }
        }
        count
    }

    #[inline]
    fn fold<B, F: FnMut(B, Match<'h>) -> B>(mut self, mut sum: B, mut add: F) -> B {
        let haystack = self.haystack;
        while let Some(found) = self.next() {
            sum = add(sum, found);
            if let Some(matches) = self.surveyor.matches() {
                sum = matches.fold(sum, |sum, span| add(sum, Match::new(haystack, span)));
            }
        }
        sum
    }
}

impl FusedIterator for Matches<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Matches").field(&quoted(self.haystack)).field(&self.cursor).finish()
    }
}

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
pub struct CaptureMatches<'r, 'h> {
    capturer: Capturer<'r>,
    haystack: &'h Haystack,
    cursor: Cursor,
    trail: Trail,
    surveyor: Surveyor<'r, 'h>,
}

impl<'r, 'h> CaptureMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(capturer: Capturer<'r>, haystack: &'h Haystack, sticky: bool) -> Self {
        Self {
            capturer,
            haystack,
            cursor: Cursor::new(sticky),
            trail: Trail::default(),
            surveyor: Surveyor::default(),
        }
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let mut captures = Captures::blank(&self.capturer, self.haystack);
        let Self { capturer, haystack, cursor, trail, surveyor } = self;
        let found = captures.survey_next(capturer, cursor.at(), surveyor, trail);
        if cursor.follow(haystack, found).is_none() {
            let from = cursor.at();
            let (_, end) =
                cursor.advance(haystack, |at| captures.search_next(capturer, at, trail))?;
            surveyor.note((*haystack).as_ref(), from, end);
        }
        Some(captures)
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

impl fmt::Debug for CaptureMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CaptureMatches").field(&quoted(self.haystack)).field(&self.cursor).finish()
    }
}

/// The iterator of [`Regex::capture_names`](super::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    names: GroupNames<'r>,
    remaining: Range<usize>,
}

impl<'r> CaptureNames<'r> {
    #[inline]
    pub(super) fn new(names: GroupNames<'r>) -> Self {
        Self { names, remaining: 0..names.len() }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.remaining.next().map(|index| self.names.name(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
