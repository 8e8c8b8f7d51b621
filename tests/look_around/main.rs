//! Look-around and possessive repetition, against a backtracking reference.
//!
//! `LOOK_AROUND_SEED` and `LOOK_AROUND_PATTERNS` choose other random patterns, and more.

#![cfg(feature = "runtime")]

mod agree;
mod generate;
mod inside_characters;
mod linear;
mod macros;
mod random;
mod reference;
mod syntax;

use agree::{assert_agrees, assert_rules_agree};
