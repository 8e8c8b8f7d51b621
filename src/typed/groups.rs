//! What the code of `regex_captures!`, `regex_switch!` and `#[derive(FromRegex)]` reads its values from.

use core::str::FromStr;

use static_regex_core::UNSET;

use super::FromRegexError;

/// `FromStr`, with an error message that speaks of fields.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be read from a group",
    label = "does not implement `FromStr`",
    note = "a field is a `&str`, a `FromStr` type, or an `Option` of either",
    note = "`&str` and `Option` are not recognised through a type alias"
)]
pub trait Parsed: Sized {
    fn parse(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> Parsed for T {
    #[inline]
    fn parse(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

/// The `N` groups of one match, on the stack however many they are.
#[doc(hidden)]
#[derive(Debug)]
pub struct Groups<'t, const N: usize> {
    text: &'t str,
    spans: [[usize; 2]; N],
}

impl<'t, const N: usize> Groups<'t, N> {
    #[inline]
    pub fn search(capturing: static_regex_core::Capturing, text: &'t str) -> Option<Self> {
        let mut spans = [[0; 2]; N];
        capturing
            .fill(text.as_bytes(), 0, spans.as_flattened_mut(), None)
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
    pub fn borrow(&self, group: usize) -> &'t str {
        let [start, end] = self.spans[group];
        debug_assert!(self.text.get(start..end).is_some(), "group {group} has no valid span");
        // Indexing would link the code that formats its panic into a firmware image.
        self.text.get(start..end).unwrap_or_default()
    }

    #[inline]
    pub fn borrow_optional(&self, group: usize) -> Option<&'t str> {
        self.has(group).then(|| self.borrow(group))
    }

    #[inline]
    pub fn parse<T: Parsed>(&self, group: usize, field: &'static str) -> Result<T, FromRegexError> {
        let [start, end] = self.spans[group];
        T::parse(self.borrow(group))
            .ok_or(FromRegexError::InvalidField { field, range: start..end })
    }

    #[inline]
    pub fn parse_optional<T: Parsed>(
        &self,
        group: usize,
        field: &'static str,
    ) -> Result<Option<T>, FromRegexError> {
        self.has(group).then(|| self.parse(group, field)).transpose()
    }
}

/// Coerces a `&String`, say, as the argument of a search does.
#[doc(hidden)]
#[inline(always)]
pub fn as_text(text: &str) -> &str {
    text
}

/// A value of any type, for a branch that is never taken.
#[doc(hidden)]
pub fn never<T>() -> T {
    unreachable!()
}
