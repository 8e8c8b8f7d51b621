//! Draws a DFA, plain or tagged.
//!
//! Its matches sit on transitions, since an assertion may need to see what follows. Where nothing
//! depends on that, they are drawn the usual way, as accepting states.

use std::collections::{BTreeMap, BTreeSet};

use static_regex_dfa::dfa::{Action, DEAD, Dfa, Source, Write};

use super::graph::Graph;
use crate::compiled::Compiled;
use crate::labels::Labels;

pub fn draw(compiled: &Compiled, dfa: &Dfa) -> String {
    let (labels, edge) = (Labels::new(compiled), dfa.columns - 1);
    let (tagged, at_end) = (dfa.slots != 0, compiled.plan.ends_at_end);
    let legend = match (tagged, at_end) {
        (true, _) => "tagged DFA: `here` is the position before the edge's character",
        (false, true) => "DFA: the text must end in a double circle",
        (false, false) => "DFA: a match may end in a double circle",
    };
    let mut graph = Graph::new(&compiled.pattern.source, legend);
    let live = |state: u32| (state != DEAD).then_some(state);
    for (state, behind) in columns_by(dfa.starts.iter().map(|&state| live(state))) {
        graph.entry(state, &labels.condition(&behind, "start of text", "after"));
    }
    let mut outcomes: BTreeMap<&[Write], usize> = BTreeMap::new();
    for state in 1..dfa.state_count() as u32 {
        let cells = dfa.row(state).iter().map(|cell| (cell, &dfa.actions[cell.action as usize]));
        let accepts = columns_by(cells.clone().map(|(_, action)| groups_written(action)));
        let always = |ahead: &Vec<usize>| ahead.len() == dfa.columns;
        let accepting = !tagged && accepts.values().any(|ahead| at_end || always(ahead));
        graph.node(state, if accepting { "doublecircle" } else { "circle" }, &state.to_string());
        for (writes, ahead) in accepts.into_iter().filter(|_| !accepting) {
            let condition = labels.condition(&ahead, "end of text", "before");
            let count = outcomes.len();
            let outcome = *outcomes.entry(writes).or_insert(count);
            graph.dashed(state, format_args!("match{outcome}"), &condition);
        }
        let steps = cells.take(edge).map(|(cell, a)| live(cell.target).map(|to| (to, &a.moves)));
        for ((target, moves), symbols) in columns_by(steps) {
            let moves = moves.iter().map(|&(to, from)| format!("\nr{to} = {}", source(from, 0)));
            let label = labels.symbols(labels.symbols_among(&symbols)) + &String::from_iter(moves);
            graph.edge(state, target, &label);
        }
    }
    for (writes, outcome) in outcomes {
        graph.node(format_args!("match{outcome}"), "box", &groups(compiled, writes));
    }
    graph.finish()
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
    let set = || writes.iter().filter(|write| write.source != Source::Unset);
    let bound = |slot: u32| {
        let write = set().find(|write| write.slot == slot)?;
        Some(source(write.source, write.distance))
    };
    let span = |group: u32| {
        let (start, end) = (bound(2 * group)?, bound(2 * group + 1)?);
        Some(format!("\n${} = {start}..{end}", compiled.group(group as usize)))
    };
    let groups: BTreeSet<u32> = set().map(|write| write.slot / 2).filter(|&g| g != 0).collect();
    "match".to_string() + &String::from_iter(groups.into_iter().filter_map(span))
}

fn source(source: Source, distance: u32) -> String {
    let (name, sign) = match source {
        Source::Unset => return "unset".into(),
        Source::Start => ("start".into(), '+'),
        Source::Position => ("here".into(), '-'),
        Source::Register(number) => (format!("r{number}"), '-'),
    };
    if distance == 0 { name } else { format!("{name}{sign}{distance}") }
}

/// `None` unless `action` accepts.
fn groups_written(action: &Action) -> Option<&[Write]> {
    (!action.accepts.is_empty()).then_some(&action.writes)
}
