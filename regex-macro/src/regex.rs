//! `regex!` and `bytes::regex!`.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use static_regex_core::compile::Haystack;

use crate::compiled::Compiled;
use crate::diagnostic::{Error, Result};
use crate::emit;
use crate::input::{Context, Source, apply_options};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let (Context { krate, defaults }, arguments) = Context::split(input)?;
    let Some((pattern, options)) = arguments.split_first() else {
        return Err(Error::new(Span::call_site(), r#"expected a pattern, as in `regex!(r"\d+")`"#));
    };
    let source = Source::read(pattern)?;
    let options = apply_options(defaults, options)?;
    let Compiled { pattern, plan } = Compiled::new(&source, &options)?;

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
