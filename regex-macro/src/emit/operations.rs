//! The four functions of a `Program`, put together from a plan's search and its matchers.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_core::compile::Plan;
use static_regex_core::compile::dfa::Table;
use static_regex_core::compile::plan::{Matcher, Scratch, Search, StartRule};

use super::{number, tables};

/// Defines `is_match`, `shortest`, `find` and `captures`, and all that they need.
pub fn functions(plan: &Plan) -> TokenStream {
    let mut emitter = Emitter { plan, items: tables::alphabet(&plan.alphabet) };
    if let Some(fallback) = &plan.fallback {
        emitter.items.extend(tables::nfa(&fallback.tables, &plan.alphabet));
    }
    let (shortest, find, captures) = (emitter.shortest(), emitter.find(), emitter.captures());
    let (items, slots) = (emitter.items, number(2 * plan.groups));
    quote! {
        #items
        fn is_match(text: &[u8], at: usize) -> bool {
            shortest(text, at).is_some()
        }
        fn shortest(text: &[u8], at: usize) -> Option<usize> {
            #shortest
        }
        fn find(text: &[u8], at: usize) -> Found {
            #find
        }
        fn captures(text: &[u8], at: usize, slots: &mut [usize]) -> bool {
            let Some(slots) = slots.first_chunk_mut::<#slots>() else { return false };
            #captures
        }
    }
}

struct Emitter<'a> {
    plan: &'a Plan,
    items: TokenStream,
}

impl Emitter<'_> {
    fn table(&mut self, name: &str, table: &Table) -> TokenStream {
        let name = format_ident!("{name}");
        self.items.extend(tables::table(&name, table, &self.plan.alphabet));
        quote!(#name)
    }

    fn simulation(&self, for_groups: bool) -> TokenStream {
        let fallback = self.plan.fallback.as_ref().expect("a plan that simulates has a fallback");
        let Scratch { words, on_heap } = if for_groups { fallback.groups } else { fallback.span };
        let words = number(words);
        match on_heap {
            true => quote!(Simulation::new(NFA, &mut simulation::heap_scratch(#words))),
            false => quote!(Simulation::new(NFA, &mut [0; #words])),
        }
    }

    fn shortest(&mut self) -> TokenStream {
        let anchored = !matches!(self.plan.search, Search::Sweep(_));
        let attempt = match &self.plan.earliest {
            Matcher::Table(table) => {
                let table = self.table("EARLIEST", table);
                quote!(#table.forward(text, start))
            }
            Matcher::Nfa => {
                let simulation = self.simulation(false);
                quote!(#simulation.earliest(text, start, #anchored))
            }
        };
        match &self.plan.search {
            Search::Anchored | Search::Sweep(_) => quote!(let start = at; #attempt.end()),
            Search::FromEnd(reverse) => {
                self.table("REVERSE", reverse);
                quote!(find(text, at).span().map(|span| span.1))
            }
        }
    }

    fn find(&mut self) -> TokenStream {
        let attempt = match &self.plan.preferred {
            Matcher::Table(table) => {
                let table = self.table("PREFERRED", table);
                quote!(#table.forward(text, at))
            }
            Matcher::Nfa => {
                let simulation = self.simulation(false);
                quote!(#simulation.attempt(text, at))
            }
        };
        let start = match &self.plan.search {
            Search::Anchored => return quote!(Found { start: at, end: #attempt.end }),
            Search::FromEnd(_) => {
                return quote! {
                    match REVERSE.backward(text, at, text.len()) {
                        UNSET => Found::NOTHING,
                        start => Found { start, end: text.len() },
                    }
                };
            }
            Search::Sweep(StartRule::Carried) => {
                let simulation = self.simulation(false);
                return quote!(#simulation.find(text, at));
            }
            Search::Sweep(StartRule::FixedLength(length)) => {
                let length = number(*length);
                quote!(end - #length)
            }
            Search::Sweep(StartRule::Reverse(reverse)) => {
                let reverse = self.table("REVERSE", reverse);
                quote!(#reverse.backward(text, at, end))
            }
        };
        quote! {
            match #attempt.end {
                UNSET => Found::NOTHING,
                end => Found { start: #start, end },
            }
        }
    }

    fn captures(&mut self) -> TokenStream {
        let fill = match &self.plan.tagged {
            None => quote!(*slots = [start, end];),
            Some(Matcher::Nfa) => {
                let simulation = self.simulation(true);
                quote!(#simulation.fill(text, Found { start, end }, slots);)
            }
            Some(Matcher::Table(table)) => {
                let registers = number(table.tagged.as_ref().map_or(0, |tagged| tagged.registers));
                let table = self.table("TAGGED", table);
                quote!(#table.forward(text, start, &mut [0; #registers], slots);)
            }
        };
        quote! {
            let Some((start, end)) = find(text, at).span() else { return false };
            #fill
            true
        }
    }
}
