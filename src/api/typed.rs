//! What the code of the typed macros and of the derive reads its values from. None of it is a stable
//! interface.

#![allow(missing_docs, reason = "the module is hidden")]

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::ops::Range;

use static_regex_core::{Capturing, UNSET};

#[cfg(feature = "alloc")]
use super::Buffer;
pub use super::Regex;
use super::{Captures, slice};
#[cfg(feature = "alloc")]
pub use super::{NoExpand, Replacer};

pub type Haystack = super::Haystack;

/// The `N` groups of one match, on the stack however many they are.
#[derive(Debug)]
pub struct Groups<'t, const N: usize> {
    text: &'t Haystack,
    spans: [[usize; 2]; N],
}

impl<'t, const N: usize> Groups<'t, N> {
    #[inline]
    pub fn search(capturing: Capturing, text: &'t Haystack) -> Option<Self> {
        let mut spans = [[0; 2]; N];
        capturing
            .fill(text.as_ref(), 0, spans.as_flattened_mut(), None)
            .then_some(Self { text, spans })
    }

    /// The groups of a match, if `group` took part in it.
    #[inline]
    pub fn having(found: &Option<Self>, group: usize) -> Option<&Self> {
        found.as_ref().filter(|groups| groups.has(group))
    }

    #[inline]
    pub fn has(&self, group: usize) -> bool {
        self.spans[group][1] != UNSET
    }

    #[inline]
    pub(crate) fn range(&self, group: usize) -> Range<usize> {
        let [start, end] = self.spans[group];
        start..end
    }

    /// `group` must have taken part.
    #[inline]
    pub fn borrow(&self, group: usize) -> &'t Haystack {
        slice(self.text, self.range(group))
    }

    #[inline]
    pub fn borrow_optional(&self, group: usize) -> Option<&'t Haystack> {
        self.has(group).then(|| self.borrow(group))
    }
}

/// `Captures`, with the methods by which generated code reads [`Groups`].
#[derive(Debug)]
pub struct MatchedGroups<'c, 't>(pub &'c Captures<'t>);

impl<'t> MatchedGroups<'_, 't> {
    /// Empty if the group took no part.
    #[inline]
    pub fn borrow(&self, group: usize) -> &'t Haystack {
        self.borrow_optional(group).unwrap_or_default()
    }

    #[inline]
    pub fn borrow_optional(&self, group: usize) -> Option<&'t Haystack> {
        self.0.get(group).map(|found| found.contents())
    }
}

impl Regex {
    /// A method, because a pattern's suffix may decide which `Regex` a macro has.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __find_contents<'t>(&self, text: &'t Haystack) -> Option<&'t Haystack> {
        self.find(text).map(|found| found.contents())
    }
}

/// Like [`Regex::replacen`], but the groups may outlive the call of `append`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn replace_groups<'t>(
    regex: &Regex,
    text: &'t Haystack,
    limit: usize,
    mut append: impl FnMut(MatchedGroups<'_, 't>, &mut Buffer),
) -> Cow<'t, Haystack> {
    regex.replace_with(text, limit, |captures, out| append(MatchedGroups(captures), out))
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn append(out: &mut Buffer, piece: impl AsRef<Haystack>) {
    super::append(out, piece.as_ref());
}
