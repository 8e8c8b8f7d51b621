//! The tables of `optimize = size`, dense and sparse, against the NFA simulation and the regex crate.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use static_regex::{Regex, Stream, regex, regex_is_match, regex_stream};

struct Subject {
    tables: &'static Regex,
    simulation: &'static Regex,
    stream: Stream,
    const_fn: fn(&str) -> bool,
}

macro_rules! subjects {
    ($($pattern:literal)*) => {
        [$(Subject {
            tables: regex!($pattern, optimize = size, engine = dfa),
            simulation: regex!($pattern, optimize = size, engine = nfa),
            stream: regex_stream!($pattern, optimize = size),
            const_fn: |text| regex_is_match!($pattern, text, optimize = size),
        }),*]
    };
}

static SUBJECTS: [Subject; 6] = subjects! {
    "([0-9]+),([0-9]*)"
    r"^\$GPGLL,([0-9.]+),([NS])?"
    r"\b(ERROR|NO CARRIER|RING|CONNECT(?: (\d+))?|ОШИБКА)\b"
    r"(?m)^(?:\+CSQ: (\d+),(\d+)|\+CME (ERROR): (.*)|NO CARRIER|(OK))$"
    r"(?:\+CME ERROR: |CONNECT |NO CARRIER)(\w*)$"
    "(?:(R)(I)(N)(G) ?){1,8}([0-9]{0,130})"
};

fn texts() -> impl Strategy<Value = String> {
    let words =
        "$GPGLL,|+CSQ: |+CME |ERROR|: |NO |CARRIER|RING|RIN|CONNECT|OK|ОШИБКА|N|17|٣|𝟘|,| |\n";
    prop::collection::vec(select(Vec::from_iter(words.split('|'))), 0..8).prop_map(|w| w.concat())
}

macro_rules! groups {
    ($regex:expr, $text:expr) => {
        Vec::from_iter($regex.captures_iter($text).map(|groups| {
            Vec::from_iter(groups.iter().map(|group| group.map(|group| group.range())))
        }))
    };
}

#[test]
fn every_walker_agrees() {
    let oracles =
        SUBJECTS.each_ref().map(|subject| regex::Regex::new(subject.tables.as_str()).unwrap());
    let config = ProptestConfig {
        cases: 1_000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    proptest!(config, |(text in texts())| {
        for (subject, oracle) in SUBJECTS.iter().zip(&oracles) {
            let expected = groups!(oracle, &text);
            prop_assert_eq!(&groups!(subject.tables, &text), &expected, "{}", oracle);
            prop_assert_eq!(&groups!(subject.simulation, &text), &expected, "{}", oracle);

            let mut stream = subject.stream.clone();
            stream.feed(text.as_bytes());
            let answers = [subject.tables.is_match(&text), stream.finish(), (subject.const_fn)(&text)];
            prop_assert_eq!(answers, [!expected.is_empty(); 3], "{}", oracle);
        }
    });
}
