//! Prints how a plan's functions pass the oracle along, and put questions to it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::plan::Plan;
use static_regex_core::Question;

/// What the functions of a plan have for the sake of its questions. It is nothing if there are none.
pub struct Asking {
    /// A function's last parameter, and the argument for that. Each begins with a comma.
    pub parameter: TokenStream,
    pub argument: TokenStream,
    /// The oracle as an `Asker`.
    pub asker: TokenStream,
    /// The same as the `Means` of a simulation.
    pub means: TokenStream,
}

impl Asking {
    pub fn of(plan: &Plan) -> Self {
        let (parameter, argument, asker) = match plan.bodies[..] {
            [] => (quote!(), quote!(), quote!(None)),
            _ => (quote!(, oracle: &around::Oracle<'_>), quote!(, oracle), quote!(Some(oracle))),
        };
        Self { parameter, argument, means: quote!(simulation::Means::of(#asker)), asker }
    }

    /// `search` with the oracle for `text` in scope.
    pub fn with_oracle(&self, search: TokenStream) -> TokenStream {
        match self.argument.is_empty() {
            true => search,
            false => quote!({ let oracle = &around::Oracle::new(AROUNDS, text); #search }),
        }
    }

    /// `attempt` as a function that takes no oracle.
    pub fn without_oracle(&self, attempt: &Ident) -> TokenStream {
        match self.argument.is_empty() {
            true => quote!(#attempt),
            false => quote! {
                |text, start, slots| #attempt(text, start, slots, &around::Oracle::new(AROUNDS, text))
            },
        }
    }

    /// [`with_oracle`](Self::with_oracle) for an iterator, which has a `trail`.
    pub fn along_trail(&self, search: TokenStream) -> TokenStream {
        match self.argument.is_empty() {
            true => search,
            false => {
                quote!(trail.asking(around::Oracle::new(AROUNDS, text), |trail, oracle| { #search }))
            }
        }
    }
}

/// The answer to `question` at the position `at`. A direct call lets a short body be inlined.
pub fn answer(plan: &Plan, question: Question) -> TokenStream {
    let (module, code) = (body_module(question.body()), question.0);
    match plan.bodies[question.body()].memoized.is_none() && question.group() == 0 {
        true => quote!(#module::attempt(oracle.text, at, &mut [], oracle).matched()),
        false => quote!(oracle.answer(Question(#code), at)),
    }
}

pub fn body_module(body: usize) -> Ident {
    format_ident!("body{body}")
}
