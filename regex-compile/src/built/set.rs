//! A set that is compiled at run time: one pass for each part of its plan.

use alloc::{boxed::Box, vec::Vec};
use core::convert::Infallible;

use self_cell::self_cell;
use static_regex_core::ladder::Ladder;
use static_regex_core::search::Candidates;
use static_regex_core::set::Tally;
use static_regex_core::sieve::Sieve;

use super::views::{Frame, Scanning, Tables};
use super::{BuiltPattern, Heap};
use crate::nfa::Automaton;
use crate::plan::{Coverage, Part, Refusal, SetAhead, Settings, Shared, plan_set};
use crate::syntax::Tree;

/// The most patterns that may need an automaton each.
const MAX_LONERS: usize = 1_500;

/// A refusal, with the number of the pattern at fault unless only their sum is.
pub type Fault = (Option<usize>, Refusal);

pub struct BuiltSet {
    shared: Vec<(Vec<u32>, SharedPart)>,
    alone: Vec<(usize, BuiltPattern)>,
}

struct Pass<'a> {
    ladder: Ladder<'a>,
    candidates: Option<Candidates<'a>>,
    sieve: Option<Sieve<'a>>,
    anywhere: bool,
}

self_cell!(
    struct SharedPart {
        owner: Frame,
        #[covariant]
        dependent: Pass,
    }
);

impl BuiltSet {
    pub fn compile(patterns: Vec<Tree>, settings: &Settings, heap: Heap) -> Result<Self, Fault> {
        let patterns: Vec<Tree> = patterns.iter().map(Tree::without_groups).collect();
        let mut parts = Parts { patterns: &patterns, settings, heap, loners: 0 };
        let mut set = Self { shared: Vec::new(), alone: Vec::new() };
        for part in plan_set(&patterns, &settings.options(), &mut parts)? {
            match part {
                Part::Shared(shared, _) => set.shared.push(shared_part(*shared, settings, heap)),
                Part::Alone(index, pattern) => set.alone.push((index, pattern)),
            }
        }
        Ok(set)
    }

    pub fn search(&self, text: &[u8], at: usize, tally: &mut Tally<'_>) {
        for (members, part) in &self.shared {
            let Pass { ladder, candidates, sieve, anywhere } = part.borrow_dependent();
            match (candidates, sieve) {
                _ if tally.is_done() => return,
                (_, Some(sieve)) => ladder.sift_set(members, sieve, text, at, tally),
                (Some(candidates), _) => ladder.scan_set(members, candidates, text, at, tally),
                (None, None) => ladder.walk_set(members, *anywhere, text, at, tally),
            }
        }
        for (index, pattern) in &self.alone {
            if !tally.is_done() && pattern.shortest(text, at).is_some() {
                tally.add(*index);
            }
        }
    }
}

fn shared_part(shared: Shared, settings: &Settings, heap: Heap) -> (Vec<u32>, SharedPart) {
    let Shared { members, alphabet, coverage, fallback } = shared;
    let anywhere = !matches!(coverage, Coverage::Start);
    let scanning = match coverage {
        Coverage::Scanned(candidates) => Scanning::Candidates(candidates, Coverage::COSTS),
        Coverage::Sifted(sieve) => Scanning::Sieve(sieve),
        Coverage::Start | Coverage::Whole => Scanning::Nothing,
    };
    let fallback = fallback.expect("a part with no table has the NFA");
    let frame = Frame::of(Box::new(Tables::new(alphabet, fallback, scanning, settings)));
    let part = SharedPart::new(frame, |frame| Pass {
        ladder: frame.ladder((0, usize::MAX), heap),
        candidates: frame.candidates(),
        sieve: frame.sieve(),
        anywhere,
    });
    (members, part)
}

struct Parts<'a> {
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

impl SetAhead for Parts<'_> {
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
