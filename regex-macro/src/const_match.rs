//! `regex_is_match!`. Its wrapper calls the `const fn` made here with the user's text.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_compile::Haystack;
use static_regex_dfa::plan::{ConstMatcher, ConstPlan, plan_const};

use crate::diagnostic::Result;
use crate::emit::{module, number, tables};
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_is_match!(r"\d+", text)"#)?;
    let ConstPlan { alphabet, matcher } = call.plan(plan_const)?;
    call.check_room(match &matcher {
        ConstMatcher::Table(table) => table.size(),
        ConstMatcher::Nfa { tables, .. } => tables.size(),
    })?;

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
            let words = number(words);
            (
                tables::nfa(&nfa, &alphabet),
                quote!(Simulation::new(NFA, &mut [0; #words]).earliest(#bytes, 0, #anchored)),
            )
        }
    };
    let (alphabet, dependencies) = (tables::alphabet(&alphabet), call.source.dependencies);
    let module = module(
        &call.krate,
        &quote! {
            #alphabet
            #automaton
            pub const fn regex_is_match(text: &#haystack) -> bool {
                #attempt.matched()
            }
        },
    );
    Ok(quote!({ #dependencies #module __static_regex::regex_is_match }))
}
