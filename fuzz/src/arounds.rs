//! The answers for patterns with look-around, which the regex crate refuses.

#[path = "../../tests/look_around/reference/mod.rs"]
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
pub fn answers(pattern: &str, case: &Case) -> Option<Answers> {
    answers_as_written(&case.with_flags(pattern)?, case)
}

/// The same without the case's flags.
pub fn answers_as_written(pattern: &str, case: &Case) -> Option<Answers> {
    let reference =
        Reference::new(pattern, !case.bytes).filter(|_| case.text.len() <= LONGEST_TEXT)?;
    let (groups, each) = (reference.all(&case.text), reference.at_each_offset(&case.text));
    let leftmost = |&at: &usize| (each[at].1.as_ref().and_then(|it| it[0]), each[at].1.clone());
    Some(Answers {
        is_match: !groups.is_empty(),
        leftmost: case.offsets.iter().map(leftmost).collect(),
        spans: groups.iter().map(|groups| groups[0]).collect(),
        groups,
    })
}
