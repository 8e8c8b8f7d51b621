use alloc::{format, string::String, string::ToString, vec::Vec};

use proptest::prelude::*;

use super::*;
use crate::Haystack;

fn ascii() -> Options {
    Options { ascii: true, ..Options::default() }
}

fn message(source: &str) -> String {
    parse(source, &Options::default()).map(drop).expect_err(source).to_string()
}

/// The line of the pattern and the line of carets.
fn drawing(source: &str) -> Vec<String> {
    message(source).lines().skip(1).take(2).map(|line| line[4..].to_string()).collect()
}

#[test]
fn anchors_bind_the_whole_pattern() {
    let full = Options { prefix: true, suffix: true, ..Options::default() };
    let pattern = parse("(?mx) 2|20 # comment", &full).unwrap();
    assert_eq!(pattern.tree.hir, regex_syntax::parse(r"\A(?:2|20)\z").unwrap());
    assert_eq!(pattern.source, "(?mx) 2|20 # comment");
}

#[test]
fn ascii_equals_the_pattern_spelled_out() {
    for (source, spelled_out) in [
        (r"\d\w\s", r"[0-9][0-9A-Z_a-z][\t-\r ]"),
        (r"\D[\W][^\S\n]", r"[^0-9][^0-9A-Z_a-z][\t\x0B-\r ]"),
        (r"[\w--\d][a[\d]]", r"[A-Z_a-z][a0-9]"),
        (r"(?u)\d.[^x]é\pL", r"[0-9].[^x]é\pL"),
        (r"\b\B\<\>\b{start-half}\b{end-half}", r"(?-u)\b\B\<\>\b{start-half}\b{end-half}"),
        (r"(?i)ksé1", r"[kK][sS]é1"),
        (r"(?i)[X-b][^k][é-ë]", r"[X-bx-zAB][^kK][é-ë]"),
        (r"(?i)[a-z&&[^K]]", r"[a-jl-zA-JL-Z]"),
        (r"(?i)[[:upper:]][[:^lower:]]", r"[a-zA-Z][^a-zA-Z]"),
        (r"(?i)\p{Lu}\P{Lu}\p{gc!=Ll}", r"[\p{Lu}a-z][^\p{Lu}a-z][^\p{Ll}A-Z]"),
        (r"a(?i:k(?-i)s)k", r"a[kK]sk"),
        (r"(x(?i)k|sy)k", r"(x[kK]|[sS][yY])k"),
        (r"(?i-u)k\w", r"(?-u)[kK]\w"),
    ] {
        let expected = regex_syntax::parse(spelled_out).unwrap();
        assert_eq!(parse(source, &ascii()).unwrap().tree.hir, expected, "{source}");
    }
}

#[test]
fn ascii_leaves_raw_bytes_and_errors_alone() {
    let bytes = Options { haystack: Haystack::Bytes, ..ascii() };
    let expected = regex_syntax::ParserBuilder::new().utf8(false).build().parse(r"(?-u)[\xB5aA]\W");
    assert_eq!(parse(r"(?i-u)[\xB5a]\W", &bytes).unwrap().tree.hir, expected.unwrap());
    for source in [r"(?i)a\p{Greak}", r"(?-u)\W", r"(?i-u)[é]"] {
        assert_eq!(parse(source, &ascii()).unwrap_err().to_string(), message(source));
    }
}

#[test]
fn carets_stand_under_the_fault() {
    assert_eq!(drawing("ab[z-a]c"), ["ab[z-a]c", "   ^^^"]);
    assert_eq!(drawing("日本語[語-日]"), ["日本語[語-日]", "       ^^^^^"]);
    assert_eq!(drawing("e\u{301}e\u{301})"), ["e\u{301}e\u{301})", "  ^"]);
    assert_eq!(drawing("(?i\u{301})"), ["(?i\u{301})", "  ^"]);
    assert_eq!(drawing("\ta\x1b)"), [r"    a\u{1b})", "           ^"]);
    assert_eq!(drawing("(?x)\r\n a\r\n b)\r\n c"), ["line 3 |  b)", "           ^"]);
    assert_eq!(drawing("(?i"), ["(?i", "   ^"]);
}

#[test]
fn a_long_line_is_shown_through_a_window() {
    let (side, shown) = ("é".repeat(5000), "é".repeat(36));
    let expected = [format!("...{shown}){shown}..."), format!("{}^", " ".repeat(39))];
    assert_eq!(drawing(&format!("{side}){side}")), expected);
}

#[test]
fn hints_say_what_to_write() {
    for (source, advice) in [
        ("(a", r"`\(`"),
        ("[a", r"`\[`"),
        (r"[\w-.]", r"`\-`"),
        ("*.rs", r"`\*`"),
        ("a{,3}", "`{0,3}`"),
        ("a{3,1}", "smaller count first"),
        ("(?=a)a++", "`(?:a+)+`"),
        (r"(a)\1", "compare them"),
        (r"(?<q>a)\k<q>", "compare them"),
        ("(?P<q>a)(?P=q)", "compare them"),
        (r"\033", "hexadecimal"),
        (r"a\Z", r"`\z`"),
        ("(?>a)", "turn that on"),
        ("(?g)a", "the flags are"),
        (r"\uD83D", "surrogates"),
        (r"\p{Cyrilic}", "`Cyrillic`"),
        (r"\p{InGreek}", "`Greek`"),
        (r"\p{sc=latni}", "`Latin`"),
        (r"\p{Scirpt!=Latin}", "`Script`"),
        (r"\p{Alnum}", "`[[:alnum:]]`"),
        (r"\pQ", "general category"),
        (r"(?-u)\xFF", "`bytes`"),
        (r"(?-u)\pL", "`(?u:...)`"),
    ] {
        let message = message(source);
        let hint = message.split_once("\nhint: ").expect(source).1;
        assert!(hint.contains(advice), "{message}");
    }
}

#[test]
fn large_real_patterns_pass() {
    let words: Vec<_> = (0..25_000).map(|n| format!("word{n:05}")).collect();
    let nested = "(".repeat(250) + r"\b" + &")".repeat(250);
    for source in [words.join("|"), r"\w".repeat(1000), r"(?i)\pL".repeat(20), nested] {
        for options in [Options::default(), ascii()] {
            assert_eq!(parse(&source, &options).err(), None);
        }
    }
}

#[test]
fn runaway_patterns_are_refused() {
    let deep = |open: &str, close: &str| open.repeat(5000) + "a" + &close.repeat(5000);
    let sparse: String = ('\u{20000}'..).step_by(2).take(20_000).collect();
    for (source, problem) in [
        (format!("[{sparse}]{}", "|[ab]".repeat(10_000)), "too many large Unicode classes"),
        ("a".repeat(MAX_PATTERN_BYTES + 1), "the limit is 10485760"),
        (deep("(", ")"), "nested more than 250"),
        (deep("[", "]"), "nested more than 250"),
        (deep("", "*"), "nested more than 250"),
        (r"\w".repeat(30_000), "too many large Unicode classes"),
        (r"(?i)\pL".repeat(30_000), "too many large Unicode classes"),
        (format!("(?i)[{}]", r"\p{Any}".repeat(1000)), "too many large Unicode classes"),
        (r"(?i)[\s\S]".repeat(1000), "too many large Unicode classes"),
    ] {
        let message = message(&source);
        assert!(message.contains(problem) && message.len() < 500, "{message}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn agrees_with_the_regex_crate_on_any_text(
        source in r"([\[\](){}\\?*|^<>=\n\t,\-ikpxuP12é日]|\(\?|\\p\{|\\[bwd]){0,10}",
        bytes: bool,
    ) {
        let haystack = if bytes { Haystack::Bytes } else { Haystack::Text };
        let theirs = regex_syntax::ParserBuilder::new().utf8(!bytes).build().parse(&source).ok();
        let restricted = parse(&source, &Options { haystack, ..ascii() });
        prop_assert_eq!(restricted.is_ok(), theirs.is_some());
        let ours = parse(&source, &Options { haystack, ..Options::default() });
        prop_assert_eq!(ours.ok().map(|pattern| pattern.tree.hir), theirs);
    }
}
