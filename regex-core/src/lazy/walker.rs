//! Many short attempts over the states that a cache already has.
//!
//! For `\d+(?:\.\d+)?` in a log, an attempt takes about three steps, and finding the cache and the start
//! state would take as long again. So a survey finds them once for a whole batch of matches.

use super::cache::{self, ALONE};
use super::{Kind, LazyDfa, NO_PAUSE, Place, STRIDE, Walk, finish};
use crate::outcome::{Attempt, UNSET};

pub struct Walker<'a> {
    dfa: LazyDfa<'a>,
    words: &'a [u32],
    symbols: &'a [u32; 256],
    /// The start state, unless that depends on the symbol behind.
    start: Option<usize>,
    text: &'a [u8],
}

impl<'a> Walker<'a> {
    /// What `walk` gives, unless the cache has no `memory` yet. It also says how far it has come in bytes.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn with<T>(
        dfa: LazyDfa<'_>,
        memory: &mut [u32],
        text: &[u8],
        walk: impl FnOnce(&Walker<'_>) -> (T, usize),
    ) -> Option<T> {
        let first = Walk::anchored(Kind::Preferred, text, 0, None);
        let start = cache::start(&dfa, memory, &first, 0).filter(|_| dfa.nfa.behind == 0);
        let symbols = cache::byte_symbols(memory)?;
        let (output, bytes) = walk(&Walker { dfa, words: memory, symbols, start, text });
        cache::count_walk(memory, bytes);
        Some(output)
    }

    /// The preferred match that begins at `from`, or [`Attempt::UNDECIDED`] if the cache lacks a step.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn attempt(&self, from: usize) -> Attempt {
        let Some(state) = self.start.or_else(|| self.start_at(from)) else {
            return Attempt::UNDECIDED;
        };
        let mut place = Place { state, at: from, end: UNSET };
        let near = self.text.get(..from + STRIDE).unwrap_or(self.text);
        while let Some(&unit) = near.get(place.at)
            && let Some(&cell) = self.words.get(place.state + self.symbols[unit as usize] as usize)
        {
            if !place.enter::<false, 1>(self.words, cell, 1, &mut [0]) {
                return self.stop(cell, &place);
            }
        }
        self.go_on(place.state, place.at, place.end)
    }

    #[inline(always)]
    fn start_at(&self, from: usize) -> Option<usize> {
        let walk = Walk::anchored(Kind::Preferred, self.text, from, None);
        cache::start(&self.dfa, self.words, &walk, self.dfa.behind(&walk).ok()?)
    }

    /// The rest of a walk that is long, or has come to a character past ASCII.
    #[inline(never)]
    fn go_on(&self, state: usize, at: usize, end: usize) -> Attempt {
        let walk = Walk::anchored(Kind::Preferred, self.text, at, None);
        let mut place = Place { state, at, end };
        match self.dfa.run::<false, 1>(self.words, &walk, NO_PAUSE, &mut place, &mut [0]) {
            Ok((cell, ..)) => self.stop(cell, &place),
            Err(_) => Attempt::UNDECIDED,
        }
    }

    #[inline(always)]
    fn stop(&self, cell: u32, place: &Place) -> Attempt {
        match cell {
            ALONE.. => Attempt::UNDECIDED,
            _ => finish::<false, 1>(self.words, cell, 0, place, &mut [0], &mut []),
        }
    }
}
