//! Tells a lexer's fixed tokens apart by a table, so that its automaton need not.
//!
//! An automaton that spells out `for`, `fn` and `false` takes a branch for each letter of `first`, and
//! the processor guesses many of them wrong. Without its keywords, the same lexer skips a name with one
//! vector, and takes one way for all punctuation. A perfect hash of the token then gives the rule, with
//! no branch.

use core::hint::select_unpredictable;

use crate::cells::{byte, put, word};
use crate::slots::{RULE_SLOT, rule_number};

/// The most bytes in a keyword.
pub const LONGEST: usize = 16;

/// A token's bytes, eight to a word and zero past its end, and its length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key<const WORDS: usize> {
    pub words: [u64; WORDS],
    pub length: usize,
}

/// `WORDS` hold the longest keyword. The other two are powers of two.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<const WORDS: usize, const BUCKETS: usize, const ENTRIES: usize> {
    /// A bit for each rule that the automaton may give a keyword, by the low six bits of its number.
    pub hosts: u64,
    pub multiplier: u64,
    /// For each hash, the index of an entry.
    pub indices: [u8; BUCKETS],
    pub words: [[u64; WORDS]; ENTRIES],
    pub lengths: [u8; ENTRIES],
    /// The [number](crate::slots::note_rule) of each entry's rule.
    pub rules: [u16; ENTRIES],
}

impl<const WORDS: usize> Key<WORDS> {
    #[inline(always)]
    pub fn new(text: &[u8], start: usize, length: usize) -> Self {
        const MASKS: [u64; 9] =
            [0, 0xFF, 0xFFFF, 0xFF_FFFF, !0 >> 32, !0 >> 24, !0 >> 16, !0 >> 8, !0];
        let words = core::array::from_fn(|index| {
            let (from, inside) = (start.wrapping_add(8 * index), length.saturating_sub(8 * index));
            let bytes = text.get(from..from.wrapping_add(8)).and_then(<[u8]>::first_chunk);
            bytes.map_or_else(|| last_bytes(text, from), |&it| u64::from_le_bytes(it))
                & MASKS[inside.min(8)]
        });
        Self { words, length }
    }

    /// `buckets` is a power of two, and at least two.
    #[inline(always)]
    pub fn hash(&self, multiplier: u64, buckets: usize) -> usize {
        let folded =
            self.words.iter().rfold(0, |later: u64, word| word.wrapping_add(later.rotate_left(5)));
        (folded.wrapping_mul(multiplier) >> (u64::BITS - buckets.ilog2())) as usize
    }
}

#[cold]
fn last_bytes(text: &[u8], from: usize) -> u64 {
    u64::from_le_bytes(core::array::from_fn(|offset| byte(text, from + offset)))
}

impl<const WORDS: usize, const BUCKETS: usize, const ENTRIES: usize>
    Keywords<WORDS, BUCKETS, ENTRIES>
{
    /// Gives the match in `slots` its rule, if it is a keyword.
    #[inline(always)]
    pub fn relabel(&self, text: &[u8], slots: &mut [usize]) {
        let (start, rule) = (word(slots, 0), rule_number(slots));
        if self.hosts >> (rule % 64) & 1 == 0 {
            return;
        }
        let key = Key::<WORDS>::new(text, start, word(slots, 1).wrapping_sub(start));
        let entry = usize::from(self.indices[key.hash(self.multiplier, BUCKETS)]) % ENTRIES;
        let is_keyword =
            (self.words[entry] == key.words) & (usize::from(self.lengths[entry]) == key.length);
        let rule = select_unpredictable(is_keyword, self.rules[entry].into(), rule);
        put(slots, RULE_SLOT, start.wrapping_add(rule));
    }
}
