//! Finds the matches of a text that no further input could change.
//!
//! The text is taken in *windows*. In each, the prefix search finds the first *suspect*, a start that may be open, and
//! the ordinary search finds the matches before that. If the watcher then settles the suspect, another window
//! begins there. Mostly one window is a whole chunk. But in `abab…` the prefix search for `ab|b.*z` suspects each
//! `b`, and each turns out to lie in a match, so that the next window covers the same text. Windows therefore shrink
//! by what they waste.

use super::queue::Queue;
use super::watch::{Room, Watch};
use super::{Operations, Shape};
use crate::cells::{byte, word};
use crate::outcome::UNSET;
use crate::search::{Surveyor, Trail};
use crate::utf8;

/// As the start of the next search: there is none.
pub const NOWHERE: usize = usize::MAX;
const SHORTEST_WINDOW: usize = 64;
/// Where heads lie further apart than this, the prefix search is kept to the text around each.
const SPARSE_HEADS: usize = 1024;
/// In fewer bytes than this, a survey is not resumed.
const SHORTEST_SURVEY: usize = 1024;
const LONGEST_WINDOW: usize = crate::target::limit(1 << 20);

/// Firmware has no RAM to spare for a trail, which only a pattern that is planned for speed keeps.
type IfHosted<T> = [T; !cfg!(target_os = "none") as usize];

/// Its fields keep their order, as those of the [`Cutter`](super::Cutter) do.
#[repr(C)]
pub struct Decider {
    /// Where the next search begins. After an empty match at the end of the text, that is past the end.
    pub at: usize,
    /// A match ends there, so an empty one does not count.
    pub follows_match: bool,
    /// Nothing more can be decided without more text.
    pub is_waiting: bool,
    /// The last survey ended only because the queue or the window did.
    was_surveying: bool,
    pub watch: Watch,
    /// No start before `suspect` is open, and none of their attempts depends on the text from `end` on.
    suspect: usize,
    end: usize,
    /// How much shorter than the longest the next window is, if this one wastes nothing.
    shortfall: usize,
    trail: IfHosted<Trail>,
}

impl Decider {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            at: 0,
            follows_match: false,
            is_waiting: false,
            watch: Watch { read: 0, state: 0 },
            suspect: 0,
            end: 0,
            shortfall: 0,
            was_surveying: false,
            trail: Default::default(),
        }
    }

    /// Forgets all that it has learnt of the text from `at` on, and goes on there.
    #[inline(always)]
    pub fn restart(&mut self, at: usize, follows_match: bool) {
        (self.at, self.follows_match, self.is_waiting) = (at, follows_match, false);
        (self.watch.read, self.suspect, self.end) = (0, 0, 0);
    }

    /// Takes note that the text has lost its first `count` bytes.
    #[inline(always)]
    pub fn shift(&mut self, count: usize, shape: &Shape) {
        if !shape.is_sticky || self.at != NOWHERE {
            self.at -= count;
        }
        if shape.has_prefix_search {
            (self.suspect, self.end) =
                (self.suspect.saturating_sub(count), self.end.saturating_sub(count));
        }
        if shape.is_fast && !self.is_waiting {
            self.trail.iter_mut().for_each(|trail| trail.shift(count));
        }
    }

    /// Fills the `queue` with sure matches, and moves on to where there may be others. No text follows one that
    /// `is_last`.
    #[inline(always)]
    pub fn decide(
        &mut self,
        pattern: &impl Operations,
        text: (&[u8], bool),
        room: Room<'_>,
        queue: &mut Queue,
    ) {
        // A small pattern calls this from one place, where its constants leave little of it.
        match pattern.shape().is_fast {
            true => self.decide_apart(pattern, text, room, queue),
            false => self.decide_inline(pattern, text, room, queue),
        }
    }

    #[inline(never)]
    fn decide_apart(
        &mut self,
        pattern: &impl Operations,
        text: (&[u8], bool),
        room: Room<'_>,
        queue: &mut Queue,
    ) {
        self.decide_inline(pattern, text, room, queue);
    }

    #[inline(always)]
    fn decide_inline(
        &mut self,
        pattern: &impl Operations,
        (text, is_last): (&[u8], bool),
        mut room: Room<'_>,
        queue: &mut Queue,
    ) {
        let shape = pattern.shape();
        let text = if is_last { text } else { whole_characters(text, shape) };
        while queue.has_room(shape.is_fast) {
            if !shape.has_prefix_search || self.at >= self.suspect {
                if shape.longest_head > 0 && self.watch.read == 0 && self.at < text.len() {
                    self.skip_to_head(pattern, text);
                }
                let has_start = self.at < text.len() + usize::from(shape.may_be_empty);
                let is_watched = !is_last && self.needs_watcher(text, shape);
                self.is_waiting = !has_start
                    || is_watched
                        && pattern.is_open(text, self.at, &mut self.watch, room.reborrow());
                if self.is_waiting {
                    return;
                }
                self.open_window(pattern, (text, is_last), is_watched);
            }
            let window = text.get(..self.end).filter(|_| shape.has_prefix_search).unwrap_or(text);
            if shape.has_prefix_search && self.at >= self.suspect {
                continue;
            } else if shape.is_fast {
                self.collect(pattern, window, queue);
            } else {
                self.search(pattern, window, queue);
            }
        }
    }

    #[inline(always)]
    fn skip_to_head(&mut self, pattern: &impl Operations, text: &[u8]) {
        let cut_short = (text.len() + 1).saturating_sub(pattern.shape().longest_head);
        let head = pattern.next_head(text, self.at).min(cut_short);
        if head > self.at {
            if head - self.at > SPARSE_HEADS {
                self.shortfall = LONGEST_WINDOW;
            }
            (self.at, self.follows_match) = (head, false);
        }
    }

    /// Whether the start `at` is for the watcher, since the prefix search has not ruled it out or cannot.
    #[inline(always)]
    fn needs_watcher(&self, text: &[u8], shape: &Shape) -> bool {
        let is_suspect = self.at == self.suspect && self.at < self.end;
        !shape.has_prefix_search || is_suspect || self.watch.read > 0 || self.at == text.len()
    }

    /// The start `at` is settled if it `is_watched`.
    #[inline(always)]
    fn open_window(
        &mut self,
        pattern: &impl Operations,
        (text, is_last): (&[u8], bool),
        is_watched: bool,
    ) {
        let (shape, at) = (pattern.shape(), self.at);
        let read = core::mem::take(&mut self.watch.read);
        if !shape.has_prefix_search {
            self.suspect = at + 1;
        } else if is_last {
            (self.suspect, self.end) = (text.len() + 1, text.len());
        } else {
            // Each byte of a window earns two more, and each that must be covered again costs three.
            let waste = self.end.saturating_sub(at).saturating_mul(3);
            let shortfall =
                self.shortfall.saturating_add(waste).min(LONGEST_WINDOW - SHORTEST_WINDOW);
            let window = text.get(..(at + read).saturating_add(LONGEST_WINDOW - shortfall));
            let window = window.map_or(text, |window| whole_characters(window, shape));
            (self.suspect, self.end) =
                (pattern.first_suspect(window, at).max(at + usize::from(is_watched)), window.len());
            self.shortfall = shortfall.saturating_sub((self.end - at).saturating_mul(2));
        }
        if shape.is_fast {
            self.trail = Default::default();
        }
    }

    /// Finds the matches of the `window` as an iterator would, for as long as the `queue` has room.
    #[inline(always)]
    fn collect(&mut self, pattern: &impl Operations, window: &[u8], queue: &mut Queue) {
        let (mut surveyor, shape) = (Surveyor::default(), pattern.shape());
        // A survey for `\b\w+` that began inside a word or a character would take the rest of that for a match.
        let is_between =
            self.follows_match || shape.behind == 0 && utf8::is_boundary(window, self.at);
        if window.len() - self.at >= SHORTEST_SURVEY
            && core::mem::take(&mut self.was_surveying)
            && let Some(trail) = self.trail.first().filter(|_| is_between)
        {
            surveyor.resume(pattern.guide(), window, self.at, shape.slots > 2, trail);
        }
        while self.at < self.suspect && queue.has_room(true) {
            let from = self.at;
            if surveyor.is_active() {
                self.survey(pattern, window, &mut surveyor, queue);
                self.was_surveying = surveyor.is_active() || self.at >= self.suspect;
            }
            if self.at == from && self.search(pattern, window, queue) {
                surveyor.note(window, from, self.at.min(window.len()));
            }
        }
    }

    /// Takes the next matches from the `surveyor`, or moves on to where its survey has ended.
    #[inline(always)]
    fn survey<'r, 'h>(
        &mut self,
        pattern: &'r impl Operations,
        window: &'h [u8],
        surveyor: &mut Surveyor<'r, 'h>,
        queue: &mut Queue,
    ) {
        let (Some(trail), shape) = (self.trail.first_mut(), pattern.shape()) else { return };
        let groups = if shape.slots > 2 { queue.vacant(shape.slots) } else { &mut [] };
        let found = surveyor.next(window, self.at, groups, trail, || pattern.guide());
        if found.end == UNSET {
            if found.start > self.at {
                (self.at, self.follows_match) = (found.start.min(self.suspect), false);
            }
        } else if self.take(found.span(), shape, queue) && shape.slots == 2 {
            // A match that is left out here begins past the sure ones, and so does each after it.
            self.at = queue.extend(self.suspect, |cuts, origin| surveyor.take_into(cuts, origin));
        }
    }

    /// Makes one search, and says whether it has found a sure match.
    #[inline(always)]
    fn search(&mut self, pattern: &impl Operations, window: &[u8], queue: &mut Queue) -> bool {
        let (shape, slots) = (pattern.shape(), queue.vacant(pattern.shape().slots));
        let trail = self.trail.first_mut().filter(|_| shape.is_fast);
        let has_match = pattern.search(window, self.at, slots, trail);
        self.take(has_match.then(|| (word(slots, 0), word(slots, 1))), shape, queue)
    }

    /// Steps over the leftmost match as an iterator does, and says whether it is sure.
    #[inline(always)]
    fn take(&mut self, span: Option<(usize, usize)>, shape: &Shape, queue: &mut Queue) -> bool {
        let past_gap = |next: usize| if shape.is_sticky { NOWHERE } else { next };
        let Some((start, end)) = span.filter(|span| span.0 < self.suspect) else {
            (self.at, self.follows_match) = (past_gap(self.suspect), false);
            return false;
        };
        let is_empty = shape.may_be_empty && start == end;
        if !(is_empty && self.follows_match && end == self.at) {
            let kept = word(queue.vacant(shape.slots), shape.slots - 2);
            let start = if shape.moves_start && kept != UNSET { kept } else { start };
            queue.push(start, end);
        }
        (self.at, self.follows_match) = (if is_empty { past_gap(end + 1) } else { end }, !is_empty);
        true
    }
}

/// `text` without the first bytes of a character at its end, if the pattern would misread those.
#[inline(always)]
fn whole_characters<'t>(text: &'t [u8], shape: &Shape) -> &'t [u8] {
    if !shape.reads_characters || text.last().is_none_or(u8::is_ascii) {
        return text;
    }
    let start = utf8::previous_start(text, text.len());
    let lead = byte(text, start);
    let is_cut = matches!(lead, 0xC2..=0xF4) && start + utf8::width(lead) > text.len();
    text.get(..start).filter(|_| is_cut).unwrap_or(text)
}
