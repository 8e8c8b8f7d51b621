//! `RegexList` on every engine, against the regex crate on the equivalent alternation.

#![cfg(feature = "runtime")]

mod lexers;
mod oracle;
mod random;
mod sticky;

use fastrand::Rng;
use static_regex::{RegexList, RegexListBuilder, bytes, regex_list};

use self::oracle::Oracle;

/// Each list with whether it is sticky.
macro_rules! in_every_form {
    ($([$($rule:literal),*]),* $(,)?) => {
        [$(
            (regex_list![$($rule),*], false),
            (regex_list![$($rule,)* optimize = size], false),
            (regex_list![$($rule,)* engine = nfa], false),
            (regex_list![$($rule,)* sticky], true),
            (regex_list![$($rule,)* sticky, optimize = size], true),
            (regex_list![$($rule,)* sticky, engine = nfa, optimize = size], true),
        )*]
    };
}

fn oracle(list: &RegexList, sticky: bool) -> Oracle {
    Oracle::new(&Vec::from_iter((0..list.len()).filter_map(|index| list.pattern(index))), sticky)
}

#[test]
fn compiled_lists_agree_with_the_alternation() {
    let lists = in_every_form![
        [r"\s+", r"(\d+)(ab|b)?", r"ab\b", r"\w+", "."],
        // Each rule has its own fixed distances between the slots that they share.
        ["a(b)c", "(a+)(b)", "(é)(.)(0*)", "(?:(a)|(b))+-"],
        // A shared prefix must not let the second rule win.
        ["[ab]*a", "[ab]*b", ""],
        ["(a)$", "b(.?)$"],
        ["^(a+)", "^(.)(.)"],
        ["(b)+"],
        // Over budget.
        ["[ab]*a[ab]{12}(c)?", r"(\w)(\d)", "[^a]"],
    ];
    let mut rng = Rng::with_seed(1);
    for (list, sticky) in lists {
        let oracle = oracle(list, sticky);
        (0..60).for_each(|_| oracle.check(list, &random::text(&mut rng)));
    }
}

#[test]
fn random_lists_agree_with_the_alternation() {
    let mut rng = Rng::with_seed(1);
    for round in 0..400 {
        let rules = Vec::from_iter((0..rng.usize(1..6)).map(|_| random::rule(&mut rng, 2)));
        let (sticky, mut builder) = (round % 2 == 1, RegexListBuilder::new(&rules));
        // With no room for a lazy DFA, the backtracker and the simulation do all.
        let limit = if round % 3 == 0 { 0 } else { 1 << 20 };
        let list = builder.sticky(sticky).dfa_size_limit(limit).build().unwrap();
        let oracle = oracle(&list, sticky);
        (0..6).for_each(|_| oracle.check(&list, &random::text(&mut rng)));
    }
}

#[test]
fn iteration_is_linear_where_a_rule_reads_far_and_fails() {
    let text = "a".repeat(200_000);
    let built = RegexListBuilder::new([r"(\w+)@", r"(\w)"]).sticky(true).build().unwrap();
    let compiled = [regex_list![r"(\w+)@", r"(\w)"], regex_list![r"(\w+)@", r"(\w)", sticky]];
    for list in compiled.into_iter().chain([&built]) {
        assert_eq!(list.find_iter(&text).filter(|(rule, _)| *rule == 1).count(), text.len());
        let letters =
            list.captures_iter(&text).filter(|(rule, found)| (*rule, &found[1]) == (1, "a"));
        assert_eq!(letters.count(), text.len());
    }
}

#[test]
fn each_rule_has_its_own_groups_and_names() {
    let rules = [r"(?<n>\d+)px", r"#(?<tag>\w)(?<n>\w)?", "(?=(?<n>x+))x"];
    let built = RegexList::new(rules).unwrap();
    for list in [regex_list![r"(?<n>\d+)px", r"#(?<tag>\w)(?<n>\w)?", "(?=(?<n>x+))x"], &built] {
        let found = Vec::from_iter(list.captures_iter("#ab 12px xx").map(|(_, found)| found));
        let names =
            found.iter().map(|found| (found.len(), &found["n"], found.name("tag").is_some()));
        assert!(names.eq([(3, "b", true), (2, "12", false), (2, "xx", false), (2, "x", false)]));
        assert_eq!(found[1].extract(), ("12px", ["12"]));
        assert_eq!(format!("{list:?}"), format!("RegexList({rules:?})"));
    }
}

#[test]
fn only_a_match_of_a_wide_rule_allocates() {
    let list = regex_list!["(a)", "(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(c)?"];
    let counted = allocation_counter::measure(|| assert_eq!(list.captures_iter("a a").count(), 2));
    assert_eq!(counted.count_total, 0);
    let (built, text) =
        (RegexList::new([0, 1].map(|it| list.pattern(it).unwrap())).unwrap(), "b".repeat(40) + "a");
    [list, &built].into_iter().for_each(|list| oracle(list, false).check(list, &text));
}

#[test]
fn bytes_need_not_be_text() {
    let built = bytes::RegexList::new([r"(?-u)\xFF(.)", r"\w+"]).unwrap();
    for list in [bytes::regex_list![r"(?-u)\xFF(.)", r"\w+"], &built] {
        let found = list
            .captures_iter(b"\xC3\xA9\xFF\x80\x80a")
            .map(|(rule, it)| (rule, it.get_match().range()));
        assert!(found.eq([(1, 0..2), (0, 2..4), (1, 5..6)]));
    }
}

#[test]
fn an_empty_list_matches_nothing() {
    for list in [regex_list![], &RegexList::new([""; 0]).unwrap()] {
        assert!(list.is_empty() && list.find("").is_none() && list.captures("a").is_none());
    }
}

#[test]
fn an_error_names_the_rule_at_fault() {
    let problem = |rules: &[&str]| RegexList::new(rules).unwrap_err().to_string();
    assert!(problem(&["a", "b("]).starts_with("the pattern at index 1: unclosed group"));
    assert!(
        problem(&["a", "b", "(?:c{1000}){1000}"]).starts_with("the pattern at index 2: too big")
    );
}
