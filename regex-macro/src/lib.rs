//! The macros behind `static-regex`. Nothing here is a stable interface: depend on that crate.
//!
//! `input` reads the arguments, the core plans the pattern, and `emit` prints the plan as Rust. `static-regex-entry`
//! makes a proc macro of each public function.

mod chunked;
mod const_match;
mod diagnostic;
mod emit;
mod input;
mod lazy;
mod list;
mod manual;
mod pattern;
mod regex;
mod set;
#[cfg(test)]
mod snapshots;
mod stream;
mod typed;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use diagnostic::{Error, Result};
use input::{Context, fragments};
pub use typed::derive::forward as derive_from_regex;

/// Defines a macro for each function, which `$wrap` makes an expression or items of.
macro_rules! macros {
    ($($name:ident: $wrap:ident($expand:path),)*) => {$(
        pub fn $name(input: TokenStream) -> TokenStream {
            run(input, stringify!($name), $expand, $wrap)
        }
    )*};
}

macros! {
    regex: expression(regex::expand),
    regex_set: expression(set::expand),
    regex_list: expression(list::expand),
    regex_stream: expression(stream::expand),
    regex_chunked: expression(chunked::expand),
    regex_is_match: expression(const_match::expand),
    regex_captures: expression(typed::tuple::expand),
    regex_captures_iter: expression(typed::tuple::expand_iter),
    regex_replace: expression(typed::replace::expand),
    bracketed_switch: verbatim(typed::switch::expand),
    lazy_cell: expression(lazy::expand_cell),
    lazy_reference: expression(lazy::expand_reference),
    from_regex: expression(typed::derive::expand),
    pattern: verbatim(pattern::expand),
}

/// Fragments are looked for only once the arms' values are in brackets.
pub fn regex_switch(input: TokenStream) -> TokenStream {
    input::arms::bracketed(input).map_or_else(Error::into_expression, bracketed_switch)
}

pub fn manual_page(module: TokenStream) -> TokenStream {
    manual::page(&module.to_string()).into_token_stream()
}

/// Expands the macro called `name`, or first fetches the fragments in its input.
fn run(
    input: TokenStream,
    name: &str,
    expand: fn(TokenStream) -> Result<TokenStream>,
    wrap: fn(&TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    let (input, name) = (fragments::filled_in(input), format_ident!("{name}"));
    let output = Context::read(&input).and_then(|Context { krate, .. }| {
        match fragments::fetch(&input, &quote!(#krate::__private::#name)) {
            Some(calls) => Ok(calls),
            None => Ok(wrap(&krate, expand(input)?)),
        }
    });
    output.unwrap_or_else(Error::into_expression)
}

/// In `value`, `__core` is the `core` library, which `::core` is not if the user has a dependency
/// of that name.
fn expression(krate: &TokenStream, value: TokenStream) -> TokenStream {
    quote!({ use #krate::__private::__core; #value })
}

fn verbatim(_: &TokenStream, output: TokenStream) -> TokenStream {
    output
}
