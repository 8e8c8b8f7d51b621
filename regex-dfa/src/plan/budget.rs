//! How much determinising each automaton is worth.
//!
//! A well-behaved DFA grows in step with its NFA, so each budget is a base plus a multiple of the
//! NFA's size. One that explodes passes it early, whatever the size of the pattern.

use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::Purpose;
use static_regex_compile::{Engine, Optimize, Options};

use crate::dfa::Budget;

/// What does a DFA's job if it passes its budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backing {
    Ladder,
    Simulation,
}

/// No table has more cells than this. The ladder is as fast as a table, so beside it the most is far
/// lower: 256 KiB at four bytes each.
const MAX_CELLS: usize = 3_000_000;
pub const MAX_CELLS_BESIDE_LADDER: usize = 1 << 16;
const MAX_STEPS: usize = 4_000_000;
pub const MAX_STEPS_BESIDE_LADDER: usize = 500_000;

pub fn budget(
    purpose: Purpose,
    backing: Backing,
    automaton: &Automaton,
    options: &Options,
) -> Budget {
    let base = match (purpose, options.engine, options.optimize) {
        (Purpose::Optional, ..) => 400,
        (Purpose::Needed, Engine::Dfa, _) => 10_000,
        // Beyond this a table outweighs the simulation's code.
        (Purpose::Needed, _, Optimize::Size) => 250,
        (Purpose::Needed, _, Optimize::Speed) if backing == Backing::Ladder => 1_000,
        (Purpose::Needed, _, Optimize::Speed) => 2_500,
    };
    let (cells, steps) = match backing {
        Backing::Ladder => (MAX_CELLS_BESIDE_LADDER, MAX_STEPS_BESIDE_LADDER),
        Backing::Simulation => (MAX_CELLS, MAX_STEPS),
    };
    let insisted = purpose == Purpose::Needed && options.engine == Engine::Dfa;
    // An automaton that only backs up another is not worth its table for a huge pattern.
    let nfa_states = automaton.nfa.states.len();
    let size = if purpose == Purpose::Optional { nfa_states.min(10_000) } else { nfa_states };
    Budget {
        states: (base + 2 * size).min(cells / (automaton.alphabet.count + 1)).min(100_000),
        steps: if insisted {
            steps
        } else {
            size.saturating_mul(1_000).saturating_add(400_000).min(steps)
        },
    }
}
