//! `regex!` and `bytes::regex!`.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::Haystack;
use static_regex_dfa::plan;
use static_regex_dfa::plan::check_room_for_groups;

use crate::diagnostic::Result;
use crate::emit;
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex!(r"\d+")"#)?;
    let (pattern, Call { krate, source, options }) = (call.parse()?, call);
    check_room_for_groups(&pattern, &options).map_err(|error| source.error(error))?;
    let plan = plan(&pattern, &options).map_err(|error| source.error(error))?;

    let program = emit::program(&pattern, &plan, &krate);
    let regex = match options.haystack {
        Haystack::Text => quote!(#krate::Regex),
        Haystack::Bytes => quote!(#krate::bytes::Regex),
    };
    let dependencies = source.dependencies;
    // A `const`, not a `static`, so that the optimiser sees which operations are never called.
    Ok(quote!({
        #dependencies
        const REGEX: &#regex = &#regex::__from_program(#program);
        REGEX
    }))
}
