//! Prints the plans of a list.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::syntax::Pattern;
use static_regex_dfa::plan::{KeywordTables, ListOperation, ListPlan};

use super::values::{Print, bytes, number};
use super::{described, module, operations, stepping};

/// A constant expression of type `ListProgram`. `krate` is a path to the `static-regex` crate.
pub fn program(rules: &[Pattern], plan: &ListPlan, krate: &TokenStream) -> TokenStream {
    let rules = rules.iter().map(described);
    let (captures, stepping) =
        (operation(&plan.captures, &plan.keywords), stepping(&plan.captures.plan));
    let find = plan.find.as_ref().map(|find| operation(find, &plan.keywords));
    let find = find.unwrap_or_else(|| {
        quote!(
            pub use super::captures::*;
        )
    });
    let keywords = plan.keywords.as_ref().map(keywords);
    let finder = plan.find.as_ref().unwrap_or(&plan.captures);
    let batch = finder.has_batches.then(|| quote!(find::batch)).print();
    let module = module(
        krate,
        &quote! {
            #keywords
            mod captures { use super::*; #captures }
            mod find { use super::*; #find }
            pub const LIST: list::ListProgram = list::ListProgram {
                rules: &[#(list::Rule { #rules }),*],
                stepping: #stepping,
                find: find::OPERATION,
                captures: captures::OPERATION,
                batch: #batch,
            };
        },
    );
    quote!({ #module __static_regex::LIST })
}

/// Defines `KEYWORDS`.
fn keywords(tables: &KeywordTables) -> TokenStream {
    let KeywordTables { hosts, multiplier, indices, entries, .. } = tables;
    let entries = Vec::from_iter(entries.iter().cycle().take(entries.len().next_power_of_two()));
    let width = entries.iter().map(|(key, _)| key.length.div_ceil(8)).fold(1, usize::max);
    let words =
        entries.iter().map(|(key, _)| &key.words[..width]).map(|words| quote!([#(#words),*]));
    let lengths = bytes(&Vec::from_iter(entries.iter().map(|(key, _)| key.length as u8)));
    let (rules, sizes) =
        (entries.iter().map(|entry| entry.1), [width, indices.len(), entries.len()].map(number));
    let indices = bytes(indices);
    quote! {
        const KEYWORDS: &keywords::Keywords<#(#sizes),*> = &keywords::Keywords {
            hosts: #hosts,
            multiplier: #multiplier,
            indices: *#indices,
            words: [#(#words),*],
            lengths: *#lengths,
            rules: [#(#rules),*],
        };
    }
}

/// Defines `OPERATION`, and `batch` if the plan has batches.
fn operation(operation: &ListOperation, keywords: &Option<KeywordTables>) -> TokenStream {
    let ListOperation { ref plan, is_wide, has_batches } = *operation;
    let searches =
        [quote!(captures(text, at, slots)), quote!(captures_next(text, at, slots, trail))];
    let [once, next] = searches.map(|mut search| {
        let count = number(2 * plan.groups);
        if plan.moves_start {
            search = quote!(kept::captures::<#count>(slots, true, |slots| #search));
        } else if is_wide {
            search = quote!(list::narrowed::<#count>(slots, |slots| #search));
        }
        match keywords {
            Some(_) => quote!(#search && { KEYWORDS.relabel(text, slots); true }),
            None => search,
        }
    });
    let next = plan.keeps_trail().then(|| quote!(|text, at, slots, trail| #next)).print();
    let (functions, _) = operations::functions(plan);
    let relabel = keywords.as_ref().map(|_| {
        quote!(if attempt.matched() {
            KEYWORDS.relabel(text, slots);
        })
    });
    let batch = has_batches.then(|| {
        quote! {
            pub fn batch(text: &[u8], at: usize, batch: &mut list::Batch) {
                batch.fill(at, #[inline(always)] |at, slots| {
                    let attempt = tagged(text, at, slots);
                    #relabel
                    attempt
                });
            }
        }
    });
    quote! {
        #functions
        #batch
        pub const OPERATION: list::Operation =
            list::Operation { once: |text, at, slots| #once, next: #next };
    }
}
