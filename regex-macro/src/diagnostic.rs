//! Compile errors and warnings: exactly one for a mistake, on the tokens at fault.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

pub type Result<T> = std::result::Result<T, Error>;

pub enum Error {
    Message {
        first: Span,
        last: Span,
        text: String,
    },
    /// A literal that rustc has already complained of, such as `"\d"`.
    Malformed(Literal),
}

impl Error {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self::Message { first: span, last: span, text: text.into() }
    }

    pub fn over(tokens: &[TokenTree], text: impl Into<String>) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self::Message { first: span(tokens.first()), last: span(tokens.last()), text: text.into() }
    }

    pub fn on(node: impl ToTokens, text: impl Into<String>) -> Self {
        Self::over(&Vec::from_iter(node.into_token_stream()), text)
    }

    pub fn hint(mut self, hint: impl AsRef<str>) -> Self {
        if let Self::Message { text, .. } = &mut self {
            *text += "\nhint: ";
            *text += hint.as_ref();
        }
        self
    }

    /// An expression of rustc's error type, which fits wherever it stands and so sets off no
    /// further errors.
    pub fn into_expression(self) -> TokenStream {
        match self {
            Self::Malformed(literal) => literal.into_token_stream(),
            // Stable Rust cannot join spans, but rustc underlines a macro call from end to end.
            Self::Message { first, last, text } => {
                // With the user's span, `::core` would be read by the rules of their edition. An
                // import of our own would make rustc report the errors last to first.
                let mut call = quote_spanned!(first=> compile_error!);
                call.extend(quote_spanned!(last=> { #text }));
                call
            }
        }
    }

    /// A statement that stops a real build, for a fault that in an editor may be the editor's own.
    pub fn unless_in_editor(self) -> TokenStream {
        let error = self.into_expression();
        let start = error.clone().into_iter().next().map_or_else(Span::call_site, |at| at.span());
        let error = quote_spanned!(start=> __core::#error);
        quote!(#[allow(unexpected_cfgs)] { #[cfg(not(rust_analyzer))] #error; };)
    }
}

/// Statements that draw a warning at `span`. Stable Rust gives a macro no warnings of its own, so this uses a
/// deprecated constant of that `name`, and `#[allow(deprecated)]` silences it.
pub fn warning(name: &str, span: Span, text: &str) -> TokenStream {
    let (defined, used) = (Ident::new(name, Span::call_site()), Ident::new(name, span));
    quote!(#[deprecated(note = #text)] const #defined: () = (); const _: () = #used;)
}
