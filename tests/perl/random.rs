//! Random patterns through `Regex::new`, the sets and the lists, against the backtracking reference.

use static_regex::{RegexListBuilder, RegexSetBuilder, bytes};

use crate::agree::{assert_agrees, assert_rules_agree};
use crate::build;
use crate::generate::Generator;
use crate::patterns::perl_pattern;
use crate::reference::Reference;

/// Calls `check` with those of so many patterns that are not refused, and texts for each.
fn for_each(patterns: u64, bytes: bool, mut check: impl FnMut(&str, Reference, &[Vec<u8>])) {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let mut generator = Generator::new(setting("PERL_SEED").unwrap_or(0) << 32 | patterns, bytes);
    let (patterns, mut refused) = (setting("PERL_PATTERNS").unwrap_or(patterns), 0);
    for _ in 0..patterns {
        let pattern = perl_pattern(&mut generator);
        let texts = Vec::from_iter((0..6).map(|_| generator.text()));
        match build(&pattern) {
            Ok(_) => check(&pattern, Reference::reading(&pattern, !bytes, true).unwrap(), &texts),
            Err(error) => {
                assert!(pattern.contains(r"\g") || pattern.contains("(?|"), "{pattern}: {error}");
                refused += 1;
            }
        }
    }
    assert!(refused < patterns / 3, "{refused}");
}

fn strings(texts: &[Vec<u8>]) -> impl Iterator<Item = &str> {
    texts.iter().map(|text| str::from_utf8(text).unwrap())
}

#[test]
fn text_agrees() {
    for_each(600, false, |pattern, reference, texts| {
        let regex = build(pattern).unwrap();
        for text in strings(texts) {
            assert_agrees!(regex, reference, text);
            let counts = regex.captures_iter(text).map(|groups| groups.iter().flatten().count());
            // In a loop, several branches can each leave a group, which the regex crate overlooks too.
            let least = regex.static_captures_len().unwrap_or(1);
            assert!(counts.min().is_none_or(|count| count >= least), "{pattern} on {text:?}");
        }
    });
}

#[test]
fn bytes_agree() {
    for_each(250, true, |pattern, reference, texts| {
        let regex = bytes::RegexBuilder::new(pattern).perl(true).build().expect(pattern);
        texts.iter().for_each(|text| assert_agrees!(regex, reference, &text[..]));
    });
}

#[test]
fn sets_and_lists_agree() {
    let (mut patterns, mut references) = (Vec::<String>::new(), Vec::new());
    for_each(240, false, |pattern, reference, texts| {
        // A list picks its rule by where the attempt began, which the reference does not say.
        if pattern.contains(r"\K") {
            return;
        }
        patterns.push(pattern.into());
        references.push(reference);
        if patterns.len() == 4 {
            let set = RegexSetBuilder::new(&patterns).perl(true).build().unwrap();
            let list = RegexListBuilder::new(&patterns).perl(true).build().unwrap();
            strings(texts).for_each(|text| assert_rules_agree!(set, list, references, text));
            (patterns, references) = Default::default();
        }
    });
}

#[test]
fn an_explanation_stops_inside_the_text() {
    for_each(80, false, |pattern, reference, texts| {
        let regex = build(pattern).unwrap();
        for text in strings(texts) {
            let why = regex.explain(text);
            assert_eq!(why.is_none(), reference.captures_at(text.as_bytes(), 0).is_some());
            let is_expected = |why: static_regex::Mismatch| why.expects(&text[why.position()..]);
            assert!(!why.is_some_and(is_expected), "{pattern} on {text:?}");
        }
    });
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_the_meaning() {
    for_each(80, false, |pattern, reference, texts| {
        let written = serde_json::to_value(build(pattern).unwrap()).expect(pattern);
        let copy: static_regex::Regex = serde_json::from_value(written).unwrap();
        strings(texts).for_each(|text| assert_agrees!(copy, reference, text));
    });
}
