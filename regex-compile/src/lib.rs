//! From a pattern to a plan: parser, alphabet, NFA, scanners, and the choice between them. Nothing
//! here is a stable interface: depend on `static-regex`.

#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod alphabet;
pub mod backtrack;
pub mod bitset;
pub mod interner;
pub mod leads;
pub mod list;
pub mod nfa;
mod options;
pub mod order;
pub mod plan;
pub mod scan;
pub mod subset;
pub mod syntax;

pub use options::{
    ANCHORS, Caller, Engine, Haystack, NAMED_OPTIONS, NamedOption, Optimize, Options,
};
pub use plan::PlanError;
