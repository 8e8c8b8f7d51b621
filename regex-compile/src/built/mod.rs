//! Turns a plan into the same values that a macro would print, for `Regex::new` and its kin.

mod arounds;
mod list;
mod set;
mod views;

use alloc::boxed::Box;

use self_cell::self_cell;
use static_regex_core::Found;
use static_regex_core::around::{Asker, Oracle, Recall};
use static_regex_core::ladder::{self, Searcher, Source};
use static_regex_core::search::{Attempts, Automaton, Guide, Lookout, Survey, Trail};
use static_regex_core::simulation::Lend;

use self::arounds::BuiltArounds;
pub use self::set::{BuiltSet, Fault};
use self::views::{Frame, Scanning, Tables};
use crate::plan::{Job, Lazily, Plan, Refusal, Route, Settings, plan};
use crate::scan::LookoutTables;
use crate::syntax::Tree;

/// The heap, as the search layer takes it. Only `static-regex` may switch that on.
#[derive(Clone, Copy)]
pub struct Heap {
    pub source: &'static dyn Source,
    pub lend: Lend,
    pub recall: Recall,
}

self_cell!(
    struct Searching {
        owner: Frame,
        #[covariant]
        dependent: Searcher,
    }
);

/// A pattern that is ready to search with. Its operations are those of a `Program`.
pub struct BuiltPattern {
    searching: Searching,
    arounds: Option<BuiltArounds>,
    lookout: Option<Lookout>,
}

impl BuiltPattern {
    /// `groups` counts the whole match.
    pub fn compile(
        tree: &Tree,
        groups: usize,
        settings: &Settings,
        heap: Heap,
    ) -> Result<Self, Refusal> {
        let (automaton, options) = (&settings.automaton(&[tree], groups - 1)?, &settings.options());
        let plan = plan(Job { tree, groups, automaton, options }, &mut Lazily);
        let mut plan = plan.map_err(|_| settings.too_big(&[tree]))?;
        let lookout = plan.lookout().map(LookoutTables::view);
        let arounds = BuiltArounds::take(&mut plan, settings, heap);
        let Plan { alphabet, lengths, ends_at_end, is_list, route, fallback, .. } = plan;
        let (first, scanning) = match route {
            Route::Anchored(anchored) => (
                Some(anchored.first.to_bytes()),
                anchored.required.map(Box::new).map_or(Scanning::Nothing, Scanning::Required),
            ),
            Route::Candidates { candidates, costs, .. } => {
                (None, Scanning::Candidates(candidates, costs))
            }
            Route::Sieve(sieve) => (None, Scanning::Sieve(sieve)),
            Route::Sticky | Route::FromEnd | Route::Sweep => (None, Scanning::Nothing),
        };
        let fallback = fallback.expect("a plan with no DFAs has the NFA");
        let tables = Tables::new(alphabet, fallback, scanning, settings);
        let most = lengths.max.unwrap_or(usize::MAX);
        let searching = Searching::new(Frame::of(Box::new(tables)), |frame| Searcher {
            route: match (frame.candidates(), first) {
                (Some(candidates), _) => ladder::Route::Candidates(candidates),
                (None, Some(first)) => {
                    ladder::Route::Anchored { first, required: frame.required() }
                }
                (None, None) if options.sticky => ladder::Route::Sticky,
                (None, None) => frame.sieve().map_or(ladder::Route::FromEnd, ladder::Route::Sieve),
            },
            ladder: frame.ladder((lengths.min, most), heap),
            slots: 2 * groups,
            is_list,
            longest_text: if ends_at_end { most } else { usize::MAX },
        });
        Ok(Self { searching, arounds, lookout })
    }

    /// Present if an iterator can scan ahead.
    pub fn guide(&self) -> Option<Guide<'_>> {
        let ladder::Route::Candidates(candidates) = &self.searching.borrow_dependent().route else {
            return None;
        };
        Some(Guide {
            candidates,
            lookout: self.lookout.as_ref()?,
            automaton: Automaton::Built(self),
        })
    }

    #[inline(always)]
    pub fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        let is_too_short = self.searching.borrow_dependent().is_too_short(text, at);
        if is_too_short { None } else { self.earliest(text, at) }
    }

    #[inline]
    fn earliest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.asking(text, None, |_, asker| {
            self.searching.borrow_dependent().shortest(text, at, asker)
        })
    }

    /// An iterator has a `trail`.
    #[inline]
    pub fn find(&self, text: &[u8], at: usize, trail: Option<&mut Trail>) -> Found {
        let searcher = self.searching.borrow_dependent();
        self.asking(text, trail, |trail, asker| match trail {
            Some(trail) => searcher.find_next(text, at, trail, asker),
            None => searcher.find(text, at, asker),
        })
    }

    #[inline]
    pub fn captures(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> Found {
        let searcher = self.searching.borrow_dependent();
        self.asking(text, trail, |trail, asker| {
            let found = match trail {
                Some(trail) => searcher.captures_next(text, at, slots, trail, asker),
                None => searcher.captures(text, at, slots, asker),
            };
            asker.inspect(|oracle| oracle.fill(found, slots));
            found
        })
    }

    #[inline(always)]
    fn asking<R>(
        &self,
        text: &[u8],
        trail: Option<&mut Trail>,
        search: impl FnOnce(Option<&mut Trail>, Asker<'_>) -> R,
    ) -> R {
        let Some(arounds) = self.arounds.as_ref().map(BuiltArounds::view) else {
            return search(trail, None);
        };
        let oracle = Oracle::new(&arounds, text);
        match trail {
            Some(trail) => oracle.along(trail, |trail, oracle| search(Some(trail), Some(oracle))),
            None => search(None, Some(&oracle)),
        }
    }
}

impl Attempts for BuiltPattern {
    fn fill(&self, survey: &mut Survey<'_, '_>, slots: &mut [usize]) -> usize {
        let searcher = self.searching.borrow_dependent();
        self.asking(survey.text(), None, |_, asker| searcher.fill(survey, slots, asker))
    }
}
