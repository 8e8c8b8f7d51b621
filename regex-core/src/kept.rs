//! Patterns with `\K`, whose match is reported from where that stood.
//!
//! To the engines `\K` is one more group, the last. Every search fills the groups, and what is here then
//! moves the start.

use crate::cells::{put, word};
use crate::outcome::{Found, UNSET};
use crate::slots::RULE_SLOT;

/// Copies the slots of a match from `all`, but for the last two, which hold where `\K` stood.
#[inline]
pub fn report(all: &mut [usize], slots: &mut [usize], is_list: bool) {
    let Some((own, &mut [start, _])) = all.split_last_chunk_mut() else { return };
    if start != UNSET {
        if is_list {
            put(own, RULE_SLOT, word(own, RULE_SLOT) - word(own, 0) + start);
        }
        put(own, 0, start);
    }
    slots.iter_mut().zip(own).for_each(|(slot, value)| *slot = *value);
}

/// Runs a `search` that needs `N` slots.
#[inline(always)]
pub fn captures<const N: usize>(
    slots: &mut [usize],
    is_list: bool,
    search: impl FnOnce(&mut [usize]) -> bool,
) -> bool {
    let mut all = [0; N];
    search(&mut all).then(|| report(&mut all, slots, is_list)).is_some()
}

#[inline(always)]
pub fn find<const N: usize>(search: impl FnOnce(&mut [usize]) -> bool) -> Found {
    let mut span = [UNSET; 2];
    captures::<N>(&mut span, false, search);
    Found { start: span[0], end: span[1] }
}
