//! Generated code neither sees the user's names nor trips the user's lints.

#![deny(warnings, clippy::pedantic, clippy::nursery)]
#![deny(unreachable_pub, unused_qualifications, unused_results, trivial_casts, missing_docs)]
#![forbid(unsafe_code)]

/// Patterns that between them take each form of generated code, and a text that all match.
macro_rules! every_form {
    () => {
        [
            ::static_regex::regex!("ab"),
            ::static_regex::regex!(""),
            ::static_regex::regex!("^[a-f]{2} [0-9]{2}"),
            ::static_regex::regex!(r"[a-z]+ [0-9]+\.[a-z.]+", full),
            ::static_regex::regex!(r"\b(?<word>\w+)\s(\d+)?"),
            ::static_regex::regex!(r"(?im)^(AB|é)[^\n]*$", optimize = size),
            ::static_regex::regex!("[ab]*a[ab]{0,8} "),
            ::static_regex::regex!("(a|b)+", engine = nfa),
            ::static_regex::regex!(include_str!("patterns/setting.txt"), ascii),
        ]
    };
}

fn assert_all_match(regexes: &[&static_regex::Regex]) {
    for regex in regexes {
        let text = if regex.as_str().contains('=') { "a=b" } else { "ab 12.cd" };
        assert!(regex.is_match(text), "{}", regex.as_str());
        assert_eq!(regex.captures(text).and_then(|groups| groups.get(0)), regex.find(text));
    }
}

#[test]
fn strict_lints_stay_silent() {
    assert_all_match(&every_form!());
    assert!(static_regex::bytes::regex!(r"(?-u)(\xFF+)").is_match(b"\xFF"));
}

#[test]
#[allow(dead_code, unused_macros, nonstandard_style)]
fn the_users_names_do_not_clash() {
    struct None;
    struct Some;
    struct Option;
    struct usize;
    struct u8;
    struct bool;
    struct str;
    struct Regex;
    mod core {}
    const at: () = ();
    const text: () = ();
    const state: () = ();
    static REGEX: () = ();
    macro_rules! matches {
        () => {};
    }
    macro_rules! include_bytes {
        () => {};
    }
    assert_all_match(&every_form!());
}

#[no_implicit_prelude]
mod without_prelude {
    #[::core::prelude::v1::test]
    fn needs_no_prelude() {
        super::assert_all_match(&every_form!());
    }
}
