//! Lists of patterns, which say which rule matched.
//!
//! A list is one pattern: the alternation of its rules. It has one group more than its widest rule,
//! group one, which no rule opens. A match leaves its rule there, and the rules' own groups all share
//! the slots after it.

use crate::outcome::Attempt;
use crate::program::{Captures, CapturesNext, Stepping};
use crate::search::SLIGHT;
use crate::slots::{HEAD_SLOTS, rule_number};

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub pattern: &'static str,
    /// As in a [`Program`](crate::Program).
    pub group_names: &'static [Option<&'static str>],
    pub static_groups: Option<usize>,
}

/// A [`Program`](crate::Program)'s `captures`, and its twin for an iterator.
#[derive(Clone, Copy)]
pub struct Operation {
    pub once: Captures,
    pub next: Option<CapturesNext>,
}

/// The shape in which generated code hands a list to the API.
#[derive(Clone, Copy)]
pub struct ListProgram {
    pub rules: &'static [Rule],
    pub stepping: Stepping,
    /// Takes [`HEAD_SLOTS`].
    pub find: Operation,
    /// Takes at least the slots of [`INLINE_GROUPS`](crate::slots::INLINE_GROUPS), and fills as many as it gets.
    pub captures: Operation,
    /// For a lexer: [`Batch::fill`] with its automaton.
    pub batch: Option<FillBatch>,
}

pub type FillBatch = fn(&[u8], usize, &mut Batch);

/// The next few tokens of a lexer. A call for each would cost as much as most tokens do.
#[derive(Clone, Debug)]
pub struct Batch {
    ends: [usize; Self::TOKENS],
    rules: [u32; Self::TOKENS],
    count: usize,
    taken: usize,
}

impl Batch {
    const TOKENS: usize = 32;
    /// No token is begun past so many bytes, so that a caller who wants few does not wait for many.
    const BYTES: usize = 512;
    pub const EMPTY: Self = Self { ends: [0; _], rules: [0; _], count: 0, taken: 0 };

    /// Finds tokens from `at` on by `attempt`, and leaves the first that is unusual to the caller: one
    /// that is empty, or is none, or whose overshoot must be counted.
    #[inline(always)]
    pub fn fill(&mut self, mut at: usize, attempt: impl Fn(usize, &mut [usize]) -> Attempt) {
        let (last_start, mut count) = (at.saturating_add(Self::BYTES), 0);
        while count < Self::TOKENS && at <= last_start {
            let mut slots = [0; HEAD_SLOTS];
            let Attempt { end, reached } = attempt(at, &mut slots);
            if reached.checked_sub(end).is_none_or(|overshoot| overshoot > SLIGHT) || end == at {
                break;
            }
            (self.ends[count], self.rules[count]) = (end, rule_number(&slots) as u32);
            (at, count) = (end, count + 1);
        }
        (self.count, self.taken) = (count, 0);
    }

    /// The index of the next token's rule, and its end.
    #[inline(always)]
    pub fn take(&mut self) -> Option<(usize, usize)> {
        let index = self.taken % Self::TOKENS;
        (self.taken < self.count).then(|| {
            self.taken += 1;
            ((self.rules[index] as usize).wrapping_sub(1), self.ends[index])
        })
    }
}

/// Runs a `search` that needs `N` slots for a caller that may have fewer.
#[inline(always)]
pub fn narrowed<const N: usize>(
    slots: &mut [usize],
    search: impl FnOnce(&mut [usize]) -> bool,
) -> bool {
    let (mut all, shared) = ([0; N], slots.len().min(N));
    let matched = search(&mut all);
    slots[..shared].copy_from_slice(&all[..shared]);
    matched
}
