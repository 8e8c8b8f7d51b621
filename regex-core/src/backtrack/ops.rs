//! A pattern as the backtracker reads it.
//!
//! Where the NFA has a state for each character and each count, this has one operation for a word
//! or for `.{1,200}`. Each choice knows which bytes its ways can begin with, so most are no guess.

use crate::look::Look;

/// Unless it says otherwise, each goes on to the next. Classes and guards are indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Byte(u8),
    /// The low `length` bytes of a little-endian word.
    Bytes {
        word: u64,
        length: u8,
    },
    One {
        class: u16,
    },
    /// From `min` to `max` of a class, as many as there are. A `max` of zero is none. If it is the
    /// `last` thing that a match needs, `min` will do for a search that wants any match.
    Run {
        class: u16,
        min: u32,
        max: u32,
        last: bool,
    },
    /// A run from none to `max` that may have to give some back, to where `then` admits the text.
    Greedy {
        class: u16,
        max: u32,
        then: u16,
    },
    /// A run that takes as few as it can. `skip` is the part of `class` that `then` does not admit.
    Lazy {
        class: u16,
        max: u32,
        then: u16,
        skip: u16,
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
    /// Unless it is `optional`, every match passes here once, and a failure need not undo it.
    Save {
        slot: u16,
        optional: bool,
    },
    Look(Look),
    Match,
}

/// Characters or bytes, with a quick test for those that are ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    /// For each low nibble, a bit for each high nibble that makes a member of ASCII.
    pub rows: [u8; 16],
    pub past_ascii: PastAscii,
    /// A bit for each of its symbols.
    pub symbols: [u8; 32],
}

/// How a run treats a byte past ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PastAscii {
    Ends,
    /// Every character is a member, and the run's length in bytes is all that matters.
    Continues,
    Decodes,
}

/// What the text must go on with for some way to have a chance: a bit for each byte, and then one
/// for the edge.
pub type Guard = [u8; 33];
