//! Subset construction, within a budget.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::Hir;

use super::actions::Actions;
use super::tags::Tags;
use super::{Action, Cell, DEAD, Dfa, NO_ACTION};
use static_regex_compile::alphabet::Alphabet;
use static_regex_compile::bitset::Set256;
use static_regex_compile::interner::Interner;
use static_regex_compile::nfa::Nfa;
use static_regex_compile::order;
use static_regex_compile::subset::{Closure, Reached, Semantics};
use static_regex_core::look::Sides;

/// Begins the key of a row that is indexed by an answer. The two cells follow.
const ANSWERS: u32 = u32::MAX;

/// When to give up. Work is counted in steps, never in time, so every host decides alike.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub states: usize,
    pub steps: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Recipe<'a> {
    pub semantics: Semantics,
    pub anchored: bool,
    /// The pattern and its number of groups, if the automaton is to be tagged.
    pub groups: Option<(&'a Hir, usize)>,
}

/// The automaton, not yet minimal, or `None` if it passes the budget.
pub fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    recipe: Recipe<'_>,
    budget: Budget,
) -> Option<Dfa> {
    let tags = match recipe.groups {
        Some((hir, groups)) => Some(Tags::new(nfa, hir, groups, budget.steps)?),
        None => None,
    };
    let columns = alphabet.count + 1;
    let mut builder = Builder {
        nfa,
        semantics: recipe.semantics,
        sides: &alphabet.sides,
        tags,
        closure: Closure::new(nfa),
        states: Interner::default(),
        actions: Actions::new(&[Action::default()]),
        cells: vec![Cell::DEAD; columns],
        key: Vec::new(),
        survivors: Vec::new(),
        class_seen: vec![0; nfa.classes.len()],
        round: 0,
        by_behind: alphabet.by_side(nfa.behind),
        most_steps: budget.steps,
    };
    builder.states.intern(&[]);
    let start = if recipe.anchored { nfa.start } else { nfa.unanchored_start };
    let starts = (alphabet.sides.iter())
        .map(|&side| builder.states.intern(&[(side & nfa.behind).into(), 1, start]))
        .collect();
    let by_ahead = alphabet.by_side(nfa.ahead);

    let mut state = 1;
    while state < builder.states.count() {
        builder.add_row(state as u32, &by_ahead);
        builder.closure.steps += columns / 4;
        if builder.states.count() > budget.states || builder.closure.steps > budget.steps {
            return None;
        }
        state += 1;
    }
    let registers = builder.tags.map_or(0, |tags| tags.register_count());
    let slots = recipe.groups.map_or(0, |(_, groups)| 2 * groups);
    Some(Dfa {
        columns,
        starts,
        cells: builder.cells,
        actions: builder.actions.list,
        registers,
        slots,
    })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    semantics: Semantics,
    sides: &'a [Sides],
    tags: Option<Tags>,
    closure: Closure,
    /// Each key is the side bits behind, the number of threads, the threads, and the versions of
    /// the tags that they carry.
    states: Interner,
    actions: Actions,
    cells: Vec<Cell>,
    key: Vec<u32>,
    survivors: Vec<Reached>,
    /// For each class, the round of splitting in which it was last used.
    class_seen: Vec<usize>,
    round: usize,
    by_behind: Vec<(Sides, Set256)>,
    most_steps: usize,
}

/// The threads of a state, between symbols with these side bits.
#[derive(Clone, Copy)]
struct Place<'a> {
    threads: &'a [u32],
    behind: Sides,
    ahead: Sides,
    /// The symbols that may come next; `None` for the edge.
    symbols: Option<Set256>,
}

impl Builder<'_> {
    fn add_row(&mut self, state: u32, by_ahead: &[(Sides, Set256)]) {
        let key = self.states.get(state).to_vec();
        let (row, edge) = (self.cells.len(), self.sides.len() - 1);
        if let [ANSWERS, no_target, no_action, target, action] = key[..] {
            self.cells.push(Cell { target: no_target, action: no_action });
            return self.cells.resize(row + edge + 1, Cell { target, action });
        }
        let (threads, versions) = key[2..].split_at(key[1] as usize);
        self.cells.resize(row + edge + 1, Cell::DEAD);
        if let Some(tags) = &mut self.tags {
            tags.enter(threads, versions);
        }

        let place =
            Place { threads, behind: key[0] as Sides, ahead: self.sides[edge], symbols: None };
        let asked = self.decide(place, row);
        if self.closure.looked_ahead == 0 && !asked {
            let accept = self.cells[row + edge].action;
            return self.add_cells(row, Set256::below(edge), accept);
        }
        for &(ahead, symbols) in by_ahead {
            self.decide(Place { ahead, symbols: Some(symbols), ..place }, row);
        }
    }

    /// Fills the cells of `place` in the row at `row`, and tells whether that took a question.
    fn decide(&mut self, place: Place<'_>, row: usize) -> bool {
        let columns = self.sides.len();
        self.closure.compute(self.nfa, place.threads, place.behind, place.ahead, self.semantics);
        let Some(question) = self.closure.unanswered else {
            let accept = self.accept();
            let accept = self.action_id(accept);
            match place.symbols {
                Some(symbols) => self.add_cells(row, symbols, accept),
                None => self.cells[row + columns - 1].action = accept,
            }
            return false;
        };
        self.closure.steps += columns;
        if self.closure.steps > self.most_steps {
            return true;
        }
        // Each answer gets a row to work in, past the end of the table.
        let [no, yes] = [false, true].map(|answer| {
            let work = self.cells.len();
            self.cells.resize(work + columns, Cell::DEAD);
            self.closure.answers.push((question, answer));
            self.decide(place, work);
            self.closure.answers.pop();
            self.cells.split_off(work)
        });
        let action = self.action_id(Action { asks: Some(question), ..Action::default() });
        let symbols = place.symbols.iter().flat_map(|symbols| symbols.iter().map(usize::from));
        for column in symbols.chain(place.symbols.is_none().then_some(columns - 1)) {
            let (no, yes) = (no[column], yes[column]);
            let key = [ANSWERS, no.target, no.action, yes.target, yes.action];
            self.cells[row + column] =
                if no == yes { no } else { Cell { target: self.states.intern(&key), action } };
        }
        true
    }

    /// What the matches in the current closure amount to.
    fn accept(&mut self) -> Action {
        let Some(&first) = self.closure.matches.first() else { return Action::default() };
        // A list's rule is among its writes, and means nothing to a DFA that has none.
        let label =
            |found: &Reached| if self.semantics == Semantics::All { found.label } else { 0 };
        let accepts = order::distinct(&Vec::from_iter(self.closure.matches.iter().map(label)));
        let writes = self.tags.as_mut().map(|tags| tags.writes(&self.closure, first));
        Action { accepts, writes: writes.unwrap_or_default(), ..Action::default() }
    }

    fn action_id(&mut self, action: Action) -> u32 {
        if action.accepts.is_empty() && action.moves.is_empty() && action.asks.is_none() {
            return NO_ACTION;
        }
        self.closure.steps += 8 + action.accepts.len() + action.writes.len() + action.moves.len();
        self.actions.number(action)
    }

    /// Fills the cells of `symbols`, which share the current closure, once for each group of
    /// symbols that its classes do not tell apart.
    fn add_cells(&mut self, row: usize, symbols: Set256, accept: u32) {
        let (groups, taken) = self.split(symbols);
        if accept != NO_ACTION {
            self.fill(row, symbols & !taken, Cell { target: DEAD, action: accept });
        }
        for group in groups {
            let Some(symbol) = group.first() else { continue };
            self.key.clear();
            self.key
                .extend_from_slice(&[(self.sides[symbol as usize] & self.nfa.behind) as u32, 0]);
            let (survivors, tagged) = (&mut self.survivors, self.tags.is_some());
            survivors.clear();
            self.closure.advance(self.nfa, symbol, self.semantics, &mut self.key, |take| {
                if tagged {
                    survivors.push(take);
                }
            });
            self.key[1] = self.key.len() as u32 - 2;
            let mut action = accept;
            if let Some(tags) = &mut self.tags {
                let moves = tags.carry(&self.closure, &self.survivors, &mut self.key);
                self.closure.steps += 2 * self.key.len();
                if !moves.is_empty() {
                    let accept = self.accept();
                    action = self.action_id(Action { moves, ..accept });
                }
            }
            let target = self.states.intern(&self.key);
            self.fill(row, group, Cell { target, action });
        }
    }

    /// The groups among those of `symbols` that some thread takes, and all of those symbols.
    fn split(&mut self, symbols: Set256) -> (Vec<Set256>, Set256) {
        self.round += 1;
        let (mut groups, mut taken) = (Vec::new(), Set256::EMPTY);
        let (classes, seen) = (self.nfa.classes.as_slice(), self.class_seen.as_mut_slice());
        let mut takes = self.closure.takes.as_slice();
        while let [take, rest @ ..] = takes {
            takes = rest;
            if seen[take.label as usize] == self.round {
                continue;
            }
            seen[take.label as usize] = self.round;
            let class = classes[take.label as usize] & symbols;
            if !(class & taken).is_empty() {
                split_by(&mut groups, class);
                self.closure.steps += groups.len() / 2;
            }
            if !(class & !taken).is_empty() {
                groups.push(class & !taken);
                taken |= class;
            }
        }
        for &(_, alike) in &self.by_behind[1..] {
            split_by(&mut groups, alike);
        }
        self.closure.steps += 4 * groups.len();
        (groups, taken)
    }

    fn fill(&mut self, row: usize, symbols: Set256, cell: Cell) {
        let cells = &mut self.cells[row..];
        for symbol in symbols.iter() {
            cells[symbol as usize] = cell;
        }
    }
}

fn split_by(groups: &mut Vec<Set256>, class: Set256) {
    let (mut index, count) = (0, groups.len());
    while index < count {
        let group = groups.as_slice()[index];
        let (inside, outside) = (group & class, group & !class);
        if !inside.is_empty() && !outside.is_empty() {
            groups[index] = inside;
            groups.push(outside);
        }
        index += 1;
    }
}
