//! The error for a pattern that does not parse, worded alike at build time and at run time.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

use regex_syntax::ast::Span;

use super::excerpt::excerpt;

/// Displays the problem, the pattern with carets under the fault, and a hint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    problem: String,
    excerpt: Option<String>,
    hint: Option<String>,
}

impl SyntaxError {
    pub(super) fn new(problem: impl Into<String>) -> Self {
        Self { problem: problem.into(), excerpt: None, hint: None }
    }

    /// The same layout for a fault in a replacement template.
    pub fn in_template(problem: String, template: &str, fault: Range<usize>, hint: String) -> Self {
        Self { problem, excerpt: Some(excerpt(template, fault)), hint: Some(hint) }
    }

    pub(super) fn at(self, source: &str, fault: &Span) -> Self {
        Self { excerpt: Some(excerpt(source, fault.start.offset..fault.end.offset)), ..self }
    }

    pub(super) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problem)?;
        if let Some(excerpt) = &self.excerpt {
            write!(f, "\n{excerpt}")?;
        }
        if let Some(hint) = &self.hint {
            write!(f, "\nhint: {hint}")?;
        }
        Ok(())
    }
}

impl core::error::Error for SyntaxError {}
