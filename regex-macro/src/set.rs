//! `regex_set!` and `bytes::regex_set!`.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use static_regex_compile::Haystack;
use static_regex_compile::syntax::{Flags, Parser};
use static_regex_core::set::INLINE_PATTERNS;
use static_regex_dfa::plan::set::plan_set;

use crate::diagnostic::Result;
use crate::emit;
use crate::input::{Argument, Context, Source, apply_options, is_punct, unwrapped};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let (Context { krate, defaults }, arguments) = Context::split(input)?;
    let count = arguments.iter().rposition(|argument| !is_option(argument));
    // A name alone is likelier a constant that was meant as a pattern, and is reported as that.
    let (patterns, options) = arguments.split_at(count.map_or(arguments.len(), |last| last + 1));
    let sources =
        patterns.iter().map(|pattern| Source::read(pattern)).collect::<Result<Vec<_>>>()?;
    let options = apply_options(defaults, options)?;
    if let Some(extra) = sources.get(INLINE_PATTERNS).filter(|_| options.no_heap) {
        let count = sources.len();
        return Err(extra
            .error(format!(
                "the set has {count} patterns, but only {INLINE_PATTERNS} fit without a heap"
            ))
            .hint("split it into several sets, or enable the `alloc` feature"));
    }

    let mut parser = Parser::new(&options, &Flags::default());
    let mut parse =
        |source: &Source| parser.parse(&source.text).map_err(|error| source.error(error));
    let patterns = sources.iter().map(&mut parse).collect::<Result<_>>()?;
    let parts =
        plan_set(patterns, &options).map_err(|(index, error)| sources[index].error(error))?;

    let texts: Vec<&str> = sources.iter().map(|source| source.text.as_str()).collect();
    let program = emit::set::program(&texts, &parts, &krate);
    let set = match options.haystack {
        Haystack::Text => quote!(#krate::RegexSet),
        Haystack::Bytes => quote!(#krate::bytes::RegexSet),
    };
    let dependencies = sources.iter().map(|source| &source.dependencies);
    Ok(quote!({
        #(#dependencies)*
        const SET: &#set = &#set::__from_program(#program);
        SET
    }))
}

/// Whether `argument` is `name` or `name = value`.
fn is_option(argument: &Argument) -> bool {
    match &unwrapped(argument)[..] {
        [TokenTree::Ident(_), rest @ ..] => rest.first().is_none_or(|next| is_punct(next, '=')),
        _ => false,
    }
}
