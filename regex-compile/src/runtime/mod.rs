//! Runs the plans of patterns that are known only at run time.
//!
//! A lazy DFA finds spans, a backtracker fills the groups of short ones, and the NFA simulation
//! stands in for either. All that a search changes is in a cache, which it borrows from a pool.

mod backtrack;
mod lazy;
mod machine;
mod pool;
mod searcher;
mod set;
mod simulator;

pub use searcher::Searcher;
pub use set::SetSearcher;
