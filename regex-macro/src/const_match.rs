//! `regex_is_match!`. Its wrapper calls the `const fn` made here with the user's text.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use static_regex_core::compile::Haystack;
use static_regex_core::compile::plan::{ConstMatcher, ConstPlan, plan_const};

use crate::diagnostic::Result;
use crate::emit::tables;
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_is_match!(r"\d+", text)"#)?;
    let ConstPlan { alphabet, matcher } = call.plan(plan_const)?;

    let (haystack, bytes) = match call.options.haystack {
        Haystack::Text => (quote!(str), quote!(text.as_bytes())),
        Haystack::Bytes => (quote!([u8]), quote!(text)),
    };
    let (automaton, attempt) = match matcher {
        ConstMatcher::Table(table) => (
            tables::table(&format_ident!("TABLE"), &table, &alphabet),
            quote!(TABLE.forward(#bytes, 0)),
        ),
        ConstMatcher::Nfa { tables: nfa, words, anchored } => {
            let words = Literal::usize_unsuffixed(words);
            (
                tables::nfa(&nfa, &alphabet),
                quote!(Simulation::new(NFA, &mut [0; #words]).earliest(#bytes, 0, #anchored)),
            )
        }
    };
    let (alphabet, krate, dependencies) =
        (tables::alphabet(&alphabet), call.krate, call.source.dependencies);
    Ok(quote!({
        #dependencies
        mod __static_regex {
            use #krate::__private::*;
            #alphabet
            #automaton
            pub const fn regex_is_match(text: &#haystack) -> bool {
                #attempt.matched()
            }
        }
        __static_regex::regex_is_match
    }))
}
