//! From a pattern to a [`Plan`]: alphabet, NFA, DFAs, and the choice between them.

pub mod alphabet;
pub mod bitset;
pub mod dfa;
mod error;
#[cfg(feature = "precompile")]
pub mod flow;
pub mod interner;
mod leads;
#[cfg(feature = "precompile")]
pub mod masks;
pub mod nfa;
#[cfg(feature = "precompile")]
pub mod nibbles;
mod options;
pub(crate) mod order;
pub mod plan;
pub mod scan;
pub mod syntax;
#[cfg(all(test, feature = "precompile"))]
mod tests;

pub use error::PlanError;
pub use options::{Engine, Haystack, Optimize, Options};
#[cfg(feature = "precompile")]
pub use plan::{Plan, plan};
