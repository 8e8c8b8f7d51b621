//! From a pattern to a [`Plan`]: alphabet, NFA, DFAs, and the choice between them.

mod options;
pub mod syntax;

pub use options::{Engine, Haystack, Optimize, Options};
