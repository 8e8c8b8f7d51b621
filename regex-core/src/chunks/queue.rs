//! The matches that are sure, and wait to be handed on.

use crate::cells::{put, word};
use crate::simd::ALWAYS_VECTORS;
use crate::slots::INLINE_GROUPS;

/// Firmware has room for the groups of one match, and `\K`. Elsewhere a batch must be long enough to pay
/// for the survey that finds it.
const WORDS: usize = if ALWAYS_VECTORS { 512 } else { 2 * INLINE_GROUPS + 2 };

pub struct Queue {
    /// The slots of one match after another.
    inline: [usize; WORDS],
    /// Those of a match that has more slots than that. Its span is in both.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<usize>,
    /// The slots of each match.
    stride: usize,
    /// The slots from `next` to `end` are still to be handed on.
    next: usize,
    end: usize,
}

impl Queue {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            inline: [0; _],
            #[cfg(feature = "alloc")]
            spilled: alloc::vec::Vec::new(),
            stride: 0,
            next: 0,
            end: 0,
        }
    }

    #[inline(always)]
    pub fn clear(&mut self, stride: usize) {
        (self.stride, self.next, self.end) = (stride, 0, 0);
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.next == self.end
    }

    /// Whether it can take another match, if it takes `batches`.
    #[inline(always)]
    pub fn has_room(&self, batches: bool) -> bool {
        self.end == 0 || batches && self.end + self.stride <= WORDS
    }

    /// The slots that [`push`](Self::push) adds.
    #[inline(always)]
    pub fn vacant(&mut self) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if self.stride > WORDS {
            self.spilled.resize(self.stride, 0);
            return &mut self.spilled;
        }
        self.inline.get_mut(self.end..self.end + self.stride).unwrap_or_default()
    }

    #[inline(always)]
    pub fn push(&mut self, start: usize, end: usize) {
        put(&mut self.inline, self.end, start);
        put(&mut self.inline, self.end + 1, end);
        self.end += self.stride;
    }

    /// Adds the spans that `take` gives, while there is room, and gives the end of the last. There are no groups.
    #[inline(always)]
    pub fn extend(&mut self, mut take: impl FnMut() -> Option<(usize, usize)>) -> usize {
        let mut end = self.end;
        while let Some([first, second, ..]) = self.inline.get_mut(end..)
            && let Some(span) = take()
        {
            ((*first, *second), end) = (span, end + 2);
        }
        self.end = end;
        word(&self.inline, end.wrapping_sub(1))
    }

    /// The span of the next match.
    #[inline(always)]
    pub fn peek(&self) -> Option<(usize, usize)> {
        (!self.is_empty())
            .then(|| (word(&self.inline, self.next), word(&self.inline, self.next + 1)))
    }

    /// Takes the next match, and gives its slots.
    #[inline(always)]
    pub fn pop(&mut self) -> &[usize] {
        let start = self.next;
        self.next += self.stride;
        #[cfg(feature = "alloc")]
        if self.stride > WORDS {
            return &self.spilled;
        }
        self.inline.get(start..self.next).unwrap_or_default()
    }

    /// The end of the match that was taken last.
    #[inline]
    pub fn last_end(&self) -> Option<usize> {
        Some(word(&self.inline, self.next.checked_sub(self.stride)? + 1))
    }
}
