//! The search of a set: one pass for each part of its plan.

use alloc::{boxed::Box, vec::Vec};

use super::lazy::{Begin, LazyDfa, Role};
use super::machine::Machine;
use super::pool::Pool;
use super::searcher::Searcher;
use crate::plan::parts::Reach;
use crate::plan::runtime::RuntimePart;
use static_regex_core::set::{Tally, scan};
use static_regex_core::starts::Search;

pub struct SetSearcher {
    shared: Vec<Shared>,
    alone: Vec<(usize, Searcher)>,
}

struct Shared {
    members: Vec<usize>,
    machine: Machine,
    reach: Reach,
    caches: Pool<LazyDfa>,
}

impl SetSearcher {
    pub fn new(parts: Vec<RuntimePart>) -> Self {
        let (mut shared, mut alone) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                RuntimePart::Shared { members, lazy, reach } => {
                    let machine = Machine::new(lazy);
                    shared.push(Shared { members, machine, reach, caches: Pool::new() });
                }
                RuntimePart::Alone { index, plan } => alone.push((index, Searcher::new(plan))),
            }
        }
        Self { shared, alone }
    }

    pub fn search(&self, text: &[u8], at: usize, tally: &mut Tally<'_>) {
        for part in &self.shared {
            if !tally.is_done() {
                part.caches.with(|| part.new_cache(), |dfa| part.search(dfa, text, at, tally));
            }
        }
        for (index, searcher) in &self.alone {
            if !tally.is_done() && searcher.shortest(text, at).is_some() {
                tally.add(*index);
            }
        }
    }
}

impl Shared {
    #[cold]
    fn new_cache(&self) -> Box<LazyDfa> {
        let role = Role::Set { stops_when_idle: matches!(self.reach, Reach::Scanned(_)) };
        Box::new(LazyDfa::new(&self.machine, &self.machine.automaton.nfa, role))
    }

    fn search(&self, dfa: &mut LazyDfa, text: &[u8], at: usize, tally: &mut Tally<'_>) {
        let begin = if matches!(self.reach, Reach::Start) { Begin::Here } else { Begin::Anywhere };
        let mut walk = |start: usize, tally: &mut Tally<'_>| {
            dfa.report(&self.machine, text, start, begin, &mut |pattern| {
                tally.add(self.members[pattern as usize]);
                tally.is_done()
            })
        };
        if let Reach::Scanned(candidates) = &self.reach
            && let Some((_, pivot)) = &candidates.pivot
        {
            self.machine.tables.with_view(|alphabet| {
                scan(
                    &Search { alphabet, starts: &candidates.starts },
                    pivot,
                    text,
                    at,
                    tally,
                    walk,
                );
            });
        } else {
            walk(at, tally);
        }
    }
}
