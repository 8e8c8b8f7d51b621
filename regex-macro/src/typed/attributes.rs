//! Reads the `#[regex(...)]` attributes of a type or a variant.

use proc_macro2::{Ident, TokenStream, TokenTree};
use static_regex_compile::Options;

use super::item::Attribute;
use crate::diagnostic::{Error, Result};
use crate::input::{Argument, Source, apply_options, is_punct, split_arguments, unwrapped};

/// The arguments of all of an item's `#[regex(...)]` attributes, sorted by kind.
#[derive(Default)]
pub struct Attributes {
    pub patterns: Vec<Argument>,
    /// The tokens after `crate =`.
    pub crate_path: Option<Argument>,
    pub options: Vec<Argument>,
}

impl Attributes {
    pub fn read(attributes: &[Attribute]) -> Result<Self> {
        let mut sorted = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.is("regex")) {
            let [_, TokenTree::Group(list)] = &attribute.contents[..] else {
                return Err(Error::over(&attribute.tokens, r#"expected `#[regex("...")]`"#));
            };
            for (position, argument) in split_arguments(list.stream()).into_iter().enumerate() {
                match &unwrapped(&argument)[..] {
                    tokens @ [TokenTree::Ident(word), ..] if word == "crate" => {
                        sorted.set_crate_path(tokens)?;
                    }
                    tokens if position == 0 && !is_option(tokens) => sorted.patterns.push(argument),
                    _ => sorted.options.push(argument),
                }
            }
        }
        Ok(sorted)
    }

    fn set_crate_path(&mut self, tokens: &[TokenTree]) -> Result<()> {
        let is_path = |path: &[TokenTree]| {
            let is_part = |token| matches!(token, &TokenTree::Ident(_)) || is_punct(token, ':');
            matches!(path.last(), Some(TokenTree::Ident(_))) && path.iter().all(is_part)
        };
        match tokens {
            _ if self.crate_path.is_some() => Err(Error::over(tokens, "`crate` is given twice")),
            [_, equals, path @ ..] if is_punct(equals, '=') && is_path(path) => {
                self.crate_path = Some(path.to_vec());
                Ok(())
            }
            _ => Err(Error::over(tokens, "expected a path without quotes, as in `crate = a::b`")),
        }
    }

    /// The one pattern of the struct or variant called `owner`.
    pub fn pattern(&self, owner: &Ident) -> Result<Source> {
        match &self.patterns[..] {
            [pattern] => Source::read(pattern),
            [] => {
                let error = Error::on(owner, format!("`{owner}` has no pattern"));
                Ok(Source::stand_in(error.hint(r#"put `#[regex(r"...")]` before it"#)))
            }
            [_, second, ..] => Err(Error::over(second, format!("`{owner}` has two patterns"))
                .hint("join them with `|`")),
        }
    }

    /// `inherited`, changed as these attributes ask. The patterns are anchored together, but an
    /// atomic group must know that the end of the text follows it.
    pub fn options(&self, inherited: Options) -> Result<Options> {
        let options = apply_options(inherited, &self.options)?;
        self.refuse(
            &["prefix", "suffix"],
            "`FromRegex` always matches the whole text",
            "to ignore a part of it, put `(?s:.*)` there in the pattern",
        )?;
        Ok(Options { prefix: false, suffix: options.possessive || options.perl, ..options })
    }

    /// An error if any of the options in `names` is given.
    pub fn refuse(&self, names: &[&str], problem: &str, hint: &str) -> Result<()> {
        let is_named = |token: &TokenTree| names.contains(&token.to_string().as_str());
        let mut options = self.options.iter().map(|option| unwrapped(option));
        match options.find(|option| option.first().is_some_and(is_named)) {
            Some(option) => Err(Error::over(&option, problem).hint(hint)),
            None => Ok(()),
        }
    }

    pub fn crate_path(&self) -> Option<TokenStream> {
        Some(self.crate_path.clone()?.into_iter().collect())
    }
}

/// Whether the tokens are `name` or `name = …`. Capitals suggest a constant meant as the pattern.
fn is_option(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Ident(name)] => !name.to_string().starts_with(char::is_uppercase),
        [TokenTree::Ident(_), equals, ..] => is_punct(equals, '='),
        _ => false,
    }
}
