//! Compares `Regex::new` and `RegexSet::new` with the regex crate, on patterns and texts alike.
//! Look-around is compared with the backtracking reference of the tests.
//!
//! ```text
//! cargo +nightly fuzz run differential --sanitizer none -- -max_len=120 -max_total_time=1200
//! ```

#![no_main]

mod arounds;
mod case;
mod referee;

use std::panic;

use case::Case;

type Span = Option<(usize, usize)>;

#[derive(Debug, PartialEq)]
enum Answers {
    Invalid,
    /// The two crates' limits differ, so this is no disagreement.
    Refused,
    Regex {
        is_match: bool,
        at_start: Span,
        spans: Vec<Span>,
        groups: Vec<Vec<Span>>,
    },
    Set {
        is_match: bool,
        all: Vec<usize>,
        at_start: Vec<usize>,
    },
}

macro_rules! answers {
    ($krate:ident $($module:ident)?, $case:expr, $text:expr) => {{
        use $krate::{$($module::)?RegexBuilder, $($module::)?RegexSetBuilder};
        let (case, text) = ($case, $text);
        let span = |found: $krate$(::$module)?::Match<'_>| (found.start(), found.end());
        let answers = match &case.patterns[..] {
            [pattern] => build!(RegexBuilder::new(pattern), case).map(|regex| Answers::Regex {
                is_match: regex.is_match(text),
                at_start: regex.find_at(text, case.start).map(span),
                spans: regex.find_iter(text).map(|found| Some(span(found))).collect(),
                groups: (regex.captures_iter(text))
                    .map(|groups| groups.iter().map(|group| group.map(span)).collect())
                    .collect(),
            }),
            patterns => build!(RegexSetBuilder::new(patterns), case).map(|set| Answers::Set {
                is_match: set.is_match(text),
                all: set.matches(text).into_iter().collect(),
                at_start: set.matches_at(text, case.start).into_iter().collect(),
            }),
        };
        answers.unwrap_or_else(|error| {
            let message = error.to_string();
            let limits = ["size limit", "too many large", "line terminator"];
            match limits.iter().any(|limit| message.contains(limit)) {
                true => Answers::Refused,
                false => Answers::Invalid,
            }
        })
    }};
}

macro_rules! build {
    ($builder:expr, $case:expr) => {
        $builder
            .case_insensitive($case.case_insensitive)
            .multi_line($case.multi_line)
            .crlf($case.crlf)
            .unicode($case.unicode)
            .line_terminator($case.line_terminator)
            .dfa_size_limit($case.dfa_size_limit)
            .size_limit(200_000)
            .build()
    };
}

// The default hook aborts at once, and so would not let the regex crate's own panics be caught.
libfuzzer_sys::fuzz_target!(init: drop(panic::take_hook()), |input: &[u8]| {
    if let Some(case) = Case::read(input) {
        compare(&case);
    }
});

fn compare(case: &Case) {
    let text = String::from_utf8_lossy(&case.text);
    let ours = match case.bytes {
        true => answers!(static_regex bytes, case, &case.text[..]),
        false => answers!(static_regex, case, &*text),
    };
    if ours == Answers::Refused {
        return;
    }
    if ours != Answers::Invalid && case.patterns.iter().any(|it| arounds::is_extended(it)) {
        if let Some(expected) = arounds::answers(case) {
            assert_eq!(ours, expected, "{case:?} on \"{}\"", case.text.escape_ascii());
        }
        return;
    }
    let theirs = panic::catch_unwind(|| match case.bytes {
        true => answers!(regex bytes, case, &case.text[..]),
        false => answers!(regex, case, &*text),
    });
    if !theirs.is_ok_and(|theirs| theirs == ours || theirs == Answers::Refused) {
        assert_eq!(ours, referee::answers(case), "{case:?} on \"{}\"", case.text.escape_ascii());
    }
}
