//! Decides when an iterator makes a [survey](super::survey).
//!
//! Setting one up takes as long as a few searches. So the first match is always searched for, and a
//! survey begins only after a match that came close, in a text with room for several more.

use super::Trail;
use super::lookout::Streak;
use super::survey::{Guide, SPARSE, Survey, ended};
use crate::outcome::{Found, UNSET};
use crate::scan::Streaks;
use crate::simd::ALWAYS_VECTORS;

/// A match is close if the bytes since the one before it are at most this share of what is sparse.
const CLOSE_SHARE: usize = 4;
/// The rest of the text must have room for so many more like it.
const ROOM: usize = 6;
/// After a survey of fewer bytes than this, the next waits for a number of bytes that doubles.
const BRIEF: usize = 2048;
const SHORTEST_PAUSE: usize = 1 << 8;
const LONGEST_PAUSE: usize = 1 << 14;

/// With no vectors there is no room for a survey, and the code for one folds away.
type IfVectors<T> = [T; ALWAYS_VECTORS as usize];

pub struct Surveyor<'r, 'h> {
    state: State<'r, 'h>,
    pause: IfVectors<Pause>,
}

/// A plain tag takes fewer instructions to test than one in a field's spare values.
#[repr(u8)]
enum State<'r, 'h> {
    /// If a survey may be due, `gap` is the bytes between the ends of the last two matches. Otherwise it is zero.
    Idle {
        gap: u16,
    },
    /// Each streak is a match.
    Whole(IfVectors<Survey<'r, 'h>>),
    Batched(IfVectors<Survey<'r, 'h>>),
}

/// The bytes after the end of a survey in which no other begins.
#[derive(Clone, Copy)]
struct Pause {
    length: usize,
    end: usize,
}

impl Default for Surveyor<'_, '_> {
    /// A constant would be copied whole, with the room for a survey.
    #[inline(always)]
    fn default() -> Self {
        Self { state: State::Idle { gap: 0 }, pause: [Pause { length: 0, end: 0 }; _] }
    }
}

impl<'r, 'h> Surveyor<'r, 'h> {
    /// Takes note that a search from `at` has found a match that ends at `end`.
    #[inline(always)]
    pub fn note(&mut self, text: &[u8], at: usize, end: usize) {
        if let Some(pause) = self.pause.first()
            && end >= pause.end
            && end - at <= SPARSE / CLOSE_SHARE
            && (end - at) * ROOM <= text.len() - end
        {
            self.state = State::Idle { gap: (end - at) as u16 };
        }
    }

    /// The next match, if a survey has found it already.
    #[inline(always)]
    pub fn take(&mut self) -> Option<(usize, usize)> {
        match &mut self.state {
            State::Whole(survey) => survey.first_mut()?.streaks.take(),
            State::Batched(survey) => survey.first_mut()?.take().map(|it| (it.start, it.end)),
            State::Idle { .. } => None,
        }
    }

    /// Takes matches that a survey has found already, as far as `cuts` has room, and writes there the start and
    /// the end of each, plus `origin`. Gives the number of those.
    #[inline(always)]
    pub fn take_into(&mut self, cuts: &mut [usize], origin: usize) -> usize {
        match &mut self.state {
            State::Whole(survey) => {
                survey.first_mut().map_or(0, |it| it.streaks.take_into(cuts, origin))
            }
            State::Batched(survey) => survey.first_mut().map_or(0, |it| it.take_into(cuts, origin)),
            State::Idle { .. } => 0,
        }
    }

    /// Whether a survey is under way or due.
    #[inline(always)]
    pub fn is_active(&self) -> bool {
        ALWAYS_VECTORS && !matches!(self.state, State::Idle { gap: 0 })
    }

    /// The next match after those that could be taken, if a survey finds it. Otherwise the end is
    /// [`UNSET`], and no match starts before the start. A survey that is due begins `at` a position.
    /// It fills the `slots`, of which an iterator always or never has some.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn next(
        &mut self,
        text: &'h [u8],
        at: usize,
        slots: &mut [usize],
        trail: &mut Trail,
        guide: impl FnOnce() -> Option<Guide<'r>>,
    ) -> Found {
        if let State::Idle { gap } = self.state {
            self.begin(guide(), gap.into(), text, at, !slots.is_empty(), trail);
        }
        self.advance(at, slots, trail)
    }

    /// Goes on `at` a position with a survey that another surveyor has had to leave. Matches are known to be
    /// close, so its first scan is a long one.
    #[inline]
    pub fn resume(
        &mut self,
        guide: Option<Guide<'r>>,
        text: &'h [u8],
        at: usize,
        fills: bool,
        trail: &Trail,
    ) {
        self.begin(guide, 0, text, at, fills, trail);
        if let State::Whole(survey) | State::Batched(survey) = &mut self.state {
            survey.iter_mut().for_each(|survey| survey.reach = 4 * BRIEF);
        }
    }

    /// The streaks that are left, if each is a match.
    #[inline(always)]
    pub fn matches(&mut self) -> Option<&mut Streaks> {
        let State::Whole(survey) = &mut self.state else { return None };
        Some(&mut survey.first_mut()?.streaks)
    }

    /// If it `fills` groups, every match takes an attempt.
    #[inline(never)]
    fn begin(
        &mut self,
        guide: Option<Guide<'r>>,
        gap: usize,
        text: &'h [u8],
        at: usize,
        fills: bool,
        trail: &Trail,
    ) {
        let Some(guide) = guide else {
            return self.pause.fill(Pause { length: 0, end: usize::MAX });
        };
        if gap > guide.sparse() / CLOSE_SHARE || !trail.is_idle(at) || trail.has_reread(at) {
            let end = at.saturating_add(SHORTEST_PAUSE.max(ROOM * gap));
            return self.pause.iter_mut().for_each(|pause| pause.end = end);
        }
        let streak = if fills { Streak::Starts } else { guide.lookout.streak };
        let survey = [Survey::new(guide, streak, text, at); _];
        self.state =
            if streak == Streak::Match { State::Whole(survey) } else { State::Batched(survey) };
    }

    #[inline(never)]
    fn advance(&mut self, at: usize, slots: &mut [usize], trail: &mut Trail) -> Found {
        let mut found = ended(at);
        if let State::Whole(survey) | State::Batched(survey) = &mut self.state
            && let (Some(survey), Some(pause)) = (survey.first_mut(), self.pause.first_mut())
        {
            found = survey.advance(slots, trail);
            if found.end != UNSET {
                return found;
            }
            let was_brief = found.start - survey.began < BRIEF;
            let length =
                if was_brief { (2 * pause.length).clamp(SHORTEST_PAUSE, LONGEST_PAUSE) } else { 0 };
            *pause = Pause { length, end: found.start.saturating_add(length) };
        }
        self.state = State::Idle { gap: 0 };
        found
    }
}
