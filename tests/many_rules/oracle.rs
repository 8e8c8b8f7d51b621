//! The answers of a set, a list and an alternation, put together from those of each rule alone.

use std::ops::Range;

use static_regex::bytes::{Captures, Regex, RegexList, RegexSet};

type Groups = Vec<Option<Range<usize>>>;
/// A match of a list: its rule and its groups.
type Found = (usize, Groups);
type Search = Box<dyn Fn(&[u8], usize) -> Option<Groups>>;

pub struct Oracle(Vec<Search>);

/// What an oracle says about one text.
pub struct Answers {
    /// For some offsets, the rules that match from there on, and the first match of the list.
    pub at: Vec<(usize, Vec<usize>, Option<Found>)>,
    pub all: Vec<Found>,
}

pub fn span(groups: &Groups) -> Range<usize> {
    groups[0].clone().unwrap()
}

fn groups(found: &Captures<'_>) -> Groups {
    found.iter().map(|group| group.map(|it| it.range())).collect()
}

impl Oracle {
    /// The regex crate answers, unless a rule has look-around.
    pub fn new(rules: &[impl AsRef<str>]) -> Self {
        let search = |rule: &str| -> Search {
            let Ok(theirs) = regex::bytes::Regex::new(rule) else {
                let ours = Regex::new(rule).unwrap();
                return Box::new(move |text, at| ours.captures_at(text, at).as_ref().map(groups));
            };
            Box::new(move |text, at| {
                Some(
                    theirs
                        .captures_at(text, at)?
                        .iter()
                        .map(|it| it.map(|it| it.range()))
                        .collect(),
                )
            })
        };
        Self(rules.iter().map(|rule| search(rule.as_ref())).collect())
    }

    pub fn answers(&self, text: &[u8], offsets: &[usize]) -> Answers {
        let each = |at: usize| Vec::from_iter(self.0.iter().map(|search| search(text, at)));
        let first = |each: &[Option<Groups>]| {
            let found =
                each.iter().enumerate().filter_map(|(rule, groups)| Some((rule, groups.clone()?)));
            found.min_by_key(|(_, groups)| span(groups).start)
        };
        let from = |&at: &usize| {
            let each = each(at);
            (at, (0..each.len()).filter(|&rule| each[rule].is_some()).collect(), first(&each))
        };
        let (mut next, mut all) = (each(0), Vec::new());
        while let Some((rule, groups)) = first(&next) {
            let Range { start, end } = span(&groups);
            assert!(start < end, "the rules of a list must not match the empty string");
            all.push((rule, groups));
            for (found, search) in next.iter_mut().zip(&self.0) {
                if found.as_ref().is_some_and(|groups| span(groups).start < end) {
                    *found = search(text, end);
                }
            }
        }
        Answers { at: offsets.iter().map(from).collect(), all }
    }
}

impl Answers {
    pub fn check_set(&self, set: &RegexSet, text: &[u8], case: &str) {
        for (at, rules, _) in &self.at {
            assert_eq!(Vec::from_iter(set.matches_at(text, *at)), *rules, "from {at}, {case}");
            assert_eq!(set.is_match_at(text, *at), !rules.is_empty(), "from {at}, {case}");
        }
    }

    pub fn check_list(&self, list: &RegexList, text: &[u8], case: &str) {
        let whole = |(rule, groups): &Found| (*rule, span(groups));
        for (at, _, first) in &self.at {
            let found = list.captures_at(text, *at).map(|(rule, found)| (rule, groups(&found)));
            assert_eq!(found, *first, "from {at}, {case}");
            let found = list.find_at(text, *at).map(|(rule, found)| (rule, found.range()));
            assert_eq!(found, first.as_ref().map(whole), "from {at}, {case}");
        }
        let all = list.captures_iter(text).map(|(rule, found)| (rule, groups(&found)));
        assert_eq!(Vec::from_iter(all), self.all, "{case}");
        let spans = list.find_iter(text).map(|(rule, found)| (rule, found.range()));
        assert_eq!(Vec::from_iter(spans), Vec::from_iter(self.all.iter().map(whole)), "{case}");
    }

    /// The groups of a branch are those that take part.
    pub fn check_alternation(&self, any: &Regex, text: &[u8], case: &str) {
        let taking_part = |groups: &Groups| Vec::from_iter(groups.iter().flatten().cloned());
        for (at, _, first) in &self.at {
            let expected = first.as_ref().map(|(_, groups)| span(groups));
            assert_eq!(
                any.find_at(text, *at).map(|found| found.range()),
                expected,
                "from {at}, {case}"
            );
            let shortest = any.shortest_match_at(text, *at);
            assert!(
                shortest.is_some() == expected.is_some() && shortest <= expected.map(|it| it.end),
                "from {at}, {case}"
            );
        }
        let all = any.captures_iter(text).map(|found| taking_part(&groups(&found)));
        assert_eq!(
            Vec::from_iter(all),
            Vec::from_iter(self.all.iter().map(|(_, groups)| taking_part(groups))),
            "{case}"
        );
        assert!(
            any.find_iter(text)
                .map(|found| found.range())
                .eq(self.all.iter().map(|(_, groups)| span(groups))),
            "{case}"
        );
    }
}
