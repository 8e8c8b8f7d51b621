//! Finds the longest attempt at a match, and what would have taken it further.

use alloc::{string::String, vec::Vec};

use regex_syntax::hir::{Hir, Look};
use static_regex_compile::alphabet::{Classes, Unit};
use static_regex_compile::nfa::{Nfa, State, Test, TooBig, build, most_states};
use static_regex_compile::plan::Settings;
use static_regex_compile::subset::{Closure, Semantics};
use static_regex_compile::syntax::Tree;
use static_regex_core::around::Recall;

use super::answers::simulated;
use super::arounds::Judge;
use super::context::Context;
use super::mismatch::{Mismatch, Next};
use super::values::{Reading, Values};
use super::viable::Viable;

/// Explains a `text` in which `tree` has no match. Fails only for a pattern too big to compile.
#[inline]
pub fn explain(
    tree: &Tree,
    settings: &Settings,
    recall: Recall,
    text: &[u8],
) -> Result<Mismatch, TooBig> {
    if tree.arounds.is_empty() {
        return walk(tree, settings, None, text);
    }
    let automaton = settings.automaton(&[tree], 0).map_err(|_| TooBig)?;
    simulated(&automaton, Some(recall), |pattern, arounds| {
        let judge = Judge::new(tree, &automaton.tests[0], pattern, arounds, text);
        walk(tree, settings, Some(&judge), text)
    })
}

#[inline]
fn walk(
    tree: &Tree,
    settings: &Settings,
    judge: Option<&Judge<'_>>,
    text: &[u8],
) -> Result<Mismatch, TooBig> {
    let anchored = settings
        .options
        .sticky
        .then(|| Hir::concat([Hir::look(Look::Start), tree.hir.clone()].into()));
    let (hir, line_terminator) =
        (anchored.as_ref().unwrap_or(&tree.hir), settings.flags.line_terminator);
    let looks = hir.properties().look_set();
    let terminator = if looks.contains_anchor_lf() { line_terminator } else { b'\n' };
    // Not the pattern's own automaton, which may read a `str` by bytes and stop inside a character.
    let (reading, unit) = match hir.properties().is_utf8() && terminator.is_ascii() {
        true => (Reading::Chars, Unit::Char),
        false => (Reading::Bytes, Unit::Byte),
    };
    let mut classes = Classes::default();
    let tests =
        Vec::from_iter((0..tree.arounds.len()).map(|body| Test::Question { body, guard: None }));
    let nfa = build(&[(hir, &tests)], unit, &mut classes, most_states(&[tree]))?;
    let classes: Vec<Values> = (0..classes.count())
        .map(|class| Values::from_bounds(classes.bounds(class as u32)))
        .collect();
    let context = Context::new(&nfa, reading, terminator, tree.words);
    let viable = Viable::new(&nfa, &classes, &context);
    let closure = Closure::new(&nfa);
    Ok(Walk { nfa, classes, context, viable, closure, reading, judge, text }.mismatch())
}

struct Walk<'a, 'j> {
    nfa: Nfa,
    classes: Vec<Values>,
    context: Context,
    viable: Viable,
    closure: Closure,
    reading: Reading,
    /// Absent if the pattern has no look-around.
    judge: Option<&'a Judge<'j>>,
    text: &'a [u8],
}

/// An offset in the text, in bytes and in what the NFA reads.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Place {
    byte: usize,
    step: usize,
}

struct Attempt {
    start: Place,
    end: Place,
    /// The states that it had reached by its end.
    states: Vec<u32>,
    /// The look-around but for which it would have gone on.
    obstacle: Option<String>,
}

impl Attempt {
    /// `(?<=\$)\d+` is best explained at a digit, though it reads nothing there either.
    #[inline]
    fn merit(&self) -> (usize, bool) {
        (self.end.step - self.start.step, self.obstacle.is_some())
    }
}

impl Walk<'_, '_> {
    #[inline]
    fn mismatch(mut self) -> Mismatch {
        let attempt = self.longest();
        let end = self.text.len();
        let (start, position) =
            attempt.as_ref().map_or((end, end), |it| (it.start.byte, it.end.byte));
        self.closure.answers.clear();
        let (mut expected, mut expects_end) = match &attempt {
            Some(attempt) => self.continuations(&attempt.states, position),
            None => (self.preludes(), false),
        };
        let (reading, mut look_around) = (self.reading, None);
        let found = Next::read(&self.text[position..], reading);
        let is_hopeless = found == Next::End && expected.is_empty() && !expects_end;
        if let (Some(judge), Some(Attempt { states, obstacle, .. })) = (self.judge, attempt) {
            expected = Values::default();
            for (values, answers) in judge.suppositions(position, reading) {
                self.closure.answers = answers;
                let allowed = self.continuations(&states, position).0;
                expected = expected.union(&allowed.intersection(&values));
            }
            expects_end = expects_end && judge.would_match(start, position);
            let is_stuck = expected.is_empty() && !expects_end;
            look_around = obstacle.or_else(|| {
                is_stuck.then(|| judge.obstacle(&self.nfa, &states, position, |_| true))?
            });
        }
        // A byte was taken to be part of any character, but this one is known not to fit.
        let refused = found.value(reading).map(|value| value..value + 1);
        let expected = expected.without(&refused.into_iter().collect());
        Mismatch {
            start,
            position,
            found,
            expected,
            expects_end,
            reading,
            look_around,
            is_hopeless,
        }
    }

    /// The look-around but for which `states` would match at `at`, or take what is there.
    #[inline]
    fn obstacle(&self, states: &[u32], at: usize) -> Option<String> {
        let judge = self.judge?;
        let (before, after) = self.context.around(self.text, at);
        let (next, sides) = (Next::read(&self.text[at..], self.reading), &self.context.sides);
        let (value, taken) =
            (next.value(self.reading), self.context.around(self.text, at + next.width()).0);
        judge.obstacle(&self.nfa, states, at, |state| match state {
            State::Look { look, .. } => look.holds(sides[before], sides[after]),
            State::Take { class, next } => {
                value.is_some_and(|value| self.classes[class as usize].contains(value))
                    && self.viable.after(taken, next)
            }
            _ => true,
        })
    }

    /// Of the attempts that read the most, the first. `None` if no match can begin anywhere.
    #[inline]
    fn longest(&mut self) -> Option<Attempt> {
        let (mut longest, mut here) = (None::<Attempt>, Place::default());
        // In the order of their starts, so that of two that meet, the longer goes on.
        let mut threads: Vec<(u32, Place)> = Vec::new();
        let mut states: Vec<u32> = Vec::new();
        loop {
            let (before, after) = self.context.around(self.text, here.byte);
            threads.push((self.nfa.start, here));
            threads.retain(|&(state, _)| self.viable.after(before, state));
            states.clear();
            states.extend(threads.iter().map(|thread| thread.0));
            if let Some(&(_, start)) = threads.first()
                && let at_best = (here.step - start.step, self.judge.is_some())
                && longest.as_ref().is_none_or(|best| at_best > best.merit())
            {
                let own = &states[..threads.partition_point(|thread| thread.1 == start)];
                let obstacle = self.obstacle(own, here.byte);
                let attempt = Attempt { start, end: here, states: own.to_vec(), obstacle };
                if longest.as_ref().is_none_or(|best| attempt.merit() > best.merit()) {
                    longest = Some(attempt);
                }
            }
            let next = Next::read(&self.text[here.byte..], self.reading);
            if next == Next::End {
                return longest;
            }
            if let Some(judge) = self.judge.filter(|_| !states.is_empty()) {
                self.closure.answers = judge.answers(here.byte);
            }
            self.close(&states, before, after);
            let value = next.value(self.reading);
            threads = (self.closure.takes.iter())
                .filter(|take| value.is_some_and(|v| self.classes[take.label as usize].contains(v)))
                .map(|take| (take.next, threads[take.thread as usize].1))
                .collect();
            here = Place { byte: here.byte + next.width(), step: here.step + 1 };
        }
    }

    /// The values that would complete a match from `states` or bring one nearer; and whether the
    /// end of the text would complete one.
    #[inline]
    fn continuations(&mut self, states: &[u32], at: usize) -> (Values, bool) {
        let (before, mut expected) = (self.context.around(self.text, at).0, Values::default());
        for index in 0..self.context.groups.len() {
            let (mut completes, mut classes) = (false, alloc::vec![false; self.classes.len()]);
            for kind in self.context.groups[index].kinds.clone() {
                self.close(states, before, kind);
                completes |= !self.closure.matches.is_empty();
                let viable = |next| self.viable.after_any(&self.context.groups[index], next);
                let takes = self.closure.takes.iter().filter(|take| viable(take.next));
                takes.for_each(|take| classes[take.label as usize] = true);
            }
            let taken = match completes {
                true => self.reading.all(),
                false => (self.classes.iter().zip(classes))
                    .filter(|(_, taken)| *taken)
                    .flat_map(|(class, _)| class.ranges())
                    .cloned()
                    .collect(),
            };
            expected = expected.union(&taken.intersection(&self.context.groups[index].values));
        }
        self.close(states, before, self.context.edge());
        (expected, !self.closure.matches.is_empty())
    }

    /// The values after which a match can begin.
    #[inline]
    fn preludes(&self) -> Values {
        let groups = self.context.groups.iter();
        let fitting = groups.filter(|group| self.viable.after_any(group, self.nfa.start));
        fitting.flat_map(|group| group.values.ranges()).cloned().collect()
    }

    #[inline]
    fn close(&mut self, states: &[u32], before: usize, after: usize) {
        let sides = &self.context.sides;
        self.closure.compute(&self.nfa, states, sides[before], sides[after], Semantics::All);
    }
}
