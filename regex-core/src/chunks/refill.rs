//! Fills the queue, and moves what is undecided between the chunk and the buffer.
//!
//! The undecided tail of a chunk goes into the buffer. The next chunk is added to it a little at a time, until the
//! search has got past the *seam* between them and can go on in that chunk. Only a [fast](Shape::is_fast) pattern
//! ever has a chunk as its text, so a small one has code for little of this.

use super::cutter::Cutter;
use super::decide::{Decider, NOWHERE};
use super::{Operations, Shape};
use crate::utf8;

/// The fewest bytes that are added to a tail, and the most for which going back to the chunk is not worth it.
const SEAM: usize = 64;
const SMALL_CHUNK: usize = 256;
/// The most bytes that are added at once for a pattern that is only searched in the buffer.
const BLOCK: usize = if cfg!(feature = "alloc") { 16 << 10 } else { usize::MAX };

impl Cutter<'_> {
    /// Searches on until a piece is ready, or else until the `chunk` is used up.
    #[inline(always)]
    pub(super) fn refill(&mut self, pattern: &impl Operations, chunk: &mut &[u8]) -> bool {
        let (shape, mut handed) = (pattern.shape(), self.handed());
        // The length of the chunk, once it is known that all of it is undecided.
        let mut tail = 0;
        self.overflows = false;
        if shape.is_fast && self.in_place {
            self.rejoin(chunk);
            self.shift(core::mem::take(&mut handed), shape);
            if shape.searches_in_place && !self.is_last {
                if !self.decider.is_waiting && self.search_in_place(pattern, chunk) {
                    return true;
                }
                tail = chunk.len();
            }
            self.in_place = false;
        }
        // The chunk as it was before the bytes that were last added to the buffer, and where those begin.
        let mut seam: Option<(&[u8], usize)> = None;
        loop {
            self.queue.open(self.buffer.bytes(), handed, shape.slots);
            if !self.decider.is_waiting {
                let (text, room) = self.buffer.split();
                self.decider.decide(pattern, (text, self.is_last), room, &mut self.queue);
                seam.take().inspect(|&(whole, at)| self.give_back(whole, at, chunk));
            }
            self.queue.close(self.decider.at.min(self.buffer.len));
            if !self.queue.is_empty() {
                return true;
            } else if chunk.is_empty() {
                return false;
            } else if self.is_last {
                // Another input begins.
                (self.offset, handed, self.buffer.len, self.is_last) = (0, 0, 0, false);
                self.decider.restart(0, false);
                continue;
            }
            handed -= self.drop_handed(handed, shape);
            let (pending, vacancy) = (self.buffer.len - handed, self.buffer.vacancy(handed));
            if shape.searches_in_place && pending == 0 && tail == 0 {
                if self.search_in_place(pattern, chunk) {
                    return true;
                }
                tail = chunk.len();
            }
            self.overflows = vacancy < tail.max(1);
            if self.overflows || self.is_over(shape) {
                self.pass_on(chunk, handed, shape);
                return true;
            }
            let wanted = match shape.searches_in_place {
                true if chunk.len() <= SMALL_CHUNK => SMALL_CHUNK,
                true => SEAM.max(pending).max(tail),
                false => BLOCK,
            };
            let (more, rest) = chunk.split_at(chunk.len().min(wanted).min(vacancy));
            let may_give_back = shape.searches_in_place && !rest.is_empty();
            seam = may_give_back.then_some((*chunk, self.buffer.len));
            if !self.buffer.append(more, shape) && shape.thread_bytes > 0 {
                self.decider.watch.read = 0;
            }
            (*chunk, self.decider.is_waiting) = (rest, false);
        }
    }

    /// The same in a call, so that a piece that needs no refill does not pay for its frame.
    #[inline(never)]
    pub(super) fn refill_apart(&mut self, pattern: &impl Operations, chunk: &mut &[u8]) -> bool {
        self.refill(pattern, chunk)
    }

    /// Says whether a piece is ready.
    #[inline(always)]
    fn search_in_place(&mut self, pattern: &impl Operations, chunk: &[u8]) -> bool {
        self.queue.open(chunk, 0, pattern.shape().slots);
        self.decider.decide(pattern, (chunk, false), self.buffer.split().1, &mut self.queue);
        self.queue.close(self.decider.at.min(chunk.len()));
        self.chunk = (chunk.as_ptr().addr(), chunk.len());
        self.in_place = !self.queue.is_empty();
        self.in_place
    }

    /// If the caller has brought other bytes than were left of the chunk, what was found in those is void.
    #[inline(always)]
    fn rejoin(&mut self, chunk: &[u8]) {
        match self.queue.is_empty() {
            _ if self.is_rest(chunk) => {}
            true => self.decider.restart(self.decider.at, self.decider.follows_match),
            false => self.decider.restart(self.handed(), self.queue.follows_match()),
        }
    }

    /// Returns to the `whole` chunk what is undecided, if all of that came from it, at the `seam`.
    #[inline(always)]
    fn give_back<'c>(&mut self, whole: &'c [u8], seam: usize, chunk: &mut &'c [u8]) {
        let Decider { at, follows_match, .. } = self.decider;
        let kept = at.min(self.buffer.len);
        if let Some(rest) = kept.checked_sub(seam).and_then(|taken| whole.get(taken..)) {
            (*chunk, self.buffer.len) = (rest, kept);
            self.decider.restart(at, follows_match);
            self.decider.is_waiting = true;
        }
    }

    /// Whether there can be no more matches, so that chunks need not be copied.
    #[inline(always)]
    fn is_over(&self, shape: &Shape) -> bool {
        shape.is_fast && self.decider.at == NOWHERE
    }

    /// Drops from the buffer what has been `handed` on, but for what a later match can see of it. Gives the number
    /// of bytes.
    #[inline(always)]
    fn drop_handed(&mut self, handed: usize, shape: &Shape) -> usize {
        let mut count = handed.saturating_sub(shape.behind);
        if self.is_over(shape) {
            count = handed;
        } else if shape.behind > 0 && shape.reads_characters {
            count = utf8::previous_start(self.buffer.bytes(), count + 1);
        }
        if count > 0 {
            self.buffer.drop_front(count, shape);
            self.shift(count, shape);
        }
        count
    }

    #[inline(always)]
    fn shift(&mut self, count: usize, shape: &Shape) {
        self.offset += count as u64;
        self.decider.shift(count, shape);
    }

    /// Makes one piece, with no search, of the text in the buffer from `handed` on, or else of the whole `chunk`.
    #[inline(always)]
    fn pass_on(&mut self, chunk: &[u8], handed: usize, shape: &Shape) {
        let (mut text, mut end) = (self.buffer.bytes(), self.buffer.len);
        if shape.is_fast && end == 0 {
            (text, end) = (chunk, chunk.len());
            (self.in_place, self.chunk) = (true, (chunk.as_ptr().addr(), end));
        }
        self.queue.open(text, handed, shape.slots);
        self.queue.close(end);
        self.decider.restart(if self.is_over(shape) { NOWHERE } else { end }, false);
    }
}
