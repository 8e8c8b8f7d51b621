//! Captures as tuples and as the user's own types, checked by the compiler.

mod error;
pub(crate) mod groups;

pub use error::FromRegexError;

/// Searches a `&str` and gives the first match and its groups as a tuple, or `None`.
///
/// `regex_captures!(pattern, text)` takes the same patterns as [`regex!`](crate::regex!), and the
/// same options after `text`. The whole match and each group that is part of every match is a
/// `&str`. A group inside an alternation, or under `?`, `*` or `{0,n}`, is an `Option<&str>`.
///
/// ```
/// use static_regex::regex_captures;
///
/// let (_, key, value, unit) = regex_captures!(r"(\w+)=(\d+)(ms|s)?", "wait=30").unwrap();
/// assert_eq!((key, value, unit), ("wait", "30", None));
///
/// assert_eq!(regex_captures!(r"(\d+)", "v2", full), None);
/// ```
#[macro_export]
macro_rules! regex_captures {
    ($pattern:expr, $text:expr $(, $($option:tt)*)?) => {
        $crate::__with_target!(regex_captures [] $pattern $(, $($option)*)?)($text)
    };
    ($($other:tt)*) => {
        ::core::compile_error!(
            "expected a pattern and a text, as in `regex_captures!(r\"(\\d+)\", line)`"
        )
    };
}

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
