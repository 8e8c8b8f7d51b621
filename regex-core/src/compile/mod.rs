//! From a pattern to a [`Plan`]: alphabet, NFA, DFAs, and the choice between them.

pub mod alphabet;
pub mod bitset;
pub mod dfa;
mod error;
pub mod flow;
pub mod interner;
mod leads;
pub mod masks;
pub mod nfa;
pub mod nibbles;
mod options;
pub mod plan;
pub mod scan;
pub mod syntax;
#[cfg(test)]
mod tests;

pub use error::PlanError;
pub use options::{Engine, Haystack, Optimize, Options};
pub use plan::{Plan, plan};
