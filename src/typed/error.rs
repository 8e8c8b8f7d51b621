//! Why a text did not become a value.

use core::{error::Error, fmt, ops::Range};

/// The error of [`FromRegex::from_regex`](crate::FromRegex::from_regex).
///
/// ```
/// use static_regex::{FromRegex, FromRegexError};
///
/// #[derive(FromRegex, Debug)]
/// #[regex(r":(?<port>\d+)")]
/// struct Listen {
///     port: u16,
/// }
///
/// assert_eq!(Listen::from_regex("http").unwrap_err(), FromRegexError::NoMatch);
///
/// let error = Listen::from_regex(":99999").unwrap_err();
/// assert_eq!(error.to_string(), "bytes 1..6 do not parse as `Listen.port`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FromRegexError {
    /// No pattern matches the whole text.
    NoMatch,
    /// The text matches, but a field's `FromStr` refused its group.
    #[non_exhaustive]
    InvalidField {
        /// The field, spelled like `Listen.port` or `Reply::Signal.0`.
        field: &'static str,
        /// Where the group is in the text.
        range: Range<usize>,
    },
}

impl fmt::Display for FromRegexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("the text does not match the pattern"),
            Self::InvalidField { field, range } => {
                write!(f, "bytes {range:?} do not parse as `{field}`")
            }
        }
    }
}

impl Error for FromRegexError {}
