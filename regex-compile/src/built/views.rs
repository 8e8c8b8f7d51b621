//! Keeps a plan's tables together with the views of them that the search layer reads.

use alloc::{boxed::Box, vec::Vec};

use self_cell::self_cell;
use static_regex_core::alphabet::{Alphabet, Wide};
use static_regex_core::ladder::{Ladder, Pool};
use static_regex_core::search::{self, Costs, Pivot, Required};
use static_regex_core::sieve::Sieve;
use static_regex_core::simulation::Simulator;

use super::Heap;
use crate::alphabet::AlphabetTables;
use crate::backtrack::BacktrackTables;
use crate::nfa::{NfaTables, ParallelTables};
use crate::plan::{Fallback, LadderPlan, Settings};
use crate::scan::{Candidates, PivotTables, ScannerTables, SieveTables};

pub struct Tables {
    alphabet: AlphabetTables,
    fallback: Fallback,
    ladder: LadderPlan,
    scanning: Scanning,
    pool: Pool,
}

/// What looks at a text before the ladder does.
pub enum Scanning {
    Nothing,
    Required(Box<ScannerTables>),
    Candidates(Box<Candidates>, Costs),
    Sieve(Box<SieveTables>),
}

impl Tables {
    pub fn new(
        alphabet: AlphabetTables,
        mut fallback: Fallback,
        scanning: Scanning,
        settings: &Settings,
    ) -> Self {
        let mut ladder = fallback.ladder.take().expect("the default options allow the ladder");
        ladder.cache_limit = settings.cache_limit.unwrap_or(ladder.cache_limit);
        Self { alphabet, fallback, ladder, scanning, pool: Pool::new() }
    }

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
        owner: Box<Tables>,
        #[covariant]
        dependent: Inner,
    }
);

impl Frame {
    pub fn of(tables: Box<Tables>) -> Self {
        Self::new(tables, |tables| {
            let pivots = match &tables.scanning {
                Scanning::Candidates(candidates, _) => &candidates.pivots[..],
                _ => &[],
            };
            Inner {
                wide: tables.alphabets().map(AlphabetTables::wide_view),
                pivots: pivots.iter().map(PivotTables::view).collect(),
            }
        })
    }

    fn alphabet(&self, index: usize) -> Alphabet<'_> {
        self.borrow_owner().alphabets()[index].view(self.borrow_dependent().wide[index].as_ref())
    }

    pub fn candidates(&self) -> Option<search::Candidates<'_>> {
        let Scanning::Candidates(candidates, costs) = &self.borrow_owner().scanning else {
            return None;
        };
        let (starts, pivots) = (&candidates.starts, &self.borrow_dependent().pivots);
        Some(search::Candidates { alphabet: self.alphabet(0), starts, pivots, costs: *costs })
    }

    pub fn required(&self) -> Option<Required<'_>> {
        let Scanning::Required(scanner) = &self.borrow_owner().scanning else { return None };
        Some(Required(scanner.view()))
    }

    pub fn sieve(&self) -> Option<Sieve<'_>> {
        let Scanning::Sieve(sieve) = &self.borrow_owner().scanning else { return None };
        Some(sieve.view())
    }

    pub fn ladder<'a>(&'a self, lengths: (usize, usize), heap: Heap) -> Ladder<'a> {
        let Tables { fallback, ladder, pool, .. } = &**self.borrow_owner();
        let nfa = |tables: &'a NfaTables| tables.view(self.alphabet(0), self.alphabet(1));
        Ladder {
            backtracker: ladder.backtracker.as_ref().map(BacktrackTables::view),
            leads: ladder.leads,
            reversed: ladder.reversed.as_ref().map(nfa),
            ascii_only: ladder.ascii_only,
            cache_limit: ladder.cache_limit,
            simulator: Simulator {
                nfa: nfa(&fallback.tables),
                parallel: fallback.parallel.as_ref().map(ParallelTables::view),
                span: (fallback.span.words, heap.lend),
                groups: (fallback.groups.words, heap.lend),
                sticky: fallback.sticky,
            },
            keeps_scratch: true,
            lengths,
            pool,
            source: heap.source,
        }
    }
}
