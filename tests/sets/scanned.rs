//! Sets of many rules, which skip the text that a scanner rules out.

use static_regex::{RegexList, RegexSet, RegexSetBuilder, bytes};

use crate::rules::{Rules, SETS};

#[test]
fn no_rule_is_skipped_after_anothers_near_miss() {
    for (seed, count) in SETS {
        let mut rules = Rules::new(seed, count);
        let patterns = rules.patterns.clone();
        let theirs = regex::RegexSet::new(&patterns).unwrap();
        let cramped = RegexSetBuilder::new(&patterns).dfa_size_limit(20_000).build();
        let sets = [RegexSet::new(&patterns), cramped].map(Result::unwrap);
        let of_bytes = bytes::RegexSet::new(&patterns).unwrap();
        let (list, any) = (RegexList::new(&patterns), regex::Regex::new(&patterns.join("|")));
        let (list, any) = (list.unwrap(), any.unwrap());
        for text in (0..60).map(|_| rules.text()) {
            for at in [0, 1, text.len() / 2].into_iter().filter(|&at| text.is_char_boundary(at)) {
                let expected = Vec::from_iter(theirs.matches_at(&text, at));
                let case = format!("seed {seed}: {text:?} from {at}");
                for set in &sets {
                    assert_eq!(Vec::from_iter(set.matches_at(&text, at)), expected, "{case}");
                    assert_eq!(set.is_match_at(&text, at), !expected.is_empty(), "{case}");
                }
                let found = of_bytes.matches_at(text.as_bytes(), at);
                assert_eq!(Vec::from_iter(found), expected, "{case}");
            }
            let spans = list.find_iter(&text).map(|(_, found)| found.range());
            assert!(spans.eq(any.find_iter(&text).map(|found| found.range())), "{text:?}");
        }
    }
}
