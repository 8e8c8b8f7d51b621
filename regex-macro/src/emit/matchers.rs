//! Prints each of a plan's automata as a function that tries one start, or as a table.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::plan::{Fallback, Plan, Scratch};
use static_regex_dfa::dfa::Table;
use static_regex_dfa::plan::{Inlining, Matcher, Matchers, Role, Running};

use super::asking::{self, Asking};
use super::classes::Tests;
use super::values::number;
use super::{flow, tables};

/// The name of the function for `role`.
pub fn name(role: Role) -> Ident {
    match role {
        Role::Earliest => format_ident!("earliest"),
        Role::Preferred => format_ident!("preferred"),
        Role::Tagged => format_ident!("tagged"),
    }
}

/// Defines a [`Try`](static_regex_core::search::Try) for each role, and `FORWARD_TABLE` and `REVERSE_TABLE`.
pub fn items(plan: &Plan, matchers: &Matchers) -> TokenStream {
    let (mut items, mut tests) = (TokenStream::new(), Tests::default());
    for (role, matcher) in matchers.each() {
        items.extend(functions(plan, &name(role), matcher, &mut tests));
    }
    for (name, table) in [("FORWARD", &matchers.sweep), ("REVERSE", &matchers.reverse)] {
        let define = |table| tables::table(&format_ident!("{name}_TABLE"), table, &plan.alphabet);
        items.extend(table.as_ref().map(define));
    }
    items.extend(tests.tables());
    items
}

/// A call of the `bare` method on a fresh simulation, or of the `lent` one on `SIMULATOR`.
pub fn simulate(
    plan: &Plan,
    scratch: fn(&Fallback) -> Scratch,
    bare: &TokenStream,
    lent: TokenStream,
) -> TokenStream {
    let Some(Scratch { words, is_bare: true, .. }) = plan.fallback.as_ref().map(scratch) else {
        return lent;
    };
    let (words, asking) =
        (number(words), plan.bodies.first().map(|_| quote!(.asking(Some(oracle)))));
    quote!(Simulation::new(NFA, &mut [0; #words]) #asking .#bare)
}

fn functions(plan: &Plan, name: &Ident, matcher: &Matcher, tests: &mut Tests) -> TokenStream {
    let Asking { parameter, argument, means, .. } = Asking::of(plan);
    let at_start = matcher.is_at_text_start.then(|| quote!(let start = 0;));
    let function = |attribute: TokenStream, name: &Ident, body: TokenStream| {
        quote! {
            #attribute
            fn #name(text: &[u8], start: usize, slots: &mut [usize] #parameter) -> Attempt {
                #at_start
                #body
            }
        }
    };
    let table_name = format_ident!("{}_TABLE", name.to_string().to_uppercase());
    let walk = |table: &Table| tables::walk(&table_name, table, &plan.alphabet);
    let mut items = TokenStream::from_iter(
        matcher.table().map(|it| tables::table(&table_name, it, &plan.alphabet)),
    );
    let body = match matcher.run {
        Running::Table(ref table) => walk(table),
        Running::Code { ref flow, ref rare, skips_in_place } => {
            let deferred = rare.as_ref().map(|table| {
                let name = format_ident!("{name}_by_table");
                items.extend(function(quote!(#[cold] #[inline(never)]), &name, walk(table)));
                quote!(#name(text, start, slots #argument))
            });
            flow::body(flow, tests, skips_in_place, deferred, &|it| asking::answer(plan, it))
        }
        Running::Simulation { is_earliest, is_anchored } => {
            let bare = match is_earliest {
                true => quote!(earliest(text, start, #is_anchored)),
                false => quote!(attempt(text, start)),
            };
            let lent = match is_anchored {
                true => quote!(SIMULATOR.attempt(text, start, #is_earliest, #means)),
                false => quote! {
                    let outcome = SIMULATOR.sweep(text, start, #is_earliest, #means);
                    Attempt { end: outcome.found.end, reached: outcome.reached }
                },
            };
            simulate(plan, |fallback| fallback.span, &bare, lent)
        }
    };
    let attribute = match matcher.inlining {
        Inlining::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        Inlining::Suggested => quote!(#[inline]),
        Inlining::Unsaid => quote!(),
        Inlining::Never => quote!(#[inline(never)]),
    };
    items.extend(function(attribute, name, body));
    items
}
