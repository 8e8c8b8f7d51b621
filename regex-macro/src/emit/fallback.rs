//! Constants for the engines that run on NFA tables: the simulation, and the ladder above it.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::backtrack::BacktrackTables;
use static_regex_compile::nfa::ParallelTables;
use static_regex_compile::plan::{Fallback, LadderPlan, Lengths, Scratch};
use static_regex_core::backtrack::{Class, Op};

use super::tables::{self, bytes};
use super::{limit, number, option};

/// Defines `NFA`, `SIMULATOR`, and `LADDER` if there is one.
pub fn items(fallback: &Fallback, alphabet: &AlphabetTables, lengths: Lengths) -> TokenStream {
    let nfa = tables::nfa(&fallback.tables, alphabet);
    let parallel = option(fallback.parallel.as_ref().map(parallel));
    let [span, groups] = [fallback.span, fallback.groups].map(|Scratch { words, on_heap }| {
        let words = number(words);
        match on_heap {
            true => quote!((#words, simulation::on_heap)),
            false => quote!((#words, simulation::on_stack::<#words>)),
        }
    });
    let ladder = fallback.ladder.as_ref().map(|plan| ladder(plan, fallback.span.on_heap, lengths));
    quote! {
        #nfa
        const SIMULATOR: &simulation::Simulator<'static> =
            &simulation::Simulator { nfa: *NFA, parallel: #parallel, span: #span, groups: #groups };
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
    let (backtracker, leads) =
        (option(tables.as_ref().map(backtracker)), format_ident!("{leads:?}"));
    let (reversed, cache_limit) =
        (option(reversed.as_ref().map(tables::nfa_value)), limit(*cache_limit));
    let (fewest, most) = (number(lengths.min), limit(lengths.max.unwrap_or(usize::MAX)));
    quote! {
        static POOL: ladder::Pool = ladder::Pool::new();
        const LADDER: &ladder::Ladder<'static> = &ladder::Ladder {
            backtracker: #backtracker,
            leads: ladder::Leads::#leads,
            reversed: #reversed,
            ascii_only: #ascii_only,
            cache_limit: #cache_limit,
            simulator: *SIMULATOR,
            keeps_scratch: #keeps_scratch,
            lengths: (#fewest, #most),
            pool: &POOL,
            source: ladder::Source::ARENA,
        };
    }
}

fn backtracker(tables: &BacktrackTables) -> TokenStream {
    let BacktrackTables { ops, classes, guards, targets, optional_groups, .. } = tables;
    let (ops, guards) = (ops.iter().map(op), guards.iter().map(|guard| bytes(guard)));
    let classes = classes.iter().map(|Class { rows, past_ascii, symbols }| {
        let (rows, symbols, past_ascii) =
            (bytes(rows), bytes(symbols), format_ident!("{past_ascii:?}"));
        quote!(backtrack::Class {
            rows: *#rows,
            past_ascii: backtrack::PastAscii::#past_ascii,
            symbols: *#symbols,
        })
    });
    quote!(backtrack::Backtracker {
        ops: &[#(backtrack::Op::#ops),*],
        classes: &[#(#classes),*],
        guards: &[#(*#guards),*],
        targets: &[#(#targets),*],
        optional_groups: #optional_groups,
    })
}

fn op(op: &Op) -> TokenStream {
    match *op {
        Op::Byte(byte) => quote!(Byte(#byte)),
        Op::Bytes { word, length } => quote!(Bytes { word: #word, length: #length }),
        Op::One { class } => quote!(One { class: #class }),
        Op::Run { class, min, max, last } => {
            quote!(Run { class: #class, min: #min, max: #max, last: #last })
        }
        Op::Greedy { class, max, then } => quote!(Greedy { class: #class, max: #max, then: #then }),
        Op::Lazy { class, max, then, skip } => {
            quote!(Lazy { class: #class, max: #max, then: #then, skip: #skip })
        }
        Op::Fork { to, guards } => quote!(Fork { to: [#(#to),*], guards: [#(#guards),*] }),
        Op::Switch { table } => quote!(Switch { table: #table }),
        Op::Jump(to) => quote!(Jump(#to)),
        Op::Save { slot, optional } => quote!(Save { slot: #slot, optional: #optional }),
        Op::Look(look) => {
            let code = look.0;
            quote!(Look(look::Look(#code)))
        }
        Op::Match => quote!(Match),
    }
}
