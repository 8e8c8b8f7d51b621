//! The pieces that are decided, and wait to be handed on.

use crate::cells::{put, word};
use crate::simd::ALWAYS_VECTORS;
use crate::slots::INLINE_GROUPS;

/// Firmware has room for one match, with its groups and `\K`. Elsewhere a batch must be long enough to pay for the
/// survey that finds it.
const CUTS: usize = if ALWAYS_VECTORS { 1025 } else { 5 };
/// A queue with less room than this takes no more matches.
const RESERVE: usize = 80;
const SLOTS: usize = if ALWAYS_VECTORS { 128 } else { 2 * INLINE_GROUPS + 2 };

/// It is aligned as the search around it is, or firmware would link a second `memclr` to clear it.
#[repr(C, align(8))]
pub struct Queue {
    /// The piece from the cut `next` to the one after it is to be handed on. Those at odd cuts are matches, and the
    /// others are text, of which there may be none.
    next: usize,
    last: usize,
    /// The slots of each match.
    stride: usize,
    /// What each cut has added to its position: the address of the text. One comparison then shows that a chunk
    /// begins with the next piece.
    origin: usize,
    cuts: [usize; CUTS],
    /// The slots of one match after another, if there are groups.
    slots: [usize; SLOTS],
    /// Those of one match that has more than that.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<usize>,
}

impl Queue {
    #[inline(always)]
    pub fn new() -> Self {
        let mut queue = Self {
            next: 0,
            last: 0,
            stride: 0,
            origin: 0,
            cuts: [0; _],
            slots: [0; _],
            #[cfg(feature = "alloc")]
            spilled: alloc::vec::Vec::new(),
        };
        queue.close(0);
        queue
    }

    /// Empties it for pieces of `text` from `start` on, and matches of so many `slots`.
    #[inline(always)]
    pub fn open(&mut self, text: &[u8], start: usize, slots: usize) {
        if ALWAYS_VECTORS {
            self.origin = text.as_ptr().addr();
        }
        (self.next, self.last, self.cuts[0]) = (0, 0, self.origin() + start);
        self.stride = if slots > 2 { slots } else { 0 };
    }

    /// Whether it can take another match, if it takes `batches`.
    #[inline(always)]
    pub fn has_room(&self, batches: bool) -> bool {
        self.last == 0
            || ALWAYS_VECTORS
                && batches
                && self.last + RESERVE < CUTS
                && (self.last / 2 + 1) * self.stride <= SLOTS
    }

    /// The slots of the match that is pushed next.
    #[inline(always)]
    pub fn vacant(&mut self, slots: usize) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if slots > SLOTS {
            self.spilled.resize(slots, 0);
            return &mut self.spilled;
        }
        let start = self.first_slot(self.last);
        self.slots.get_mut(start..start + slots).unwrap_or_default()
    }

    /// Where the slots begin of the match at or after the `cut`.
    #[inline(always)]
    fn first_slot(&self, cut: usize) -> usize {
        if ALWAYS_VECTORS { cut / 2 * self.stride } else { 0 }
    }

    /// Firmware has no use for it.
    #[inline(always)]
    fn origin(&self) -> usize {
        if ALWAYS_VECTORS { self.origin } else { 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, start: usize, end: usize) {
        let (last, origin) = (if ALWAYS_VECTORS { self.last } else { 0 }, self.origin());
        put(&mut self.cuts, last + 1, origin + start);
        put(&mut self.cuts, last + 2, origin + end);
        self.last = last + 2;
    }

    /// Pushes the matches, with no groups, that `write` puts at the start of a slice, counted from an origin. It gives
    /// the number of their cuts. Those that begin from `limit` on are left out. Gives the end of the last match.
    #[inline(always)]
    pub fn extend(
        &mut self,
        limit: usize,
        write: impl FnOnce(&mut [usize], usize) -> usize,
    ) -> usize {
        let origin = self.origin();
        self.last += write(self.cuts.get_mut(self.last + 1..CUTS - 2).unwrap_or_default(), origin);
        while self.last > 0 && word(&self.cuts, self.last - 1) - origin >= limit {
            self.last -= 2;
        }
        word(&self.cuts, self.last) - origin
    }

    /// Adds the text up to `end` after the last match.
    #[inline(always)]
    pub fn close(&mut self, end: usize) {
        let end = self.origin() + end;
        if end != word(&self.cuts, self.last) {
            self.last += 1;
            put(&mut self.cuts, self.last, end);
        }
        if ALWAYS_VECTORS {
            put(&mut self.cuts, self.last + 1, usize::MAX);
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.next >= self.last
    }

    /// The addresses at which the next piece begins and ends. With none to come, it is longer than any text.
    #[inline(always)]
    pub fn addresses(&self) -> Option<(usize, usize)> {
        (self.next < CUTS - 1).then(|| (self.cuts[self.next], self.cuts[self.next + 1]))
    }

    /// The same as positions in the text.
    #[inline(always)]
    pub fn span(&self) -> (usize, usize) {
        let (next, origin) = (self.next.min(CUTS - 2), self.origin());
        (self.cuts[next] - origin, self.cuts[next + 1] - origin)
    }

    #[inline(always)]
    pub fn is_at_match(&self) -> bool {
        self.next % 2 == 1
    }

    /// Moves on to the next piece that has any bytes or is a match. There is one.
    #[inline(always)]
    pub fn skip_gap(&mut self) {
        let (start, end) = self.span();
        self.next |= usize::from(start == end);
    }

    /// Takes the next piece, and gives its slots if it is a match.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<&[usize]> {
        let (is_match, start) = (self.is_at_match(), self.first_slot(self.next));
        self.next += 1;
        #[cfg(feature = "alloc")]
        if self.stride > SLOTS {
            return is_match.then_some(&self.spilled);
        }
        is_match.then(|| self.slots.get(start..start + self.stride).unwrap_or_default())
    }

    /// Whether the piece that was taken last is a match.
    #[inline(always)]
    pub fn follows_match(&self) -> bool {
        self.next > 0 && !self.is_at_match()
    }
}
