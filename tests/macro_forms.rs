//! Where `regex!` can stand, where its pattern can come from, and what its options do.

use static_regex::{Regex, bytes, regex};

fn found<'t>(regex: &Regex, text: &'t str) -> Option<&'t str> {
    regex.find(text).map(|found| found.as_str())
}

#[test]
fn is_a_constant_expression() {
    static DIGITS: &Regex = regex!("[0-9]+");
    static SYNC: &bytes::Regex = bytes::regex!(r"(?-u)\xB5\x62");
    const RULES: [&Regex; 2] = [regex!("a+"), regex!("b+")];
    const fn made_in_const_fn() -> &'static Regex {
        regex!("c")
    }
    fn generic<T: AsRef<str>>(text: T) -> bool {
        regex!("d").is_match(text.as_ref())
    }
    trait Token {
        const PATTERN: &'static Regex = regex!("e");
    }
    impl<T> Token for Vec<T> {}

    assert_eq!(found(DIGITS, "no. 42"), Some("42"));
    assert_eq!(SYNC.find(b"\xFF\xB5\x62").unwrap().range(), 1..3);
    assert_eq!(RULES.map(|rule| found(rule, "aabbb")), [Some("aa"), Some("bbb")]);
    assert!(const { made_in_const_fn() }.is_match("c"));
    assert!(generic("d") && !generic(String::from("x")));
    assert!(Vec::<u8>::PATTERN.is_match("e"));
}

#[test]
fn can_start_a_statement() {
    let mut starts = Vec::new();
    regex!("a").find_iter("aba").for_each(|found| starts.push(found.start()));
    assert_eq!(starts, [0, 2]);
}

/// Checks that the pattern is the very string that rustc makes of the same tokens.
macro_rules! assert_read_as_rustc_does {
    ($($source:expr),* $(,)?) => {
        $(assert_eq!(regex!($source).as_str(), $source);)*
    };
}

#[test]
fn literals_and_standard_macros() {
    assert_read_as_rustc_does!(
        "",
        "\\d\t\u{e9}\x41\
         b",
        r##""#\w"##,
        concat!("a", concat!(r"\b", concat!["c"],), 'é', '\n', true, false),
        concat!(1, 0x1F, 0b11, 1_000u32, -7, 2.50, 1_0.5f32, -1E3, 3f64),
        stringify!(a + b | c[d - f]),
        core::concat!(std::stringify!(x), ::core::concat!("y"), ::std::env!("CARGO_PKG_NAME")),
    );
}

#[test]
fn macro_rules_arguments() {
    macro_rules! word {
        ($literal:literal, $tree:tt, $name:ident, $count:expr, $($option:meta),*) => {
            regex!(concat!($literal, $tree, stringify!($name), "{", $count, "}"), $($option),*)
        };
    }
    macro_rules! forward {
        ($pattern:literal, $engine:ident) => {
            regex!($pattern, engine = $engine)
        };
    }
    let word = word!(-1, "b", c, 2, full, ascii);
    assert_eq!(word.as_str(), "-1bc{2}");
    assert!(word.is_match("-1bcc") && !word.is_match("-1bccc"));
    assert_eq!(found(forward!("a+", nfa), "baa"), Some("aa"));
}

#[test]
fn included_files_lose_their_mark_and_final_line_end() {
    assert_eq!(regex!(include_str!("patterns/month-windows.txt")).as_str(), r"\d{4}-\d{2}");
    let joined = regex!(concat!("<", core::include_str!("patterns/month-windows.txt",), ">"));
    assert!(joined.is_match("<2026-03>"));
    let setting =
        regex!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/patterns/setting.txt")));
    assert_eq!(&setting.captures("depth=3").unwrap()["value"], "3");
}

#[test]
fn included_files_mean_the_same_in_utf16_and_with_any_line_end() {
    assert_eq!(regex!(include_str!("patterns/utf16.txt")).as_str(), "a+");
    assert_eq!(found(regex!(include_str!("patterns/setting-cr.txt")), "set n=3"), Some("n=3"));
}

#[test]
fn anchors_apply_to_the_whole_pattern() {
    assert_eq!(found(regex!("2|20", full), "20"), Some("20"));
    assert_eq!(found(regex!("(?m)a", full), "a\na"), None);
    assert_eq!(found(regex!("(?x) a # to the end of the line", full), "ab"), None);
    assert_eq!(["ba", "cb"].map(|text| found(regex!("a|b", prefix), text)), [Some("b"), None]);
    assert_eq!(["ab", "ac"].map(|text| found(regex!("a|b", suffix,), text)), [Some("b"), None]);
    assert_eq!(regex!("2|20", full).as_str(), "2|20");
}

#[test]
fn ascii_narrows_classes_but_not_characters() {
    assert_eq!(found(regex!(r"\w+"), "café"), Some("café"));
    assert_eq!(found(regex!(r"\b\w+\b", ascii), "café"), Some("caf"));
    assert_eq!(found(regex!(r".[^x]\W", ascii), "é日ж"), Some("é日ж"));
    assert_eq!(found(regex!("(?i)k+", ascii), "kK\u{212A}"), Some("kK"));
    assert!(!bytes::regex!(r"\d", ascii).is_match("٣".as_bytes()));
}

#[test]
fn engine_and_optimize_keep_the_answer() {
    for regex in [
        regex!("a+b", engine = dfa, optimize = speed),
        regex!("a+b", optimize = size, engine = dfa),
        regex!("a+b", engine = nfa),
    ] {
        assert_eq!(found(regex, "a aab"), Some("aab"));
    }
}
