//! Flag suffixes, and the macros that find, iterate, replace and switch in one call.

#![cfg(feature = "alloc")]
#![deny(warnings, clippy::pedantic, unused_qualifications)]
#![forbid(unsafe_code)]

use std::borrow::Cow;

use static_regex::{
    Captures, FromRegex, NoExpand, bytes, regex, regex_captures, regex_captures_iter, regex_find,
    regex_is_match, regex_replace, regex_replace_all, regex_set, regex_stream, regex_switch,
};

/// Short texts of the characters that the patterns below name.
fn texts() -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let pieces = ["a", "b", "ab", "é", "1", "=", " ", "\n"];
    (0..2_000).map(move |_| (0..rng.usize(..7)).filter_map(|_| rng.choice(pieces)).collect())
}

#[test]
fn each_suffix_sets_its_flag() {
    assert!(regex!("^yes$"i).is_match("YES") && !regex!("^yes$").is_match("YES"));
    assert_eq!(regex_find!("^b$"m, "a\nb"), Some("b"));
    assert_eq!(regex_find!("a.b"s, "a\nb"), Some("a\nb"));
    assert_eq!(regex_find!(r"a \d # a digit"x, "a1", full), Some("a1"));
    assert_eq!(regex_find!("a+"U, "aaa"), Some("a"));
    assert_eq!(regex_find!(r"^ a .+ $"Uxsmi, "b\nA\nb\nb"), Some("A\nb"));
    assert_eq!(regex!("^yes$"i).as_str(), "(?i)^yes$");
}

#[test]
fn a_suffix_inside_concat_covers_only_its_literal() {
    let joined = regex!(concat!("a"i, "b", "c # or so"x, " #"i, " d"), full);
    assert!(joined.is_match("Abc # d") && !joined.is_match("ABc # d") && !joined.is_match("Abc#d"));
}

#[test]
fn every_macro_takes_suffixes() {
    #[derive(FromRegex)]
    #[regex("no"i)]
    struct Refusal;

    assert!(Refusal::from_regex("NO").is_ok());
    assert!(bytes::regex!("a"i).is_match(b"A") && bytes::regex_is_match!("a"i, b"A"));
    assert!(regex_set!["a", "a"i].matches("A").iter().eq([1]));
    assert!(regex_is_match!("a"i, "A") && regex_captures!("a"i, "A").is_some());
    assert_eq!(regex_captures_iter!("a"i, "aA").count(), 2);
    assert_eq!(regex_replace!("a"i, "A", "b"), "b");
    let mut stream = regex_stream!("a"i);
    stream.feed(b"A");
    assert!(stream.finish());
}

#[test]
fn finding_and_iterating_agree_with_the_regex_crate() {
    let oracle = regex::Regex::new(r"(\w*)(?:=(\d+))?").unwrap();
    for text in texts() {
        assert_eq!(regex_find!(r"(\w*)(?:=(\d+))?", &text), oracle.find(&text).map(|m| m.as_str()));
        let expected = oracle.captures_iter(&text).map(|groups| {
            let group = |index| groups.get(index).map(|group| group.as_str());
            (group(0).unwrap(), group(1).unwrap(), group(2))
        });
        assert!(regex_captures_iter!(r"(\w*)(?:=(\d+))?", &text).eq(expected), "{text:?}");
    }
    assert!(regex_captures_iter!(r"\d", "٣4", ascii,).eq([("4",)]));
}

#[test]
fn templates_agree_with_the_regex_crate() {
    macro_rules! check {
        ($($pattern:literal => $template:expr,)*) => {$(
            let oracle = regex::Regex::new($pattern).unwrap();
            for text in texts() {
                assert_eq!(regex_replace!($pattern, &text, $template), oracle.replace(&text, $template));
                assert_eq!(regex_replace_all!($pattern, &text, $template), oracle.replace_all(&text, $template));
            }
        )*};
    }
    check! {
        r"(?<key>\w+)=\d+" => "${key}=?",
        "(a)|(?<é>b)" => "<$1|${é}|$0>",
        "(a*)" => concat!("${1}x", "$$1 $"),
        r"\b" => "$$",
        r"\s+" => "",
    }
}

#[test]
fn a_closure_takes_the_typed_groups() {
    assert_eq!(
        regex_replace_all!(r"(\w+)=(\d+)", "a=1 b=2", |_, k, v| format!("{v}={k}")),
        "1=a 2=b"
    );
    assert_eq!(regex_replace!(r"(\w)=(\d)?", "a= b=", |_, key, n| n.unwrap_or(key)), "a b=");

    let mut seen = Vec::new();
    let removed = regex_replace_all!(
        r"\d",
        "٣1 2",
        |digit: &'static str| {
            seen.push(digit);
            ""
        },
        ascii
    );
    assert_eq!((&*removed, &seen[..]), ("٣ ", &["1", "2"][..]));
    let owned = String::from("x");
    assert_eq!(regex_replace!("a", "ab", move |_| owned.clone(),), "xb");
}

#[test]
fn any_other_replacer_works_as_in_the_method() {
    fn doubled(groups: &Captures<'_>) -> String {
        groups[1].repeat(2)
    }
    let template = String::from("$1$nothing!");
    assert_eq!(regex_replace!("(a)", "ab", &template), "a!b");
    assert_eq!(regex_replace!("(a)", "ab", NoExpand("$1")), "$1b");
    assert_eq!(regex_replace_all!("(a)", "aba", doubled), "aabaa");
    assert!(matches!(regex_replace_all!("(z)", "ab", "$1"), Cow::Borrowed("ab")));
}

#[derive(Debug, PartialEq)]
enum Go<'a> {
    Top,
    To(&'a str, Option<&'a str>),
}

#[test]
fn an_arm_sees_its_named_groups() {
    let go = |text| {
        regex_switch!(text,
            "^top$"i => Go::Top,
            r"^to (?<page>\w+)(?:#(?<part>\w+))?$" => Go::To(page, part),
            r"(?<type>\w+)\.(?<unread>html)" => Go::To(r#type, None),
        )
    };
    assert_eq!(go("Top"), Some(Go::Top));
    assert_eq!(go("to a"), Some(Go::To("a", None)));
    assert_eq!(go("to a#b"), Some(Go::To("a", Some("b"))));
    assert_eq!(go("see a.html"), Some(Go::To("a", None)));
    assert_eq!(go("to"), None);
}

#[test]
fn the_first_arm_that_matches_wins() {
    macro_rules! check {
        ($($pattern:literal $x:ident),*) => {
            let oracles = [$($pattern),*].map(|pattern| regex::Regex::new(pattern).unwrap());
            for text in texts() {
                let expected = oracles.iter().find_map(|oracle| {
                    Some((oracle.as_str(), oracle.captures(&text)?.name("x").map(|x| x.as_str())))
                });
                let chosen = regex_switch!(&text, $($pattern => ($pattern, Option::from($x))),*);
                assert_eq!(chosen, expected, "{text:?}");
            }
        };
    }
    check!("(?<x>a)" x, "(?<x>b)" x);
    check!("^(?<x>ab?)=" x, "(?<x>1)$" x, "^(a)(?<x>b)?" x, "^ab(?<x>.*)" x, "(?<x>é+) " x, r"^(?<x>\w*)$" x);
    check!("(?m)^(?<x>b)" x, "^a|(?<x>=)" x, "(?:^1)?(?<x> )" x, "^(?<x>é)|^b" x, "^(?<x>)" x);
}

#[test]
fn a_switch_is_an_expression_like_any_other() {
    fn total(lines: &[&str]) -> Result<u32, std::num::ParseIntError> {
        let (mut sum, mut reads) = (0, 0);
        for line in lines {
            regex_switch!(&{ reads += 1; line.to_lowercase() },
                "skip" => continue,
                "stop" => break,
                r"add (?<n>\w+)" => sum += n.parse::<u32>()? * regex_switch!(n, "^1" => 1 + 1).unwrap_or(1),
                full, engine = dfa,
            );
        }
        Ok(100 * reads + sum)
    }
    assert_eq!(total(&["ADD 3", "skip", "add 10", "nonstop", "stop", "add 5"]), Ok(523));
    assert!(total(&["add x"]).is_err());
}

#[test]
fn as_in_a_match_a_block_needs_no_comma_and_draws_no_warning() {
    static_regex::pattern!(digit = "[0-9]");
    macro_rules! passed_on {
        ($text:expr, $($pattern:literal => $value:block)*) => {
            regex_switch!($text, $($pattern => $value)*)
        };
    }
    let length = |text: &str| {
        regex_switch!(text,
            "a" => { 1 } "b" => 2,
            "c" => { text.len() },
            "d"i => if text == "d" { 4 } else { 5 }
            concat!("e", digit!()) => match text.len() { 2 => 6, _ => 7 }
            digit!() => { 8 }
            ::core::concat!("f") => { 4 } + 5,
            "g+" => { text.len() }
            prefix, ascii
        )
    };
    let lengths = ["a", "b", "ccc", "d", "D", "e1", "e12", "1", "f", "gg", "-a"].map(length);
    assert_eq!(lengths[..10], [1, 2, 3, 4, 5, 6, 7, 8, 9, 2].map(Some));
    assert_eq!(lengths[10], None);
    assert_eq!(passed_on!("b", "a" => { 1 } "b" => { 2 }), Some(2));
}

#[test]
fn a_comma_inside_a_value_does_not_end_its_arm() {
    use std::collections::HashMap;
    struct Point {
        x: u8,
    }
    let operation = |text| -> Option<fn(u8, u8) -> u8> {
        regex_switch!(text,
            "or" => |a, b| a | b,
            "less" => |a, b| if a < b { a } else { b }
            "max" => <u8 as Ord>::max,
            "none" => |_, _| -> u8 { 0 },
            full,
        )
    };
    let results = ["or", "less", "max", "none"].map(|text| operation(text).unwrap()(1, 2));
    assert_eq!(results, [3, 1, 2, 0]);
    let value = |given: Option<&str>| {
        let text = given?;
        regex_switch!(given.map_or::<&str, _>( "", str::trim),
            "a" => HashMap::<u8, u8>::new().len() < text.len(),
            "b" => 2 > text.len(),
            "c" => if let Point { x: 1 } = (Point { x: 1 }) { text == "c" } else { false }
            "d" => { 1_u8 } as usize == text.len()
        )
    };
    assert_eq!(["a", "bb", "c", "d"].map(Some).map(value), [true, false, true, true].map(Some));
    let mut sum = 0;
    regex_switch!("a", "a" => for Point { x } in [Point { x: 2 }, Point { x: 3 }] { sum += x } "b" => ());
    assert_eq!(sum, 5);
}

#[test]
fn the_values_of_a_switch_coerce_as_those_of_a_match_do() {
    let owned = String::from("b");
    assert_eq!(regex_switch!("b", "a" => "a", "b" => &owned), Some("b"));
    let shown: Option<Box<dyn ToString>> =
        regex_switch!("b", "a" => Box::new(1), "b" => Box::new('b'));
    assert_eq!(shown.unwrap().to_string(), "b");
}

#[test]
fn a_reference_in_another_syntax_is_copied_and_its_warning_can_be_silenced() {
    #[expect(deprecated)]
    let copied = regex_replace!("(a)", "ab", r"\1$&$1");
    assert_eq!(copied, r"\1$&ab");
    assert_eq!(regex_replace!("(a)", "ab", r"$$&\2"), r"$&\2b");
    assert_eq!(regex_replace!("(a)", "ab", NoExpand(r"\1")), r"\1b");
}
