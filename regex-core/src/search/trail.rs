//! Keeps the iteration over all matches linear.
//!
//! On a run of `a`, each search for `\w+@|\w` reads to the end of the run and then settles for one
//! letter. An iterator adds up this *overshoot*. When that is large, it changes over to a simulation
//! that remembers which threads led nowhere, and drops any that joins them (compare Reps,
//! "Maximal-munch tokenization in linear time", 1998).

use crate::around::{Memo, Oracle};
use crate::cost;
use crate::outcome::{Found, Outcome};

/// The most NFA states whose doomed threads an iterator holds by itself.
pub const INLINE_STATES: usize = 1024;
const INLINE_WORDS: usize = INLINE_STATES / usize::BITS as usize;
/// An overshoot of this many bytes or fewer is not worth counting.
pub const SLIGHT: usize = 32;

/// What an iterator remembers from one search to the next.
#[derive(Clone, Debug)]
pub struct Trail {
    /// The bytes that searches have read past their matches, but for those that were simulated.
    overshoot: u64,
    /// The furthest that any search has overshot to.
    horizon: usize,
    /// The overshoot up to which the simulation is not tried again, after it proved dearer.
    deferred: u64,
    /// Present while searches are simulated.
    doomed: Option<Doomed>,
    memo: Memo,
    /// Places at which a sieve has no key that a later match could pass.
    #[cfg(all(target_has_atomic = "ptr", not(target_pointer_width = "16")))]
    pub(crate) sifted: core::ops::Range<usize>,
}

/// Threads that are known never to match.
#[derive(Clone, Debug)]
pub struct Doomed {
    pub front: Front,
    /// A bit for the state of each, if the NFA has at most [`INLINE_STATES`]. Otherwise the first few
    /// states, each plus one, in case another iterator takes the cache.
    pub states: [usize; INLINE_WORDS],
    /// For a larger NFA, the number under which its cache holds those bits; zero if none does yet.
    pub ticket: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Front {
    /// Where the doomed threads stand.
    pub position: usize,
    /// How many times a thread has been stepped past the end of a match.
    pub steps: u64,
}

impl Default for Trail {
    /// A constant would be copied whole, with the room for the doomed threads.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn default() -> Self {
        Self {
            overshoot: 0,
            horizon: 0,
            deferred: 0,
            doomed: None,
            memo: Memo::NEW,
            #[cfg(all(target_has_atomic = "ptr", not(target_pointer_width = "16")))]
            sifted: 0..0,
        }
    }
}

impl Trail {
    /// Whether the search from `at` would not be simulated.
    #[inline(always)]
    pub fn is_idle(&self, at: usize) -> bool {
        self.doomed.is_none() || at >= self.horizon
    }

    /// Whether the searches up to `at` have overshot by more than they have advanced.
    #[inline(always)]
    pub fn has_reread(&self, at: usize) -> bool {
        self.overshoot > at as u64
    }

    /// The next match from `at`, by `search` as long as that is cheap and otherwise by `simulate`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn next<S: AsMut<[usize]> + ?Sized>(
        &mut self,
        at: usize,
        slots: &mut S,
        search: impl FnOnce(&mut S) -> Outcome,
        simulate: impl FnOnce(&mut Doomed, &mut [usize]) -> Outcome,
    ) -> Found {
        let Outcome { found, reached } = match &mut self.doomed {
            Some(doomed) if at < self.horizon => simulate(doomed, slots.as_mut()),
            _ => search(slots),
        };
        self.charge(at, found.end, reached);
        found
    }

    /// Runs an iterator's `search` with what the oracles of its earlier ones have learnt.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn asking<R>(
        &mut self,
        mut oracle: Oracle<'_>,
        search: impl FnOnce(&mut Self, &Oracle<'_>) -> R,
    ) -> R {
        oracle.swap_memo(&mut self.memo);
        let result = search(self, &oracle);
        oracle.swap_memo(&mut self.memo);
        result
    }

    /// Takes note that the text has lost its first `count` bytes.
    #[inline]
    pub fn shift(&mut self, count: usize) {
        self.overshoot = self.overshoot.saturating_sub(count as u64);
        (self.horizon, self.memo) = (self.horizon.saturating_sub(count), Memo::NEW);
        match &mut self.doomed {
            Some(doomed) if doomed.front.position >= count => doomed.front.position -= count,
            doomed => *doomed = None,
        }
        #[cfg(all(target_has_atomic = "ptr", not(target_pointer_width = "16")))]
        {
            let core::ops::Range { start, end } = self.sifted;
            self.sifted = start.saturating_sub(count)..end.saturating_sub(count);
        }
    }

    /// Counts what a search from `at` has read past `end`, where the next one begins.
    #[inline(always)]
    pub(super) fn charge(&mut self, at: usize, end: usize, reached: usize) {
        let overshoot = reached.saturating_sub(end);
        if overshoot > SLIGHT {
            self.overshoot += overshoot as u64;
            if self.overshoot > cost::FREE_OVERSHOOT {
                self.overshot(at, overshoot, reached);
            }
        }
    }

    #[cold]
    fn overshot(&mut self, at: usize, overshoot: usize, reached: usize) {
        let simulated = self.doomed.as_ref().filter(|_| at < self.horizon);
        let steps = simulated.map(|doomed| doomed.front.steps);
        self.horizon = self.horizon.max(reached);
        if let Some(steps) = steps {
            self.overshoot -= overshoot as u64;
            // Threads in a long cycle never join. Then the two ways take turns, each twice as long
            // as before, which costs a fixed multiple of the better one.
            if steps > self.overshoot / 2 {
                (self.doomed, self.deferred) = (None, 2 * self.overshoot);
            }
        } else {
            let allowed = cost::REREADS * self.horizon as u64 + cost::FREE_OVERSHOOT;
            let none_yet = Doomed { front: Front::default(), states: [0; INLINE_WORDS], ticket: 0 };
            self.doomed = (self.overshoot > allowed.max(self.deferred)).then_some(none_yet);
        }
    }
}
