//! Draws a DFA, plain or tagged.
//!
//! Its matches sit on transitions, since an assertion may need to see what follows. Where nothing
//! depends on that, they are drawn the usual way, as accepting states.

use std::collections::{BTreeMap, BTreeSet};

use static_regex_core::Question;
use static_regex_dfa::dfa::{Action, DEAD, Dfa, Value, Write};

use super::graph::Graph;
use crate::compiled::Compiled;
use crate::labels::Labels;

pub fn draw(compiled: &Compiled, dfa: &Dfa) -> String {
    let legend = match (dfa.slots != 0, compiled.plan.ends_at_end) {
        (true, _) => "tagged DFA: `here` is the position before the edge's character",
        (false, true) => "DFA: the text must end in a double circle",
        (false, false) => "DFA: a match may end in a double circle",
    };
    let (mut graph, labels) = (Graph::new(&compiled.pattern.source, legend), Labels::new(compiled));
    for (state, behind) in columns_by(dfa.starts.iter().map(|&state| live(state))) {
        graph.entry(state, &labels.condition(&behind, "start of text", "after"));
    }
    let mut drawing = Drawing { compiled, dfa, labels, graph, outcomes: BTreeMap::new() };
    // The row that a question leads to holds its two outcomes, and is no state.
    let steps = dfa.cells.iter().filter(|&&cell| dfa.question(cell).is_none());
    let states = BTreeSet::from_iter(steps.map(|cell| cell.target).chain(dfa.starts.clone()));
    states.into_iter().filter_map(live).for_each(|state| drawing.state(state));
    let questions = dfa.cells.iter().filter_map(|&cell| Some((cell.target, dfa.question(cell)?)));
    BTreeSet::from_iter(questions).into_iter().for_each(|(row, it)| drawing.question(row, it));
    let Drawing { mut graph, outcomes, .. } = drawing;
    for (writes, outcome) in outcomes {
        graph.node(format_args!("match{outcome}"), "box", &groups(compiled, writes));
    }
    graph.finish()
}

struct Drawing<'a> {
    compiled: &'a Compiled,
    dfa: &'a Dfa,
    labels: Labels<'a>,
    graph: Graph,
    /// The number of each box for a match.
    outcomes: BTreeMap<&'a [Write], usize>,
}

impl<'a> Drawing<'a> {
    fn state(&mut self, state: u32) {
        let (dfa, at_end) = (self.dfa, self.compiled.plan.ends_at_end);
        let cells = dfa.row(state).iter().map(|cell| (cell, &dfa.actions[cell.action as usize]));
        let accepts = columns_by(cells.clone().map(|(_, action)| groups_written(action)));
        let always = |ahead: &Vec<usize>| ahead.len() == dfa.columns;
        let accepting = dfa.slots == 0 && accepts.values().any(|ahead| at_end || always(ahead));
        let shape = if accepting { "doublecircle" } else { "circle" };
        self.graph.node(state, shape, &state.to_string());
        let ahead =
            |it: &Self, columns: &[usize]| it.labels.condition(columns, "end of text", "before");
        for (writes, columns) in accepts.into_iter().filter(|_| !accepting) {
            let (condition, outcome) = (ahead(self, &columns), self.outcome(writes));
            self.graph.dashed(state, outcome, &condition);
        }
        let asks = cells.clone().map(|(cell, action)| Some((cell.target, action.asks?)));
        for ((row, question), columns) in columns_by(asks) {
            let condition = ahead(self, &columns);
            self.graph.dashed(state, diamond(row, question), &condition);
        }
        let steps = cells.take(dfa.columns - 1).map(|(cell, action)| {
            live(cell.target).filter(|_| action.asks.is_none()).map(|to| (to, &action.moves))
        });
        for ((target, moves), symbols) in columns_by(steps) {
            let label = self.labels.symbols(self.labels.symbols_among(&symbols));
            self.graph.edge(state, target, &(label + &assignments(moves)));
        }
    }

    /// A solid edge out of a diamond consumes the character that the edge into it looked at.
    fn question(&mut self, row: u32, question: Question) {
        let (dfa, id) = (self.dfa, diamond(row, question));
        self.graph.node(&id, "diamond", &self.compiled.condition(question, true));
        for (cell, answer) in dfa.row(row).iter().zip(["no", "yes"]) {
            let action = &dfa.actions[cell.action as usize];
            if let Some(writes) = groups_written(action) {
                let outcome = self.outcome(writes);
                self.graph.dashed(&id, outcome, answer);
            }
            if let Some(next) = action.asks {
                self.graph.dashed(&id, diamond(cell.target, next), answer);
            } else if cell.target != DEAD {
                self.graph.edge(
                    &id,
                    cell.target,
                    &(answer.to_string() + &assignments(&action.moves)),
                );
            }
        }
    }

    fn outcome(&mut self, writes: &'a [Write]) -> String {
        let count = self.outcomes.len();
        format!("match{}", self.outcomes.entry(writes).or_insert(count))
    }
}

fn live(state: u32) -> Option<u32> {
    (state != DEAD).then_some(state)
}

fn diamond(row: u32, question: Question) -> String {
    format!("ask{row}_{}", question.0)
}

fn assignments(moves: &[(u32, Value)]) -> String {
    moves.iter().map(|&(to, from)| format!("\nr{to} = {}", source(from, 0))).collect()
}

/// The columns that have each value.
fn columns_by<T: Ord>(row: impl Iterator<Item = Option<T>>) -> BTreeMap<T, Vec<usize>> {
    let mut columns: BTreeMap<T, Vec<usize>> = BTreeMap::new();
    for (column, value) in row.enumerate() {
        if let Some(value) = value {
            columns.entry(value).or_default().push(column);
        }
    }
    columns
}

/// A match, and the span of each group that may take part in it.
fn groups(compiled: &Compiled, writes: &[Write]) -> String {
    let set = || writes.iter().filter(|write| write.source != Value::Unset);
    let bound = |slot: u32| {
        let write = set().find(|write| write.slot == slot)?;
        Some(source(write.source, write.distance))
    };
    let span = |group: u32| {
        let (start, end) = (bound(2 * group)?, bound(2 * group + 1)?);
        let name = compiled.group(group as usize);
        Some(match compiled.looks(group as usize) {
            Some(way) => format!("\n${name} from the look-{way} at {start}"),
            None => format!("\n${name} = {start}..{end}"),
        })
    };
    let groups: BTreeSet<u32> = set().map(|write| write.slot / 2).filter(|&g| g != 0).collect();
    "match".to_string() + &String::from_iter(groups.into_iter().filter_map(span))
}

fn source(source: Value, distance: u32) -> String {
    let (name, sign) = match source {
        Value::Unset => return "unset".into(),
        Value::Start => ("start".into(), '+'),
        Value::Position => ("here".into(), '-'),
        Value::Register(number) => (format!("r{number}"), '-'),
    };
    if distance == 0 { name } else { format!("{name}{sign}{distance}") }
}

/// `None` unless `action` accepts.
fn groups_written(action: &Action) -> Option<&[Write]> {
    (!action.accepts.is_empty()).then_some(&action.writes)
}
