//! What the macros print for a few patterns, in each form, against the backtracking reference.

use static_regex::{Regex, bytes, regex};

use crate::{Case, answers, arounds};

macro_rules! in_each_form {
    ($($pattern:literal)*) => {
        &[$((in_each_form!(regex, $pattern), in_each_form!(bytes::regex, $pattern))),*]
    };
    ($($regex:ident)::+, $pattern:literal) => {
        [
            $($regex)::+!($pattern),
            $($regex)::+!($pattern, optimize = size),
            $($regex)::+!($pattern, engine = nfa),
            $($regex)::+!($pattern, engine = nfa, optimize = size),
        ]
    };
}

/// Between them they have code, class masks, tables, questions, and the ladder.
static FORMS: &[([&Regex; 4], [&bytes::Regex; 4])] = in_each_form! {
    r"(?<=\S)"
    r"(?<=[語é])(\s*)"
    r"(?<!\p{Ll})\p{Lu}"
    r"(?<!É)ж(?!語)|(?=É)"
    r"\b(\w+)(?<=[éж])\B?"
    r"(?<=a.)(?!é+b)(.)"
    r"^[\w ]{1,8}(?<!é)$"
    r"(?<=é)(.*)a.{12}(?!b)"
};

pub fn compare(case: &Case) {
    let (for_text, for_bytes) = &FORMS[usize::from(case.variant) % FORMS.len()];
    let pattern = for_text[0].as_str();
    let Some(expected) = arounds::answers_as_written(pattern, case) else { return };
    for form in 0..for_text.len() {
        let ours = match case.bytes {
            true => answers!(for_bytes[form], case, &case.text[..]),
            false => answers!(for_text[form], case, case.as_str()),
        };
        assert_eq!(ours, expected, "form {form} of {pattern:?} in {case}");
    }
}
