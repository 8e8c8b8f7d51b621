//! `regex_is_match!`. Its wrapper calls the `const fn` made here with the user's text.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_compile::Haystack;
use static_regex_dfa::plan::{ConstMatcher, ConstPlan, plan_const};

use crate::diagnostic::Result;
use crate::emit::values::{bytes, number};
use crate::emit::{module, tables};
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_is_match!(r"\d+", text)"#)?;
    let plan = call.plan(plan_const)?;
    let automaton = match &plan.matcher {
        ConstMatcher::Forward(table)
        | ConstMatcher::Attempts(table)
        | ConstMatcher::Backward(table) => {
            call.check_room(table.size())?;
            tables::table(&format_ident!("TABLE"), table, &plan.alphabet)
        }
        ConstMatcher::Nfa { tables: nfa, .. } => {
            call.check_room(nfa.size())?;
            tables::nfa(nfa, &plan.alphabet)
        }
    };
    let (haystack, bytes) = match call.options.haystack {
        Haystack::Text => (quote!(str), quote!(text.as_bytes())),
        Haystack::Bytes => (quote!([u8]), quote!(text)),
    };
    let (alphabet, filter) = (tables::alphabet(&plan.alphabet), filter(&plan));
    // A 16-bit `usize` holds this, and a lower bound stays true if it is lowered.
    let shortest = number(plan.shortest.min(u16::MAX.into()));
    let long_enough = (plan.shortest > 0).then(|| quote!(text.len() >= #shortest &&));
    let search = search(&plan);
    let module = module(
        &call.krate,
        &quote! {
            #alphabet
            #automaton
            #filter
            pub const fn regex_is_match(text: &#haystack) -> bool {
                let text = #bytes;
                #long_enough #search
            }
        },
    );
    let dependencies = call.source.dependencies;
    Ok(quote!({ #dependencies #module __static_regex::regex_is_match }))
}

fn search(plan: &ConstPlan) -> TokenStream {
    let in_turns = |turn| {
        quote!({
            let mut turns = const_match::Turns::START;
            loop {
                let Some(hit) = first_hit(text, turns.at) else { break false };
                if let Some(answer) = turns.#turn(TABLE, PREFIX, text, hit) {
                    break answer;
                }
            }
        })
    };
    match (&plan.matcher, plan.filter.is_some()) {
        (ConstMatcher::Forward(_), true) => in_turns(quote!(sweep)),
        (ConstMatcher::Attempts(_), _) => in_turns(quote!(attempts)),
        (ConstMatcher::Forward(table), false) => {
            let walk = tables::walk(&format_ident!("TABLE"), table, &plan.alphabet);
            quote!({
                let start = 0;
                #walk.matched()
            })
        }
        (ConstMatcher::Backward(_), ..) => quote!(TABLE.backward(text, 0, text.len()) != UNSET),
        (ConstMatcher::Nfa { words, anchored, .. }, filtered) => {
            let words = number(*words);
            let from =
                |at| quote!(Simulation::new(NFA, &mut [0; #words]).is_match(text, #at, #anchored));
            if !filtered {
                return from(quote!(0));
            }
            let chars = plan.alphabet.wide.is_some();
            let simulated = from(quote!(PREFIX.start::<#chars>(text, 0, hit)));
            quote!(match first_hit(text, 0) {
                Some(hit) => #simulated,
                None => false,
            })
        }
    }
}

/// Defines `first_hit` and `PREFIX`, if the plan has a filter.
fn filter(plan: &ConstPlan) -> Option<TokenStream> {
    let filter = plan.filter.as_ref()?;
    let alternatives = filter.alternatives.iter().map(|probes| {
        let probes = probes.iter().map(|probe| {
            let offset = number(probe.offset);
            let ranges = probe.ranges.iter().map(|range| {
                let (ignored, first, span) = (range.ignored, range.first, range.span);
                let byte = quote!((window[lane + #offset] | #ignored));
                match span {
                    0 => quote!((#byte == #first)),
                    // A call of `wrapping_sub` would count towards the compiler's limit on a constant's steps.
                    _ => quote!((((#byte as i16 - #first as i16) as u8) <= #span)),
                }
            });
            quote!((false #(| #ranges)*))
        });
        quote!((true #(& #probes)*))
    });
    let (width, bytes) = (number(filter.width), self::bytes(&filter.prefix.bytes));
    let longest = u16::try_from(filter.prefix.longest);
    let longest = longest.map_or(quote!(usize::MAX), |bytes| quote!(#bytes as usize));
    Some(quote! {
        const PREFIX: &const_match::Prefix = &const_match::Prefix { bytes: *#bytes, longest: #longest };
        #[inline(always)]
        const fn first_hit(text: &[u8], at: usize) -> Option<usize> {
            self::__first_hit!(text, at, #width, |window, lane| false #(| #alternatives)*)
        }
    })
}
