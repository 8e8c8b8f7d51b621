//! What a [survey](super::survey) scans for.

use crate::scan::{ClassScanner, ScanAhead};

#[derive(Clone, Copy, Debug)]
pub struct Lookout {
    pub sought: Sought,
    pub streak: Streak,
    /// A match may start before its streak, or a streak inside a character.
    pub is_wary: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Sought {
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
