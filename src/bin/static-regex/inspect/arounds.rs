//! The bodies of a plan's look-around.

use serde::Serialize;
use static_regex_compile::plan::{BodyPlan, Rung};
use static_regex_dfa::plan::{Matcher, Matchers};

use super::operations::{Engine, Form};
use super::sizes::body_bytes;
use crate::compiled::Compiled;

#[derive(Serialize)]
pub struct Body {
    /// The look-around that holds where it matches.
    pub written: String,
    pub engine: Engine,
    pub form: Form,
    pub memoized: bool,
    pub table_bytes: usize,
}

pub fn bodies(compiled: &Compiled) -> Vec<Body> {
    let plans = compiled.plan.bodies.iter().zip(&compiled.plan.body_matchers);
    let report = |(index, (plan, matchers)): (usize, (&BodyPlan, &Matchers))| {
        let (engine, form) = automaton(plan, matchers);
        let (dfa, nfa) = body_bytes(plan, matchers);
        let (written, memoized) = (compiled.around(index).spelled(true), plan.memoized.is_some());
        Body { written, engine, form, memoized, table_bytes: dfa + nfa }
    };
    plans.enumerate().map(report).collect()
}

/// What tells whether the body matches.
fn automaton(plan: &BodyPlan, matchers: &Matchers) -> (Engine, Form) {
    let dfa = if plan.behind { Engine::ReverseDfa } else { Engine::Dfa };
    let ladder = plan.fallback.as_ref().and_then(|fallback| fallback.ladder.as_ref());
    let backtracks = !plan.behind && ladder.is_some_and(|it| it.leads.spans != usize::MAX);
    match (plan.rung, matchers.earliest.as_ref().and_then(Matcher::flow)) {
        (Rung::Ahead, Some(_)) => (dfa, Form::Code),
        (Rung::Ahead, _) => (dfa, Form::Table),
        (Rung::Ladder, _) if backtracks => (Engine::Nfa, Form::Backtracker),
        (Rung::Ladder, _) => (dfa, Form::Lazy),
        (Rung::Simulation, _) => (Engine::Nfa, Form::Simulation),
    }
}
