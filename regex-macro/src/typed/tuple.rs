//! `regex_captures!` and `regex_captures_iter!`. Each wrapper calls the function made here with the
//! user's text.

use proc_macro2::TokenStream;
use quote::quote;

use super::{groups, regex_constant, search_module};
use crate::diagnostic::Result;
use crate::emit::module;
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_captures!(r"(\d+)", line)"#)?;
    let (pattern, Call { krate, source, options }) = (call.parse()?, call);
    let dependencies = &source.dependencies;
    if source.is_stand_in {
        return Ok(quote!({ #dependencies #krate::__private::unknown_captures }));
    }
    let search = search_module(&pattern, &options, &krate).map_err(|error| source.error(error))?;
    let (types, values) = groups::typed(&pattern);
    Ok(quote!({
        #dependencies
        mod generated {
            #search
            #[inline]
            pub(super) fn regex_captures<'t>(text: &'t str) -> Option<(#(#types,)*)> {
                let groups = search(text)?;
                Some((#(#values,)*))
            }
        }
        generated::regex_captures
    }))
}

pub fn expand_iter(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input.clone(), r#"regex_captures_iter!(r"(\d+)", line)"#)?;
    let (pattern, Call { krate, source, .. }) = (call.parse()?, call);
    if source.is_stand_in {
        let dependencies = source.dependencies;
        return Ok(quote!({ #dependencies #krate::__private::unknown_captures_iter }));
    }
    let regex = regex_constant(input, &krate)?;
    let (types, values) = groups::typed(&pattern);
    let items = quote! {
        #regex
        #[inline]
        pub fn regex_captures_iter<'t>(
            text: &'t str,
        ) -> impl __core::iter::FusedIterator<Item = (#(#types,)*)> {
            __core::iter::Iterator::map(REGEX.captures_iter(text), |captures| {
                let groups = MatchedGroups(&captures);
                (#(#values,)*)
            })
        }
    };
    let module = module(&krate, &items);
    Ok(quote!({ #module __static_regex::regex_captures_iter }))
}
