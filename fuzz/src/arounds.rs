//! The answers for patterns with look-around, which the regex crate refuses.

#[path = "../../tests/look_around/reference.rs"]
mod reference;

use regex_automata::util::syntax;

use self::reference::Reference;
use crate::{Answers, Case};

/// The reference is slow on a longer text.
const LONGEST_TEXT: usize = 60;

pub fn is_extended(pattern: &str) -> bool {
    syntax::parse(pattern).is_err_and(|error| error.to_string().contains("look-around"))
}

/// `None` if the reference cannot judge the case.
pub fn answers(case: &Case) -> Option<Answers> {
    let (text, references) = (&case.text[..], case.patterns.iter().map(|it| build(it, case)));
    let references: Vec<Reference> = references.collect::<Option<_>>()?;
    if text.len() > LONGEST_TEXT || case.line_terminator != b'\n' {
        return None;
    }
    if let [reference] = &references[..] {
        let groups = reference.all(text);
        return Some(Answers::Regex {
            is_match: !groups.is_empty(),
            at_start: reference.captures_at(text, case.start).and_then(|groups| groups[0]),
            spans: groups.iter().map(|groups| groups[0]).collect(),
            groups,
        });
    }
    let matching = |start: usize| -> Vec<usize> {
        (0..references.len())
            .filter(|&it| references[it].captures_at(text, start).is_some())
            .collect()
    };
    let (all, at_start) = (matching(0), matching(case.start));
    Some(Answers::Set { is_match: !all.is_empty(), all, at_start })
}

fn build(pattern: &str, case: &Case) -> Option<Reference> {
    // The reference would read these as possessive, and the fuzzer leaves that option off.
    if ["++", "*+", "?+", "}+"].iter().any(|stacked| pattern.contains(stacked)) {
        return None;
    }
    let flags = [
        (case.case_insensitive, "(?i)"),
        (case.multi_line, "(?m)"),
        (case.crlf, "(?R)"),
        (!case.unicode, "(?-u)"),
    ];
    let flags = flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag));
    Reference::new(&(String::from_iter(flags) + pattern), !case.bytes)
}
