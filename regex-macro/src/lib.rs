//! The macros behind `static-regex`. Nothing here is a stable interface: depend on that crate.
//!
//! `input` reads the arguments, the core plans the pattern, and `emit` prints the plan as Rust.

mod compiled;
mod diagnostic;
mod emit;
mod input;
mod regex;

use proc_macro::TokenStream;

use diagnostic::Error;

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    regex::expand(input.into()).unwrap_or_else(Error::into_expression).into()
}
