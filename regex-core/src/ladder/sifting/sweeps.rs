//! The passes of a search behind a sieve that begin at no pivot.
//!
//! A rule has a sweep of its own where a walk from its pivot would go far, and then remembers how far
//! it has been ruled out. Keyless rules share one. And where hits cost more than a sweep for all the
//! rules would, that is tried. An automaton that rules share is worthless if the text keeps needing new
//! transitions, so it may only work out so many.

use core::cell::Cell;

use super::pivots::{CHAR, LONGEST_WALK};
use super::{Claim, Sifting, boundary_before};
use crate::cells::put;
use crate::cost;
use crate::lazy::{Entry, Kind, NO_PAUSE, Output, Walk};
use crate::outcome::{Attempt, UNSET};
use crate::sieve::{KEY_BYTES, Keyless, MOST_OFFSET};

/// The cycles that hits may cost beyond a sweep's, before one for all the rules is tried; the bytes that it
/// then covers for each that the search has; and the transitions that it may work out.
const PATIENCE: u64 = 2048;
const TRIAL_BYTES: usize = 64;
const TRIAL_TRANSITIONS: u32 = 4096;
/// A scan of so many bytes costs less than a walk over one.
const WALK_BYTES: usize = 4;
/// That of the keyless rules may work out a transition for each so many bytes that the cache can have.
const TRANSITION_BYTES: usize = 256;
/// For each so many bytes of text, a shared automaton may work out one transition more than its limit.
const REPAYING_BYTES: usize = 1 << 16;

/// Who shares an automaton. Each has a place among a cache's debts.
#[derive(Clone, Copy)]
enum Sharers {
    Keyless,
    /// With the transitions that it can afford now.
    All(u32),
}

impl<'a: 'r, 'r> Sifting<'a, '_, 'r, '_> {
    /// The lowest start from `clear` on of a match whose key has its place at `place` or later.
    pub(super) fn lowest_start(&self, place: usize, clear: usize) -> usize {
        let Some(before) = self.text.get(clear..place.saturating_sub(KEY_BYTES)) else {
            return clear;
        };
        let [bounded, unbounded] =
            [&self.sieve.bounded, &self.sieve.unbounded].map(|it| it.run(before.iter().rev()));
        boundary_before(self.text, clear + before.len() - bounded.max(unbounded)).max(clear)
    }

    /// Whether a key at `place` or later may have an unbounded prefix that starts early enough.
    #[inline(never)]
    pub(super) fn may_reach_back(&mut self, place: usize) -> bool {
        let (start, from) =
            (self.last_start, boundary_before(self.text, place.saturating_sub(MOST_OFFSET)));
        let between = self.text.get(start..from).unwrap_or_default();
        let Some(state) = self.sieve.within_unbounded else { return false };
        if self.sieve.unbounded.run(between.iter()) < between.len() {
            return false;
        }
        // A prefix such as `(?s)begin.*` takes the walk all the way back, which must not cost more than a
        // scan of the rest would.
        let is_near_end = self.text.len() - place < WALK_BYTES * (place - self.at);
        let floor = self.clear.max(if is_near_end { from.saturating_sub(LONGEST_WALK) } else { 0 });
        let walk = self.session.walk_from(Kind::Reverse, self.text, from);
        let walk = Walk { entry: Some(Entry { state, columns: None }), floor, ..walk };
        // This walk has no allowance, since without it each search would scan all the rest of the text.
        let back = self.session.plain(&walk);
        // Where prefixes do go on, a sweep for all the rules may see sooner that the best match is settled.
        self.spent += 2 * cost::TABLE_BYTE as u64 * between.len() as u64;
        let is_cut = |back: Attempt| floor > self.clear && back.reached < floor + CHAR;
        between.is_empty() || back.is_none_or(|back| back.end <= start || is_cut(back))
    }

    fn sweep_from(&self, entry: Option<Entry<'r>>, from: usize) -> Walk<'r> {
        Walk { anywhere: true, entry, ..self.session.walk_from(Kind::Preferred, self.text, from) }
    }

    fn whole_rule(&self, rule: usize) -> Option<Entry<'r>> {
        self.entry(rule, self.sieve.rule(rule).entry.exact)
    }

    /// Finds the matches of the rules that `walk` enters, of which there is one if it is `alone`. Gives
    /// how far it has read, or [`UNSET`] if no more of them are wanted; `None` if the lazy DFA gave up.
    fn pass(&mut self, walk: Walk<'_>, pause: usize, alone: bool) -> Option<usize> {
        let Some((members, tally)) = &mut self.set else {
            let pass = self.session.walk(&walk, &mut Output::Pause(pause))?;
            self.reached = self.reached.max(pass.reached);
            if !pass.matched() {
                return Some(pass.reached);
            }
            // Any rule that ends there will do, since the attempt at its start says which wins.
            let start = if walk.anywhere {
                self.session.ending_at(self.text, walk.from, pass.end).start
            } else {
                walk.from
            };
            self.found(Claim { start, rule: None, end: UNSET });
            return Some(UNSET);
        };
        let mut is_done = false;
        let mut report = |rule: usize| {
            tally.add(members[rule] as usize);
            is_done = alone || tally.is_done();
            is_done
        };
        let walk = Walk { kind: Kind::Set, ..walk };
        let pass = self.session.walk(&walk, &mut Output::Patterns(pause, &mut report))?;
        self.found(Claim { start: walk.from, rule: None, end: UNSET });
        Some(if is_done { UNSET } else { pass.reached })
    }

    /// The same for the matches that start before `until`, as far as they can win. Gives the position
    /// before which no more are wanted.
    fn sweep(&mut self, mut walk: Walk<'_>, mut until: usize, alone: bool) -> Option<usize> {
        loop {
            let wanted = self.last_start.saturating_add(1);
            until = until.min(wanted);
            let reached = self.pass(walk, until, alone)?;
            if reached == UNSET || until > self.text.len() {
                return Some(usize::MAX);
            }
            // The starts inside a character are covered too, but no walk may begin there.
            let clear = (until..)
                .find(|&at| at >= until + 3 || !self.splits_character(at))
                .unwrap_or(until);
            if until == wanted || reached <= clear + (clear - walk.from) {
                return Some(clear);
            }
            // What it has read so far past its last start, a later hit would make it read again.
            (walk.from, until) = (clear, reached + 1);
        }
    }

    #[inline(never)]
    pub(super) fn sweep_rule(&mut self, rule: usize, from: usize, until: usize) {
        if self.rules_clear.is_empty() {
            let lender = self.session.ladder.lender;
            self.rules_clear = lender.scratch(self.sieve.rule_count()).unwrap_or_default();
        }
        if from > self.last_start {
            return;
        }
        match self.sweep(self.sweep_from(self.whole_rule(rule), from), until, true) {
            Some(clear) if !self.rules_clear.is_empty() => put(&mut self.rules_clear, rule, clear),
            _ => self.give_up(),
        }
    }

    /// Does a `job` with a walk of a shared automaton, which is to cover so many `bytes`.
    fn sharing<R>(
        &mut self,
        sharers: Sharers,
        walk: Walk<'_>,
        bytes: usize,
        job: impl FnOnce(&mut Self, Walk<'_>) -> Option<R>,
    ) -> Option<R> {
        let limit =
            u32::try_from(self.session.ladder.cache_limit / TRANSITION_BYTES).unwrap_or(u32::MAX);
        let (account, limit, most) = match sharers {
            Sharers::Keyless => (0, limit, limit),
            Sharers::All(most) => (1, TRIAL_TRANSITIONS, most),
        };
        let allowed = limit.saturating_sub(self.session.debts()?[account]).min(most);
        let allowance = Cell::new(allowed);
        let result = job(self, Walk { allowance: Some(&allowance), ..walk });
        // Text repays the debt, so that one bad text does not slow a pattern for good.
        let (debt, repaid) = (&mut self.session.debts()?[account], (bytes / REPAYING_BYTES) as u32);
        *debt = (*debt + allowed - allowance.get()).saturating_sub(repaid);
        result
    }

    #[inline(never)]
    pub(super) fn try_anchored(&mut self, Keyless { entry: state, rules }: Keyless<'_>) {
        let walk =
            Walk { anywhere: false, ..self.sweep_from(Some(Entry { state, columns: None }), 0) };
        if self
            .sharing(Sharers::Keyless, walk, self.text.len(), |search, walk| {
                search.pass(walk, NO_PAUSE, false)
            })
            .is_none()
        {
            for &rule in rules {
                if self
                    .pass(Walk { entry: self.whole_rule(rule as usize), ..walk }, NO_PAUSE, true)
                    .is_none()
                {
                    return self.give_up();
                }
            }
        }
    }

    /// Finds the matches of keyless rules that start before `until`: together, or else one by one.
    #[inline(never)]
    pub(super) fn sweep_keyless(
        &mut self,
        Keyless { entry: state, rules }: Keyless<'_>,
        until: usize,
    ) {
        let clear = self.clear.max(self.keyless_clear);
        if clear >= until || clear > self.last_start {
            return;
        } else if !self.is_split {
            let walk = self.sweep_from(Some(Entry { state, columns: None }), clear);
            let bytes = until.min(self.text.len()).saturating_sub(clear);
            match self.sharing(Sharers::Keyless, walk, bytes, |search, walk| {
                search.sweep(walk, until, false)
            }) {
                Some(clear) => return self.keyless_clear = clear,
                None => self.is_split = true,
            }
        }
        for &rule in rules {
            let clear = clear.max(self.clear_of(rule as usize));
            if clear < until && !self.is_stuck {
                self.sweep_rule(rule as usize, clear, until);
            }
        }
    }

    /// Tries a sweep for all the rules in place of the hits from `place` on, if those have been dear.
    #[inline(always)]
    pub(super) fn sweep_all_if_cheaper(&mut self, place: usize) {
        let swept = cost::TABLE_BYTE as u64 * place.saturating_sub(self.clear) as u64;
        let is_dear = self.spent > swept + PATIENCE.max(4 * self.spent_in_vain);
        if is_dear && place + LONGEST_WALK < self.horizon.min(self.text.len()) {
            self.sweep_all(place);
        }
    }

    #[inline(never)]
    fn sweep_all(&mut self, place: usize) {
        let walk = self.sweep_from(None, self.lowest_start(place, self.clear).min(self.last_start));
        let bytes = TRIAL_BYTES.saturating_mul(place - self.at).min(self.text.len());
        let affordable = self.spent / (cost::RULE_STEP as u64 * self.sieve.rule_count() as u64);
        let sharers = Sharers::All(u32::try_from(affordable).unwrap_or(u32::MAX));
        match self
            .sharing(sharers, walk, bytes, |search, walk| search.pass(walk, place + bytes, false))
        {
            Some(reached) => {
                self.clear = if reached < self.text.len() { reached } else { usize::MAX };
                (self.spent, self.undecided) = (0, usize::MAX);
            }
            None => self.spent_in_vain = self.spent,
        }
    }
}
