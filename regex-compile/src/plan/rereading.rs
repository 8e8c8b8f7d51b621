//! Shows that asking about the bodies of a pattern's look-around takes linear time.
//!
//! That is plain where a body is short, or is asked about at few positions, as each in
//! `^(?=.*a)(?=.*b)` is. Any other is memoized, which takes a heap.

use alloc::{vec, vec::Vec};

use static_regex_core::look::{Look, Sides};

use crate::alphabet::Alphabet;
use crate::bitset::Set256;
use crate::nfa::{Automaton, Nfa, State, predecessors, successors};

/// The most symbols that a body which is not memoized may read: for each of the text, and besides.
const MOST_PER_SYMBOL: u64 = 2048;
const MOST_BESIDES: u64 = 1 << 20;

/// A bound on how often something happens in one search: so many times for each symbol of the text,
/// and so many besides. `u64::MAX` for each symbol stands for more than linear.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Count {
    per_symbol: u64,
    besides: u64,
}

impl Count {
    const ONCE: Self = Self { per_symbol: 0, besides: 1 };
    const EVERYWHERE: Self = Self { per_symbol: 1, besides: 0 };

    fn plus(self, other: Self) -> Self {
        let per_symbol = self.per_symbol.saturating_add(other.per_symbol);
        Self { per_symbol, besides: self.besides.saturating_add(other.besides) }
    }

    /// `None` stands for the length of the text.
    fn times(self, symbols: Option<u64>) -> Self {
        match symbols {
            Some(symbols) => Self {
                per_symbol: self.per_symbol.saturating_mul(symbols),
                besides: self.besides.saturating_mul(symbols),
            },
            None if self.per_symbol == 0 => Self { per_symbol: self.besides, besides: 0 },
            None => Self { per_symbol: u64::MAX, besides: 0 },
        }
    }

    fn is_modest(self) -> bool {
        self.per_symbol <= MOST_PER_SYMBOL && self.besides <= MOST_BESIDES
    }
}

/// For each body, whether it must be memoized; and whether the time is linear only in one pass of a DFA.
pub fn to_memoize(automaton: &Automaton, anchored: bool, no_heap: bool) -> (Vec<bool>, bool) {
    let Automaton { nfa, bodies, .. } = automaton;
    let (mut asks, mut memoized) =
        (vec![Count::default(); bodies.len()], vec![false; bodies.len()]);
    let runs = if anchored { Count::ONCE } else { Count::EVERYWHERE };
    Depths::new(nfa).add_asks(runs, Count::EVERYWHERE, &mut asks);
    let (asked_by_pattern, mut need_sweep) = (asks.clone(), false);
    for (index, body) in bodies.iter().enumerate().rev() {
        let (depths, mut runs) = (Depths::new(&body.nfa), asks[index]);
        let mut steps = runs.times(depths.longest());
        // Each `\s*` of `\w+(?=\s*=)` begins after a `\w`, and so cannot run into the next.
        if !steps.is_modest() && no_heap && runs == asked_by_pattern[index] {
            let looped = depths.looped_symbols();
            if symbols_beside(automaton, index).iter().any(|&beside| (beside & looped).is_empty()) {
                (steps, need_sweep) = (runs.times(Some(body.nfa.states.len() as u64)), true);
            }
        }
        if !steps.is_modest() {
            (memoized[index], runs, steps) = (true, Count::EVERYWHERE, Count::EVERYWHERE);
        }
        depths.add_asks(runs, steps, &mut asks);
    }
    (memoized, need_sweep)
}

/// How many symbols a thread can have taken when it comes to each state.
struct Depths<'a> {
    nfa: &'a Nfa,
    /// The fewest and the most. `None` where a loop leads to the state.
    ranges: Vec<Option<(u64, u64)>>,
    reached: Vec<bool>,
}

impl<'a> Depths<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let count = nfa.states.len();
        let (mut entries, mut reached) = (vec![0_usize; count], vec![false; count]);
        let mut pending = vec![nfa.start];
        while let Some(id) = pending.pop() {
            if !core::mem::replace(&mut reached[id as usize], true) {
                onward(nfa, id, |next| {
                    entries[next as usize] += 1;
                    pending.push(next);
                });
            }
        }
        let (mut ranges, mut partial) = (vec![None; count], vec![(u64::MAX, 0); count]);
        partial[nfa.start as usize] = (0, 0);
        pending.extend((entries[nfa.start as usize] == 0).then_some(nfa.start));
        while let Some(id) = pending.pop() {
            let (fewest, most) = *ranges[id as usize].insert(partial[id as usize]);
            let taken = u64::from(matches!(nfa.states[id as usize], State::Take { .. }));
            onward(nfa, id, |next| {
                let (range, entries) = (&mut partial[next as usize], &mut entries[next as usize]);
                *range = (range.0.min(fewest + taken), range.1.max(most + taken));
                *entries -= 1;
                pending.extend((*entries == 0).then_some(next));
            });
        }
        Self { nfa, ranges, reached }
    }

    fn states(&self) -> impl Iterator<Item = usize> {
        (0..self.reached.len()).filter(|&id| self.reached[id])
    }

    /// The most positions that a run visits.
    fn longest(&self) -> Option<u64> {
        self.states()
            .try_fold(0, |longest, id| Some(self.ranges[id]?.1.max(longest)))
            .map(|it| it + 1)
    }

    /// Counts the questions of so many `runs`, which take so many `steps` in all.
    fn add_asks(&self, runs: Count, steps: Count, asks: &mut [Count]) {
        for id in self.states() {
            if let State::Ask { question, .. } = self.nfa.states[id] {
                let positions = self.ranges[id].map(|(fewest, most)| most - fewest + 1);
                let count = &mut asks[question.body()];
                *count = count.plus(runs.times(positions).min(steps));
            }
        }
    }

    /// The symbols that are taken in a loop, or between two.
    fn looped_symbols(&self) -> Set256 {
        let earlier = predecessors(&self.nfa.states);
        let mut exits = vec![0_usize; earlier.len()];
        earlier.iter().flatten().for_each(|&id| exits[id as usize] += 1);
        let mut leads_to_no_loop: Vec<usize> =
            (0..exits.len()).filter(|&id| exits[id] == 0).collect();
        while let Some(id) = leads_to_no_loop.pop() {
            for &before in &earlier[id] {
                exits[before as usize] -= 1;
                leads_to_no_loop.extend((exits[before as usize] == 0).then_some(before as usize));
            }
        }
        let looped = self.states().filter(|&id| self.ranges[id].is_none() && exits[id] > 0);
        looped.fold(Set256::EMPTY, |all, id| match self.nfa.states[id] {
            State::Take { class, .. } => all | self.nfa.classes[class as usize],
            _ => all,
        })
    }
}

/// The successors of a state, but for one that can take nothing.
fn onward(nfa: &Nfa, id: u32, visit: impl FnMut(u32)) {
    match nfa.states[id as usize] {
        State::Take { class, .. } if nfa.classes[class as usize].is_empty() => {}
        state => successors(state, visit),
    }
}

/// The symbols that can stand before a position where an answer about `body` matters, and after it.
fn symbols_beside(automaton: &Automaton, body: usize) -> [Set256; 2] {
    let Automaton { nfa, alphabet, .. } = automaton;
    let [back, on] = [&nfa.reversed(), nfa].map(|nfa| {
        let asking = nfa.pattern_states().iter().filter_map(|state| match *state {
            State::Ask { question, next, .. } if question.body() == body => Some(next),
            _ => None,
        });
        let mut pending = Vec::from_iter(asking.map(|id| (id, [Set256::ALL; 2])));
        let (mut seen, mut beside) = (vec![None; nfa.states.len()], [Set256::EMPTY; 2]);
        while let Some((id, allowed)) = pending.pop() {
            let known: Option<[Set256; 2]> = seen[id as usize];
            let mut allowed = known.map_or(allowed, |known| either(known, allowed));
            if seen[id as usize].replace(allowed) == Some(allowed) {
                continue;
            }
            match nfa.states[id as usize] {
                State::Take { class, .. } => {
                    let side = &mut allowed[usize::from(!nfa.reversed)];
                    *side = *side & nfa.classes[class as usize];
                    beside = either(beside, allowed);
                }
                State::Match { .. } => beside = either(beside, allowed),
                State::Look { look, next } => {
                    pending.push((next, both(allowed, passing(look, alphabet))))
                }
                state => successors(state, |next| pending.push((next, allowed))),
            }
        }
        beside
    });
    both(back, on)
}

/// The symbols that can stand before a position where `look` holds, and after it.
fn passing(look: Look, alphabet: &Alphabet) -> [Set256; 2] {
    let symbols = |holds: &dyn Fn(Sides, Sides) -> bool| {
        let passes = |&symbol: &usize| {
            alphabet.sides.iter().any(|&other| holds(alphabet.sides[symbol], other))
        };
        (0..alphabet.count).filter(passes).map(|symbol| symbol as u8).collect()
    };
    [symbols(&|own, other| look.holds(own, other)), symbols(&|own, other| look.holds(other, own))]
}

fn either(one: [Set256; 2], other: [Set256; 2]) -> [Set256; 2] {
    [one[0] | other[0], one[1] | other[1]]
}

fn both(one: [Set256; 2], other: [Set256; 2]) -> [Set256; 2] {
    [one[0] & other[0], one[1] & other[1]]
}
