//! What a pattern's look-around says of a text, and of a character that might have come next.

use alloc::collections::VecDeque;
use alloc::{string::String, vec, vec::Vec};

use regex_syntax::hir::{Class, Look};
use static_regex_compile::alphabet::{Classes, Unit};
use static_regex_compile::nfa::{Nfa, State, Test};
use static_regex_compile::syntax::{Around, Nearest, Tree};
use static_regex_core::Question;
use static_regex_core::around::{Arounds, Oracle};

use super::answers::Simulated;
use super::values::{Reading, Values};

/// In the NFA that an explanation walks, each look-around is a question with its index in the tree.
pub type Answers = Vec<(Question, bool)>;

pub struct Judge<'a> {
    tree: &'a Tree,
    /// How the pattern's own automaton tests each look-around.
    tests: &'a [Test],
    pattern: &'a Simulated<'a>,
    arounds: &'a Arounds<'a>,
    oracle: Oracle<'a>,
}

impl<'a> Judge<'a> {
    #[inline]
    pub fn new(
        tree: &'a Tree,
        tests: &'a [Test],
        pattern: &'a Simulated<'a>,
        arounds: &'a Arounds<'a>,
        text: &'a [u8],
    ) -> Self {
        Self { tree, tests, pattern, arounds, oracle: Oracle::new(arounds, text) }
    }

    /// Whether the body of the look-around with this index matches at `at`.
    #[inline]
    fn matches(&self, index: usize, at: usize) -> bool {
        match self.tests[index] {
            Test::Question { body, .. } => self.oracle.answer(Question::new(body, 0), at),
            Test::Look(look) => {
                let (before, after) = self.pattern.nfa.sides_at(self.oracle.text, at);
                look.holds(before, after)
            }
        }
    }

    #[inline]
    pub fn answers(&self, at: usize) -> Answers {
        (0..self.tests.len()).map(|it| (Question::new(it, 0), self.matches(it, at))).collect()
    }

    /// Whether a match would begin at `start` if the text ended at `end`.
    #[inline]
    pub fn would_match(&self, start: usize, end: usize) -> bool {
        let oracle = Oracle::new(self.arounds, &self.oracle.text[..end]);
        self.pattern.run(&oracle, |nfa| nfa.earliest(oracle.text, start, true)).matched()
    }

    /// Splits the values that might stand at `at` by the answers that they would settle.
    #[inline]
    pub fn suppositions(&self, at: usize, reading: Reading) -> Vec<(Values, Answers)> {
        let mut cases = vec![(reading.all(), Answers::new())];
        for (index, around) in self.tree.arounds.iter().enumerate() {
            let question = Question::new(index, 0);
            if sees_only_behind(around) {
                let answer = self.matches(index, at);
                cases.iter_mut().for_each(|case| case.1.push((question, answer)));
            } else if let Some((class, suffices)) = first_of(around, reading) {
                let split = |(values, answers): (Values, Answers)| {
                    let (mut inside, mut outside) = (answers.clone(), answers);
                    inside.extend(suffices.then_some((question, true)));
                    outside.push((question, false));
                    [(values.intersection(&class), inside), (values.without(&class), outside)]
                };
                cases = cases.into_iter().flat_map(split).filter(|it| !it.0.is_empty()).collect();
            }
        }
        cases
    }

    /// The look-around that keeps `states` at `at` from going on, as it is written; `None` if they go
    /// on, or would not without it either. `passes` judges the assertions, takes and matches.
    #[inline]
    pub fn obstacle(
        &self,
        nfa: &Nfa,
        states: &[u32],
        at: usize,
        mut passes: impl FnMut(State) -> bool,
    ) -> Option<String> {
        let mut seen = vec![false; nfa.states.len()];
        // A path that meets a failure goes to the back, so those that meet none are followed first.
        let mut pending: VecDeque<(u32, Option<(usize, bool)>)> =
            states.iter().map(|&state| (state, None)).collect();
        while let Some((id, failed)) = pending.pop_front() {
            if core::mem::replace(&mut seen[id as usize], true) {
                continue;
            }
            match nfa.states[id as usize] {
                State::Ask { question, answer, next }
                    if question.group() == 0 && self.matches(question.body(), at) != answer =>
                {
                    pending.push_back((next, failed.or(Some((question.body(), answer)))));
                }
                State::Split { first, second } => {
                    pending.push_front((second, failed));
                    pending.push_front((first, failed));
                }
                state @ State::Look { .. } if !passes(state) => {}
                State::Ask { next, .. } | State::Save { next, .. } | State::Look { next, .. } => {
                    pending.push_front((next, failed));
                }
                state @ (State::Take { .. } | State::Match { .. }) if passes(state) => {
                    return failed.map(|(index, answer)| self.tree.arounds[index].spelled(answer));
                }
                State::Take { .. } | State::Match { .. } => {}
            }
        }
        None
    }
}

/// Whether the text after a position has no bearing on `around` there, as it has on `(?<=a\b)`.
#[inline]
fn sees_only_behind(around: &Around) -> bool {
    let is_plain = |tree: &Tree| {
        let looks = tree.hir.properties().look_set().remove(Look::Start).remove(Look::StartLF);
        looks.is_empty() && tree.arounds.iter().all(|inner| inner.behind)
    };
    around.behind && around.body.with_bodies().all(is_plain)
}

/// The values that a look-ahead needs first, and whether it needs no more.
#[inline]
fn first_of(around: &Around, reading: Reading) -> Option<(Values, bool)> {
    let nearest = Nearest::of(&around.body.hir, false).filter(|_| !around.behind)?;
    let unit = match (reading, &nearest.class) {
        (Reading::Bytes, _) => Unit::Byte,
        (Reading::Chars, Class::Bytes(bytes)) if !bytes.is_ascii() => return None,
        (Reading::Chars, _) => Unit::Char,
    };
    let mut classes = Classes::default();
    let class = classes.add_single(&nearest.class, unit)?;
    Some((Values::from_bounds(classes.bounds(class)), nearest.suffices))
}
