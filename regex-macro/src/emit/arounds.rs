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
    let forward = body.forward.as_ref().map(|forward| {
        let items = fallback::items(forward, &plan.alphabet);
        quote! {
            const BEHIND: &simulation::Behind<'static> =
                &simulation::Behind { backward: *SIMULATOR, forward: { #items *SIMULATOR } };
        }
    });
    let memoized = body.memoized.as_ref().map(|(_, rereads)| {
        let (backward, behind) = (body.behind, forward.as_ref().map(|_| quote!(*BEHIND)).print());
        quote!(&around::Memoized {
            nfa: *NFA, backward: #backward, behind: #behind, rereads: #rereads, recall: around::recall
        })
    });
    let (functions, attempt) = (matchers::items(plan, matchers), attempt(body));
    let (slots, fills, memoized) = (number(2 * body.groups), slice(&body.fills), memoized.print());
    quote! {
        #nfa
        #forward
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
    let longest = quote!(BEHIND.attempt(oracle, start, slots));
    let (any, preferred) = match (body.rung, body.behind) {
        (Rung::Ahead, true) => (quote!(REVERSE_TABLE.backward(text, 0, start, oracle)), longest),
        (Rung::Ladder, true) => (quote!(LADDER.behind(text, start, Some(oracle))), longest),
        (Rung::Simulation, true) => (quote!(SIMULATOR.behind(text, start, #means)), longest),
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
