//! Constants for the starts that a search tries, and for its scanner.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::scan::Candidates;
use static_regex_core::scan::{Method, Scanner};
use static_regex_core::starts::{LeadingRun, Pivot, Starts};

use super::tables::bytes;
use super::{number, option};

/// Defines `FINDER`, and `PIVOT` if there is a scanner. `sweep` is the backstop's function.
pub fn finder(candidates: &Candidates, sweep: Option<TokenStream>) -> TokenStream {
    let Starts { roles, shortest, looks_behind, first_symbols, leading_run, sweep_cost } =
        &candidates.starts;
    let (roles, shortest, sweep) = (bytes(roles), saturated(*shortest), option(sweep));
    let leading_run = option(leading_run.map(|LeadingRun { symbols, most, guarded }| {
        let (symbols, most) = (bytes(&symbols), saturated(most));
        quote!(starts::LeadingRun { symbols: *#symbols, most: #most, guarded: #guarded })
    }));
    let first_symbols =
        option(first_symbols.map(|symbols| bytes(&symbols)).map(|symbols| quote!(*#symbols)));
    let pivot = candidates.pivot.as_ref().map(|(method, found)| pivot(*method, found));
    quote! {
        const FINDER: &finder::Finder = &finder::Finder {
            search: starts::Search {
                alphabet: ALPHABET,
                starts: &starts::Starts {
                    roles: *#roles,
                    shortest: #shortest,
                    looks_behind: #looks_behind,
                    first_symbols: #first_symbols,
                    leading_run: #leading_run,
                    sweep_cost: #sweep_cost,
                },
            },
            sweep: #sweep,
        };
        #pivot
    }
}

fn pivot(method: Method, pivot: &Pivot) -> TokenStream {
    let method = match method {
        Method::Bytes(probes) => quote!(Bytes(#probes)),
        Method::Sets(probes) => quote!(Sets(#probes)),
        Method::Buckets(probes) => quote!(Buckets(#probes)),
        Method::ByteRun => quote!(ByteRun),
        Method::CharRun => quote!(CharRun),
        Method::Hashed => quote!(Hashed),
    };
    let Scanner { window, probes, offsets, tables, shifts, hashes } = &pivot.scanner;
    let (offsets, shifts, tables) =
        (bytes(offsets), bytes(shifts), tables.iter().map(|t| bytes(t)));
    let (lead, fewest_bytes) = (number(pivot.lead), saturated(pivot.fewest_bytes));
    let (stretches, hashes) = (pivot.stretches.map(saturated), bytes(hashes.bytes()));
    quote! {
        const PIVOT: &starts::Pivot = &starts::Pivot {
            scan: scan::Method::#method.function(),
            scanner: scan::Scanner {
                window: #window,
                probes: #probes,
                offsets: *#offsets,
                tables: [#(*#tables),*],
                shifts: *#shifts,
                hashes: scan::hashed::Bitmap::constant(#hashes),
            },
            lead: #lead,
            fewest_bytes: #fewest_bytes,
            stretches: [#(#stretches),*],
        };
    }
}

/// A count that may be too big for the target's `usize`, and then stands for no limit.
fn saturated(count: usize) -> TokenStream {
    i32::try_from(count).map_or_else(
        |_| quote!(!0),
        |_| {
            let count = number(count);
            quote!(#count)
        },
    )
}
