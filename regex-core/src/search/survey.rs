//! Lets an iterator over close matches keep its scan from one to the next.
//!
//! A search for `\w+` sets up a scanner, tests 64 bytes, uses one hit and drops the rest, and for a
//! word of five letters that is most of the time. So where matches come close together, an iterator
//! makes a *survey*: it scans ahead for all the [streaks](Streaks) of places at which a match can
//! start. For `\w+` or `[,;]` those give the matches. For other patterns each takes an attempt.
//!
//! A survey is only a short cut. Where matches grow sparse, or attempts fail or read far, it ends, and
//! the search loop goes on from there with all its ways to stay linear.

use core::panic::RefUnwindSafe;

use super::candidates::{Candidates, Pivot, role};
use super::lookout::{Lookout, Sought, Streak};
use super::{SLIGHT, Trail, Try};
use crate::cells::byte;
use crate::cost;
use crate::outcome::{Attempt, Found, UNSET};
use crate::scan::Streaks;
use crate::simd::ALWAYS_VECTORS;

/// A survey ends where it finds less than a streak in so many bytes.
pub const SPARSE: usize = 4096;
/// The same for a scanner of runs, which takes twice as long to find all its hits as to find the next.
const SPARSE_RUNS: usize = 192;
const FIRST_REACH: usize = 512;
const ALLOWANCE: u64 = cost::SURVEY_ALLOWANCE as u64;
/// A waste that no credit makes up for.
const HOPELESS: u64 = u64::MAX / 2;
/// The most matches that are found at once. A call for each would cost as much as most attempts do.
const BATCH: usize = 16;

/// What a survey needs of one operation on a pattern, none of whose matches is empty.
#[derive(Clone, Copy)]
pub struct Guide<'a> {
    pub candidates: &'a Candidates<'a>,
    pub lookout: &'a Lookout,
    pub attempter: Attempter<'a>,
}

impl Guide<'_> {
    /// The bytes for each streak from which on a survey is slower than the search loop.
    #[inline(always)]
    pub(super) fn sparse(&self) -> usize {
        match (self.lookout.sought, self.candidates.pivots) {
            (Sought::Hits(_), [first, ..]) if first.scanner.method.is_run() => SPARSE_RUNS,
            _ => SPARSE,
        }
    }

    /// Itself, unless this build may have to do without vectors. That spares firmware its bytes.
    pub const fn if_useful(&self) -> Option<&Self> {
        if ALWAYS_VECTORS { Some(self) } else { None }
    }
}

/// The anchored automaton that a survey tries.
#[derive(Clone, Copy)]
pub enum Attempter<'a> {
    Printed(Try),
    /// In a [`Survey::fill`] of its own: the ladder, or one so small that a call would be most of its time.
    Own(fn(&mut Survey<'_, '_>, &mut [usize]) -> usize),
    Built(&'a dyn Attempts),
}

pub trait Attempts: Sync + RefUnwindSafe {
    /// [`Survey::fill`] by attempts that fill the `slots`, if there are any.
    fn fill(&self, survey: &mut Survey<'_, '_>, slots: &mut [usize]) -> usize;
}

#[derive(Clone, Copy)]
pub struct Survey<'r, 'h> {
    text: &'h [u8],
    guide: Guide<'r>,
    /// What each of the `streaks` is. Their positions are the latest starts that the hits allow.
    pub streak: Streak,
    pub streaks: Streaks,
    /// The matches that have been found, of which those from `taken` to `count` are left.
    batch: [Found; BATCH],
    taken: usize,
    count: usize,
    /// No further match starts before `lowest`. The starts from there to `streak_end` are to be tried.
    lowest: usize,
    streak_end: usize,
    /// Where a whole match starts that the end of the scan has cut, or [`UNSET`].
    cut: usize,
    /// The length of the next scan, or zero if there is to be none. It doubles, so that a caller who
    /// wants few matches does not wait for many.
    pub(super) reach: usize,
    /// What attempts have cost in vain beyond what matches and progress have earned; and where
    /// the last of them began.
    wasted: u64,
    failed_at: usize,
    pub began: usize,
}

/// The end of a survey, with no match that starts before `lowest`.
#[inline(always)]
pub const fn ended(lowest: usize) -> Found {
    Found { start: lowest, end: UNSET }
}

impl<'r, 'h> Survey<'r, 'h> {
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(guide: Guide<'r>, streak: Streak, text: &'h [u8], at: usize) -> Self {
        Self {
            text,
            guide,
            streak,
            streaks: Streaks::NONE,
            batch: [Found { start: 0, end: 0 }; _],
            taken: 0,
            count: 0,
            lowest: at,
            streak_end: 0,
            cut: UNSET,
            reach: FIRST_REACH,
            wasted: 0,
            failed_at: at,
            began: at,
        }
    }

    /// The next match of the batch.
    #[inline(always)]
    pub fn take(&mut self) -> Option<Found> {
        if self.taken == self.count {
            return None;
        }
        self.taken += 1;
        Some(self.batch[(self.taken - 1) % BATCH])
    }

    /// Takes the rest of the batch, if `cuts` has room, and writes there the start and the end of each match, plus
    /// `origin`. Gives the number of those.
    #[inline(always)]
    pub fn take_into(&mut self, cuts: &mut [usize], origin: usize) -> usize {
        let (Some(rest), Some(pairs)) =
            (self.batch.get(self.taken..self.count), cuts.get_mut(..2 * BATCH))
        else {
            return 0;
        };
        for (pair, found) in pairs.as_chunks_mut().0.iter_mut().zip(rest) {
            *pair = [origin + found.start, origin + found.end];
        }
        self.taken = self.count;
        2 * rest.len()
    }

    /// The next match after those that have been taken, or where the survey has [`ended`]. If it has
    /// no `slots` to fill, it finds a batch.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn advance(&mut self, slots: &mut [usize], trail: &mut Trail) -> Found {
        loop {
            if self.streak == Streak::Match {
                if let Some((start, end)) = self.streaks.take() {
                    return Found { start, end };
                } else if self.cut != UNSET {
                    (self.lowest, self.streak_end, self.cut) = (self.cut, self.cut + 1, UNSET);
                }
            }
            let at = self.lowest;
            if self.wasted > ALLOWANCE {
                return ended(at);
            }
            let reached = match (self.streak, self.guide.attempter) {
                (Streak::Matches(width), _) => self.fill_sure(width.into()),
                (_, Attempter::Printed(attempt)) => self.fill_shared(attempt, slots),
                (_, Attempter::Own(fill)) => fill(self, slots),
                (_, Attempter::Built(built)) => built.fill(self, slots),
            };
            trail.charge(at, self.lowest, reached);
            // A batch that is cut short each time is slower than the search loop.
            self.wasted += if reached == 0 { 0 } else { ALLOWANCE * 3 / 4 };
            if !trail.is_idle(self.lowest) {
                self.wasted = HOPELESS;
            }
            if let Some(found) = self.take() {
                return found;
            } else if self.lowest >= self.streak_end
                && self.streaks.is_empty()
                && let Err(lowest) = self.scan(self.lowest)
            {
                return ended(lowest);
            }
        }
    }

    pub fn text(&self) -> &'h [u8] {
        self.text
    }

    /// No further match starts before this.
    pub fn lowest(&self) -> usize {
        self.lowest
    }

    pub fn has_match(&self) -> bool {
        self.taken < self.count
    }

    #[inline(never)]
    fn fill_sure(&mut self, width: usize) -> usize {
        self.fill_as(false, false, |start| Attempt { end: start + width, reached: start + width })
    }

    #[inline(never)]
    fn fill_shared(&mut self, attempt: Try, slots: &mut [usize]) -> usize {
        let text = self.text;
        self.fill(!slots.is_empty(), |start| attempt(text, start, slots))
    }

    /// What an [`Attempter::Own`] in code calls, with constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill_inlined(&mut self, is_wary: bool, attempt: Try) -> usize {
        let text = self.text;
        self.fill_as(
            false,
            is_wary,
            #[cfg_attr(not(unoptimized), inline(always))]
            |start| attempt(text, start, &mut []),
        )
    }

    /// Tries the starts that the streaks allow, until the batch is full or an attempt has read far in
    /// vain. Gives how far that has read, or [`UNSET`] for one that is undecided and is to be made again.
    /// If `attempt` `has_slots`, the batch is of one match.
    #[inline(always)]
    pub fn fill(&mut self, has_slots: bool, attempt: impl FnMut(usize) -> Attempt) -> usize {
        self.fill_as(has_slots, self.guide.lookout.is_wary, attempt)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn fill_as(
        &mut self,
        has_slots: bool,
        is_wary: bool,
        mut attempt: impl FnMut(usize) -> Attempt,
    ) -> usize {
        let most = if has_slots { 1 } else { BATCH };
        let (mut start, mut streak_end, mut streaks) =
            (self.lowest, self.streak_end, self.streaks.reader);
        let (text, roles) = (self.text, &self.guide.candidates.starts.roles);
        let (mut count, mut reached) = (0, 0);
        'batch: while count < most {
            while streak_end <= start {
                let Some((first, end)) = streaks.take(&self.streaks.masks) else { break 'batch };
                streak_end = end;
                if first > start {
                    let reaches_back =
                        is_wary && roles[byte(text, first - 1) as usize] & role::PREFIX != 0;
                    let earliest =
                        if reaches_back { self.walk_back(start, first) } else { Some(first) };
                    let Some(earliest) = earliest else { break 'batch };
                    start = earliest;
                    break;
                }
            }
            if is_wary && roles[byte(text, start) as usize] & role::FIRST == 0 {
                start += 1;
                continue;
            }
            let tried = attempt(start);
            if tried.matched() {
                self.batch[count % BATCH] = Found { start, end: tried.end };
                (start, count) = (tried.end, count + 1);
            } else {
                start = self.past_failure(start, tried.reached, streak_end);
                if self.wasted > ALLOWANCE && tried.reached <= start + SLIGHT {
                    break;
                }
            }
            if tried.reached > start + SLIGHT {
                reached = tried.reached;
                break;
            }
        }
        (self.lowest, self.streak_end, self.streaks.reader) = (start, streak_end, streaks);
        (self.taken, self.count) = (0, count);
        self.wasted = self.wasted.saturating_sub(count as u64 * ALLOWANCE / 2);
        reached
    }

    /// The earliest start from `lowest` on that a streak from `first` allows, unless that is so far back
    /// that the survey is to end.
    #[inline(never)]
    fn walk_back(&mut self, lowest: usize, first: usize) -> Option<usize> {
        let candidates = self.guide.candidates;
        let pivot = candidates.pivots.first();
        let start =
            pivot.and_then(|it| candidates.nearby_prefix_start(it, self.text, lowest, first));
        self.wasted = if start.is_some() { self.wasted } else { HOPELESS };
        start
    }

    /// The next start that is worth a try, after one from `start` has `reached` so far and failed.
    #[inline(never)]
    fn past_failure(&mut self, start: usize, reached: usize, streak_end: usize) -> usize {
        if reached == UNSET {
            return start;
        }
        let candidates = self.guide.candidates;
        let progress = start - core::mem::replace(&mut self.failed_at, start);
        self.wasted = self.wasted.saturating_sub(candidates.tolerated(progress));
        self.wasted += candidates.costs.of_attempt(reached.saturating_sub(start));
        let mut next = start + 1;
        if next < streak_end {
            next = candidates.past_failure(self.text, start, reached);
        }
        while next < streak_end && !candidates.admits(self.text, next) {
            next += 1;
        }
        next
    }

    /// Finds the next streaks, for matches from `lowest` on; or else says where the survey ends.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn scan(&mut self, lowest: usize) -> Result<(), usize> {
        let (Guide { candidates, lookout: Lookout { sought, .. }, .. }, text) =
            (self.guide, self.text);
        let from = lowest.max(self.streaks.end());
        if self.reach == 0 {
            // Whole matches may have been taken without the caller's moving on.
            return Err(if self.streak == Streak::Match { from } else { lowest });
        }
        let pivot = candidates.pivots.first().filter(|_| matches!(sought, Sought::Hits(_)));
        let (window, least) = match pivot {
            Some(Pivot { fewest_bytes, behind, scanner, .. }) => {
                ((from + fewest_bytes).checked_sub(*behind).ok_or(lowest)?, scanner.least.into())
            }
            None => (from, candidates.starts.shortest),
        };
        if text.len().saturating_sub(window) < least {
            return Err(text.len());
        }
        let (range, streaks) = (window..window + self.reach, &mut self.streaks);
        match (sought, pivot) {
            (Sought::First(class), _) => class.scan(&candidates.alphabet, text, range, streaks),
            (Sought::Hits(Some(ahead)), Some(pivot)) => ahead(&pivot.scanner, text, range, streaks),
            (Sought::Hits(_), _) => return Err(lowest),
        }
        streaks.shift(from.wrapping_sub(window));
        // A scan gets nowhere among the last windows, which the end of the text cuts.
        let goes_on = streaks.end() > from && !streaks.is_sparser_than(self.guide.sparse());
        self.reach = if goes_on { (2 * self.reach).min(Streaks::REACH) } else { 0 };
        if self.streak == Streak::Match && streaks.end() < text.len() {
            self.cut = streaks.remove_cut().unwrap_or(UNSET);
        }
        Ok(())
    }
}
