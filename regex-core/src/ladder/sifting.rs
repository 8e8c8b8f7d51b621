//! A search behind a [sieve](crate::sieve): tries each rule where the text has its key.
//!
//! A rule matches through a pivot exactly if the lazy DFA gets from there forwards to its end and
//! backwards to its start. Those walks enter the NFA at the pivot, so their states are of that rule alone.
//! Two things keep the search linear, and about as fast as one automaton would be at its best:
//!
//! - On a line full of `key`, each walk for `key.*=` would read the rest of the line. So a walk that goes
//!   far is replaced by a sweep for its rule, which then remembers how far it has been ruled out.
//! - Where hits cost more than a sweep for all the rules would, that is tried. It may only work out so many
//!   new transitions, since it is worthless if the text keeps needing them.

use core::cell::Cell;
use core::ops::Range;

use super::memory::Memory;
use super::session::Session;
use crate::cells::{byte, put, word};
use crate::cost;
use crate::lazy::{Entry, Kind, Output, Walk};
use crate::program::{Attempt, Outcome, UNSET};
use crate::search::Automata;
use crate::set::Tally;
use crate::sieve::{KEY_BYTES, Key, Keyless, Lengths, Record, Sieve, Visitor};
use crate::utf8::is_continuation;

/// The most bytes that a walk from a pivot reads each way.
const LONGEST_WALK: usize = 512;
/// The places in the first stint of a scan. Each stint is as long as all before it.
const FIRST_STINT: usize = 128;
/// An iterator need not count an overshoot that is bounded by this.
const SLIGHT: usize = 4 * LONGEST_WALK;
/// The cycles that hits may cost beyond a sweep's, before that is tried; and the bytes that it then covers
/// for each of theirs.
const PATIENCE: u64 = 4096;
const SWEPT_BYTES: usize = 32;
/// The transitions that a sweep for all the rules may work out.
const TRIAL_TRANSITIONS: u32 = 4096;

/// Adds the `members` of a set that match from `at` on.
#[inline(never)]
pub fn each(
    session: Session<'_, '_>,
    sieve: &Sieve<'_>,
    members: &[u32],
    text: &[u8],
    at: usize,
    tally: &mut Tally<'_>,
) {
    let mut search = Sifting::new(session, sieve, Some((members, tally)), text, at);
    search.run(at);
    if let Sifting { is_stuck: true, set: Some((_, tally)), mut session, .. } = search {
        session.set(members, true, false, text, at, tally);
    }
}

/// The leftmost match from `at` on, with whatever the session wants to know of it. No key that has its
/// place in `sifted` can be part of it, and that is left so for the search after this one.
#[inline(never)]
pub fn leftmost(
    session: Session<'_, '_>,
    sieve: &Sieve<'_>,
    text: &[u8],
    at: usize,
    sifted: &mut Range<usize>,
) -> Outcome {
    let mut search = Sifting::new(session, sieve, None, text, at);
    search.run(if sifted.contains(&at) { sifted.end } else { at });
    let Sifting { mut session, best: (start, rule), undecided, scanned, reached, is_stuck, .. } =
        search;
    if is_stuck {
        let outcome = session.sweep(text, at);
        outcome.found.end().inspect(|_| session.complete(text, outcome.found));
        return outcome;
    } else if start == UNSET {
        return Outcome::NOTHING;
    }
    let Attempt { end, reached: own } = match rule {
        Some(rule) => session.attempt_rule(sieve, rule as usize, text, start),
        None => session.attempt(text, start),
    };
    *sifted = end..if undecided < end { scanned } else { end };
    let reached = Some(reached.max(own)).filter(|reached| reached.saturating_sub(end) > SLIGHT);
    Attempt { end, reached: reached.unwrap_or(end) }.begun_at(start)
}

/// The start of the character that `at` lies in.
fn boundary_before(text: &[u8], at: usize) -> usize {
    let mut starts = (at.saturating_sub(3)..=at).rev();
    starts.find(|&start| !is_continuation(byte(text, start))).unwrap_or(at)
}

/// The text as far as a walk from `at` may go. That is past the end of any match of `most` bytes and of
/// the character after it, unless those are more than the longest walk.
#[inline(always)]
pub fn within_reach(text: &[u8], at: usize, most: u16) -> &[u8] {
    let end = at + LONGEST_WALK.min(most.into()) + 8;
    if end < text.len() { &text[..boundary_before(text, end)] } else { text }
}

/// The automata that several rules share, each with its place among a cache's debts.
#[derive(Clone, Copy)]
enum Shared {
    Keyless,
    All,
}

struct Sifting<'a, 's, 'r, 't> {
    session: Session<'a, 's>,
    sieve: &'r Sieve<'r>,
    /// For a set, the number that each rule has in it, and those that have matched.
    set: Option<(&'r [u32], &'r mut Tally<'t>)>,
    text: &'r [u8],
    at: usize,
    /// Otherwise the lowest start of a match so far, and the first rule that matches there if known.
    best: (usize, Option<u32>),
    /// The place from which on no key can change the result.
    horizon: usize,
    /// The place before which every key has been looked at, and the last pivot that may have a match.
    scanned: usize,
    undecided: usize,
    reached: usize,
    /// No match that is still to be found starts before these: by any rule, by a floating keyless one, and
    /// by each rule. The last is empty until a rule has a sweep of its own.
    clear: usize,
    keyless_clear: usize,
    rules_clear: Memory<usize>,
    /// The cycles that hits have cost since `clear`, and how many more than a sweep they may.
    spent: u64,
    patience: u64,
    /// The floating keyless rules each have a sweep of their own.
    is_split: bool,
    /// The lazy DFA cannot do this search.
    is_stuck: bool,
}

impl<'a: 'r, 's, 'r, 't> Sifting<'a, 's, 'r, 't> {
    #[inline(always)]
    fn new(
        session: Session<'a, 's>,
        sieve: &'r Sieve<'r>,
        set: Option<(&'r [u32], &'r mut Tally<'t>)>,
        text: &'r [u8],
        at: usize,
    ) -> Self {
        Self {
            session,
            sieve,
            set,
            text,
            at,
            best: (UNSET, None),
            horizon: usize::MAX,
            scanned: at,
            undecided: at,
            reached: at,
            clear: at,
            keyless_clear: at,
            rules_clear: Memory::Empty,
            spent: 0,
            patience: PATIENCE,
            is_split: false,
            is_stuck: false,
        }
    }

    /// Scans from a `place` on.
    fn run(&mut self, place: usize) {
        if let Some(anchored) = self.sieve.anchored.filter(|_| self.at == 0) {
            self.try_anchored(anchored);
        }
        let (sieve, text, places) = (self.sieve, self.text, self.stint(place));
        match places.is_empty() {
            true => _ = self.passed(places.start),
            false => sieve.keys.scan(text, places, self),
        }
    }

    /// The places that are scanned next.
    fn stint(&self, from: usize) -> Range<usize> {
        let (rest, length) =
            (self.text.len().saturating_sub(from), (from - self.at).max(FIRST_STINT));
        from..self.horizon.min(from + if rest < 2 * length { rest } else { length })
    }

    /// The position before which no match of `rule` is still to be found.
    #[inline(always)]
    fn clear_of(&self, rule: usize) -> usize {
        match &self.set {
            Some((members, tally)) if tally.has(members[rule] as usize) => usize::MAX,
            _ => self.clear.max(word(&self.rules_clear, rule)),
        }
    }

    /// Notes a match from `start`, by a `rule` that a set must know.
    fn found(&mut self, start: usize, rule: Option<u32>) {
        if let Some((members, tally)) = &mut self.set {
            rule.inspect(|&rule| tally.add(members[rule as usize] as usize));
            self.horizon = if tally.is_done() { 0 } else { self.horizon };
        } else if (start, rule) < self.best {
            self.best = (start, rule);
            self.seek_horizon(SLIGHT);
        }
    }

    /// A match that starts no later than the best has the text from there to its pivot in its prefix. So
    /// the horizon lies where no prefix can go on, if that is `within` so many bytes.
    fn seek_horizon(&mut self, within: usize) {
        let (start, rest) = (self.best.0, &self.text[self.best.0..]);
        if rest.len() >= FIRST_STINT
            && let prefix = self.sieve.longest_prefix(rest.iter().take(within))
            && prefix < within
        {
            self.horizon = self.horizon.min(start + prefix + KEY_BYTES);
        }
    }

    #[inline(always)]
    fn entry(&self, rule: usize, state: u32) -> Option<Entry<'r>> {
        Some(self.sieve.entry(rule, state, self.session.ladder.simulator.nfa.alphabet.edge))
    }

    fn whole_rule(&self, rule: usize) -> Option<Entry<'r>> {
        self.entry(rule, self.sieve.rule(rule).entry.exact)
    }

    fn give_up(&mut self) {
        (self.is_stuck, self.horizon) = (true, 0);
    }

    /// Whether the rule gets from the `pivot` of its `key` to its end. `None` if that is far to go.
    #[inline(always)]
    fn ends(&mut self, key: Key, pivot: usize) -> Option<bool> {
        let Lengths { most, agreed } = key.suffix;
        let text = within_reach(self.text, pivot, most);
        let walk = self.session.walk_from(Kind::Earliest, text, pivot);
        let mut attempt =
            self.walk_out(&Walk { entry: self.entry(key.rule as usize, key.entry.twin), ..walk })?;
        let is_far = usize::from(most) > LONGEST_WALK && text.len() < self.text.len();
        if attempt.matched() && attempt.end - pivot > agreed.into()
            || is_far && attempt.reached == text.len()
        {
            attempt = self.walk_out(&Walk {
                entry: self.entry(key.rule as usize, key.entry.exact),
                ..walk
            })?;
        }
        (!is_far || attempt.reached < text.len()).then_some(attempt.matched())
    }

    /// The lowest start from `clear` on to which the rule gets back, or [`UNSET`]. `None` if that is far.
    #[inline(always)]
    fn start(&mut self, key: Key, pivot: usize, clear: usize) -> Option<usize> {
        let Some(Lengths { most, agreed }) = key.prefix else { return Some(pivot) };
        let floor = clear.max(pivot.saturating_sub(LONGEST_WALK.min(most.into())));
        let walk = Walk { floor, ..self.session.walk_from(Kind::Reverse, self.text, pivot) };
        let mut attempt =
            self.walk_out(&Walk { entry: self.entry(key.rule as usize, key.entry.twin), ..walk })?;
        // A walk stops before a character that would take it below the floor.
        let is_cut = |attempt: Attempt| {
            usize::from(most) > LONGEST_WALK && floor > clear && attempt.reached < floor + 4
        };
        if pivot.saturating_sub(attempt.end) > agreed.into() || is_cut(attempt) {
            attempt = self.walk_out(&Walk {
                entry: self.entry(key.rule as usize, key.entry.exact),
                ..walk
            })?;
        }
        (!is_cut(attempt)).then_some(attempt.end)
    }

    #[inline(always)]
    fn walk_out(&mut self, walk: &Walk<'_>) -> Option<Attempt> {
        let attempt = self.session.plain(walk)?;
        let bytes = attempt.reached.abs_diff(walk.from) as u64;
        self.spent += cost::LADDER_ATTEMPT as u64 + cost::TABLE_BYTE as u64 * bytes;
        Some(attempt)
    }

    /// Tries a rule at a pivot, and says whether it may match there. `None` if that would take a sweep.
    #[inline(always)]
    fn try_at(&mut self, key: Key, pivot: usize, clear: usize) -> Option<bool> {
        // Most hits fail forwards, but once there is a match, most begin too late.
        let is_late = pivot > self.best.0;
        if !is_late && !self.ends(key, pivot)? {
            return Some(false);
        }
        let start = self.start(key, pivot, clear)?;
        if start != UNSET && (start, Some(key.rule)) < self.best {
            if is_late && !self.ends(key, pivot)? {
                return Some(false);
            }
            self.found(start, Some(key.rule));
        }
        Some(start != UNSET)
    }

    /// The lowest start from `clear` on of a match whose key has its place at `place` or later.
    fn lowest_start(&self, place: usize, clear: usize) -> usize {
        let Some(before) = self.text.get(clear..place.saturating_sub(KEY_BYTES)) else {
            return clear;
        };
        let start = clear + before.len() - self.sieve.longest_prefix(before.iter().rev());
        boundary_before(self.text, start).max(clear)
    }

    /// Finds the matches of the rules at the entry of `walk`, until from `pause` on none is under way. Gives
    /// the position before which no more of them are wanted, or `None` if the lazy DFA gave up. `alone`
    /// says that there is only one.
    fn sweep(&mut self, walk: Walk<'_>, pause: usize, alone: bool) -> Option<usize> {
        let pass = match &mut self.set {
            Some((members, tally)) => {
                let mut report = |rule: usize| {
                    tally.add(members[rule] as usize);
                    alone || tally.is_done()
                };
                let walk = Walk { kind: Kind::Set, ..walk };
                let pass = self.session.walk(&walk, &mut Output::Patterns(pause, &mut report))?;
                self.found(walk.from, None);
                pass
            }
            None => self.session.walk(&walk, &mut Output::Pause(pause))?,
        };
        self.reached = self.reached.max(pass.reached);
        if pass.matched() {
            // Any rule that ends there will do, and the attempt at the start says which wins.
            let start = match walk.anywhere {
                true => self.session.ending_at(self.text, walk.from, pass.end).start,
                false => walk.from,
            };
            self.found(start, None);
        }
        Some(if pass.matched() || pass.reached == self.text.len() {
            usize::MAX
        } else {
            pass.reached
        })
    }

    fn sweep_from(&self, entry: Option<Entry<'r>>, from: usize) -> Walk<'r> {
        Walk { anywhere: true, entry, ..self.session.walk_from(Kind::Preferred, self.text, from) }
    }

    #[inline(never)]
    fn sweep_rule(&mut self, rule: usize, from: usize, pause: usize) {
        if self.rules_clear.is_empty() {
            let source = self.session.ladder.source;
            self.rules_clear = source.scratch(self.sieve.rule_count()).unwrap_or_default();
        }
        match self.sweep(self.sweep_from(self.whole_rule(rule), from), pause, true) {
            Some(clear) if !self.rules_clear.is_empty() => put(&mut self.rules_clear, rule, clear),
            _ => self.give_up(),
        }
    }

    /// A sweep that may work out `most` transitions, as far as its debt stays within a `limit`.
    fn sweep_shared(
        &mut self,
        shared: Shared,
        walk: Walk<'_>,
        pause: usize,
        [most, limit]: [u32; 2],
    ) -> Option<usize> {
        let allowed = limit.saturating_sub(self.session.debts()?[shared as usize]).min(most);
        let allowance = Cell::new(allowed);
        let clear = self.sweep(Walk { allowance: Some(&allowance), ..walk }, pause, false);
        // Time repays the debt, so that one bad text does not slow a pattern for good.
        let repaid =
            (pause.min(self.text.len()).saturating_sub(walk.from) / cost::REPAYING_BYTES) as u32;
        let debt = &mut self.session.debts()?[shared as usize];
        *debt = (*debt + allowed - allowance.get()).saturating_sub(repaid);
        clear
    }

    /// The keyless rules' automaton thrashes once it has had a transition for each 256 bytes of the cache.
    fn keyless_limits(&self) -> [u32; 2] {
        [u32::try_from(self.session.ladder.cache_limit >> 8).unwrap_or(u32::MAX); 2]
    }

    #[inline(never)]
    fn try_anchored(&mut self, Keyless { entry, rules }: Keyless<'_>) {
        let walk = Walk {
            anywhere: false,
            ..self.sweep_from(Some(Entry { state: entry, columns: None }), 0)
        };
        if self.sweep_shared(Shared::Keyless, walk, usize::MAX, self.keyless_limits()).is_none() {
            for &rule in rules {
                let walk = Walk { entry: self.whole_rule(rule as usize), ..walk };
                if self.sweep(walk, usize::MAX, true).is_none() {
                    return self.give_up();
                }
            }
        }
    }

    /// Finds the matches of keyless rules that start before `until`: together, or else one by one.
    #[inline(never)]
    fn sweep_keyless(&mut self, Keyless { entry, rules }: Keyless<'_>, until: usize) {
        let from = self.clear.max(self.keyless_clear);
        if from >= until {
            return;
        } else if !self.is_split {
            let walk = self.sweep_from(Some(Entry { state: entry, columns: None }), from);
            if let Some(clear) =
                self.sweep_shared(Shared::Keyless, walk, until, self.keyless_limits())
            {
                self.keyless_clear = clear;
                return;
            }
            self.is_split = true;
        }
        for &rule in rules {
            let from = from.max(self.clear_of(rule as usize));
            if from < until && !self.is_stuck {
                self.sweep_rule(rule as usize, from, until);
            }
        }
    }

    /// Tries a sweep for all the rules, in place of the hits from `place` on.
    #[inline(never)]
    fn sweep_all(&mut self, place: usize) {
        let from = self.lowest_start(place, self.clear).min(self.best.0);
        let pause = place.saturating_add(SWEPT_BYTES.saturating_mul(place - self.at));
        // A step begins a thread in each rule.
        let affordable = self.spent / (cost::RULE_STEP as u64 * self.sieve.rule_count() as u64);
        let limits = [affordable.min(TRIAL_TRANSITIONS.into()) as u32, TRIAL_TRANSITIONS];
        match self.sweep_shared(Shared::All, self.sweep_from(None, from), pause, limits) {
            Some(clear) => (self.clear, self.spent, self.undecided) = (clear, 0, usize::MAX),
            None => self.patience = 4 * self.spent,
        }
    }
}

impl<'a: 'r, 'r> Visitor for Sifting<'a, '_, 'r, '_> {
    fn hit(&mut self, record: Record<'_>, pivot: usize) -> usize {
        let key = record.key();
        let (clear, nfa) = (self.clear_of(key.rule as usize), &self.session.ladder.simulator.nfa);
        let splits_character =
            nfa.alphabet.wide.is_some() && is_continuation(byte(self.text, pivot));
        let reach = key
            .prefix
            .map_or(0, |prefix| if prefix.most == u16::MAX { pivot } else { prefix.most.into() });
        let may_win = (pivot.saturating_sub(reach), Some(key.rule)) < self.best;
        self.spent += cost::HIT as u64;
        let may_match = if pivot >= clear && may_win && !splits_character {
            self.try_at(key, pivot, clear)
        } else {
            Some(true)
        };
        if may_match.is_none() {
            self.sweep_rule(key.rule as usize, self.lowest_start(pivot, clear), pivot + 1);
        }
        if may_match != Some(false) {
            self.undecided = self.undecided.max(pivot);
        }
        self.horizon
    }

    fn passed(&mut self, place: usize) -> Range<usize> {
        self.scanned = place.min(self.horizon);
        if self.horizon == usize::MAX && place > self.best.0 {
            self.seek_horizon(2 * (place - self.best.0));
            // A sweep may see at once that the best match is settled.
            self.spent += 2 * cost::TABLE_BYTE as u64 * (place - self.best.0) as u64;
        }
        let is_last = place >= self.horizon.min(self.text.len());
        if let Some(floating) = self.sieve.floating.filter(|_| self.horizon != 0) {
            let until = if is_last { usize::MAX } else { place };
            self.sweep_keyless(floating, until.min(self.best.0.saturating_add(1)));
        }
        self.reached = self.reached.max(place);
        let swept = cost::TABLE_BYTE as u64 * place.saturating_sub(self.clear) as u64;
        if self.spent > swept + self.patience
            && place + LONGEST_WALK < self.horizon.min(self.text.len())
        {
            self.sweep_all(place);
        }
        self.stint(place.max(self.clear))
    }
}
