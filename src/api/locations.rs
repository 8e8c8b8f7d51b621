//! The spans of a match's groups, apart from any haystack.

use core::fmt;

use static_regex_core::cells::word;

use crate::slots::Slots;

/// The span of each group in the latest search by
/// [`Regex::captures_read`](super::Regex::captures_read).
///
/// It borrows no haystack, so one value serves many searches. That spares a pattern with more than
/// 16 groups the allocation that each [`Captures`](super::Captures) makes.
#[derive(Clone)]
pub struct CaptureLocations {
    slots: Slots,
    matched: bool,
}

#[expect(clippy::len_without_is_empty, reason = "there is always the whole match")]
impl CaptureLocations {
    #[inline]
    pub(super) fn new(groups: usize) -> Self {
        Self { slots: Slots::new(groups), matched: false }
    }

    /// The span that `fill` finds, which is given slots for so many `groups`.
    #[inline(always)]
    pub(super) fn search(
        &mut self,
        groups: usize,
        fill: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<(usize, usize)> {
        if !self.slots.is_for(groups) {
            self.resize(groups);
        }
        let slots = self.slots.storage();
        self.matched = fill(slots);
        self.matched.then(|| (word(slots, 0), word(slots, 1)))
    }

    #[cold]
    fn resize(&mut self, groups: usize) {
        *self = Self::new(groups);
    }

    /// The start and end of group `i`, where group 0 is the whole match. `None` if there is no such
    /// group, if it took no part in the match, or if the latest search found nothing.
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        if self.matched { self.slots.get(i) } else { None }
    }

    /// The number of groups in the pattern, counting the whole match as one.
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len()
    }
}

impl fmt::Debug for CaptureLocations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureLocations")?;
        f.debug_list().entries((0..self.len()).map(|group| self.get(group))).finish()
    }
}
