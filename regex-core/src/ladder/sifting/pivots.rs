//! Tries one rule, outwards from a pivot.
//!
//! The rule matches through the pivot exactly if the lazy DFA gets from there forwards to its end and
//! backwards to its start. Each walk first takes the rule's [twin](crate::sieve::Entries), and the rule
//! itself only if the twin's match is too long to be sure of.

use super::{Claim, Sifting, boundary_before};
use crate::cost;
use crate::ladder::session::Goal;
use crate::lazy::{Kind, Walk};
use crate::outcome::{Attempt, UNSET};
use crate::search::Automata;
use crate::sieve::{Key, Lengths};

/// The most bytes that a walk from a pivot reads each way. On a line full of `key`, each walk for `key.*=`
/// would read the rest of the line, so a sweep takes the place of one that goes further.
pub(super) const LONGEST_WALK: usize = 512;
/// The most bytes in a character.
pub(super) const CHAR: usize = 4;

impl<'a: 'r, 'r> Sifting<'a, '_, 'r, '_> {
    /// Tries a rule at a pivot, and says whether it may match there. `None` if that would take a sweep.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn try_at(&mut self, key: Key, pivot: usize, clear: usize) -> Option<bool> {
        // Most hits fail forwards, but once there is a match, most begin too late.
        let (rule, mut start) = (Some(key.rule), None);
        if pivot > self.best.start {
            let lowest = *start.insert(self.start(key, pivot, clear)?);
            if (lowest, rule) >= (self.best.start, self.best.rule) {
                return Some(lowest != UNSET);
            }
        }
        let is_whole = self.set.is_none() && self.sieve.rule(key.rule as usize).entry == key.entry;
        let end = self.end(key, pivot, if is_whole { Kind::Preferred } else { Kind::Earliest })?;
        if end == UNSET {
            return Some(false);
        }
        let start = start.or_else(|| self.start(key, pivot, clear))?;
        if start != UNSET {
            self.found(Claim { start, rule, end: if is_whole { end } else { UNSET } });
        }
        Some(start != UNSET)
    }

    /// An end to which the rule gets from the `pivot` of its `key`, or [`UNSET`]. `None` if that is far.
    #[inline(always)]
    fn end(&mut self, key: Key, pivot: usize, kind: Kind) -> Option<usize> {
        let (Lengths { most, agreed }, text) = (key.suffix, self.within_reach(pivot, key.suffix));
        let is_far = usize::from(most) > LONGEST_WALK && text.len() < self.text.len();
        let is_cut = |attempt: Attempt| is_far && attempt.reached == text.len();
        let is_unsure = |attempt: Attempt| attempt.matched() && attempt.end - pivot > agreed.into();
        self.walk_out(key, self.session.walk_from(kind, text, pivot), is_cut, is_unsure)
    }

    /// The lowest start from `clear` on to which the rule gets back, or [`UNSET`]. `None` if that is far.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn start(&mut self, key: Key, pivot: usize, clear: usize) -> Option<usize> {
        let Some(Lengths { most, agreed }) = key.prefix else { return Some(pivot) };
        let floor = clear.max(pivot.saturating_sub(LONGEST_WALK.min(most.into())));
        let is_far = usize::from(most) > LONGEST_WALK && floor > clear;
        // A walk stops before a character that would take it below the floor.
        let is_cut = |attempt: Attempt| is_far && attempt.reached < floor + CHAR;
        let is_unsure = |attempt: Attempt| pivot.saturating_sub(attempt.end) > agreed.into();
        let walk = Walk { floor, ..self.session.walk_from(Kind::Reverse, self.text, pivot) };
        self.walk_out(key, walk, is_cut, is_unsure)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn walk_out(
        &mut self,
        key: Key,
        walk: Walk<'r>,
        is_cut: impl Fn(Attempt) -> bool,
        is_unsure: impl Fn(Attempt) -> bool,
    ) -> Option<usize> {
        let mut state = key.entry.twin;
        loop {
            let attempt = self
                .session
                .plain(&Walk { entry: self.entry(key.rule as usize, state), ..walk })?;
            let bytes = attempt.reached.abs_diff(walk.from) as u64;
            self.spent += cost::LADDER_ATTEMPT as u64 + cost::TABLE_BYTE as u64 * bytes;
            if state == key.entry.exact || !(is_cut(attempt) || is_unsure(attempt)) {
                return (!is_cut(attempt)).then_some(attempt.end);
            }
            state = key.entry.exact;
        }
    }

    /// The text as far as a walk from `at` may go. That is past the end of any match of these `lengths` and
    /// of the character after it, unless they pass the longest walk.
    #[inline(always)]
    fn within_reach(&self, at: usize, lengths: Lengths) -> &'r [u8] {
        let (text, end) = (self.text, at + LONGEST_WALK.min(lengths.most.into()) + 2 * CHAR);
        if end < text.len() { &text[..boundary_before(text, end)] } else { text }
    }

    /// The match of the best claim, with whatever the session wants to know of it.
    pub(super) fn attempt_best(&mut self) -> Attempt {
        let (Claim { start, rule, end }, text) = (self.best, self.text);
        let Some(index) = rule.map(|rule| rule as usize) else {
            return self.session.attempt(text, start);
        };
        if end != UNSET && self.session.goal != Goal::Groups {
            return self.session.note_match(start, Attempt { end, reached: end }, index);
        }
        let rule = self.sieve.rule(index);
        let near = self.within_reach(start, rule.whole);
        for (state, text) in [(rule.entry.twin, near), (rule.entry.exact, text)] {
            let is_sure = |attempt: &Attempt| {
                let is_cut = attempt.reached == text.len() && text.len() < self.text.len();
                state == rule.entry.exact
                    || !is_cut && attempt.end - start <= rule.whole.agreed.into()
            };
            let walk = Walk {
                entry: self.entry(index, state),
                ..self.session.walk_from(Kind::Preferred, text, start)
            };
            if let Some(attempt) =
                self.session.attempt_rule(walk, index).filter(|it| it.matched()).filter(is_sure)
            {
                return attempt;
            }
        }
        self.session.attempt(text, start)
    }
}
