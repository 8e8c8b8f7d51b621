//! Turns a plan into the same values that a macro would print, for `Regex::new` and its kin.

mod set;
mod views;

use alloc::boxed::Box;

use regex_syntax::hir::Hir;
use self_cell::self_cell;
use static_regex_core::ladder::{self, Searcher, Source};
use static_regex_core::simulation::Lend;

pub use self::set::{BuiltSet, Fault};
use self::views::{Frame, Tables};
use crate::plan::{Job, Lazily, Plan, Refusal, Route, Settings, plan};

/// The heap, as the search layer takes it. Only `static-regex` may switch that on.
#[derive(Clone, Copy)]
pub struct Heap {
    pub source: Source,
    pub lend: Lend,
}

self_cell!(
    /// A pattern that is ready to search with.
    pub struct BuiltPattern {
        owner: Frame,
        #[covariant]
        dependent: Searcher,
    }
);

impl BuiltPattern {
    /// `groups` counts the whole match.
    pub fn compile(
        hir: &Hir,
        groups: usize,
        settings: &Settings,
        heap: Heap,
    ) -> Result<Self, Refusal> {
        let (automaton, options) = (&settings.automaton(&[hir], groups - 1)?, &settings.options());
        let plan = plan(Job { hir, groups, automaton, options }, &mut Lazily);
        let Plan { alphabet, lengths, ends_at_end, route, fallback, .. } =
            plan.map_err(|_| settings.too_big(&[hir]))?;
        let (first, required, candidates) = match route {
            Route::Anchored(anchored) => (Some(anchored.first.to_bytes()), anchored.required, None),
            Route::Candidates { candidates, costs, .. } => (None, None, Some((candidates, costs))),
            Route::FromEnd | Route::Sweep => (None, None, None),
        };
        let fallback = fallback.expect("a plan with no DFAs has the NFA");
        let tables = Tables::new(alphabet, fallback, candidates, required, settings);
        let most = lengths.max.unwrap_or(usize::MAX);
        Ok(Self::new(Frame::of(Box::new(tables)), |frame| Searcher {
            route: match (frame.candidates(), first) {
                (Some(candidates), _) => ladder::Route::Candidates(candidates),
                (None, Some(first)) => {
                    ladder::Route::Anchored { first, required: frame.required() }
                }
                (None, None) => ladder::Route::FromEnd,
            },
            ladder: frame.ladder((lengths.min, most), heap),
            slots: 2 * groups,
            longest_text: if ends_at_end { most } else { usize::MAX },
        }))
    }

    #[inline(always)]
    pub fn searcher(&self) -> &Searcher<'_> {
        self.borrow_dependent()
    }
}
