//! A Thompson NFA in static tables.

use super::alphabet::Alphabet;
use super::cells::{byte, number_u32};
use super::look::{Look, Sides};
use crate::question::Question;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Consumes one symbol of a class.
    Take {
        class: u32,
        next: u32,
    },
    /// Goes both ways; a match by way of `first` is preferred.
    Split {
        first: u32,
        second: u32,
    },
    Look {
        look: Look,
        next: u32,
    },
    /// Goes on if the oracle gives this `answer`.
    Ask {
        question: Question,
        answer: bool,
        next: u32,
    },
    /// Records the position in a capture slot.
    Save {
        slot: u32,
        next: u32,
    },
    Match {
        pattern: u32,
    },
}

impl State {
    /// The same with each state that it leads to `moved`.
    #[inline]
    pub fn renumbered(self, moved: impl Fn(u32) -> u32) -> Self {
        match self {
            Self::Take { class, next } => Self::Take { class, next: moved(next) },
            Self::Split { first, second } => {
                Self::Split { first: moved(first), second: moved(second) }
            }
            Self::Look { look, next } => Self::Look { look, next: moved(next) },
            Self::Ask { question, answer, next } => {
                Self::Ask { question, answer, next: moved(next) }
            }
            Self::Save { slot, next } => Self::Save { slot, next: moved(next) },
            Self::Match { .. } => self,
        }
    }

    /// The two numbers that stand for this state in [`Nfa::states`].
    pub const fn encode(self) -> [u32; 2] {
        match self {
            Self::Take { class, next } => [next << 3, class],
            Self::Split { first, second } => [first << 3 | 1, second],
            Self::Look { look, next } => [next << 3 | 2, look.0 as u32],
            Self::Save { slot, next } => [next << 3 | 3, slot],
            Self::Match { pattern } => [4, pattern],
            Self::Ask { question, answer, next } => {
                [next << 3 | 5, (question.0 as u32) << 1 | answer as u32]
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Nfa<'a> {
    pub alphabet: Alphabet<'a>,
    /// The alphabet by which assertions read the text. It differs from the other only when
    /// Unicode word boundaries meet a pattern of raw bytes.
    pub context: Alphabet<'a>,
    /// The side bits of each symbol of `context`, then of the edge: the low bytes, and the high
    /// bytes if there is look-around. Empty without assertions.
    pub sides: &'a [u8],
    /// The side bits of the symbol consumed last that assertions depend on.
    pub behind: Sides,
    /// Two four-byte numbers for each state.
    pub states: &'a [u8],
    /// For each class, `class_bytes` bytes with a bit for each symbol and a clear one for the edge.
    pub classes: &'a [u8],
    pub class_bytes: usize,
    pub start: usize,
    /// The number of states that consume, which bounds the number of threads.
    pub takes: usize,
    /// The most words that following the other states can put on the stack.
    pub depth: usize,
    /// Matches must not begin inside a character.
    pub utf8: bool,
}

impl Nfa<'_> {
    #[inline(always)]
    pub const fn state_count(&self) -> usize {
        self.states.len() / 8
    }

    #[inline(always)]
    pub const fn state(&self, id: usize) -> State {
        let head = number_u32::<4>(self.states, 2 * id);
        let (next, argument) = (head >> 3, number_u32::<4>(self.states, 2 * id + 1));
        match head & 7 {
            0 => State::Take { class: argument, next },
            1 => State::Split { first: next, second: argument },
            2 => State::Look { look: Look(argument as u8), next },
            3 => State::Save { slot: argument, next },
            4 => State::Match { pattern: argument },
            _ => {
                let question = Question((argument >> 1) as u16);
                State::Ask { question, answer: argument & 1 != 0, next }
            }
        }
    }

    #[inline(always)]
    pub const fn class_holds(&self, class: u32, symbol: usize) -> bool {
        byte(self.classes, class as usize * self.class_bytes + symbol / 8) >> (symbol % 8) & 1 != 0
    }

    /// The side bits before and after `at`.
    #[inline]
    pub const fn sides_at(&self, text: &[u8], at: usize) -> (Sides, Sides) {
        self.sides_within::<true, true>(text, at)
    }

    /// The same with less code, where no alphabet reads `CHARS` or there is no look-`AROUND`.
    #[inline]
    pub const fn sides_within<const CHARS: bool, const AROUND: bool>(
        &self,
        text: &[u8],
        at: usize,
    ) -> (Sides, Sides) {
        if self.sides.is_empty() {
            return (0, 0);
        }
        let before = self.context.read_back::<CHARS>(text, at).0;
        let after = self.context.read::<CHARS>(text, at).0;
        (self.sides_of::<AROUND>(before), self.sides_of::<AROUND>(after))
    }

    #[inline(always)]
    const fn sides_of<const AROUND: bool>(&self, symbol: usize) -> Sides {
        let high =
            if AROUND { byte(self.sides, self.context.edge as usize + 1 + symbol) } else { 0 };
        Sides::from_le_bytes([byte(self.sides, symbol), high])
    }

    /// The symbol that a walk at `at` takes next, and where that leaves it.
    #[inline(always)]
    pub const fn read_on(&self, text: &[u8], at: usize, backward: bool) -> (usize, usize) {
        if backward {
            let (symbol, length) = self.alphabet.read_back::<true>(text, at);
            return (symbol, at - length);
        }
        let (symbol, length) = self.alphabet.read::<true>(text, at);
        (symbol, at + length)
    }
}
