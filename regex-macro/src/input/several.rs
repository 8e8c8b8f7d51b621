//! The arguments of a macro that takes any number of patterns, and then their options.

use proc_macro2::{TokenStream, TokenTree};
use static_regex_compile::Options;
use static_regex_compile::syntax::{Flags, Parser, Pattern};

use super::{Argument, Context, Source, apply_options, is_punct, unwrapped};
use crate::diagnostic::Result;

pub struct Several {
    pub krate: TokenStream,
    pub sources: Vec<Source>,
    pub options: Options,
}

impl Several {
    pub fn read(input: TokenStream) -> Result<Self> {
        let (Context { krate, defaults, .. }, arguments) = Context::split(input)?;
        let count = arguments.iter().rposition(|argument| !is_option(argument));
        // A name alone is likelier a constant that was meant as a pattern, and is reported as that.
        let (patterns, options) =
            arguments.split_at(count.map_or(arguments.len(), |last| last + 1));
        let sources =
            patterns.iter().map(|pattern| Source::read(pattern)).collect::<Result<_>>()?;
        Ok(Self { krate, sources, options: apply_options(defaults, options)? })
    }

    pub fn parse(&self) -> Result<Vec<Pattern>> {
        let mut parser = Parser::new(&self.options, &Flags::default());
        let parse =
            |source: &Source| parser.parse(&source.text).map_err(|error| source.error(error));
        self.sources.iter().map(parse).collect()
    }
}

/// Whether `argument` is `name` or `name = value`.
fn is_option(argument: &Argument) -> bool {
    match &unwrapped(argument)[..] {
        [TokenTree::Ident(_), rest @ ..] => rest.first().is_none_or(|next| is_punct(next, '=')),
        _ => false,
    }
}
