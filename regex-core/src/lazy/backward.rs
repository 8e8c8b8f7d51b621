//! Walks of the reversed NFA's states, from the end of a match or from a pivot towards the start.

use core::hint::select_unpredictable;

use super::cache::{self, Cache, DEAD_ACCEPTING, STOPS, UNKNOWN};
use super::{Columns, LazyDfa, STRIDE, Stop, Walk};
use crate::outcome::{Attempt, UNSET};

impl LazyDfa<'_> {
    pub(super) fn backward(&self, cache: &mut Cache<'_>, walk: &Walk<'_>) -> Result<Attempt, Stop> {
        let (mut state, mut at, mut start) = (self.start(cache, walk)?, walk.from, UNSET);
        loop {
            if let Some(Columns { of_symbols, .. }) = walk.columns() {
                (state, at, start) = known_backward(
                    cache.words,
                    of_symbols,
                    &walk.text[..at],
                    walk.floor,
                    (state, start),
                );
            }
            let (symbol, length) = self.read_back(walk.text, at)?;
            let mut next = cache.words[state + walk.column(symbol)];
            if next == UNKNOWN {
                next = cache.explore(walk, state, symbol, at)?;
            }
            if next & STOPS != 0 {
                let end = if next == DEAD_ACCEPTING { at } else { start };
                return Ok(Attempt { end, reached: at });
            }
            state = next as usize;
            start = if cache::accepts(state) { at } else { start };
            if at < walk.floor + length {
                return Ok(Attempt { end: start, reached: at });
            }
            at -= length;
        }
    }
}

/// Walks back from the end of `text` over the single bytes whose cells are known, as far as the `floor`.
/// Gives the state and the position that it comes to, and the lowest `start` so far.
#[cfg_attr(not(unoptimized), inline(always))]
fn known_backward(
    words: &[u32],
    columns: &[u8],
    text: &[u8],
    floor: usize,
    (mut state, mut start): (usize, usize),
) -> (usize, usize, usize) {
    let mut at = text.len();
    let Some(symbols) = cache::byte_symbols(words) else { return (state, at, start) };
    let cell = |state: usize, unit: u8| {
        words.get(state + *columns.get(symbols[unit as usize] as usize)? as usize)
    };
    while at > floor {
        let (before, stride_end) = (state, floor.max(at.saturating_sub(STRIDE)));
        while at > stride_end {
            let Some(&next) = cell(state, text[at - 1]).filter(|&next| next & STOPS == 0) else {
                return (state, at, start);
            };
            start = select_unpredictable(cache::accepts(next as usize), at, start);
            (state, at) = (next as usize, at - 1);
        }
        if state == before {
            let stays = |&&unit: &&u8| cell(before, unit) == Some(&(before as u32));
            let run = text[floor..at].iter().rev().take_while(stays).count();
            at -= run;
            start = if run > 0 && cache::accepts(state) { at + 1 } else { start };
        }
    }
    (state, at, start)
}
