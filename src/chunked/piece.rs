//! The pieces that a search cuts its input into.

use core::fmt;
use core::ops::Range;

use static_regex_core::UNSET;
use static_regex_core::chunks::Cut;

use super::Regex;
use crate::bytes::quoted;

/// A part of the input. The bytes of all the pieces, joined in order, are the input.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// Text that no match covers. It is never empty.
    Text(&'a [u8]),
    /// A match, which no further input could change.
    Match(Match<'a>),
    /// Undecided text that outgrew the buffer, so that a match in it may have been missed. The search goes on
    /// after it.
    Overflow(&'a [u8]),
}

impl<'a> Piece<'a> {
    #[inline(always)]
    pub(super) fn new(cut: Cut<'a>, regex: &'a Regex) -> Self {
        match cut {
            Cut::Text(bytes) => Self::Text(bytes),
            Cut::Overflow(bytes) => Self::Overflow(bytes),
            Cut::Match { span, slots, text, origin, offset } => {
                Self::Match(Match { span, slots, text, origin, offset, regex })
            }
        }
    }

    /// The bytes of any kind of piece.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        match self {
            Self::Text(bytes) | Self::Overflow(bytes) => bytes,
            Self::Match(found) => found.as_bytes(),
        }
    }
}

/// A match, with its groups. Offsets count bytes from the start of the input.
#[derive(Clone, Copy)]
pub struct Match<'a> {
    /// These are as in [`Cut::Match`].
    span: (usize, usize),
    slots: &'a [usize],
    text: &'a [u8],
    origin: usize,
    offset: u64,
    regex: &'a Regex,
}

impl<'a> Match<'a> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.group(self.span).bytes
    }

    /// Where in the input they are.
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.offset + self.span.0 as u64..self.offset + self.span.1 as u64
    }

    /// The group with this number, if it exists and took part. Group zero is the whole match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Group<'a>> {
        let (start, end) = match index {
            0 => self.span,
            _ => (*self.slots.as_chunks().0.get(index)?).into(),
        };
        (end != UNSET && index < self.regex.captures_len()).then(|| self.group((start, end)))
    }

    /// The group with this name, if it exists and took part.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Group<'a>> {
        self.get(self.regex.group_names().index(name)?)
    }

    #[inline(always)]
    fn group(&self, (start, end): (usize, usize)) -> Group<'a> {
        let bytes = self.text.get(start - self.origin..end - self.origin).unwrap_or_default();
        Group { bytes, start: self.offset + start as u64 }
    }
}

/// What one group of a [`Match`] took.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Group<'a> {
    bytes: &'a [u8],
    start: u64,
}

impl<'a> Group<'a> {
    /// The bytes that the group matched.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Where in the input they are.
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.start..self.start + self.bytes.len() as u64
    }
}

impl fmt::Debug for Piece<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(bytes) => f.debug_tuple("Text").field(&quoted(bytes)).finish(),
            Self::Match(found) => found.fmt(f),
            Self::Overflow(bytes) => f.debug_tuple("Overflow").field(&quoted(bytes)).finish(),
        }
    }
}

impl fmt::Debug for Match<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Match").field(&self.range()).field(&quoted(self.as_bytes())).finish()
    }
}

impl fmt::Debug for Group<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Group").field(&self.range()).field(&quoted(self.bytes)).finish()
    }
}
