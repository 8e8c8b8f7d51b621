//! Why a pattern could not be compiled at run time.

use alloc::{format, string::String, string::ToString};
use core::fmt;

use static_regex_compile::plan::Refusal;

/// Why a pattern could not be compiled at run time. `Display` gives a message for whoever wrote it.
///
/// ```
/// let error = static_regex::Regex::new("ab(c").unwrap_err();
/// assert_eq!(
///     error.to_string(),
///     r"unclosed group
///     ab(c
///       ^
/// hint: add a `)`, or write `\(` for a literal parenthesis",
/// );
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is not valid, or passes a limit on its length, nesting or groups. The message
    /// shows the fault, and its wording may change. For a set, this is any fault of one pattern,
    /// and the message gives its index.
    Syntax(String),
    /// The compiled pattern, or set, would take more than this many bytes.
    CompiledTooBig(usize),
}

impl Error {
    pub(crate) fn in_set(index: usize, problem: &dyn fmt::Display) -> Self {
        Self::Syntax(format!("the pattern at index {index}: {problem}"))
    }

    pub(crate) fn refused(refusal: Refusal) -> Self {
        match refusal {
            Refusal::TooBig(limit) => Self::CompiledTooBig(limit),
            Refusal::TooManyGroups { groups, limit } => Self::Syntax(format!(
                "the pattern has {groups} capture groups; at its size the limit is {limit}\n\
                 hint: write `(?:...)` for groups that you do not read"
            )),
            Refusal::Unsupported(why) => Self::Syntax(why.to_string()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(message) => f.write_str(message),
            Self::CompiledTooBig(limit) => write!(
                f,
                "too big to compile within the size limit of {limit} bytes\n\
                 hint: a counted repetition is one copy for each count, and nested ones multiply; \
                 use `+` or `*` and check the length in code"
            ),
        }
    }
}

/// Keeps the message's lines, so that `unwrap` shows the carets under the fault.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(message) => write!(f, "Syntax(\n{message}\n)"),
            Self::CompiledTooBig(limit) => f.debug_tuple("CompiledTooBig").field(limit).finish(),
        }
    }
}

impl core::error::Error for Error {}
