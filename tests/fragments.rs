//! `pattern!`, in each macro and from each place.

#![cfg(feature = "alloc")]
#![deny(warnings, clippy::pedantic, unreachable_pub)]

use static_regex::{
    FromRegex, Regex, bytes, pattern, regex, regex_captures, regex_captures_iter, regex_find,
    regex_is_match, regex_replace, regex_set, regex_stream, regex_switch,
};

pattern!(octet = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)");

static ADDRESS: &Regex = regex!(concat!(octet!(), r"(?:\.", octet!(), "){3}"), full);

mod shared {
    static_regex::pattern! {
        /// The same name as in the parent.
        octet = "[0-7]{3}",
        mode = concat!("0o", octet!()),
        yes = "y(?:es)?"i,
        // The names of a built-in attribute, and of a function here.
        path = "(?:/[a-z]+)+",
        setting = include_str!("patterns/setting.txt"),
        #[cfg(any())]
        yes = "never",
    }

    pub(crate) fn setting() -> &'static str {
        setting!()
    }
}

#[test]
fn a_fragment_is_part_of_a_pattern_and_a_plain_string() {
    const PLAIN: &str = concat!("^", octet!());
    assert!(ADDRESS.is_match("192.0.2.255") && !ADDRESS.is_match("192.0.2.256"));
    assert_eq!(ADDRESS.as_str(), format!(r"{0}(?:\.{0}){{3}}", octet!()));
    assert_eq!(regex!(concat!("^", octet!())).as_str(), PLAIN);
}

#[test]
fn fragments_cross_modules_and_mean_what_they_did_where_defined() {
    use shared::{mode, path as absolute};
    assert_eq!(regex!(concat!(mode!(), absolute!())).as_str(), "0o[0-7]{3}(?:/[a-z]+)+");
    let both = regex!(concat!(octet!(), "|", crate::shared::octet!(), "|", octet!()));
    assert_eq!(both.as_str(), [octet!(), "[0-7]{3}", octet!()].join("|"));
    assert_eq!(regex_find!(concat!(shared::yes!(), "!a"), "YES!A Y!a"), Some("Y!a"));
    assert_eq!(regex!(shared::setting!()).as_str(), shared::setting());
}

#[test]
fn every_macro_reads_fragments() {
    pattern!(number = "(?<n>[0-9]+)");

    #[derive(FromRegex, Debug, PartialEq)]
    enum Size {
        #[regex(concat!(number!(), "px"), ascii)]
        Pixels(u8),
        #[regex(number!())]
        Plain { n: u8 },
    }

    assert_eq!(Size::from_regex("7px"), Ok(Size::Pixels(7)));
    assert_eq!(Size::from_regex("7"), Ok(Size::Plain { n: 7 }));
    assert!(bytes::regex!(number!()).is_match(b"1") && regex_is_match!(number!(), "1"));
    assert!(regex_set![number!(), "x", concat!(octet!(), "x"), full].matches("1x").iter().eq([2]));
    assert_eq!(regex_captures!(number!(), "a12"), Some(("12", "12")));
    assert_eq!(regex_captures_iter!(number!(), "1 2").count(), 2);
    assert_eq!(regex_replace!(number!(), "a1", "<$n>"), "a<1>");
    assert_eq!(regex_switch!("a1", concat!("b", number!()) => n, number!() => n), Some("1"));
    assert!(!regex_stream!(number!()).finish());
}

#[test]
fn the_users_other_macros_are_left_alone() {
    macro_rules! text {
        () => {
            "a1"
        };
    }
    macro_rules! whole {
        ($pattern:expr) => {
            regex!(concat!("^", $pattern, "$"))
        };
    }
    assert_eq!(regex_switch!(text!(), octet!() => text!()), Some("a1"));
    assert_eq!(regex_replace!(octet!(), text!(), text!()), "aa1");
    assert!(whole!(octet!()).is_match("255"));
    assert_eq!(regex!(stringify!(octet!())).as_str(), stringify!(octet!()));
}

#[test]
fn a_fragment_may_be_used_more_often_than_macros_may_nest() {
    pattern!(a = "a");
    macro_rules! doubled {
        ([] $($part:expr),*) => { regex!(concat!($($part),*)) };
        ([$_step:tt $($steps:tt)*] $($part:expr),*) => { doubled!([$($steps)*] $($part, $part),*) };
    }
    assert_eq!(doubled!([1 2 3 4 5 6 7 8] a!()).as_str(), "a".repeat(256));
}
