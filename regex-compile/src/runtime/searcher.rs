//! The searches of one pattern: follows the plan's route, and passes each step to the fastest
//! engine that can take it.

use alloc::boxed::Box;

use super::backtrack::Backtracker;
use super::lazy::{Begin, LazyDfa, NEVER, Role};
use super::machine::Machine;
use super::pool::Pool;
use super::simulator::Simulator;
use crate::nfa::Nfa;
use crate::plan::runtime::{Route, RuntimePlan};
use crate::scan::Candidates;
use static_regex_core::starts::Search;
use static_regex_core::{Attempt, Found, UNSET};

/// What a failed attempt costs, beyond two for each byte that it read, where a sweep costs one.
const ATTEMPT_COST: usize = 6;
/// What attempts may waste beyond their progress.
const ALLOWANCE: usize = 24;
/// The fewest bytes that a sweep takes over, so that changing back and forth costs little.
const LEAST_SWEEP: usize = 1_000;

/// Its operations are those of a [`Program`](static_regex_core::Program).
pub struct Searcher {
    machine: Machine,
    route: Route,
    groups: usize,
    shortest: usize,
    caches: Pool<Cache>,
}

/// All but the forward DFA are made when first needed.
struct Cache {
    forward: LazyDfa,
    reverse: Option<(Nfa, LazyDfa)>,
    backtracker: Option<Backtracker>,
    simulator: Option<Simulator>,
}

impl Searcher {
    pub fn new(RuntimePlan { lazy, route, groups, shortest }: RuntimePlan) -> Self {
        Self { machine: Machine::new(lazy), route, groups, shortest, caches: Pool::new() }
    }

    pub fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        if text.len() - at < self.shortest {
            return None;
        }
        let end = self.caches.with(|| self.new_cache(), |cache| self.earliest(cache, text, at));
        (end != UNSET).then_some(end)
    }

    pub fn find(&self, text: &[u8], at: usize) -> Found {
        if text.len() - at < self.shortest {
            return Found::NOTHING;
        }
        self.caches.with(|| self.new_cache(), |cache| self.span(cache, text, at))
    }

    pub fn captures(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        let slots = &mut slots[..2 * self.groups];
        text.len() - at >= self.shortest
            && self.caches.with(|| self.new_cache(), |cache| self.fill(cache, text, at, slots))
    }

    #[cold]
    fn new_cache(&self) -> Box<Cache> {
        let nfa = &self.machine.automaton.nfa;
        let forward = LazyDfa::new(&self.machine, nfa, Role::Forward);
        Box::new(Cache { forward, reverse: None, backtracker: None, simulator: None })
    }

    #[inline(always)]
    fn earliest(&self, cache: &mut Cache, text: &[u8], at: usize) -> usize {
        let begin = match &self.route {
            Route::Anchored => Begin::Here,
            Route::FromEnd => return self.span(cache, text, at).end,
            Route::Attempts { candidates, always: true } => {
                return self.alternate(cache, candidates, text, at, true).end;
            }
            Route::Attempts { .. } | Route::Sweep => Begin::Anywhere,
        };
        self.walk(cache, text, at, begin, true).end
    }

    fn span(&self, cache: &mut Cache, text: &[u8], at: usize) -> Found {
        match &self.route {
            Route::Anchored => {
                Found { start: at, end: self.walk(cache, text, at, Begin::Here, false).end }
            }
            Route::FromEnd => self.ending_at(cache, text, at, text.len()),
            Route::Attempts { candidates, .. } => {
                self.alternate(cache, candidates, text, at, false)
            }
            Route::Sweep => self.sweep(cache, text, at, false, NEVER).unwrap_or(Found::NOTHING),
        }
    }

    fn fill(&self, cache: &mut Cache, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        // With the start known and little text left, a pass to find the end would only add time.
        if matches!(self.route, Route::Anchored)
            && let Some(matched) = self.backtrack(cache, text, at, text.len(), slots)
        {
            return matched;
        }
        let found = self.span(cache, text, at);
        let Some((start, end)) = found.span() else { return false };
        if self.groups == 1 {
            slots.copy_from_slice(&[start, end]);
        } else if self.backtrack(cache, text, start, end, slots).is_none() {
            self.simulator(cache).fill(&self.machine, text, found, slots);
        }
        true
    }

    /// Tries the candidates for as long as that pays, sweeps past the text where it does not, and
    /// goes back to them. The sweep covers all that the attempts have read, so this is linear.
    ///
    /// If the `earliest` end is all that is wanted, the start of the result means nothing.
    fn alternate(
        &self,
        cache: &mut Cache,
        candidates: &Candidates,
        text: &[u8],
        mut at: usize,
        earliest: bool,
    ) -> Found {
        loop {
            let (mut wasted, mut furthest, mut gave_way) = (0, at, false);
            let attempt = |start: usize| {
                let attempt = self.walk(cache, text, start, Begin::Here, earliest);
                if !attempt.matched() {
                    wasted += ATTEMPT_COST + 2 * (attempt.reached - start);
                    furthest = furthest.max(attempt.reached);
                    gave_way = wasted > furthest - at + ALLOWANCE;
                }
                // Passing for a match ends the search at this start.
                if gave_way { Attempt { end: start, ..attempt } } else { attempt }
            };
            let outcome = self.machine.tables.with_view(|alphabet| {
                let search = Search { alphabet, starts: &candidates.starts };
                match &candidates.pivot {
                    Some((_, pivot)) => search.around(pivot, text, at, false, attempt),
                    None => search.everywhere(text, at, false, attempt),
                }
            });
            let found = outcome.unwrap_or(Found::NOTHING);
            if !gave_way {
                return found;
            }
            match self.sweep(cache, text, found.start, earliest, furthest + LEAST_SWEEP) {
                Ok(found) => return found,
                Err(paused) => at = paused,
            }
        }
    }

    /// One pass from `at`. From `pause` on it may end with a position before which no match starts.
    #[inline(never)]
    fn sweep(
        &self,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        earliest: bool,
        pause: usize,
    ) -> Result<Found, usize> {
        let machine = &self.machine;
        if machine.automaton.determinizable
            && let Ok(Attempt { end, reached }) =
                cache.forward.forward(machine, text, at, Begin::Anywhere, earliest, pause)
        {
            return match end {
                UNSET if reached < text.len() => Err(reached),
                UNSET => Ok(Found::NOTHING),
                _ if earliest => Ok(Found { start: at, end }),
                _ => Ok(self.ending_at(cache, text, at, end)),
            };
        }
        Ok(match earliest {
            true => Found {
                start: at,
                end: self.simulator(cache).earliest(machine, text, at, false).end,
            },
            false => self.simulator(cache).find(machine, text, at),
        })
    }

    /// The leftmost match from `at` on, given that if there is one, it ends at `end`.
    fn ending_at(&self, cache: &mut Cache, text: &[u8], at: usize, end: usize) -> Found {
        let machine = &self.machine;
        let (nfa, dfa) = cache.reverse.get_or_insert_with(|| {
            let nfa = machine.automaton.nfa.reversed();
            let dfa = LazyDfa::new(machine, &nfa, Role::Reverse);
            (nfa, dfa)
        });
        match dfa.backward(machine, nfa, text, at, end) {
            Ok(UNSET) => Found::NOTHING,
            Ok(start) => Found { start, end },
            Err(_) => self.simulator(cache).find(machine, text, at),
        }
    }

    /// Only a walk that stops at the `earliest` match may begin anywhere.
    #[inline(always)]
    fn walk(
        &self,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        begin: Begin,
        earliest: bool,
    ) -> Attempt {
        if self.machine.automaton.determinizable
            && let Ok(attempt) =
                cache.forward.forward(&self.machine, text, at, begin, earliest, NEVER)
        {
            return attempt;
        }
        static_regex_core::cold_path();
        match earliest {
            true => self.simulator(cache).earliest(&self.machine, text, at, begin == Begin::Here),
            false => self.simulator(cache).attempt(&self.machine, text, at),
        }
    }

    /// `None` if this is no job for the backtracker.
    fn backtrack(
        &self,
        cache: &mut Cache,
        text: &[u8],
        start: usize,
        until: usize,
        slots: &mut [usize],
    ) -> Option<bool> {
        if self.groups == 1 || !Backtracker::suits(&self.machine) {
            return None;
        }
        let backtracker = cache.backtracker.get_or_insert_with(|| Backtracker::new(&self.machine));
        backtracker.fill(&self.machine, text, start, until, slots).ok()
    }

    fn simulator<'c>(&self, cache: &'c mut Cache) -> &'c mut Simulator {
        cache.simulator.get_or_insert_with(|| Simulator::new(&self.machine, self.groups))
    }
}
