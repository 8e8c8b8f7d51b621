//! Lends views of a plan to the search layer, for `Regex::new` and its kin. They are the same values that
//! a macro would print.

mod arounds;
mod chunked;
mod kept;
mod list;
mod set;
mod views;

use alloc::boxed::Box;
use core::panic::{RefUnwindSafe, UnwindSafe};

use static_regex_compile::plan::{Job, Lazily, Plan, Refusal, Settings, plan};
use static_regex_compile::scan::LookoutTables;
use static_regex_compile::syntax::{Pattern, Tree};
use static_regex_core::around::{Asker, Oracle};
use static_regex_core::ladder::{RouteView, Searcher};
use static_regex_core::search::{Attempter, Attempts, Guide, Lookout, Survey, Trail};
use static_regex_core::{Found, Stepping};

use self::arounds::BuiltArounds;
pub use self::chunked::ChunkedPattern;
pub use self::set::{BuiltParts, Fault};
pub use self::views::Heap;
use self::views::{Frame, Searching};

/// The operations of a `Program`, for a pattern that is built at run time. An iterator has a `trail`.
pub trait Searches: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize>;
    fn find(&self, text: &[u8], at: usize, trail: Option<&mut Trail>) -> Found;
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> Found;
    /// Present if an iterator can scan ahead.
    fn guide(&self) -> Option<Guide<'_>>;
}

/// The searches of a pattern or a list.
pub struct Compiled {
    pub searches: Box<dyn Searches>,
    pub stepping: Stepping,
}

impl Compiled {
    pub fn new(pattern: &Pattern, settings: &Settings, heap: Heap) -> Result<Self, Refusal> {
        let kept = pattern.with_kept_start();
        let Pattern { tree, group_names, .. } = kept.as_ref().unwrap_or(pattern);
        let built = BuiltPattern::compile(tree, group_names.len(), settings, heap)?;
        let stepping = Stepping::new(settings.options.sticky, kept.is_some());
        Ok(match kept {
            Some(_) => Self { searches: Box::new(kept::Kept(built)), stepping },
            None => Self { searches: Box::new(built), stepping },
        })
    }
}

/// A pattern that is ready to search with.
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
        let (automaton, options) = (&settings.automaton(&[tree], groups - 1)?, &settings.options);
        let plan = plan(Job { tree, groups, automaton, options }, &mut Lazily);
        let mut plan = plan.map_err(|_| settings.too_big(&[tree]))?;
        let lookout = plan.lookout().map(LookoutTables::view);
        let arounds = BuiltArounds::take(&mut plan, heap);
        let Plan { alphabet, route, fallback, is_list, longest_text, .. } = plan;
        let searching = Searching::new(Frame::of(alphabet, route, fallback), |frame| Searcher {
            slots: 2 * groups,
            is_list,
            longest_text,
            ..frame.searcher(heap)
        });
        Ok(Self { searching, arounds, lookout })
    }

    #[inline]
    fn earliest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.asking(text, None, |_, asker| {
            self.searching.borrow_dependent().shortest(text, at, asker)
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
            Some(trail) => trail.asking(oracle, |trail, oracle| search(Some(trail), Some(oracle))),
            None => search(None, Some(&oracle)),
        }
    }
}

impl Searches for BuiltPattern {
    fn guide(&self) -> Option<Guide<'_>> {
        let RouteView::Candidates(candidates) = &self.searching.borrow_dependent().route else {
            return None;
        };
        Some(Guide {
            candidates,
            lookout: self.lookout.as_ref()?,
            attempter: Attempter::Built(self),
        })
    }

    #[inline(always)]
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        let is_too_short = self.searching.borrow_dependent().is_too_short(text, at);
        if is_too_short { None } else { self.earliest(text, at) }
    }

    fn find(&self, text: &[u8], at: usize, trail: Option<&mut Trail>) -> Found {
        let searcher = self.searching.borrow_dependent();
        self.asking(text, trail, |trail, asker| match trail {
            Some(trail) => searcher.find_next(text, at, trail, asker),
            None => searcher.find(text, at, asker),
        })
    }

    fn captures(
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
}

impl Attempts for BuiltPattern {
    fn fill(&self, survey: &mut Survey<'_, '_>, slots: &mut [usize]) -> usize {
        let searcher = self.searching.borrow_dependent();
        self.asking(survey.text(), None, |_, asker| searcher.fill(survey, slots, asker))
    }
}
