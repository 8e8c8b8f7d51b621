//! The bodies of a run-time pattern's look-around, each on a ladder of its own.

use alloc::vec::Vec;

use self_cell::self_cell;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::plan::{BodyPlan, Plan, Route};
use static_regex_core::Attempt;
use static_regex_core::around::{Arounds, Body, BodyMatcher, Fill, Memoized, Oracle};
use static_regex_core::ladder::Ladder;
use static_regex_core::simulation::Behind;

use super::views::{Frame, Heap};

struct Views<'a> {
    ladder: Ladder<'a>,
    memoized: Option<Memoized<'a>>,
    backward: bool,
    behind: Option<Behind<'a>>,
}

/// The body, and if it is a look-behind with groups, the same forwards.
type Frames = (Frame, Option<Frame>);

self_cell!(
    struct BuiltBody {
        owner: Frames,
        #[covariant]
        dependent: Views,
    }
);

impl BuiltBody {
    fn of(plan: &mut BodyPlan, alphabet: &AlphabetTables, heap: Heap) -> Self {
        let frame = |fallback| Frame::of(alphabet.clone(), Route::Sticky, fallback);
        let forward = plan.forward.is_some().then(|| frame(plan.forward.take()));
        Self::new((frame(plan.fallback.take()), forward), |(frame, forward)| {
            let ladder = frame.ladder(heap);
            let behind = forward.as_ref().map(|forward| Behind {
                backward: ladder.simulator,
                forward: forward.simulator(heap),
            });
            let (nfa, backward, recall) = (ladder.simulator.nfa, plan.behind, heap.recall);
            let memoized = plan.memoized.as_ref().map(|&(_, rereads)| Memoized {
                nfa,
                backward,
                behind,
                rereads,
                recall,
            });
            Views { ladder, memoized, backward, behind }
        })
    }
}

impl BodyMatcher for BuiltBody {
    fn attempt(&self, oracle: &Oracle<'_>, at: usize, slots: &mut [usize]) -> Attempt {
        match self.borrow_dependent() {
            Views { ladder, backward: false, .. } => {
                ladder.ahead(oracle.text, at, slots, Some(oracle))
            }
            Views { behind: Some(behind), .. } if !slots.is_empty() => {
                behind.attempt(oracle, at, slots)
            }
            Views { ladder, .. } => ladder.behind(oracle.text, at, Some(oracle)),
        }
    }
}

pub struct Parts {
    bodies: Vec<(BuiltBody, BodyPlan)>,
    fills: Vec<Fill>,
}

type Bodies<'a> = Vec<Body<'a>>;

self_cell!(
    pub struct BuiltArounds {
        owner: Parts,
        #[covariant]
        dependent: Bodies,
    }
);

impl BuiltArounds {
    /// Takes the bodies out of `plan`, if it has any.
    pub fn take(plan: &mut Plan, heap: Heap) -> Option<Self> {
        let built = |mut body| (BuiltBody::of(&mut body, &plan.alphabet, heap), body);
        let bodies = Vec::from_iter(plan.bodies.drain(..).map(built));
        let parts =
            (!bodies.is_empty()).then(|| Parts { bodies, fills: plan.inner_groups.clone() })?;
        Some(Self::new(parts, |parts| {
            let bodies = parts.bodies.iter().map(|(matcher, plan)| Body {
                matcher,
                slots: 2 * plan.groups,
                fills: &plan.fills,
                memoized: matcher.borrow_dependent().memoized.as_ref(),
            });
            bodies.collect()
        }))
    }

    #[inline]
    pub fn view(&self) -> Arounds<'_> {
        let (bodies, fills) = (self.borrow_dependent(), &self.borrow_owner().fills);
        Arounds { bodies, fills, answer: Oracle::by_any_means }
    }
}
