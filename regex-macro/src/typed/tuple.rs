//! `regex_captures!` and `regex_captures_iter!`. Each wrapper calls the function made here with the
//! user's text.

use proc_macro2::TokenStream;
use quote::quote;

use super::{groups, regex_module, search_module};
use crate::diagnostic::Result;
use crate::input::{Call, Dialect};
use crate::lazy;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_captures!(r"(\d+)", line)"#)?;
    let (pattern, Call { krate, source, options, dialect }) = (call.parse()?, &call);
    let dependencies = &source.dependencies;
    if source.is_stand_in {
        let unknown = || quote!({ #dependencies #krate::__private::unknown_captures });
        return Ok(lazy::stand_in(&call).unwrap_or_else(unknown));
    }
    let search = search_module(&pattern, options, krate).map_err(|error| source.error(error))?;
    let (types, values) = groups::typed(&pattern, *dialect);
    // lazy-regex makes no tuple of one.
    let comma = (*dialect == Dialect::Own).then(|| quote!(,));
    Ok(quote!({
        #dependencies
        mod generated {
            #search
            #[inline]
            pub(super) fn regex_captures<'t>(text: &'t Haystack) -> Option<(#(#types),* #comma)> {
                let groups = search(text)?;
                Some((#(#values),* #comma))
            }
        }
        generated::regex_captures
    }))
}

pub fn expand_iter(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_captures_iter!(r"(\d+)", line)"#)?;
    let (pattern, Call { krate, source, dialect, .. }) = (call.parse()?, &call);
    if source.is_stand_in {
        let dependencies = &source.dependencies;
        return Ok(quote!({ #dependencies #krate::__private::unknown_captures_iter }));
    }
    let (types, values) = groups::typed(&pattern, *dialect);
    let items = quote! {
        #[inline]
        pub fn regex_captures_iter<'t>(
            text: &'t Haystack,
        ) -> impl __core::iter::FusedIterator<Item = (#(#types,)*)> {
            __core::iter::Iterator::map(REGEX.captures_iter(text), |captures| {
                let groups = MatchedGroups(&captures);
                (#(#values,)*)
            })
        }
    };
    let module = regex_module(&call, &pattern, &items)?;
    Ok(quote!({ #module __static_regex::regex_captures_iter }))
}
