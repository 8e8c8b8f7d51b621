//! Works out a pattern's text from a literal or from the standard macros that make one.
//!
//! A proc macro gets its arguments unexpanded, so it has to do those macros' work itself.

use litrs::{Literal as Parsed, StringLit};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use static_regex_compile::syntax::MAX_PATTERN_BYTES;
use static_regex_compile::{Haystack, Options};

use super::suffix::Suffix;
use super::{Dialect, file, is_punct, missing, split_arguments, unwrapped};
use crate::diagnostic::{Error, Result};

/// rustc's default limit on nested macro calls.
const MAX_DEPTH: usize = 128;

/// A pattern's text, and where it was written.
#[derive(Default)]
pub struct Source {
    pub text: String,
    /// Statements that make Cargo rebuild when a file or variable that was read changes.
    pub dependencies: TokenStream,
    /// The pattern is unknown, and `text` is empty. That lets an editor go on, while in a real
    /// build `dependencies` holds an error. rust-analyzer does not say which folder a file is in,
    /// and drops a literal with a suffix from whatever a `macro_rules!` passes on.
    pub is_stand_in: bool,
    /// What `as_str` gives, if that is not `text`. In lazy-regex it leaves out the flags of a suffix.
    pub shown: Option<String>,
    /// The suffix has lazy-regex's `B`.
    searches_bytes: bool,
    tokens: Vec<TokenTree>,
}

impl Source {
    pub fn read(argument: &[TokenTree]) -> Result<Self> {
        Self::read_in(Dialect::Own, argument)
    }

    pub fn read_in(dialect: Dialect, argument: &[TokenTree]) -> Result<Self> {
        Self::read_with(Reader { dialect, ..Reader::default() }, argument)
    }

    /// Reads a text that other patterns will hold, and to which its flags must not spread.
    pub fn read_part(argument: &[TokenTree]) -> Result<Self> {
        Self::read_with(Reader { depth: 1, ..Reader::default() }, argument)
    }

    /// In the place of a pattern that is missing, of which `error` tells a real build.
    pub fn stand_in(error: Error) -> Self {
        Self { dependencies: error.unless_in_editor(), is_stand_in: true, ..Self::default() }
    }

    fn read_with(mut reader: Reader, argument: &[TokenTree]) -> Result<Self> {
        let text = reader.string(argument)?;
        let text = if reader.source.is_stand_in { String::new() } else { text };
        Ok(Self { text, tokens: unwrapped(argument), ..reader.source })
    }

    /// `options`, with what the suffix says of them.
    pub fn applied_to(&self, options: Options) -> Options {
        let haystack = if self.searches_bytes { Haystack::Bytes } else { options.haystack };
        Options { haystack, ..options }
    }

    pub fn span(&self) -> Span {
        self.tokens.first().map_or_else(Span::call_site, TokenTree::span)
    }

    /// An error on the tokens that gave the pattern.
    pub fn error(&self, message: impl ToString) -> Error {
        Error::over(&self.tokens, message.to_string())
    }
}

#[derive(Default)]
struct Reader {
    /// All but its text and its tokens.
    source: Source,
    dialect: Dialect,
    depth: usize,
}

impl Reader {
    fn string(&mut self, argument: &[TokenTree]) -> Result<String> {
        let tokens = unwrapped(argument);
        if let Some(error) = missing(&tokens) {
            return Ok(self.give_up(error));
        }
        if let Some((name, arguments, rest)) = macro_call(&tokens) {
            expect_end(rest)?;
            return self.call(&name, arguments, &tokens);
        }
        if let [TokenTree::Literal(literal), rest @ ..] = &tokens[..] {
            match Parsed::parse(literal.to_string()) {
                Ok(Parsed::String(text)) => {
                    expect_end(rest)?;
                    return self.literal(&text, literal.span());
                }
                Err(_) => return Err(Error::Malformed(literal.clone())),
                Ok(Parsed::ByteString(_)) => {
                    return Err(Error::new(literal.span(), "expected a string, not a byte string")
                        .hint(r#"a pattern for bytes is a string too: `r"(?-u)\xFF"`"#));
                }
                _ => {}
            }
        }
        Err(not_a_literal(&tokens))
    }

    fn literal(&mut self, literal: &StringLit<String>, span: Span) -> Result<String> {
        let suffix = Suffix::read(literal.suffix(), span, self.dialect)?;
        let text = literal.value().to_string();
        self.source.searches_bytes |= suffix.searches_bytes;
        if suffix.flags.is_empty() {
            return Ok(text);
        } else if self.depth > 0 {
            return Ok(suffix.around(&text));
        }
        let flagged = suffix.before(&text);
        self.source.shown = (self.dialect == Dialect::Lazy).then_some(text);
        Ok(flagged)
    }

    fn give_up(&mut self, error: Error) -> String {
        self.source.dependencies.extend(error.unless_in_editor());
        self.source.is_stand_in = true;
        String::new()
    }

    fn call(&mut self, name: &str, input: TokenStream, call: &[TokenTree]) -> Result<String> {
        if self.depth == MAX_DEPTH {
            return Err(Error::over(call, format!("macros are nested more than {MAX_DEPTH} deep")));
        }
        self.depth += 1;
        let text = match name {
            "stringify" => Ok(input.to_string()),
            "concat" => self.concat(input, call),
            "include_str" => self.include(input, call),
            "env" => self.variable(input, call),
            _ => Err(not_a_literal(call)),
        };
        self.depth -= 1;
        text
    }

    fn concat(&mut self, input: TokenStream, call: &[TokenTree]) -> Result<String> {
        let mut text = String::new();
        for part in split_arguments(input) {
            text += &match scalar(&unwrapped(&part)) {
                Some(spelling) => spelling,
                None => self.string(&part)?,
            };
            if text.len() > MAX_PATTERN_BYTES {
                let problem = format!("the pattern is over the limit of {MAX_PATTERN_BYTES} bytes");
                return Err(Error::over(call, problem));
            }
        }
        Ok(text)
    }

    fn include(&mut self, input: TokenStream, call: &[TokenTree]) -> Result<String> {
        let [argument] = &split_arguments(input)[..] else {
            return Err(Error::over(call, "`include_str!` takes one argument"));
        };
        let name = self.string(argument)?;
        let written_at = unwrapped(argument).last().map_or_else(Span::call_site, TokenTree::span);
        let Some(path) = file::locate(&name, written_at).filter(|_| !self.source.is_stand_in)
        else {
            let problem = format!("cannot tell which folder `{name}` is relative to");
            return Ok(self.give_up(Error::over(call, problem).hint(
                r#"start from the package, with `concat!(env!("CARGO_MANIFEST_DIR"), "/...")`"#,
            )));
        };
        let text = file::read(&path)
            .map_err(|why| Error::over(call, format!("cannot use `{name}` as a pattern: {why}")))?;
        self.source.dependencies.extend(quote!(
            const _: &[__core::primitive::u8] = __core::include_bytes!(#path);
        ));
        Ok(text)
    }

    fn variable(&mut self, input: TokenStream, call: &[TokenTree]) -> Result<String> {
        let arguments = split_arguments(input);
        let (name, advice) = match &arguments[..] {
            [name] => (self.string(name)?, None),
            [name, advice] => (self.string(name)?, Some(self.string(advice)?)),
            _ => return Err(Error::over(call, "`env!` takes one or two arguments")),
        };
        let value = std::env::var(&name).map_err(|why| {
            Error::over(call, advice.unwrap_or_else(|| format!("cannot read `{name}`: {why}")))
        })?;
        self.source.dependencies.extend(quote!(
            const _: &__core::primitive::str = __core::env!(#name);
        ));
        Ok(value)
    }
}

/// The name and input of a leading `name!(…)` or `std::name!(…)`, and the tokens after it.
pub fn macro_call(tokens: &[TokenTree]) -> Option<(String, TokenStream, &[TokenTree])> {
    let bang = tokens.iter().position(|token| is_punct(token, '!'))?;
    let [TokenTree::Group(input), rest @ ..] = &tokens[bang + 1..] else { return None };
    let is_path = |token| matches!(token, &TokenTree::Ident(_)) || is_punct(token, ':');
    let prefix = unwrapped(&tokens[..bang]);
    if prefix.is_empty() || !prefix.iter().all(is_path) {
        return None;
    }
    let path: String = tokens[..bang].iter().map(TokenTree::to_string).collect();
    let path = path.trim_start_matches("::");
    let name = path.strip_prefix("core::").or(path.strip_prefix("std::")).unwrap_or(path);
    Some((name.to_string(), input.stream(), rest))
}

/// How `concat!` spells a character, number or Boolean.
fn scalar(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [TokenTree::Ident(word)] if word == "true" || word == "false" => Some(word.to_string()),
        [TokenTree::Literal(literal)] => spelling(&literal.to_string()),
        [minus, TokenTree::Literal(literal)] if is_punct(minus, '-') => {
            spelling(&format!("-{literal}"))
        }
        _ => None,
    }
}

/// A literal that another macro made can hold its own minus.
fn spelling(literal: &str) -> Option<String> {
    let (sign, literal) = literal.split_at(usize::from(literal.starts_with('-')));
    match Parsed::parse(literal).ok()? {
        Parsed::Char(c) if sign.is_empty() => Some(c.value().to_string()),
        Parsed::Integer(integer) => Some(format!("{sign}{}", integer.value::<u128>()?)),
        Parsed::Float(float) => Some(format!("{sign}{}", float.number_part().replace('_', ""))),
        _ => None,
    }
}

fn expect_end(rest: &[TokenTree]) -> Result<()> {
    if rest.is_empty() {
        return Ok(());
    }
    Err(Error::over(rest, "expected a comma after the string")
        .hint("options follow a comma, and `concat!` joins the parts of a pattern"))
}

fn not_a_literal(tokens: &[TokenTree]) -> Error {
    Error::over(tokens, "expected a string literal").hint(
        "the pattern is compiled before constants have values. To share a part, define it with \
         `pattern!(name = \"...\")` and write `concat!(name!(), \"...\")`. For a pattern that is \
         known only at run time, use `Regex::new`",
    )
}
