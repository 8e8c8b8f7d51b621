//! What a [survey](super::survey) needs to know of a pattern.

use core::panic::RefUnwindSafe;

use super::{Candidates, Try};
use crate::program::Attempt;
use crate::scan::{ClassScanner, ScanAhead};
use crate::simd::ALWAYS_VECTORS;

/// What a survey scans for, and what a streak then is.
#[derive(Clone, Copy, Debug)]
pub struct Lookout {
    pub source: Source,
    pub streak: Streak,
    /// A match may start before its streak, or a streak inside a character.
    pub is_wary: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Source {
    /// The hits of the first pivot.
    Hits(Option<ScanAhead>),
    /// The characters that a match can begin with.
    First(ClassScanner),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Streak {
    /// Starts that each take an attempt.
    Starts,
    /// One match.
    Match,
    /// Starts at each of which is a match of so many bytes.
    Matches(u8),
}

/// What a survey needs of one operation on a pattern, none of whose matches is empty.
#[derive(Clone, Copy)]
pub struct Guide<'a> {
    pub candidates: &'a Candidates<'a>,
    pub lookout: &'a Lookout,
    pub automaton: Automaton<'a>,
}

impl<'a> Guide<'a> {
    pub const fn printed(
        candidates: &'a Candidates<'a>,
        lookout: &'a Lookout,
        attempt: Try,
    ) -> Self {
        Self { candidates, lookout, automaton: Automaton::Printed(attempt) }
    }

    /// Itself, unless this build may have to do without vectors. That spares firmware its bytes.
    pub const fn if_useful(&self) -> Option<&Self> {
        if ALWAYS_VECTORS { Some(self) } else { None }
    }
}

/// An anchored automaton, which fills the slots if there are any.
#[derive(Clone, Copy)]
pub enum Automaton<'a> {
    Printed(Try),
    Built(&'a dyn Attempts),
}

pub trait Attempts: Sync + RefUnwindSafe {
    fn attempt(&self, text: &[u8], start: usize, slots: &mut [usize]) -> Attempt;
}

impl Automaton<'_> {
    #[inline(always)]
    pub(super) fn attempt(self, text: &[u8], start: usize, slots: &mut [usize]) -> Attempt {
        match self {
            Self::Printed(attempt) => attempt(text, start, slots),
            Self::Built(built) => built.attempt(text, start, slots),
        }
    }
}
