//! A list's answers, from the regex crate on the alternation `(a)|(b)|…`.

use std::ops::Range;

use static_regex::RegexList;

/// A rule's index, and the spans of its groups.
pub type Answer = (usize, Vec<Option<Range<usize>>>);

pub struct Oracle {
    any: regex::Regex,
    /// For each rule, its first group in the alternation and the number of its groups.
    groups: Vec<(usize, usize)>,
    sticky: bool,
}

impl Oracle {
    pub fn new(rules: &[&str], sticky: bool) -> Self {
        let (mut groups, mut first) = (Vec::new(), 1);
        for rule in rules {
            // The regex crate counts a dropped group, such as that of `(a){0}`, only if another follows.
            let count = regex::Regex::new(&format!("(?:{rule})()")).unwrap().captures_len() - 1;
            groups.push((first, count));
            first += count;
        }
        let branches = Vec::from_iter(rules.iter().map(|rule| format!("({rule})")));
        Self { any: regex::Regex::new(&branches.join("|")).unwrap(), groups, sticky }
    }

    pub fn at(&self, text: &str, at: usize) -> Option<Answer> {
        let found = self.any.captures_at(text, at)?;
        let rule = self.groups.iter().position(|&(first, _)| found.get(first).is_some())?;
        let (first, count) = self.groups[rule];
        let spans = (first..first + count).map(|group| found.get(group).map(|it| it.range()));
        (!self.sticky || found.get_match().start() == at).then(|| (rule, spans.collect()))
    }

    pub fn all(&self, text: &str) -> Vec<Answer> {
        let mut end = 0;
        let joined = |found: &regex::Match<'_>| {
            std::mem::replace(&mut end, found.end()) == found.start() || !self.sticky
        };
        let starts = self.any.find_iter(text).take_while(joined).map(|found| found.start());
        starts.map(|start| self.at(text, start).unwrap()).collect()
    }

    /// Compares every operation of `list` on `text`.
    pub fn check(&self, list: &RegexList, text: &str) {
        let groups = |(rule, found): (usize, static_regex::Captures<'_>)| -> Answer {
            (rule, found.iter().map(|group| group.map(|it| it.range())).collect())
        };
        let span = |(rule, found): (usize, static_regex::Match<'_>)| (rule, Some(found.range()));
        let whole = |(rule, spans): &Answer| (*rule, spans[0].clone());
        let context = || format!("{list:?} on {:?}", text.get(..200).unwrap_or(text));
        for at in (0..=text.len().min(12)).filter(|&at| text.is_char_boundary(at)) {
            let expected = self.at(text, at);
            assert_eq!(list.captures_at(text, at).map(groups), expected, "{} at {at}", context());
            assert_eq!(
                list.find_at(text, at).map(span),
                expected.as_ref().map(whole),
                "{}",
                context()
            );
            assert_eq!(list.is_match_at(text, at), expected.is_some(), "{}", context());
        }
        let expected = self.all(text);
        assert_eq!(Vec::from_iter(list.captures_iter(text).map(groups)), expected, "{}", context());
        assert!(list.find_iter(text).map(span).eq(expected.iter().map(whole)), "{}", context());
    }
}
