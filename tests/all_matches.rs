//! Iteration over all matches is linear, even where each search reads far past its match.
//!
//! Nothing is timed. On the long texts a quadratic iterator would read tens of gigabytes, which in a
//! debug build looks like a hang. The short texts are just long enough for an iterator to change over
//! to the simulation, and there the regex crate gives the answers.
#![cfg(feature = "runtime")]

use std::collections::HashSet;
use std::ops::Range;

use fastrand::Rng;
use static_regex::{Regex, bytes, regex};
use static_regex_compile::{Options, syntax};
use static_regex_core::cost::{FREE_OVERSHOOT, REREADS};
use static_regex_core::search::INLINE_STATES;

/// The bytes in a long text.
const LONG: usize = 200_000;
/// The bytes in a run that a short text overshoots.
const RUN: usize = 3_000;

// A search from every third byte to the end of the run passes what an iterator puts up with.
const _: () = assert!((RUN * RUN / 6) as u64 > FREE_OVERSHOOT + REREADS * 2 * RUN as u64);

/// A pattern from the macro under each engine, and from `Regex::new`.
macro_rules! every_engine {
    ($(in $module:ident:)? $pattern:literal) => {
        [
            ("auto", $($module::)?regex!($pattern).clone()),
            ("dfa", $($module::)?regex!($pattern, engine = dfa).clone()),
            ("nfa", $($module::)?regex!($pattern, engine = nfa).clone()),
            ("run time", $($module::)?Regex::new($pattern).unwrap()),
        ]
    };
}

/// What each way of iterating gives, in a form that both crates have.
macro_rules! answers {
    ($regex:expr, $text:expr, $template:expr) => {{
        let spans: Vec<_> = $regex.find_iter($text).map(|found| found.range()).collect();
        let groups: Vec<Vec<_>> = ($regex.captures_iter($text))
            .map(|groups| groups.iter().map(|group| Some(group?.range())).collect())
            .collect();
        (spans, groups, Vec::from_iter($regex.split($text)), $regex.replace_all($text, $template))
    }};
}

fn assert_agreement(engines: &[(&str, Regex)], text: &str) {
    let oracle = regex::Regex::new(engines[0].1.as_str()).unwrap();
    let expected = answers!(oracle, text, "<$1>");
    for (engine, regex) in engines {
        assert!(answers!(regex, text, "<$1>") == expected, "{regex}, {engine}");
    }
}

/// The text is `unit` many times over, and `within` each is the only match.
fn assert_one_match_in_each(regex: &Regex, unit: &str, within: Range<usize>) {
    let text = unit.repeat(LONG / unit.len());
    let spans = regex.find_iter(&text).map(|found| found.range());
    let starts = (0..text.len()).step_by(unit.len());
    assert!(spans.eq(starts.map(|at| at + within.start..at + within.end)), "{regex}");
}

/// A run that is overshot to its end, short runs of `pieces` in which the longer branch may match,
/// and both once more, so that the iterator changes over, back, and over again.
fn short_text(unit: &str, gap: &str, pieces: &[&str]) -> String {
    let mut rng = Rng::with_seed(1);
    let mut mixed = || String::from_iter((0..300).map(|_| pieces[rng.usize(..pieces.len())]));
    let run = unit.repeat(RUN / unit.len());
    [&run, gap, &mixed(), gap, &run, gap, &mixed()].concat()
}

#[test]
fn a_long_word_is_linear_under_every_engine() {
    for (_, regex) in every_engine!(r"\w+@|\w") {
        assert_one_match_in_each(&regex, "a", 0..1);
    }
}

#[test]
fn unclosed_comments_are_linear() {
    let text = "/* ".repeat(LONG / 3);
    for regex in [regex!(r"(?s)/\*.*?\*/|."), &Regex::new(r"(?s)/\*.*?\*/|.").unwrap()] {
        let spans = regex.find_iter(&text).map(|found| found.range());
        assert!(spans.eq((0..text.len()).map(|at| at..at + 1)));
    }
}

#[test]
fn an_overshoot_that_starts_before_the_match_is_linear() {
    assert_one_match_in_each(regex!("(?:ab)+c|b"), "ab", 1..2);
    assert_one_match_in_each(&Regex::new("(?:ab)+c|b").unwrap(), "ab", 1..2);
}

#[test]
fn text_past_ascii_is_linear() {
    assert_one_match_in_each(regex!(r"\w+@|\w"), "я", 0..2);
    assert_one_match_in_each(&Regex::new(r"\w+@|\w").unwrap(), "語", 0..3);
}

#[test]
fn empty_matches_are_linear() {
    let text = "é".repeat(LONG / 2);
    for regex in [regex!(".*x|"), &Regex::new(".*x|").unwrap()] {
        let spans = regex.find_iter(&text).map(|found| found.range());
        assert!(spans.eq((0..=LONG / 2).map(|index| 2 * index..2 * index)));
    }
}

#[test]
fn bytes_are_linear() {
    let (text, pattern) = (vec![0xFF; LONG], r"(?-u)[^@]+@|\xFF");
    for regex in [bytes::regex!(r"(?-u)[^@]+@|\xFF"), &bytes::Regex::new(pattern).unwrap()] {
        let spans = regex.find_iter(&text).map(|found| found.range());
        assert!(spans.eq((0..LONG).map(|at| at..at + 1)));
    }
}

#[test]
fn groups_are_linear() {
    let text = "a".repeat(LONG);
    for regex in [regex!(r"(\w+)@|(\w)"), &Regex::new(r"(\w+)@|(\w)").unwrap()] {
        let groups = (regex.captures_iter(&text))
            .map(|groups| [1, 2].map(|index| groups.get(index).map(|group| group.range())));
        assert!(groups.eq((0..LONG).map(|at| [None, Some(at..at + 1)])));
    }
}

#[test]
fn splitting_and_replacing_are_linear() {
    let (text, pairs) = ("ab".repeat(LONG / 2), LONG / 2);
    for regex in [regex!("(?:ab)+c|(b)"), &Regex::new("(?:ab)+c|(b)").unwrap()] {
        assert!(regex.split(&text).eq(std::iter::repeat_n("a", pairs).chain([""])));
        assert!(regex.replace_all(&text, "-") == "a-".repeat(pairs));
        assert!(regex.replace_all(&text, "$1$1") == "abb".repeat(pairs));
    }
}

/// Its doomed threads do not fit in the iterator.
fn large_nfa() -> [Regex; 2] {
    let (regex, options) = (regex!(r"\w+@|\w|#{1100}"), Options::default());
    let pattern = syntax::parse(regex.as_str(), &options).unwrap();
    assert!(static_regex_dfa::plan(&pattern, &options).unwrap().nfa_states > INLINE_STATES);
    [regex.clone(), Regex::new(regex.as_str()).unwrap()]
}

#[test]
fn a_large_nfa_is_linear() {
    for regex in large_nfa() {
        assert_one_match_in_each(&regex, "a", 0..1);
    }
}

/// Steps two iterators in turn. What leads nowhere in the first text is a match in the second.
fn assert_interleaving(regex: &Regex, length: usize) {
    let (word, address) =
        ("a".repeat(length), "a".repeat(length - 50) + " " + &"a".repeat(48) + "@");
    let (mut first, mut second) = (regex.find_iter(&word), regex.find_iter(&address));
    for at in 0..length - 50 {
        let spans = [first.next(), second.next()].map(|found| found.unwrap().range());
        assert_eq!(spans, [at..at + 1, at..at + 1]);
    }
    assert_eq!(Vec::from_iter(second.map(|found| found.len())), [49]);
    assert_eq!(first.count(), 50);
}

#[test]
fn interleaved_iterators_are_linear() {
    assert_interleaving(regex!(r"\w+@|\w"), LONG);
    assert_interleaving(&Regex::new(r"\w+@|\w").unwrap(), LONG);
}

#[test]
fn interleaved_iterators_of_a_large_nfa_are_linear() {
    for regex in large_nfa() {
        assert_interleaving(&regex, LONG);
    }
}

#[test]
fn the_macro_changes_over_without_the_heap() {
    let text = "a".repeat(RUN);
    for regex in [
        regex!(r"(\w+)@|(\w)"),
        regex!(r"(\w+)@|(\w)", engine = dfa),
        regex!(r"(\w+)@|(\w)", engine = nfa),
        regex!(r"(\w+)@|(\w)|#{1100}"),
    ] {
        let (mut counts, mut replaced) = ([0; 3], String::with_capacity(RUN));
        let allocations = allocation_counter::measure(|| {
            counts[0] = regex.find_iter(&text).count();
            counts[1] = regex.captures_iter(&text).count();
            counts[2] = regex.split(&text).count();
            regex.replace_all_into(&text, "$2", &mut replaced).unwrap();
        });
        assert_eq!((counts, allocations.count_total), ([RUN, RUN, RUN + 1], 0), "{regex}");
        assert!(replaced == text, "{regex}");
    }
}

#[test]
fn words_agree_across_the_change_over() {
    let text = short_text("aя", " ", &["a", "я", "語", "@", " "]);
    assert_agreement(&every_engine!(r"(\w+)@|(\w)"), &text);
}

#[test]
fn comments_agree_across_the_change_over() {
    let text = "/* é */ /**/".to_string() + &short_text("/* ", "\n", &["/* ", "é", "\n"]);
    assert_agreement(&every_engine!(r"(?s)/\*(.*?)\*/|."), &text);
}

#[test]
fn pairs_agree_across_the_change_over() {
    let text = short_text("ab", "b", &["ab", "ab", "a", "b", "c"]);
    assert_agreement(&every_engine!("(ab)+c|b"), &text);
}

#[test]
fn empty_matches_agree_across_the_change_over() {
    let text = short_text("aé", "\n", &["a", "é", "x", "\n"]);
    assert_agreement(&every_engine!("(.*)x|"), &text);
}

#[test]
fn matches_inside_an_overshoot_agree() {
    // The first branch reads to the end from every start, while the others match in many lengths.
    let mut rng = Rng::with_seed(1);
    let text = String::from_iter((0..RUN).map(|_| ['a', 'b', 'é', ' '][rng.usize(..4)]));
    assert_agreement(&every_engine!(r".+!|(a+)b\b|(é|ab)+ |\B"), &text);
}

#[test]
fn bytes_agree_across_the_change_over() {
    let text = [&[0xFF; RUN][..], b" \xFFa\xC3@\xA9 ", &[0xC3; RUN], b" a@"].concat();
    let engines = every_engine!(in bytes: r"(?-u)([^@ ]+)@|[\x80-\xFF]");
    let oracle = regex::bytes::Regex::new(engines[0].1.as_str()).unwrap();
    let expected = answers!(oracle, &text, b"<$1>");
    for (engine, regex) in &engines {
        assert!(answers!(regex, &text, b"<$1>") == expected, "{engine}");
    }
}

/// Only a start that leaves a multiple of 1,100 letters before the `b` takes the first branch, so
/// each of the `singles` before it dooms a thread that joins no other.
fn assert_long_cycle(singles: usize) {
    let text = "a".repeat(singles + 3 * 1_100) + "b";
    let expected = (0..singles).map(|at| at..at + 1).chain(std::iter::once(singles..text.len()));
    for regex in [regex!("(?:a{1100})+b|a"), &Regex::new("(?:a{1100})+b|a").unwrap()] {
        assert!(regex.find_iter(&text).map(|found| found.range()).eq(expected.clone()));
    }
}

#[test]
fn a_live_thread_in_a_long_cycle_is_told_from_the_doomed_ones() {
    let before_change_over = (FREE_OVERSHOOT / 3_300 + REREADS) as usize;
    assert_long_cycle(before_change_over + 20);
}

#[test]
fn a_long_cycle_costs_no_more_than_rereading() {
    assert_long_cycle(1_099);
}

#[test]
fn a_list_of_over_a_megabyte_finds_its_words() {
    let mut rng = Rng::with_seed(1);
    let mut word = || String::from_iter((0..8).map(|_| rng.lowercase()));
    let words: Vec<String> = (0..120_000).map(|_| word()).collect();
    let (pattern, listed) = (words.join("|"), HashSet::<&String>::from_iter(&words));
    assert!(pattern.len() > 1 << 20);

    let sample: Vec<String> =
        words.iter().step_by(97).flat_map(|known| [known.clone(), word()]).collect();
    let (regex, text) = (Regex::new(&pattern).unwrap(), sample.join(" "));
    let expected = sample.iter().filter(|word| listed.contains(word));
    assert!(regex.find_iter(&text).map(|found| found.as_str()).eq(expected));
}
