//! Random patterns through `Regex::new`, the sets, `explain` and the pass over every position.

use static_regex::{MismatchKind, Regex, RegexBuilder, RegexListBuilder, RegexSetBuilder, bytes};
use static_regex_compile::nfa::Automaton;
use static_regex_compile::syntax::parse;
use static_regex_compile::{Haystack, Options};
use static_regex_core::Question;
use static_regex_core::around::{Arounds, Body, BodyMatcher, Oracle, recall};
use static_regex_core::{Attempt, UNSET};
use static_regex_runtime::explain::simulated;

use crate::generate::Generator;
use crate::reference::Reference;
use crate::{assert_agrees, assert_rules_agree};

/// Calls `check` with each of so many patterns, and texts for it.
fn for_each(patterns: u64, bytes: bool, mut check: impl FnMut(&str, &Reference, &[Vec<u8>])) {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let seed = setting("LOOK_AROUND_SEED").unwrap_or(0) << 32 | patterns;
    let mut generator = Generator::new(seed, bytes);
    for _ in 0..setting("LOOK_AROUND_PATTERNS").unwrap_or(patterns) {
        let pattern = generator.pattern();
        let texts = Vec::from_iter((0..6).map(|_| generator.text()));
        check(&pattern, &Reference::new(&pattern, !bytes).expect(&pattern), &texts);
    }
}

fn build(pattern: &str) -> Regex {
    RegexBuilder::new(pattern).possessive(true).build().expect(pattern)
}

fn strings(texts: &[Vec<u8>]) -> impl Iterator<Item = &str> {
    texts.iter().map(|text| str::from_utf8(text).unwrap())
}

#[test]
fn the_reference_agrees_with_the_regex_crate_where_that_can_judge() {
    let (openings, stacked) =
        (Regex::new(r"\(\?(?:<?[=!]|>)").unwrap(), Regex::new(r"([*+?}])\+").unwrap());
    for_each(150, false, |pattern, _, texts| {
        let pattern = stacked.replace_all(&openings.replace_all(pattern, "(?:"), "$1").into_owned();
        // A group keeps the regex crate from moving a prefix out of an alternation.
        let pattern = pattern.replace('|', "|()");
        let theirs = regex::Regex::new(&pattern).unwrap();
        let reference = Reference::new(&pattern, true).unwrap();
        strings(texts).for_each(|text| assert_agrees!(theirs, reference, text));
    });
}

#[test]
fn text_agrees() {
    for_each(400, false, |pattern, reference, texts| {
        let regex = build(pattern);
        strings(texts).for_each(|text| assert_agrees!(regex, reference, text));
    });
}

#[test]
fn bytes_agree() {
    for_each(250, true, |pattern, reference, texts| {
        let regex = bytes::RegexBuilder::new(pattern).possessive(true).build().expect(pattern);
        texts.iter().for_each(|text| assert_agrees!(regex, reference, &text[..]));
    });
}

#[test]
fn white_space_under_the_x_flag_changes_nothing() {
    let openings = Regex::new(r"\((\?<?[=!])").unwrap();
    for_each(60, false, |pattern, reference, texts| {
        let spaced = openings.replace_all(pattern, " # (?= [\n ( $1 ").replace('|', " | ");
        let regex = build(&format!("(?x){spaced}"));
        strings(texts).for_each(|text| assert_agrees!(regex, reference, text));
    });
}

#[test]
fn sets_and_lists_agree() {
    macro_rules! check {
        ($bytes:literal, $set:ty, $list:ty, $read:expr) => {
            let (mut patterns, mut references) = (Vec::<String>::new(), Vec::new());
            for_each(160, $bytes, |pattern, _, texts| {
                patterns.push(pattern.into());
                references.extend(Reference::new(pattern, !$bytes));
                if patterns.len() == 4 {
                    let set = <$set>::new(&patterns).possessive(true).build().unwrap();
                    let list = <$list>::new(&patterns).possessive(true).build().unwrap();
                    $read(texts).for_each(|text| assert_rules_agree!(set, list, references, text));
                    (patterns, references) = Default::default();
                }
            });
        };
    }
    check!(false, RegexSetBuilder, RegexListBuilder, strings);
    check!(true, bytes::RegexSetBuilder, bytes::RegexListBuilder, <[_]>::iter);
}

#[test]
fn an_explanation_says_nothing_false() {
    for_each(80, false, |pattern, reference, texts| {
        let (regex, matches) =
            (build(pattern), |text: &str| reference.captures_at(text.as_bytes(), 0).is_some());
        for (text, why) in strings(texts).filter_map(|text| Some((text, regex.explain(text)?))) {
            let (case, (read, rest)) =
                (format!("{pattern:?} {text:?} {why}"), text.split_at(why.position()));
            assert!(!why.expects(rest) && (!why.expects("") || matches(read)), "{case}");
            assert_eq!(
                why.kind() == MismatchKind::LookAround,
                why.look_around().is_some(),
                "{case}"
            );
            assert!(
                why.kind() != MismatchKind::Impossible || !strings(texts).any(matches),
                "{case}"
            );
            let Some(blamed) = why.look_around().filter(|it| !it.ends_with("...)")) else {
                continue;
            };
            let flags =
                ["(?i)", "(?m)", "(?s)", "(?U)"].into_iter().find(|it| pattern.starts_with(it));
            let alone = Reference::new(&[flags.unwrap_or(""), blamed].concat(), true).unwrap();
            let found = alone.captures_at(text.as_bytes(), read.len());
            assert!(
                found.is_none_or(|groups| groups[0] != Some((read.len(), read.len()))),
                "{case}"
            );
        }
    });
}

/// Claims to have read so much that its body is memoized after one attempt.
struct Spendthrift<'a>(&'a dyn BodyMatcher);

impl BodyMatcher for Spendthrift<'_> {
    fn attempt(&self, oracle: &Oracle<'_>, at: usize, slots: &mut [usize]) -> Attempt {
        Attempt { reached: 1 << 30, ..self.0.attempt(oracle, at, slots) }
    }
}

#[test]
fn the_pass_over_every_position_agrees() {
    for haystack in [Haystack::Text, Haystack::Bytes] {
        for_each(300, haystack == Haystack::Bytes, |source, reference, texts| {
            let options = Options { haystack, possessive: true, ..Options::default() };
            let pattern = parse(source, &options).unwrap();
            let automaton = Automaton::new(&[&pattern.tree], haystack).unwrap();
            simulated(&automaton, Some(recall), |nfa, plain| {
                let matchers =
                    Vec::from_iter(plain.bodies.iter().map(|it| Spendthrift(it.matcher)));
                let bodies = plain.bodies.iter().zip(&matchers);
                let bodies =
                    Vec::from_iter(bodies.map(|(body, matcher)| Body { matcher, ..*body }));
                let arounds = Arounds { bodies: &bodies, ..*plain };
                for text in texts {
                    let case = format!("{source:?} on \"{}\"", text.escape_ascii());
                    let (tables, attempts) =
                        (Oracle::new(&arounds, text), Oracle::new(plain, text));
                    let is_asked = |&at: &usize| {
                        haystack == Haystack::Bytes || str::from_utf8(&text[at..]).is_ok()
                    };
                    for (body, at) in (0..bodies.len()).flat_map(|body| {
                        (0..=text.len()).filter(is_asked).map(move |at| (body, at))
                    }) {
                        let question = Question::new(body, 0);
                        assert_eq!(
                            tables.answer(question, at),
                            attempts.answer(question, at),
                            "{case}: {body} at {at}"
                        );
                    }
                    let slots = nfa.captures(&tables, 2 * pattern.group_names.len());
                    let span = |pair: &[usize]| (pair[0] != UNSET).then_some((pair[0], pair[1]));
                    let groups = slots.map(|slots| slots.chunks(2).map(span).collect());
                    assert_eq!(groups, reference.captures_at(text, 0), "{case}");
                }
            });
        });
    }
}
