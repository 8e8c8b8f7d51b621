//! The macros behind `static-regex`. Nothing here is a stable interface: depend on that crate.
//!
//! `input` reads the arguments, the core plans the pattern, and `emit` prints the plan as Rust.

mod const_match;
mod diagnostic;
mod emit;
mod input;
mod regex;
mod set;
mod stream;
mod typed;

use proc_macro::TokenStream;
use quote::quote;

use diagnostic::{Error, Result};
use input::Context;

/// Runs a macro that gives an expression. There `__core` is the `core` library, which `::core` is
/// not if the user has a dependency of that name.
fn expression(
    input: TokenStream,
    expand: fn(proc_macro2::TokenStream) -> Result<proc_macro2::TokenStream>,
) -> TokenStream {
    let input = proc_macro2::TokenStream::from(input);
    let output = Context::read(&input).and_then(|Context { krate, .. }| {
        let value = expand(input)?;
        Ok(quote!({ use #krate::__private::__core; #value }))
    });
    output.unwrap_or_else(Error::into_expression).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    expression(input, regex::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    expression(input, set::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_captures(input: TokenStream) -> TokenStream {
    expression(input, typed::tuple::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_is_match(input: TokenStream) -> TokenStream {
    expression(input, const_match::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_stream(input: TokenStream) -> TokenStream {
    expression(input, stream::expand)
}

// `static-regex` documents this where it re-exports it.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(item: TokenStream) -> TokenStream {
    typed::derive::forward(item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn from_regex(input: TokenStream) -> TokenStream {
    expression(input, typed::derive::expand)
}
