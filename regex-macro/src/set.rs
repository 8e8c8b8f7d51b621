//! `regex_set!` and `bytes::regex_set!`.

use proc_macro2::TokenStream;
use static_regex_core::set::INLINE_PATTERNS;
use static_regex_dfa::plan::set::plan_set;

use crate::diagnostic::Result;
use crate::emit;
use crate::input::Several;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut call = Several::read(input)?;
    call.options.verdict_only = true;
    let Several { krate, sources, options } = &call;
    if let Some(extra) = sources.get(INLINE_PATTERNS).filter(|_| options.no_heap) {
        let count = sources.len();
        return Err(extra
            .error(format!(
                "the set has {count} patterns, but only {INLINE_PATTERNS} fit without a heap"
            ))
            .hint("split it into several sets, or enable the `alloc` feature"));
    }

    let parts =
        plan_set(call.parse()?, options).map_err(|(index, error)| sources[index].error(error))?;

    let texts: Vec<&str> = sources.iter().map(|source| source.text.as_str()).collect();
    let program = emit::set::program(&texts, &parts, options.sticky, krate);
    Ok(emit::constant("RegexSet", options.haystack, &program, sources, krate))
}
