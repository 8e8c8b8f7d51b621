// A program that was written for lazy-regex. `main.rs` says which crate `subject` is.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt::Debug;

use subject::*;

macro_rules! shown {
    ($($value:expr),* $(,)?) => { vec![$(format!("{:?}", $value)),*] };
}

/// What is left, and whether it is borrowed.
fn removal<T: ToOwned<Owned: Debug> + Debug + ?Sized>(left: Cow<'_, T>) -> (bool, Cow<'_, T>) {
    (matches!(left, Cow::Borrowed(_)), left)
}

pub fn on_text(text: &str) -> Vec<String> {
    let mut calls = 0;
    shown![
        regex!("^a.b"ims).find(text),
        regex!(r"\w+ # a word"xU).captures(text),
        regex_is_match!(r"é\b"i, text),
        regex_find!(r"\w+=\d*", text),
        regex_captures!(r"\w+", text),
        regex_captures!(r"(a)|(?<letter>b)(=)?"i, text),
        Vec::from_iter(regex_captures_iter!(r"(\w*)(?:=(\d))?", text)),
        regex_replace!(r"(\w)(=)?", text, "<$2$1$nothing$1x$&\\1>"),
        regex_replace_all!("(a)|(b)"i, text, |all, a, b| format!("{all}:{a}:{b}")),
        regex_replace_all!(r"\b", text, |_: &str| {
            calls += 1;
            calls.to_string()
        }),
        regex_replace_all!("(a)|b", text, (|groups: &Captures<'_>| groups.len().to_string())),
        regex_replace!("a", text, regex::NoExpand("$0")),
        removal(regex_remove!("[ab]+", text)),
        removal(regex_remove_all!(r"[ab\s]"i, text)),
        removal(remove_match(regex!("a?"), text)),
        regex_remove_all!("b*", text),
        removal(remove_all_matches(regex!(r"\d"), text)),
        regex_if!(r"(?<key>\w+)=(?<value>\d)?", text, (key, value)),
        regex_switch!(text,
            "^(?<x>ab?)=" => { (0, x) }
            "(?<x>1)$"m => (1, x),
            "^(a)(?<x>b)?"i => (2, x)
            "(?<y> )?(?<x>é+)" => if y.is_empty() { (3, x) } else { (4, y) }
            r"^\w*$" => (5, ""),
        ),
    ]
}

pub fn on_bytes(text: &[u8]) -> Vec<String> {
    shown![
        bytes_regex!(r"(?-u)a.\xFF?"i).find(text),
        regex!(r"(\w)(?-u:\xFF)"iB).captures(text),
        bytes_regex_is_match!(r"(?-u)\xFF$"m, text),
        regex_is_match!("É"Bi, text),
        bytes_regex_find!(r"(?-u)[^a\n]+", text),
        regex_find!(r"\w+"B, text),
        bytes_regex_captures!(r"\w+", text),
        bytes_regex_captures!("(?-u)(a)|(.)(=)?"i, text),
        Vec::from_iter(regex_captures_iter!(r"(\w*)(=)?"B, text)),
        bytes_regex_replace!(r"(\w)(=)?", text, b"<$2$1$nothing>"),
        regex_replace_all!(r"(\w)"B, text, &b"$1$1"[..]),
        bytes_regex_replace_all!("(a)|(b)"i, text, |all, a, b| [all, a, b].join(&b':')),
        removal(bytes_regex_remove!(r"(?-u)[ab\xFF]+", text)),
        removal(bytes_regex_remove_all!(r"(?-u)[ab\xFF]"i, text)),
        removal(bytes_remove_match(bytes_regex!("a?"), text)),
        removal(bytes_remove_all_matches(bytes_regex!(r"\d"), text)),
        bytes_regex_if!(r"(?<key>\w+)=(?<value>\d)?", text, (key, value)),
        bytes_regex_switch!(text, "^(?<x>a)(?<y>b)?" => (x, y), r"(?-u)(?<x>\xFF.)" => (x, x)),
    ]
}

pub fn types() -> Vec<String> {
    static WORD: Lazy<Regex> = lazy_regex!("ab"i);
    static RAW: [Lazy<BytesRegex>; 2] = [lazy_regex!("ab"iB), bytes_lazy_regex!("ab"ii)];
    static BORROWED: &Lazy<Regex> = regex!("ab"x);
    static OTHER: Lazy<Vec<u8>> = Lazy::new(|| vec![1]);
    static NAMED_IN_FULL: once_cell::sync::Lazy<regex::Regex> = lazy_regex!("a");

    let plain: &'static Regex = regex!("a"U);
    let raw: &'static regex::bytes::Regex = regex!("a"B);
    let owned: Regex = Regex::clone(regex!("a"i));
    let matches: regex::CaptureMatches<'static, '_> = regex_captures_iter!("(a)", "aa");
    let built: Result<Regex, regex::Error> = RegexBuilder::new("a").case_insensitive(true).build();
    shown![
        (&*WORD, WORD.as_str(), WORD.to_string(), WORD.is_match("AB")),
        RAW.each_ref().map(|regex| (regex.as_str(), regex.is_match(b"AB"))),
        (Lazy::force(BORROWED), &*OTHER, &*NAMED_IN_FULL),
        (plain, raw, owned.is_match("A"), matches.count()),
        (built.unwrap().is_match("A"), BytesRegexBuilder::new("a").build().unwrap()),
        (regex::escape("a.b"), regex::RegexSet::new(["a", "b"]).unwrap().is_match("b")),
    ]
}

pub fn syntax() -> Vec<String> {
    fn number(text: &str) -> Option<u8> {
        regex_if!("^-", text, return None);
        regex_switch!(text, "^(?<n>.+)$" => n.parse().ok()?)
    }
    fn guarded() -> Option<u8> {
        let cell = RefCell::new(String::from("a"));
        regex_switch!(&cell.borrow(), "a" => 1)
    }
    macro_rules! value_of {
        ($pattern:literal, $text:expr) => {
            (regex_if!($pattern, $text, value), regex_switch!($text, $pattern => value))
        };
    }
    macro_rules! replaced {
        ($pattern:literal, $with:expr) => {
            regex_replace!($pattern, "ab", $with)
        };
    }
    let none: Option<u8> = regex_switch!("a",);
    shown![
        (["7", "-7", "x"].map(number), guarded(), none),
        value_of!(r"=(?<value>\d)"i, "a=1"),
        replaced!("(a)", |_, a: &str| a.repeat(2)),
        regex_if!("(?<Upper>a)(?<unread>b)?", "a", { Upper.len() },),
        regex_if!("(?<a>a)", &"A".to_lowercase(), a).map(str::len),
        regex_captures!("(a)", &"A".to_lowercase(),).map(|(_, a)| a.len()),
        regex_replace!("a", &String::from("a"), "b",).len(),
    ]
}
