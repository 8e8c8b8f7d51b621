//! Plain values that say how a pattern will be matched. Only the planners here decide; the macro
//! prints what it is given.

#[cfg(feature = "precompile")]
mod automata;
#[cfg(feature = "precompile")]
mod budget;
#[cfg(feature = "precompile")]
mod choices;
#[cfg(feature = "precompile")]
mod const_match;
#[cfg(feature = "precompile")]
mod fallback;
#[cfg(feature = "precompile")]
mod forms;
#[cfg(feature = "precompile")]
mod groups;
#[cfg(feature = "precompile")]
mod lengths;
pub mod parts;
#[cfg(feature = "precompile")]
mod planner;
#[cfg(feature = "runtime")]
pub mod runtime;
#[cfg(feature = "precompile")]
pub mod set;
#[cfg(feature = "precompile")]
mod stream;

#[cfg(feature = "precompile")]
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
