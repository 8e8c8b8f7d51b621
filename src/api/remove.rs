//! Removing matches. These functions are public only in `lazy`.

use alloc::borrow::Cow;

use super::{Haystack, Regex, append};

/// `text` without the first match of `regex`. It is borrowed unless something is left on both sides of
/// that match.
#[doc = example! {
    assert_eq!(lazy::remove_match(regex!("-+"), "--dry-run"), "dry-run");
}]
#[inline]
pub fn remove_match<'t>(regex: &Regex, text: &'t Haystack) -> Cow<'t, Haystack> {
    joined(regex.splitn(text, 2))
}

/// `text` without any match of `regex`. It is borrowed if what is left is in one piece.
#[doc = example! {
    assert_eq!(lazy::remove_all_matches(regex!("-+"), "--dry-run"), "dryrun");
}]
#[inline]
pub fn remove_all_matches<'t>(regex: &Regex, text: &'t Haystack) -> Cow<'t, Haystack> {
    joined(regex.split(text))
}

/// Methods, because a pattern's suffix may decide which `Regex` a macro has.
#[doc(hidden)]
impl Regex {
    #[inline(always)]
    pub fn __remove<'t>(&self, text: &'t Haystack) -> Cow<'t, Haystack> {
        remove_match(self, text)
    }

    #[inline(always)]
    pub fn __remove_all<'t>(&self, text: &'t Haystack) -> Cow<'t, Haystack> {
        remove_all_matches(self, text)
    }
}

#[inline]
fn joined<'t>(parts: impl Iterator<Item = &'t Haystack>) -> Cow<'t, Haystack> {
    let mut kept: Cow<'t, Haystack> = Cow::Borrowed(Default::default());
    parts.filter(|part| !part.is_empty()).for_each(|part| {
        if kept.is_empty() {
            kept = Cow::Borrowed(part);
        } else {
            append(kept.to_mut(), part);
        }
    });
    kept
}
