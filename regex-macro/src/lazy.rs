//! `lazy::lazy_regex!` and `lazy::regex!`. The `Lazy` around their pattern is there only because programs name
//! its type: all that it does at first use is to copy a constant.

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostic::Result;
use crate::input::{Call, Dialect};
use crate::{emit, regex};

pub fn expand_cell(input: TokenStream) -> Result<TokenStream> {
    with_cell(input, |_, cell| cell)
}

pub fn expand_reference(input: TokenStream) -> Result<TokenStream> {
    with_cell(input, |of_type, cell| quote!({ static LAZY: #of_type = #cell; &LAZY }))
}

/// Calls `wrap` with the type of the `Lazy`, and its value.
fn with_cell(
    input: TokenStream,
    wrap: fn(TokenStream, TokenStream) -> TokenStream,
) -> Result<TokenStream> {
    let call = Call::read(input, regex::EXAMPLE)?;
    if let Some(unknown) = stand_in(&call) {
        return Ok(unknown);
    }
    let (krate, constant) = (&call.krate, regex::constant(&call, &call.parse()?)?);
    let api = emit::api(call.options.haystack, krate);
    let of_type = quote!(#krate::lazy::Lazy<#api::Regex>);
    let cell = quote!(<#of_type>::new(|| __core::clone::Clone::clone(#constant)));
    Ok(wrap(of_type, cell))
}

/// A value of no known type, for an editor that has dropped the pattern. Its suffix may have had a `B`.
pub fn stand_in(Call { krate, source, dialect, .. }: &Call) -> Option<TokenStream> {
    let dependencies = &source.dependencies;
    (source.is_stand_in && *dialect == Dialect::Lazy)
        .then(|| quote!({ #dependencies #krate::__private::never() }))
}
