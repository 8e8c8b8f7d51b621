//! The option `sticky` outside lists.

use fastrand::Rng;
use static_regex::{
    Regex, RegexBuilder, RegexSetBuilder, bytes, regex, regex_captures, regex_is_match, regex_set,
};

use crate::oracle::Oracle;
use crate::random;

fn check(sticky: &Regex, text: &str) {
    let oracle = Oracle::new(&[sticky.as_str()], true);
    let spans = |found: static_regex::Captures<'_>| {
        (0, found.iter().map(|group| group.map(|it| it.range())).collect())
    };
    for at in 0..=text.len() {
        let expected = text.is_char_boundary(at).then(|| oracle.at(text, at)).flatten();
        let whole = expected.as_ref().and_then(|(_, spans)| spans[0].clone());
        assert_eq!(
            sticky.captures_at(text, at).map(spans),
            expected,
            "{sticky} on {text:?} at {at}"
        );
        assert_eq!(sticky.find_at(text, at).map(|found| found.range()), whole);
        assert_eq!(sticky.is_match_at(text, at), whole.is_some());
        assert_eq!(sticky.shortest_match_at(text, at).is_some(), whole.is_some());
    }
    let all = oracle.all(text);
    assert_eq!(Vec::from_iter(sticky.captures_iter(text).map(spans)), all, "{sticky} on {text:?}");
    assert_eq!(sticky.find_iter(text).count(), all.len());
}

macro_rules! in_every_form {
    ($($pattern:literal),*) => {
        [$(
            regex!($pattern, sticky),
            regex!($pattern, sticky, optimize = size),
            regex!($pattern, sticky, engine = nfa),
        )*]
    };
}

#[test]
fn a_match_begins_where_the_search_does() {
    let mut rng = Rng::with_seed(2);
    let compiled =
        in_every_form![r"\b(\d+)", "a*", "(a|é)b?$", "^ab|b", r"(\w+)-|\w", "[ab]*a[ab]{12}(c)?"];
    for sticky in compiled {
        (0..40).for_each(|_| check(sticky, &random::text(&mut rng)));
    }
    for _ in 0..150 {
        let sticky = RegexBuilder::new(&random::rule(&mut rng, 3)).sticky(true).build().unwrap();
        (0..4).for_each(|_| check(&sticky, &random::text(&mut rng)));
    }
}

#[test]
fn look_behind_sees_the_text_before_the_offset() {
    for sticky in in_every_form![r"(?<=id: )\d+"] {
        assert_eq!(sticky.find_at("id: 12", 4).unwrap().as_str(), "12");
        assert!(sticky.find_at("id: 12", 3).is_none() && sticky.find_at("no: 12", 4).is_none());
    }
}

#[test]
fn sets_match_only_where_the_search_begins() {
    let patterns = [r"\bab", "b+", r"\w\w", "a(?=bb)"];
    let built = |limit| RegexSetBuilder::new(patterns).sticky(true).dfa_size_limit(limit).build();
    let (roomy, cramped) = (built(1 << 20).unwrap(), built(0).unwrap());
    let compiled = [
        regex_set![r"\bab", "b+", r"\w\w", "a(?=bb)", sticky],
        regex_set![r"\bab", "b+", r"\w\w", "a(?=bb)", sticky, engine = nfa],
    ];
    for set in compiled.into_iter().chain([&roomy, &cramped]) {
        let at = |at| Vec::from_iter(set.matches_at("-abb é", at));
        assert_eq!([at(0), at(1), at(2), at(3), at(6)], [&[][..], &[0, 2, 3], &[1, 2], &[1], &[]]);
    }
}

#[test]
fn the_other_macros_take_the_option() {
    assert_eq!(regex_captures!(r"(\d)x", "1x", sticky), Some(("1x", "1")));
    assert_eq!(regex_captures!(r"(\d)x", " 1x", sticky), None);
    assert!(regex_is_match!("b", "ba", sticky) && !regex_is_match!("b", "ab", sticky));
    assert_eq!(regex!(" ", sticky).replace_all("  a b", "_"), "__a b");
    assert_eq!(bytes::regex!(r"(?-u)\xA9", sticky).find_at("é".as_bytes(), 1).unwrap().end(), 2);
}
