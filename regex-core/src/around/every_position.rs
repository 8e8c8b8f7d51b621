//! Finds where a body matches, and with which groups, for all positions in one pass.
//!
//! What becomes of a thread depends only on the text that it has yet to read. So the pass goes
//! against the direction in which the body reads, and works out the fate of each state at a position
//! from the fates at the position before (compare Mamouras and Chattopadhyay, "Efficient matching of
//! regular expressions with lookaround assertions", 2024).

use alloc::{vec, vec::Vec};
use core::mem::replace;

use super::{Body, Memoized, Oracle};
use crate::look::Sides;
use crate::nfa::{Nfa, State};
use crate::outcome::UNSET;
use crate::slots::INLINE_GROUPS;

#[derive(Clone, Debug)]
pub struct Answers {
    /// A bit for each position.
    matched: Vec<u8>,
    /// For each position, `width` slots: those of the groups.
    slots: Vec<usize>,
    width: usize,
}

impl Answers {
    #[cold]
    pub fn new(asked: &Body<'_>, body: &Memoized<'_>, oracle: &Oracle<'_>) -> Self {
        let (text, width) = (oracle.text, asked.slots - 2);
        let (matched, slots) = (vec![0; text.len() / 8 + 1], vec![UNSET; (text.len() + 1) * width]);
        let (mut answers, room) = (Self { matched, slots, width }, &mut [UNSET; 2 * INLINE_GROUPS]);
        let slots = &mut room[..asked.slots];
        match &body.behind {
            Some(behind) => {
                behind.each_end(oracle, (0, text.len()), slots, &mut |at, slot, slots| {
                    answers.set(at, slot - 2, slots);
                })
            }
            None => answers.follow_fates(body, oracle),
        }
        // A search of bytes may begin inside a character. No class takes the piece of it there, so the
        // attempt is short.
        let mut at = if body.nfa.utf8 { text.len() } else { 0 };
        while at < text.len() {
            let next = body.nfa.read_on(text, at, false).1;
            for inside in at + 1..next {
                let wanted = if width == 0 { &mut [] } else { &mut *slots };
                if asked.matcher.attempt(oracle, inside, wanted).matched() {
                    answers.set(inside, 0, &slots[2..]);
                }
            }
            at = next;
        }
        answers
    }

    fn follow_fates(&mut self, body: &Memoized<'_>, oracle: &Oracle<'_>) {
        let (text, nfa) = (oracle.text, &body.nfa);
        let mut pass = Pass::new(nfa, self.width, oracle);
        let takes: Vec<(u32, u32)> = (0..nfa.state_count())
            .filter_map(|id| match nfa.state(id) {
                State::Take { class, next } => Some((class, next)),
                _ => None,
            })
            .collect();
        let mut at = if body.backward { 0 } else { text.len() };
        loop {
            pass.enter(at, nfa.read_on(text, at, body.backward).0);
            if let Some(slots) = pass.fate(nfa.start) {
                self.set(at, 0, slots);
            }
            let (symbol, earlier) = nfa.read_on(text, at, !body.backward);
            if earlier == at {
                return;
            }
            for &(_, next) in takes.iter().filter(|take| nfa.class_holds(take.0, symbol)) {
                pass.fate(next as usize);
            }
            at = earlier;
        }
    }

    /// `first` is the index of the first of the `slots` among those of the groups.
    fn set(&mut self, position: usize, first: usize, slots: &[usize]) {
        self.matched[position / 8] |= 1 << (position % 8);
        self.slots[position * self.width + first..][..slots.len()].copy_from_slice(slots);
    }

    pub fn at(&self, position: usize, slots: &mut [usize]) -> bool {
        if let Some(groups) = slots.get_mut(2..) {
            groups.copy_from_slice(&self.slots[position * self.width..][..self.width]);
        }
        self.matched[position / 8] >> (position % 8) & 1 != 0
    }
}

/// For each state, what becomes of a thread that stands there at one position.
struct Fates {
    /// The position for which it was worked out, and whether the thread matches.
    settled: Vec<(usize, bool)>,
    slots: Vec<usize>,
}

struct Pass<'a> {
    nfa: &'a Nfa<'a>,
    oracle: &'a Oracle<'a>,
    width: usize,
    at: usize,
    /// The symbol that a thread takes here.
    symbol: usize,
    sides: (Sides, Sides),
    here: Fates,
    /// The fates on the other side of the symbol.
    beyond: Fates,
    /// For each state, the last round of `follow` that entered it.
    entered: Vec<u64>,
    round: u64,
    /// The states still to enter, each with the length that `saved` had.
    stack: Vec<(u32, usize)>,
    /// The slots that the current path saves.
    saved: Vec<u32>,
}

impl<'a> Pass<'a> {
    fn new(nfa: &'a Nfa<'a>, width: usize, oracle: &'a Oracle<'a>) -> Self {
        let states = nfa.state_count();
        let fates =
            || Fates { settled: vec![(UNSET, false); states], slots: vec![UNSET; states * width] };
        Self {
            nfa,
            oracle,
            width,
            at: 0,
            symbol: 0,
            sides: (0, 0),
            here: fates(),
            beyond: fates(),
            entered: vec![0; states],
            round: 0,
            stack: Vec::new(),
            saved: Vec::new(),
        }
    }

    fn enter(&mut self, at: usize, symbol: usize) {
        core::mem::swap(&mut self.here, &mut self.beyond);
        (self.at, self.symbol, self.sides) = (at, symbol, self.nfa.sides_at(self.oracle.text, at));
    }

    /// The groups with which a thread at `state` matches, if it does.
    fn fate(&mut self, state: usize) -> Option<&[usize]> {
        let width = self.width;
        if self.here.settled[state].0 != self.at {
            let way = self.follow(state as u32);
            self.here.settled[state] = (self.at, way.is_some());
            let slots = &mut self.here.slots[state * width..][..width];
            match way? {
                Some(next) => slots.copy_from_slice(&self.beyond.slots[next * width..][..width]),
                None => slots.fill(UNSET),
            }
            // A group keeps the positions of its last pass.
            for &slot in &self.saved {
                let position = &mut slots[slot as usize - 2];
                *position = if *position == UNSET { self.at } else { *position };
            }
        }
        self.here.settled[state].1.then(|| &self.here.slots[state * width..][..width])
    }

    /// The preferred way from `state` to a match: through the state that it gives, beyond the symbol,
    /// or at once. It leaves in `saved` what that way saves here.
    fn follow(&mut self, state: u32) -> Option<Option<usize>> {
        self.round += 1;
        self.stack.clear();
        self.saved.clear();
        crate::__follow!(Thread {
            from: state,
            state: |id| self.nfa.state(id as usize),
            enter: |id| replace(&mut self.entered[id as usize], self.round) != self.round,
            defer: |id| self.stack.push((id, self.saved.len())),
            resume: || self.stack.pop().inspect(|it| self.saved.truncate(it.1)).map(|it| it.0),
            holds: |look| look.holds(self.sides.0, self.sides.1),
            answers: |question, answer, _| self.oracle.answer(question, self.at) == answer,
            save: |slot| self.saved.push(slot),
            take: |class, next| {
                if self.nfa.class_holds(class, self.symbol) && self.beyond.settled[next as usize].1
                {
                    return Some(Some(next as usize));
                }
            },
            accept: |_| return Some(None),
        });
        None
    }
}
