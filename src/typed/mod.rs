//! Captures as tuples and as the user's own types, checked by the compiler.

mod error;
mod fields;
mod macros;
pub(crate) mod unknown;

pub use error::FromRegexError;

/// A type that is read from a text by a pattern. [Derive it](macro@crate::FromRegex).
///
/// `'t` is the lifetime of the text, from which the value may borrow. For a type that borrows
/// nothing, the bound to write is `T: for<'t> FromRegex<'t>`.
pub trait FromRegex<'t>: Sized {
    /// Matches the whole of `text`, and makes a value from the groups.
    ///
    /// # Errors
    ///
    /// If the text does not match, or a group does not parse as the type of its field.
    fn from_regex(text: &'t str) -> Result<Self, FromRegexError>;
}
