//! Prints the plans of a list.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::Optimize;
use static_regex_compile::plan::{Route, Rung};
use static_regex_compile::syntax::Pattern;
use static_regex_core::INLINE_GROUPS;
use static_regex_core::list::HEAD_SLOTS;
use static_regex_dfa::Plan;
use static_regex_dfa::plan::{KeywordTables, ListPlan};

use super::tables::bytes;
use super::{groups, module, number, operations, option};

/// A constant expression of type `ListProgram`. `krate` is a path to the `static-regex` crate.
pub fn program(rules: &[Pattern], plan: &ListPlan, krate: &TokenStream) -> TokenStream {
    let rules = rules.iter().map(|rule| {
        let (source, groups) = (&rule.source, groups(rule));
        quote!(list::Rule { pattern: #source, #groups })
    });
    let (captures, sticky) =
        (operation(&plan.captures, &plan.keywords), plan.captures.meaning.sticky);
    let find = plan.find.as_ref().map(|find| operation(find, &plan.keywords));
    let find = find.unwrap_or_else(|| {
        quote!(
            pub use super::captures::*;
        )
    });
    let keywords = plan.keywords.as_ref().map(keywords);
    let finder = plan.find.as_ref().unwrap_or(&plan.captures);
    let batch = option(has_batches(finder).then(|| quote!(find::batch)));
    let module = module(
        krate,
        &quote! {
            #keywords
            mod captures { use super::*; #captures }
            mod find { use super::*; #find }
            pub const LIST: list::ListProgram = list::ListProgram {
                rules: &[#(#rules),*],
                sticky: #sticky,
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

/// Whether a search is one attempt of a tagged DFA that says nothing but the span and the rule.
fn has_batches(plan: &Plan) -> bool {
    let is_one_attempt = matches!(plan.route, Route::Sticky) && plan.dfas.tagged.is_some();
    is_one_attempt
        && plan.optimize == Optimize::Speed
        && plan.bodies.is_empty()
        && 2 * plan.groups == HEAD_SLOTS
}

/// Defines `OPERATION`, and `batch` if the plan has batches.
fn operation(plan: &Plan, keywords: &Option<KeywordTables>) -> TokenStream {
    let is_wide = plan.groups > 1 + INLINE_GROUPS && plan.spans != Rung::Ladder;
    let searches =
        [quote!(captures(text, at, slots)), quote!(captures_next(text, at, slots, trail))];
    let [once, next] = searches.map(|mut search| {
        if is_wide {
            let count = number(2 * plan.groups);
            search = quote!(list::narrowed::<#count>(slots, |slots| #search));
        }
        match keywords {
            Some(_) => quote!(#search && { KEYWORDS.relabel(text, slots); true }),
            None => search,
        }
    });
    let next = option(plan.keeps_trail().then(|| quote!(|text, at, slots, trail| #next)));
    let (functions, _) = operations::functions(plan);
    let relabel = keywords.as_ref().map(|_| {
        quote!(if attempt.matched() {
            KEYWORDS.relabel(text, slots);
        })
    });
    let batch = has_batches(plan).then(|| {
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
