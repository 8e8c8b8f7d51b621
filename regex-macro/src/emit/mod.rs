//! Prints a plan as Rust. The files in `snapshots/` show what comes out.
//!
//! Everything goes into a module of its own, where none of the caller's names are in scope and
//! none of these leak out.

#[macro_use]
pub mod values;

mod arounds;
mod asking;
pub mod chunked;
mod classes;
mod fallback;
mod flow;
pub mod list;
mod masks;
mod matchers;
mod operations;
mod route;
pub mod set;
pub mod tables;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_compile::Haystack;
use static_regex_compile::syntax::Pattern;
use static_regex_core::Meaning;
use static_regex_dfa::MacroPlan;

use self::values::{Print, number, slice};
use crate::input::Source;

/// A reference to a value of the API's type `name`, which is made from the `program` of the `sources`.
pub fn constant(
    name: &str,
    haystack: Haystack,
    program: &TokenStream,
    sources: &[Source],
    krate: &TokenStream,
) -> TokenStream {
    let (api, name) = (api(haystack, krate), format_ident!("{name}"));
    constant_of(&quote!(#api::#name), program, sources)
}

/// The path of the module that has the API for this `haystack`.
pub fn api(haystack: Haystack, krate: &TokenStream) -> TokenStream {
    let module = (haystack == Haystack::Bytes).then(|| quote!(::bytes));
    quote!(#krate #module)
}

/// The same for the type at this `path`.
pub fn constant_of(path: &TokenStream, program: &TokenStream, sources: &[Source]) -> TokenStream {
    let dependencies = sources.iter().map(|source| &source.dependencies);
    // A `const`, not a `static`, so that the optimiser sees which operations are never called.
    quote!({
        #(#dependencies)*
        const REGEX: &#path = &#path::__from_program(#program);
        REGEX
    })
}

/// A constant expression of type `Program`. `krate` is a path to the `static-regex` crate.
pub fn program(pattern: &Pattern, plan: &MacroPlan, krate: &TokenStream) -> TokenStream {
    let (described, meaning) = (described(pattern), meaning(plan.meaning));
    let ((functions, operations), stepping) = (operations::functions(plan), stepping(plan));
    let mut program = quote!(Program { #described, with_flags: None, meaning: #meaning, stepping: #stepping, #operations });
    if plan.moves_start {
        program = with_kept_start(&program, plan);
    }
    let module = module(krate, &quote!(#functions pub const PROGRAM: Program = #program;));
    quote!({ #module __static_regex::PROGRAM })
}

/// `program`, with each match reported from its `\K`.
fn with_kept_start(program: &TokenStream, plan: &MacroPlan) -> TokenStream {
    let count = number(2 * plan.groups);
    let (once, next) =
        (quote!(captures(text, at, all)), quote!(captures_next(text, at, all, trail)));
    let [find_next, captures_next] = [
        quote!(|text, at, trail| kept::find::<#count>(|all| #next)),
        quote!(|text, at, slots, trail| kept::captures::<#count>(slots, false, |all| #next)),
    ]
    .map(|search| plan.keeps_trail().then_some(search).print());
    quote!(Program {
        find: |text, at| kept::find::<#count>(|all| #once),
        captures: Some(|text, at, slots| kept::captures::<#count>(slots, false, |all| #once)),
        find_next: #find_next,
        captures_next: #captures_next,
        find_guide: None,
        captures_guide: None,
        ..#program
    })
}

fn stepping(plan: &MacroPlan) -> TokenStream {
    let (sticky, moves_start) = (plan.meaning.sticky, plan.moves_start);
    quote!(Stepping::new(#sticky, #moves_start))
}

fn meaning(meaning: Meaning) -> TokenStream {
    let on =
        meaning.switches().filter(|(_, is_on)| *is_on).map(|(name, _)| format_ident!("{name}"));
    match meaning {
        Meaning::PLAIN => quote!(Meaning::PLAIN),
        _ => quote!(Meaning { #(#on: true,)* ..Meaning::PLAIN }),
    }
}

/// The fields `pattern`, `group_names` and `static_groups`.
fn described(pattern: &Pattern) -> TokenStream {
    let (source, names) = (&pattern.source, slice(&pattern.group_names));
    let static_groups = pattern.static_groups.print();
    quote!(pattern: #source, group_names: #names, static_groups: #static_groups)
}

/// Defines the module `__static_regex`, in which `items` see what generated code may name.
pub fn module(krate: &TokenStream, items: &TokenStream) -> TokenStream {
    quote!(mod __static_regex { use #krate::__private::*; #items })
}
