//! Prints the plan of a set: a search that runs each part in turn.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::plan::{Route, Shared};
use static_regex_dfa::plan::set::{Part, SetTable};

use super::values::{bytes, number, slice};
use super::{fallback, module, route, tables};

/// A constant expression of type `SetProgram`. `krate` is a path to the `static-regex` crate.
pub fn program(
    patterns: &[&str],
    parts: &[Part],
    sticky: bool,
    krate: &TokenStream,
) -> TokenStream {
    let passes = parts.iter().map(|part| match part {
        Part::Shared(part, table) => shared(part, table.as_ref(), krate),
        Part::Alone(index, alone) => {
            let (index, program) = (number(*index), super::program(&alone.0, &alone.1, krate));
            quote!({
                const PROGRAM: Program = #program;
                tally.alone(#index, |text, at| PROGRAM.matches(text, at), text, at);
            })
        }
    });
    let [text, at, tally] = match parts.is_empty() {
        true => [quote!(_), quote!(_), quote!(_)],
        false => [quote!(text), quote!(at), quote!(tally)],
    };
    let module = module(
        krate,
        &quote! {
            fn search(#text: &[u8], #at: usize, #tally: &mut set::Tally<'_>) {
                #(#passes)*
            }
            static STRINGS: set::Strings = set::Strings::new();
            pub const SET: set::SetProgram =
                set::SetProgram { patterns: &[#(#patterns),*], sticky: #sticky, search, strings: || &STRINGS };
        },
    );
    quote!({ #module __static_regex::SET })
}

fn shared(shared: &Shared, table: Option<&SetTable>, krate: &TokenStream) -> TokenStream {
    let Shared { members, alphabet, route, fallback } = shared;
    let mut items = tables::alphabet(alphabet);
    items.extend(route::items(route));
    items.extend(fallback.as_ref().map(|fallback| fallback::items(fallback, alphabet)));
    items.extend(table.map(|table| {
        let (width, chars) = (number(table.width), alphabet.wide.is_some());
        let (cells, reports) = (bytes(&table.cells), number(table.reports));
        quote! {
            const TABLE: &set::SetTable<'static, #width, #chars> =
                &set::SetTable { alphabet: ALPHABET, cells: #cells, reports: #reports };
        }
    }));
    let pass = match (table, route) {
        (Some(_), Route::Candidates { .. }) => quote! {
            set::scan(CANDIDATES, text, at, tally, &mut |start, tally| TABLE.walk(text, start, tally))
        },
        (Some(_), _) => quote!(let _ = TABLE.walk(text, at, tally)),
        (None, _) => {
            let (route, members) = (route::view(route), slice(members));
            quote!(LADDER.each(const { &#route }, #members, text, at, tally))
        }
    };
    let module = module(
        krate,
        &quote! {
            #items
            #[inline]
            pub fn pass(text: &[u8], at: usize, tally: &mut set::Tally<'_>) {
                #pass;
            }
        },
    );
    quote!({ #module __static_regex::pass(text, at, tally); })
}
