//! A pattern as the backtracker reads it.
//!
//! Where the NFA has a state for each character and each count, this has one step for a whole field
//! such as `;([^;]{1,200})`. A jump through a table for each of its parts would cost more than the
//! parts do, so every step has all of them, and those that it does not need do nothing.

use crate::look::Look;
use crate::question::Question;

/// The `max` of a run with no limit.
pub const UNBOUNDED: u32 = u32::MAX;

/// In order: a save, a literal, a save, a run, and where to go. Classes and guards are indices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Step {
    /// The slots to save before the literal and after it. Slot zero is set when the match is found,
    /// so it stands for none.
    pub saves: [u16; 2],
    /// Some match does not pass these saves, or passes them again, so a failure must undo them.
    pub optional: bool,
    /// The next `length` bytes, as a little-endian word, have `word` in the bits of `mask`.
    pub length: u8,
    pub word: u64,
    pub mask: u64,
    /// As many of a class as there are, from `min` to `max`. There is no run if `max` is zero.
    pub class: u16,
    pub min: u32,
    pub max: u32,
    /// A match needs nothing after the run, so `min` will do for a search that wants any match.
    pub last: bool,
    pub then: Then,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Then {
    #[default]
    Next,
    /// The run may have to give some back, to where the guard admits the text. Its `min` is at most one.
    GiveBack {
        guard: u16,
    },
    /// Takes as few of a class as it can. `skip` is the part of
    /// the class that the guard does not admit.
    Lazy {
        class: u16,
        skip: u16,
        guard: u16,
        max: u32,
    },
    /// Two ways on, the first preferred, and the guard of each.
    Fork {
        to: [u16; 2],
        guards: [u16; 2],
    },
    /// Goes to the target for the next byte, among those from `table` on; the edge has the last.
    Switch {
        table: u32,
    },
    Jump(u16),
    Look(Look),
    /// Goes on if the oracle gives this answer.
    Ask(Question, bool),
    Match {
        at_end: bool,
        /// See [`note_rule`](crate::slots::note_rule).
        rule: u32,
    },
}

/// What the text must go on with for some way to have a chance: a bit for each byte, and then one
/// for the edge.
pub type Guard = [u8; 33];
