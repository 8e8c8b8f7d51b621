//! Fetches the text of each fragment, such as `octet!()`, that `pattern!` has defined.
//!
//! A proc macro cannot expand the macros in its input. So it expands to a call of the fragments
//! themselves, each of which appends its text and calls the next, and the last of which calls the
//! proc macro again:
//!
//! ```text
//! regex!(concat!(a!(), b!()))
//! a!(MARKER [b] [regex] { concat!(a!(), b!()) })
//! b!(MARKER [regex] { concat!(a!(), b!()) } "text of a")
//! regex!(MARKER { concat!(a!(), b!()) } "text of a" "text of b")
//! ```

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::source::macro_call;
use super::{is_punct, unwrapped};

/// rustc quotes this to a user whose own macro stands where a fragment should.
const MARKER: &str = "only_a_macro_defined_by_pattern_can_be_part_of_a_pattern";

/// The rule by which a fragment passes on its `text`.
pub fn rule(text: &TokenStream) -> TokenStream {
    let marker = marker();
    quote!((#marker [$($next:tt)*] $($rest:tt)*) => { $($next)*! { #marker $($rest)* #text } };)
}

/// The calls that fetch the fragments in `input` and then call `resume`, if it has any.
pub fn fetch(input: &TokenStream, resume: &TokenStream) -> Option<TokenStream> {
    let mut paths = Paths::default();
    replace_calls(input.clone(), &mut |path| {
        paths.index(path);
        None
    });
    let (marker, (first, others)) = (marker(), paths.0.split_first()?);
    Some(quote!(#first! { #marker #([#others])* [#resume] { #input } }))
}

/// A macro's input, with any fragments that have been fetched in the place of their calls.
pub fn filled_in(input: TokenStream) -> TokenStream {
    let tokens = Vec::from_iter(input.clone());
    let [TokenTree::Ident(word), TokenTree::Group(original), texts @ ..] = &tokens[..] else {
        return input;
    };
    if word != MARKER {
        return input;
    }
    let mut paths = Paths::default();
    let filled = replace_calls(original.stream(), &mut |path| {
        let mut text = texts.get(paths.index(path))?.clone();
        text.set_span(path.last()?.span());
        Some(text)
    });
    filled.unwrap_or_else(|| original.stream())
}

fn marker() -> Ident {
    Ident::new(MARKER, Span::call_site())
}

/// The distinct fragments of a call, since each one fetched counts towards rustc's recursion limit.
#[derive(Default)]
struct Paths(Vec<TokenStream>);

impl Paths {
    fn index(&mut self, path: &[TokenTree]) -> usize {
        let path = TokenStream::from_iter(path.iter().cloned());
        let spelling = path.to_string();
        // Two `$crate`s are spelled alike, and may be different crates.
        let is_same =
            |known: &TokenStream| known.to_string() == spelling && !spelling.contains('$');
        self.0.iter().position(is_same).unwrap_or_else(|| {
            self.0.push(path);
            self.0.len() - 1
        })
    }
}

type Replace<'a> = dyn FnMut(&[TokenTree]) -> Option<TokenTree> + 'a;

/// Offers `replace` the path of each fragment among comma-separated `arguments`. `None` if nothing
/// was replaced.
///
/// A wrapper puts the user's expressions in square brackets, where they are left alone.
fn replace_calls(arguments: TokenStream, replace: &mut Replace<'_>) -> Option<TokenStream> {
    let tokens = Vec::from_iter(arguments);
    let (mut output, mut changed) = (TokenStream::new(), false);
    for part in tokens.split_inclusive(|token| is_punct(token, ',')) {
        let header = part.first().is_some_and(|token| is_group(token, Delimiter::Bracket));
        let (header, rest) = part.split_at(header.into());
        let comma = rest.last().is_some_and(|token| is_punct(token, ','));
        let (argument, comma) = rest.split_at(rest.len() - usize::from(comma));
        let replaced = replace_in_argument(&unwrapped(argument), replace);
        changed |= replaced.is_some();
        output.extend([header, replaced.as_deref().unwrap_or(argument), comma].concat());
    }
    changed.then_some(output)
}

fn replace_in_argument(tokens: &[TokenTree], replace: &mut Replace<'_>) -> Option<Vec<TokenTree>> {
    if let [TokenTree::Group(item), rest @ ..] = tokens
        && item.delimiter() == Delimiter::Brace
    {
        let item = with_stream(item, replace_in_attributes(item.stream(), replace)?);
        return Some([&[item], rest].concat());
    }
    let (name, input, []) = macro_call(tokens)? else { return None };
    let [path @ .., bang, TokenTree::Group(group)] = tokens else { return None };
    match name.as_str() {
        "stringify" => None,
        "concat" | "env" | "include_str" => Some(
            [path, &[bang.clone(), with_stream(group, replace_calls(input, replace)?)]].concat(),
        ),
        _ if input.is_empty() => Some(vec![replace(path)?]),
        _ => None,
    }
}

/// The same for each `#[regex(…)]` in the item of a derive.
fn replace_in_attributes(item: TokenStream, replace: &mut Replace<'_>) -> Option<TokenStream> {
    let (mut tokens, mut changed) = (Vec::from_iter(item), false);
    let is_ours = matches!(&tokens[..], [TokenTree::Ident(name), _] if name == "regex");
    for token in &mut tokens {
        let TokenTree::Group(group) = token else { continue };
        let inside = if is_ours { replace_calls } else { replace_in_attributes };
        if let Some(stream) = inside(group.stream(), replace) {
            (*token, changed) = (with_stream(group, stream), true);
        }
    }
    changed.then(|| tokens.into_iter().collect())
}

fn with_stream(group: &Group, stream: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed.into()
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}
