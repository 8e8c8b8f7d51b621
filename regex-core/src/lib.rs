//! The automata behind `static-regex`. Nothing here is a stable interface: depend on that crate.
//!
//! `compile` turns a pattern into a plan, and `search` holds what a plan runs on. The second never
//! imports the first, so a target build needs no parser and no allocator. `runtime` joins the
//! two for patterns that are known only when the program runs.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

#[cfg(feature = "compile")]
#[doc(hidden)]
pub mod compile;
#[cfg(feature = "runtime")]
#[doc(hidden)]
pub mod explain;
#[cfg(feature = "runtime")]
#[doc(hidden)]
pub mod runtime;
#[doc(hidden)]
pub mod search;
