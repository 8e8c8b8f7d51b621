//! What a [survey](super::survey) needs to know of a pattern.

use core::panic::RefUnwindSafe;

use super::{Candidates, Survey, Try};
use crate::scan::{ClassScanner, ScanAhead};
use crate::simd::ALWAYS_VECTORS;

/// A survey ends where it finds less than a streak in so many bytes.
pub const SPARSE: usize = 4096;
/// The same for a scanner of runs, which takes twice as long to find all its hits as to find the next.
const SPARSE_RUNS: usize = 192;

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

impl Guide<'_> {
    /// The bytes for each streak from which on a survey is slower than the search loop.
    #[inline(always)]
    pub(super) fn sparse(&self) -> usize {
        match (self.lookout.source, self.candidates.pivots) {
            (Source::Hits(_), [first, ..]) if first.scanner.method.is_run() => SPARSE_RUNS,
            _ => SPARSE,
        }
    }

    /// Itself, unless this build may have to do without vectors. That spares firmware its bytes.
    pub const fn if_useful(&self) -> Option<&Self> {
        if ALWAYS_VECTORS { Some(self) } else { None }
    }
}

/// The anchored automaton that a survey tries.
#[derive(Clone, Copy)]
pub enum Automaton<'a> {
    Printed(Try),
    /// In a [`Survey::fill`] of its own: the ladder, or one so small that a call would be most of its time.
    Own(fn(&mut Survey<'_, '_>, &mut [usize]) -> usize),
    Built(&'a dyn Attempts),
}

pub trait Attempts: Sync + RefUnwindSafe {
    /// [`Survey::fill`] by attempts that fill the `slots`, if there are any.
    fn fill(&self, survey: &mut Survey<'_, '_>, slots: &mut [usize]) -> usize;
}
