//! A `Regex` that is written and read back matches the same texts.
#![cfg(feature = "serde")]

use serde_json::{from_value, json, to_value};
use static_regex::{Regex, RegexBuilder, bytes, regex};

const PIECES: [&str; 12] = ["a", "A", "b", "é", "É", "K", "1", "٣", " ", "\n", "\r\n", "\0"];

fn assert_round_trip(original: &Regex) {
    let copy: Regex = from_value(to_value(original).unwrap()).unwrap();
    assert!(copy.capture_names().eq(original.capture_names()), "{original} as {copy}");
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let text: String = (0..rng.usize(..6)).filter_map(|_| rng.choice(PIECES)).collect();
        let groups = |regex: &Regex| format!("{:?}", Vec::from_iter(regex.captures_iter(&text)));
        assert_eq!(groups(&copy), groups(original), "{original} as {copy} on {text:?}");
    }
}

#[test]
fn a_pattern_stays_as_near_to_its_spelling_as_its_options_allow() {
    let folded = RegexBuilder::new("a+").case_insensitive(true).multi_line(true).build().unwrap();
    for (regex, written) in [
        (regex!(r"(?<n>\d+) x"), r"(?<n>\d+) x"),
        (regex!("a"i, engine = nfa), "(?i)a"),
        (regex!("a|b", full), r"\A(?:a|b)\z"),
        (regex!(r"\d", ascii), "[0-9]"),
        (&folded, "(?im)a+"),
    ] {
        assert_eq!(to_value(regex).unwrap(), json!(written));
    }
}

#[test]
fn the_macros_options_survive() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            assert_round_trip(regex!($pattern, full));
            assert_round_trip(regex!($pattern, prefix));
            assert_round_trip(regex!($pattern, ascii));
            assert_round_trip(regex!($pattern, suffix, ascii));
        )*};
    }
    check!("" "a|ab" r"(?x) (?<w>\w+) # a word" r"(?i)\b(k|é)\B\W" r"(?m)^(?:\d+)?.$" r"(?:(?:\s{2}){1,2}?|[^\w]|)+");
}

#[test]
fn the_builders_flags_survive() {
    let setters: [fn(&mut RegexBuilder) -> &mut RegexBuilder; 8] = [
        |builder| builder.case_insensitive(true),
        |builder| builder.multi_line(true),
        |builder| builder.dot_matches_new_line(true),
        |builder| builder.crlf(true),
        |builder| builder.swap_greed(true),
        |builder| builder.ignore_whitespace(true),
        |builder| builder.unicode(false),
        |builder| builder.octal(true),
    ];
    let mut built = 0;
    for pattern in [r"^(?<w>\w+) a$", "a.+ # b", r"\141+\b"] {
        for chosen in (0..1 << setters.len()).step_by(5) {
            let mut builder = RegexBuilder::new(pattern);
            for (_, set) in setters.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 != 0) {
                set(&mut builder);
            }
            built += builder.build().iter().inspect(|regex| assert_round_trip(regex)).count();
        }
    }
    assert!(built > 90, "{built}");
    assert_round_trip(&RegexBuilder::new(".+").line_terminator(0).build().unwrap());
}

#[test]
fn what_no_pattern_can_say_is_an_error() {
    let records = RegexBuilder::new("(?m)^a").line_terminator(0).build().unwrap();
    let error = to_value(records).unwrap_err().to_string();
    assert_eq!(error, "no pattern can spell out the options of `(?m)^a`");
    assert!(to_value(regex!("a", sticky)).is_err());
}

#[test]
fn reading_reports_the_fault() {
    let error = from_value::<Regex>(json!("a(")).unwrap_err().to_string();
    assert!(error.starts_with("unclosed group\n    a(\n     ^"), "{error}");
    assert!(from_value::<Regex>(json!(7)).is_err());
}

#[test]
fn bytes_have_the_same() {
    let written = to_value(bytes::regex!(r"(?-u)\xFF+", full)).unwrap();
    assert!(from_value::<Regex>(written.clone()).is_err());
    let copy: bytes::Regex = from_value(written).unwrap();
    assert!(copy.is_match(b"\xFF\xFF") && !copy.is_match(b"a\xFF"));
}

#[test]
fn look_around_and_possession_survive() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            assert_round_trip(regex!($pattern, possessive));
            assert_round_trip(regex!($pattern, possessive, full));
            assert_round_trip(regex!($pattern, possessive, ascii));
        )*};
    }
    check!(
        r"(?<!a\w)\d(?=\s|$)"
        r"\w++\s|\d{1,3}+(?>a?)"
        r"(\w)(?=(?<next>\w)(?:(?=(?<third>\d))|(\s))?)(.)"
        r"[ab]*a(?!\d)|[ab]*b"
        r"(?>a|ab)(?<=(\w))(?:\d\s)++\d"
    );
    assert_eq!(to_value(regex!(r"a(?!b)", possessive)).unwrap(), json!("a(?!b)"));
    assert_round_trip(&RegexBuilder::new("(?<=k)a+").case_insensitive(true).build().unwrap());
    let records = RegexBuilder::new("(?m)(?<=^a)b").line_terminator(0).build().unwrap();
    assert!(to_value(records).is_err());
}

#[test]
fn perl_is_named_only_where_nothing_else_says_the_same() {
    let folded = RegexBuilder::new(r"(a)\1 #")
        .perl(true)
        .case_insensitive(true)
        .ignore_whitespace(true)
        .build();
    for (regex, written) in [
        (regex!("[a-z]+", perl), "[a-z]+"),
        (regex!(r"(a|b)\1\K.", perl), r"(*perl)(a|b)\1\K."),
        (regex!(r"\w\b", perl), r"(*perl)\w\b"),
        (regex!(r"\w$", perl, ascii), r"(*perl_ascii)\w$"),
        (regex!(r"a|\Qb", perl, full), "(*perl)\\A(?:a|\\Qb\\E(?x)\n)\\z"),
        (&folded.unwrap(), "(*perl)(?ix:(a)\\1 #\\E(?x)\n)"),
    ] {
        assert_eq!(to_value(regex).unwrap(), json!(written));
        assert_round_trip(regex);
        assert_eq!(to_value(Regex::new(written).unwrap()).unwrap(), json!(written));
    }
    let bytes: bytes::Regex =
        from_value(to_value(bytes::regex!(r"(.)\1", perl, ascii)).unwrap()).unwrap();
    assert!(bytes.is_match(b"\xFF\xFF"));
}
