//! `regex_captures!`. Its wrapper calls the function made here with the user's text.

use proc_macro2::TokenStream;
use quote::quote;

use super::{groups, search_module};
use crate::diagnostic::Result;
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_captures!(r"(\d+)", line)"#)?;
    let (pattern, Call { krate, source, options }) = (call.parse()?, call);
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
    if source.is_stand_in {
        return Ok(quote!({ #dependencies #krate::__private::unknown_captures }));
    }
    Ok(quote!({
        #dependencies
        mod generated {
            #search
            #[inline]
            pub(super) fn regex_captures(text: &str) -> Option<(#(#types,)*)> {
                let groups = search(text)?;
                Some((#(#values,)*))
            }
        }
        generated::regex_captures
    }))
}
