//! `regex_captures!` and `#[derive(FromRegex)]`.

#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

use std::net::Ipv4Addr;
use std::ops::Range;

use static_regex::{FromRegex, FromRegexError, regex, regex_captures};

fn invalid_field<T>(result: Result<T, FromRegexError>) -> Option<(&'static str, Range<usize>)> {
    match result {
        Err(FromRegexError::InvalidField { field, range, .. }) => Some((field, range)),
        _ => None,
    }
}

#[test]
fn a_tuple_has_an_option_for_each_group_that_can_be_left_out() {
    assert_eq!(regex_captures!("b+", "abbc"), Some(("bb",)));
    assert_eq!(regex_captures!("(b)", "ac"), None);
    assert_eq!(regex_captures!("(a)(b)?()", "ac"), Some(("a", "a", None, "")));
    assert_eq!(regex_captures!("((a)|(b))+", "ba"), Some(("ba", "a", Some("a"), Some("b"))));
    assert_eq!(regex_captures!("(?:(a)(b))*(c){1,2}", "c"), Some(("c", None, None, "c")));
    assert_eq!(regex_captures!("(a){0}(b)", "b"), Some(("b", None, "b")));
}

#[test]
fn a_tuple_takes_options_and_any_text_expression() {
    assert_eq!(regex_captures!(r"(\d)", "٣4", ascii, engine = nfa,), Some(("4", "4")));
    assert_eq!(regex_captures!(concat!("(2|", "20)"), "20", full), Some(("20", "20")));

    let mut lines = vec![String::from("x"), String::from("é")];
    assert_eq!(regex_captures!(".", &lines.pop().unwrap()), Some(("é",)));
    assert_eq!(regex_captures!(".", Result::<&str, ()>::unwrap(Ok(&lines[0])),), Some(("x",)));
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(?<type>[a-z]+)(://)(?<host>[0-9.]+)(?::(?<port>[0-9]+))?(?<path>/.*)?")]
struct Address<'a> {
    port: Option<u16>,
    host: Ipv4Addr,
    r#type: &'a str,
    path: Option<&'a str>,
}

#[test]
fn named_fields_take_their_groups_in_any_order() {
    let host = Ipv4Addr::new(192, 0, 2, 1);
    assert_eq!(
        Address::from_regex("ftp://192.0.2.1:21/pub"),
        Ok(Address { port: Some(21), host, r#type: "ftp", path: Some("/pub") })
    );
    assert_eq!(
        Address::from_regex("ftp://192.0.2.1"),
        Ok(Address { port: None, host, r#type: "ftp", path: None })
    );
}

#[test]
fn the_error_tells_no_match_from_a_bad_field() {
    for text in ["", " ftp://192.0.2.1", "ftp://192.0.2.1\n"] {
        assert_eq!(Address::from_regex(text), Err(FromRegexError::NoMatch));
    }
    assert_eq!(invalid_field(Address::from_regex("a://1.2")), Some(("Address.host", 4..7)));
    let error = Address::from_regex("a://192.0.2.1:65536").unwrap_err();
    let error: &dyn core::error::Error = &error;
    assert_eq!(error.to_string(), "bytes 14..19 do not parse as `Address.port`");
}

#[derive(FromRegex, Debug, PartialEq)]
enum Reply<'a> {
    #[regex("OK")]
    Ok,
    #[regex(r"\+CSQ: (\d+),(\d+)", ascii)]
    Signal(u8, u8),
    #[regex("(?i)(busy|no carrier)")]
    HungUp,
    #[regex("ERROR: (?<why>.*)")]
    Error { why: &'a str },
    #[regex("(?<why>.+?)(?<mark>!)?")]
    Other { why: String, mark: Option<char> },
}

#[test]
fn the_first_variant_that_matches_the_whole_text_wins() {
    let other = |why: &str, mark| Ok(Reply::Other { why: why.into(), mark });
    assert_eq!(Reply::from_regex("OK"), Ok(Reply::Ok));
    assert_eq!(Reply::from_regex("+CSQ: 17,99"), Ok(Reply::Signal(17, 99)));
    assert_eq!(Reply::from_regex("BUSY"), Ok(Reply::HungUp));
    assert_eq!(Reply::from_regex("ERROR: "), Ok(Reply::Error { why: "" }));
    assert_eq!(Reply::from_regex("OK!"), other("OK", Some('!')));
    assert_eq!(Reply::from_regex(""), Err(FromRegexError::NoMatch));
    // Neither a variant's flags nor its options reach the others.
    assert_eq!(Reply::from_regex("error: x"), other("error: x", None));
    assert_eq!(Reply::from_regex("+CSQ: ٣,1"), other("+CSQ: ٣,1", None));
}

#[test]
fn a_bad_field_does_not_fall_through_to_a_later_variant() {
    assert_eq!(invalid_field(Reply::from_regex("+CSQ: 1,256")), Some(("Reply::Signal.1", 8..11)));
}

#[test]
fn a_shared_prefix_does_not_change_the_order_of_variants() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(engine = nfa, optimize = size)]
    enum Ending {
        #[regex("a*ab")]
        First,
        #[regex("a*b")]
        Second,
        #[regex("")]
        Empty,
    }
    assert_eq!(
        ["aab", "b", ""].map(Ending::from_regex),
        [Ending::First, Ending::Second, Ending::Empty].map(Ok)
    );
}

#[test]
fn a_lone_variant_and_a_unit_struct_work() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Lone {
        #[regex("(2|20)")]
        Only(u8),
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(concat!("pi", "ng"), full)]
    struct Ping;
    assert_eq!(Lone::from_regex("20"), Ok(Lone::Only(20)));
    assert_eq!(Ping::from_regex("ping"), Ok(Ping));
    assert!(regex!("ping").is_match("pings") && Ping::from_regex("pings").is_err());
}

#[test]
fn generic_parameters_get_the_bounds_that_they_need() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(.)(.),([0-9]+)(?:,([0-9]+))?")]
    struct Row<'a, 'b: 'a, T: Copy, U = u8, const N: usize = 0>(&'a str, &'b str, T, Option<U>)
    where
        U: Ord;

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(.+)")]
    struct Any<T>(T);

    fn owned<T: for<'t> FromRegex<'t>>(number: u32) -> Option<T> {
        T::from_regex(&number.to_string()).ok()
    }
    assert_eq!(Row::<i64>::from_regex("ab,1,2"), Ok(Row("a", "b", 1, Some(2))));
    assert_eq!(owned(7), Some(Any('7')));
}

#[test]
fn a_macro_can_supply_the_pattern_and_the_types() {
    macro_rules! record {
        ($name:ident, $pattern:expr, $($field:ident: $type:ty),+) => {
            #[derive(FromRegex)]
            #[regex($pattern)]
            struct $name { $($field: $type),+ }
        };
    }
    record!(Flag, "-(?<name>.)(?<level>[0-9])?", name: &'static str, level: Option<u8>);
    let flag = Flag::from_regex("-O3").unwrap();
    assert_eq!((flag.name, flag.level), ("O", Some(3)));

    macro_rules! pair {
        (#[$regex:meta] $vis:vis $name:ident<$life:lifetime>($own:vis $first:ty, $second:ty)) => {
            #[derive(FromRegex)]
            #[$regex]
            $vis struct $name<$life>($own &$life $first, $vis Option::<$second>,);
        };
    }
    pair!(#[regex("(.)(.)?")] Private<'a>(pub(crate) str, &'a str));
    pair!(#[regex("(.)(.)?")] pub Public<'a>(std::primitive::str, u8));
    assert!(matches!(Private::from_regex("a1"), Ok(Private("a", Some("1")))));
    assert!(matches!(Public::from_regex("a1"), Ok(Public("a", Some(1)))));

    macro_rules! derived {
        ($item:item) => {
            #[derive(FromRegex)]
            $item
        };
    }
    derived! {
        enum Level {
            #[regex("low")]
            Low = 1 << 2,
            #[regex("high")]
            High = size_of::<Result<u8, u8>>().cast_signed(),
        }
    }
    assert_eq!(Level::from_regex("high").unwrap() as isize, 2);
}

#[no_implicit_prelude]
#[allow(dead_code, non_upper_case_globals, non_camel_case_types)]
mod hostile_names {
    mod core {}
    mod generated {
        pub const TEXT: &str = "a";
        pub type Number = u8;
    }
    mod facade {
        pub use ::static_regex as inner;
    }
    struct None;
    struct Some;
    struct Ok;
    struct Err;
    struct Result;
    struct str;
    struct usize;
    const text: u8 = 0;
    const groups: u8 = 0;
    const __text: u8 = 0;
    const __groups: u8 = 0;

    #[derive(facade::inner::FromRegex)]
    #[regex(crate = facade::inner)]
    enum Token {
        #[regex("(?<text>[0-9])")]
        Number { text: generated::Number },
        #[deprecated]
        #[regex("(x)?")]
        Old(::core::option::Option<char>),
    }

    #[::core::prelude::v1::test]
    fn do_not_reach_the_generated_code() {
        let token = <Token as ::static_regex::FromRegex>::from_regex("4");
        ::core::assert!(::core::matches!(
            token,
            ::core::result::Result::Ok(Token::Number { text: 4 })
        ));
        ::core::assert!(::static_regex::regex_captures!("(a)(b)?", generated::TEXT).is_some());
    }
}
