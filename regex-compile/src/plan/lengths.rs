//! Bounds on the length of a match.

use regex_syntax::hir::Hir;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    pub min: usize,
    pub max: Option<usize>,
}

impl Lengths {
    /// In bytes.
    pub fn of(hir: &Hir) -> Self {
        // The minimum is unknown, not infinite, where some part of the pattern can never match.
        let min = hir.properties().minimum_len();
        Self { min: min.unwrap_or(0), max: min.and(hir.properties().maximum_len()) }
    }

    pub fn fixed(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }
}
