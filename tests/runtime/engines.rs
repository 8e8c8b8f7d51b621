//! The points at which one engine hands over to another, and the patterns that undo a backtracker.

use std::thread;

use static_regex::{Regex, RegexBuilder, RegexSetBuilder};

use crate::answers;

fn assert_agrees(pattern: &str, text: &str) {
    let (ours, theirs) = (Regex::new(pattern).unwrap(), regex::Regex::new(pattern).unwrap());
    assert!(answers!(ours, text) == answers!(theirs, text), "{pattern}");
}

/// Text in which nearly every byte leads `[ab]*a[ab]{20}` to a state that it has not seen.
fn coin_tosses(length: usize) -> String {
    let mut state = 1_u64;
    let mut toss = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        if state >> 63 == 0 { 'a' } else { 'b' }
    };
    (0..length).map(|_| toss()).collect()
}

#[test]
fn ambiguous_patterns_finish() {
    let run = "a".repeat(5_000);
    for pattern in ["(a|a)*", "(a*)*", "(a*)(a*)", "(a*?)*", "(a|aa)+", "((a+)+)+"] {
        for (before, after) in [("^", "$"), ("^", "b"), ("", "[bc]")] {
            assert_agrees(&format!("{before}{pattern}{after}"), &(run.clone() + "!"));
        }
        assert_agrees(pattern, &run);
    }
    assert_agrees("^(a?){100}(a{100})$", &run[..100]);
}

#[test]
fn a_loop_that_can_match_nothing_keeps_its_last_real_pass() {
    for pattern in ["(a*)*", "^(a*)+b", "^(?:(a*)(b?))*$", "^(?:a(b*)|())*", "^(?:(a)|(b*))+c"] {
        for text in ["", "a", "aab", "abbabc"] {
            assert_agrees(pattern, text);
        }
    }
}

#[test]
fn groups_are_right_on_both_sides_of_the_backtrackers_limits() {
    for length in [10_000, 40_000] {
        // A frame for each byte fills the stack.
        assert_agrees(r"^(?:(a)|(\w))*(é)", &("a".repeat(length) + "é"));
    }
    for length in [9_000, 12_000] {
        // A row for each loop fills the visited set.
        assert_agrees(&format!(r"\b{}([a-z]+)", "(,*)".repeat(100)), &"a".repeat(length));
    }
}

#[test]
fn attempts_and_sweeps_take_turns_without_losing_a_match() {
    let decoys = "QZé".repeat(120);
    for pattern in [r"QZ\S*!", r"\bQZ\S*!", r"\w+Z\S*!", r"\w\S*!", r"(?m)^-*é?QZ\S*!"] {
        let (ours, theirs) = (Regex::new(pattern).unwrap(), regex::Regex::new(pattern).unwrap());
        // The match comes at every distance from where a sweep may pause.
        for gap in (900..1_200).step_by(7) {
            let text = format!("{decoys}\n{}QZé! {decoys} QZ!", "-".repeat(gap));
            assert_eq!(answers!(ours, &text), answers!(theirs, &text), "{pattern} {gap}");
        }
    }
}

#[test]
fn a_sweep_with_no_barrier_pauses_only_between_matches() {
    let decoys = "QZé".repeat(120);
    // The second branch can hold any byte.
    for pattern in [r"QZ\S*!|<(?s:.)*?>", r"\b(QZ)\S*!|(?m)^<(?s:.)*>$", r"(?-u:\b)QZ\S*!|<[^<]*<"]
    {
        let (ours, theirs) = (Regex::new(pattern).unwrap(), regex::Regex::new(pattern).unwrap());
        for gap in (0..1_200).step_by(11) {
            for filler in ["-", "é"] {
                let (gap, inside) = (filler.repeat(gap), "é\n".repeat(30));
                let text =
                    format!("{decoys}\n{gap}\n<{inside}>\n{decoys} {gap} QZé! {decoys} <{gap}");
                assert_eq!(answers!(ours, &text), answers!(theirs, &text), "{pattern} {text}");
            }
        }
    }
}

#[test]
fn the_visited_set_forgets_earlier_searches() {
    let regex = Regex::new("^(a*)(a*)b").unwrap();
    for round in 0..800 {
        // The long text leaves marks where the short one never comes.
        let length = if round % 255 == 0 { 50 } else { 2 };
        let text = "a".repeat(length) + "b";
        assert_eq!(regex.captures(&text).unwrap()[1].len(), length, "round {round}");
    }
}

#[test]
fn a_thrashing_dfa_keeps_to_its_memory_and_its_answers() {
    let text = format!("{0}{1}c{0}", coin_tosses(20_000), "a".repeat(21));
    for pattern in ["[ab]*a[ab]{20}c", "^[ab]*(a[ab]{20})c", "[ab]{20}a[ab]*$"] {
        let ours = RegexBuilder::new(pattern).dfa_size_limit(50_000).build().unwrap();
        let expected = regex::Regex::new(pattern).unwrap().find(&text).unwrap().range();
        let search = || assert_eq!(ours.find(&text).unwrap().range(), expected, "{pattern}");
        assert!(allocation_counter::measure(search).bytes_max < 300_000, "{pattern}");
    }
    let patterns = ["a[ab]{20}c", "b[ab]{20}c", "[ab]$", "cc"];
    let set = RegexSetBuilder::new(patterns).dfa_size_limit(50_000).build().unwrap();
    let search = || assert!(set.matches(&text).iter().eq([0, 2]));
    assert!(allocation_counter::measure(search).bytes_max < 300_000);
}

#[test]
fn searches_stop_allocating_once_they_know_the_text() {
    let regex = Regex::new(r"(\w+)=(\d+)").unwrap();
    let search = || assert_eq!(regex.captures_iter("aé=1 b=22").count(), 2);
    search();
    assert_eq!(allocation_counter::measure(search).count_total, 0);
}

#[test]
fn threads_share_a_regex() {
    let regex = &Regex::new(r"(\d+)-(\d+)").unwrap();
    thread::scope(|scope| {
        for worker in 0..12 {
            scope.spawn(move || {
                for job in 0..300 {
                    let text = format!("job {worker}-{job}.");
                    let (_, numbers) = regex.captures(&text).unwrap().extract();
                    assert_eq!(numbers, [worker.to_string(), job.to_string()]);
                }
            });
        }
    });
}

#[test]
fn more_characters_than_an_alphabet_has_symbols() {
    let words: Vec<String> = ('一'..).take(400).map(|first| format!("{first}語")).collect();
    let text = format!("x{} {} ", words[7], words[399]);
    assert_agrees(&format!("({})", words.join("|")), &text);
    assert_agrees(&format!(r"\b({})\b", words.join("|")), &text);
}

#[test]
fn a_huge_list_of_words_past_ascii() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = || String::from_iter((0..rng.usize(3..6)).map(|_| rng.char('一'..='伿')));
    let mut words = Vec::from_iter((0..5_000).map(|_| word()));
    // Deep in one word there are many ways on, and a match that a longer one goes past.
    let stem = words[0].clone();
    words.extend(('一'..).take(40).map(|last| format!("{stem}語{last}")));
    words.swap(0, 5_020);
    let some = words.iter().rev().step_by(7).take(200).enumerate();
    let text = String::from_iter(some.map(|(at, word)| word.clone() + ["", " ", "語"][at % 3]));
    assert_agrees(&words.join("|"), &text);
    assert_agrees(&format!("({})(?-u:\\b)?$", words.join("|")), &text);
}
