//! The four functions of a `Program`, put together from a plan's search and its matchers.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use static_regex_compile::Optimize;
use static_regex_dfa::Plan;
use static_regex_dfa::dfa::Table;
use static_regex_dfa::plan::{Backstop, Matcher, Search, StartRule};

use super::matchers::Items;
use super::{masks, number, starts};

/// Defines `is_match`, `shortest`, `find` and `captures`, and all that they need.
pub fn functions(plan: &Plan) -> TokenStream {
    let mut items = Items::new(plan);
    let mut define = |name: &str, matcher: Option<&Matcher>| {
        matcher.map(|matcher| items.matcher(name, matcher, name == "earliest"))
    };
    let earliest = define("earliest", plan.earliest.as_ref());
    let tagged =
        define("tagged", plan.tagged.as_ref().filter(|tagged| !matches!(tagged, Matcher::Nfa)));
    let swept = matches!(plan.search, Search::Sweep(StartRule::Carried) | Search::ScannedSweep(_));
    let preferred =
        define("preferred", plan.preferred.as_ref().filter(|_| !swept)).or(tagged.clone());

    let mut operations = Operations { plan, items };
    let [is_match, shortest, find] = match (&plan.search, &preferred) {
        (Search::Anchored, Some(preferred)) if plan.ends_at_end => [
            operations.matches_whole_text(preferred),
            quote!(find(text, at).end()),
            quote!(Found { start: 0, end: if is_match(text, at) { text.len() } else { UNSET } }),
        ],
        _ => [
            quote!(shortest(text, at).is_some()),
            operations.shortest(earliest),
            operations.find(preferred.as_ref()),
        ],
    };
    let captures = operations.captures(tagged);
    let items = operations.items.finish();
    quote! {
        #items
        fn is_match(text: &[u8], at: usize) -> bool {
            #is_match
        }
        fn shortest(text: &[u8], at: usize) -> Option<usize> {
            #shortest
        }
        fn find(text: &[u8], at: usize) -> Found {
            #find
        }
        fn captures(text: &[u8], at: usize, slots: &mut [usize]) -> bool {
            #captures
        }
    }
}

struct Operations<'a> {
    plan: &'a Plan,
    items: Items<'a>,
}

impl Operations<'_> {
    /// Whether an anchored pattern is worth trying on `text` from `at`.
    fn anchored_guard(&self) -> TokenStream {
        let Plan { lengths, ends_at_end, optimize, .. } = self.plan;
        let (min, max) = (number(lengths.min), lengths.max.filter(|_| *ends_at_end).map(number));
        match max {
            _ if *optimize == Optimize::Size => quote!(at == 0),
            Some(max) => quote!(at == 0 && text.len() >= #min && text.len() <= #max),
            None => quote!(at == 0 && text.len() >= #min),
        }
    }

    /// `is_match` for a pattern anchored at both ends, which tells `find` all that it needs.
    fn matches_whole_text(&mut self, matcher: &Ident) -> TokenStream {
        let guard = self.anchored_guard();
        let by_automaton = quote!(#guard && #matcher(text, 0, &mut []).matched());
        let Some(masks) = &self.plan.masks else { return by_automaton };
        let (pattern, by_masks) = masks::pattern(masks, &quote!(let at = 0; #by_automaton));
        self.items.add(pattern);
        quote!(at == 0 && #by_masks)
    }

    /// The `Found` of a search that tries `matcher` at each start that it allows.
    fn attempts(&self, matcher: &Ident, slots: &TokenStream) -> TokenStream {
        match &self.plan.search {
            Search::Candidates(candidates, _) if candidates.pivot.is_some() => {
                quote!(FINDER.around(PIVOT, text, at, #slots, #matcher))
            }
            Search::Candidates(..) => quote!(FINDER.everywhere(text, at, #slots, #matcher)),
            _ => {
                let guard = self.anchored_guard();
                quote!(Found { start: 0, end: if #guard { #matcher(text, 0, #slots).end } else { UNSET } })
            }
        }
    }

    fn shortest(&self, earliest: Option<Ident>) -> TokenStream {
        match (earliest, &self.plan.search) {
            (None, _) => quote!(find(text, at).end()),
            (Some(earliest), Search::Sweep(_)) => quote!(#earliest(text, at, &mut []).end()),
            (Some(earliest), _) => {
                let found = self.attempts(&earliest, &quote!(&mut []));
                quote!((#found).end())
            }
        }
    }

    fn find(&mut self, preferred: Option<&Ident>) -> TokenStream {
        match (&self.plan.search, preferred) {
            (Search::FromEnd(reverse), _) => {
                let reverse = self.items.table("reverse", reverse);
                quote! {
                    match #reverse.backward(text, at, text.len()) {
                        UNSET => Found::NOTHING,
                        start => Found { start, end: text.len() },
                    }
                }
            }
            (Search::ScannedSweep(candidates), _) => {
                let sweep = self.backstop(&Backstop::Nfa);
                self.items.add(starts::finder(candidates, sweep));
                quote!(FINDER.sweep_around(PIVOT, text, at))
            }
            (Search::Sweep(StartRule::Carried), _) | (_, None) => self.simulated_sweep(),
            (Search::Sweep(rule), Some(preferred)) => {
                self.sweep(&quote!(#preferred(text, at, &mut [])), rule)
            }
            (search, Some(preferred)) => {
                if let Search::Candidates(candidates, backstop) = search {
                    let sweep = self.backstop(backstop);
                    self.items.add(starts::finder(candidates, sweep));
                }
                self.attempts(preferred, &quote!(&mut []))
            }
        }
    }

    /// Defines the backstop, if there is one, and gives its name.
    fn backstop(&mut self, backstop: &Backstop) -> Option<TokenStream> {
        let body = match backstop {
            Backstop::Needless => return None,
            Backstop::Nfa => self.simulated_sweep(),
            Backstop::Sweep(forward, rule) => self.table_sweep(forward, rule),
        };
        self.items.add(quote!(fn sweep(text: &[u8], at: usize) -> Found { #body }));
        Some(quote!(sweep))
    }

    fn table_sweep(&mut self, forward: &Table, rule: &StartRule) -> TokenStream {
        let forward = self.items.table("forward", forward);
        self.sweep(&quote!(#forward.forward_fast(text, at)), rule)
    }

    /// The leftmost match, given the `pass` that finds its end.
    fn sweep(&mut self, pass: &TokenStream, rule: &StartRule) -> TokenStream {
        let start = match rule {
            StartRule::Carried => return self.simulated_sweep(),
            StartRule::FixedLength(length) => {
                let length = number(*length);
                quote!(end - #length)
            }
            StartRule::Reverse(reverse) => {
                let reverse = self.items.table("reverse", reverse);
                quote!(#reverse.backward(text, at, end))
            }
        };
        quote! {
            match #pass.end {
                UNSET => Found::NOTHING,
                end => Found { start: #start, end },
            }
        }
    }

    fn simulated_sweep(&self) -> TokenStream {
        let simulation = self.items.simulation(false);
        if self.plan.parallel.is_none() {
            return quote!(#simulation.find(text, at));
        }
        quote! {
            let (first, lowest) = PARALLEL.search(text, at);
            if first.matched() { #simulation.find(text, lowest) } else { Found::NOTHING }
        }
    }

    fn captures(&self, tagged: Option<Ident>) -> TokenStream {
        let count = number(2 * self.plan.groups);
        let fill = match (tagged, &self.plan.search) {
            (Some(tagged), Search::Anchored | Search::Candidates(..)) => {
                let found = self.attempts(&tagged, &quote!(slots));
                return quote! {
                    let Some(slots) = slots.first_chunk_mut::<#count>() else { return false };
                    (#found).end != UNSET
                };
            }
            (Some(tagged), _) => quote!(#tagged(text, start, slots);),
            (None, _) if self.plan.groups == 1 => quote!(*slots = [start, end];),
            (None, _) => {
                let simulation = self.items.simulation(true);
                quote!(#simulation.fill(text, Found { start, end }, slots);)
            }
        };
        quote! {
            let Some(slots) = slots.first_chunk_mut::<#count>() else { return false };
            let Some((start, end)) = find(text, at).span() else { return false };
            #fill
            true
        }
    }
}
