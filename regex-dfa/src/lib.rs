//! The DFAs that are built ahead of any search, and the forms in which they run. Only the macros
//! and the command need them. Nothing here is a stable interface: depend on `static-regex`.

extern crate alloc;

pub mod dfa;
pub mod flow;
pub mod masks;
pub mod plan;
#[cfg(test)]
mod tests;

pub use plan::{MacroPlan, plan};
