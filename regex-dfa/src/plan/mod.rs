//! Lowers a plan for the macros: with the DFAs that were built for it, it says exactly what runs for each
//! operation. The macros print that and `inspect` shows it, and neither decides anything more.

mod ahead;
mod budget;
mod chunked;
mod const_match;
mod determinizer;
mod forms;
mod groups;
mod keywords;
mod list;
mod matchers;
mod operations;
pub mod set;
mod stream;

use alloc::vec::Vec;
use core::ops::Deref;

use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::{self as planner, Job, Plan};
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Options, PlanError};
use static_regex_core::Meaning;

use self::ahead::Builder;
pub use self::chunked::{ChunkedPlan, Watcher, plan_chunked};
pub use self::const_match::{ConstMatcher, ConstPlan, plan_const};
pub use self::determinizer::Determinizer;
pub use self::groups::check_room_for_groups;
pub use self::keywords::KeywordTables;
pub use self::list::{ListOperation, ListPlan, plan_list};
pub use self::matchers::{Inlining, Matcher, Matchers, Role, Running};
pub use self::operations::*;
pub use self::stream::{StreamPlan, plan_stream};

/// It dereferences to the planner's choices.
#[derive(Clone, Debug)]
pub struct MacroPlan {
    pub choices: Plan,
    pub matchers: Matchers,
    /// Those of each body of its look-around.
    pub body_matchers: Vec<Matchers>,
    pub operations: Operations,
    pub meaning: Meaning,
    /// Its last group stands for `\K`.
    pub moves_start: bool,
}

impl Deref for MacroPlan {
    type Target = Plan;

    fn deref(&self) -> &Plan {
        &self.choices
    }
}

pub fn plan(pattern: &Pattern, options: &Options) -> Result<MacroPlan, PlanError> {
    plan_simplified(pattern, options, None)
}

/// The automaton leaves any `keywords` to their table.
fn plan_simplified(
    pattern: &Pattern,
    options: &Options,
    keywords: Option<&KeywordTables>,
) -> Result<MacroPlan, PlanError> {
    let kept = pattern.with_kept_start();
    let pattern = kept.as_ref().unwrap_or(pattern);
    let automaton = &mut Automaton::new(&[&pattern.tree], options.haystack)?;
    keywords.inspect(|keywords| keywords.simplify(automaton));
    let job = Job { tree: &pattern.tree, groups: pattern.group_names.len(), automaton, options };
    let mut builder = Builder::new(Determinizer::new(job));
    let mut choices = planner::plan(job, &mut builder)?;
    let (mut matchers, mut body_matchers) = (builder.matchers, builder.bodies);
    matchers.fit(&choices, job);
    if !body_matchers.is_empty() {
        let all = body_matchers.iter_mut().chain([&mut matchers]);
        all.for_each(|matchers| matchers.share_walkers(options.optimize));
    }
    let operations = Operations::new(&choices, &matchers, job);
    if matches!(operations.whole_text, Some(WholeText { masks: Some(_) })) {
        choices.reasons.push("its automaton branches much, so class masks decide a short text");
    }
    let (meaning, moves_start) = (options.meaning(), kept.is_some());
    if moves_start {
        choices.reasons.push("`\\K` is one more group, so `find` runs `captures`");
    }
    Ok(MacroPlan { choices, matchers, body_matchers, operations, meaning, moves_start })
}
