//! Takes apart the struct or enum that a derive is given.
//!
//! rustc has checked its syntax, so this only finds where each part ends, and keeps types as tokens. The tests compare
//! it with `syn`, which would make a user's first build longer.

#[cfg(test)]
mod tests;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use crate::diagnostic::{Error, Result};
use crate::input::{is_punct, unwrapped};

type Tokens<'a> = &'a [TokenTree];

pub struct Item {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    /// The predicates of the `where` clause.
    pub bounds: Vec<Vec<TokenTree>>,
    pub body: Body,
}

pub enum Body {
    Struct(Fields),
    Enum(Vec<Variant>),
    Union,
}

/// A generic parameter.
pub struct Parameter {
    /// As an `impl` declares it, which is without its default.
    pub declaration: Vec<TokenTree>,
    /// One token, or two for a lifetime.
    pub name: Vec<TokenTree>,
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub fields: Fields,
}

#[derive(Default)]
pub struct Fields {
    pub is_tuple: bool,
    pub all: Vec<Field>,
}

pub struct Field {
    pub attributes: Vec<Attribute>,
    pub name: Option<Ident>,
    pub ty: Vec<TokenTree>,
}

pub struct Attribute {
    /// The `#` and the brackets.
    pub tokens: Vec<TokenTree>,
    /// What is in the brackets.
    pub contents: Vec<TokenTree>,
}

impl Attribute {
    /// Whether its path is just `name`.
    pub fn is(&self, name: &str) -> bool {
        let goes_on = self.contents.get(1).is_some_and(|token| is_punct(token, ':'));
        self.contents.first().is_some_and(|first| is_word(first, name)) && !goes_on
    }
}

impl Item {
    pub fn read(tokens: TokenStream) -> Result<Self> {
        let tokens = Vec::from_iter(tokens);
        let mut rest = &tokens[..];
        let attributes = take_attributes(&mut rest);
        skip_visibility(&mut rest);
        let (keyword, name) = (take_name(&mut rest)?, take_name(&mut rest)?);
        let mut parameters = Vec::new();
        if skip('<', &mut rest) {
            let mut declared = take_until('>', &mut rest);
            while !declared.is_empty() {
                parameters.push(parameter(take_until(',', &mut declared)));
            }
        }
        // What is left is `where … {…}`, `(…) where …;` or `where …;`, with or without the clause.
        let group = match rest.split_off_last() {
            Some(TokenTree::Group(braces)) => Some(braces),
            _ => take_group(&mut rest),
        };
        let (mut clause, mut bounds) = (rest.get(1..).unwrap_or_default(), Vec::new());
        while !clause.is_empty() {
            bounds.push(take_until(',', &mut clause).to_vec());
        }
        let body = match group {
            _ if keyword == "struct" => Body::Struct(fields(group)?),
            Some(braces) if keyword == "enum" => Body::Enum(variants(braces)?),
            _ => Body::Union,
        };
        Ok(Self { attributes, name, parameters, bounds, body })
    }
}

fn parameter(mut tokens: Tokens<'_>) -> Parameter {
    let mut declaration = tokens;
    take_attributes(&mut tokens);
    let mut name = unwrapped(take_until('=', &mut tokens));
    name.truncate(name.iter().position(|token| is_punct(token, ':')).unwrap_or(name.len()));
    name.retain(|token| !is_word(token, "const"));
    Parameter { declaration: take_until('=', &mut declaration).to_vec(), name }
}

fn variants(braces: &Group) -> Result<Vec<Variant>> {
    let tokens = Vec::from_iter(braces.stream());
    let (mut rest, mut all) = (&tokens[..], Vec::new());
    while !rest.is_empty() {
        let attributes = take_attributes(&mut rest);
        skip_visibility(&mut rest);
        let name = take_name(&mut rest)?;
        all.push(Variant { attributes, name, fields: fields(take_group(&mut rest))? });
        skip_discriminant(&mut rest);
    }
    Ok(all)
}

fn fields(group: Option<&Group>) -> Result<Fields> {
    let Some(group) = group else { return Ok(Fields::default()) };
    let is_tuple = group.delimiter() == Delimiter::Parenthesis;
    let tokens = Vec::from_iter(group.stream());
    let (mut rest, mut all) = (&tokens[..], Vec::new());
    while !rest.is_empty() {
        let attributes = take_attributes(&mut rest);
        skip_visibility(&mut rest);
        let name = if is_tuple { None } else { Some(take_name(&mut rest)?) };
        if name.is_some() {
            take_until(':', &mut rest);
        }
        all.push(Field { attributes, name, ty: take_until(',', &mut rest).to_vec() });
    }
    Ok(Fields { is_tuple, all })
}

/// Takes the tokens of a type up to the first `end` outside angle brackets, and drops that too.
pub fn take_until<'a>(end: char, rest: &mut Tokens<'a>) -> Tokens<'a> {
    let (all, mut depth) = (*rest, 0);
    for (at, token) in all.iter().enumerate() {
        if is_punct(token, '>') && at > 0 && is_punct(&all[at - 1], '-') {
            continue;
        } else if depth == 0 && is_punct(token, end) {
            *rest = &all[at + 1..];
            return &all[..at];
        }
        depth += i32::from(is_punct(token, '<')) - i32::from(is_punct(token, '>'));
    }
    std::mem::take(rest)
}

/// Skips past the comma that ends a variant. In `= size::<A, B>() << 2,` only the first `<` opens a bracket.
fn skip_discriminant(rest: &mut Tokens<'_>) {
    let (mut after_operand, mut in_cast) = (false, false);
    while let Some(token) = rest.split_off_first() {
        let TokenTree::Punct(punct) = token else {
            (after_operand, in_cast) = (true, in_cast || is_word(token, "as"));
            continue;
        };
        let opens = punct.as_char() == '<' && (in_cast || !after_operand);
        match punct.as_char() {
            ',' => return,
            '<' if opens => _ = take_until('>', rest),
            '<' if punct.spacing() == Spacing::Joint => _ = skip('<', rest),
            _ => {}
        }
        (after_operand, in_cast) = (opens, in_cast && punct.as_char() == ':');
    }
}

fn take_attributes(rest: &mut Tokens<'_>) -> Vec<Attribute> {
    let mut all = Vec::new();
    while let [hash, TokenTree::Group(brackets), after @ ..] = *rest
        && is_punct(hash, '#')
    {
        let contents = unwrapped(&Vec::from_iter(brackets.stream()));
        all.push(Attribute { tokens: rest[..2].to_vec(), contents });
        *rest = after;
    }
    all
}

fn skip_visibility(rest: &mut Tokens<'_>) {
    // The `(u8, u8)` of `pub (u8, u8)` is a type.
    let is_scope = |group: &Group| match &Vec::from_iter(group.stream())[..] {
        _ if group.delimiter() != Delimiter::Parenthesis => false,
        [only] => ["crate", "self", "super"].iter().any(|word| is_word(only, word)),
        longer => longer.first().is_some_and(|first| is_word(first, "in")),
    };
    // `macro_rules!` passes a `$v:vis` in an invisible group, which may be empty.
    let is_passed = |group: &Group| {
        group.delimiter() == Delimiter::None
            && unwrapped(&[group.clone().into()]).first().is_none_or(|first| is_word(first, "pub"))
    };
    *rest = match *rest {
        [word, TokenTree::Group(scope), after @ ..] if is_word(word, "pub") && is_scope(scope) => {
            after
        }
        [word, after @ ..] if is_word(word, "pub") => after,
        [TokenTree::Group(group), after @ ..] if is_passed(group) => after,
        all => all,
    };
}

fn take_name(rest: &mut Tokens<'_>) -> Result<Ident> {
    let token = rest.split_off(..1).unwrap_or_default();
    match &unwrapped(token)[..] {
        [TokenTree::Ident(name)] => Ok(name.clone()),
        _ => Err(Error::over(token, "expected a name")),
    }
}

fn take_group<'a>(rest: &mut Tokens<'a>) -> Option<&'a Group> {
    let [TokenTree::Group(group), after @ ..] = *rest else { return None };
    *rest = after;
    Some(group)
}

/// Drops the first token if it is `wanted`, and says whether it was.
pub fn skip(wanted: char, rest: &mut Tokens<'_>) -> bool {
    rest.first().is_some_and(|first| is_punct(first, wanted)) && rest.split_off_first().is_some()
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}
