//! Compares each pattern of a case with the regex crate, or if it has look-around, with the
//! backtracking reference of the tests. Those answers then judge each stage of the compiler, and the
//! set and the list of all the patterns. A case with no pattern goes to the macros' forms.
//!
//! ```text
//! cargo +nightly fuzz run differential --sanitizer none -- \
//!     -max_len=120 -len_control=0 -max_total_time=1200
//! ```

#![no_main]

extern crate alloc;

mod arounds;
mod case;
mod forms;
mod referee;
mod several;
#[path = "../../regex-dfa/src/tests/stages.rs"]
mod stages;

use std::panic;

use static_regex_compile::{Haystack, Optimize, Options};
use static_regex_core::around::Oracle;
use static_regex_core::{Found, UNSET};
use static_regex_dfa::dfa;
use static_regex_runtime::explain::simulated;

use case::Case;
use stages::{Stages, Tables};

type Span = Option<(usize, usize)>;
/// The whole match comes first.
type Groups = Vec<Span>;

#[derive(Debug, PartialEq)]
struct Answers {
    is_match: bool,
    /// From each of the case's offsets: the span of the leftmost match, and its groups.
    leftmost: Vec<(Span, Option<Groups>)>,
    spans: Vec<Span>,
    groups: Vec<Groups>,
}

#[derive(Debug, PartialEq)]
enum Refusal {
    Invalid,
    /// The two crates' limits differ, so this is no disagreement.
    Limit,
}

impl Refusal {
    fn of(error: impl ToString) -> Self {
        let limits = ["size limit", "too many large", "line terminator"];
        let message = error.to_string();
        if limits.iter().any(|limit| message.contains(limit)) { Self::Limit } else { Self::Invalid }
    }
}

macro_rules! answers {
    ($regex:expr, $case:expr, $text:expr) => {{
        let (regex, text) = ($regex, $text);
        macro_rules! groups {
            ($found:expr) => {
                $found.iter().map(|it| it.map(|it| (it.start(), it.end()))).collect()
            };
        }
        let leftmost = |&at: &usize| {
            let span = regex.find_at(text, at).map(|it| (it.start(), it.end()));
            (span, regex.captures_at(text, at).map(|it| groups!(it)))
        };
        crate::Answers {
            is_match: regex.is_match(text),
            leftmost: $case.offsets.iter().map(leftmost).collect(),
            spans: regex.find_iter(text).map(|it| Some((it.start(), it.end()))).collect(),
            groups: regex.captures_iter(text).map(|it| groups!(it)).collect(),
        }
    }};
}
use answers;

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
            .map_err(crate::Refusal::of)
    };
}
use build;

macro_rules! answers_of {
    ($krate:ident, $pattern:expr, $case:expr) => {
        match $case.bytes {
            true => build!($krate::bytes::RegexBuilder::new($pattern), $case)
                .map(|regex| answers!(&regex, $case, &$case.text[..])),
            false => build!($krate::RegexBuilder::new($pattern), $case)
                .map(|regex| answers!(&regex, $case, $case.as_str())),
        }
    };
}

// The default hook aborts at once, and so would not let the regex crate's own panics be caught.
libfuzzer_sys::fuzz_target!(init: drop(panic::take_hook()), |input: &[u8]| {
    if let Some(case) = Case::read(input) {
        compare(&case);
    }
});

fn compare(case: &Case) {
    let each: Option<Vec<Answers>> = case.patterns.iter().map(|it| judged(it, case)).collect();
    match each.as_deref() {
        None => {}
        Some([]) => forms::compare(case),
        Some([only]) => compare_stages(case, only),
        Some(each) => several::compare(case, each),
    }
}

/// The answers of `Regex::new`, unless it refuses the pattern.
fn judged(pattern: &str, case: &Case) -> Option<Answers> {
    let ours = answers_of!(static_regex, pattern, case);
    if ours == Err(Refusal::Limit) {
        return None;
    }
    if let Ok(ours) = &ours
        && arounds::is_extended(pattern)
    {
        if let Some(expected) = arounds::answers(pattern, case) {
            assert_eq!(*ours, expected, "{pattern:?} in {case}");
        }
    } else if !panic::catch_unwind(|| answers_of!(regex, pattern, case))
        .is_ok_and(|theirs| theirs == ours || theirs == Err(Refusal::Limit))
    {
        assert_eq!(ours, referee::answers(pattern, case), "{pattern:?} in {case}");
    }
    ours.ok()
}

fn compare_stages(case: &Case, expected: &Answers) {
    let Some(pattern) = case.with_flags(&case.patterns[0]) else { return };
    let haystack = if case.bytes { Haystack::Bytes } else { Haystack::Text };
    let optimize = if case.variant.is_multiple_of(2) { Optimize::Speed } else { Optimize::Size };
    let tables = Tables::new(
        &pattern,
        &Options { haystack, optimize, possessive: true, ..Options::default() },
    );
    let all =
        Vec::from_iter(expected.spans.iter().flatten().map(|&(start, end)| Found { start, end }));
    let slots = |span: &Span| <[usize; 2]>::from(span.unwrap_or((UNSET, UNSET)));
    let each = (case.offsets.iter().zip(&expected.leftmost)).map(|(&at, (_, groups))| {
        (at, groups.as_deref().unwrap_or(&[None]).iter().flat_map(slots).collect())
    });
    let each = Vec::from_iter(each);
    simulated(&tables.automaton, None, |_, arounds| {
        let oracle = Oracle::new(arounds, &case.text);
        let asker = arounds.bodies.first().map(|_| &oracle);
        Stages { tables: &tables, asker }.check(&pattern, &case.text, &all, &each);
    });
}
