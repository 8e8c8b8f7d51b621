//! Cuts the input into pieces, and moves what is undecided between the chunk and the buffer.
//!
//! At any time *the text* is one of the two. A chunk is the text while nothing is held, and loses each piece as
//! that is handed on. Its undecided tail then goes into the buffer, where the next chunk is added to it a little
//! at a time, until the search has got past the seam and can go on in that chunk.

use super::buffer::Buffer;
use super::decide::{Decider, NOWHERE};
use super::queue::Queue;
use super::{Operations, Shape};
use crate::utf8;

/// The fewest bytes that are added to a tail, and the most for which going back to the chunk is not worth it.
const SEAM: usize = 64;
const SMALL_CHUNK: usize = 256;
/// The bytes that are added at once for a pattern that is only searched in the buffer.
const BLOCK: usize = crate::target::limit(32 << 10);

/// A piece of the input.
pub enum Cut<'a> {
    Text(&'a [u8]),
    Overflow(&'a [u8]),
    /// The `slots` count from a place that has this `offset` in the input, and lies `origin` bytes before the
    /// `text`. They are followed by any for `\K`.
    Match {
        span: (usize, usize),
        slots: &'a [usize],
        text: &'a [u8],
        origin: usize,
        offset: u64,
    },
}

pub struct Cutter<'b> {
    /// The text before `handed` has been handed on, and that before `released` is ready to be.
    handed: usize,
    released: usize,
    /// What is ready is undecided.
    overflows: bool,
    /// No more text will come.
    is_last: bool,
    /// The text is a chunk, which began at this address and had this length.
    in_place: bool,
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
        Self {
            handed: 0,
            released: 0,
            overflows: false,
            is_last: false,
            in_place: false,
            chunk: (0, 0),
            decider: Decider::new(),
            buffer,
            offset: 0,
            queue: Queue::new(),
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
        self.offset + self.handed as u64
    }

    /// Takes note that the input has ended.
    #[inline(always)]
    pub fn end(&mut self) {
        (self.is_last, self.decider.is_waiting) = (true, false);
    }

    /// Whether [`take`](Self::take) has a piece to give. If not, [`refill`](Self::refill) may find one.
    #[inline(always)]
    pub fn is_ready(&self, chunk: &[u8]) -> bool {
        self.has_piece() && (!self.in_place || self.is_rest(chunk))
    }

    /// Whether a refill would find nothing.
    #[inline(always)]
    pub fn is_starved(&self, chunk: &[u8]) -> bool {
        chunk.is_empty() && self.decider.is_waiting && !self.has_piece()
    }

    #[inline(always)]
    fn has_piece(&self) -> bool {
        !self.queue.is_empty() || self.handed < self.released
    }

    /// Whether `chunk` is what is left of the one that was searched.
    #[inline(always)]
    fn is_rest(&self, chunk: &[u8]) -> bool {
        (chunk.as_ptr().addr().wrapping_sub(self.handed), chunk.len() + self.handed) == self.chunk
    }

    /// Hands on the piece that is ready.
    #[inline(always)]
    pub fn take<'a, 'c: 'a>(&'a mut self, chunk: &mut &'c [u8]) -> Cut<'a> {
        let (from, found) = (self.handed, self.queue.peek());
        let start = found.map_or(self.released, |span| span.0);
        let found = found.filter(|_| start == from);
        self.handed = found.map_or(start, |span| span.1);
        let (mut text, mut origin) = (self.buffer.bytes(), 0);
        if self.in_place {
            (text, origin) = (*chunk, from);
            *chunk = chunk.get(self.handed - from..).unwrap_or_default();
        }
        let bytes = || text.get(from - origin..start - origin).unwrap_or_default();
        match found {
            Some(span) => {
                Cut::Match { span, slots: self.queue.pop(), text, origin, offset: self.offset }
            }
            None if self.overflows => Cut::Overflow(bytes()),
            None => Cut::Text(bytes()),
        }
    }

    /// [`refill`](Self::refill) in code that all patterns share.
    #[inline(never)]
    pub fn refill_shared(&mut self, pattern: &impl Operations, chunk: &mut &[u8]) -> bool {
        self.refill(pattern, chunk)
    }

    /// Searches on until a piece is ready, or else until the `chunk` is used up.
    #[inline(always)]
    pub fn refill(&mut self, pattern: &impl Operations, chunk: &mut &[u8]) -> bool {
        let shape = pattern.shape();
        // The length of the chunk, once it is known that all of it is undecided.
        let mut tail = 0;
        self.overflows = false;
        if self.in_place {
            self.rejoin(chunk, shape);
            if shape.searches_in_place() && !self.is_last {
                if !self.decider.is_waiting && self.stay(pattern, chunk) {
                    return true;
                }
                tail = chunk.len();
            }
            self.in_place = false;
        }
        // The chunk as it was before the bytes that were last added to the buffer, and where those begin.
        let mut seam: Option<(&[u8], usize)> = None;
        loop {
            if !self.decider.is_waiting {
                self.decide_held(pattern);
                seam.take().inspect(|&(whole, at)| self.give_back(whole, at, chunk));
                self.released = self.decider.at.min(self.buffer.len);
                if self.has_piece() {
                    return true;
                }
            }
            if chunk.is_empty() {
                return false;
            } else if self.is_last {
                self.begin_again();
                continue;
            }
            self.drop_handed(shape);
            let pending = self.buffer.len - self.handed;
            if shape.searches_in_place() && pending == 0 && tail == 0 {
                if self.stay(pattern, chunk) {
                    return true;
                }
                tail = chunk.len();
            }
            let vacancy = self.buffer.vacancy(self.handed);
            if vacancy < tail.max(1) {
                self.overflow(chunk, shape);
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

    /// Makes the next byte the start of another input.
    #[inline(always)]
    fn begin_again(&mut self) {
        (self.offset, self.handed, self.buffer.len, self.is_last) = (0, 0, 0, false);
        self.decider.restart(0, false);
    }

    #[inline(always)]
    fn decide_held(&mut self, pattern: &impl Operations) {
        let (text, room) = self.buffer.split();
        self.decider.decide(pattern, (text, self.is_last), room, &mut self.queue);
    }

    /// Searches the `chunk` where it lies, and says whether a piece is ready.
    #[inline(always)]
    fn stay(&mut self, pattern: &impl Operations, chunk: &[u8]) -> bool {
        self.decider.decide(pattern, (chunk, false), self.buffer.split().1, &mut self.queue);
        self.released = self.decider.at.min(chunk.len());
        (self.in_place, self.chunk) = (self.has_piece(), (chunk.as_ptr().addr(), chunk.len()));
        self.in_place
    }

    /// Makes the text begin where the `chunk` now does. If the caller has brought other bytes than were left of
    /// it, what was found in those is void.
    #[inline(always)]
    fn rejoin(&mut self, chunk: &[u8], shape: &Shape) {
        if shape.searches_in_place() && !self.is_rest(chunk) {
            let (at, follows_match) = match self.has_piece() {
                true => (self.handed, self.queue.last_end() == Some(self.handed)),
                false => (self.decider.at, self.decider.follows_match),
            };
            self.decider.restart(at, follows_match);
        }
        self.shift(self.handed, shape);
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

    /// Drops from the buffer what has been handed on, but for what a later match can see of it.
    #[inline(always)]
    fn drop_handed(&mut self, shape: &Shape) {
        let mut count = self.handed.saturating_sub(shape.behind);
        if shape.behind > 0 && shape.reads_characters {
            count = utf8::previous_start(self.buffer.bytes(), count + 1);
        }
        if count > 0 {
            self.buffer.drop_front(count, shape);
            self.shift(count, shape);
        }
    }

    #[inline(always)]
    fn shift(&mut self, count: usize, shape: &Shape) {
        self.offset += count as u64;
        self.handed -= count;
        self.released = self.handed;
        self.decider.shift(count, shape);
    }

    /// Gives up on what is undecided: the text in the buffer, or else the whole `chunk`.
    #[inline(always)]
    fn overflow(&mut self, chunk: &[u8], shape: &Shape) {
        (self.overflows, self.released) = (true, self.buffer.len);
        if self.buffer.len == 0 {
            (self.in_place, self.released) = (true, chunk.len());
            self.chunk = (chunk.as_ptr().addr(), chunk.len());
        }
        // Text that has passed the buffer by is lost to a pattern that looks behind.
        let is_blind = self.in_place && shape.behind > 0;
        self.decider
            .restart(if is_blind { NOWHERE } else { self.decider.at.max(self.released) }, false);
    }
}
