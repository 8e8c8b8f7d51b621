//! A set that is compiled at run time: one pass for each part of its plan.

use alloc::vec::Vec;
use core::convert::Infallible;

use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::{Part, Refusal, SetAhead, Settings, Shared, plan_set};
use static_regex_compile::syntax::Tree;
use static_regex_core::ladder::Searcher;
use static_regex_core::set::Tally;

use super::views::{Frame, Heap, Searching};
use super::{BuiltPattern, Searches};

/// The most patterns that may need an automaton each.
const MAX_LONERS: usize = 1_500;

/// A refusal, with the number of the pattern at fault unless only their sum is.
pub type Fault = (Option<usize>, Refusal);

pub struct BuiltParts {
    shared: Vec<(Vec<u32>, Searching)>,
    alone: Vec<(usize, BuiltPattern)>,
}

impl BuiltParts {
    pub fn compile(patterns: Vec<Tree>, settings: &Settings, heap: Heap) -> Result<Self, Fault> {
        let patterns: Vec<Tree> = patterns.iter().map(Tree::without_groups).collect();
        let mut compiler = Compiler { patterns: &patterns, settings, heap, loners: 0 };
        let mut set = Self { shared: Vec::new(), alone: Vec::new() };
        for part in plan_set(&patterns, &settings.options, &mut compiler)? {
            match part {
                Part::Shared(shared, _) => {
                    let Shared { members, alphabet, route, fallback } = *shared;
                    let frame = Frame::of(alphabet, route, fallback);
                    set.shared.push((members, Searching::new(frame, |it| it.searcher(heap))));
                }
                Part::Alone(index, pattern) => set.alone.push((index, pattern)),
            }
        }
        Ok(set)
    }

    pub fn search(&self, text: &[u8], at: usize, tally: &mut Tally<'_>) {
        for (members, part) in &self.shared {
            let Searcher { ladder, route, .. } = part.borrow_dependent();
            if !tally.is_done() {
                ladder.each(route, members, text, at, tally);
            }
        }
        for (index, pattern) in &self.alone {
            if !tally.is_done() && pattern.shortest(text, at).is_some() {
                tally.add(*index);
            }
        }
    }
}

struct Compiler<'a> {
    patterns: &'a [Tree],
    settings: &'a Settings,
    heap: Heap,
    loners: usize,
}

/// Blames a pattern that is refused even alone, or else all of them for `why`. Each comes with the
/// number of its groups. Stopping once their sum is too big bounds the work.
pub fn culprit<'a>(
    patterns: impl Iterator<Item = (&'a Tree, usize)>,
    settings: &Settings,
    why: Refusal,
) -> Fault {
    let mut room = if let Refusal::TooBig(limit) = why { limit } else { usize::MAX };
    for (index, (tree, groups)) in patterns.enumerate() {
        match settings.automaton(&[tree], groups) {
            Ok(alone) => match room.checked_sub(size_of_val(alone.nfa.pattern_states())) {
                Some(left) => room = left,
                None => break,
            },
            Err(why) => return (Some(index), why),
        }
    }
    (None, why)
}

impl SetAhead for Compiler<'_> {
    type Table = Infallible;
    type Alone = BuiltPattern;
    type Error = Fault;

    fn automaton(&mut self, patterns: &[&Tree]) -> Result<Option<Automaton>, Fault> {
        match self.settings.automaton(patterns, 0) {
            Err(why @ Refusal::TooBig(_)) => {
                Err(culprit(self.patterns.iter().map(|tree| (tree, 0)), self.settings, why))
            }
            result => Ok(result.ok()),
        }
    }

    fn table(&mut self, _: &Automaton, _: &Shared) -> Option<Infallible> {
        None
    }

    fn alone(&mut self, index: usize) -> Result<BuiltPattern, Fault> {
        self.loners += 1;
        if self.loners > MAX_LONERS {
            return Err((None, self.settings.too_big(&[])));
        }
        BuiltPattern::compile(&self.patterns[index], 1, self.settings, self.heap)
            .map_err(|why| (Some(index), why))
    }
}
