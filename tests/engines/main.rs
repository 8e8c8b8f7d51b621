//! One body of cases through every generated form and the fallback, against the regex crate.
#![cfg(feature = "alloc")]

#[macro_use]
mod cases;
mod long_texts;
mod plans;
mod texts;
mod turns;

use static_regex::{Regex, bytes, regex};
use texts::Texts;

const TEXTS_PER_PATTERN: usize = 120;
/// A text of up to so many bytes is searched from every offset.
const SHORT_TEXT: usize = 16;

macro_rules! for_text {
    ($options:tt $($pattern:literal,)*) => { [$(for_text!(@one $pattern $options)),*] };
    (@one $pattern:literal [$($option:tt)*]) => { regex!($pattern, $($option)*) };
}

macro_rules! for_bytes {
    ($options:tt $($pattern:literal,)*) => { [$(for_bytes!(@one $pattern $options)),*] };
    (@one $pattern:literal [$($option:tt)*]) => { bytes::regex!($pattern, $($option)*) };
}

/// Every search of `$text`, from its start and from `$at` at least.
macro_rules! answers {
    ($regex:expr, $text:expr, $at:expr) => {{
        let groups = $regex
            .captures_iter($text)
            .map(|all| all.iter().map(|one| one.map(|one| one.range())).collect());
        (
            [
                $regex.is_match($text),
                $regex.is_match_at($text, $at),
                $regex.shortest_match($text).is_some(),
            ],
            (if $text.len() <= crate::SHORT_TEXT { 0..=$text.len() } else { $at..=$at })
                .filter(|&at| $text.get(at..).is_some())
                .map(|at| $regex.find_at($text, at).map(|found| found.range()))
                .collect::<Vec<_>>(),
            $regex.find_iter($text).map(|found| found.range()).collect::<Vec<_>>(),
            groups.collect::<Vec<Vec<_>>>(),
        )
    }};
}
use answers;

fn check_text(subjects: &[&Regex]) {
    for subject in subjects {
        let (oracle, mut texts) =
            (regex::Regex::new(subject.as_str()).unwrap(), Texts::new(subject.as_str(), false));
        for _ in 0..TEXTS_PER_PATTERN {
            let text = &String::from_utf8(texts.next()).unwrap();
            let at = (0..=text.len() / 3).rfind(|&at| text.is_char_boundary(at)).unwrap();
            assert_eq!(
                answers!(subject, text, at),
                answers!(oracle, text, at),
                "{subject} on {text:?}"
            );
            assert!(
                subject.shortest_match(text) <= oracle.find(text).map(|found| found.end()),
                "{subject} on {text:?}"
            );
        }
    }
}

fn check_bytes(subjects: &[&bytes::Regex]) {
    for subject in subjects {
        let (oracle, mut texts) = (
            regex::bytes::Regex::new(subject.as_str()).unwrap(),
            Texts::new(subject.as_str(), true),
        );
        for _ in 0..TEXTS_PER_PATTERN {
            let text = &texts.next();
            let (at, shown) = (text.len() / 3, text.escape_ascii());
            assert_eq!(
                answers!(subject, text, at),
                answers!(oracle, text, at),
                "{subject} on {shown}"
            );
        }
    }
}

#[test]
fn text_for_speed() {
    check_text(&text_cases!(for_text));
}

#[test]
fn text_for_size() {
    check_text(&text_cases!(for_text, optimize = size));
}

#[test]
fn text_by_the_simulation_behind_scanners() {
    check_text(&text_cases!(for_text, engine = nfa));
}

#[test]
fn text_by_the_simulation_alone() {
    check_text(&text_cases!(for_text, engine = nfa, optimize = size));
}

#[test]
fn bytes_for_speed() {
    check_bytes(&text_cases!(for_bytes));
    check_bytes(&byte_cases!(for_bytes));
}

#[test]
fn bytes_by_tables_and_the_nfa() {
    check_bytes(&text_cases!(for_bytes, optimize = size));
    check_bytes(&text_cases!(for_bytes, engine = nfa));
    check_bytes(&byte_cases!(for_bytes, optimize = size));
    check_bytes(&byte_cases!(for_bytes, engine = nfa));
}
