//! What a session does for the rules of a set or a list.

use super::{Goal, Session};
use crate::code::store;
use crate::lazy::{Kind, NO_PAUSE, Output, REGISTERS, Walk};
use crate::outcome::{Attempt, UNSET};
use crate::search::Candidates;
use crate::set::{Tally, scan};
use crate::slots::{HEAD_SLOTS, note_rule};

/// Where the matches that a walk reports for a set may begin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cover {
    AtStart,
    /// From the start on, for as long as some match is under way.
    UntilIdle,
    Anywhere,
}

impl Session<'_, '_> {
    /// Adds the `members` that match, and gives the last start that it has covered.
    pub fn set(
        &mut self,
        members: &[u32],
        cover: Cover,
        text: &[u8],
        from: usize,
        tally: &mut Tally<'_>,
    ) -> usize {
        let anywhere = cover != Cover::AtStart;
        let kind = if cover == Cover::UntilIdle { Kind::SetUntilIdle } else { Kind::Set };
        let mut report = |pattern: usize| {
            tally.add(members[pattern] as usize);
            tally.is_done()
        };
        let walk = Walk { anywhere, ..self.walk_from(kind, text, from) };
        if let Some(attempt) = self.walk(&walk, &mut Output::Patterns(NO_PAUSE, &mut report)) {
            return attempt.reached;
        }
        self.ladder
            .simulator
            .each_pattern(text, from, anywhere, &mut |pattern| _ = report(pattern));
        text.len()
    }

    /// The same where a scanner finds that some match might start.
    pub fn scan_set(
        &mut self,
        members: &[u32],
        candidates: &Candidates<'_>,
        text: &[u8],
        at: usize,
        tally: &mut Tally<'_>,
    ) {
        scan(candidates, text, at, tally, &mut |start, tally| {
            self.set(members, Cover::UntilIdle, text, start, tally)
        });
    }

    /// The lazy DFA's attempt by a `walk` that enters the rule at `index`, or `None` if it has no answer.
    #[inline(never)]
    pub fn attempt_rule(&mut self, walk: Walk<'_>, index: usize) -> Option<Attempt> {
        if self.goal == Goal::Groups {
            let walk = Walk { kind: Kind::Tagged, ..walk };
            return self
                .known::<true, REGISTERS>(&walk)
                .decided()
                .or_else(|| self.tagged_anew(&walk).decided());
        }
        let attempt = self.plain(&Walk { kind: self.plain_kind(), ..walk })?;
        Some(self.note_match(walk.from, attempt, index))
    }

    /// Fills the slots for an `attempt` by the rule at `index`, if the goal is no more than that rule.
    #[inline(always)]
    pub fn note_match(&mut self, start: usize, attempt: Attempt, index: usize) -> Attempt {
        store::<HEAD_SLOTS>(self.slots, [start, attempt.end, UNSET, UNSET]);
        note_rule(self.slots, start, index + 1);
        attempt
    }

    /// The end of a walk that needs no output, or `None` if the lazy DFA has no answer.
    #[inline(always)]
    pub fn plain(&mut self, walk: &Walk<'_>) -> Option<Attempt> {
        let known = (walk.kind != Kind::Reverse).then(|| self.known::<false, 1>(walk));
        known.and_then(Attempt::decided).or_else(|| self.walk(walk, &mut Output::None))
    }
}
