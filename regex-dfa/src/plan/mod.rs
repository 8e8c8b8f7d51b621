//! Plain values that say how a pattern will be matched. Only the planners here decide; the macro
//! prints what it is given.

mod automata;
mod budget;
mod choices;
mod const_match;
mod fallback;
mod forms;
mod groups;
mod lengths;
mod planner;
pub mod set;
mod stream;

pub use self::{
    automata::Automata,
    budget::{Purpose, budget},
    choices::{Backstop, Matcher, Plan, Search, StartRule},
    const_match::{ConstMatcher, ConstPlan, plan_const},
    fallback::{Fallback, Scratch},
    groups::check_room_for_groups,
    lengths::Lengths,
    planner::plan,
    stream::{StreamPlan, plan_stream},
};
