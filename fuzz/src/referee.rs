//! The regex crate's fast paths have faults of their own, so its PikeVM settles a disagreement.

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::{look::LookMatcher, syntax};
use regex_automata::{Input, Match};

use crate::{Answers, Case, Span};

pub fn answers(case: &Case) -> Answers {
    let machines: Option<Vec<PikeVM>> =
        case.patterns.iter().map(|pattern| build(pattern, case)).collect();
    let Some(machines) = machines else { return Answers::Invalid };
    let text = &case.text[..];
    let span = |found: Match| (found.start(), found.end());
    let find = |machine: &PikeVM, start: usize| -> Span {
        machine.find(&mut machine.create_cache(), Input::new(text).range(start..)).map(span)
    };
    if let [machine] = &machines[..] {
        let cache = &mut machine.create_cache();
        return Answers::Regex {
            is_match: find(machine, 0).is_some(),
            at_start: find(machine, case.start),
            spans: machine.find_iter(cache, text).map(|found| Some(span(found))).collect(),
            groups: (machine.captures_iter(cache, text))
                .map(|groups| {
                    groups.iter().map(|group| group.map(|at| (at.start, at.end))).collect()
                })
                .collect(),
        };
    }
    let matching = |start: usize| -> Vec<usize> {
        (0..machines.len()).filter(|&index| find(&machines[index], start).is_some()).collect()
    };
    Answers::Set {
        is_match: !matching(0).is_empty(),
        all: matching(0),
        at_start: matching(case.start),
    }
}

fn build(pattern: &str, case: &Case) -> Option<PikeVM> {
    let flags = syntax::Config::new()
        .utf8(!case.bytes)
        .case_insensitive(case.case_insensitive)
        .multi_line(case.multi_line)
        .crlf(case.crlf)
        .unicode(case.unicode)
        .line_terminator(case.line_terminator);
    let mut looks = LookMatcher::new();
    looks.set_line_terminator(case.line_terminator);
    let nfa = thompson::Config::new().utf8(!case.bytes).look_matcher(looks);
    PikeVM::builder().syntax(flags).thompson(nfa).build(pattern).ok()
}
