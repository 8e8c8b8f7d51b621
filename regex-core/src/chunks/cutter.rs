//! The state of a search, and how it hands on the pieces that are decided.
//!
//! At any time *the text* is either the caller's chunk or the buffer. A chunk is the text while nothing is held, and
//! loses each piece as that is handed on. `refill.rs` moves from one to the other.

use super::Operations;
use super::buffer::Buffer;
use super::decide::Decider;
use super::queue::Queue;
use crate::simd::ALWAYS_VECTORS;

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

/// The fields keep their order, since a Cortex-M0 reaches the first few in one instruction.
#[repr(C)]
pub struct Cutter<'b> {
    /// The text is a chunk.
    pub(super) in_place: bool,
    /// The piece that is ready is undecided.
    pub(super) overflows: bool,
    /// No more text will come.
    pub(super) is_last: bool,
    pub(super) decider: Decider,
    /// Where in the input the text begins.
    pub(super) offset: u64,
    /// The address and the length of a chunk when it became the text.
    pub(super) chunk: (usize, usize),
    pub(super) buffer: Buffer<'b>,
    pub(super) queue: Queue,
}

impl<'b> Cutter<'b> {
    /// A buffer that could fill up with `context` is of no use, and all the input then overflows.
    #[inline(always)]
    pub fn lent(bytes: &'b mut [u8], context: usize) -> Self {
        Self::new(Buffer::lent(if bytes.len() > context { bytes } else { &mut [] }))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn on_heap() -> Self {
        Self::new(Buffer::on_heap())
    }

    #[inline(always)]
    fn new(buffer: Buffer<'b>) -> Self {
        let (in_place, overflows, is_last, offset) = (false, false, false, 0);
        let (decider, queue) = (Decider::new(), Queue::new());
        Self { in_place, overflows, is_last, decider, offset, chunk: (0, 0), buffer, queue }
    }

    #[inline]
    pub fn set_limit(&mut self, most: usize, context: usize) {
        self.buffer.set_limit(most, context);
        // The watcher's threads may have stood in the part of the buffer that is gone.
        self.decider.watch.read = 0;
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
    pub(super) fn handed(&self) -> usize {
        self.queue.span().0
    }

    /// Takes note that the input has ended.
    #[inline(always)]
    pub fn end(&mut self) {
        (self.is_last, self.decider.is_waiting) = (true, false);
    }

    /// The next piece, or `None` once the `chunk` is used up. It takes [`prepare`](Self::prepare) for the pattern.
    #[inline(always)]
    pub fn feed<'a, 'c: 'a>(
        &'a mut self,
        chunk: &mut &'c [u8],
        prepare: impl FnOnce(&mut Self, &mut &'c [u8]) -> Option<&'c [u8]>,
    ) -> Option<Cut<'a>> {
        // Between close matches these tests are nearly all of the time, so they are as few as can be.
        if ALWAYS_VECTORS && let Some((from, to)) = self.queue.addresses() {
            let (text, length) = (*chunk, to - from);
            if text.as_ptr().addr() == from {
                if let Some((bytes, rest)) = text.split_at_checked(length) {
                    if self.queue.is_at_match() {
                        *chunk = rest;
                        return Some(self.cut(Some(text).filter(|_| self.in_place), false));
                    } else if length != 0 {
                        *chunk = rest;
                        self.queue.pop();
                        return Some(Cut::Text(bytes));
                    }
                }
            } else if !self.in_place && length.wrapping_sub(1) < self.buffer.len {
                return Some(self.cut(None, false));
            }
        }
        crate::cold_path();
        if ALWAYS_VECTORS && chunk.is_empty() && self.decider.is_waiting && self.queue.is_empty() {
            return None;
        }
        // A copy lets the caller's chunk stay in registers.
        let mut rest = *chunk;
        let text = prepare(self, &mut rest);
        *chunk = rest;
        Some(self.cut(Some(text?).filter(|text| !text.is_empty()), self.overflows))
    }

    /// Takes the next piece, with which a `chunk` begins or which else lies in the buffer.
    #[inline(always)]
    fn cut<'a>(&'a mut self, chunk: Option<&'a [u8]>, overflows: bool) -> Cut<'a> {
        let span = self.queue.span();
        let (text, origin) = chunk.map_or((self.buffer.bytes(), 0), |chunk| (chunk, span.0));
        let bytes = || text.get(span.0 - origin..span.1 - origin).unwrap_or_default();
        match self.queue.pop() {
            Some(slots) => Cut::Match { span, slots, text, origin, offset: self.offset },
            None if overflows => Cut::Overflow(bytes()),
            None => Cut::Text(bytes()),
        }
    }

    /// Makes the next piece ready, if there is one. Gives the `chunk` as it was if it has lost that piece, and
    /// otherwise an empty slice.
    #[inline(always)]
    pub fn prepare<'c>(
        &mut self,
        pattern: &impl Operations,
        chunk: &mut &'c [u8],
    ) -> Option<&'c [u8]> {
        let shape = pattern.shape();
        if !shape.searches_in_place && self.buffer.is_useless() {
            self.overflows = true;
            self.queue.open(chunk, 0, shape.slots);
            self.queue.close(chunk.len());
            return Some(core::mem::take(chunk)).filter(|whole| !whole.is_empty());
        }
        if self.queue.is_empty() || shape.is_fast && self.in_place && !self.is_rest(chunk) {
            let has_piece = match shape.is_fast {
                true => self.refill_apart(pattern, chunk),
                false => self.refill(pattern, chunk),
            };
            if !has_piece {
                return None;
            }
        }
        self.queue.skip_gap();
        if !(shape.is_fast && self.in_place) {
            return Some(&[]);
        }
        let (from, to) = self.queue.span();
        Some(core::mem::replace(chunk, chunk.get(to - from..).unwrap_or_default()))
    }

    /// The same in code that all patterns share.
    #[inline(never)]
    pub fn prepare_shared<'c>(
        &mut self,
        pattern: &impl Operations,
        chunk: &mut &'c [u8],
    ) -> Option<&'c [u8]> {
        self.prepare(pattern, chunk)
    }

    /// Whether `chunk` is what is left of the one that was searched.
    #[inline(always)]
    pub(super) fn is_rest(&self, chunk: &[u8]) -> bool {
        let handed = self.handed();
        (chunk.as_ptr().addr().wrapping_sub(handed), chunk.len() + handed) == self.chunk
    }
}
