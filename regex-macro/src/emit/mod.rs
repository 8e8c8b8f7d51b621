//! Prints a plan as Rust.
//!
//! Everything goes into a module of its own, where none of the caller's names are in scope and
//! none of these leak out.

mod classes;
mod flow;
mod masks;
mod matchers;
mod operations;
pub mod set;
mod starts;
pub mod tables;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use static_regex_compile::syntax::Pattern;
use static_regex_core::Meaning;
use static_regex_dfa::Plan;

/// A constant expression of type `Program`. `krate` is a path to the `static-regex` crate.
pub fn program(pattern: &Pattern, plan: &Plan, krate: &TokenStream) -> TokenStream {
    let source = &pattern.source;
    let names =
        pattern.group_names.iter().map(|name| option(name.as_ref().map(|name| quote!(#name))));
    let static_groups =
        option(pattern.static_groups().map(|count| number(count).into_token_stream()));
    let Meaning { anchor_start, anchor_end, ascii } = plan.meaning;
    let functions = operations::functions(plan);
    let module = module(
        krate,
        &quote! {
            #functions
            pub const PROGRAM: Program = Program {
                pattern: #source,
                meaning: Meaning {
                    anchor_start: #anchor_start,
                    anchor_end: #anchor_end,
                    ascii: #ascii,
                },
                group_names: &[#(#names),*],
                static_groups: #static_groups,
                is_match,
                shortest,
                find,
                captures,
            };
        },
    );
    quote!({ #module __static_regex::PROGRAM })
}

/// Defines the module `__static_regex`, in which `items` see what generated code may name.
pub fn module(krate: &TokenStream, items: &TokenStream) -> TokenStream {
    quote!(mod __static_regex { use #krate::__private::*; #items })
}

/// Unsuffixed, so that the output does not depend on the host's `usize`.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
