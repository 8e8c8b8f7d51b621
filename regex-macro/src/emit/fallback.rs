//! Constants for the engines that run on NFA tables: the simulation, and the ladder above it.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::backtrack::BacktrackTables;
use static_regex_compile::plan::{Fallback, LadderPlan, Place, Scratch};
use static_regex_core::Question;
use static_regex_core::backtrack::{Class, Step, Then};
use static_regex_core::ladder::Leads;
use static_regex_core::look::Look;

use super::tables;
use super::values::{Print, array, limit, number, slice};

prints! {
    Leads => ladder::Leads { spans: limit, groups: limit }
    BacktrackTables => backtrack::Backtracker {
        steps: slice, classes: slice, guards: slice, targets: slice, anchored, optional_groups
    }
    Step => backtrack::Step {
        saves: array, optional, length, word, mask, class, min, max, last, then
    }
}

/// Defines `NFA`, `SIMULATOR`, and `LADDER` if there is one.
pub fn items(fallback: &Fallback, alphabet: &AlphabetTables) -> TokenStream {
    let nfa = tables::nfa(&fallback.tables, alphabet);
    let simulator = literal!(fallback => simulation::Simulator { span, groups, sticky; nfa: *NFA });
    let ladder = fallback.ladder.as_ref().map(|plan| ladder(plan, fallback.keeps_scratch()));
    quote! {
        #nfa
        const SIMULATOR: &simulation::Simulator<'static> = &#simulator;
        #ladder
    }
}

fn ladder(plan: &LadderPlan, keeps_scratch: bool) -> TokenStream {
    let (fewest, most) = (number(plan.lengths.0), limit(&plan.lengths.1));
    let ladder = literal!(plan => ladder::Ladder {
        backtracker, leads, reversed, ascii_only, cache_limit: limit;
        simulator: *SIMULATOR, keeps_scratch: #keeps_scratch, lengths: (#fewest, #most),
        pool: &POOL.pool, lender: &&POOL
    });
    // Before Rust 1.90, a constant may not refer to a static that changes.
    quote! {
        static POOL: ladder::StaticPool = ladder::StaticPool::new();
        static LADDER: ladder::Ladder<'static> = #ladder;
    }
}

impl Print for Scratch {
    fn print(&self) -> TokenStream {
        let words = number(self.words);
        match self.place {
            Place::Stack => quote!((#words, simulation::on_stack::<#words>)),
            Place::Arena => quote!((#words, ladder::in_arena)),
            Place::Heap => quote!((#words, simulation::on_heap)),
        }
    }
}

impl Print for Class {
    fn print(&self) -> TokenStream {
        let ranges = self.ranges.map(|(ranges, negated)| {
            let ranges = array(&ranges);
            quote!((#ranges, #negated))
        });
        let (members, ranges) = (self.members.print(), ranges.print());
        quote!(backtrack::Class::new(#members, #ranges))
    }
}

impl Print for Then {
    fn print(&self) -> TokenStream {
        let variant = match *self {
            Self::Next => quote!(Next),
            Self::GiveBack { guard } => quote!(GiveBack { guard: #guard }),
            Self::Lazy { class, skip, guard, max } => {
                quote!(Lazy { class: #class, skip: #skip, guard: #guard, max: #max })
            }
            Self::Fork { to, guards } => quote!(Fork { to: [#(#to),*], guards: [#(#guards),*] }),
            Self::Switch { table } => quote!(Switch { table: #table }),
            Self::Jump(to) => quote!(Jump(#to)),
            Self::Look(Look(code)) => quote!(Look(look::Look(#code))),
            Self::Ask(Question(code), answer) => quote!(Ask(Question(#code), #answer)),
            Self::Match { at_end, rule } => quote!(Match { at_end: #at_end, rule: #rule }),
        };
        quote!(backtrack::Then::#variant)
    }
}
