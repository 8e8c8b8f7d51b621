//! The macros that give groups as values whose types the pattern decides.

mod attributes;
mod crate_name;
pub mod derive;
mod fields;
mod groups;
mod item;
pub mod replace;
pub mod switch;
mod template;
mod toml;
pub mod tuple;

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Options, PlanError};
use static_regex_dfa::plan;

use crate::input::Call;
use crate::{diagnostic, emit, regex};

/// Imports what the code for typed groups names, where `Haystack` is `str` or `[u8]`.
fn imports(options: &Options, krate: &TokenStream) -> TokenStream {
    let api = emit::api(options.haystack, krate);
    quote!(use #api::__typed::*;)
}

/// The contents of a module with `fn search(&Haystack) -> Option<Groups>`. A module keeps the user's
/// items, which hygiene does not cover, out of sight.
fn search_module(
    pattern: &Pattern,
    options: &Options,
    krate: &TokenStream,
) -> Result<TokenStream, PlanError> {
    let program = emit::program(pattern, &plan(pattern, options)?, krate);
    let (imports, count) = (imports(options, krate), pattern.group_names.len());
    Ok(quote! {
        use #krate::__private::*;
        #imports
        // Taking the one operation in a `const` spares rustc the code of the others.
        const CAPTURES: Capturing = #program.capturing().once();
        #[inline]
        pub(super) fn search(text: &Haystack) -> Option<Groups<'_, #count>> {
            Groups::search(CAPTURES, text)
        }
    })
}

/// The module `__static_regex` with these `items` and a constant `REGEX`, for the macros that iterate as a `Regex`
/// does.
fn regex_module(
    call: &Call,
    pattern: &Pattern,
    items: &TokenStream,
) -> diagnostic::Result<TokenStream> {
    let (imports, regex) = (imports(&call.options, &call.krate), regex::constant(call, pattern)?);
    Ok(emit::module(&call.krate, &quote!(#imports const REGEX: &Regex = #regex; #items)))
}
