//! Prints the plan of a pattern that is searched in chunks.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_compile::syntax::Pattern;
use static_regex_core::chunks::{Part, Shape};
use static_regex_dfa::MacroPlan;
use static_regex_dfa::plan::{ChunkedPlan, Watcher};

use super::tables;
use super::values::{Print, slice};

prints! {
    Shape => chunks::Shape {
        slots, moves_start, may_be_empty, has_prefix_search, longest_head, is_sticky, behind,
        reads_characters, is_fast, searches_in_place, thread_bytes
    }
    Part => chunks::Part { start, states, backward, takes_any_match }
}

/// A constant expression of type `chunks::Program`.
pub fn program(pattern: &Pattern, plan: &ChunkedPlan, krate: &TokenStream) -> TokenStream {
    let whole = super::program(&plan.whole.0, &plan.whole.1, krate);
    let find = |helper: &Option<(Pattern, MacroPlan)>| match helper {
        Some((pattern, plan)) => {
            let program = super::program(pattern, plan, krate);
            quote!(Some((#program).find))
        }
        None => quote!(None),
    };
    let (shape, prefix_search, head_search) =
        (plan.shape.print(), find(&plan.prefix_search), find(&plan.head_search));
    let (watcher_items, is_open) = watcher(plan);
    let prepare = if plan.shape.is_fast { quote!(prepare_shared) } else { quote!(prepare) };
    let (text, names) = (&pattern.source, slice(&pattern.group_names));
    let module = super::module(
        krate,
        &quote! {
            #watcher_items
            const WHOLE: Program = #whole;
            const OPERATIONS: &chunks::Printed = &chunks::Printed {
                shape: #shape,
                is_open: #is_open,
                prefix_search: #prefix_search,
                head_search: #head_search,
                capturing: WHOLE.capturing(),
                guide: WHOLE.capturing_guide(),
            };
            pub const PROGRAM: chunks::Program = chunks::Program {
                pattern: #text,
                group_names: #names,
                context: OPERATIONS.shape.context(),
                prepare: |cutter, chunk| cutter.#prepare(OPERATIONS, chunk),
            };
        },
    );
    quote!({ #module __static_regex::PROGRAM })
}

/// The items that the watcher needs, and its function.
fn watcher(ChunkedPlan { watcher, alphabet, .. }: &ChunkedPlan) -> (TokenStream, TokenStream) {
    let (items, is_open) = match watcher {
        Watcher::Table(table) => {
            let is_fast = table.is_fast;
            (
                tables::table(&format_ident!("WATCHER"), table, alphabet),
                quote!(|text, start, watch, _| WATCHER.is_open::<#is_fast>(text, start, watch)),
            )
        }
        Watcher::Threads(threads, scratch) => {
            let (nfa, parts) = (tables::nfa(&threads.nfa, alphabet), slice(&threads.parts));
            let scratch = scratch.print();
            let items = quote! {
                #nfa
                const WATCHER: &chunks::Threads<'static> =
                    &chunks::Threads { nfa: NFA, parts: #parts, lend: #scratch.1 };
            };
            (items, quote!(|text, start, watch, room| WATCHER.is_open(text, start, watch, room)))
        }
    };
    let alphabet = tables::alphabet(alphabet);
    (quote!(#alphabet #items), is_open)
}
