//! Right answers where `usize` has sixteen bits. rustc evaluates constants with the target's
//! `usize`, so `cargo check` for the MSP430 runs the matchers as that processor would.

use std::process::Command;

use static_regex::regex;

use crate::package::{Package, debian_rust};
use crate::texts::Texts;

const TEXTS_PER_PATTERN: usize = 4;
/// Evaluating a constant is slow.
const LONGEST_TEXT: usize = 48;

/// Code points that are equal in their low sixteen bits, or that those bits put out of order.
const PAST_SIXTEEN_BITS: [(&str, &[&str]); 4] = [
    ("^[а-я]$", &["а", "\u{10430}"]),
    ("^[😀-🙏ｱ-ﾝ]+$", &["ｱ", "😀ﾝ", "\u{F600}", "\u{1FF71}"]),
    (r"^\w$", &["é", "\u{F00E9}", "𝒳", "\u{E0100}"]),
    (r"^[^\u{10000}-\u{1FFFF}]$", &["\u{FFFF}", "\u{10000}", "\u{20000}"]),
];

/// The errors in a library for the MSP430 with these items.
fn errors(name: &str, items: &str) -> Vec<String> {
    let package = Package::renaming(name, "2024");
    package.write("src/lib.rs", &format!("#![no_std]\n{items}"));
    let mut cargo = Command::new("cargo");
    cargo.args(["check", "--quiet", "--message-format=short", "-Zbuild-std=core"]);
    cargo.args(["--target", "msp430-none-elf"]).env("RUSTC_BOOTSTRAP", "1");
    let output = debian_rust(cargo.current_dir(&package.0)).output().unwrap();
    let report = String::from_utf8(output.stderr).unwrap();
    let errors = regex!(r"(?m)^src/lib.rs:\S+ error.*").find_iter(&report);
    let errors: Vec<_> = errors.map(|error| error.as_str().to_string()).collect();
    assert_eq!(output.status.success(), errors.is_empty(), "{report}");
    errors
}

/// A constant that fails unless `pattern` gives the regex crate's answer for each text.
fn check(pattern: &str, texts: &[Vec<u8>], options: &str) -> String {
    let oracle = regex::bytes::Regex::new(pattern).unwrap();
    let assertions = texts.iter().map(|text| {
        format!("assert!(matches(b\"{}\") == {});", text.escape_ascii(), oracle.is_match(text))
    });
    format!(
        "#[allow(long_running_const_eval)] const _: () = {{ \
            const fn matches(text: &[u8]) -> bool {{ \
                re::bytes::regex_is_match!({pattern:?}, text, {options}) }} {} }};\n",
        assertions.collect::<String>()
    )
}

#[test]
#[ignore = "needs Debian's rust-web-src"]
fn the_engine_cases_have_their_answers() {
    macro_rules! patterns {
        ([] $($pattern:literal,)*) => { vec![$($pattern),*] };
    }
    let mut cases: Vec<(&str, Vec<Vec<u8>>)> = Vec::new();
    for pattern in [text_cases!(patterns), byte_cases!(patterns)].concat() {
        let mut texts = Texts::new(pattern, true);
        let short = (0..100).map(|_| texts.next()).filter(|text| text.len() <= LONGEST_TEXT);
        cases.push((pattern, short.take(TEXTS_PER_PATTERN).collect()));
    }
    for (pattern, texts) in PAST_SIXTEEN_BITS {
        cases.push((pattern, texts.iter().map(|text| text.as_bytes().into()).collect()));
    }
    let forms = ["optimize = size", "optimize = speed", "engine = nfa"];
    let checks =
        cases.iter().flat_map(|(pattern, texts)| forms.map(|form| check(pattern, texts, form)));

    // One wrong answer, on the first line, shows that the constants are evaluated.
    let wrong = "const _: () = assert!(re::regex_is_match!(\"a\", \"b\"));\n".to_string();
    let errors = errors("sixteen-bit", &(wrong + &checks.collect::<String>()));
    let (too_big, failures): (Vec<_>, Vec<_>) =
        errors.iter().partition(|error| regex!("words of scratch space|16-bit").is_match(error));
    assert!(matches!(failures[..], [only] if only.starts_with("src/lib.rs:2:")), "{failures:#?}");
    assert!(too_big.len() < cases.len() / 10, "{too_big:#?}");
}

#[test]
#[ignore = "needs Debian's rust-web-src"]
fn a_search_in_chunks_builds_with_offsets_of_64_bits() {
    let items = r#"pub fn first(mut chunk: &[u8]) -> Option<core::ops::Range<u64>> {
        let mut buffer = [0; 16];
        let mut search = re::chunked::regex!("(?<=a=)[0-9]+|<.*>").search_in(&mut buffer);
        let re::chunked::Piece::Match(found) = search.feed(&mut chunk)? else { return None };
        Some(found.range())
    }"#;
    assert_eq!(errors("sixteen-bit-chunks", items), [""; 0]);
}

#[test]
#[ignore = "needs Debian's rust-web-src"]
fn what_cannot_fit_is_a_compile_error() {
    // The DFA is within the budget, and its table is over 32 KB however it is laid out.
    let errors = errors(
        "sixteen-bit-limits",
        r#"pub const STREAM: re::Stream = re::regex_stream!("^(?:a1|b2|c3|d4){1500}");
        pub const FOUND: bool = re::regex_is_match!("^(?:a1|b2|c3|d4){1500}", "", engine = dfa);"#,
    );
    assert_eq!(errors.len(), 2, "{errors:#?}");
    assert!(errors.iter().all(|error| error.contains("16-bit")), "{errors:#?}");
}
