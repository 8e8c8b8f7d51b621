//! A DFA as control flow: what the macro prints as `loop { match state { … } }`.
//!
//! One `match` arm for each state and range would mispredict on real text and pay for a jump table
//! on every byte. So states are first merged into [`Node`]s: a loop on itself becomes a vector skip,
//! a counted repetition a bounded one, and a chain of states one test. Then the nodes are nested as
//! loops and blocks, and only what cannot be nested goes back through the `match`.

mod nodes;
mod structure;

use alloc::vec::Vec;

pub use structure::{Block, Jump};

use super::dfa::{Action, Dfa, NO_ACTION, Value};
use static_regex_compile::bitset::Set256;
use static_regex_compile::nfa::Automaton;
use static_regex_core::Question;
use static_regex_core::class::Members;
use static_regex_core::code::wide::SureBytes;

#[derive(Clone, Debug)]
pub struct Flow {
    pub nodes: Vec<Node>,
    /// The arms of the `match`; the first is the entry.
    pub regions: Vec<Block>,
    /// For each node, how control gets there from the nodes that lead to it.
    pub jumps: Vec<Jump>,
    pub actions: Vec<Action>,
    pub registers: usize,
    pub slots: usize,
}

/// An index into [`Flow::nodes`], or `None` to stop.
pub type Target = Option<usize>;

#[derive(Clone, Debug)]
pub struct Node {
    pub run: Option<Run>,
    pub exit: Exit,
}

/// Input that is consumed with no change of state.
#[derive(Clone, Debug)]
pub struct Run {
    /// Absent if the bytes have too many ranges to compare with each.
    pub bytes: Option<Set256>,
    /// Present in their place if there is ASCII for a vector to look up.
    pub irregular: Option<Members>,
    /// Present if `bytes` does not cover the run: all its symbols.
    pub symbols: Option<Set256>,
    /// Present if those take in whole scripts.
    pub sure_bytes: Option<SureBytes>,
    /// Runs are expected to be so short that a vector would not pay.
    pub short: bool,
    /// After this many symbols, control goes to this node instead of the exit.
    pub limit: Option<(usize, usize)>,
}

#[derive(Clone, Debug)]
pub enum Exit {
    Chain(Chain),
    Switch(Switch),
}

/// Consumes one byte from each set in turn, or stops.
#[derive(Clone, Debug)]
pub struct Chain {
    pub sets: Vec<Set256>,
    /// Assignments to registers, each with the offset that is its position.
    pub moves: Vec<(usize, u32, Value)>,
    /// A rare character past ASCII might also pass. Where one is seen, the table takes over.
    pub defers: bool,
    pub next: usize,
}

#[derive(Clone, Debug)]
pub struct Switch {
    pub reads: Reads,
    /// The last arm is for all other units.
    pub arms: Vec<Arm>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    Byte,
    Char,
    /// These look behind the start, and consume nothing.
    ByteBehind,
    CharBehind,
    /// The unit is one if the answer is yes, and else zero. A way on consumes the unit at which the
    /// question was put.
    Answer(Question),
}

#[derive(Clone, Debug)]
pub struct Arm {
    /// See [`code`](static_regex_core::code) for what a unit is.
    pub units: Set256,
    pub edge: bool,
    pub action: u32,
    pub next: Target,
}

impl Flow {
    /// `None` if the code would be bigger than `limit`, counted roughly in statements. If
    /// `at_start`, the code is only ever run from the start of the text.
    pub fn new(dfa: &Dfa, automaton: &Automaton, at_start: bool, limit: usize) -> Option<Self> {
        let nodes = nodes::nodes(dfa, automaton, at_start, limit)?;
        let (regions, jumps) = structure::structure(&nodes);
        Some(Self {
            nodes,
            regions,
            jumps,
            actions: dfa.actions.clone(),
            registers: dfa.registers,
            slots: dfa.slots,
        })
    }

    /// The number of choices that even a matching text leaves open.
    pub fn branches(&self) -> usize {
        let choices = |node: &Node| match &node.exit {
            Exit::Chain(_) => 0,
            Exit::Switch(switch) => {
                let ways =
                    switch.arms.iter().filter(|arm| arm.next.is_some() || arm.action != NO_ACTION);
                ways.count().saturating_sub(1)
            }
        };
        self.nodes.iter().map(|node| choices(node) + usize::from(node.run.is_some())).sum()
    }

    pub fn asks(&self) -> bool {
        let asks =
            |node: &Node| matches!(node.exit, Exit::Switch(Switch { reads: Reads::Answer(_), .. }));
        self.nodes.iter().any(asks)
    }

    /// Whether the code can hand an attempt over to a table.
    pub fn defers(&self) -> bool {
        self.nodes.iter().any(|node| matches!(&node.exit, Exit::Chain(chain) if chain.defers))
    }
}

impl Node {
    /// The node at the end of each way out.
    pub fn successors(&self) -> Vec<usize> {
        let full = self.run.as_ref().and_then(|run| run.limit).map(|(_, next)| next);
        match &self.exit {
            Exit::Chain(chain) => full.into_iter().chain([chain.next]).collect(),
            Exit::Switch(switch) => {
                full.into_iter().chain(switch.arms.iter().filter_map(|arm| arm.next)).collect()
            }
        }
    }
}
