//! `regex_set!`, and the API that it shares with `RegexSet::new`.

#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

#[cfg(feature = "runtime")]
mod rules;
#[cfg(feature = "runtime")]
mod scanned;

use static_regex::{RegexSet, bytes, regex_set};

const PIECES: [&str; 12] = [
    "a",
    "b",
    "ab",
    "cat",
    "Dog",
    "7",
    "é",
    "語",
    " ",
    "\n",
    "ababababababab",
    "----------------------------",
];

/// Every sequence of up to three pieces.
fn texts() -> impl Iterator<Item = String> {
    let some = || PIECES.into_iter().chain([""]);
    some().flat_map(move |a| some().flat_map(move |b| some().map(move |c| [a, b, c].concat())))
}

fn assert_agrees(ours: &RegexSet) {
    let patterns = (0..ours.len()).filter_map(|index| ours.pattern(index));
    let theirs = regex::RegexSet::new(patterns).unwrap();
    assert_eq!(format!("{ours:?}"), format!("{theirs:?}"));
    for text in texts() {
        for at in [0, text.chars().next().map_or(0, char::len_utf8)] {
            let expected = Vec::from_iter(theirs.matches_at(&text, at));
            assert_eq!(ours.is_match_at(&text, at), !expected.is_empty(), "{ours:?} {text:?}");
            assert_eq!(Vec::from_iter(ours.matches_at(&text, at)), expected, "{ours:?} {text:?}");
        }
    }
}

#[test]
fn each_form_agrees_with_the_regex_crate() {
    macro_rules! with_each_option {
        ($([$($pattern:expr),*])+) => {$(
            assert_agrees(regex_set![$($pattern),*]);
            assert_agrees(regex_set![$($pattern,)* optimize = size]);
        )+};
    }
    with_each_option! {
        [r"(\w+) (\d)"]
        [r"\d", "a", "a", "ab", r"^\w+$", "", r"\bb", "(?m)^$", "[a&&b]"]
        ["^a", r"^\w\b", "^(?i)dog$"]
        ["cat", "(?i)dog", r"[a-z]+t\b", "cat.*7"]
        [r"\bé", r"(?-u:\B)", "語", r"\b7"]
        // These cannot share a DFA, and one has none even alone.
        ["a.{6}b", "b.{7}a", "[ab]*a[ab]{13}$", "cat", "7"]
    }
    assert_agrees(regex_set![]);
    assert_agrees(regex_set!["a", r"\bb+$", engine = nfa]);
}

#[test]
fn options_apply_to_every_pattern() {
    let set = regex_set![r"\d|\d\d", concat!(r"\w", "+"), full, ascii,];
    let found = ["12", "ab", "12 ", "é"].map(|text| Vec::from_iter(set.matches(text)));
    assert_eq!(found, [vec![0, 1], vec![1], vec![], vec![]]);
    assert_eq!(set.pattern(1), Some(r"\w+"));
}

#[test]
fn sets_are_constants_and_search_without_the_heap() {
    static TEXT: &RegexSet = regex_set!["a", "b"];
    // Raw bytes and Unicode word boundaries cannot share an alphabet.
    const FRAMES: [&bytes::RegexSet; 1] = [bytes::regex_set![r"(?-u)\xFF", r"\bé\b", "."]];
    let search = || {
        assert!(TEXT.clone().matches("ba").matched_all());
        assert!(FRAMES[0].matches(b"\xFF").iter().eq([0]));
        assert!(FRAMES[0].matches(b"\xFE \xC3\xA9").iter().eq([1, 2]));
    };
    assert_eq!(allocation_counter::measure(search).count_total, 0);
}

#[test]
#[cfg(feature = "runtime")]
fn the_api_is_the_regex_crates() {
    use std::panic::{RefUnwindSafe, UnwindSafe};

    fn shareable<T: Clone + Default + Send + Sync + UnwindSafe + RefUnwindSafe>(_: &T) {}
    macro_rules! survey {
        ($set:expr) => {{
            let set = $set;
            shareable(set);
            let patterns: &[String] = set.patterns();
            let searches = ["", "ab", "abc"].map(|text| {
                let found = set.matches(text);
                let each: Vec<bool> = (0..found.len()).map(|index| found.matched(index)).collect();
                let backwards: Vec<usize> = found.clone().into_iter().rev().collect();
                let forwards: Vec<usize> = (&found).into_iter().collect();
                let beyond = found.matched(found.len()) || found.matched(usize::MAX);
                let at_end = set.is_match_at(text, text.len() + 1);
                (
                    found.matched_any(),
                    found.matched_all(),
                    each,
                    backwards,
                    forwards,
                    beyond,
                    at_end,
                )
            });
            format!("{:?}", (set, patterns, set.len(), set.is_empty(), searches))
        }};
    }
    let expected = survey!(&regex::RegexSet::new(["a", "c", "b$|c"]).unwrap());
    assert_eq!(survey!(regex_set!["a", "c", "b$|c"]), expected);
    assert_eq!(survey!(&RegexSet::new(["a", "c", "b$|c"]).unwrap()), expected);
    assert_eq!(survey!(&RegexSet::empty()), survey!(&regex::RegexSet::empty()));
}

#[test]
#[cfg(feature = "runtime")]
fn more_patterns_than_fit_inline() {
    let set = RegexSet::new((0..1_000).map(|number| format!(r"\b{number}\b"))).unwrap();
    assert!(set.matches("999, 256 and 3").iter().eq([3, 256, 999]));
    assert!(!set.matches("1000").matched_any());
}
