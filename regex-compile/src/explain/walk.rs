//! Finds the longest attempt at a match, and what would have taken it further.

use alloc::vec::Vec;

use super::context::Context;
use super::mismatch::{Mismatch, Next};
use super::values::{Reading, Values};
use super::viable::Viable;
use crate::alphabet::{Classes, Unit};
use crate::nfa::TooBig;
use crate::nfa::{Nfa, Test, build, most_states};
use crate::subset::{Closure, Semantics};
use crate::syntax::Tree;

/// Explains a `text` in which `tree` has no match. Fails only for a pattern too big to compile.
pub fn explain(tree: &Tree, line_terminator: u8, text: &[u8]) -> Result<Mismatch, TooBig> {
    let hir = &tree.hir;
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
    let context = Context::new(&nfa, reading, terminator);
    let viable = Viable::new(&nfa, &classes, &context);
    let closure = Closure::new(&nfa);
    Ok(Walk { nfa, classes, context, viable, closure, reading, text }.mismatch())
}

struct Walk<'a> {
    nfa: Nfa,
    classes: Vec<Values>,
    context: Context,
    viable: Viable,
    closure: Closure,
    reading: Reading,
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
}

impl Walk<'_> {
    fn mismatch(mut self) -> Mismatch {
        let (start, position, (expected, expects_end)) = match self.longest() {
            Some(Attempt { start, end, states }) => {
                (start.byte, end.byte, self.continuations(&states, end.byte))
            }
            None => (self.text.len(), self.text.len(), (self.preludes(), false)),
        };
        let found = Next::read(&self.text[position..], self.reading);
        // A byte was taken to be part of any character, but this one is known not to fit.
        let refused = found.value(self.reading).map(|value| value..value + 1);
        let expected = expected.without(&refused.into_iter().collect());
        Mismatch { start, position, found, expected, expects_end, reading: self.reading }
    }

    /// Of the attempts that read the most, the first. `None` if no match can begin anywhere.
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
                && (longest.as_ref())
                    .is_none_or(|best| here.step - start.step > best.end.step - best.start.step)
            {
                let own = threads.partition_point(|thread| thread.1 == start);
                longest = Some(Attempt { start, end: here, states: states[..own].to_vec() });
            }
            let next = Next::read(&self.text[here.byte..], self.reading);
            if next == Next::End {
                return longest;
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
    fn preludes(&self) -> Values {
        let groups = self.context.groups.iter();
        let fitting = groups.filter(|group| self.viable.after_any(group, self.nfa.start));
        fitting.flat_map(|group| group.values.ranges()).cloned().collect()
    }

    fn close(&mut self, states: &[u32], before: usize, after: usize) {
        let sides = &self.context.sides;
        self.closure.compute(&self.nfa, states, sides[before], sides[after], Semantics::All);
    }
}
