//! The registers of a tagged DFA (Laurikari; Trofimovich and Borsotti).
//!
//! Threads in one DFA state may hold different values of a tag. Each distinct value is a *version*
//! with a register of its own, numbered in order of appearance, so that states which differ only
//! in register names are the same state. A thread carries only the tags that may have been set on
//! the way to it and may still be read, so a lexer's thread carries those of its own token alone.

use alloc::{boxed::Box, vec, vec::Vec};

use regex_syntax::hir::{Dot, Hir, Repetition};

use super::fixed::{Derived, derived_slots};
use super::{Value, Write};
use static_regex_compile::interner::Interner;
use static_regex_compile::nfa::{Nfa, State, predecessors, successors};
use static_regex_compile::subset::{Closure, NO_SAVES, Reached};
use static_regex_compile::{list, order};
use static_regex_core::slots::RULE_SLOT;

/// Stand-ins for a version, among a thread's values.
const POSITION: u32 = u32::MAX;
const UNSET: u32 = u32::MAX - 1;

pub struct Tags {
    /// By the number of the match, and then by slot. In a list, the first is for a match that several
    /// rules share.
    derived: Vec<Vec<Vec<Derived>>>,
    /// For each NFA state, the tags that a thread there carries.
    carried: Vec<Vec<u32>>,
    /// The register of each tag and version.
    registers: Interner,
    /// The tags and versions of each thread of the state being left, and where each thread's begin.
    held: Vec<(u32, u32)>,
    held_from: Vec<usize>,
    /// For each tag, the distinct values that surviving threads have; empty between transitions.
    values: Vec<Vec<u32>>,
}

impl Tags {
    /// `None` if the analysis alone would take more than `steps`.
    pub fn new(nfa: &Nfa, hir: &Hir, groups: usize, steps: usize) -> Option<Self> {
        let sub = Box::new(Hir::dot(Dot::AnyByte));
        let any_length = Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub });
        let derive = |hir: &Hir| derived_slots(hir, 2 * groups);
        let derived: Vec<_> = match list::rules(hir) {
            Some(rules) => {
                [derive(&any_length)].into_iter().chain(rules.iter().map(derive)).collect()
            }
            None => vec![derive(hir)],
        };
        let is_base =
            |tag: usize| derived.iter().any(|rule| rule.get(tag).is_some_and(|it| !it.is_empty()));
        let mut carried = vec![Vec::new(); nfa.states.len()];
        let mut flow = Flow::new(nfa, 2 * groups);
        for tag in (2..2 * groups as u32).filter(|&tag| is_base(tag as usize)) {
            flow.carriers(tag, |state| carried[state].push(tag));
            if flow.steps > steps {
                return None;
            }
        }
        let values = vec![Vec::new(); 2 * groups];
        let (registers, held, held_from) = (Interner::default(), Vec::new(), Vec::new());
        Some(Self { derived, carried, registers, held, held_from, values })
    }

    pub fn register_count(&self) -> usize {
        self.registers.count()
    }

    /// Begins the transitions out of the state with these threads and versions. A start state has
    /// no versions, even where a loop brings tags back to the same thread.
    pub fn enter(&mut self, threads: &[u32], versions: &[u32]) {
        self.held.clear();
        self.held_from.clear();
        for &thread in threads {
            self.held_from.push(self.held.len());
            let versions = versions[self.held.len()..].iter().copied();
            self.held.extend(self.carried[thread as usize].iter().copied().zip(versions));
        }
        self.held_from.push(self.held.len());
    }

    fn held_by(&self, thread: u32) -> &[(u32, u32)] {
        &self.held[self.held_from[thread as usize]..self.held_from[thread as usize + 1]]
    }

    /// The slots of the match that `found` completes.
    pub fn writes(&mut self, closure: &Closure, found: Reached) -> Vec<Write> {
        // In the order of the slots, as a thread's tags are.
        let mut sources = vec![(0, Value::Start), (1, Value::Position)];
        for (tag, version) in self.held_by(found.thread).to_vec() {
            sources.push((tag, Value::Register(self.register(tag, version))));
        }
        let mut path = found.path;
        while let Some(&(slot, earlier)) = closure.saves.get(path as usize) {
            match sources.binary_search_by_key(&slot, |source| source.0) {
                Ok(index) => sources[index].1 = Value::Position,
                Err(index) => sources.insert(index, (slot, Value::Position)),
            }
            path = earlier;
        }
        let rule = self.derived.get(found.label as usize).unwrap_or(&self.derived[0]);
        let expand = |(base, source): (u32, Value)| {
            let derived = rule[base as usize].iter();
            derived.map(move |&Derived { slot, distance }| Write { slot, source, distance })
        };
        let number = Write { slot: RULE_SLOT as u32, source: Value::Start, distance: found.label };
        sources.into_iter().flat_map(expand).chain((found.label != 0).then_some(number)).collect()
    }

    /// Appends the versions that `survivors` carry into the next state to its `key`, and returns
    /// the moves that put their values in the matching registers.
    pub fn carry(
        &mut self,
        closure: &Closure,
        survivors: &[Reached],
        key: &mut Vec<u32>,
    ) -> Vec<(u32, Value)> {
        let mut touched: Vec<u32> = Vec::new();
        let mut changes: Vec<(u32, u32, u32)> = Vec::new();
        let mut values = core::mem::take(&mut self.values);
        for take in survivors {
            let held = self.held_by(take.thread);
            for &tag in &self.carried[take.next as usize] {
                let value = value_of(tag, held, &closure.saves, take.path);
                let known = &mut values[tag as usize];
                let (list, mut version) = (known.as_slice(), 0);
                while version < list.len() && list[version] != value {
                    version += 1;
                }
                if version == list.len() {
                    known.push(value);
                    touched.push(tag);
                    if value != version as u32 {
                        changes.push((tag, version as u32, value));
                    }
                }
                key.push(version as u32);
            }
        }
        touched.iter().for_each(|&tag| values[tag as usize].clear());
        self.values = values;
        if changes.is_empty() {
            return Vec::new();
        }
        let mut moves = Vec::with_capacity(changes.len());
        for (tag, version, value) in order::sorted(&changes, |change| change.0) {
            let source = match value {
                POSITION => Value::Position,
                UNSET => Value::Unset,
                version => Value::Register(self.register(tag, version)),
            };
            moves.push((self.register(tag, version), source));
        }
        self.in_order(moves)
    }

    fn register(&mut self, tag: u32, version: u32) -> u32 {
        self.registers.intern(&[tag, version])
    }

    /// Orders simultaneous moves so that none overwrites what a later one reads.
    fn in_order(&mut self, mut pending: Vec<(u32, Value)>) -> Vec<(u32, Value)> {
        let mut ordered = Vec::with_capacity(pending.len());
        while let Some(&(blocked, _)) = pending.first() {
            let is_read = |register: u32| pending.iter().any(|m| m.1 == Value::Register(register));
            if let Some(free) = pending.iter().position(|&(target, _)| !is_read(target)) {
                ordered.push(pending.remove(free));
                continue;
            }
            // Only cycles are left. Slot zero is never a tag, so its register is spare.
            let spare = self.register(0, 0);
            ordered.push((spare, Value::Register(blocked)));
            for (_, source) in pending.iter_mut().filter(|m| m.1 == Value::Register(blocked)) {
                *source = Value::Register(spare);
            }
        }
        ordered
    }
}

fn value_of(tag: u32, mut held: &[(u32, u32)], saves: &[(u32, u32)], mut path: u32) -> u32 {
    while path != NO_SAVES {
        if saves[path as usize].0 == tag {
            return POSITION;
        }
        path = saves[path as usize].1;
    }
    while let [(candidate, version), rest @ ..] = held {
        if *candidate == tag {
            return *version;
        }
        held = rest;
    }
    UNSET
}

/// Finds the states that carry a tag: those on a path from a `Save` of it to a match with no other
/// `Save` of it between.
struct Flow<'a> {
    states: &'a [State],
    predecessors: Vec<Vec<u32>>,
    /// The states that follow the `Save`s of each slot.
    after_saves: Vec<Vec<u32>>,
    /// For each state: twice the last tag that may be set there, plus one if it is also read.
    marks: Vec<u32>,
    steps: usize,
}

impl<'a> Flow<'a> {
    fn new(nfa: &'a Nfa, slots: usize) -> Self {
        let states = nfa.pattern_states();
        let mut after_saves = vec![Vec::new(); slots];
        for state in states {
            if let State::Save { slot, next } = *state
                && let Some(after) = after_saves.get_mut(slot as usize)
            {
                after.push(next);
            }
        }
        let predecessors = predecessors(states);
        Self { states, predecessors, after_saves, marks: vec![0; states.len()], steps: 0 }
    }

    fn carriers(&mut self, tag: u32, mut report: impl FnMut(usize)) {
        let (set, read, marks) = (2 * tag, 2 * tag + 1, self.marks.as_mut_slice());
        let overwrites = |state: State| matches!(state, State::Save { slot, .. } if slot == tag);
        let mut pending = core::mem::take(&mut self.after_saves[tag as usize]);
        let mut matches = Vec::new();
        while let Some(id) = pending.pop() {
            let state = self.states[id as usize];
            if marks[id as usize] != set && !overwrites(state) {
                marks[id as usize] = set;
                self.steps += 2;
                successors(state, |next| pending.push(next));
                if matches!(state, State::Match { .. }) {
                    matches.push(id);
                }
            }
        }
        while let Some(id) = matches.pop() {
            if marks[id as usize] == set {
                marks[id as usize] = read;
                report(id as usize);
                let predecessors = &self.predecessors[id as usize];
                self.steps += predecessors.len();
                matches.extend_from_slice(predecessors);
            }
        }
    }
}
