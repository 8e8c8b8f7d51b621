//! The functions of a `Program`, put together from a plan's route and its automata.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::Optimize;
use static_regex_compile::plan::{Route, Rung};
use static_regex_compile::scan::LookoutTables;
use static_regex_core::search::Streak;
use static_regex_dfa::Plan;
use static_regex_dfa::plan::Matcher;

use super::arounds::Asking;
use super::matchers::{Items, is_busy, is_inlined, is_small};
use super::tables::bytes;
use super::{classes, limit, masks, number, option, search};

/// Most lines begin with a byte that a set of fewer than this lacks.
const RARE_FIRST: usize = 48;

/// The body of each function, which has the oracle in scope and gives a `Found`. `next` is for a
/// pattern that overshoots.
struct Bodies {
    shortest: Option<TokenStream>,
    find: TokenStream,
    captures: TokenStream,
    next: [TokenStream; 2],
    /// The `search::Automaton` that finds a span and the one that fills groups, where there is one.
    attempts: [Option<TokenStream>; 2],
}

/// Defines the functions of a `Program` and all that they need, and gives its fields for them.
pub fn functions(plan: &Plan) -> (TokenStream, TokenStream) {
    let mut operations = Operations { plan, items: Items::new(plan) };
    match &plan.route {
        Route::Anchored(anchored) => {
            operations.items.add(anchored.required.iter().map(search::required).collect())
        }
        Route::Candidates { candidates, costs, .. } => {
            operations.items.add(search::candidates(candidates, *costs));
        }
        Route::Sieve(sieve) => operations.items.add(search::sieve(sieve)),
        Route::Sticky | Route::FromEnd | Route::Sweep => {}
    }
    let Bodies { shortest, find, captures, next, attempts } =
        if plan.spans == Rung::Ladder { operations.on_ladder() } else { operations.built() };
    let [find_guide, captures_guide] = operations.guides(attempts);
    let [find_next, captures_next] =
        if plan.overshoots { next } else { [find.clone(), captures.clone()] };
    let asking = &operations.items.asking;
    let [captures, captures_next] =
        [captures, captures_next].map(|search| operations.filling(&search));
    let [find_next, captures_next] = [find_next, captures_next].map(|it| asking.along_trail(it));
    let (mut find, captures) = (asking.with_oracle(find), asking.with_oracle(captures));
    let mut shortest = shortest.map(|it| asking.with_oracle(it));
    let mut is_match = None;
    // For a pattern that spans the whole text, `is_match` tells `find` all that it needs.
    if matches!(plan.route, Route::Anchored(_)) && plan.ends_at_end {
        (is_match, shortest) =
            (Some(operations.matches_whole_text(quote!((#find).end != UNSET))), None);
        find = quote!(Found { start: 0, end: if is_match(text, at) { text.len() } else { UNSET } });
    }
    let mut items = operations.items.finish();
    let mut define = |name: &str, rest: TokenStream, body: Option<TokenStream>| {
        let (name, body) = (format_ident!("{name}"), body?);
        items.extend(quote!(fn #name #rest { #body }));
        Some(quote!(#name))
    };
    let (search, trail) = (quote!(text: &[u8], at: usize), quote!(trail: &mut search::Trail));
    let [find_next, captures_next] =
        [find_next, captures_next].map(|body| plan.keeps_trail().then_some(body));
    let is_match = option(define("is_match", quote!((#search) -> bool), is_match));
    let find = define("find", quote!((#search) -> Found), Some(find));
    let shortest = define("shortest", quote!((#search) -> Found), shortest).or(find);
    let [captures, captures_next] =
        [Some(captures), captures_next].map(|body| body.filter(|_| plan.groups > 1));
    let captures =
        option(define("captures", quote!((#search, slots: &mut [usize]) -> bool), captures));
    let find_next = option(define("find_next", quote!((#search, #trail) -> Found), find_next));
    let signature = quote!((#search, slots: &mut [usize], #trail) -> bool);
    let captures_next = option(define("captures_next", signature, captures_next));
    let fewest_bytes = limit(match &plan.route {
        Route::Candidates { candidates, .. } => candidates.starts.shortest,
        _ => 0,
    });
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

struct Operations<'a> {
    plan: &'a Plan,
    items: Items<'a>,
}

impl Operations<'_> {
    /// Whether `search` finds a match, after which the groups inside look-aheads are filled too.
    fn filling(&self, search: &TokenStream) -> TokenStream {
        // Code stores its groups only if there is room for them.
        let by_code = matches!(self.plan.dfas.tagged, Some(Matcher::Code(_, None)));
        if by_code && self.plan.inner_groups.is_empty() && !self.plan.overshoots {
            return quote!((#search).end != UNSET);
        }
        let count = number(2 * self.plan.groups);
        let fill = (!self.plan.inner_groups.is_empty()).then(|| quote!(oracle.fill(found, slots);));
        let own_slots = (self.plan.spans != Rung::Ladder).then(
            || quote!(let Some(slots) = slots.first_chunk_mut::<#count>() else { return false };),
        );
        quote! {
            #own_slots
            let found = #search;
            #fill
            found.end != UNSET
        }
    }

    /// The fields of a `Program` that let its iterators scan ahead, and try these `automata`.
    fn guides(&mut self, [span, groups]: [Option<TokenStream>; 2]) -> [TokenStream; 2] {
        let (Some(lookout), Some(span)) = (self.plan.lookout(), span) else {
            return [quote!(None), quote!(None)];
        };
        self.items.add(search::guide(lookout, &span));
        let captures = match groups.filter(|_| self.plan.groups > 1) {
            None => quote!(None),
            Some(groups) if groups.to_string() == span.to_string() => quote!(GUIDE.if_useful()),
            Some(groups) => {
                self.items.add(search::captures_guide(&groups));
                quote!(CAPTURES_GUIDE.if_useful())
            }
        };
        [quote!(GUIDE.if_useful()), captures]
    }

    /// The same `Searcher` that `Regex::new` would build.
    fn on_ladder(&mut self) -> Bodies {
        let plan = self.plan;
        let route = match &plan.route {
            Route::Anchored(anchored) => {
                let first = bytes(&anchored.first.to_bytes());
                let required = option(anchored.required.as_ref().map(|_| quote!(*REQUIRED)));
                quote!(Anchored { first: *#first, required: #required })
            }
            Route::Sticky => quote!(Sticky),
            Route::FromEnd => quote!(FromEnd),
            Route::Sieve(_) => quote!(Sieve(*SIEVE)),
            Route::Candidates { .. } | Route::Sweep => quote!(Candidates(*CANDIDATES)),
        };
        let is_list = plan.is_list;
        let longest_text = plan.lengths.max.filter(|_| plan.ends_at_end).unwrap_or(usize::MAX);
        let (slots, longest_text) = (number(2 * plan.groups), limit(longest_text));
        self.items.add(quote! {
            static SEARCHER: ladder::Searcher<'static> = ladder::Searcher {
                route: ladder::Route::#route,
                ladder: LADDER,
                slots: #slots,
                is_list: #is_list,
                longest_text: #longest_text,
            };
        });
        let asker = &self.items.asking.asker;
        let automaton = plan
            .bodies
            .is_empty()
            .then(|| quote!(Own(|survey, slots| SEARCHER.fill(survey, slots, None))));
        Bodies {
            attempts: [automaton.clone(), automaton],
            shortest: Some(
                quote!(Found { start: 0, end: SEARCHER.shortest(text, at, #asker).unwrap_or(UNSET) }),
            ),
            find: quote!(SEARCHER.find(text, at, #asker)),
            captures: quote!(SEARCHER.captures(text, at, slots, #asker)),
            next: [
                quote!(SEARCHER.find_next(text, at, trail, #asker)),
                quote!(SEARCHER.captures_next(text, at, slots, trail, #asker)),
            ],
        }
    }

    /// Spans by DFAs that are built ahead, or by the simulation.
    fn built(&mut self) -> Bodies {
        let (plan, items) = (self.plan, &mut self.items);
        let tagged = plan.dfas.tagged.as_ref().map(|tagged| items.matcher("tagged", tagged));
        let (earliest, preferred) = match plan.spans {
            Rung::Simulation => (
                (!plan.ends_at_end).then(|| items.simulated("earliest", true)),
                // With one end to reach, the first match is the preferred one.
                Some(items.simulated("preferred", plan.ends_at_end)),
            ),
            _ => (
                plan.dfas.earliest.as_ref().map(|dfa| items.matcher("earliest", dfa)),
                plan.dfas.preferred.as_ref().map(|dfa| items.matcher("preferred", dfa)),
            ),
        };
        if let Route::Candidates { sweep, .. } = plan.route {
            let sweep = option(sweep.map(|rung| self.backstop(rung)));
            self.items.add(search::search(&sweep, plan.bodies.is_empty(), is_busy(&plan.route)));
        }
        let Asking { argument: oracle, asker, .. } = Asking::of(plan);
        let shortest = earliest.map(|earliest| match plan.route {
            Route::Sweep => quote!(#earliest(text, at, &mut [] #oracle).begun_at(0).found),
            _ => {
                let outcome = self.attempts(&earliest, &quote!(&mut []));
                quote!(#outcome.found)
            }
        });
        let finder = preferred.or(tagged.clone());
        let printed = |attempt: &Ident| {
            let attempt = self.items.asking.without_oracle(attempt);
            quote!(Printed(#attempt))
        };
        let mut attempts = [&finder, &tagged].map(|attempt| attempt.as_ref().map(printed));
        if let Some(&LookoutTables { streak: Streak::Starts, is_wary, .. }) = plan.lookout()
            && is_busy(&plan.route)
            && plan.bodies.is_empty()
            && plan.dfas.finder().is_some_and(is_inlined)
        {
            attempts[0] = Some(quote!(Own(|survey, _| survey.fill_inlined(#is_wary, #finder))));
        }
        let span = self.span(finder);
        let groups = self.groups(tagged, &span);
        let has_ladder = plan.fallback.as_ref().is_some_and(|fallback| fallback.ladder.is_some());
        let engine = if has_ladder { quote!(LADDER) } else { quote!(SIMULATOR) };
        let resume = quote!(|doomed, slots| #engine.resume(text, at, doomed, slots, #asker));
        Bodies {
            attempts,
            shortest,
            find: quote!(({ #span }).found),
            captures: quote!(({ #groups }).found),
            next: [
                quote!(trail.next(at, &mut [0; 0], |_| { #span }, #resume)),
                quote!(trail.next(at, slots, |slots| { #groups }, #resume)),
            ],
        }
    }

    fn matches_whole_text(&mut self, by_automaton: TokenStream) -> TokenStream {
        let Some(masks) = &self.plan.masks else { return by_automaton };
        let (pattern, by_masks) = masks::pattern(masks, &quote!(let at = 0; #by_automaton));
        self.items.add(pattern);
        let max = self.plan.lengths.max.map(limit).into_iter();
        let first = match &self.plan.route {
            Route::Anchored(anchored) if masks.is_costly() => {
                Some(classes::may_begin(anchored.first))
            }
            _ => None,
        }
        .into_iter();
        quote! {
            at == 0 #(&& text.len() <= #max)*
                #(&& #first)*
                && #by_masks
        }
    }

    /// Whether an anchored pattern is worth trying on `text` from `at`.
    fn anchored_guard(&self) -> TokenStream {
        let plan = self.plan;
        let mut guard = quote!(at == 0);
        if plan.optimize == Optimize::Speed {
            let min = limit(plan.lengths.min);
            guard.extend(quote!(&& text.len() >= #min));
            let max = plan.lengths.max.filter(|_| plan.ends_at_end).map(limit);
            guard.extend(max.map(|max| quote!(&& text.len() <= #max)));
        }
        // A look at the first byte spares most lines a call, and the decoding of a character.
        if let Route::Anchored(anchored) = &plan.route
            && anchored.first.len() < RARE_FIRST
            && matches!(plan.dfas.finder(), Some(Matcher::Code(code, _)) if !is_small(code))
        {
            let first = classes::may_begin(anchored.first);
            guard.extend(quote!(&& #first));
        }
        if matches!(&plan.route, Route::Anchored(anchored) if anchored.required.is_some()) {
            guard.extend(quote!(&&REQUIRED.may_be_in(text)));
        }
        guard
    }

    /// The `Outcome` of a search that tries `matcher` at each start that the route allows.
    fn attempts(&self, matcher: &Ident, slots: &TokenStream) -> TokenStream {
        let oracle = &self.items.asking.argument;
        match &self.plan.route {
            Route::Candidates { .. }
                if self.plan.bodies.is_empty() && is_busy(&self.plan.route) =>
            {
                quote!(SEARCH.search_by(text, at, #slots, #matcher, leftmost))
            }
            Route::Candidates { .. } => quote!(SEARCH.search(text, at, #slots, #matcher #oracle)),
            Route::Sticky => quote!(#matcher(text, at, #slots #oracle).begun_at(at)),
            _ => {
                let guard = self.anchored_guard();
                quote!((if #guard { #matcher(text, 0, #slots #oracle).begun_at(0) } else { Outcome::NOTHING }))
            }
        }
    }

    fn span(&mut self, preferred: Option<Ident>) -> TokenStream {
        match (&self.plan.route, preferred) {
            (Route::FromEnd, _) | (_, None) => {
                let start = self.start_before(&quote!(text.len()));
                quote! {
                    match #start {
                        UNSET => Outcome::NOTHING,
                        start => Outcome { found: Found { start, end: text.len() }, reached: 0 },
                    }
                }
            }
            (Route::Sweep, _) if self.plan.spans == Rung::Simulation => self.simulated_sweep(),
            (Route::Sweep, Some(preferred)) => {
                let oracle = &self.items.asking.argument;
                self.sweep(&quote!(#preferred(text, at, &mut [] #oracle)))
            }
            (_, Some(preferred)) => self.attempts(&preferred, &quote!(&mut [])),
        }
    }

    /// Defines the sweep behind the attempts, and gives its name.
    fn backstop(&mut self, rung: Rung) -> TokenStream {
        let Asking { parameter, asker, .. } = Asking::of(self.plan);
        let body = match (&self.plan.dfas.sweep, &self.plan.dfas.reverse, rung) {
            (.., Rung::Ladder) => quote!(LADDER.sweep(text, at, #asker)),
            (Some(forward), Some(reverse), Rung::Built) if self.plan.bodies.is_empty() => {
                self.items.sweep(forward, reverse)
            }
            (Some(forward), _, Rung::Built) => {
                let walk = self.items.walk("forward", forward);
                self.sweep(&quote!({ let start = at; #walk }))
            }
            _ => self.simulated_sweep(),
        };
        self.items.add(quote!(fn sweep(text: &[u8], at: usize #parameter) -> Outcome { #body }));
        quote!(sweep)
    }

    /// The leftmost match, given the `pass` that finds its end.
    fn sweep(&mut self, pass: &TokenStream) -> TokenStream {
        let start = self.start_before(&quote!(pass.end));
        quote! {
            let pass = #pass;
            if pass.matched() { pass.begun_at(#start) } else { Outcome::NOTHING }
        }
    }

    /// Where the match that ends at `end` starts.
    fn start_before(&mut self, end: &TokenStream) -> TokenStream {
        let Some(reverse) = &self.plan.dfas.reverse else {
            let length = number(self.plan.lengths.min);
            return quote!(#end - #length);
        };
        self.items.walk_back(reverse, end)
    }

    fn simulated_sweep(&self) -> TokenStream {
        let bare = self.items.bare_simulation(false, quote!(find(text, at)));
        let means = self.items.means();
        bare.unwrap_or_else(|| quote!(SIMULATOR.sweep(text, at, false, #means)))
    }

    fn groups(&self, tagged: Option<Ident>, span: &TokenStream) -> TokenStream {
        let (Asking { argument: oracle, asker, .. }, means) =
            (&self.items.asking, self.items.means());
        let fill = match (tagged, &self.plan.route, self.plan.fills) {
            (Some(tagged), Route::Anchored(_) | Route::Sticky | Route::Candidates { .. }, _) => {
                return self.attempts(&tagged, &quote!(slots));
            }
            (Some(tagged), ..) => quote!(#tagged(text, found.start, slots #oracle)),
            (None, _, Some(Rung::Ladder)) => quote!(LADDER.fill(text, found, slots, #asker)),
            (None, ..) => (self.items.bare_simulation(true, quote!(fill(text, found, slots))))
                .unwrap_or_else(|| quote!(SIMULATOR.fill(text, found, slots, #means))),
        };
        // Only an iterator that keeps a trail needs more than `find` gives.
        let outcome = match self.plan.keeps_trail() {
            true => quote!({ #span }),
            false => quote!(Outcome { found: find(text, at), reached: 0 }),
        };
        quote! {
            let outcome = #outcome;
            let found = outcome.found;
            if found.end != UNSET {
                #fill;
            }
            outcome
        }
    }
}
