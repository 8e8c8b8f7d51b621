//! Prints the bodies of a pattern's look-around.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::plan::{BodyPlan, Rung};
use static_regex_core::around::Fill;
use static_regex_dfa::MacroPlan;
use static_regex_dfa::plan::Matchers;

use super::asking::body_module;
use super::values::{Print, number, slice};
use super::{fallback, matchers, tables};

prints! {
    Fill => around::Fill { body, first_group, rule }
}

/// Defines `AROUNDS`, if the plan has any.
pub fn items(plan: &MacroPlan) -> Option<TokenStream> {
    plan.bodies.first()?;
    let names = Vec::from_iter((0..plan.bodies.len()).map(body_module));
    let bodies = plan.bodies.iter().zip(&plan.body_matchers).map(|(it, own)| body(plan, it, own));
    let fills = slice(&plan.inner_groups);
    let answer = if plan.asks_plainly() { quote!(by_attempt) } else { quote!(by_any_means) };
    Some(quote! {
        #(mod #names { use super::*; #bodies })*
        const AROUNDS: &around::Arounds<'static> = &around::Arounds {
            bodies: &[#(#names::BODY),*],
            fills: #fills,
            answer: around::Oracle::#answer,
        };
    })
}

fn body(plan: &MacroPlan, body: &BodyPlan, matchers: &Matchers) -> TokenStream {
    let nfa = match (&body.fallback, &body.memoized) {
        (Some(fallback), _) => Some(fallback::items(fallback, &plan.alphabet)),
        (None, memoized) => memoized.as_ref().map(|(nfa, _)| tables::nfa(nfa, &plan.alphabet)),
    };
    let memoized = body.memoized.as_ref().map(|(_, rereads)| {
        let backward = body.behind;
        quote!(&around::Memoized { nfa: *NFA, backward: #backward, rereads: #rereads, recall: around::recall })
    });
    let (functions, attempt) = (matchers::items(plan, matchers), attempt(body));
    let (slots, fills, memoized) = (number(2 * body.groups), slice(&body.fills), memoized.print());
    quote! {
        #nfa
        #functions
        #[inline]
        pub fn attempt(text: &[u8], start: usize, slots: &mut [usize], oracle: &around::Oracle<'_>) -> Attempt {
            #attempt
        }
        pub const BODY: around::Body<'static> = around::Body {
            matcher: &around::Printed(attempt),
            slots: #slots,
            fills: #fills,
            memoized: #memoized,
        };
    }
}

/// What [`BodyMatcher::attempt`](static_regex_core::around::BodyMatcher::attempt) does for `body`.
fn attempt(body: &BodyPlan) -> TokenStream {
    let means = quote!(simulation::Means::of(Some(oracle)));
    let (any, preferred) = match (body.rung, body.behind) {
        (Rung::Ahead, true) => return quote!(REVERSE_TABLE.backward(text, 0, start, oracle)),
        (Rung::Ladder, true) => return quote!(LADDER.behind(text, start, Some(oracle))),
        (Rung::Simulation, true) => return quote!(SIMULATOR.behind(text, start, #means)),
        (Rung::Ladder, false) => return quote!(LADDER.ahead(text, start, slots, Some(oracle))),
        (Rung::Ahead, false) => (
            quote!(earliest(text, start, slots, oracle)),
            quote!(tagged(text, start, slots, oracle)),
        ),
        (Rung::Simulation, false) => (
            quote!(SIMULATOR.attempt(text, start, true, #means)),
            quote!({
                let attempt = SIMULATOR.attempt(text, start, false, #means);
                if attempt.matched() {
                    SIMULATOR.fill(text, attempt.begun_at(start).found, slots, #means);
                }
                attempt
            }),
        ),
    };
    if body.groups > 1 { quote!(if slots.is_empty() { #any } else { #preferred }) } else { any }
}
