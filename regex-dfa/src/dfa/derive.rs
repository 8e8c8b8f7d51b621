//! Automata that can be had from another without determinising again.

use alloc::{vec, vec::Vec};

use static_regex_compile::order;

use super::actions::Actions;
use super::minimize::Incoming;
use super::{Action, Cell, DEAD, Dfa, NO_ACTION};

/// The action of a plain automaton's accepting transitions.
const ACCEPT: u32 = 1;

impl Dfa {
    /// The automaton that finds the same ends and no groups.
    pub fn untagged(&self) -> Self {
        self.plain(false)
    }

    /// The automaton that stops at the first position that accepts.
    pub fn earliest(&self) -> Self {
        self.plain(true)
    }

    fn plain(&self, stop: bool) -> Self {
        let mut actions = vec![Action::default(), Action { accepts: vec![0], ..Action::default() }];
        let plain = |action: &Action| match action.asks {
            Some(_) => {
                actions.push(action.clone());
                actions.len() as u32 - 1
            }
            None if action.accepts.is_empty() => NO_ACTION,
            None => ACCEPT,
        };
        let (plain, mut cells) =
            (Vec::from_iter(self.actions.iter().map(plain)), self.cells.clone());
        let (plain, mut rest) = (plain.as_slice(), cells.as_mut_slice());
        while let [cell, later @ ..] = rest {
            cell.action = plain[cell.action as usize];
            if cell.action == ACCEPT && stop {
                cell.target = DEAD;
            }
            rest = later;
        }
        let starts = self.starts.clone();
        Self { columns: self.columns, starts, cells, actions, registers: 0, slots: 0 }.minimized()
    }

    /// For each state, whether every continuation of the text accepts somewhere.
    pub fn sure_to_accept(&self) -> Vec<bool> {
        let accepting = self.accepting_actions();
        let (accepting, cells) = (accepting.as_slice(), self.cells.as_slice());
        let mut unsure: Vec<bool> = (cells.chunks(self.columns))
            .map(|row| {
                row.iter().rev().any(|cell| cell.target == DEAD && !accepting[cell.action as usize])
            })
            .collect();
        if unsure.contains(&false) {
            let goes_on = |cell: usize| !accepting[cells[cell].action as usize];
            Incoming::new(self).spread(self.columns, &mut unsure, goes_on);
        }
        unsure.iter().map(|unsure| !unsure).collect()
    }

    /// Whether a walk can read more than so many `symbols` past its last accept.
    pub fn may_overshoot(&self, symbols: usize) -> bool {
        let accepting = self.accepting_actions();
        let (mut onward, mut frontier) = (vec![Vec::new(); self.state_count()], Vec::new());
        for (row, onward) in self.cells.chunks(self.columns).zip(&mut onward) {
            let mut rest = row;
            while let [cell, later @ ..] = rest {
                let list =
                    if accepting[cell.action as usize] { &mut frontier } else { &mut *onward };
                if cell.target != DEAD && list.last() != Some(&cell.target) {
                    list.push(cell.target);
                }
                rest = later;
            }
        }
        // A path through more states than there are has a loop.
        let mut seen_in = vec![usize::MAX; self.state_count()];
        for round in 0..symbols.min(self.state_count()) {
            frontier
                .retain(|&state| core::mem::replace(&mut seen_in[state as usize], round) != round);
            frontier =
                frontier.iter().flat_map(|&state| &onward[state as usize]).copied().collect();
        }
        !frontier.is_empty()
    }

    /// Whether an anchored walk can pass more than so many `starts` of other walks without accepting.
    /// That of `<[^>]*>` can, but no walk of `<\w*>` passes a `<`.
    pub fn may_pass_starts(&self, starts: usize) -> bool {
        let (mut begins, entries) = (vec![false; self.columns], order::distinct(&self.starts));
        for entry in entries.into_iter().filter(|&entry| entry != DEAD) {
            let row = begins.iter_mut().zip(self.row(entry));
            row.for_each(|(begins, cell)| *begins |= *cell != Cell::DEAD);
        }
        self.may_pass(&begins, starts)
    }

    /// The same, going by the symbols after which a walk can start. That of `(?m)^.*!` passes no line feed.
    pub fn may_pass_places(&self, places: usize) -> bool {
        self.may_pass(&Vec::from_iter(self.starts.iter().map(|&start| start != DEAD)), places)
    }

    /// Whether a walk can pass more than so many `starts`, each of which a symbol `begins`.
    fn may_pass(&self, begins: &[bool], starts: usize) -> bool {
        let accepting = self.accepting_actions();
        // For each state, where its other symbols lead, and where those that begin a walk do.
        let mut onward = vec![[Vec::new(), Vec::new()]; self.state_count()];
        for (row, onward) in self.cells.chunks(self.columns).zip(&mut onward).skip(1) {
            let mut symbol = 0;
            while symbol < row.len() {
                let Cell { target, action } = row[symbol];
                if target != DEAD && !accepting[action as usize] {
                    onward[usize::from(begins[symbol])].push(target as usize);
                }
                symbol += 1;
            }
        }
        // The states that a walk can be in after passing ever more starts.
        let mut states = Vec::from_iter(1..self.state_count());
        for _ in 0..=starts {
            let mut pending = Vec::from_iter(states.iter().flat_map(|&at| &onward[at][1]).copied());
            let (mut seen, before) = (vec![false; onward.len()], states.len());
            states.clear();
            while let Some(state) = pending.pop() {
                if !core::mem::replace(&mut seen[state], true) {
                    states.push(state);
                    pending.extend_from_slice(&onward[state][0]);
                }
            }
            if states.is_empty() || states.len() == before {
                break;
            }
        }
        !states.is_empty()
    }

    /// Drops each accept that a later one is sure to replace, so that a loop such as `\w+` accepts
    /// once, as it ends. Only for walks that run until the automaton stops.
    pub fn with_late_accepts(mut self) -> Self {
        let (sure, accepting) = (self.sure_to_accept(), self.accepting_actions());
        if !sure.contains(&true) {
            return self;
        }
        let mut actions = Actions::new(&self.actions);
        let mut replacements: Vec<Option<u32>> = vec![None; self.actions.len()];
        let (sure, accepting, mut rest) =
            (sure.as_slice(), accepting.as_slice(), self.cells.as_mut_slice());
        while let [cell, later @ ..] = rest {
            if sure[cell.target as usize] && accepting[cell.action as usize] {
                cell.action = *replacements[cell.action as usize].get_or_insert_with(|| {
                    let moves = self.actions[cell.action as usize].moves.clone();
                    actions.number(Action { moves, ..Action::default() })
                });
            }
            rest = later;
        }
        Self { actions: actions.list, ..self }
    }
}
