//! The automata behind `static-regex`. Nothing here is a stable interface: depend on that crate.
//!
//! `compile` turns a pattern into a plan, and `search` holds what a plan runs on. The second never
//! imports the first, so a target build needs no parser and no allocator.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

#[cfg(feature = "compile")]
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod search;
