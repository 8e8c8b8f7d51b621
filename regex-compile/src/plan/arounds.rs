//! Plans the bodies of a pattern's look-around.

use alloc::vec::Vec;

use static_regex_core::around::Fill;
use static_regex_core::cost;

use super::fallback::{Fallback, LadderPlan, has_ladder};
use super::rereading::to_memoize;
use super::{Ahead, Job, PlanError, Rung};
use crate::nfa::{Nfa, NfaTables, State};
use crate::options::Engine;

#[derive(Clone, Debug)]
pub struct BodyPlan {
    pub behind: bool,
    /// The number of groups, its whole match included.
    pub groups: usize,
    pub fills: Vec<Fill>,
    /// What tells whether it matches, and fills the groups of a look-ahead.
    pub rung: Rung,
    pub fallback: Option<Fallback>,
    /// For a look-behind with groups: the simulation that fills them, from where `fallback` finds a start.
    pub forward: Option<Fallback>,
    /// Its NFA, and the rereads that are worth a pass of that, if it is memoized.
    pub memoized: Option<(NfaTables, u32)>,
}

pub struct Bodies {
    pub plans: Vec<BodyPlan>,
    /// The time is linear only if one pass of a DFA asks, with no attempts that could ask again.
    pub need_sweep: bool,
}

pub fn plan_bodies(
    job: Job<'_>,
    anchored: bool,
    ahead: &mut dyn Ahead,
) -> Result<Bodies, PlanError> {
    let Job { automaton, options, .. } = job;
    let (memoized, need_sweep) = to_memoize(automaton, anchored, options.no_heap);
    let mut plans = Vec::new();
    for (body, is_memoized) in automaton.bodies.iter().zip(memoized) {
        if is_memoized && options.no_heap {
            return Err(PlanError::LookAroundNeedsHeap);
        }
        let forward = body.forward.as_ref().map(|nfa| {
            let automaton = &automaton.of_body(body, nfa);
            Fallback::of_body(Job { tree: &body.tree, groups: body.groups, automaton, options })
        });
        let automaton = &automaton.of_body(body, &body.nfa);
        let job = Job { tree: &body.tree, groups: body.groups, automaton, options };
        let rung = match ahead.body(job) {
            true => Rung::Ahead,
            false if options.engine == Engine::Dfa => {
                return Err(PlanError::OverBudget { for_groups: false });
            }
            false if has_ladder(automaton, options) => Rung::Ladder,
            false => Rung::Simulation,
        };
        let fallback = (rung != Rung::Ahead || forward.is_some()).then(|| Fallback::of_body(job));
        let ladder = (rung == Rung::Ladder).then(|| LadderPlan {
            reversed: body.nfa.reversed.then(|| NfaTables::new(automaton, options.optimize)),
            ..LadderPlan::new(job, true, false)
        });
        let rereads = rereads(&body.nfa, if forward.is_some() { Rung::Simulation } else { rung });
        plans.push(BodyPlan {
            behind: body.nfa.reversed,
            groups: body.groups,
            fills: body.fills.clone(),
            rung,
            fallback: fallback.transpose()?.map(|fallback| Fallback { ladder, ..fallback }),
            forward: forward.transpose()?,
            memoized: is_memoized.then(|| (NfaTables::new(automaton, options.optimize), rereads)),
        });
    }
    Ok(Bodies { plans, need_sweep })
}

/// How often attempts on this `rung` can read a text for the cost of one pass over every position.
fn rereads(body: &Nfa, rung: Rung) -> u32 {
    let questions = body.states.iter().filter(|state| matches!(state, State::Ask { .. })).count();
    let step = if rung == Rung::Simulation { cost::SIMULATION_BYTE } else { cost::TABLE_BYTE };
    let asking = questions as f32 * cost::LADDER_ATTEMPT;
    ((body.states.len() as f32 * cost::PASS_STATE + asking) / (step + asking)) as u32
}
