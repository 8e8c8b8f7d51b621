//! What generated code calls: table walkers, scanners and the NFA simulation.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

pub mod alphabet;
pub mod cells;
pub mod charset;
pub mod code;
pub mod finder;
pub mod look;
pub mod nfa;
pub mod parallel;
mod program;
pub mod scan;
pub mod set;
pub mod simd;
pub mod simulation;
pub mod starts;
pub mod stream;
pub mod table;
pub mod tagged;
pub mod utf8;

pub use program::{Attempt, Found, INLINE_GROUPS, Meaning, Program, UNSET};

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline]
pub const fn cold_path() {}
