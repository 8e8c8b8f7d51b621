//! Borrows a cache for the lazy DFA's states, and grows it.

use super::Session;
use crate::ladder::Ladder;
use crate::ladder::memory::Memory;
use crate::ladder::pool::{Cache, Lease};
use crate::lazy::{MAX_WORDS, Output, Stop, Walk};
use crate::outcome::Attempt;

/// A full cache is replaced by one so many times as big.
const GROWTH: usize = 4;

impl<'a, 's> Session<'a, 's> {
    #[inline(always)]
    pub(super) fn cache(
        lease: &'s mut Option<Lease<'a>>,
        ladder: &'a Ladder<'a>,
    ) -> Option<&'s mut Cache> {
        if lease.is_none() {
            *lease = ladder.pool.lease();
        }
        lease.as_deref_mut()
    }

    #[inline(always)]
    pub(super) fn known<const TAGGED: bool, const N: usize>(&mut self, walk: &Walk<'_>) -> Attempt {
        match Session::cache(&mut self.lease, self.ladder) {
            Some(cache) => {
                self.ladder.lazy().known::<TAGGED, N>(&mut cache.cells, walk, self.slots)
            }
            None => Attempt::UNDECIDED,
        }
    }

    /// Those of its [cache](Cache::debts), if it has one.
    pub fn debts(&mut self) -> Option<&mut [u32; 2]> {
        Session::cache(&mut self.lease, self.ladder).map(|cache| &mut cache.debts)
    }

    /// `None` if the lazy DFA has no answer.
    pub fn walk(&mut self, walk: &Walk<'_>, output: &mut Output<'_>) -> Option<Attempt> {
        let (ladder, dfa) = (self.ladder, self.ladder.lazy());
        // If every cache is lent, one for this walk alone still beats the simulation.
        let mut own = Memory::Empty;
        let cells = Session::cache(&mut self.lease, ladder).map_or(&mut own, |it| &mut it.cells);
        let limit = (ladder.cache_limit / size_of::<u32>()).min(MAX_WORDS);
        let mut may_grow = cells.len() < limit;
        loop {
            match dfa.walk(cells, may_grow, walk, output) {
                Ok(attempt) => return Some(attempt),
                Err(Stop::Full) if may_grow => {}
                Err(_) => return None,
            }
            let words = (GROWTH * cells.len()).max(dfa.least_words());
            // Growing forgets every state, which a last small step would not repay.
            let words = if words + words / 8 >= limit { limit } else { words };
            let larger = ladder.lender.cells(words);
            may_grow = larger.as_ref().is_some_and(|larger| larger.len() < limit);
            if let Some(larger) = larger {
                *cells = larger;
            }
        }
    }
}
