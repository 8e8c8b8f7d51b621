//! `static_regex::lazy` gives what lazy-regex does, and compiles its patterns at build time.

#![cfg(feature = "runtime")]
#![deny(warnings)]

use static_regex::lazy::*;

/// The same program is built against each crate.
macro_rules! program {
    ($(#[$lints:meta])? $module:ident uses $($path:ident)::+) => {
        $(#[$lints])?
        mod $module {
            use $($path)::+ as subject;
            include!("program.rs");
        }
    };
}

program!(ours uses static_regex::lazy);
program!(#[allow(warnings, reason = "they come from its macros")] theirs uses lazy_regex);

#[test]
fn each_macro_agrees_with_lazy_regex_on_random_texts() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pieces = ["a", "b", "A", "ab", "é", "É", "1", "=", " ", "\n"].map(str::as_bytes);
    for _ in 0..500 {
        let mut bytes =
            Vec::from_iter((0..rng.usize(..8)).filter_map(|_| rng.choice(pieces))).concat();
        let text = String::from_utf8(bytes.clone()).unwrap();
        assert_eq!(ours::on_text(&text), theirs::on_text(&text), "{text:?}");
        bytes.insert(rng.usize(..=bytes.len()), 0xFF);
        assert_eq!(ours::on_bytes(&bytes), theirs::on_bytes(&bytes), "{bytes:?}");
    }
}

#[test]
fn the_types_and_the_syntax_are_those_of_lazy_regex() {
    assert_eq!(ours::types(), theirs::types());
    assert_eq!(ours::syntax(), theirs::syntax());
}

#[test]
fn no_pattern_is_compiled_at_first_use() {
    static PAIR: Lazy<Regex> = lazy_regex!(r"(\w+)=(\d+)"i);
    let heap = allocation_counter::measure(|| {
        assert!(PAIR.is_match("é=1") && regex!(r"\w+@"B).is_match(b"a@"));
        assert!(regex_is_match!(r"\pL", "é") && regex_captures!(r"(\w)(-)?", "é").is_some());
        assert_eq!(regex_if!(r"(?<n>\d+)", "a12", n), Some("12"));
        assert_eq!(regex_remove_all!(r"\d", "12ab3"), "ab");
    });
    assert_eq!(heap.count_total, 0);
}

/// lazy-regex's manual promises these, but they do not build there.
#[test]
fn every_macro_takes_the_suffix_for_bytes() {
    let text = b"\xFFa=";
    assert_eq!(regex_captures!(r"(\w)=(\d)?"B, text), Some((&b"a="[..], &b"a"[..], &b""[..])));
    assert_eq!(regex_if!(r"(?<key>\w)="B, text, key), Some(&b"a"[..]));
    assert_eq!(regex_switch!(text, r"(?-u)^(?<first>\xFF)"B => first), Some(&b"\xFF"[..]));
    assert_eq!(*regex_replace!(r"(\w)="B, text, |_, key| key), *b"\xFFa");
    assert_eq!(*regex_remove!("="B, text), *b"\xFFa");
    assert_eq!(*regex_remove_all!(r"\w|="B, text), *b"\xFF");
    assert_eq!(bytes_regex_captures_iter!(r"\w|=", text).count(), 2);
}

#[test]
fn flags_that_are_not_shown_still_count_when_a_pattern_is_parsed_again() {
    let yes: &Regex = regex!("^ y e s $"xi);
    assert_eq!(yes.as_str(), "^ y e s $");
    assert_eq!(
        yes.explain("YEP").unwrap().to_string(),
        "at byte 2: expected 'S', 's' or 'ſ', found 'P'"
    );
    #[cfg(feature = "serde")]
    assert_eq!(serde_json::to_string(yes).unwrap(), r#""(?xi)^ y e s $""#);
}
