//! Prints the bodies of a pattern's look-around, and how its functions pass the oracle along.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::plan::{BodyPlan, Rung};
use static_regex_core::around::{Fill, Question};
use static_regex_dfa::Plan;
use static_regex_dfa::plan::Dfas;

use super::matchers::Items;
use super::{number, option, tables};

/// What the functions of a plan have for the sake of its questions. It is nothing if there are none.
pub struct Asking {
    /// A function's last parameter, and the argument for that. Each begins with a comma.
    pub parameter: TokenStream,
    pub argument: TokenStream,
    /// The oracle as an `Asker`.
    pub asker: TokenStream,
}

impl Asking {
    pub fn of(plan: &Plan) -> Self {
        if plan.bodies.is_empty() {
            return Self { parameter: quote!(), argument: quote!(), asker: quote!(None) };
        }
        let parameter = quote!(, oracle: &around::Oracle<'_>);
        Self { parameter, argument: quote!(, oracle), asker: quote!(Some(oracle)) }
    }

    /// `search` with the oracle for `text` in scope.
    pub fn with_oracle(&self, search: TokenStream) -> TokenStream {
        match self.argument.is_empty() {
            true => search,
            false => quote!({ let oracle = &around::Oracle::new(AROUNDS, text); #search }),
        }
    }

    /// `attempt` as a function that takes no oracle.
    pub fn without_oracle(&self, attempt: &Ident) -> TokenStream {
        match self.argument.is_empty() {
            true => quote!(#attempt),
            false => quote! {
                |text, start, slots| #attempt(text, start, slots, &around::Oracle::new(AROUNDS, text))
            },
        }
    }

    /// [`with_oracle`](Self::with_oracle) for an iterator, which has a `trail`.
    pub fn along_trail(&self, search: TokenStream) -> TokenStream {
        match self.argument.is_empty() {
            true => search,
            false => {
                quote!(around::Oracle::new(AROUNDS, text).along(trail, |trail, oracle| { #search }))
            }
        }
    }
}

/// The answer to `question` at the position `at`. A direct call lets a short body be inlined.
pub fn answer(plan: &Plan, question: Question) -> TokenStream {
    let (module, code) = (module_name(question.body()), question.0);
    match plan.bodies[question.body()].memoized.is_none() && question.group() == 0 {
        true => quote!(#module::attempt(oracle.text, at, &mut [], oracle).matched()),
        false => quote!(oracle.answer(around::Question(#code), at)),
    }
}

/// Defines `AROUNDS`, if the plan has any.
pub fn items(plan: &Plan) -> Option<TokenStream> {
    plan.bodies.first()?;
    let names = Vec::from_iter((0..plan.bodies.len()).map(module_name));
    let bodies = plan.bodies.iter().zip(&plan.body_dfas).map(|(it, dfas)| body(plan, it, dfas));
    let fills = fills(&plan.inner_groups);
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

fn module_name(body: usize) -> Ident {
    format_ident!("body{body}")
}

fn fills(fills: &[Fill]) -> TokenStream {
    let fills = fills.iter().map(|fill| {
        let [body, first_group, rule] = [fill.body, fill.first_group, fill.rule].map(number);
        quote!(around::Fill { body: #body, first_group: #first_group, rule: #rule })
    });
    quote!(&[#(#fills),*])
}

fn body(plan: &Plan, body: &BodyPlan, dfas: &Dfas) -> TokenStream {
    let mut items = Items::of_body(plan, body);
    let attempt = attempt(&mut items, body, dfas);
    let memoized = option(body.memoized.as_ref().map(|(nfa, rereads)| {
        if body.fallback.is_none() {
            items.add(tables::nfa(nfa, &plan.alphabet));
        }
        let backward = body.behind;
        quote!(&around::Memoized { nfa: *NFA, backward: #backward, rereads: #rereads, recall: around::recall })
    }));
    let (items, slots, fills) = (items.finish(), number(2 * body.groups), fills(&body.fills));
    quote! {
        #items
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

/// What [`Matcher::attempt`](static_regex_core::around::Matcher::attempt) does for `body`.
fn attempt(items: &mut Items<'_>, body: &BodyPlan, dfas: &Dfas) -> TokenStream {
    let means = quote!(simulation::Means::of(Some(oracle)));
    let (any, preferred) = match (body.rung, body.behind) {
        (Rung::Ladder, true) => return quote!(LADDER.behind(text, start, Some(oracle))),
        (Rung::Ladder, false) => return quote!(LADDER.ahead(text, start, slots, Some(oracle))),
        (Rung::Simulation, true) => return quote!(SIMULATOR.behind(text, start, #means)),
        (Rung::Simulation, false) => (
            quote!(SIMULATOR.attempt(text, start, true, #means)),
            (body.groups > 1).then(|| {
                quote!({
                    let attempt = SIMULATOR.attempt(text, start, false, #means);
                    if attempt.matched() {
                        SIMULATOR.fill(text, attempt.begun_at(start).found, slots, #means);
                    }
                    attempt
                })
            }),
        ),
        (Rung::Built, _) => {
            if let Some(reverse) = &dfas.reverse {
                let reverse = items.asking_table("reverse", reverse);
                return quote!(#reverse.backward(text, 0, start, oracle));
            }
            let [any, preferred] =
                [("earliest", &dfas.earliest), ("tagged", &dfas.tagged)].map(|(name, dfa)| {
                    let name = items.matcher(name, dfa.as_ref()?);
                    Some(quote!(#name(text, start, slots, oracle)))
                });
            (any.unwrap_or_default(), preferred)
        }
    };
    match preferred {
        Some(preferred) => quote!(if slots.is_empty() { #any } else { #preferred }),
        None => any,
    }
}
