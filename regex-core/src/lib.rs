//! What generated code calls: table walkers, scanners and the NFA simulation.

#![no_std]

#[cfg(any(test, feature = "alloc"))]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

pub mod alphabet;
pub mod around;
pub mod backtrack;
pub mod cells;
pub mod charset;
pub mod chunks;
pub mod class;
mod closure;
pub mod code;
pub mod const_match;
pub mod cost;
pub mod kept;
pub mod keywords;
#[cfg(all(target_has_atomic = "ptr", not(target_pointer_width = "16")))]
pub mod ladder;
#[cfg(not(target_pointer_width = "16"))]
pub mod lazy;
pub mod list;
pub mod look;
mod meaning;
pub mod nfa;
mod outcome;
mod program;
mod question;
pub mod scan;
pub mod search;
pub mod set;
#[cfg(all(target_has_atomic = "ptr", not(target_pointer_width = "16")))]
pub mod sieve;
pub mod simd;
pub mod simulation;
pub mod slots;
pub mod stream;
pub mod table;
pub mod tagged;
pub mod target;
pub mod template;
pub mod utf8;

pub use meaning::Meaning;
pub use outcome::{Attempt, Found, Outcome, UNSET};
pub use program::{CapturesNext, Capturing, FindNext, Program, Stepping};
pub use question::{MAX_BODIES, Question};

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline]
pub const fn cold_path() {}
