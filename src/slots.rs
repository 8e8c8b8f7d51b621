//! Storage for the spans of a match's groups: inline for most patterns, on the heap for the rest.

use static_regex_core::UNSET;
use static_regex_core::slots::INLINE_GROUPS;

/// As many groups as most patterns have, the whole match included.
const FEW_GROUPS: usize = 6;

#[derive(Clone)]
pub(crate) struct Slots {
    groups: usize,
    inline: [[usize; 2]; INLINE_GROUPS],
    /// Empty, and so unallocated, unless `inline` is too short. Without `alloc` the macros refuse
    /// a pattern with that many groups.
    #[cfg(feature = "alloc")]
    spilled: alloc::boxed::Box<[[usize; 2]]>,
}

impl Slots {
    /// The spans mean nothing until a search has matched.
    #[inline]
    pub(crate) fn new(groups: usize) -> Self {
        Self {
            groups,
            inline: [[0; 2]; INLINE_GROUPS],
            #[cfg(feature = "alloc")]
            spilled: if groups > INLINE_GROUPS {
                alloc::vec![[0; 2]; groups].into()
            } else {
                alloc::boxed::Box::default()
            },
        }
    }

    /// What `wrap` makes of the spans that `search` writes, if it finds a match. That spares a
    /// copy of them, but has the code of `wrap` twice.
    #[inline(always)]
    pub(crate) fn filled<T>(
        groups: usize,
        search: impl FnOnce(&mut [usize]) -> bool,
        wrap: impl FnOnce(Self) -> T,
    ) -> Option<T> {
        if groups > FEW_GROUPS {
            let mut slots = Self::new(groups);
            return if search(slots.storage()) { Some(wrap(slots)) } else { None };
        }
        let mut few = [[0; 2]; FEW_GROUPS];
        if !search(few.as_flattened_mut()) {
            return None;
        }
        let mut slots = Self::new(groups);
        slots.inline[..FEW_GROUPS].copy_from_slice(&few);
        Some(wrap(slots))
    }

    /// The first so many `groups` of what a list has `found`, whose second span says the rule.
    #[inline]
    pub(crate) fn of_rule(groups: usize, found: &[[usize; 2]]) -> Self {
        let mut slots = Self::new(groups);
        let spans = found.iter().take(1).chain(found.iter().skip(2)).take(groups);
        slots
            .storage()
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(spans)
            .for_each(|(own, span)| *own = *span);
        slots
    }

    #[inline]
    pub(crate) fn is_for(&self, groups: usize) -> bool {
        self.groups == groups
    }

    /// As the bound of [`get`](Self::get), this spares a loop over the groups a test for each.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.spans().len()
    }

    /// Room for at least two offsets for each group.
    #[inline]
    pub(crate) fn storage(&mut self) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            return self.spilled.as_flattened_mut();
        }
        self.inline.as_flattened_mut()
    }

    #[inline]
    fn spans(&self) -> &[[usize; 2]] {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            return &self.spilled;
        }
        &self.inline[..self.groups.min(INLINE_GROUPS)]
    }

    #[inline]
    pub(crate) fn get(&self, group: usize) -> Option<(usize, usize)> {
        let &[start, end] = self.spans().get(group)?;
        (end != UNSET).then_some((start, end))
    }

    #[inline]
    pub(crate) fn whole_match(&self) -> (usize, usize) {
        self.spans().first().map_or((0, 0), |&[start, end]| (start, end))
    }
}
