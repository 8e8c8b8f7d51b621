//! A simulation that carries the threads which an earlier search saw fail.
//!
//! They run ahead of the search's own, so a thread that reaches the state of one is dropped, and
//! they do not keep the search going. No state is then explored twice at one position, however
//! many searches pass it.

use super::Simulation;
use crate::cells::put;
use crate::outcome::{Found, Outcome, UNSET};
use crate::search::Front;
use crate::utf8;

const BITS: usize = usize::BITS as usize;
/// A thread is its state and its start.
const THREAD_WORDS: usize = 2;

impl Simulation<'_, true, true> {
    /// Like [`find`](Self::find). `states` has a bit for each doomed thread at the `front`, and both
    /// are left as the search after this one needs them: the threads that outlived its match.
    pub fn find_past(
        &mut self,
        text: &[u8],
        from: usize,
        anchored: bool,
        states: &mut [usize],
        front: &mut Front,
    ) -> Outcome {
        let (nfa, inherited_at, mut at) = (self.nfa, front.position, from);
        let mut current = 1 + nfa.state_count() + nfa.depth;
        let mut next = current + (nfa.takes + 1) * THREAD_WORDS;
        // The doomed threads come first in each list, and the live ones from `live` on.
        let (mut found, mut live, mut current_end) = (Found::NOTHING, current, current);
        loop {
            let (symbol, length) = nfa.alphabet.read::<true>(text, at);
            let (mut step, mut start) = (self.step(text, at, symbol, (from, next)), [UNSET]);
            let inherited = if at == inherited_at { &*states } else { &[] };
            let others = members(inherited).chain([nfa.start]);
            self.ask((current..current_end).step_by(THREAD_WORDS), others, &mut step);
            if at == inherited_at {
                for state in members(states) {
                    put(self.scratch, current_end, state);
                    self.follow(current_end, &mut step, 0, &mut start);
                }
                // An empty match has made this the place of its own survivors as well.
                if found.end != UNSET {
                    self.note(live..current_end, states);
                }
            }
            for thread in (current..live).step_by(THREAD_WORDS) {
                self.follow(thread, &mut step, 0, &mut start);
            }
            let next_live = step.next_end;
            let may_begin = if anchored { at == from } else { found.end == UNSET };
            if may_begin && (!nfa.utf8 || utf8::is_boundary(text, at)) {
                put(self.scratch, current_end, nfa.start);
                put(self.scratch, current_end + 1, at);
                current_end += THREAD_WORDS;
            }
            let mut threads = (live..current_end).step_by(THREAD_WORDS);
            if threads.any(|thread| self.follow(thread, &mut step, 0, &mut start)) {
                found = Found { start: start[0], end: at };
                if at >= inherited_at {
                    front.position = at + length;
                    states.fill(0);
                    self.note(next..step.next_end, states);
                }
            }
            if found.end < at {
                front.steps += ((current_end - current) / THREAD_WORDS) as u64;
            }
            if length == 0 || (anchored || found.end != UNSET) && step.next_end == next_live {
                return Outcome { found, reached: at };
            }
            (current, next, live, current_end) = (next, current, next_live, step.next_end);
            at += length;
        }
    }

    fn note(&self, threads: core::ops::Range<usize>, states: &mut [usize]) {
        for &state in self.scratch.get(threads).unwrap_or_default().iter().step_by(THREAD_WORDS) {
            if let Some(word) = states.get_mut(state / BITS) {
                *word |= 1 << (state % BITS);
            }
        }
    }
}

/// The numbers of the bits that are set.
pub fn members(states: &[usize]) -> impl Iterator<Item = usize> {
    states.iter().enumerate().flat_map(|(index, &word)| {
        let lowest = |rest: &usize| Some(rest & rest.wrapping_sub(1));
        let rests = core::iter::successors(Some(word), lowest).take_while(|&rest| rest != 0);
        rests.map(move |rest| index * BITS + rest.trailing_zeros() as usize)
    })
}
