//! The set and the list of a case's patterns, against the answers of each pattern alone.

use crate::{Answers, Case, Refusal, build};

pub fn compare(case: &Case, each: &[Answers]) {
    // Among so many rules that the text cannot match, the patterns get a sieve.
    let is_crowded = case.variant.is_multiple_of(4) && !case.text.contains(&b'~');
    let crowd = (0..if is_crowded { 48 } else { 0 }).map(|index| format!("~{index}~[0-9]{{4}}"));
    let patterns = Vec::from_iter(case.patterns.iter().cloned().chain(crowd));
    macro_rules! compare {
        ($set:ty, $list:ty, $text:expr) => {{
            let set = build!(<$set>::new(&patterns), case);
            let list = build!(<$list>::new(&patterns), case);
            let refusals = [set.as_ref().err(), list.as_ref().err()];
            assert!(!refusals.contains(&Some(&Refusal::Invalid)), "{case}");
            for (index, &at) in case.offsets.iter().enumerate() {
                let found = each.iter().map(|answers| answers.leftmost[index].1.as_ref());
                let found = found.enumerate().filter_map(|(rule, groups)| Some((rule, groups?)));
                let first = found.clone().min_by_key(|(_, groups)| groups[0].map(|span| span.0));
                if let Ok(set) = &set {
                    let rules = Vec::from_iter(found.map(|(rule, _)| rule));
                    assert_eq!(Vec::from_iter(set.matches_at($text, at)), rules, "{case}: {at}");
                    assert_eq!(set.is_match_at($text, at), first.is_some(), "{case}: {at}");
                }
                if let Ok(list) = &list {
                    let span = list
                        .find_at($text, at)
                        .map(|(rule, it)| (rule, Some((it.start(), it.end()))));
                    assert_eq!(span, first.map(|(rule, groups)| (rule, groups[0])), "{case}: {at}");
                    let groups = list.captures_at($text, at).map(|(rule, groups)| {
                        (
                            rule,
                            groups.iter().map(|it| it.map(|it| (it.start(), it.end()))).collect(),
                        )
                    });
                    assert_eq!(groups, first.map(|(rule, it)| (rule, it.clone())), "{case}: {at}");
                }
            }
        }};
    }
    use static_regex::{RegexListBuilder, RegexSetBuilder, bytes};
    match case.bytes {
        true => compare!(bytes::RegexSetBuilder, bytes::RegexListBuilder, &case.text),
        false => compare!(RegexSetBuilder, RegexListBuilder, case.as_str()),
    }
}
