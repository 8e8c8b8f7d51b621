//! Constants for the engines that run on NFA tables: the simulation, and the ladder above it.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::backtrack::BacktrackTables;
use static_regex_compile::nfa::ParallelTables;
use static_regex_compile::plan::{Fallback, LadderPlan, Lengths, Place, Scratch};
use static_regex_core::around::Question;
use static_regex_core::backtrack::{Class, Step, Then};
use static_regex_core::look::Look;

use super::tables::{self, bytes};
use super::{limit, number, option};

/// Defines `NFA`, `SIMULATOR`, and `LADDER` if there is one.
pub fn items(fallback: &Fallback, alphabet: &AlphabetTables, lengths: Lengths) -> TokenStream {
    let nfa = tables::nfa(&fallback.tables, alphabet);
    let parallel = option(fallback.parallel.as_ref().map(parallel));
    let [span, groups] = [fallback.span, fallback.groups].map(|Scratch { words, place }| {
        let words = number(words);
        match place {
            Place::Stack => quote!((#words, simulation::on_stack::<#words>)),
            Place::Arena => quote!((#words, ladder::in_arena)),
            Place::Heap => quote!((#words, simulation::on_heap)),
        }
    });
    let (sticky, on_heap) = (fallback.sticky, fallback.span.place == Place::Heap);
    let ladder = fallback.ladder.as_ref().map(|plan| ladder(plan, on_heap, lengths));
    quote! {
        #nfa
        const SIMULATOR: &simulation::Simulator<'static> =
            &simulation::Simulator { nfa: *NFA, parallel: #parallel, span: #span, groups: #groups, sticky: #sticky };
        #ladder
    }
}

fn parallel(parallel: &ParallelTables) -> TokenStream {
    let [start, shifting, asserting] =
        [parallel.start, parallel.shifting, parallel.asserting].map(Literal::u128_unsuffixed);
    let [takers, edges, looks] =
        [&parallel.takers, &parallel.edges, &parallel.looks].map(|table| bytes(table));
    quote!(simulation::parallel::Parallel {
        start: #start,
        takers: #takers,
        shifting: #shifting,
        edges: #edges,
        asserting: #asserting,
        looks: #looks,
    })
}

fn ladder(plan: &LadderPlan, keeps_scratch: bool, lengths: Lengths) -> TokenStream {
    let LadderPlan { backtracker: tables, leads, reversed, ascii_only, cache_limit } = plan;
    let backtracker = option(tables.as_ref().map(backtracker));
    let [spans, groups] = [leads.spans, leads.groups].map(limit);
    let (reversed, cache_limit) =
        (option(reversed.as_ref().map(tables::nfa_value)), limit(*cache_limit));
    let (fewest, most) = (number(lengths.min), limit(lengths.max.unwrap_or(usize::MAX)));
    // Before Rust 1.90, a constant may not refer to a static that changes.
    quote! {
        static POOL: ladder::StaticPool = ladder::StaticPool::new();
        static LADDER: ladder::Ladder<'static> = ladder::Ladder {
            backtracker: #backtracker,
            leads: ladder::Leads { spans: #spans, groups: #groups },
            reversed: #reversed,
            ascii_only: #ascii_only,
            cache_limit: #cache_limit,
            simulator: *SIMULATOR,
            keeps_scratch: #keeps_scratch,
            lengths: (#fewest, #most),
            pool: &POOL.pool,
            source: &&POOL,
        };
    }
}

fn backtracker(tables: &BacktrackTables) -> TokenStream {
    let BacktrackTables { steps, classes, guards, targets, anchored, optional_groups, .. } = tables;
    let (steps, guards) = (steps.iter().map(step), guards.iter().map(|guard| bytes(guard)));
    let classes = classes.iter().map(class);
    quote!(backtrack::Backtracker {
        steps: &[#(#steps),*],
        classes: &[#(#classes),*],
        guards: &[#(*#guards),*],
        targets: &[#(#targets),*],
        anchored: #anchored,
        optional_groups: #optional_groups,
    })
}

fn class(class: &Class) -> TokenStream {
    let members = tables::members(&class.members);
    let ranges = option(class.ranges.map(|(ranges, negated)| {
        let ranges = ranges.iter().map(|range| bytes(range));
        quote!(([#(*#ranges),*], #negated))
    }));
    quote!(backtrack::Class::new(#members, #ranges))
}

fn step(step: &Step) -> TokenStream {
    let Step { saves, optional, length, word, mask, class, min, max, last, then } = *step;
    let then = match then {
        Then::Next => quote!(Next),
        Then::GiveBack { guard } => quote!(GiveBack { guard: #guard }),
        Then::Lazy { class, skip, guard, max } => {
            quote!(Lazy { class: #class, skip: #skip, guard: #guard, max: #max })
        }
        Then::Fork { to, guards } => quote!(Fork { to: [#(#to),*], guards: [#(#guards),*] }),
        Then::Switch { table } => quote!(Switch { table: #table }),
        Then::Jump(to) => quote!(Jump(#to)),
        Then::Look(Look(code)) => quote!(Look(look::Look(#code))),
        Then::Ask(Question(code), answer) => quote!(Ask(around::Question(#code), #answer)),
        Then::Match { at_end, rule } => quote!(Match { at_end: #at_end, rule: #rule }),
    };
    quote!(backtrack::Step {
        saves: [#(#saves),*],
        optional: #optional,
        length: #length,
        word: #word,
        mask: #mask,
        class: #class,
        min: #min,
        max: #max,
        last: #last,
        then: backtrack::Then::#then,
    })
}
