//! Iterators over a haystack's matches and a pattern's group names.

use core::convert::Infallible;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use static_regex_core::Stepping;
use static_regex_core::cells::word;
use static_regex_core::code::store;
use static_regex_core::scan::Streaks;
use static_regex_core::search::{Surveyor, Trail};
use static_regex_core::simd::ALWAYS_VECTORS;

use super::cursor::Cursor;
use super::{Captures, Haystack, Match, quoted};
use crate::engine::{Capturer, Finder, GroupNames};
use crate::slots::Slots;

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
    pub(super) fn new(finder: Finder<'r>, haystack: &'h Haystack, stepping: Stepping) -> Self {
        Self::at(finder, haystack, Cursor::new(stepping))
    }

    #[inline(always)]
    fn at(finder: Finder<'r>, haystack: &'h Haystack, cursor: Cursor) -> Self {
        Self { finder, haystack, cursor, trail: Trail::default(), surveyor: Surveyor::default() }
    }

    /// Folds the spans by `add`, and all that a survey has at hand by `add_all`.
    #[inline(always)]
    fn fold_by<B, F: FnMut(B, (usize, usize)) -> B>(
        mut self,
        mut sum: B,
        mut add: F,
        add_all: impl Fn(B, &mut Streaks, &mut F) -> B,
    ) -> B {
        // The plain loop takes the least flash.
        if !ALWAYS_VECTORS {
            while let Some(span) = self.next_span() {
                sum = add(sum, span);
            }
            return sum;
        }
        let Self { finder, haystack, mut cursor, .. } = self;
        // On a short text, setting up a trail and a surveyor would take as long as the search.
        let mut rest = if cursor.is_fresh() {
            while finder.needs_no_trail() && (cursor.is_fresh() || cursor.at() >= haystack.len()) {
                let Some(span) = cursor.advance(haystack, |at| finder.find(haystack.as_ref(), at))
                else {
                    return sum;
                };
                sum = add(sum, span);
            }
            Self::at(finder, haystack, cursor)
        } else {
            self
        };
        while let Some(span) = rest.next_span() {
            sum = add(sum, span);
            if let Some(matches) = rest.surveyor.matches() {
                sum = add_all(sum, matches, &mut add);
            }
        }
        sum
    }

    /// The number of matches that are left, and where the last of them ends; with none, at `start`.
    #[inline]
    pub(super) fn count_and_end(self, start: usize) -> (usize, usize) {
        self.fold_by(
            (0, start),
            |(count, _), (_, end)| (count + 1, end),
            |(count, end), matches, _| {
                let end = matches.last_end().unwrap_or(end);
                (count + matches.count(), end)
            },
        )
    }

    #[inline(always)]
    fn next_span(&mut self) -> Option<(usize, usize)> {
        let Self { finder, haystack, cursor, trail, surveyor } = self;
        if let Some(span) = surveyor.take() {
            return Some(span);
        }
        let text = AsRef::<[u8]>::as_ref(*haystack);
        if surveyor.is_active() {
            let found = surveyor.next(text, cursor.at(), &mut [], trail, || finder.guide());
            if let Some(span) = cursor.follow(haystack, found) {
                return Some(span);
            }
        }
        let from = cursor.at();
        let span = cursor.advance(haystack, |at| finder.next(text, at, trail))?;
        surveyor.note(text, from, span.1);
        Some(span)
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<Match<'h>> {
        let span = self.next_span()?;
        Some(Match::new(self.haystack, span))
    }

    #[inline]
    fn count(self) -> usize {
        self.fold_by(0, |count, _| count + 1, |count, matches, _| count + matches.count())
    }

    #[inline]
    fn fold<B, F: FnMut(B, Match<'h>) -> B>(self, sum: B, mut add: F) -> B {
        let haystack = self.haystack;
        let add = |sum, span| add(sum, Match::new(haystack, span));
        self.fold_by(sum, add, |sum, matches, add| matches.fold(sum, add))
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
    pub(super) fn new(capturer: Capturer<'r>, haystack: &'h Haystack, stepping: Stepping) -> Self {
        Self {
            capturer,
            haystack,
            cursor: Cursor::new(stepping),
            trail: Trail::default(),
            surveyor: Surveyor::default(),
        }
    }

    /// Lends the `most` next matches to `visit`, all in one `Captures`, which is dear to move.
    #[inline]
    pub(super) fn try_each<E>(
        mut self,
        most: usize,
        mut visit: impl FnMut(&Captures<'h>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut captures =
            Captures::new(&self.capturer, self.haystack, Slots::new(self.capturer.group_count()));
        for _ in 0..most {
            if !self.fill(captures.slots_mut()) {
                break;
            }
            visit(&captures)?;
        }
        Ok(())
    }

    /// Whether there is a next match, whose groups are then in the `slots`.
    #[inline]
    fn fill(&mut self, slots: &mut [usize]) -> bool {
        let Self { capturer, haystack, cursor, trail, surveyor } = self;
        let text = AsRef::<[u8]>::as_ref(*haystack);
        let mut span = surveyor.take();
        if span.is_none() && surveyor.is_active() {
            let groups = if capturer.group_count() > 1 { &mut *slots } else { &mut [] };
            let found = surveyor.next(text, cursor.at(), groups, trail, || capturer.guide());
            span = cursor.follow(haystack, found);
        }
        if let Some(span) = span {
            store(slots, span.into());
            return true;
        }
        let from = cursor.at();
        let search =
            |at| capturer.next(text, at, slots, trail).then(|| (word(slots, 0), word(slots, 1)));
        cursor.advance(haystack, search).inspect(|span| surveyor.note(text, from, span.1)).is_some()
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let (capturer, haystack) = (self.capturer, self.haystack);
        Slots::filled(
            capturer.group_count(),
            |slots| self.fill(slots),
            |slots| Captures::new(&capturer, haystack, slots),
        )
    }

    #[inline]
    fn count(self) -> usize {
        let mut count = 0;
        let Ok(()) = self.try_each::<Infallible>(usize::MAX, |_| {
            count += 1;
            Ok(())
        });
        count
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
