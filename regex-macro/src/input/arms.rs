//! Cuts the input of `regex_switch!` into its text, its arms and its options.
//!
//! A `macro_rules!` wrapper cannot do that, since it allows no pattern right after an expression, as in
//! `"a" => { 1 } "b" => 2`. No expression needs parsing, though. None has a `=>` outside brackets, so between two
//! of those there is always a value and then a pattern.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::{Context, Dialect, is_punct, unwrapped};
use crate::diagnostic::{Error, Result};

const EXAMPLE: &str = r#"regex_switch!(text, r"^go (?<place>\w+)$" => place, "^stop$" => "")"#;

/// Gives the context, `[text]`, a `pattern, [value]` for each arm, and the options, with commas between. The
/// brackets of the text have the span of the comma after it, and those of a value the span of its `=>`.
pub fn bracketed(input: TokenStream) -> Result<TokenStream> {
    let dialect = Context::read(&input)?.dialect;
    let tokens = Vec::from_iter(input);
    let (context, (mut segment, mut rest)) = (&tokens[0], before_arrow(&tokens[1..]));
    let comma = first_comma(segment).filter(|&at| at > 0);
    let (text, comma) = match comma {
        Some(at) if !rest.is_empty() || dialect == Dialect::Lazy => (&segment[..at], at),
        _ => {
            let problem = format!("expected a text and arms, as in `{EXAMPLE}`");
            return Err(Error::new(Span::call_site(), problem));
        }
    };
    let text = in_brackets(text, segment[comma].span());
    let (mut output, mut following) = (quote!(#context #text,), &segment[comma + 1..]);
    while let Some((arrow, after)) = rest.split_at_checked(2) {
        check_pattern(following)?;
        (segment, rest) = before_arrow(after);
        let (value, next) = split_value(segment, !rest.is_empty(), dialect)?;
        if value.is_empty() {
            return Err(Error::over(arrow, "expected a value after this"));
        }
        let value = in_brackets(value, arrow[0].span());
        output.extend(quote!(#(#following)*, #value,));
        following = next;
    }
    match unwrapped(following).first() {
        Some(pattern @ TokenTree::Literal(_)) => Err(no_value(std::slice::from_ref(pattern))),
        _ => Ok(quote!(#output #(#following)*)),
    }
}

/// Splits before the first `=>`, or at the end.
fn before_arrow(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let arrow = tokens.windows(2).position(|it| is_punct(&it[0], '=') && is_punct(&it[1], '>'));
    tokens.split_at(arrow.unwrap_or(tokens.len()))
}

/// The first comma that is not one of `|a, b| …` or `f::<A, B>()`. No pattern or option has a `|` or a `>`.
fn first_comma(tokens: &[TokenTree]) -> Option<usize> {
    let has = |tokens: &[TokenTree], c: char| tokens.iter().any(|token| is_punct(token, c));
    (0..tokens.len()).filter(|&at| is_punct(&tokens[at], ',')).find(|&at| {
        let (before, after) = tokens.split_at(at);
        !(has(before, '|') && has(after, '|') || has(before, '<') && has(after, '>'))
    })
}

/// Splits what follows a `=>` into the value, and either the next pattern or the options.
fn split_value(
    tokens: &[TokenTree],
    has_next_arm: bool,
    dialect: Dialect,
) -> Result<(&[TokenTree], &[TokenTree])> {
    let comma = first_comma(tokens);
    let mut pairs = tokens[..comma.unwrap_or(tokens.len())].windows(2);
    if let Some(block) = pairs.position(|pair| is_block(&pair[0]) && begins_anew(&pair[1])) {
        return Ok(tokens.split_at(block + 1));
    }
    match (comma, tokens) {
        (Some(at), _) => Ok((&tokens[..at], &tokens[at + 1..])),
        // After a block, an editor may have dropped the pattern.
        (None, [value @ .., end, pattern]) if has_next_arm && !is_block(pattern) => {
            let (value, pattern) = tokens.split_at(value.len() + 1);
            if is_block(end) || dialect == Dialect::Lazy {
                return Ok((value, pattern));
            }
            Err(Error::over(value, "expected a comma after this arm"))
        }
        (None, _) => Ok((tokens, &[])),
    }
}

fn is_block(token: &TokenTree) -> bool {
    let tokens = unwrapped(std::slice::from_ref(token));
    matches!(tokens.last(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

/// Whether `token` can begin a pattern or an option, and cannot go on with an expression after a block.
fn begins_anew(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => !["as", "else", "in"].iter().any(|joining| word == joining),
        TokenTree::Punct(punct) => punct.as_char() == ':' && punct.spacing() == Spacing::Joint,
        TokenTree::Literal(_) => true,
        TokenTree::Group(_) => false,
    }
}

/// Refuses what a `match` has before a `=>` and a switch has not.
fn check_pattern(tokens: &[TokenTree]) -> Result<()> {
    let tokens = unwrapped(tokens);
    let refuse = |problem: &str, hint: &str| Err(Error::over(&tokens, problem).hint(hint));
    let has = |word: &str| tokens.iter().any(|token| token.to_string() == word);
    if let Some(comma) = tokens.iter().position(|token| is_punct(token, ',')) {
        Err(no_value(&tokens[..comma.max(1)]))
    } else if has("_") {
        let hint = "where no arm matches the result is `None`, so add `.unwrap_or(…)`";
        refuse("an arm needs a pattern", hint)
    } else if has("if") {
        refuse("an arm cannot have a guard", "test the condition in the arm's value")
    } else if has("|") {
        refuse("an arm has one pattern", r#"put the alternatives in one string, as in `"a|b"`"#)
    } else {
        Ok(())
    }
}

fn no_value(tokens: &[TokenTree]) -> Error {
    Error::over(tokens, "expected `=>` and a value after this").hint("options follow the last arm")
}

fn in_brackets(tokens: &[TokenTree], span: Span) -> Group {
    let mut brackets = Group::new(Delimiter::Bracket, tokens.iter().cloned().collect());
    brackets.set_span(span);
    brackets
}
