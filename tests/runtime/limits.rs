//! Hostile patterns get an error, or work; either way in bounded memory and stack.

use std::thread;

use static_regex::{Error, Regex, RegexBuilder, RegexSet, RegexSetBuilder, bytes};

fn message<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn each_limit_is_named() {
    let cases = [
        ("a".repeat(10_485_761), "10485761 bytes long; the limit is 10485760"),
        ("(".repeat(251) + &")".repeat(251), "nested more than 250 levels"),
        ("(".repeat(20_000) + &")".repeat(20_000), "nested more than 250 levels"),
        ("[".repeat(20_000) + "a" + &"]".repeat(20_000), "nested more than 250 levels"),
        ("a".to_string() + &"*".repeat(20_000), "nested more than 250 levels"),
        (".".repeat(100_001), "more than 100000 classes, groups"),
        ("(a)".repeat(100) + "b{199699}", "100 capture groups; at its size the limit is 50"),
        (format!("[{}]", String::from_iter(('\u{10000}'..'\u{28000}').rev())), "too many large"),
        (r"\w".repeat(6_000), "too many large Unicode classes"),
        ("((a{1000}){1000}){1000}".into(), "size limit of 6000000 bytes"),
        ("a{4294967295}".into(), "size limit of 6000000 bytes"),
    ];
    for (pattern, expected) in cases {
        let message = message(Regex::new(&pattern));
        assert!(message.contains(expected) && message.len() < 1_000, "{message}");
    }
}

#[test]
fn flags_from_the_builder_count_towards_the_limit_on_classes() {
    let pattern = r"[\S]".repeat(100);
    assert!(Regex::new(&pattern).is_ok());
    let folded = RegexBuilder::new(&pattern).case_insensitive(true).build();
    assert!(message(folded).contains("too many large Unicode classes"));
}

#[test]
fn huge_counts_of_nothing_are_harmless() {
    for pattern in ["(?:){4294967295}", "(){4294967295}", r"(?:(?:\b){4000000000}){4000000000}"] {
        assert_eq!(Regex::new(pattern).unwrap().find("a").unwrap().range(), 0..0, "{pattern}");
    }
}

#[test]
fn the_deepest_patterns_fit_a_threads_stack() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    let patterns = [
        nested("(", ")", 250),
        nested("(", ")+", 125),
        nested("", "+", 250),
        nested("(b|c?", ")", 82),
    ];
    let search = move || {
        for pattern in patterns {
            assert_eq!(&Regex::new(&pattern).unwrap().captures("-a").unwrap()[0], "a");
            assert!(RegexSet::new([&pattern, "x"]).unwrap().is_match("a"));
        }
    };
    thread::Builder::new().stack_size(2 << 20).spawn(search).unwrap().join().unwrap();
}

#[test]
fn the_builder_tightens_the_limits() {
    let sized = |limit| RegexBuilder::new("a{100}").size_limit(limit).build();
    assert_eq!(sized(1_000).unwrap_err(), Error::CompiledTooBig(1_000));
    assert!(sized(1_300).is_ok());
    let nested = RegexBuilder::new("((a))").nest_limit(1).build();
    assert!(message(nested).contains("nested more than 1 levels"));
}

#[test]
fn a_set_names_the_pattern_at_fault() {
    let expected = "the pattern at index 2: unclosed group\n    c(d\n     ^\nhint: add a `)`";
    assert!(message(RegexSet::new(["a", "b", "c(d"])).starts_with(expected));
    let sized = |patterns: [&str; 3]| RegexSetBuilder::new(patterns).size_limit(1_000).build();
    assert!(message(sized(["a", "b{100}", "c"])).starts_with("the pattern at index 1: too big"));
    assert_eq!(sized(["a{40}"; 3]).unwrap_err(), Error::CompiledTooBig(1_000));
}

#[test]
fn a_sets_patterns_share_the_limits() {
    let long = format!("(?x)#{}", "-".repeat(4_000_000));
    assert!(message(RegexSet::new([&long; 3])).starts_with("the pattern at index 2: the patterns"));
    assert!(message(RegexSet::new([r"\w"; 6_000])).contains("too many large Unicode classes"));
    // Each of these needs an automaton of its own.
    let loners = bytes::RegexSet::new([r"\b(?-u:\xFF)"; 1_600]);
    assert!(message(loners).contains("size limit of 6000000 bytes"));
    assert_eq!(RegexSet::new(["a{400000}"; 5_000]).unwrap_err(), Error::CompiledTooBig(6_000_000));
}
