//! Prints a plan as Rust.
//!
//! Everything goes into a module of its own, where none of the caller's names are in scope and
//! none of these leak out.

mod arounds;
mod classes;
mod fallback;
mod flow;
pub mod list;
mod masks;
mod matchers;
mod operations;
mod search;
pub mod set;
pub mod tables;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use static_regex_compile::syntax::Pattern;
use static_regex_core::Meaning;
use static_regex_core::target::SMALL;
use static_regex_dfa::Plan;

/// A constant expression of type `Program`. `krate` is a path to the `static-regex` crate.
pub fn program(pattern: &Pattern, plan: &Plan, krate: &TokenStream) -> TokenStream {
    let source = &pattern.source;
    let groups = groups(pattern);
    let meaning = meaning(plan.meaning);
    let (functions, operations) = operations::functions(plan);
    let module = module(
        krate,
        &quote! {
            #functions
            pub const PROGRAM: Program = Program {
                pattern: #source,
                meaning: #meaning,
                #groups,
                #operations
            };
        },
    );
    quote!({ #module __static_regex::PROGRAM })
}

fn meaning(meaning: Meaning) -> TokenStream {
    if meaning == Meaning::PLAIN {
        return quote!(Meaning::PLAIN);
    }
    let Meaning { anchor_start, anchor_end, ascii, possessive, sticky } = meaning;
    quote!(Meaning {
        anchor_start: #anchor_start,
        anchor_end: #anchor_end,
        ascii: #ascii,
        possessive: #possessive,
        sticky: #sticky,
    })
}

/// The fields `group_names` and `static_groups`.
fn groups(pattern: &Pattern) -> TokenStream {
    let names =
        pattern.group_names.iter().map(|name| option(name.as_ref().map(|name| quote!(#name))));
    let static_groups = option(pattern.static_groups().map(number));
    quote!(group_names: &[#(#names),*], static_groups: #static_groups)
}

/// Defines the module `__static_regex`, in which `items` see what generated code may name.
pub fn module(krate: &TokenStream, items: &TokenStream) -> TokenStream {
    quote!(mod __static_regex { use #krate::__private::*; #items })
}

/// Unsuffixed, so that the output does not depend on the host's `usize`.
pub fn number(value: usize) -> TokenStream {
    checked(Literal::usize_unsuffixed(value), value)
}

/// A `usize` with its suffix, which spares the compiler the inference for an operator.
fn operand(value: usize) -> TokenStream {
    checked(Literal::usize_suffixed(value), value)
}

/// A limit on a length, which may be more than the target can count and then stands for none.
fn limit(count: usize) -> TokenStream {
    let literal = Literal::u64_unsuffixed(count as u64);
    match count {
        usize::MAX => quote!(target::UNLIMITED),
        ..=SMALL => literal.into_token_stream(),
        _ => quote!(target::limit(#literal)),
    }
}

/// `literal`, or on a target that cannot address `size` bytes, a compile error that says so.
fn checked(literal: Literal, size: usize) -> TokenStream {
    if size > SMALL { quote!(self::large!(#literal)) } else { literal.into_token_stream() }
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
