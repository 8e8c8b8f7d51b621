//! `regex_replace!` and `regex_replace_all!`. Their wrapper calls the method made here with the
//! user's text and replacement, and the most matches to replace. A function that is the value of a
//! block would not tell a closure the types of its parameters.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use static_regex_compile::syntax::Pattern;

use super::template::{self, Part};
use super::{groups, regex_module};
use crate::diagnostic::{Error, Result, warning};
use crate::input::{Call, Dialect, Source, is_punct, unwrapped};
use crate::lazy;

/// The input is that of `regex!`, and then `[replacement]` with no comma before it.
pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut tokens = Vec::from_iter(input);
    let Some(TokenTree::Group(replacement)) = tokens.pop() else {
        return Err(Error::new(Span::call_site(), "use this macro through `static-regex`"));
    };
    let replacement = unwrapped(&Vec::from_iter(replacement.stream()));
    let example = r#"regex_replace!(r"(\d+)", line, "<$1>")"#;
    let call = Call::read(TokenStream::from_iter(tokens), example)?;
    let (pattern, Call { krate, source, options, dialect }) = (call.parse()?, &call);
    if options.no_heap {
        return Err(source.error("replacing into a `String` needs the `alloc` feature").hint(
            "without a heap, `regex!(…).replace_all_into(text, template, &mut out)` writes to any \
             `fmt::Write`",
        ));
    } else if source.is_stand_in {
        let dependencies = &source.dependencies;
        let unknown = || quote!({ #dependencies #krate::__private::UnknownReplace });
        return Ok(lazy::stand_in(&call).unwrap_or_else(unknown));
    }

    let (parameters, bounds, body) = if is_closure(&replacement) {
        let (types, values) = groups::typed(&pattern, *dialect);
        let bounds = quote!(
            R: __core::ops::FnMut(#(#types),*) -> T,
            T: __core::convert::AsRef<Haystack>
        );
        let body = quote!(let mut with = with; replace_groups(REGEX, text, limit, |groups, out| {
            append(out, with(#(#values),*));
        }));
        (quote!(R, T), bounds, body)
    } else if let Some(template) = literal(&replacement).filter(|_| *dialect == Dialect::Own) {
        (quote!(R), quote!(), expansion(&template, &pattern)?)
    } else {
        (quote!(R), quote!(R: Replacer), quote!(REGEX.replacen(text, limit, with)))
    };
    let items = quote! {
        pub struct Replace;
        impl Replace {
            #[inline]
            pub fn replace<'t, #parameters>(
                self,
                text: &'t Haystack,
                with: R,
                limit: usize,
            ) -> Cow<'t, Haystack>
            where #bounds {
                #body
            }
        }
    };
    let module = regex_module(&call, &pattern, &items)?;
    Ok(quote!({ #module __static_regex::Replace }))
}

fn is_closure(expression: &[TokenTree]) -> bool {
    expression.first().is_some_and(|first| is_punct(first, '|') || first.to_string() == "move")
}

/// A string literal, or a `concat!` of some. A file is not one, since `Source` changes its line ends.
fn literal(expression: &[TokenTree]) -> Option<Source> {
    Source::read(expression).ok().filter(|source| source.dependencies.is_empty())
}

fn expansion(template: &Source, pattern: &Pattern) -> Result<TokenStream> {
    let parts = template::split(&template.text, &pattern.group_names);
    let parts = parts.map_err(|error| template.error(error))?;
    let warning = template::foreign_references(&template.text, &pattern.group_names)
        .map(|advice| warning("COPIED_AS_WRITTEN", template.span(), &advice));
    let fixed = match &parts[..] {
        [] => Some(""),
        [Part::Text(text)] => Some(text.as_str()),
        _ => None,
    };
    if let Some(text) = fixed {
        return Ok(quote!(#warning REGEX.replacen(text, limit, NoExpand(#text))));
    }
    let pieces = parts.iter().map(|part| match part {
        Part::Text(text) => quote!(#text),
        Part::Group(index) => quote!(groups.borrow(#index)),
    });
    Ok(quote! {
        #warning
        replace_groups(REGEX, text, limit, |groups, out| { #(append(out, #pieces);)* })
    })
}
