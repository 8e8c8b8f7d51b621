//! The macros that give groups as values whose types the pattern decides.

mod attributes;
mod crate_name;
pub mod derive;
mod fields;
mod groups;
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

use crate::{diagnostic, emit, regex};

/// The contents of a module with `fn search(&str) -> Option<Groups>`. A module keeps the user's
/// items, which hygiene does not cover, out of sight.
fn search_module(
    pattern: &Pattern,
    options: &Options,
    krate: &TokenStream,
) -> Result<TokenStream, PlanError> {
    let program = emit::program(pattern, &plan(pattern, options)?, krate);
    let count = pattern.group_names.len();
    Ok(quote! {
        use #krate::__private::*;
        // Taking the one operation in a `const` spares rustc the code of the others.
        const CAPTURES: Capturing = #program.capturing().once();
        #[inline]
        pub(super) fn search(text: &str) -> Option<Groups<'_, #count>> {
            Groups::search(CAPTURES, text)
        }
    })
}

/// Defines `REGEX` from the `input` of `regex!`, for the macros that iterate as a `Regex` does.
fn regex_constant(input: TokenStream, krate: &TokenStream) -> diagnostic::Result<TokenStream> {
    let regex = regex::expand(input)?;
    Ok(quote!(const REGEX: &#krate::Regex = #regex;))
}
