//! The regex crate's fast paths have faults of their own, so its PikeVM settles a disagreement.

use regex_automata::Input;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::{captures::Captures, look::LookMatcher, syntax};

use crate::{Answers, Case, Groups, Refusal};

pub fn answers(pattern: &str, case: &Case) -> Result<Answers, Refusal> {
    let (machine, text) = (build(pattern, case).ok_or(Refusal::Invalid)?, &case.text[..]);
    let cache = &mut machine.create_cache();
    let spans = |found: &Captures| -> Groups {
        found.iter().map(|group| group.map(|it| (it.start, it.end))).collect()
    };
    let leftmost = |&at: &usize| {
        let mut found = machine.create_captures();
        machine.captures(cache, Input::new(text).range(at..), &mut found);
        let groups = found.is_match().then(|| spans(&found));
        (groups.as_ref().and_then(|groups| groups[0]), groups)
    };
    let leftmost = case.offsets.iter().map(leftmost).collect();
    let groups = Vec::from_iter(machine.captures_iter(cache, text).map(|found| spans(&found)));
    let spans = groups.iter().map(|groups| groups[0]).collect();
    Ok(Answers { is_match: !groups.is_empty(), leftmost, spans, groups })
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
