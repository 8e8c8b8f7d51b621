//! How much determinising each automaton is worth.
//!
//! A well-behaved DFA grows in step with its NFA, so each budget is a base plus a multiple of the
//! NFA's size. One that explodes passes it early, whatever the size of the pattern.

use crate::dfa::Budget;
use static_regex_compile::{Engine, Optimize, Options};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Without it, an operation runs on the NFA simulation.
    Needed,
    /// It only makes a search faster.
    Optional,
}

/// No table has more cells than this.
const MAX_CELLS: usize = 3_000_000;
const MAX_STEPS: usize = 4_000_000;

pub fn budget(purpose: Purpose, nfa_states: usize, symbols: usize, options: &Options) -> Budget {
    let base = match (purpose, options.engine, options.optimize) {
        (Purpose::Optional, ..) => 400,
        (Purpose::Needed, Engine::Dfa, _) => 10_000,
        // Beyond this a table outweighs the simulation's code.
        (Purpose::Needed, _, Optimize::Size) => 250,
        (Purpose::Needed, _, Optimize::Speed) => 2_500,
    };
    let insisted = purpose == Purpose::Needed && options.engine == Engine::Dfa;
    // An automaton that only backs up another is not worth its table for a huge pattern.
    let size = if purpose == Purpose::Optional { nfa_states.min(10_000) } else { nfa_states };
    Budget {
        states: (base + 2 * size).min(MAX_CELLS / (symbols + 1)).min(100_000),
        steps: if insisted { MAX_STEPS } else { (400_000 + 1_000 * size).min(MAX_STEPS) },
    }
}
