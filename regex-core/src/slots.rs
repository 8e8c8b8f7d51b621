//! The slots in which a search leaves its groups: a start and an end for each, the whole match first.

use crate::cells::{put, word};

/// How many groups, the whole match among them, `Captures` holds without the heap.
pub const INLINE_GROUPS: usize = 17;

/// The slot in which a [list](crate::list) says which rule matched.
pub const RULE_SLOT: usize = 2;
/// The slots before those of a rule's groups. They are all that a search for the span needs.
pub const HEAD_SLOTS: usize = 4;

/// The NFA of a list numbers its matches from one, and that of a lone pattern has only match zero. A
/// tagged DFA can store nothing but positions, so the `number` is counted from the `start`.
#[inline(always)]
pub const fn note_rule(slots: &mut [usize], start: usize, number: usize) {
    if number != 0 {
        put(slots, RULE_SLOT, start + number);
    }
}

/// The number that [`note_rule`] was given.
#[inline(always)]
pub const fn rule_number(slots: &[usize]) -> usize {
    word(slots, RULE_SLOT).wrapping_sub(word(slots, 0))
}
