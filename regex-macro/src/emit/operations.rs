//! Prints the functions of a `Program` from a plan's [`Operations`].

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_compile::plan::Rung;
use static_regex_dfa::MacroPlan;
use static_regex_dfa::dfa::TableWalker;
use static_regex_dfa::plan::{
    Backstop, Grouping, Guard, LoopCopy, Operations, Search, SearchLoop, Start, Surveying,
    WholeText,
};

use super::asking::Asking;
use super::matchers::{self, name, simulate};
use super::values::{Print, limit, number};
use super::{arounds, classes, fallback, masks, route, tables};

/// Defines the functions of a `Program` and all that they need, and gives its fields for them.
pub fn functions(plan: &MacroPlan) -> (TokenStream, TokenStream) {
    let Operations { shortest, find, captures, whole_text, search_loop, .. } = &plan.operations;
    let printer = Printer { plan, asking: Asking::of(plan) };
    let mut items = tables::alphabet(&plan.alphabet);
    items.extend(plan.fallback.as_ref().map(|it| fallback::items(it, &plan.alphabet)));
    items.extend(arounds::items(plan));
    items.extend(route::items(&plan.route));
    items.extend(matchers::items(plan, &plan.matchers));
    items.extend(matches!(find, Search::Ladder).then(|| printer.searcher()));
    items.extend(search_loop.map(|it| printer.search_loop(it)));
    let [find_guide, captures_guide] = printer.guides(&mut items);

    let (mut once, mut is_match) = (printer.asking.with_oracle(printer.find(*find)), None);
    if let Some(whole_text) = whole_text {
        is_match = Some(printer.whole_text(whole_text, quote!((#once).end != UNSET), &mut items));
        once = quote!(Found { start: 0, end: if is_match(text, at) { text.len() } else { UNSET } });
    }
    let mut define = |name: &str, signature: TokenStream, body: Option<TokenStream>| {
        let (name, body) = (format_ident!("{name}"), body?);
        items.extend(quote!(fn #name #signature { #body }));
        Some(quote!(#name))
    };
    let (from, slots) = (quote!(text: &[u8], at: usize), quote!(slots: &mut [usize]));
    let (trail, asking) = (quote!(trail: &mut search::Trail), &printer.asking);
    let is_match = define("is_match", quote!((#from) -> bool), is_match).print();
    let once = define("find", quote!((#from) -> Found), Some(once));
    let shortest = shortest.map(|it| asking.with_oracle(printer.shortest(it)));
    let shortest = define("shortest", quote!((#from) -> Found), shortest).or(once);
    let next = plan.keeps_trail().then(|| asking.along_trail(printer.find_next(*find)));
    let find_next = define("find_next", quote!((#from, #trail) -> Found), next).print();
    let next = captures.filter(|_| plan.keeps_trail());
    let next = next.map(|it| asking.along_trail(printer.filling(it, &printer.captures_next(it))));
    let once = captures.map(|it| asking.with_oracle(printer.filling(it, &printer.captures(it))));
    let captures = define("captures", quote!((#from, #slots) -> bool), once).print();
    let captures_next =
        define("captures_next", quote!((#from, #slots, #trail) -> bool), next).print();
    let fewest_bytes = limit(&plan.operations.fewest_bytes);
    let fields = quote! {
        fewest_bytes: #fewest_bytes,
        is_match: #is_match,
        shortest: #shortest,
        find,
        captures: #captures,
        find_next: #find_next,
        captures_next: #captures_next,
        find_guide: #find_guide,
        captures_guide: #captures_guide,
    };
    (items, fields)
}

struct Printer<'a> {
    plan: &'a MacroPlan,
    asking: Asking,
}

/// The bodies of the operations. Each has the oracle in scope, and gives a `Found`.
impl Printer<'_> {
    fn shortest(&self, search: Search) -> TokenStream {
        let Search::Ladder = search else { return self.find(search) };
        let asker = &self.asking.asker;
        quote!(Found { start: 0, end: SEARCHER.shortest(text, at, #asker).unwrap_or(UNSET) })
    }

    fn find(&self, search: Search) -> TokenStream {
        let asker = &self.asking.asker;
        match self.outcome(search, &quote!(&mut [])) {
            Some(outcome) => quote!(#outcome.found),
            None => quote!(SEARCHER.find(text, at, #asker)),
        }
    }

    fn find_next(&self, search: Search) -> TokenStream {
        let (Some(resume), asker) = (self.resume(), &self.asking.asker) else {
            return self.find(search);
        };
        match self.outcome(search, &quote!(&mut [])) {
            Some(outcome) => quote!(trail.next(at, &mut [0; 0], |_| #outcome, #resume)),
            None => quote!(SEARCHER.find_next(text, at, trail, #asker)),
        }
    }

    fn captures(&self, grouping: Grouping) -> TokenStream {
        let asker = &self.asking.asker;
        match self.outcome_with_groups(grouping) {
            Some(outcome) => quote!(#outcome.found),
            None => quote!(SEARCHER.captures(text, at, slots, #asker)),
        }
    }

    fn captures_next(&self, grouping: Grouping) -> TokenStream {
        let (Some(resume), asker) = (self.resume(), &self.asking.asker) else {
            return self.captures(grouping);
        };
        match self.outcome_with_groups(grouping) {
            Some(outcome) => quote!(trail.next(at, slots, |slots| #outcome, #resume)),
            None => quote!(SEARCHER.captures_next(text, at, slots, trail, #asker)),
        }
    }
}

impl Printer<'_> {
    /// The `Outcome` of `search`, unless all of that is left to `SEARCHER`.
    fn outcome(&self, search: Search, slots: &TokenStream) -> Option<TokenStream> {
        let oracle = &self.asking.argument;
        let attempt = |role, start: TokenStream| {
            let matcher = name(role);
            quote!(#matcher(text, #start, #slots #oracle))
        };
        Some(match search {
            Search::Ladder => return None,
            Search::AtTextStart(role, guard) => {
                let (guard, attempt) = (self::guard(guard), attempt(role, quote!(0)));
                quote!((if #guard { #attempt.begun_at(0) } else { Outcome::NOTHING }))
            }
            Search::AtSearchStart(role) => {
                let attempt = attempt(role, quote!(at));
                quote!(#attempt.begun_at(at))
            }
            Search::AtCandidates(role) => {
                match (name(role), self.plan.operations.search_loop?.copy) {
                    (by, LoopCopy::Own) => {
                        quote!(SEARCH.search_by(text, at, #slots, #by, leftmost))
                    }
                    (by, _) => quote!(SEARCH.search(text, at, #slots, #by #oracle)),
                }
            }
            Search::Sweep(role, start) => self.sweep(&attempt(role, quote!(at)), start),
            Search::SimulatedSweep => self.simulated_sweep(),
            Search::FromEnd(start) => {
                let start = self.start(start, &quote!(text.len()));
                quote!((match #start {
                    UNSET => Outcome::NOTHING,
                    start => Outcome { found: Found { start, end: text.len() }, reached: 0 },
                }))
            }
        })
    }

    fn outcome_with_groups(&self, Grouping { search, fill, .. }: Grouping) -> Option<TokenStream> {
        let Asking { argument: oracle, asker, means, .. } = &self.asking;
        let fill = match fill {
            None => return self.outcome(search, &quote!(slots)),
            Some(Rung::Ahead) => quote!(tagged(text, found.start, slots #oracle)),
            Some(Rung::Ladder) => quote!(LADDER.fill(text, found, slots, #asker)),
            Some(Rung::Simulation) => {
                let lent = quote!(SIMULATOR.fill(text, found, slots, #means));
                simulate(self.plan, |it| it.groups, &quote!(fill(text, found, slots)), lent)
            }
        };
        // Only an iterator that keeps a trail needs more than `find` gives.
        let outcome = match self.plan.keeps_trail() {
            true => self.outcome(search, &quote!(&mut []))?,
            false => quote!(Outcome { found: find(text, at), reached: 0 }),
        };
        Some(quote!(({
            let outcome = #outcome;
            let found = outcome.found;
            if found.end != UNSET {
                #fill;
            }
            outcome
        })))
    }

    /// Whether `search` finds a match, after which the groups inside look-aheads are filled too.
    fn filling(&self, grouping: Grouping, search: &TokenStream) -> TokenStream {
        let count = number(2 * self.plan.groups);
        let own_slots = grouping.needs_own_slots.then(
            || quote!(let Some(slots) = slots.first_chunk_mut::<#count>() else { return false };),
        );
        match self.plan.inner_groups[..] {
            [] => quote!(#own_slots #search.end != UNSET),
            _ => {
                quote!(#own_slots let found = #search; oracle.fill(found, slots); found.end != UNSET)
            }
        }
    }

    fn whole_text(
        &self,
        whole: &WholeText,
        by_search: TokenStream,
        items: &mut TokenStream,
    ) -> TokenStream {
        let Some((masks, guard)) = &whole.masks else { return by_search };
        let (pattern, by_masks) = masks::pattern(masks, &quote!(let at = 0; #by_search));
        let guard = self::guard(*guard);
        items.extend(pattern);
        quote!(#guard && #by_masks)
    }

    /// The closure by which a `Trail` simulates.
    fn resume(&self) -> Option<TokenStream> {
        let engine = match self.plan.operations.resumes_by? {
            Rung::Ladder => quote!(LADDER),
            Rung::Ahead | Rung::Simulation => quote!(SIMULATOR),
        };
        let asker = &self.asking.asker;
        Some(quote!(|doomed, slots| #engine.resume(text, at, doomed, slots, #asker)))
    }

    /// The leftmost match, given the `pass` that finds its end.
    fn sweep(&self, pass: &TokenStream, start: Start) -> TokenStream {
        let Start::Unwanted = start else {
            let start = self.start(start, &quote!(pass.end));
            return quote!((match #pass {
                pass if pass.matched() => pass.begun_at(#start),
                _ => Outcome::NOTHING,
            }));
        };
        quote!(#pass.begun_at(0))
    }

    /// Where the match that ends at `end` starts.
    fn start(&self, start: Start, end: &TokenStream) -> TokenStream {
        match (start, self.plan.matchers.reverse.as_ref().map(|table| table.walker)) {
            (Start::Length(length), _) => {
                let length = number(length);
                quote!(#end - #length)
            }
            (_, Some(TableWalker::Plain)) => quote!(REVERSE_TABLE.backward(text, at, #end)),
            _ => quote!(REVERSE_TABLE.backward(text, at, #end, oracle).end),
        }
    }

    fn simulated_sweep(&self) -> TokenStream {
        let means = &self.asking.means;
        let lent = quote!(SIMULATOR.sweep(text, at, false, #means));
        simulate(self.plan, |it| it.span, &quote!(find(text, at)), lent)
    }

    /// Defines `SEARCHER`, the same value that `Regex::new` would build.
    fn searcher(&self) -> TokenStream {
        let (route, slots) = (route::view(&self.plan.route), number(2 * self.plan.groups));
        let value = literal!(self.plan => ladder::Searcher {
            is_list, longest_text: limit; route: #route, ladder: LADDER, slots: #slots
        });
        quote!(static SEARCHER: ladder::Searcher<'static> = #value;)
    }

    /// Defines `SEARCH`, its `sweep` and its `leftmost`.
    fn search_loop(&self, SearchLoop { copy, backstop }: SearchLoop) -> TokenStream {
        let (plan, Asking { parameter, asker, .. }) = (self.plan, &self.asking);
        let function = backstop.map(|backstop| {
            let body = match (backstop, &plan.matchers.sweep) {
                (Backstop::Ladder, _) => quote!(LADDER.sweep(text, at, #asker)),
                (Backstop::Tables, _) => quote!(FORWARD_TABLE.sweep(REVERSE_TABLE, text, at)),
                (Backstop::Table(start), Some(table)) => {
                    let walk = tables::walk(&format_ident!("FORWARD_TABLE"), table, &plan.alphabet);
                    let sweep = self.sweep(&walk, start);
                    quote!(let start = at; #sweep)
                }
                _ => self.simulated_sweep(),
            };
            quote!(fn sweep(text: &[u8], at: usize #parameter) -> Outcome { #body })
        });
        let kind = match copy {
            LoopCopy::Shared | LoopCopy::Own => quote!(search::PrintedSearch),
            LoopCopy::Asking => quote!(search::AskingSearch),
        };
        let leftmost = (copy == LoopCopy::Own).then(|| quote! {
            #[inline(never)]
            fn leftmost(text: &[u8], at: usize, hits: scan::Hits, call: &mut search::Call<'_>) -> Found {
                SEARCH.leftmost(text, at, hits, call)
            }
        });
        let sweep = backstop.map(|_| quote!(sweep)).print();
        quote! {
            #function
            const SEARCH: &#kind = &#kind { candidates: CANDIDATES, sweep: #sweep };
            #leftmost
        }
    }

    /// The fields of a `Program` that let its iterators scan ahead.
    fn guides(&self, items: &mut TokenStream) -> [TokenStream; 2] {
        let (Some(lookout), [Some(spans), groups]) =
            (self.plan.lookout(), self.plan.operations.surveys)
        else {
            return [quote!(None), quote!(None)];
        };
        let attempter = |surveying| match surveying {
            Surveying::Ladder => quote!(Own(|survey, slots| SEARCHER.fill(survey, slots, None))),
            Surveying::Calling(role) => {
                let attempt = self.asking.without_oracle(&name(role));
                quote!(Printed(#attempt))
            }
            Surveying::Inlining(role) => {
                let (attempt, is_wary) = (name(role), lookout.is_wary);
                quote!(Own(|survey, _| survey.fill_inlined(#is_wary, #attempt)))
            }
        };
        let (lookout, for_spans) = (lookout.print(), attempter(spans));
        items.extend(quote! {
            const GUIDE: &search::Guide<'static> = &search::Guide {
                candidates: CANDIDATES,
                lookout: &#lookout,
                attempter: search::Attempter::#for_spans,
            };
        });
        let captures = match groups {
            None => quote!(None),
            Some(groups) if groups == spans => quote!(GUIDE.if_useful()),
            Some(groups) => {
                let for_groups = attempter(groups);
                items.extend(quote! {
                    const CAPTURES_GUIDE: &search::Guide<'static> =
                        &search::Guide { attempter: search::Attempter::#for_groups, ..*GUIDE };
                });
                quote!(CAPTURES_GUIDE.if_useful())
            }
        };
        [quote!(GUIDE.if_useful()), captures]
    }
}

/// Whether an anchored pattern is worth trying on `text` from `at`.
fn guard(Guard { fewest_bytes, most_bytes, first_byte, has_required }: Guard) -> TokenStream {
    let (fewest, most) = (fewest_bytes.iter().map(limit), most_bytes.iter().map(limit));
    let first = first_byte.into_iter().map(classes::may_begin);
    let required = has_required.then(|| quote!(&&REQUIRED.may_be_in(text)));
    quote!(at == 0 #(&& text.len() >= #fewest)* #(&& text.len() <= #most)* #(&& #first)* #required)
}
