//! Prints each of a plan's automata as a function that tries one start.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::Optimize;
use static_regex_compile::nfa::ParallelTables;
use static_regex_dfa::Plan;
use static_regex_dfa::dfa::Table;
use static_regex_dfa::plan::{Matcher, Scratch, Search};

use super::classes::Tests;
use super::{flow, number, tables};

/// Collects the items that a plan's operations call.
pub struct Items<'a> {
    plan: &'a Plan,
    items: TokenStream,
    tests: Tests,
}

impl<'a> Items<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let mut items = tables::alphabet(&plan.alphabet);
        if let Some(fallback) = &plan.fallback {
            items.extend(tables::nfa(&fallback.tables, &plan.alphabet));
            let chars = plan.alphabet.wide.is_some() || fallback.tables.context.is_some();
            items.extend(plan.parallel.as_ref().map(|tables| parallel(tables, chars)));
        }
        Self { plan, items, tests: Tests::default() }
    }

    pub fn add(&mut self, items: TokenStream) {
        self.items.extend(items);
    }

    pub fn finish(mut self) -> TokenStream {
        self.items.extend(self.tests.tables());
        self.items
    }

    pub fn table(&mut self, name: &str, table: &Table) -> Ident {
        let name = format_ident!("{}", name.to_uppercase());
        self.items.extend(tables::table(&name, table, &self.plan.alphabet));
        name
    }

    /// A fresh simulation, with the scratch space for a span or for groups.
    pub fn simulation(&self, for_groups: bool) -> TokenStream {
        let fallback = self.plan.fallback.as_ref().expect("a plan that simulates has a fallback");
        let Scratch { words, on_heap } = if for_groups { fallback.groups } else { fallback.span };
        let words = number(words);
        match on_heap {
            true => quote!(Simulation::new(NFA, &mut simulation::heap_scratch(#words))),
            false => quote!(Simulation::new(NFA, &mut [0; #words])),
        }
    }

    /// Defines `name` as a [`Try`](static_regex_core::finder::Try). The simulation stops at
    /// the first match if `earliest`, and fills no groups.
    pub fn matcher(&mut self, name: &str, matcher: &Matcher, earliest: bool) -> Ident {
        let body = match matcher {
            Matcher::Table(table) => self.walk(name, table),
            Matcher::Code(code, table) => {
                let deferred = table.as_ref().map(|table| self.walk(name, table));
                flow::body(code, &mut self.tests, deferred)
            }
            Matcher::Nfa => self.simulate(earliest),
        };
        let at_start = matches!(self.plan.search, Search::Anchored).then(|| quote!(let start = 0;));
        let name = format_ident!("{name}");
        self.items.extend(quote! {
            #[inline]
            fn #name(text: &[u8], start: usize, slots: &mut [usize]) -> Attempt {
                #at_start
                #body
            }
        });
        name
    }

    fn walk(&mut self, name: &str, table: &Table) -> TokenStream {
        let name = self.table(name, table);
        let forward = match self.plan.optimize {
            Optimize::Speed => quote!(forward_fast),
            Optimize::Size => quote!(forward),
        };
        match table.tagged.as_ref().map(|tagged| number(tagged.registers)) {
            Some(registers) => quote!(#name.#forward(text, start, &mut [0; #registers], slots)),
            None => quote!(#name.#forward(text, start)),
        }
    }

    fn simulate(&self, earliest: bool) -> TokenStream {
        let (plan, simulation) = (self.plan, self.simulation(false));
        let anchored = !matches!(plan.search, Search::Sweep(_));
        let one_end = plan.ends_at_end || plan.lengths.fixed().is_some();
        match (&plan.parallel, earliest) {
            (None, true) => quote!(#simulation.earliest(text, start, #anchored)),
            (None, false) => quote!(#simulation.attempt(text, start)),
            (Some(_), true) if !anchored => quote!(PARALLEL.search(text, start).0),
            (Some(_), _) if earliest || one_end => quote!(PARALLEL.earliest(text, start)),
            (Some(_), _) => quote! {
                let first = PARALLEL.earliest(text, start);
                if first.matched() { #simulation.attempt(text, start) } else { first }
            },
        }
    }
}

fn parallel(parallel: &ParallelTables, chars: bool) -> TokenStream {
    let [start, shifting, asserting] =
        [parallel.start, parallel.shifting, parallel.asserting].map(Literal::u128_unsuffixed);
    let [takers, edges, looks] =
        [&parallel.takers, &parallel.edges, &parallel.looks].map(|table| tables::bytes(table));
    quote! {
        const PARALLEL: &parallel::Parallel<'static, #chars> = &parallel::Parallel {
            nfa: NFA,
            start: #start,
            takers: #takers,
            shifting: #shifting,
            edges: #edges,
            asserting: #asserting,
            looks: #looks,
        };
    }
}
