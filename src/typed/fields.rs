//! Parsing a group into a field of a type that derives `FromRegex`.

use core::str::FromStr;

use super::FromRegexError;
use crate::text::api::__typed::Groups;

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

#[doc(hidden)]
impl<const N: usize> Groups<'_, N> {
    #[inline]
    pub fn parse<T: Parsed>(&self, group: usize, field: &'static str) -> Result<T, FromRegexError> {
        T::parse(self.borrow(group))
            .ok_or(FromRegexError::InvalidField { field, range: self.range(group) })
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
