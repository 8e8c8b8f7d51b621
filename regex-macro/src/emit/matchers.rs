//! Prints each of a plan's automata as a function that tries one start.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::Optimize;
use static_regex_compile::plan::{BodyPlan, Place, Route, Scratch};
use static_regex_core::cost;
use static_regex_dfa::Plan;
use static_regex_dfa::dfa::Table;
use static_regex_dfa::flow::Flow;
use static_regex_dfa::plan::Matcher;

use super::arounds::{self, Asking};
use super::classes::Tests;
use super::{fallback, flow, number, tables};

/// The most nodes in code that is copied into its search.
const INLINED_NODES: usize = 6;
/// The same for a pattern that spans the whole text.
const VALIDATOR_NODES: usize = 20;

/// Whether matches are expected so close together that the start of each search is inlined.
fn is_dense(route: &Route) -> bool {
    matches!(route, Route::Candidates { candidates, .. } if candidates.starts.dense)
}

/// Whether hits are expected so close together that a pattern has its own code for what follows one.
pub fn is_busy(route: &Route) -> bool {
    matches!(route, Route::Candidates { candidates, .. } if candidates.cost > cost::BUSY_BYTE)
}

/// Whether `matcher` is copied into a loop over close matches.
pub fn is_inlined(matcher: &Matcher) -> bool {
    matches!(matcher, Matcher::Code(code, _) if code.nodes.len() <= INLINED_NODES)
}

/// Whether `code` is so short and plain that a call would be much of its time, as for `^\d{4}-\d\d$`.
pub fn is_small(code: &Flow) -> bool {
    let runs = code.nodes.iter().filter(|node| node.run.is_some()).count();
    code.nodes.len() <= 2 * INLINED_NODES && runs <= 1 && code.nodes[0].run.is_none()
}

/// Collects the items that a plan's operations call.
pub struct Items<'a> {
    plan: &'a Plan,
    /// The plan's route, unless these are the items of a body.
    route: Option<&'a Route>,
    pub asking: Asking,
    items: TokenStream,
    tests: Tests,
}

impl<'a> Items<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let mut items = tables::alphabet(&plan.alphabet);
        items.extend(
            plan.fallback.as_ref().map(|it| fallback::items(it, &plan.alphabet, plan.lengths)),
        );
        items.extend(arounds::items(plan));
        let (route, asking) = (Some(&plan.route), Asking::of(plan));
        Self { plan, route, asking, items, tests: Tests::default() }
    }

    pub fn of_body(plan: &'a Plan, body: &BodyPlan) -> Self {
        let fallback = body.fallback.as_ref();
        let items = fallback.map(|it| fallback::items(it, &plan.alphabet, body.lengths));
        let (items, asking) = (items.unwrap_or_default(), Asking::of(plan));
        Self { plan, route: None, asking, items, tests: Tests::default() }
    }

    pub fn add(&mut self, items: TokenStream) {
        self.items.extend(items);
    }

    pub fn finish(mut self) -> TokenStream {
        self.items.extend(self.tests.tables());
        self.items
    }

    fn table(&mut self, name: &str, table: &Table) -> Ident {
        let name = format_ident!("{}_TABLE", name.to_uppercase());
        self.items.extend(tables::table(&name, table, &self.plan.alphabet));
        name
    }

    pub fn asking_table(&mut self, name: &str, table: &Table) -> Ident {
        let name = format_ident!("{}_TABLE", name.to_uppercase());
        self.items.extend(tables::asking_table(&name, table, &self.plan.alphabet));
        name
    }

    /// The `Outcome` of a sweep from `at` by two tables that ask no questions.
    pub fn sweep(&mut self, forward: &Table, reverse: &Table) -> TokenStream {
        let (forward, reverse) = (self.table("forward", forward), self.table("reverse", reverse));
        quote!(#forward.sweep(#reverse, text, at))
    }

    /// The lowest start from `at` on that a reversed `table` finds for a match that ends at `end`.
    pub fn walk_back(&mut self, table: &Table, end: &TokenStream) -> TokenStream {
        if table.questions.is_empty() {
            let name = self.table("reverse", table);
            return quote!(#name.backward(text, at, #end));
        }
        let name = self.asking_table("reverse", table);
        quote!(#name.backward(text, at, #end, oracle).end)
    }

    /// Where size matters, a call of `method` on a fresh simulation, which links nothing else.
    pub fn bare_simulation(&self, for_groups: bool, method: TokenStream) -> Option<TokenStream> {
        let fallback = self.plan.fallback.as_ref()?;
        let Scratch { words, place } = if for_groups { fallback.groups } else { fallback.span };
        let words = number(words);
        let wanted = self.plan.optimize == Optimize::Size && place == Place::Stack;
        let asking = (!self.plan.bodies.is_empty()).then(|| quote!(.asking(Some(oracle))));
        wanted.then(|| quote!(Simulation::new(NFA, &mut [0; #words]) #asking .#method))
    }

    /// Defines `name` as a [`Try`](static_regex_core::search::Try) that runs `matcher`.
    pub fn matcher(&mut self, name: &str, matcher: &Matcher) -> Ident {
        let (code, table) = match matcher {
            Matcher::Code(code, table) => (code, table),
            Matcher::Table(table) => {
                let body = self.walk(name, table);
                return self.function(name, &body, &quote!(#[inline]));
            }
        };
        let deferred = table.as_ref().map(|table| {
            let (walk, oracle) = (self.walk(name, table), self.asking.argument.clone());
            let name = self.function(
                &format!("{name}_by_table"),
                &walk,
                &quote!(#[cold] #[inline(never)]),
            );
            quote!(#name(text, start, slots #oracle))
        });
        // Most attempts of other patterns are few beside their scan.
        let runs_much = self.route.is_none_or(|route| {
            is_busy(route) || self.plan.is_lexer || matches!(route, Route::Anchored(_))
        });
        let body = flow::body(code, &mut self.tests, runs_much, deferred, &|question| {
            arounds::answer(self.plan, question)
        });
        // A debug build gains nothing by copies, which only take it longer.
        let always = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
        let attribute = match self.route {
            // Where matches are dense and short, a call for each would show.
            Some(route) if self.plan.is_lexer || is_dense(route) && is_inlined(matcher) => always,
            // A test of the whole text then keeps no groups.
            Some(Route::Anchored(_))
                if self.plan.ends_at_end && code.nodes.len() <= VALIDATOR_NODES =>
            {
                always
            }
            Some(Route::Anchored(_)) if is_small(code) => quote!(#[inline]),
            Some(route @ Route::Candidates { .. }) if !is_busy(route) => quote!(#[inline(never)]),
            Some(route) if !(is_busy(route) && is_inlined(matcher)) => quote!(),
            _ => quote!(#[inline]),
        };
        self.function(name, &body, &attribute)
    }

    /// The same for the simulation, which stops at the first match if `earliest`, and fills no groups.
    pub fn simulated(&mut self, name: &str, earliest: bool) -> Ident {
        let anchored = !matches!(self.plan.route, Route::Sweep);
        let bare = match earliest {
            true => quote!(earliest(text, start, #anchored)),
            false => quote!(attempt(text, start)),
        };
        let means = self.means();
        let body = self.bare_simulation(false, bare).unwrap_or_else(|| match anchored {
            true => quote!(SIMULATOR.attempt(text, start, #earliest, #means)),
            false => quote! {
                let outcome = SIMULATOR.sweep(text, start, #earliest, #means);
                Attempt { end: outcome.found.end, reached: outcome.reached }
            },
        });
        self.function(name, &body, &quote!(#[inline]))
    }

    pub fn means(&self) -> TokenStream {
        let asker = &self.asking.asker;
        quote!(simulation::Means::of(#asker))
    }

    fn function(&mut self, name: &str, body: &TokenStream, inline: &TokenStream) -> Ident {
        let at_start =
            matches!(self.route, Some(Route::Anchored(_))).then(|| quote!(let start = 0;));
        let (name, oracle) = (format_ident!("{name}"), &self.asking.parameter);
        self.items.extend(quote! {
            #inline
            fn #name(text: &[u8], start: usize, slots: &mut [usize] #oracle) -> Attempt {
                #at_start
                #body
            }
        });
        name
    }

    /// The `Attempt` of `table` from `start`.
    pub fn walk(&mut self, name: &str, table: &Table) -> TokenStream {
        let is_small = self.plan.optimize == Optimize::Size && table.tagged.is_none();
        if is_small && !self.plan.bodies.is_empty() {
            let (name, chars) = (self.asking_table(name, table), self.plan.alphabet.wide.is_some());
            let read = quote!(|text, at| ALPHABET.read::<#chars>(text, at));
            return quote!(#name.forward_small(text, start, oracle, #read));
        } else if !table.questions.is_empty() {
            let (name, fast) =
                (self.asking_table(name, table), self.plan.optimize == Optimize::Speed);
            return match table.tagged.as_ref().map(|tagged| number(tagged.registers)) {
                Some(registers) => {
                    quote!(#name.forward_tagged::<#fast>(text, start, &mut [0; #registers], slots, oracle))
                }
                None => quote!(#name.forward::<#fast>(text, start, oracle)),
            };
        }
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
