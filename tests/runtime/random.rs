//! Random patterns and texts, against the regex crate and against the NFA simulation.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use static_regex::{Regex, RegexBuilder, RegexSetBuilder, bytes};

use crate::answers;

const ATOMS: &str = r"a a b c ab abc é 語 , \n . [ab] [^a] [a-c] [^,] [é-ж] \s (?i:k) (?:) ^ $ (?m:^) (?m:$)
    (?mR:^) (?mR:$) \b \B \< \> (?-u:\b) (?-u:\B)";
const RAW_ATOMS: &str = r"(?-u:\xFF) (?-u:.) (?-u:[^a])";
const REPEATS: [&str; 10] = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,5}?", "{4,}"];
const PIECES: [&str; 14] = [
    "a",
    "a",
    "b",
    "c",
    "abc",
    "é",
    "語",
    "\u{212A}",
    ",",
    " ",
    "\n",
    "\r\n",
    "aaaaaa",
    "--------------------",
];

fn pattern(raw: bool) -> impl Strategy<Value = String> {
    let atoms = ATOMS.split_whitespace().chain(RAW_ATOMS.split(' ').filter(|_| raw));
    select(Vec::from_iter(atoms)).prop_map(String::from).prop_recursive(4, 16, 3, |inner| {
        prop_oneof![
            2 => vec(inner.clone(), 2..5).prop_map(|parts| parts.concat()),
            1 => vec(inner.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
            1 => inner.clone().prop_map(|part| format!("({part})")),
            2 => (inner, select(&REPEATS)).prop_map(|(part, repeat)| format!("(?:{part}){repeat}")),
        ]
    })
}

fn texts() -> impl Strategy<Value = Vec<String>> {
    vec(vec(select(&PIECES), 0..14).prop_map(|pieces| pieces.concat()), 6)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// With no room for a DFA, the simulation finds the spans. With little, the two take turns.
    #[test]
    fn text_agrees_whatever_the_cache(pattern in pattern(false), texts in texts()) {
        let theirs = regex::Regex::new(&pattern).unwrap();
        let cramped = |limit| RegexBuilder::new(&pattern).dfa_size_limit(limit).build();
        for ours in [Regex::new(&pattern), cramped(700), cramped(0)].map(Result::unwrap) {
            for text in &texts {
                prop_assert_eq!(answers!(ours, text), answers!(theirs, text), "{:?}", text);
                let at = (0..=text.len() / 2).rfind(|&at| text.is_char_boundary(at)).unwrap();
                let expected = theirs.find_at(text, at).map(|found| found.range());
                prop_assert_eq!(ours.find_at(text, at).map(|found| found.range()), expected.clone());
                let shortest = ours.shortest_match_at(text, at);
                prop_assert_eq!(shortest.is_some(), expected.is_some());
                prop_assert!(shortest <= expected.map(|span| span.end));
            }
        }
    }

    #[test]
    fn bytes_agree(pattern in pattern(true), texts in texts(), damage: [(u8, u8); 2]) {
        let ours = bytes::Regex::new(&pattern).unwrap();
        let theirs = regex::bytes::Regex::new(&pattern).unwrap();
        for mut text in texts.into_iter().map(String::into_bytes) {
            for (at, byte) in damage {
                text.insert(usize::from(at) % (text.len() + 1), byte | 0x80);
            }
            prop_assert_eq!(answers!(ours, &text), answers!(theirs, &text), "{:?}", text);
        }
    }

    /// Raw bytes beside Unicode word boundaries divide a set.
    #[test]
    fn sets_of_bytes_agree(patterns in vec(pattern(true), 2..5), texts in texts()) {
        let ours = bytes::RegexSet::new(&patterns).unwrap();
        let theirs = regex::bytes::RegexSet::new(&patterns).unwrap();
        for text in texts {
            let text = Vec::from_iter(text.bytes().map(|byte| if byte == b',' { 0xFF } else { byte }));
            prop_assert!(ours.matches(&text).iter().eq(theirs.matches(&text)), "{:?}", text);
        }
    }

    #[test]
    fn sets_agree_whatever_the_cache(patterns in vec(pattern(false), 0..5), texts in texts()) {
        let theirs: Vec<_> = patterns.iter().map(|one| regex::Regex::new(one).unwrap()).collect();
        for limit in [1 << 20, 700, 0] {
            let ours = RegexSetBuilder::new(&patterns).dfa_size_limit(limit).build().unwrap();
            for text in &texts {
                for at in [0, (0..=text.len() / 2).rfind(|&at| text.is_char_boundary(at)).unwrap()] {
                    let matches = |&index: &usize| theirs[index].find_at(text, at).is_some();
                    let expected: Vec<usize> = (0..theirs.len()).filter(matches).collect();
                    prop_assert_eq!(ours.is_match_at(text, at), !expected.is_empty());
                    prop_assert_eq!(Vec::from_iter(ours.matches_at(text, at)), expected, "{:?}", text);
                }
            }
        }
    }
}
