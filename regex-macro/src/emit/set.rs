//! Prints the plan of a set: a search that runs each part in turn.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::plan::parts::Reach;
use static_regex_dfa::plan::set::{Part, SetTable};

use super::{module, number, starts, tables};

/// A constant expression of type `SetProgram`. `krate` is a path to the `static-regex` crate.
pub fn program(patterns: &[&str], parts: &[Part], krate: &TokenStream) -> TokenStream {
    let passes = parts.iter().map(|part| match part {
        Part::Shared { alphabet, table, reach } => shared(alphabet, table, reach),
        Part::Alone { index, pattern, plan } => {
            let (index, program) = (number(*index), super::program(pattern, plan, krate));
            quote!({
                const PROGRAM: Program = #program;
                tally.alone(#index, PROGRAM.is_match, text, at);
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
                set::SetProgram { patterns: &[#(#patterns),*], search, strings: || &STRINGS };
        },
    );
    quote!({ #module __static_regex::SET })
}

fn shared(alphabet: &AlphabetTables, table: &SetTable, reach: &Reach) -> TokenStream {
    let (width, chars) = (number(table.width), alphabet.wide.is_some());
    let (cells, reports) = (tables::bytes(&table.cells), number(table.reports));
    let search = match reach {
        Reach::Start | Reach::Whole => quote!(let _ = TABLE.walk(text, at, tally);),
        Reach::Scanned(candidates) => {
            let finder = starts::finder(candidates, None);
            quote! {
                #finder
                set::scan(&FINDER.search, PIVOT, text, at, tally, |start, tally| {
                    TABLE.walk(text, start, tally)
                });
            }
        }
    };
    let alphabet = tables::alphabet(alphabet);
    quote!({
        #alphabet
        const TABLE: &set::SetTable<'static, #width, #chars> =
            &set::SetTable { alphabet: ALPHABET, cells: #cells, reports: #reports };
        #search
    })
}
