//! Says why a text does not match.
//!
//! The place where an NFA's last thread dies is often too late: `[a-z ]\bx` takes a letter, and only
//! then finds that nothing can follow. So threads are dropped as soon as no text at all could lead
//! them to a match. What remains is the longest piece of the text that could begin one, and each
//! assertion becomes a plain condition on what comes next.
//!
//! Look-around is answered from the text as it is. Where a thread might yet lead is judged as if all
//! later look-around held.
//!
//! Few programs ask this. Each function here is `#[inline]` so that rustc compiles it only for a crate
//! that calls it.

mod answers;
mod arounds;
mod context;
mod mismatch;
mod names;
mod summary;
mod values;
mod viable;
mod walk;
mod words;

pub use answers::{Simulated, simulated};
pub use mismatch::{Mismatch, Next};
pub use summary::{Part, Summarizer, Summary};
pub use values::{Reading, Values};
pub use walk::explain;
pub use words::legible;
