//! Assertions that compare every kind of search with the reference.

/// Asserts that `$regex` finds in `$text`, in every way and from every offset, what `$reference` does.
macro_rules! assert_agrees {
    ($regex:expr, $reference:expr, $text:expr) => {{
        let (regex, reference, text) = (&$regex, &$reference, $text);
        let bytes: &[u8] = text.as_ref();
        let case = format!("{:?} on \"{}\"", regex.as_str(), bytes.escape_ascii());
        macro_rules! groups {
            ($found:expr) => {
                Vec::from_iter($found.iter().map(|it| it.map(|it| (it.start(), it.end()))))
            };
        }
        let all = reference.all(bytes);
        assert_eq!(Vec::from_iter(regex.captures_iter(text).map(|it| groups!(it))), all, "{case}");
        let spans = regex.find_iter(text).map(|it| Some((it.start(), it.end())));
        assert!(spans.eq(all.iter().map(|groups| groups[0])), "find_iter: {case}");
        for (at, expected) in reference.at_each_offset(bytes) {
            if text.get(at..).is_none() {
                continue;
            }
            let span = expected.as_ref().and_then(|groups| groups[0]);
            assert_eq!(
                regex.captures_at(text, at).map(|it| groups!(it)),
                expected,
                "{case} from {at}"
            );
            assert_eq!(
                regex.find_at(text, at).map(|it| (it.start(), it.end())),
                span,
                "{case} from {at}"
            );
            assert_eq!(regex.is_match_at(text, at), span.is_some(), "{case} from {at}");
        }
    }};
}
pub(crate) use assert_agrees;

/// The same for a set and a list of the rules that `$references` stand for.
macro_rules! assert_rules_agree {
    ($set:expr, $list:expr, $references:expr, $text:expr) => {{
        let (set, list, text) = (&$set, &$list, $text);
        let bytes: &[u8] = text.as_ref();
        let answers = Vec::from_iter($references.iter().map(|it| it.at_each_offset(bytes)));
        for at in (0..=bytes.len()).filter(|&at| text.get(at..).is_some()) {
            let case = format!("{set:?} on \"{}\" from {at}", bytes.escape_ascii());
            let spans = answers.iter().map(|answers| answers[at].1.as_ref().and_then(|it| it[0]));
            let found = spans.enumerate().filter_map(|(rule, span)| Some((rule, span?)));
            let (rules, first) = (found.clone().map(|it| it.0), found.min_by_key(|it| it.1.0));
            assert_eq!(Vec::from_iter(set.matches_at(text, at)), Vec::from_iter(rules), "{case}");
            assert_eq!(set.is_match_at(text, at), first.is_some(), "{case}");
            let ours = list.find_at(text, at).map(|(rule, it)| (rule, (it.start(), it.end())));
            assert_eq!(ours, first, "the list of {case}");
        }
    }};
}
pub(crate) use assert_rules_agree;
