//! Macro patterns whose DFA passes its budget run on the ladder. They give the regex crate's answers
//! on any number of threads, and get their caches however many others came before them.
//!
//! Each use of `regex!` has caches of its own, so every test sees its patterns' very first search.
#![cfg(feature = "runtime")]

use std::ops::Range;
use std::sync::Barrier;
use std::thread;

use allocation_counter::measure;
use fastrand::Rng;
use static_regex::{Regex, RegexSet, regex, regex_set};
use static_regex_compile::plan::{Part, Rung};
use static_regex_compile::{Options, syntax};
use static_regex_dfa::plan::set::plan_set;
use static_regex_dfa::{MacroPlan, plan};

macro_rules! cases {
    () => {
        [
            Case::new(regex!("[ab]*a[ab]{20}c"), tosses),
            Case::new(regex!(r"^(.{0,200})/(\d+)(?:\.(\d+)|) CFNetwork"), agent),
            Case::new(
                regex!(
                    r"^(.+) (.+) \[(.+)\] (.+)/(.+):(.+) (.+)=(.+), (.+)=(.+); (.+) \((.+)\) (.+)$"
                ),
                log_line,
            ),
            Case::new(regex!(include_str!("patterns/words.txt")), listed_words),
        ]
    };
}

macro_rules! sixteen_gaps {
    () => {
        regex_set![
            "a.*a!", "b.*b!", "c.*c!", "d.*d!", "e.*e!", "f.*f!", "g.*g!", "h.*h!", "i.*i!",
            "j.*j!", "k.*k!", "l.*l!", "m.*m!", "n.*n!", "o.*o!", "p.*p!",
        ]
    };
}

/// What `is_match`, `find`, `find_iter` and `captures` give, added to a list.
macro_rules! search {
    ($regex:expr, $text:expr, $answers:expr) => {{
        $answers.push($regex.is_match($text).then_some(0..0));
        $answers.push($regex.find($text).map(|found| found.range()));
        $answers.extend($regex.find_iter($text).map(|found| Some(found.range())));
        if let Some(groups) = $regex.captures($text) {
            $answers.extend(groups.iter().map(|group| Some(group?.range())));
        }
    }};
}

/// A pattern, texts for it, and the regex crate's answers on each.
struct Case {
    regex: &'static Regex,
    texts: Vec<(String, Vec<Option<Range<usize>>>)>,
}

impl Case {
    fn new(regex: &'static Regex, text: fn(&mut Rng) -> String) -> Self {
        let (oracle, mut rng) = (regex::Regex::new(regex.as_str()).unwrap(), Rng::with_seed(1));
        let answered = |_| {
            let (text, mut answers) = (text(&mut rng), Vec::new());
            search!(oracle, &text, answers);
            (text, answers)
        };
        let texts: Vec<_> = (0..200).map(answered).collect();
        let matching = texts.iter().filter(|(text, _)| oracle.is_match(text)).count();
        assert!((20..=180).contains(&matching), "{matching} texts match {:.40}", regex.as_str());
        Self { regex, texts }
    }

    /// Searches `count` of the texts, from the `first` on.
    fn check(&self, first: usize, count: usize) {
        for (text, expected) in self.texts.iter().cycle().skip(first).take(count) {
            let mut answers = Vec::new();
            search!(self.regex, text, answers);
            assert_eq!(&answers, expected, "{:.40} on {text:?}", self.regex.as_str());
        }
    }
}

fn check_set(set: &RegexSet, oracle: &regex::RegexSet, seed: usize, count: usize) {
    let mut rng = Rng::with_seed(seed as u64);
    for _ in 0..count {
        let text = spell(&mut rng, "abcdefghijklmnopé !!\n", 0..120);
        let expected = Vec::from_iter(oracle.matches(&text));
        assert_eq!(set.is_match(&text), !expected.is_empty(), "{text:?}");
        assert_eq!(Vec::from_iter(set.matches(&text)), expected, "{text:?}");
    }
}

fn spell(rng: &mut Rng, alphabet: &str, lengths: Range<usize>) -> String {
    let letters: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(lengths)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

fn tosses(rng: &mut Rng) -> String {
    (0..3).map(|_| spell(rng, "ab", 10..60) + "c").collect()
}

fn agent(rng: &mut Rng) -> String {
    let (name, version) = (spell(rng, "Appé/1. ", 0..260), spell(rng, "0123٣.", 1..5));
    format!("{name}/{version} CFNetwork/978.0.7 Darwin/18.5.0")
}

/// The fields hold the characters that divide them, and one line in three lacks a divider.
fn log_line(rng: &mut Rng) -> String {
    let dividers = [" ", " [", "] ", "/", ":", " ", "=", ", ", "=", "; ", " (", ") ", ""];
    let lost = rng.usize(..3 * dividers.len());
    let field = |(index, divider)| {
        spell(rng, "abcdé0123 /:=", 1..12) + if index == lost { "" } else { divider }
    };
    dividers.into_iter().enumerate().map(field).collect()
}

/// Words of the list, most of which lack their last character.
fn listed_words(rng: &mut Rng) -> String {
    let lines: Vec<_> = include_str!("patterns/words.txt").lines().skip(1).collect();
    let word = |_| {
        let word = lines[rng.usize(..lines.len())].split('|').nth(rng.usize(..10)).unwrap();
        word[..word.len() - usize::from(rng.u8(..8) != 0)].to_string() + &spell(rng, " é", 0..2)
    };
    (0..8).map(word).collect()
}

fn plan_of(regex: &Regex) -> MacroPlan {
    let options = Options::default();
    plan(&syntax::parse(regex.as_str(), &options).unwrap(), &options).unwrap()
}

#[test]
fn the_patterns_are_on_the_ladder() {
    let plans = cases!().map(|case| plan_of(case.regex));
    // The log line's plain DFA is within its budget, and only its groups need the ladder.
    let ladder = Some(Rung::Ladder);
    assert_eq!(
        plans.each_ref().map(|plan| (plan.spans == Rung::Ladder, plan.fills)),
        [(true, None), (true, ladder), (false, ladder), (true, None)]
    );
    let backtracks = |plan: &MacroPlan| {
        let ladder = plan.fallback.as_ref().unwrap().ladder.as_ref().unwrap();
        ladder.backtracker.is_some() && ladder.leads.groups < usize::MAX
    };
    assert!(plans.iter().any(backtracks));
}

#[test]
fn the_set_is_on_the_ladder() {
    let options = Options::default();
    let sources = sixteen_gaps!().patterns().iter();
    let patterns = sources.map(|source| syntax::parse(source, &options).unwrap()).collect();
    let [Part::Shared(shared, None)] = &plan_set(patterns, &options).unwrap()[..] else {
        panic!("the set is divided, or has a table");
    };
    assert!(shared.fallback.as_ref().unwrap().ladder.is_some());
}

#[test]
fn patterns_answer_rightly() {
    for case in cases!() {
        case.check(0, case.texts.len());
    }
}

#[test]
fn a_set_answers_rightly() {
    let set = sixteen_gaps!();
    check_set(set, &regex::RegexSet::new(set.patterns()).unwrap(), 0, 300);
}

/// Nearly every byte of the text leads to a new DFA state.
fn check_long_search(regex: &Regex, bytes: usize) {
    let text = spell(&mut Rng::with_seed(1), "ab", bytes..bytes + 1) + &"a".repeat(21) + "c";
    assert_eq!(regex.find(&text).map(|found| found.range()), Some(0..text.len()));
}

#[test]
fn each_pattern_gets_a_full_cache_though_the_arena_has_only_one() {
    let copies = [regex!("[ab]*a[ab]{20}c"), regex!("[ab]*a[ab]{20}c"), regex!("[ab]*a[ab]{20}c")];
    let kept = |regex| measure(|| check_long_search(regex, 30_000)).bytes_current;
    let first = copies.map(kept);
    let full = first.iter().filter(|bytes| (2_000_000..2_200_000).contains(*bytes));
    assert!(full.count() >= 2, "{first:?}");
    assert_eq!(copies.map(kept), [0; 3]);
}

/// Gives each thread its number. They start together, so that their first searches overlap.
fn together(threads: usize, work: impl Fn(usize) + Sync) {
    let (all_ready, work) = (&Barrier::new(threads), &work);
    thread::scope(|scope| {
        for number in 0..threads {
            scope.spawn(move || {
                all_ready.wait();
                work(number);
            });
        }
    });
}

/// The word list has a test of its own below.
fn check_on_threads(threads: usize, [cases @ .., _]: &[Case; 4], set: &RegexSet) {
    let oracle = &regex::RegexSet::new(set.patterns()).unwrap();
    let texts_each = 640 / threads;
    for case in cases {
        together(threads, |number| case.check(number * texts_each, texts_each));
    }
    together(threads, |number| check_set(set, oracle, number, texts_each));
}

#[test]
fn sixty_four_threads_answer_rightly() {
    check_on_threads(64, &cases!(), sixteen_gaps!());
}

#[test]
fn more_threads_than_caches_answer_rightly() {
    // These searches outlast a time slice, so they overlap on any number of cores.
    together(200, |_| check_long_search(regex!("[ab]*a[ab]{20}c"), 5_000));
    check_on_threads(200, &cases!(), sixteen_gaps!());
}

#[test]
fn a_word_list_answers_rightly_on_many_threads() {
    // The searches outlast a time slice, so they overlap on any number of cores.
    let [.., list] = cases!();
    together(200, |number| list.check(number, list.texts.len()));
}
