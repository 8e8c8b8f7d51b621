//! Iterators over what lies between matches.

use core::iter::FusedIterator;
use core::mem::replace;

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
        let (haystack, Some(mut start)) = (self.haystack, self.part_start) else { return sum };
        let sum = self.separators.fold(sum, |sum, separator| {
            let part = replace(&mut start, separator.end())..separator.start();
            add(sum, slice(haystack, part))
        });
        add(sum, slice(haystack, start..haystack.len()))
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
