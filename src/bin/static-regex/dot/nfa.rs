//! Draws the NFA.

use static_regex_compile::nfa::State;
use static_regex_core::look::Look;

use super::graph::Graph;
use crate::compiled::Compiled;
use crate::labels::Labels;

pub fn draw(compiled: &Compiled) -> String {
    let (nfa, labels) = (&compiled.automaton.nfa, Labels::new(compiled));
    let legend = "NFA: a dashed edge consumes nothing, and the 1st of two is preferred";
    let mut graph = Graph::new(&compiled.pattern.source, legend);
    let number = |state: u32| compiled.nfa_number(state);
    graph.entry(number(nfa.start), "");
    for (id, state) in nfa.pattern_states().iter().enumerate().rev() {
        let (id, matches) = (number(id as u32), matches!(state, State::Match { .. }));
        graph.node(id, if matches { "doublecircle" } else { "circle" }, &id.to_string());
        match *state {
            State::Take { class, next } => {
                graph.edge(id, number(next), &labels.symbols(nfa.classes[class as usize]));
            }
            State::Split { first, second } => {
                graph.dashed(id, number(first), "1st");
                graph.dashed(id, number(second), "2nd");
            }
            State::Look { look, next } if look.tests_class() => {
                graph.dashed(id, number(next), &neighbour(compiled, &labels, look));
            }
            State::Look { look, next } => graph.dashed(id, number(next), &assertion(look)),
            State::Ask { question, answer, next } => {
                graph.dashed(id, number(next), &compiled.condition(question, answer));
            }
            State::Save { slot, next } => {
                let group = slot as usize / 2;
                let verb = match (compiled.looks(group), slot % 2) {
                    (Some(way), 0) => &format!("look {way} for"),
                    (Some(_), _) => "note",
                    (None, 0) => "open",
                    (None, _) => "close",
                };
                graph.dashed(id, number(next), &format!("{verb} ${}", compiled.group(group)));
            }
            State::Match { .. } => {}
        }
    }
    graph.finish()
}

/// What a look-around one character wide allows beside it.
fn neighbour(compiled: &Compiled, labels: &Labels<'_>, look: Look) -> String {
    let sides = &compiled.automaton.alphabet.sides;
    let allowed = Vec::from_iter((0..sides.len()).filter(|&it| look.holds(sides[it], sides[it])));
    match look.sides() {
        (0, _) => labels.condition(&allowed, "end of text", "before"),
        _ => labels.condition(&allowed, "start of text", "after"),
    }
}

fn assertion(look: Look) -> String {
    let boundary = match Look(look.0 & !Look::UNICODE) {
        Look::START => return "start of text".into(),
        Look::END => return "end of text".into(),
        Look::START_LF => return "start of line".into(),
        Look::END_LF => return "end of line".into(),
        Look::START_CRLF => return "start of line (CRLF)".into(),
        Look::END_CRLF => return "end of line (CRLF)".into(),
        Look::BOUNDARY => r"\b",
        Look::NOT_BOUNDARY => r"\B",
        Look::WORD_START => r"\<",
        Look::WORD_END => r"\>",
        Look::NO_WORD_BEFORE => r"\b{start-half}",
        _ => r"\b{end-half}",
    };
    if look == look.unicode() { boundary.into() } else { format!("(?-u:{boundary})") }
}
