//! `regex_replace!` and `regex_replace_all!`. Their wrapper calls the method made here with the
//! user's text and replacement, and the most matches to replace. A function that is the value of a
//! block would not tell a closure the types of its parameters.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use static_regex_compile::syntax::Pattern;

use super::template::{self, Part};
use super::{groups, regex_constant};
use crate::diagnostic::{Error, Result};
use crate::emit::module;
use crate::input::{Call, Source, is_punct, unwrapped};

/// The input is that of `regex!`, and then `[replacement]` with no comma before it.
pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut tokens = Vec::from_iter(input);
    let Some(TokenTree::Group(replacement)) = tokens.pop() else {
        return Err(Error::new(Span::call_site(), "use this macro through `static-regex`"));
    };
    let replacement = unwrapped(&Vec::from_iter(replacement.stream()));
    let input = TokenStream::from_iter(tokens);
    let call = Call::read(input.clone(), r#"regex_replace!(r"(\d+)", line, "<$1>")"#)?;
    let (pattern, Call { krate, source, options }) = (call.parse()?, call);
    if options.no_heap {
        return Err(source.error("replacing into a `String` needs the `alloc` feature").hint(
            "without a heap, `regex!(…).replace_all_into(text, template, &mut out)` writes to any \
             `fmt::Write`",
        ));
    } else if source.is_stand_in {
        let dependencies = source.dependencies;
        return Ok(quote!({ #dependencies #krate::__private::UnknownReplace }));
    }

    let (parameters, bounds, body) = if is_closure(&replacement) {
        let (types, values) = groups::typed(&pattern);
        let bounds = quote!(
            R: __core::ops::FnMut(#(#types),*) -> T,
            T: __core::convert::AsRef<str>
        );
        let body = quote!(let mut with = with; replace_groups(REGEX, text, limit, |groups, out| {
            out.push_str(__core::convert::AsRef::as_ref(&with(#(#values),*)));
        }));
        (quote!(R, T), bounds, body)
    } else if let Some(template) = literal(&replacement) {
        (quote!(R), quote!(), expansion(&template, &pattern, &krate)?)
    } else {
        (quote!(R), quote!(R: #krate::Replacer), quote!(REGEX.replacen(text, limit, with)))
    };
    let regex = regex_constant(input, &krate)?;
    let items = quote! {
        #regex
        pub struct Replace;
        impl Replace {
            #[inline]
            pub fn replace<'t, #parameters>(self, text: &'t str, with: R, limit: usize) -> Cow<'t, str>
            where #bounds {
                #body
            }
        }
    };
    let module = module(&krate, &items);
    Ok(quote!({ #module __static_regex::Replace }))
}

fn is_closure(expression: &[TokenTree]) -> bool {
    expression.first().is_some_and(|first| is_punct(first, '|') || first.to_string() == "move")
}

/// A string literal, or a `concat!` of some. A file is not one, since `Source` changes its line ends.
fn literal(expression: &[TokenTree]) -> Option<Source> {
    Source::read(expression).ok().filter(|source| source.dependencies.is_empty())
}

fn expansion(template: &Source, pattern: &Pattern, krate: &TokenStream) -> Result<TokenStream> {
    let parts = template::split(&template.text, &pattern.group_names);
    let parts = parts.map_err(|error| template.error(error))?;
    let fixed = match &parts[..] {
        [] => Some(""),
        [Part::Text(text)] => Some(text.as_str()),
        _ => None,
    };
    if let Some(text) = fixed {
        return Ok(quote!(REGEX.replacen(text, limit, #krate::NoExpand(#text))));
    }
    let pieces = parts.iter().map(|part| match part {
        Part::Text(text) => quote!(#text),
        Part::Group(index) => quote!(groups.borrow(#index)),
    });
    Ok(quote!(replace_groups(REGEX, text, limit, |groups, out| { #(out.push_str(#pieces);)* })))
}
