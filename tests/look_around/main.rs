//! Look-around and possessive repetition, against a backtracking reference.
//!
//! `LOOK_AROUND_SEED` and `LOOK_AROUND_PATTERNS` choose other random patterns, and more.

#![cfg(feature = "runtime")]

mod generate;
mod linear;
mod macros;
mod random;
mod reference;
mod syntax;

/// Asserts that `$regex` finds in `$text`, in every way, what `$reference` does.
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
        for at in
            [0, bytes.len() / 3, bytes.len() / 2].into_iter().filter(|&at| text.get(at..).is_some())
        {
            let expected = reference.captures_at(bytes, at);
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
use assert_agrees;
