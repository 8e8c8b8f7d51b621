//! A search behind a [sieve](crate::sieve): tries each rule where the text has its key.
//!
//! A set notes each rule that matches. A list wants the leftmost match, whose key need not be the first:
//! in `my_key-Q`, a hit on `key` comes before that on `-Q`, whose rule may begin at `my`. So after a match
//! the scan goes on to a *horizon*, past which no rule can reach back to its start.

mod pivots;
mod sweeps;

use core::ops::Range;

use super::memory::Memory;
use super::session::{Cover, Session};
use crate::cells::{byte, word};
use crate::cost;
use crate::lazy::Entry;
use crate::outcome::{Attempt, Outcome, UNSET};
use crate::set::Tally;
use crate::sieve::{KEY_BYTES, Record, Sieve, Visitor};
use crate::utf8::is_continuation;

/// The places in the first stint of a scan, after which the keyless rules catch up with it. Each further
/// stint is so many times as long as all before it.
const FIRST_STINT: usize = 128;
const STINT_GROWTH: usize = 3;
/// An iterator need not count an overshoot of so many bytes, which any search behind a sieve may have.
const USUAL_OVERSHOOT: usize = 2048;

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
        session.set(members, Cover::Anywhere, text, at, tally);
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
    if search.is_stuck {
        return search.session.swept(text, at);
    } else if search.best.start == UNSET {
        return Outcome::NOTHING;
    }
    let Attempt { end, reached } = search.attempt_best();
    *sifted = end..if search.undecided < end { search.scanned } else { end };
    let reached =
        Some(reached.max(search.reached)).filter(|far| far.saturating_sub(end) > USUAL_OVERSHOOT);
    Attempt { end, reached: reached.unwrap_or(end) }.begun_at(search.best.start)
}

/// The start of the character that `at` lies in.
fn boundary_before(text: &[u8], at: usize) -> usize {
    let mut starts = (at.saturating_sub(3)..=at).rev();
    starts.find(|&start| !is_continuation(byte(text, start))).unwrap_or(at)
}

/// A match that may be the leftmost. The lesser of two wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    start: usize,
    /// If it is not known, an attempt of all the rules will say which is the first to match there.
    rule: Option<u32>,
    /// [`UNSET`] unless that of the rule's preferred match is known.
    end: usize,
}

struct Sifting<'a, 's, 'r, 't> {
    session: Session<'a, 's>,
    sieve: &'r Sieve<'r>,
    /// For a set, the number that each rule has in it, and those that have matched.
    set: Option<(&'r [u32], &'r mut Tally<'t>)>,
    text: &'r [u8],
    at: usize,
    best: Claim,
    /// No match that starts later is wanted.
    last_start: usize,
    /// The place from which on no key with a prefix of bounded length can change the result.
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
    /// The cycles that hits have cost since `clear`, and that figure when a sweep last failed to take over.
    spent: u64,
    spent_in_vain: u64,
    /// The floating keyless rules each have a sweep of their own.
    is_split: bool,
    /// The lazy DFA cannot do this search.
    is_stuck: bool,
}

impl<'a: 'r, 's, 'r, 't> Sifting<'a, 's, 'r, 't> {
    #[cfg_attr(not(unoptimized), inline(always))]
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
            best: Claim { start: UNSET, rule: None, end: UNSET },
            last_start: usize::MAX,
            horizon: usize::MAX,
            scanned: at,
            undecided: at,
            reached: at,
            clear: at,
            keyless_clear: at,
            rules_clear: Memory::Empty,
            spent: 0,
            spent_in_vain: 0,
            is_split: false,
            is_stuck: false,
        }
    }

    /// Scans from a `place` on.
    fn run(&mut self, place: usize) {
        match self.at {
            _ if !self.sieve.is_anchored => {}
            0 => self.want_no_start_after(0),
            _ => return,
        }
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
        let (rest, length) = (
            self.text.len().saturating_sub(from),
            (from - self.clear).saturating_mul(STINT_GROWTH).max(FIRST_STINT),
        );
        from..self.horizon.min(from + if rest / 2 < length { rest } else { length })
    }

    /// The position before which no match of `rule` is still to be found.
    #[inline(always)]
    fn clear_of(&self, rule: usize) -> usize {
        match &self.set {
            Some((members, tally)) if tally.has(members[rule] as usize) => usize::MAX,
            _ => self.clear.max(word(&self.rules_clear, rule)),
        }
    }

    #[inline(always)]
    fn entry(&self, rule: usize, state: u32) -> Option<Entry<'r>> {
        Some(self.sieve.entry(rule, state, self.session.ladder.simulator.nfa.alphabet.edge))
    }

    /// Whether a match cannot begin at `at`, because the automata read whole characters.
    #[inline(always)]
    fn splits_character(&self, at: usize) -> bool {
        self.session.ladder.simulator.nfa.alphabet.wide.is_some()
            && is_continuation(byte(self.text, at))
    }

    /// Notes a match, whose rule a set must know.
    fn found(&mut self, claim: Claim) {
        if let Some((members, tally)) = &mut self.set {
            claim.rule.inspect(|&rule| tally.add(members[rule as usize] as usize));
            self.horizon = if tally.is_done() { 0 } else { self.horizon };
        } else if claim < self.best {
            self.best = claim;
            self.want_no_start_after(claim.start);
        }
    }

    fn want_no_start_after(&mut self, start: usize) {
        // A match that starts no later has the text from there to its pivot in its prefix.
        let prefix = match &self.text[start..] {
            rest if rest.len() < FIRST_STINT => rest.len(),
            rest => self.sieve.bounded.run(rest.iter()),
        };
        self.last_start = self.last_start.min(start);
        self.horizon = self.horizon.min(start + prefix + KEY_BYTES);
    }

    fn give_up(&mut self) {
        (self.is_stuck, self.horizon) = (true, 0);
    }
}

impl<'a: 'r, 'r> Visitor for Sifting<'a, '_, 'r, '_> {
    fn hit(&mut self, record: Record<'_>, pivot: usize) -> usize {
        let key = record.key();
        let (clear, lowest) =
            (self.clear_of(key.rule as usize), key.prefix.map_or(pivot, |it| it.before(pivot)));
        let may_win = lowest <= self.last_start
            && (lowest, Some(key.rule)) < (self.best.start, self.best.rule);
        self.spent += cost::HIT as u64;
        let is_open = pivot >= clear && may_win && !self.splits_character(pivot);
        let may_match = if is_open { self.try_at(key, pivot, clear) } else { Some(true) };
        if may_match.is_none() {
            self.sweep_rule(key.rule as usize, self.lowest_start(pivot, clear), pivot + 1);
        }
        if may_match != Some(false) {
            self.undecided = self.undecided.max(pivot);
        }
        self.horizon
    }

    fn passed(&mut self, place: usize) -> Range<usize> {
        let place = place.min(self.horizon);
        (self.scanned, self.reached) = (place, self.reached.max(place));
        if let Some(floating) = self.sieve.floating.filter(|_| self.horizon != 0) {
            let is_last = place >= self.horizon.min(self.text.len());
            self.sweep_keyless(floating, if is_last { usize::MAX } else { place });
        }
        if (self.last_start..self.text.len()).contains(&place)
            && place >= self.horizon
            && self.horizon != 0
            && self.may_reach_back(place)
        {
            self.horizon = place + (place - self.last_start);
        }
        self.sweep_all_if_cheaper(place);
        self.stint(place.max(self.clear))
    }
}
