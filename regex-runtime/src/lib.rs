//! What a program needs only if it compiles a pattern as it runs: a plan that owns its tables, and the explanation of
//! a mismatch. Nothing here is a stable interface: depend on `static-regex`.

#![no_std]

extern crate alloc;

pub mod built;
pub mod explain;
