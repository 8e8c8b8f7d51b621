//! Reads a macro's arguments: where the pattern comes from, and its options.

pub mod arms;
mod call;
mod file;
pub mod fragments;
mod options;
mod several;
mod source;
mod suffix;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use static_regex_compile::{Caller, Haystack, Optimize, Options};

use crate::diagnostic::{Error, Result};

pub use call::Call;
pub use options::apply_options;
pub use several::Several;
pub use source::Source;

/// The tokens between two commas.
pub type Argument = Vec<TokenTree>;

/// Whose conventions a macro keeps, where ours and lazy-regex's differ.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Own,
    Lazy,
}

/// What the `macro_rules!` wrapper knows and a proc macro cannot see.
pub struct Context {
    /// The path of `static-regex`, whatever the user calls it.
    pub krate: TokenStream,
    /// The options in force before the user's own.
    pub defaults: Options,
    pub dialect: Dialect,
}

impl Context {
    /// Splits `[$crate fact…] arguments` into the context and the user's arguments.
    pub fn split(input: TokenStream) -> Result<(Self, Vec<Argument>)> {
        Ok((Self::read(&input)?, split_arguments(input.into_iter().skip(1))))
    }

    pub fn read(input: &TokenStream) -> Result<Self> {
        let misuse = || Error::new(Span::call_site(), "use this macro through `static-regex`");
        let Some(TokenTree::Group(header)) = input.clone().into_iter().next() else {
            return Err(misuse());
        };
        let mut header = header.stream().into_iter();
        let krate = header.next().ok_or_else(misuse)?.into();
        let mut defaults = Options { caller: Caller::Macro, ..Options::default() };
        let mut dialect = Dialect::Own;
        for fact in header {
            match fact.to_string().as_str() {
                "lazy" => dialect = Dialect::Lazy,
                "bytes" => defaults.haystack = Haystack::Bytes,
                "bare_metal" => defaults.optimize = Optimize::Size,
                "no_heap" => defaults.no_heap = true,
                "no_arena" => defaults.no_arena = true,
                "sixteen_bit" => defaults.sixteen_bit = true,
                _ => return Err(misuse()),
            }
        }
        Ok(Self { krate, defaults, dialect })
    }
}

/// Splits at commas, allowing one at the end. A comma stands for an argument that is missing
/// before it.
pub fn split_arguments(tokens: impl IntoIterator<Item = TokenTree>) -> Vec<Argument> {
    let mut arguments = Vec::new();
    let mut current = Argument::new();
    for token in tokens {
        if !is_punct(&token, ',') {
            current.push(token);
        } else if current.is_empty() {
            arguments.push(vec![token]);
        } else {
            arguments.push(std::mem::take(&mut current));
        }
    }
    arguments.extend((!current.is_empty()).then_some(current));
    arguments
}

/// The error for an argument that [`split_arguments`] found missing.
fn missing(argument: &[TokenTree]) -> Option<Error> {
    matches!(argument, [comma] if is_punct(comma, ','))
        .then(|| Error::over(argument, "expected an argument before this comma"))
}

/// Opens the invisible groups in which `macro_rules!` passes an `$x:expr` or `$x:literal`, so that
/// errors land on what the user wrote. rust-analyzer passes an `$x:expr` in real parentheses, so
/// those around the whole argument are opened too.
pub fn unwrapped(tokens: &[TokenTree]) -> Argument {
    let mut pending: Argument = tokens.iter().rev().cloned().collect();
    let mut plain = Argument::new();
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::None
                    || group.delimiter() == Delimiter::Parenthesis
                        && !group.stream().is_empty()
                        && plain.is_empty()
                        && pending.is_empty() =>
            {
                pending.extend(Vec::from_iter(group.stream()).into_iter().rev());
            }
            token => plain.push(token),
        }
    }
    plain
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

#[cfg(test)]
mod tests {
    use quote::quote;

    use super::*;

    #[test]
    fn bare_metal_means_size_unless_the_user_says_otherwise() {
        let goal = |input| {
            let (context, arguments) = Context::split(input).ok()?;
            Some(apply_options(context.defaults, &arguments[1..]).ok()?.optimize)
        };
        assert_eq!(goal(quote!([krate] "a")), Some(Optimize::Speed));
        assert_eq!(goal(quote!([krate bare_metal] "a")), Some(Optimize::Size));
        assert_eq!(goal(quote!([krate bare_metal] "a", optimize = speed)), Some(Optimize::Speed));
    }
}
