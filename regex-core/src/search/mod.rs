//! What generated code calls: table walkers, scanners and the NFA simulation.

mod program;

pub use program::{Found, INLINE_GROUPS, Program, UNSET};
