//! `regex_captures!`. Its wrapper calls the function made here with the user's text.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use static_regex_core::compile::syntax::parse;

use super::{groups, search_module};
use crate::diagnostic::{Error, Result};
use crate::input::{Context, Source, apply_options};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let (Context { krate, defaults }, arguments) = Context::split(input)?;
    let (pattern, options) = arguments
        .split_first()
        .ok_or_else(|| Error::new(Span::call_site(), "expected a pattern"))?;
    let source = Source::read(pattern)?;
    let options = apply_options(defaults, options)?;
    let pattern = parse(&source.text, &options).map_err(|error| source.error(error))?;
    let search = search_module(&pattern, &options, &krate).map_err(|error| source.error(error))?;

    let elements =
        groups::always_present(&pattern).into_iter().enumerate().map(|(index, always)| {
            if always {
                (quote!(&str), quote!(groups.borrow(#index)))
            } else {
                (quote!(Option<&str>), quote!(groups.borrow_optional(#index)))
            }
        });
    let (types, values): (Vec<_>, Vec<_>) = elements.unzip();
    let dependencies = source.dependencies;
    Ok(quote!({
        mod generated {
            #search
            #dependencies
            #[inline]
            pub(super) fn regex_captures(text: &str) -> Option<(#(#types,)*)> {
                let groups = search(text)?;
                Some((#(#values,)*))
            }
        }
        generated::regex_captures
    }))
}
