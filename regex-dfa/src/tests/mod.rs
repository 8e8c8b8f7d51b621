//! Each stage of the pipeline against the regex crate, on random patterns.

mod arounds;
mod generate;
mod stages;

use alloc::{string::String, vec, vec::Vec};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use self::stages::{Stages, Tables};
use static_regex_compile::Optimize;
use static_regex_core::{Found, UNSET};

/// The slots of the leftmost match from `at`, or all unset.
fn expected(oracle: &regex::Regex, text: &str, at: usize) -> Vec<usize> {
    let mut groups = oracle.capture_locations();
    oracle.captures_read_at(&mut groups, text, at);
    (0..groups.len())
        .flat_map(|group| <[usize; 2]>::from(groups.get(group).unwrap_or((UNSET, UNSET))))
        .collect()
}

fn compare(pattern: &str, texts: &[String], optimize: Optimize) {
    let (oracle, tables) = (regex::Regex::new(pattern).unwrap(), Tables::new(pattern, optimize));
    for text in texts {
        let all = oracle.find_iter(text).map(|it| Found { start: it.start(), end: it.end() });
        let stages = Stages { tables: &tables, asker: None };
        check(&stages, pattern, text, all.collect(), |at| expected(&oracle, text, at));
    }
}

/// `expected` gives the slots of the leftmost match from a position.
fn check(
    stages: &Stages<'_>,
    pattern: &str,
    text: &str,
    all: Vec<Found>,
    expected: impl Fn(usize) -> Vec<usize>,
) {
    assert_eq!(stages.all_past_doomed(text.as_bytes()), all, "{pattern:?} on {text:?}");
    for at in [0, (0..=text.len() / 3).rfind(|&at| text.is_char_boundary(at)).unwrap()] {
        let slots = expected(at);
        let found = Found { start: slots[0], end: slots[1] };
        for (stage, answer) in stages.spans(text.as_bytes(), at) {
            assert_eq!(answer.span(), found.span(), "{stage}: {pattern:?} on {text:?} from {at}");
        }
        for (stage, end) in stages.earliest_ends(text.as_bytes(), at) {
            assert!(
                end <= found.end && (end == UNSET) == (found.end == UNSET),
                "{stage}: {pattern:?} on {text:?}"
            );
        }
        if found.end != UNSET {
            for (stage, groups) in stages.groups(text.as_bytes(), found, &vec![0; slots.len()]) {
                assert_eq!(groups, slots, "{stage}: {pattern:?} on {text:?} from {at}");
            }
        }
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_stage_agrees_for_speed(pattern in generate::pattern(), texts in prop::collection::vec(generate::text(), 10)) {
        compare(&pattern, &texts, Optimize::Speed);
    }

    #[test]
    fn every_stage_agrees_for_size(pattern in generate::pattern(), texts in prop::collection::vec(generate::text(), 10)) {
        compare(&pattern, &texts, Optimize::Size);
    }
}
