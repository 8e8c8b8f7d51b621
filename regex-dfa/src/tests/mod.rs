//! Each stage of the pipeline against the regex crate, on random patterns.

mod arounds;
mod generate;
mod recovery;
mod stages;

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use self::stages::{Stages, Tables};
use static_regex_compile::{Haystack, Optimize, Options};
use static_regex_core::{Found, UNSET};

/// How many offsets of a text are searched from.
const OFFSETS: usize = 16;

/// The slots of the leftmost match from `at`, or all unset.
fn expected(oracle: &regex::bytes::Regex, text: &[u8], at: usize) -> Vec<usize> {
    let mut groups = oracle.capture_locations();
    oracle.captures_read_at(&mut groups, text, at);
    (0..groups.len())
        .flat_map(|group| <[usize; 2]>::from(groups.get(group).unwrap_or((UNSET, UNSET))))
        .collect()
}

/// A text of bytes has its line feeds replaced by `damage`.
fn compare(pattern: &str, texts: &[String], damage: Option<u8>, optimize: Optimize) {
    let haystack = if damage.is_some() { Haystack::Bytes } else { Haystack::Text };
    let tables = Tables::new(pattern, &Options { haystack, optimize, ..Options::default() });
    let stages = Stages { tables: &tables, asker: None };
    let (of_text, of_bytes) = (regex::Regex::new(pattern), regex::bytes::Regex::new(pattern));
    let (of_text, of_bytes) = (of_text.unwrap(), of_bytes.unwrap());
    for text in texts {
        let bytes = text.bytes().map(|byte| damage.filter(|_| byte == b'\n').unwrap_or(byte));
        let (bytes, found) = (Vec::from_iter(bytes), |Range { start, end }| Found { start, end });
        let all: Vec<Found> = match haystack {
            Haystack::Text => of_text.find_iter(text).map(|it| found(it.range())).collect(),
            Haystack::Bytes => of_bytes.find_iter(&bytes).map(|it| found(it.range())).collect(),
        };
        let offsets = (0..=bytes.len()).take(OFFSETS);
        let each = Vec::from_iter(offsets.map(|at| (at, expected(&of_bytes, &bytes, at))));
        stages.check(pattern, &bytes, &all, &each);
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_stage_agrees_for_speed(pattern in generate::pattern(), texts in generate::texts(), damage in generate::damage()) {
        compare(&pattern, &texts, damage, Optimize::Speed);
    }

    #[test]
    fn every_stage_agrees_for_size(pattern in generate::pattern(), texts in generate::texts(), damage in generate::damage()) {
        compare(&pattern, &texts, damage, Optimize::Size);
    }
}
