//! Regular expressions compiled at build time, with the API and the answers of the `regex` crate.

#![no_std]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod bytes;
mod engine;
#[cfg(feature = "alloc")]
mod escape;
mod macros;
mod slots;
mod template;
mod text;

#[cfg(feature = "alloc")]
pub use escape::escape;
pub use text::api::*;

/// What generated code names. None of it is a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};

    pub use static_regex_core::search::*;
    #[allow(unused_imports)]
    pub use static_regex_macro::*;
}
