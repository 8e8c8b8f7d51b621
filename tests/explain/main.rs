//! Explanations of a mismatch.
#![cfg(feature = "runtime")]

mod properties;

use static_regex::MismatchKind::{EndedEarly, Impossible, LeftOver, Unexpected};
use static_regex::{Regex, RegexBuilder, bytes, regex};

fn why(pattern: &str, text: &str) -> String {
    Regex::new(pattern).unwrap().explain(text).unwrap().to_string()
}

#[test]
fn the_longest_attempt_is_the_one_explained() {
    for (pattern, text, attempt, kind) in [
        (r"\d{4}-\d\d", "1 2031-0x 55", 2..8, Unexpected),
        ("abc", "ab ab", 0..2, Unexpected),
        ("abc", "a ab", 2..4, EndedEarly),
        ("aab", "aaa", 0..2, Unexpected),
        (r"\w+!", "語語 abc ", 7..10, Unexpected),
        (r"\d", "abc", 0..0, Unexpected),
        (r"\.rs$", "a.rs.bak", 1..4, LeftOver),
        ("^(?:ab|abcd)$", "abc", 0..3, EndedEarly),
        (r"\Bx", "a-", 1..1, Unexpected),
        (r"\Bx", "--", 2..2, EndedEarly),
        ("a^b", "ab", 2..2, Impossible),
        (r"[a&&b]", "", 0..0, Impossible),
        (r"\w\b\w", "a", 1..1, Impossible),
    ] {
        let why = Regex::new(pattern).unwrap().explain(text).unwrap();
        assert_eq!((why.start()..why.position(), why.kind()), (attempt, kind), "{pattern} {text}");
    }
}

#[test]
fn assertions_narrow_what_is_expected() {
    for (pattern, text, message) in [
        (r"^[a-z ]\bx", "ax", "at byte 0: expected a space, found 'a'"),
        (r"^a\b[b-]", "ab", "at byte 1: expected '-', found 'b'"),
        (r"cat\B", "cat", "at byte 3: expected a word character, but the text ended"),
        (r"\Bx", "", "at byte 0: expected a word character, but the text ended"),
        (
            "(?m)a$",
            "a\r\n",
            "at byte 1: expected a line feed or the end of the text, found a carriage return",
        ),
        (
            r"\bcat\b",
            "cats",
            "at byte 3: expected the end of the text or any character other than a word character, \
             found 's'",
        ),
        ("a^b", "ab", "no text can match this pattern"),
    ] {
        assert_eq!(why(pattern, text), message);
    }
}

#[test]
fn classes_are_put_in_a_few_words() {
    for (class, words) in [
        ("[0-9a-fA-F]", "0-9, A-F or a-f"),
        ("[+-9]", "0-9, '+', ',', '-', '.' or '/'"),
        (r"[\w.-]", "a word character, '-' or '.'"),
        (r"[\d\s]", "a digit or white space"),
        (r"[^\W\d]", "a word character other than a digit"),
        (r"\S", "any character other than white space"),
        (".", "any character other than a line feed"),
        ("(?s:.)", "any character"),
        (r#"[^"\\']"#, r#"any character other than '"', "'" or '\'"#),
        (r"[\p{Greek}\pN]", "a numeral or a Greek character"),
        ("[ -~]", "a printable ASCII character"),
        ("[^\0-\x7F]", "a non-ASCII character"),
        ("[а-я\0-\x08]", "U+0000-U+0008 or а-я"),
        (r"[\u{D7F0}-\u{E005}]", "ퟰ-U+E005"),
        ("(?i:k)", "'K', 'k' or U+212A"),
        ("[acegikmoqsuwy]", "'a', 'c', 'e', 'g', 'i', 'k', 'm', 'o' or one of 5 more characters"),
    ] {
        assert_eq!(Regex::new(class).unwrap().explain("").unwrap().expected(), words);
    }
    assert!(why(r"\p{Emoji}", "").len() < 200);
}

#[test]
fn what_was_found_cannot_hide_or_upset_a_terminal() {
    for (text, found) in [
        ("–", "'–' (U+2013)"),
        ("\u{A0}", "U+00A0"),
        ("\u{1B}", "U+001B"),
        ("\u{202E}", "U+202E"),
        ("\u{301}", "U+0301"),
        ("\t", "a tab"),
    ] {
        assert_eq!(why("-", text), format!("at byte 0: expected '-', found {found}"));
    }
}

#[test]
fn the_options_of_the_macro_count() {
    let stop = |regex: &Regex, text| regex.explain(text).map(|why| (why.start(), why.position()));
    assert_eq!(stop(regex!("2|20", full), "201"), Some((0, 2)));
    assert_eq!(stop(regex!("ab", prefix), "xa"), Some((0, 0)));
    assert_eq!(stop(regex!("ab", suffix, engine = nfa), "xabx"), Some((1, 3)));
    assert_eq!(stop(regex!(r"\w+!", ascii, optimize = size), "abé!"), Some((0, 2)));
    assert_eq!(stop(regex!(r"\w+!"), "abé?"), Some((0, 4)));
    let why = bytes::regex!(r"\d", full, ascii).explain(b"x").unwrap();
    assert_eq!(why.expected(), "0-9");
}

#[test]
fn the_flags_of_the_builder_count() {
    let expected =
        |builder: &RegexBuilder| builder.build().unwrap().explain("ax").unwrap().expected();
    assert_eq!(expected(RegexBuilder::new("Ab").case_insensitive(true)), "'B' or 'b'");
    assert_eq!(expected(RegexBuilder::new("a  b").ignore_whitespace(true)), "'b'");
    assert_eq!(expected(RegexBuilder::new(r"a\101").octal(true)), "'A'");
    assert_eq!(expected(RegexBuilder::new(r"a\d").unicode(false)), "0-9");
    assert_eq!(
        expected(RegexBuilder::new("a$").multi_line(true).line_terminator(b';')),
        "';' or the end of the text"
    );
    assert_eq!(
        expected(RegexBuilder::new("(?mR)a$").line_terminator(b';')),
        "a line feed, a carriage return or the end of the text"
    );
    let frames = bytes::RegexBuilder::new("(?m)a$").line_terminator(0xFF).build().unwrap();
    assert_eq!(frames.explain(b"ax").unwrap().expected(), "0xFF or the end of the text");
}

#[test]
fn bytes_are_read_as_characters_unless_the_pattern_has_raw_ones() {
    for (pattern, text, message) in [
        ("café", &b"caf\xE9"[..], "at byte 3: expected 'é', found 0xE9"),
        ("café", "cafè".as_bytes(), "at byte 3: expected 'é', found 'è' (U+00E8)"),
        (r"(?-u)\xB5[\x00-\x1F]", b"\xB5b", "at byte 1: expected 0x00-0x1F, found 'b'"),
        (r"(?-u)a[^\xFF]", b"a\xFF", "at byte 1: expected any byte other than 0xFF, found 0xFF"),
        (r"a\b(?-u:\xC3)", "aé".as_bytes(), "at byte 1: did not expect 0xC3"),
    ] {
        let why = bytes::Regex::new(pattern).unwrap().explain(text).unwrap();
        assert_eq!(why.to_string(), message);
    }
}

/// So many different characters leave the search itself no choice but to read bytes.
#[test]
fn a_str_is_never_explained_from_inside_a_character() {
    let pattern: String = ('一'..).take(300).collect();
    assert_eq!(why(&pattern, "一丂"), "at byte 3: expected '丁', found '丂' (U+4E02)");
}

#[test]
fn a_long_text_with_a_start_everywhere_takes_one_pass() {
    let text = "a".repeat(100_000);
    let why = regex!("(?:a|aa)*b").explain(&text).unwrap();
    assert_eq!((why.start(), why.position(), why.kind()), (0, text.len(), EndedEarly));
}

#[test]
fn a_sticky_pattern_is_explained_at_the_start() {
    let why = regex!("ab", sticky).explain("xab").unwrap();
    assert_eq!(why.to_string(), "at byte 0: expected 'a', found 'x'");
}
