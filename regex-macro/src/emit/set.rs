//! Prints the plan of a set: a search that runs each part in turn.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::plan::{Coverage, Lengths, Shared};
use static_regex_dfa::plan::set::{Part, SetTable};

use super::{fallback, module, number, search, tables};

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
    let Shared { members, alphabet, coverage, fallback } = shared;
    let mut items = tables::alphabet(alphabet);
    match coverage {
        Coverage::Scanned(candidates) => {
            items.extend(search::candidates(candidates, Coverage::COSTS))
        }
        Coverage::Sifted(sieve) => items.extend(search::sieve(sieve)),
        Coverage::Start | Coverage::Whole => {}
    }
    let unbounded = Lengths { min: 0, max: None };
    items.extend(fallback.as_ref().map(|fallback| fallback::items(fallback, alphabet, unbounded)));
    items.extend(table.map(|table| {
        let (width, chars) = (number(table.width), alphabet.wide.is_some());
        let (cells, reports) = (tables::bytes(&table.cells), number(table.reports));
        quote! {
            const TABLE: &set::SetTable<'static, #width, #chars> =
                &set::SetTable { alphabet: ALPHABET, cells: #cells, reports: #reports };
        }
    }));
    let (members, anywhere) = (quote!(&[#(#members),*]), !matches!(coverage, Coverage::Start));
    let pass = match (table, coverage) {
        (Some(_), Coverage::Scanned(_)) => quote! {
            set::scan(CANDIDATES, text, at, tally, &mut |start, tally| TABLE.walk(text, start, tally))
        },
        (Some(_), _) => quote!(let _ = TABLE.walk(text, at, tally)),
        (None, Coverage::Scanned(_)) => {
            quote!(LADDER.scan_set(#members, CANDIDATES, text, at, tally))
        }
        (None, Coverage::Sifted(_)) => quote!(LADDER.sift_set(#members, SIEVE, text, at, tally)),
        (None, _) => quote!(LADDER.walk_set(#members, #anywhere, text, at, tally)),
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
