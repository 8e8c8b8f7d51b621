//! The macros behind `static-regex`. Nothing here is a stable interface: depend on that crate.
//!
//! `input` reads the arguments, the core plans the pattern, and `emit` prints the plan as Rust.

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
use quote::quote;

use diagnostic::{Error, Result};
use input::{Context, fragments};

/// Defines a proc macro for each function, which `$wrap` makes an expression or items of.
macro_rules! macros {
    ($($name:ident: $wrap:ident($expand:path),)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
            run(input.into(), &quote!($name), $expand, $wrap).into()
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
#[doc(hidden)]
#[proc_macro]
pub fn regex_switch(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let expand = |input| run(input, &quote!(bracketed_switch), typed::switch::expand, verbatim);
    input::arms::bracketed(input.into()).map_or_else(Error::into_expression, expand).into()
}

// `static-regex` documents this where it re-exports it.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    typed::derive::forward(item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_page(module: proc_macro::TokenStream) -> proc_macro::TokenStream {
    proc_macro::TokenTree::from(proc_macro::Literal::string(&manual::page(&module.to_string())))
        .into()
}

/// Expands the macro called `name`, or first fetches the fragments in its input.
fn run(
    input: TokenStream,
    name: &TokenStream,
    expand: fn(TokenStream) -> Result<TokenStream>,
    wrap: fn(&TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    let input = fragments::filled_in(input);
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
