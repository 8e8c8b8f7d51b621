//! What holds for every explanation, with the regex crate as the judge of what matches.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use static_regex::{Mismatch, MismatchKind, Regex, bytes};

const ATOMS: &str = r"a a b ab é - \n . [ab] [^a] [é-] (?:) ^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B \< \>
    (?-u:\b) (?-u:\B)";
const REPEATS: [&str; 5] = ["*", "+", "?", "+?", "{2}"];
/// One of each kind of character that the atoms tell apart.
const LETTERS: [&str; 9] = ["a", "b", "c", "é", "ж", "-", "–", "\n", "\r"];

fn pattern(more_atoms: &'static [&'static str]) -> impl Strategy<Value = String> {
    let atoms = ATOMS.split_whitespace().chain(more_atoms.iter().copied());
    select(Vec::from_iter(atoms)).prop_map(String::from).prop_recursive(3, 8, 3, |inner| {
        prop_oneof![
            3 => vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => vec(inner.clone(), 2).prop_map(|parts| format!("({})", parts.join("|"))),
            1 => (inner, select(&REPEATS)).prop_map(|(part, repeat)| format!("(?:{part}){repeat}")),
        ]
    })
}

fn texts() -> impl Strategy<Value = Vec<String>> {
    vec(vec(select(&LETTERS), 0..6).prop_map(|letters| letters.concat()), 3)
}

fn short_texts() -> impl Iterator<Item = String> {
    let optional = || LETTERS.into_iter().chain([""]);
    optional().flat_map(move |a| {
        optional().flat_map(move |b| optional().map(move |c| [a, b, c].concat()))
    })
}

/// Whether some text of at most `depth` more letters, each of them expected, completes a match.
fn leads_to_a_match(ours: &Regex, theirs: &regex::Regex, text: &str, depth: usize) -> bool {
    let Some(why) = ours.explain(text) else { return theirs.is_match(text) };
    assert_eq!((why.kind(), why.position()), (MismatchKind::EndedEarly, text.len()), "{text:?}");
    let mut expected = LETTERS.iter().filter(|letter| why.expects(letter));
    depth > 0
        && expected.any(|next| leads_to_a_match(ours, theirs, &format!("{text}{next}"), depth - 1))
}

fn is_consistent(why: &Mismatch, text: &[u8]) -> bool {
    let rest = &text[why.position()..];
    let kind_fits = match why.kind() {
        MismatchKind::Unexpected => !rest.is_empty() && !why.expects(""),
        MismatchKind::LeftOver => !rest.is_empty() && why.expects(""),
        _ => rest.is_empty(),
    };
    kind_fits && why.start() <= why.position() && !why.expects(rest)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(8),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn there_is_one_exactly_when_nothing_matches(pattern in pattern(&[]), texts in texts()) {
        let (ours, theirs) = (Regex::new(&pattern).unwrap(), regex::Regex::new(&pattern).unwrap());
        for text in texts {
            let why = ours.explain(&text);
            prop_assert_eq!(why.is_none(), theirs.is_match(&text), "{:?}", text);
            let Some(why) = why else { continue };
            prop_assert!(is_consistent(&why, text.as_bytes()), "{:?} {:?}", text, why);
            prop_assert!(text.get(why.start()..why.position()).is_some());
            prop_assert!(!why.expects("") || theirs.is_match(&text[..why.position()]));
            if why.kind() == MismatchKind::Impossible {
                prop_assert_eq!(short_texts().find(|text| theirs.is_match(text)), None);
            }
        }
    }

    #[test]
    fn and_so_for_any_bytes(pattern in pattern(&[r"(?-u:\xFF)", "(?-u:.)"]), texts in texts(), damage: u8) {
        let ours = bytes::Regex::new(&pattern).unwrap();
        let theirs = regex::bytes::Regex::new(&pattern).unwrap();
        for mut text in texts.into_iter().map(String::into_bytes) {
            text.insert(usize::from(damage) % (text.len() + 1), damage | 0x80);
            let why = ours.explain(&text);
            prop_assert_eq!(why.is_none(), theirs.is_match(&text), "{:?}", text);
            prop_assert!(why.iter().all(|why| is_consistent(why, &text)), "{:?} {:?}", text, why);
        }
    }

    #[test]
    fn just_what_is_expected_takes_the_attempt_further(pattern in pattern(&[]), text in texts()) {
        let whole = format!(r"\A(?:{pattern})\z");
        let (ours, theirs) = (Regex::new(&whole).unwrap(), regex::Regex::new(&whole).unwrap());
        let why = ours.explain(&text[0]).filter(|why| why.kind() != MismatchKind::Impossible);
        let Some(why) = why else { return Ok(()) };
        let read = &text[0][..why.position()];
        prop_assert_eq!(why.expects(""), theirs.is_match(read));
        for letter in LETTERS {
            let longer = ours.explain(&format!("{read}{letter}"));
            let further = longer.is_none_or(|longer| longer.position() > why.position());
            prop_assert_eq!(why.expects(letter), further, "{:?} after {:?}", letter, read);
        }
        prop_assert!((0..12).any(|depth| leads_to_a_match(&ours, &theirs, read, depth)));
    }

    #[test]
    fn the_beginning_of_a_match_has_only_ended_early(pattern in pattern(&[]), pick: usize) {
        let whole = format!(r"\A(?:{pattern})\z");
        let (ours, theirs) = (Regex::new(&whole).unwrap(), regex::Regex::new(&whole).unwrap());
        let matching: Vec<String> = short_texts().filter(|text| theirs.is_match(text)).collect();
        let Some(text) = matching.get(pick % matching.len().max(1)) else { return Ok(()) };
        for (cut, _) in text.char_indices() {
            if let Some(why) = ours.explain(&text[..cut]) {
                prop_assert_eq!((why.kind(), why.position()), (MismatchKind::EndedEarly, cut));
                prop_assert!(why.expects(&text[cut..]), "{:?} {:?}", text, why);
            }
        }
    }
}
