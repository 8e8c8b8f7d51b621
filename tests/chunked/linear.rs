//! Texts on which a careless search would take quadratic time, and so far longer than any test run does.

use static_regex::chunked::{Piece, Regex, regex};

use crate::forms;

const LENGTH: usize = 100_000;

fn count(subject: &Regex, text: &[u8], length: usize) -> usize {
    let (mut search, mut count) = (subject.search(), 0);
    for mut chunk in text.chunks(length) {
        while let Some(piece) = search.feed(&mut chunk) {
            count += usize::from(matches!(piece, Piece::Match(_)));
        }
    }
    while let Some(piece) = search.finish() {
        count += usize::from(matches!(piece, Piece::Match(_)));
    }
    count
}

fn repeated(before: &str, unit: &str, after: &str) -> Vec<u8> {
    [before, &unit.repeat(LENGTH / unit.len()), after].concat().into_bytes()
}

#[test]
fn a_long_tail_is_read_once() {
    let text = repeated("<", "aé", ">");
    for subject in [forms!("<[^>]*>"), forms!(r"\b\w+(?=>|--)")].as_flattened() {
        assert_eq!(count(subject, &text, 1), 1, "{subject}");
    }
}

#[test]
fn starts_that_fail_together_are_ruled_out_together() {
    let text = repeated("", "<", "\n<>!");
    for subject in forms!("<.*>!") {
        assert_eq!([1_000, usize::MAX].map(|length| count(&subject, &text, length)), [1, 1]);
    }
}

#[test]
fn starts_that_an_assertion_allows_are_counted_too() {
    let text = repeated("", "a\n", "!");
    assert_eq!(count(regex!(r"(?m)^[^!]*!!", optimize = size), &text, 1_000), 0);
    assert_eq!(count(regex!(r"(?m)^.*!", optimize = size), &repeated("", "a", "\n!"), 1_000), 1);
}

#[test]
fn suspects_that_lie_in_matches_do_not_each_cost_a_chunk() {
    for (forms, unit) in [(forms!("ab|b.*z"), "ab"), (forms!("(?s)<.*?>"), "<a> ")] {
        for subject in forms {
            assert_eq!(count(&subject, &repeated("", unit, ""), usize::MAX), LENGTH / unit.len());
        }
    }
}

#[test]
fn what_a_search_has_read_past_its_match_is_not_read_for_each() {
    let text = repeated(" ", "a", " ");
    for subject in [regex!(r"\w+@|\w"), regex!(r"\B\w+@|\w"), &Regex::new(r"\w+@|\w").unwrap()] {
        assert_eq!([1_000, usize::MAX].map(|length| count(subject, &text, length)), [LENGTH; 2]);
    }
    assert_eq!(count(regex!(r"\w+@|.", sticky), &text, usize::MAX), LENGTH + 2);
}

#[test]
fn a_tail_that_overflows_is_not_read_for_each_bufferful() {
    let (text, mut buffer) = (repeated("", "a", ""), [0; 4]);
    for subject in forms!("a+") {
        let (mut search, mut chunk, mut handed) = (subject.search_in(&mut buffer), &text[..], 0);
        while let Some(piece) = search.feed(&mut chunk) {
            handed += piece.as_bytes().len();
        }
        assert!(handed >= LENGTH - 4);
    }
}
