//! What each piece of PCRE2's syntax means.

use static_regex::{RegexBuilder, bytes, regex};
use static_regex_compile::Options;
use static_regex_compile::syntax::parse;

use crate::build;

/// Each case is a pattern, a text, and what the pattern finds there.
fn assert_finds(cases: &[(&str, &str, Option<&str>)]) {
    for &(pattern, text, expected) in cases {
        let found = build(pattern).expect(pattern).find(text);
        assert_eq!(found.map(|it| it.as_str()), expected, "{pattern} on {text:?}");
    }
}

fn groups(pattern: &str, text: &str) -> Vec<Option<(usize, usize)>> {
    let groups = build(pattern).expect(pattern).captures(text).expect(pattern);
    groups.iter().skip(1).map(|group| group.map(|it| (it.start(), it.end()))).collect()
}

#[test]
fn escapes() {
    assert_finds(&[
        (r"\h+", "a\u{A0}\t \n", Some("\u{A0}\t ")),
        (r"\H\V\v", " \na\t\u{2028}", Some("a\t\u{2028}")),
        (r"\R{2}", "\r\n-\r\r\n", Some("\r\r\n")),
        (r"\R\n", "\r\n", None),
        (r"\N{2}\N{U+E9}", "\nabé", Some("abé")),
        (r"\a\e\f\cA\c[\ca", "\x07\x1B\x0C\x01\x1B\x01", Some("\x07\x1B\x0C\x01\x1B\x01")),
        (r"\0\018\101\o{ 101 }\x4\x414\x{41}", "\0\x018AA\x04A4A", Some("\0\x018AA\x04A4A")),
        (r"(a)\11", "a\t", Some("a\t")),
        (r"\<a\>\é", "<a>é", Some("<a>é")),
        (r"\Q(a|\\E+\E\Q.", r"(a|\\.", Some(r"(a|\\.")),
        (r"a\Z", "a\n", Some("a")),
        (r"a$", "a\n\n", None),
        (r"(?m)^$", "a\n", None),
        (r"(?m)^$", "", Some("")),
    ]);
}

#[test]
fn counts_and_literal_braces() {
    assert_finds(&[
        ("a{,2}", "aaa", Some("aa")),
        ("a{ 1, 2 }", "aaa", Some("aa")),
        ("{a{,}a{1,2,3}a{", "{a{,}a{1,2,3}a{", Some("{a{,}a{1,2,3}a{")),
        ("(?x) a (?#one) + # two\n ?", "aa", Some("a")),
        ("[ab]*a|[ab]*b", "ab", Some("a")),
        ("(?U)a+b++", "aabb", Some("aabb")),
    ]);
}

#[test]
fn brackets() {
    assert_finds(&[
        ("[[a]+]", "[a]", Some("[a]")),
        ("[]a-]+", "]-a", Some("]-a")),
        ("[a&&b~~]+", "&~", Some("&~")),
        (r"[\b\8\k\1\<]+", "\x088k\x01<", Some("\x088k\x01<")),
        (r"[\E^\Q^-]\E]+", "^-]b", Some("b")),
        (r"[\d-]+", "1-", Some("1-")),
        ("(?x)[ #]+ a", " #a", Some(" #a")),
        ("(?xx)[ a b ]+", " ab", Some("ab")),
        ("(?xx)(?x)[ a]+", " a", Some(" a")),
        ("[[:^alpha:][:upper:]]+", "é1É", Some("1É")),
        ("[[:<:]]a+[[:>:]]", "ba aa", Some("aa")),
    ]);
}

#[test]
fn classes_are_those_of_pcre2() {
    assert_finds(&[
        (r"\w+", "x²\u{301}\u{93E}", Some("x²\u{301}")),
        (r"x\b", "x²", None),
        (r"(?=x\b)", "x\u{93E}", Some("")),
        (r"\s", "\u{180E}", Some("\u{180E}")),
        (r"\p{Greek}", "\u{342}", Some("\u{342}")),
        (r"\p{sc:Greek}", "\u{342}", None),
        (r"\p{L&}\p{^L}\P{^Xan}", "a-²", Some("a-²")),
        (r"(?i)\p{Lu}[^\p{Ll}]", "aA a1", Some("A ")),
        (r"(?i)[\W]", "k\u{212A}", None),
        (r"(?i)[k]", "\u{212A}", Some("\u{212A}")),
        (r"(?a)\w+\b", "aé", Some("a")),
        (r"(?aD)\w\d", "é٣é1", Some("é1")),
    ]);
    let why = regex!(r"^x\b", perl).explain("x²").unwrap();
    assert_eq!(why.position(), 1);
    let why = regex!(r"^\w+$", perl).explain("a-").unwrap().to_string();
    assert_eq!(
        why,
        "at byte 1: expected a word character, a line feed or the end of the text, found '-'"
    );
    assert!(bytes::regex!(r"(?s)\xE9\b|\B", perl).is_match("é".as_bytes()));
}

#[test]
fn ascii_is_pcre2_without_utf() {
    let found =
        bytes::regex!(r"(?i)\xE9.é+\h\w", perl, ascii).find(b"-\xE9\xFF\xC3\xA9\xA9\xA0K").unwrap();
    assert_eq!(found.range(), 1..8);
    assert!(!bytes::regex!(r"(?i)\xE9", perl, ascii).is_match(b"\xC9"));
    assert!(bytes::regex!(r"(?s)(.)\1", perl, ascii).is_match(b"a\xFF\xFF"));
    assert_eq!(regex!(r"(\w)\1.\b", perl, ascii).find("ééaaéx").unwrap().as_str(), "aaé");
    assert!(!RegexBuilder::new("(?i)é").perl(true).unicode(false).build().unwrap().is_match("É"));
}

#[test]
fn flags() {
    assert_finds(&[
        ("(a(?i)b|c)d", "CD Cd", Some("Cd")),
        ("(?i)a(?^)b(?^i:c)(?)", "ABC AbC", Some("AbC")),
        ("(*UTF)(*UCP)(*pla:a)(*atomic:a+)(*nlb:b)|(*FAIL)", "aa", Some("aa")),
    ]);
    assert_eq!(groups("(?n)(a)(?<b>b)", "ab"), [Some((1, 2))]);
    let mut builder = RegexBuilder::new("^ a . +? $");
    builder.perl(true).case_insensitive(true).multi_line(true).dot_matches_new_line(true);
    let regex = builder.ignore_whitespace(true).swap_greed(true).build().unwrap();
    assert_eq!(regex.find("-\nAb\nc").unwrap().range(), 2..6);
}

#[test]
fn backreferences() {
    assert_finds(&[
        (
            r"(?P<a>[ab])(?'b'[ab])\k<a>\k'b'\k{a}\g{b}(?P=a)\g2\g{-2}\g-1",
            "ababababab",
            Some("ababababab"),
        ),
        (r"(?i)<(b|em)>.*?</\1>", "<Em>x</b></eM>", Some("<Em>x</b></eM>")),
        (r"((?i)k)\1", "kK KK", Some("KK")),
        (r"(k)(?i)\1", "k\u{212A}", Some("k\u{212A}")),
        (r"(a)?b\1", "b", None),
        (r"(?:\g{+1}|(a)){2}", "aa", Some("aa")),
        (r"^(a\1?){4}$", "aaaaaaaaaa", Some("aaaaaaaaaa")),
        (r"([a-z])+\1", "abccd", Some("abcc")),
        (r"(?:.*(a|b))?-\1", "ab-a", None),
        (r"(\w+=([;,]))x\2", "k=;x;", Some("k=;x;")),
        (r"(?>(a|ab))c?\1", "abcab", None),
    ]);
}

#[test]
fn groups_that_only_pcre2_has() {
    assert_eq!(groups("^(a?)+b", "ab"), [Some((1, 1))]);
    assert_eq!(groups("(?|(a)|(b)(c))(d)", "ad"), [Some((0, 1)), None, Some((1, 2))]);
    assert_eq!(groups("(?!(b))a(c){0}", "a"), [None, None]);
    assert_eq!(groups(r"(?<=(\d{1,9}))x", "a123x"), [Some((1, 4))]);
    assert_eq!(groups("(?<=(b)|(ab))c", "abc"), [Some((1, 2)), None]);
    assert_eq!(groups("(?<=(?:(b)|(ab)))c", "abc"), [None, Some((0, 2))]);
    assert!(build("(?|(?<n>a)|(?<n>b))").unwrap().capture_names().eq([None, Some("n")]));
    assert_eq!(build("(?|(a)|(b))([xy])\\2").unwrap().static_captures_len(), Some(3));
}

#[test]
fn a_pattern_that_uses_none_of_it_has_the_same_tree() {
    for pattern in [
        r"^([a-z]+)=(?<n>\d{1,3}?)\z",
        r"(?i)sherlock|holmes|[^a-k]é\d",
        r"(?m)^a.*$|(?s:.)",
        r"foo[0-9]|foo_bar|foo",
        r"[0-9]+px|[0-9]+em",
        r"(?<![a-z])ab(?=c|[de]+f)",
    ] {
        let [plain, perl] =
            [false, true].map(|perl| parse(pattern, &Options { perl, ..Options::default() }));
        assert_eq!(plain.unwrap().tree, perl.unwrap().tree, "{pattern}");
    }
}

#[test]
fn an_atomic_group_tests_only_for_a_second_way_that_could_be_used() {
    for (atomic, plain) in [
        (r"(?>\d\d){1,2}-", r"(?:\d\d){1,2}-"),
        (r"(?>[+-]?(?:\d+(?:\.\d+)?|\.\d+))\t", r"[+-]?(?:\d+(?:\.\d+)?|\.\d+)\t"),
        (r#""(?:\\.|[^\\"])*+""#, r#""(?:\\.|[^\\"])*""#),
        (r"(?>\d+\.\d+|\d+)\.", r"\d+(?:\.\d+|(?!\.\d))\."),
        (r#"(?>"(?>\\.|[^\\"]+)+"|"");"#, r#""(?:(?:\\.|[^\\"]+(?![^\\"]))+"|");"#),
        (r"x(?>a|ab)y?", r"x(?:a|ab)y?"),
    ] {
        let tree =
            |pattern| parse(pattern, &Options { perl: true, ..Options::default() }).unwrap().tree;
        assert_eq!(tree(atomic), tree(plain), "{atomic}");
    }
}
