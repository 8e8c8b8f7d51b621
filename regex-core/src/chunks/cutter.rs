//! Cuts the input into pieces, and moves what is undecided between the chunk and the buffer.
//!
//! At any time *the text* is one of the two. A chunk is the text while nothing is held, and loses each piece as
//! that is handed on. Its undecided tail then goes into the buffer, where the next chunk is added to it a little
//! at a time, until the search has got past the seam and can go on in that chunk.

use super::buffer::Buffer;
use super::decide::{Decider, NOWHERE};
use super::queue::Queue;
use super::{Operations, Shape};
use crate::simd::ALWAYS_VECTORS;
use crate::utf8;

/// The fewest bytes that are added to a tail, and the most for which going back to the chunk is not worth it.
const SEAM: usize = 64;
const SMALL_CHUNK: usize = 256;
/// The bytes that are added at once for a pattern that is only searched in the buffer.
const BLOCK: usize = crate::target::limit(16 << 10);

/// A piece of the input.
pub enum Cut<'a> {
    Text(&'a [u8]),
    Overflow(&'a [u8]),
    /// The `span` and the `slots` count from a place that has this `offset` in the input, and lies `origin` bytes
    /// before the `text`. There are no slots if there are no groups.
    Match {
        span: (usize, usize),
        slots: &'a [usize],
        text: &'a [u8],
        origin: usize,
        offset: u64,
    },
}

pub struct Cutter<'b> {
    /// The text is a chunk.
    in_place: bool,
    /// The piece that is ready is undecided.
    overflows: bool,
    /// No more text will come.
    is_last: bool,
    /// The address and the length of a chunk when it became the text.
    chunk: (usize, usize),
    decider: Decider,
    buffer: Buffer<'b>,
    /// Where in the input the text begins.
    offset: u64,
    queue: Queue,
}

impl<'b> Cutter<'b> {
    /// A buffer that could fill up with `context` is of no use, and all the input then overflows.
    #[inline(always)]
    pub fn lent(bytes: &'b mut [u8], context: usize) -> Self {
        let is_useless = context > 0 && bytes.len() <= context;
        Self::new(Buffer::lent(if is_useless { &mut [] } else { bytes }))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn on_heap() -> Self {
        Self::new(Buffer::on_heap())
    }

    #[inline(always)]
    fn new(buffer: Buffer<'b>) -> Self {
        let (decider, queue) = (Decider::new(), Queue::new());
        Self {
            in_place: false,
            overflows: false,
            is_last: false,
            chunk: (0, 0),
            decider,
            buffer,
            offset: 0,
            queue,
        }
    }

    #[inline]
    pub fn set_limit(&mut self, most: usize, context: usize) {
        self.buffer.set_limit(most, context);
    }

    #[inline]
    pub fn limit(&self) -> usize {
        self.buffer.limit()
    }

    /// Where in the input the next piece begins.
    #[inline]
    pub fn position(&self) -> u64 {
        self.offset + self.handed() as u64
    }

    /// Where in the text it does.
    #[inline(always)]
    fn handed(&self) -> usize {
        self.queue.span().0
    }

    /// Takes note that the input has ended.
    #[inline(always)]
    pub fn end(&mut self) {
        (self.is_last, self.decider.is_waiting) = (true, false);
    }

    /// The next piece, or `None` once the `chunk` is used up. `refill` is [`refill`](Self::refill) for the pattern.
    #[inline(always)]
    pub fn feed<'a, 'c: 'a>(
        &'a mut self,
        chunk: &mut &'c [u8],
        refill: impl FnOnce(&mut Self, &mut &'c [u8]) -> bool,
    ) -> Option<Cut<'a>> {
        // Between close matches these tests are nearly all of the time, so they are as few as can be.
        if ALWAYS_VECTORS && let Some((from, to)) = self.queue.addresses() {
            let (text, length) = (*chunk, to - from);
            if text.as_ptr().addr() == from {
                if let Some((bytes, rest)) = text.split_at_checked(length) {
                    if self.queue.is_at_match() {
                        *chunk = rest;
                        let origin = self.handed();
                        return Some(Self::cut(
                            &mut self.queue,
                            (text, origin),
                            self.offset,
                            false,
                        ));
                    } else if length != 0 {
                        *chunk = rest;
                        self.queue.pop();
                        return Some(Cut::Text(bytes));
                    }
                }
            } else if !self.in_place && length.wrapping_sub(1) < self.buffer.len {
                return Some(Self::cut(
                    &mut self.queue,
                    (self.buffer.bytes(), 0),
                    self.offset,
                    false,
                ));
            }
        }
        crate::cold_path();
        // A copy lets the caller's chunk stay in registers.
        let mut rest = *chunk;
        let text = self.prepare(&mut rest, refill);
        *chunk = rest;
        let text = match text? {
            [] => (self.buffer.bytes(), 0),
            text => (text, self.handed()),
        };
        Some(Self::cut(&mut self.queue, text, self.offset, self.overflows))
    }

    /// Makes the next piece ready, if there is one. Gives the chunk as it was if the piece is taken from that.
    #[inline(never)]
    fn prepare<'c>(
        &mut self,
        chunk: &mut &'c [u8],
        refill: impl FnOnce(&mut Self, &mut &'c [u8]) -> bool,
    ) -> Option<&'c [u8]> {
        if self.queue.is_empty() || self.in_place && !self.is_rest(chunk) {
            let is_starved = chunk.is_empty() && self.decider.is_waiting && self.queue.is_empty();
            if is_starved || !refill(self, chunk) {
                return None;
            }
        }
        self.queue.skip_gap();
        if !self.in_place {
            return Some(&[]);
        }
        let (from, to) = self.queue.span();
        Some(core::mem::replace(chunk, chunk.get(to - from..).unwrap_or_default()))
    }

    /// Takes the next piece from the `queue`.
    #[inline(always)]
    fn cut<'a>(
        queue: &'a mut Queue,
        (text, origin): (&'a [u8], usize),
        offset: u64,
        overflows: bool,
    ) -> Cut<'a> {
        let span = queue.span();
        let bytes = || text.get(span.0 - origin..span.1 - origin).unwrap_or_default();
        match queue.pop() {
            Some(slots) => Cut::Match { span, slots, text, origin, offset },
            None if overflows => Cut::Overflow(bytes()),
            None => Cut::Text(bytes()),
        }
    }

    /// Whether `chunk` is what is left of the one that was searched.
    #[inline(always)]
    fn is_rest(&self, chunk: &[u8]) -> bool {
        (chunk.as_ptr().addr().wrapping_sub(self.handed()), chunk.len() + self.handed())
            == self.chunk
    }

    /// [`refill`](Self::refill) in code that all patterns share.
    #[inline(never)]
    pub fn refill_shared(&mut self, pattern: &impl Operations, chunk: &mut &[u8]) -> bool {
        self.refill(pattern, chunk)
    }

    /// Searches on until a piece is ready, or else until the `chunk` is used up.
    #[inline(always)]
    pub fn refill(&mut self, pattern: &impl Operations, chunk: &mut &[u8]) -> bool {
        let (shape, mut handed) = (pattern.shape(), self.handed());
        // The length of the chunk, once it is known that all of it is undecided.
        let mut tail = 0;
        self.overflows = false;
        if self.in_place {
            self.rejoin(chunk, shape);
            self.shift(core::mem::take(&mut handed), shape);
            if shape.searches_in_place() && !self.is_last {
                if !self.decider.is_waiting && self.search_in_place(pattern, chunk) {
                    return true;
                }
                tail = chunk.len();
            }
        }
        self.in_place = false;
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
            if !self.queue.is_empty() || chunk.is_empty() {
                return !self.queue.is_empty();
            } else if self.is_last {
                // Another input begins.
                (self.offset, handed, self.buffer.len, self.is_last) = (0, 0, 0, false);
                self.decider.restart(0, false);
                continue;
            }
            handed -= self.drop_handed(handed, shape);
            let (pending, vacancy) = (self.buffer.len - handed, self.buffer.vacancy(handed));
            if shape.searches_in_place() && pending == 0 && tail == 0 {
                if self.search_in_place(pattern, chunk) {
                    return true;
                }
                tail = chunk.len();
            }
            if vacancy < tail.max(1) || self.is_over(shape) {
                self.pass_on(chunk, handed, vacancy < tail.max(1), shape);
                return true;
            }
            let wanted = match shape.searches_in_place() {
                true if chunk.len() <= SMALL_CHUNK => SMALL_CHUNK,
                true => SEAM.max(pending).max(tail),
                false => BLOCK,
            };
            let (more, rest) = chunk.split_at(chunk.len().min(wanted).min(vacancy));
            seam = (shape.searches_in_place() && !rest.is_empty())
                .then_some((*chunk, self.buffer.len));
            if !self.buffer.append(more, shape) && shape.thread_bytes > 0 {
                self.decider.watch.read = 0;
            }
            (*chunk, self.decider.is_waiting) = (rest, false);
        }
    }

    /// Says whether a piece is ready.
    #[inline(always)]
    fn search_in_place(&mut self, pattern: &impl Operations, chunk: &[u8]) -> bool {
        self.queue.open(chunk, 0, pattern.shape().slots);
        self.decider.decide(pattern, (chunk, false), self.buffer.split().1, &mut self.queue);
        self.queue.close(self.decider.at.min(chunk.len()));
        (self.in_place, self.chunk) =
            (!self.queue.is_empty(), (chunk.as_ptr().addr(), chunk.len()));
        self.in_place
    }

    /// If the caller has brought other bytes than were left of the chunk, what was found in those is void.
    #[inline(always)]
    fn rejoin(&mut self, chunk: &[u8], shape: &Shape) {
        if shape.searches_in_place() && !self.is_rest(chunk) {
            match self.queue.is_empty() {
                true => self.decider.restart(self.decider.at, self.decider.follows_match),
                false => self.decider.restart(self.handed(), self.queue.follows_match()),
            }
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

    /// Whether it is worth knowing that there will be no more matches, and so.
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
    fn pass_on(&mut self, chunk: &[u8], handed: usize, overflows: bool, shape: &Shape) {
        (self.in_place, self.overflows) = (self.buffer.len == 0, overflows);
        self.chunk = (chunk.as_ptr().addr(), chunk.len());
        let text = if self.in_place { chunk } else { &*self.buffer.split().0 };
        let end = text.len();
        self.queue.open(text, handed, shape.slots);
        self.queue.close(end);
        // Text that has passed the buffer by is lost to a pattern that looks behind.
        let is_blind = self.in_place && shape.behind > 0;
        self.decider.restart(if is_blind { NOWHERE } else { self.decider.at.max(end) }, false);
    }
}
