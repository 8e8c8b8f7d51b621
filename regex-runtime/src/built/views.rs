//! Keeps a plan's tables together with the views of them that the search layer reads.

use alloc::{boxed::Box, vec::Vec};

use self_cell::self_cell;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::backtrack::BacktrackTables;
use static_regex_compile::nfa::NfaTables;
use static_regex_compile::plan::{Fallback, Route};
use static_regex_compile::scan::PivotTables;
use static_regex_core::alphabet::{Alphabet, Wide};
use static_regex_core::around::Recall;
use static_regex_core::ladder::{Ladder, Lender, Pool, RouteView, Searcher};
use static_regex_core::search::{Candidates, Pivot, Required};
use static_regex_core::simulation::{Lend, Simulator};

/// The heap, as the search layer takes it. Only `static-regex` may switch that on.
#[derive(Clone, Copy)]
pub struct Heap {
    pub lender: &'static dyn Lender,
    pub lend: Lend,
    pub recall: Recall,
}

pub struct Owned {
    alphabet: AlphabetTables,
    route: Route,
    fallback: Fallback,
    pool: Pool,
}

impl Owned {
    /// The alphabet that the automata read, and the one that their assertions do.
    fn alphabets(&self) -> [&AlphabetTables; 2] {
        [&self.alphabet, self.fallback.tables.context.as_ref().unwrap_or(&self.alphabet)]
    }
}

/// The views that other views refer to.
pub struct Inner<'a> {
    wide: [Option<Wide<'a>>; 2],
    pivots: Vec<Pivot<'a>>,
}

self_cell!(
    pub struct Frame {
        owner: Box<Owned>,
        #[covariant]
        dependent: Inner,
    }
);

self_cell!(
    pub struct Searching {
        owner: Frame,
        #[covariant]
        dependent: Searcher,
    }
);

impl Frame {
    pub fn of(alphabet: AlphabetTables, route: Route, fallback: Option<Fallback>) -> Self {
        let fallback = fallback.expect("a plan with no DFAs has the NFA");
        Self::new(Box::new(Owned { alphabet, route, fallback, pool: Pool::new() }), |owned| {
            let pivots = match &owned.route {
                Route::Candidates { candidates, .. } => &candidates.pivots[..],
                _ => &[],
            };
            Inner {
                wide: owned.alphabets().map(AlphabetTables::wide_view),
                pivots: pivots.iter().map(PivotTables::view).collect(),
            }
        })
    }

    /// One that fills no groups.
    pub fn searcher(&self, heap: Heap) -> Searcher<'_> {
        let (route, ladder) = (self.route(), self.ladder(heap));
        Searcher { route, ladder, slots: 0, is_list: false, longest_text: usize::MAX }
    }

    fn alphabet(&self, index: usize) -> Alphabet<'_> {
        self.borrow_owner().alphabets()[index].view(self.borrow_dependent().wide[index].as_ref())
    }

    fn route(&self) -> RouteView<'_> {
        match &self.borrow_owner().route {
            Route::Anchored(anchored) => RouteView::Anchored {
                first: anchored.first.to_bytes(),
                required: anchored.required.as_ref().map(|scanner| Required(scanner.view())),
            },
            Route::Sticky => RouteView::Sticky,
            Route::FromEnd => RouteView::FromEnd,
            Route::Sweep => RouteView::Sweep,
            Route::Candidates { candidates, costs, .. } => RouteView::Candidates(Candidates {
                alphabet: self.alphabet(0),
                starts: &candidates.starts,
                pivots: &self.borrow_dependent().pivots,
                costs: *costs,
            }),
            Route::Sieve(sieve) => RouteView::Sieve(sieve.view()),
        }
    }

    pub fn simulator(&self, heap: Heap) -> Simulator<'_> {
        let fallback = &self.borrow_owner().fallback;
        Simulator {
            nfa: fallback.tables.view(self.alphabet(0), self.alphabet(1)),
            span: (fallback.span.words, heap.lend),
            groups: (fallback.groups.words, heap.lend),
            sticky: fallback.sticky,
        }
    }

    pub fn ladder<'a>(&'a self, heap: Heap) -> Ladder<'a> {
        let Owned { fallback, pool, .. } = &**self.borrow_owner();
        let ladder = fallback.ladder.as_ref().expect("the default options allow the ladder");
        let nfa = |tables: &'a NfaTables| tables.view(self.alphabet(0), self.alphabet(1));
        Ladder {
            backtracker: ladder.backtracker.as_ref().map(BacktrackTables::view),
            leads: ladder.leads,
            reversed: ladder.reversed.as_ref().map(nfa),
            ascii_only: ladder.ascii_only,
            cache_limit: ladder.cache_limit,
            simulator: self.simulator(heap),
            keeps_scratch: true,
            lengths: ladder.lengths,
            pool,
            lender: heap.lender,
        }
    }
}
