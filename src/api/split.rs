//! Iterators over what lies between matches.

use core::iter::FusedIterator;
use core::mem::replace;
use core::ops::Range;

use super::{Haystack, Matches, slice};

/// The iterator of [`Regex::split`](super::Regex::split).
#[derive(Debug)]
pub struct Split<'r, 'h> {
    separators: Matches<'r, 'h>,
    haystack: &'h Haystack,
    /// `None` once the last part has been given.
    part_start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(separators: Matches<'r, 'h>, haystack: &'h Haystack) -> Self {
        Self { separators, haystack, part_start: Some(0) }
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'h Haystack> {
        Some(slice(self.haystack, self.part_start.take()?..self.haystack.len()))
    }

    /// Folds each separator, with the haystack and the start of the part before it. Also gives the last part.
    #[inline(always)]
    fn fold_separated<B>(
        self,
        sum: B,
        mut add: impl FnMut(B, &'h Haystack, usize, Range<usize>) -> B,
    ) -> (B, Option<&'h Haystack>) {
        let Self { separators, haystack, part_start: Some(mut start) } = self else {
            return (sum, None);
        };
        let sum = separators.fold(sum, |sum, separator| {
            add(sum, haystack, replace(&mut start, separator.end()), separator.range())
        });
        (sum, Some(slice(haystack, start..haystack.len())))
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[inline(always)]
    fn next(&mut self) -> Option<&'h Haystack> {
        let start = self.part_start?;
        let Some(separator) = self.separators.next() else { return self.take_rest() };
        self.part_start = Some(separator.end());
        Some(slice(self.haystack, start..separator.start()))
    }

    #[inline]
    fn count(self) -> usize {
        self.part_start.map_or(0, |_| self.separators.count() + 1)
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'h Haystack) -> B>(self, sum: B, mut add: F) -> B {
        let (sum, rest) = self.fold_separated(sum, |sum, haystack, start, separator| {
            add(sum, slice(haystack, start..separator.start))
        });
        rest.into_iter().fold(sum, add)
    }
}

impl FusedIterator for Split<'_, '_> {}

/// The iterator of [`Regex::splitn`](super::Regex::splitn).
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    parts: Split<'r, 'h>,
    remaining: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline]
    pub(super) fn new(parts: Split<'r, 'h>, limit: usize) -> Self {
        Self { parts, remaining: limit }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.remaining == 0 { self.parts.take_rest() } else { self.parts.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remaining))
    }
}

impl FusedIterator for SplitN<'_, '_> {}

/// The iterator of [`Regex::split_inclusive`](super::Regex::split_inclusive).
#[derive(Debug)]
pub struct SplitInclusive<'r, 'h>(pub(super) Split<'r, 'h>);

impl<'h> Iterator for SplitInclusive<'_, 'h> {
    type Item = &'h Haystack;

    #[inline(always)]
    fn next(&mut self) -> Option<&'h Haystack> {
        let (start, parts) = (self.0.part_start?, &mut self.0);
        let Some(separator) = parts.separators.next() else {
            return parts.take_rest().filter(|rest| !rest.is_empty());
        };
        parts.part_start = Some(separator.end());
        Some(slice(parts.haystack, start..separator.end()))
    }

    #[inline]
    fn count(self) -> usize {
        let Split { separators, haystack, part_start: Some(start) } = self.0 else { return 0 };
        let (count, end) = separators.count_and_end(start);
        count + usize::from(end < haystack.len())
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'h Haystack) -> B>(self, sum: B, mut add: F) -> B {
        let (sum, rest) = self.0.fold_separated(sum, |sum, haystack, start, separator| {
            add(sum, slice(haystack, start..separator.end))
        });
        rest.into_iter().filter(|rest| !rest.is_empty()).fold(sum, add)
    }
}

impl FusedIterator for SplitInclusive<'_, '_> {}

/// The iterator of [`Regex::split_keeping`](super::Regex::split_keeping).
#[derive(Debug)]
pub struct SplitKeeping<'r, 'h> {
    parts: Split<'r, 'h>,
    /// The match after the part that was given last, until it is given too.
    separator: Option<&'h Haystack>,
}

impl<'r, 'h> SplitKeeping<'r, 'h> {
    #[inline]
    pub(super) fn new(parts: Split<'r, 'h>) -> Self {
        Self { parts, separator: None }
    }
}

impl<'h> Iterator for SplitKeeping<'_, 'h> {
    type Item = &'h Haystack;

    #[inline(always)]
    fn next(&mut self) -> Option<&'h Haystack> {
        if self.separator.is_some() {
            return self.separator.take();
        }
        let start = self.parts.part_start?;
        let part = self.parts.next()?;
        let separator = self.parts.part_start.map(|end| start + part.len()..end);
        self.separator = separator.map(|range| slice(self.parts.haystack, range));
        Some(part)
    }

    #[inline]
    fn count(self) -> usize {
        (2 * self.parts.count()).saturating_sub(1) + usize::from(self.separator.is_some())
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'h Haystack) -> B>(self, sum: B, mut add: F) -> B {
        let sum = self.separator.into_iter().fold(sum, &mut add);
        let (sum, rest) = self.parts.fold_separated(sum, |sum, haystack, start, separator| {
            let sum = add(sum, slice(haystack, start..separator.start));
            add(sum, slice(haystack, separator))
        });
        rest.into_iter().fold(sum, add)
    }
}

impl FusedIterator for SplitKeeping<'_, '_> {}
