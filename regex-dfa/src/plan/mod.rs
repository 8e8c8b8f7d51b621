//! A plan together with the DFAs that were built for it, each in the form in which it runs.

mod ahead;
mod automata;
mod budget;
mod const_match;
mod forms;
mod groups;
mod keywords;
mod list;
pub mod set;
mod stream;

use alloc::vec::Vec;
use core::ops::Deref;

use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::{self as planner, Job, Route, Rung};
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Optimize, Options, PlanError};
use static_regex_core::Meaning;

use self::ahead::Builder;
pub use self::automata::Automata;
pub use self::const_match::{ConstMatcher, ConstPlan, plan_const};
pub use self::groups::check_room_for_groups;
pub use self::keywords::KeywordTables;
pub use self::list::{ListPlan, plan_list};
pub use self::stream::{StreamPlan, plan_stream};
use crate::dfa::Table;
use crate::flow::Flow;
use crate::masks::Masks;

/// It dereferences to the planner's choices.
#[derive(Clone, Debug)]
pub struct Plan {
    pub choices: planner::Plan,
    pub dfas: Dfas,
    /// Those of each body of its look-around.
    pub body_dfas: Vec<Dfas>,
    /// Decides a short text with no automaton, for a pattern that spans the whole text.
    pub masks: Option<Masks>,
    /// It is a sticky list, which is tried once for each token of a text.
    pub is_lexer: bool,
    pub meaning: Meaning,
    pub optimize: Optimize,
}

impl Deref for Plan {
    type Target = planner::Plan;

    fn deref(&self) -> &planner::Plan {
        &self.choices
    }
}

/// Each is absent if the plan does its job on a lower rung, or has no such job.
#[derive(Clone, Debug, Default)]
pub struct Dfas {
    /// Stops at the first position where a match ends. Also absent if `find` does as well.
    pub earliest: Option<Matcher>,
    /// Finds the end of the preferred match. Also absent if [`tagged`](Self::tagged) does as well.
    pub preferred: Option<Matcher>,
    /// Fills the groups from a given start.
    pub tagged: Option<Matcher>,
    /// The sweep behind the attempts.
    pub sweep: Option<Table>,
    /// Walks back from the end of a match to its start. Also absent if matches have one length.
    pub reverse: Option<Table>,
}

impl Dfas {
    /// The automaton that finds the end of the preferred match from a given start.
    pub fn finder(&self) -> Option<&Matcher> {
        self.preferred.as_ref().or(self.tagged.as_ref())
    }
}

/// An automaton in the form in which it runs.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// The table is for the rare characters that the code leaves to it.
    Code(Flow, Option<Table>),
    Table(Table),
}

pub fn plan(pattern: &Pattern, options: &Options) -> Result<Plan, PlanError> {
    plan_automaton(pattern, &Automaton::new(&[&pattern.tree], options.haystack)?, options)
}

fn plan_automaton(
    pattern: &Pattern,
    automaton: &Automaton,
    options: &Options,
) -> Result<Plan, PlanError> {
    let job = Job { tree: &pattern.tree, groups: pattern.group_names.len(), automaton, options };
    let mut builder = Builder::new(Automata::new(job));
    let mut choices = planner::plan(job, &mut builder)?;
    let mut dfas = builder.dfas;
    if choices.spans != Rung::Built {
        dfas = Dfas { tagged: dfas.tagged, ..Dfas::default() };
    }
    dfas.tagged.take_if(|_| choices.fills != Some(Rung::Built));

    let is_whole = matches!(choices.route, Route::Anchored(_)) && choices.ends_at_end;
    let masks = is_whole.then(|| forms::masks(job, dfas.finder())).flatten();
    if masks.is_some() {
        choices.reasons.push("its automaton branches much, so class masks decide a short text");
    }
    let Options { anchor_start, anchor_end, ascii, possessive, sticky, optimize, .. } = *options;
    Ok(Plan {
        choices,
        dfas,
        body_dfas: builder.bodies,
        masks,
        is_lexer: forms::is_lexer(job),
        meaning: Meaning { anchor_start, anchor_end, ascii, possessive, sticky },
        optimize,
    })
}
