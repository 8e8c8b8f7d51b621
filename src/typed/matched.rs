//! What the macros that search with a [`Regex`] read their results from.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};

use crate::{Captures, Regex};

#[doc(hidden)]
#[inline(always)]
pub fn find_text<'t>(regex: &Regex, text: &'t str) -> Option<&'t str> {
    regex.find(text).map(|found| found.as_str())
}

/// `Captures`, with the methods by which generated code reads [`Groups`](super::groups::Groups).
#[doc(hidden)]
#[derive(Debug)]
pub struct MatchedGroups<'c, 't>(pub &'c Captures<'t>);

impl<'t> MatchedGroups<'_, 't> {
    /// Empty if the group took no part.
    #[inline]
    pub fn borrow(&self, group: usize) -> &'t str {
        self.borrow_optional(group).unwrap_or_default()
    }

    #[inline]
    pub fn borrow_optional(&self, group: usize) -> Option<&'t str> {
        self.0.get(group).map(|found| found.as_str())
    }
}

/// Like [`Regex::replacen`], but the groups may outlive the call of `append`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[inline(always)]
pub fn replace_groups<'t>(
    regex: &Regex,
    text: &'t str,
    limit: usize,
    mut append: impl FnMut(MatchedGroups<'_, 't>, &mut String),
) -> Cow<'t, str> {
    regex.replace_with(text, limit, |captures, out| append(MatchedGroups(captures), out))
}
