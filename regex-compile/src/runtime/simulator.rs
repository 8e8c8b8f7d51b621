//! The NFA simulation with its tables and scratch space, made when a search first needs them.

use alloc::{vec, vec::Vec};

use super::machine::Machine;
use crate::Optimize;
use crate::nfa::NfaTables;
use static_regex_core::simulation::Simulation;
use static_regex_core::{Attempt, Found};

/// A pass tracks as many slots as fit in this many words, and at least one.
const SCRATCH_WORDS: usize = 1 << 18;

pub struct Simulator {
    tables: NfaTables,
    scratch: Vec<usize>,
}

impl Simulator {
    #[cold]
    pub fn new(machine: &Machine, groups: usize) -> Self {
        let tables = NfaTables::new(&machine.automaton, Optimize::Speed);
        Self {
            scratch: vec![0; tables.scratch_words_within(SCRATCH_WORDS, 1 + 2 * groups)],
            tables,
        }
    }

    pub fn earliest(
        &mut self,
        machine: &Machine,
        text: &[u8],
        at: usize,
        anchored: bool,
    ) -> Attempt {
        self.run(machine, |simulation| simulation.earliest(text, at, anchored))
    }

    pub fn attempt(&mut self, machine: &Machine, text: &[u8], start: usize) -> Attempt {
        self.run(machine, |simulation| simulation.attempt(text, start))
    }

    pub fn find(&mut self, machine: &Machine, text: &[u8], at: usize) -> Found {
        self.run(machine, |simulation| simulation.find(text, at))
    }

    pub fn fill(&mut self, machine: &Machine, text: &[u8], found: Found, slots: &mut [usize]) {
        self.run(machine, |simulation| simulation.fill(text, found, slots));
    }

    fn run<R>(&mut self, machine: &Machine, job: impl FnOnce(&mut Simulation<'_, true>) -> R) -> R {
        let scratch = &mut self.scratch;
        self.tables.with_view(&machine.tables, |nfa| job(&mut Simulation::new(nfa, scratch)))
    }
}
