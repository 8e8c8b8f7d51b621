//! `regex_is_match!` gives the regex crate's answers, at build time and at run time.

#![deny(warnings, clippy::pedantic, unreachable_pub, unused_qualifications)]
#![forbid(unsafe_code)]

use static_regex::{bytes::regex_is_match as bytes_is_match, regex_is_match};

const TEXTS: [&str; 9] =
    ["", "123", "12a", "a\r\n\r\n", "Шерлок-1", "日 é!", "aé", "abbbbbbbbbbbbbbbbbbbbbbbb", "٣"];
const NOISE: [&[u8]; 5] = [b"\xFF", b"1\xC3", b"\xB5\x62", b"a\x80-", b" \xC3\xA9\xFF"];

/// The answers for each of `$texts`, worked out by the compiler.
macro_rules! answers {
    ($is_match:ident, $texts:ident, $pattern:literal $(, $($option:tt)*)?) => {
        const {
            let (mut answers, mut index) = ([false; $texts.len()], 0);
            while index < $texts.len() {
                answers[index] = $is_match!($pattern, $texts[index] $(, $($option)*)?);
                index += 1;
            }
            answers
        }
    };
}

#[test]
fn the_compiler_finds_the_answers_of_the_regex_crate() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            let oracle = regex::Regex::new($pattern).unwrap();
            let expected = TEXTS.map(|text| oracle.is_match(text));
            assert_eq!(answers!(regex_is_match, TEXTS, $pattern), expected, "{}", $pattern);
            assert_eq!(answers!(regex_is_match, TEXTS, $pattern, optimize = size), expected);
            assert_eq!(answers!(regex_is_match, TEXTS, $pattern, engine = nfa), expected);
        )*};
    }
    check!(r"^\d+$" r"^[\w-]{1,32}$" r"\bé\b" "(?mR)^$" "(a)|2$" "" "[a&&b]" r"(?-u:\B)" "a[ab]{24}$");
}

#[test]
fn and_of_its_bytes_twin() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            let oracle = regex::bytes::Regex::new($pattern).unwrap();
            let expected = NOISE.map(|noise| oracle.is_match(noise));
            assert_eq!(answers!(bytes_is_match, NOISE, $pattern), expected, "{}", $pattern);
        )*};
    }
    check!(r"(?-u)^\xB5b" "^.+$" r"\b-" r"\b(?-u:\xFF)");
}

/// A match at each offset of a long text, behind a near miss, for each way of skipping ahead.
#[test]
fn skipping_ahead_loses_no_match() {
    macro_rules! check {
        ($($pattern:literal $miss:literal $hit:literal $($engine:ident)?;)*) => {$(
            let oracle = regex::Regex::new($pattern).unwrap();
            for (before, after) in (0..40).flat_map(|before| [0, 3, 20].map(|after| (before, after))) {
                for middle in [$miss, $hit] {
                    let text = [$miss, " ", &" ".repeat(before), middle, &" ".repeat(after)].concat();
                    let text = text.as_str();
                    assert_eq!(regex_is_match!($pattern, text $(, engine = $engine)?), oracle.is_match(text), "{text:?}");
                }
            }
            const { assert!(regex_is_match!($pattern, concat!($miss, "                    ", $hit) $(, engine = $engine)?)) };
        )*};
    }
    check! {
        r"\b\w+@\w+\.[a-z]" "é@b" "é@b.c";
        r"\b\w+@\w+\.[a-z]" "é@b" "é@b.c" nfa;
        "(?i)error|warning|щи" "warn" "Щи";
        "Q.{0,30}Z|Z.{0,30}Q" "Q\n" "ZéQ";
        r"\.(?:png|jpe?g)$" ".pn" ".jpeg";
    }
}

#[test]
fn it_takes_options_and_any_text_at_run_time() {
    let typed = String::from("٣0");
    assert!(regex_is_match!(r"\d+", &typed, full,));
    assert!(!regex_is_match!(r"\d+", &typed, full, ascii));
    assert!(regex_is_match!(concat!("0", "$"), typed.as_str()));
    assert!(bytes_is_match!("0", b"10"));
}

#[test]
fn a_constant_of_ten_thousand_bytes_is_within_the_compilers_patience() {
    const LONG: &[u8] = &[b'a'; 10_000];
    const MATCHES: [bool; 1] = [bytes_is_match!("[a-z]+", LONG, full)];
    assert_eq!(MATCHES, [true]);
}

#[test]
#[allow(dead_code, nonstandard_style)]
fn the_users_names_do_not_clash() {
    struct bool;
    struct str;
    const text: &core::primitive::str = "a";
    const TABLE: () = ();
    assert!(regex_is_match!(r"\w", text));
}
