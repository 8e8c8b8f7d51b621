//! Prints each of a plan's automata as a function that tries one start.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::Optimize;
use static_regex_compile::plan::{Route, Scratch};
use static_regex_dfa::Plan;
use static_regex_dfa::dfa::Table;
use static_regex_dfa::plan::Matcher;

use super::classes::Tests;
use super::{fallback, flow, number, tables};

/// The most nodes in code that is copied into its search.
const INLINED_NODES: usize = 6;

/// Collects the items that a plan's operations call.
pub struct Items<'a> {
    plan: &'a Plan,
    items: TokenStream,
    tests: Tests,
}

impl<'a> Items<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let mut items = tables::alphabet(&plan.alphabet);
        items.extend(
            plan.fallback.as_ref().map(|it| fallback::items(it, &plan.alphabet, plan.lengths)),
        );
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
        let name = format_ident!("{}_TABLE", name.to_uppercase());
        self.items.extend(tables::table(&name, table, &self.plan.alphabet));
        name
    }

    /// Where size matters, a call of `method` on a fresh simulation, which links nothing else.
    pub fn bare_simulation(&self, for_groups: bool, method: TokenStream) -> Option<TokenStream> {
        let fallback = self.plan.fallback.as_ref()?;
        let Scratch { words, on_heap } = if for_groups { fallback.groups } else { fallback.span };
        let words = number(words);
        let wanted = self.plan.optimize == Optimize::Size && !on_heap;
        wanted.then(|| quote!(Simulation::new(NFA, &mut [0; #words]).#method))
    }

    /// Defines `name` as a [`Try`](static_regex_core::search::Try) that runs `matcher`.
    pub fn matcher(&mut self, name: &str, matcher: &Matcher) -> Ident {
        let body = match matcher {
            Matcher::Table(table) => self.walk(name, table),
            Matcher::Code(code, table) => {
                let deferred = table.as_ref().map(|table| self.walk(name, table));
                flow::body(code, &mut self.tests, deferred)
            }
        };
        // Where matches are dense and short, a call for each would show.
        let dense = matches!(&self.plan.route, Route::Candidates { candidates, .. } if candidates.starts.dense);
        let small = matches!(matcher, Matcher::Code(code, _) if code.nodes.len() <= INLINED_NODES);
        self.function(name, &body, dense && small)
    }

    /// The same for the simulation, which stops at the first match if `earliest`, and fills no groups.
    pub fn simulated(&mut self, name: &str, earliest: bool) -> Ident {
        let anchored = !matches!(self.plan.route, Route::Sweep);
        let bare = match earliest {
            true => quote!(earliest(text, start, #anchored)),
            false => quote!(attempt(text, start)),
        };
        let body = self.bare_simulation(false, bare).unwrap_or_else(|| match anchored {
            true => quote!(SIMULATOR.attempt(text, start, #earliest, &mut [])),
            false => quote! {
                let outcome = SIMULATOR.sweep(text, start, #earliest, &mut []);
                Attempt { end: outcome.found.end, reached: outcome.reached }
            },
        });
        self.function(name, &body, false)
    }

    fn function(&mut self, name: &str, body: &TokenStream, always_inline: bool) -> Ident {
        let inline = if always_inline { quote!(#[inline(always)]) } else { quote!(#[inline]) };
        let at_start =
            matches!(self.plan.route, Route::Anchored(_)).then(|| quote!(let start = 0;));
        let name = format_ident!("{name}");
        self.items.extend(quote! {
            #inline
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
}
