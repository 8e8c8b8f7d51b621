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

use diagnostic::Error;

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    regex::expand(input.into()).unwrap_or_else(Error::into_expression).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    set::expand(input.into()).unwrap_or_else(Error::into_expression).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_captures(input: TokenStream) -> TokenStream {
    typed::tuple::expand(input.into()).unwrap_or_else(Error::into_expression).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_is_match(input: TokenStream) -> TokenStream {
    const_match::expand(input.into()).unwrap_or_else(Error::into_expression).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_stream(input: TokenStream) -> TokenStream {
    stream::expand(input.into()).unwrap_or_else(Error::into_expression).into()
}

// `static-regex` documents this where it re-exports it.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(item: TokenStream) -> TokenStream {
    typed::derive::forward(item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn from_regex(input: TokenStream) -> TokenStream {
    typed::derive::expand(input.into()).unwrap_or_else(Error::into_expression).into()
}
