//! `pattern!`, which defines a macro that is a string, and that the other macros can read.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::diagnostic::{Error, Result};
use crate::input::{Context, Source, fragments, unwrapped};

/// The input is `text, [attributes] name`, and the output is items.
pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let (Context { krate, .. }, arguments) = Context::split(input)?;
    let misuse = || Error::new(Span::call_site(), "use this macro through `static-regex`");
    let [value, declaration] = &arguments[..] else { return Err(misuse()) };
    let [TokenTree::Group(attributes), TokenTree::Ident(name)] = &unwrapped(declaration)[..] else {
        return Err(misuse());
    };
    let attributes = attributes.stream();
    let source = Source::read_part(value);
    let stands_in = source.as_ref().is_ok_and(|source| source.is_stand_in);
    let (text, checks) = match source {
        // A `concat!` that lacks an argument is a stand-in wherever it is read.
        Ok(source) if stands_in => (quote!((concat!(,))), source.dependencies),
        Ok(source) => (TokenTree::from(Literal::string(&source.text)).into(), source.dependencies),
        // The fragment is defined all the same, so that each use is not a further error.
        Err(error) => {
            let error = error.into_expression();
            (quote!(""), quote!(#error;))
        }
    };
    let string = if stands_in { quote!("") } else { text.clone() };
    // Under its own name, the import would also take in any function or crate of that name.
    let (hidden, rule) =
        (format_ident!("__pattern_{}", name, span = Span::call_site()), fragments::rule(&text));
    Ok(quote! {
        #attributes
        const _: () = { use #krate::__private::__core; #checks };
        #attributes
        macro_rules! #hidden {
            () => { #string };
            #rule
        }
        #attributes
        pub(crate) use #hidden as #name;
    })
}
