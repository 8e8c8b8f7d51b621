//! The error for a pattern that does not parse, worded alike at build time and at run time.

use alloc::{boxed::Box, format, string::String};
use core::fmt;
use core::ops::Range;

use super::excerpt::excerpt;
use super::part::{Span, UNWRITTEN};

/// Displays the problem, the pattern with carets under the fault, and a hint. It is one word, since
/// every step of parsing may return it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::box_collection)]
pub struct SyntaxError(Box<String>);

impl SyntaxError {
    pub(super) fn new(problem: impl Into<String>) -> Self {
        Self(Box::new(problem.into()))
    }

    /// The same layout for a fault in a replacement template.
    pub fn in_template(problem: String, template: &str, fault: Range<usize>, hint: String) -> Self {
        Self::new(format!("{problem}\n{}", excerpt(template, fault))).hint(hint)
    }

    #[cold]
    pub(super) fn over(source: &str, fault: Span, problem: &str, hint: &str) -> Self {
        match fault {
            UNWRITTEN => Self::new(problem).hint(hint),
            _ => Self::new(problem).at(source, fault).hint(hint),
        }
    }

    pub(super) fn at(self, source: &str, (start, end): Span) -> Self {
        Self::new(format!("{self}\n{}", excerpt(source, start..end)))
    }

    pub(super) fn hint(self, hint: impl AsRef<str>) -> Self {
        Self::new(format!("{self}\nhint: {}", hint.as_ref()))
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for SyntaxError {}
