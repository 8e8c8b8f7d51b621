//! Prints the plans of a list.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::plan::Rung;
use static_regex_compile::syntax::Pattern;
use static_regex_core::INLINE_GROUPS;
use static_regex_dfa::Plan;
use static_regex_dfa::plan::ListPlan;

use super::{groups, module, number, operations, option};

/// A constant expression of type `ListProgram`. `krate` is a path to the `static-regex` crate.
pub fn program(rules: &[Pattern], plan: &ListPlan, krate: &TokenStream) -> TokenStream {
    let rules = rules.iter().map(|rule| {
        let (source, groups) = (&rule.source, groups(rule));
        quote!(list::Rule { pattern: #source, #groups })
    });
    let (captures, sticky) = (operation(&plan.captures), plan.captures.meaning.sticky);
    let find = plan.find.as_ref().map_or_else(
        || {
            quote!(
                pub use super::captures::*;
            )
        },
        operation,
    );
    let module = module(
        krate,
        &quote! {
            mod captures { use super::*; #captures }
            mod find { use super::*; #find }
            pub const LIST: list::ListProgram = list::ListProgram {
                rules: &[#(#rules),*],
                sticky: #sticky,
                find: find::OPERATION,
                captures: captures::OPERATION,
            };
        },
    );
    quote!({ #module __static_regex::LIST })
}

/// Defines `OPERATION`.
fn operation(plan: &Plan) -> TokenStream {
    let (mut once, mut next) = (quote!(captures), quote!(captures_next));
    if plan.groups > 1 + INLINE_GROUPS && plan.spans != Rung::Ladder {
        let count = number(2 * plan.groups);
        once =
            quote!(|text, at, slots| list::narrowed::<#count>(slots, |all| #once(text, at, all)));
        next = quote!(|text, at, slots, trail| list::narrowed::<#count>(slots, |all| #next(text, at, all, trail)));
    }
    let (functions, next) =
        (operations::functions(plan), option(plan.keeps_trail().then_some(next)));
    quote! {
        #functions
        pub const OPERATION: list::Operation = list::Operation { once: #once, next: #next };
    }
}
