//! The matches and groups are those of the whole text.

use fastrand::Rng;
use static_regex::bytes;
use static_regex::chunked::{Regex, regex};

use crate::cutting::{Log, assert_finds, whole};
use crate::forms;
use crate::generate::Generator;
use crate::texts::Texts;

macro_rules! chunked {
    ($options:tt $($pattern:literal,)*) => { [$(chunked!(@one $pattern $options)),*] };
    (@one $pattern:literal [$($option:tt)*]) => { regex!($pattern, $($option)*) };
}

macro_rules! built {
    ([] $($pattern:literal,)*) => { [$(&Regex::new($pattern).unwrap()),*] };
}

fn check_cases(subjects: &[&Regex]) {
    for subject in subjects {
        let (oracle, mut texts) = (
            regex::bytes::Regex::new(subject.as_str()).unwrap(),
            Texts::new(subject.as_str(), true),
        );
        let mut texts = Vec::from_iter((0..20).map(|_| texts.next()));
        texts.push(texts.concat());
        texts.iter_mut().for_each(|text| text.truncate(600));
        texts.iter().for_each(|text| assert_finds(subject, text, &whole!(oracle, text)));
    }
}

#[test]
fn every_kind_of_plan_agrees_with_the_regex_crate() {
    check_cases(&text_cases!(chunked));
    check_cases(&byte_cases!(chunked));
}

#[test]
fn every_kind_of_small_plan_agrees_with_the_regex_crate() {
    check_cases(&text_cases!(chunked, optimize = size));
    check_cases(&byte_cases!(chunked, optimize = size));
}

#[test]
fn every_kind_of_run_time_plan_agrees_with_the_regex_crate() {
    check_cases(&text_cases!(built));
    check_cases(&byte_cases!(built));
}

/// Pairs each pattern in chunks with the same on the whole text, on the NFA simulation.
macro_rules! beside_whole {
    ($options:tt $($pattern:literal)*) => { [$(beside_whole!(@one $pattern $options)),*] };
    (@one $pattern:literal [$($option:ident),*]) => {(
        [regex!($pattern, $($option),*), regex!($pattern, optimize = size, $($option),*)],
        bytes::regex!($pattern, engine = nfa, $($option),*),
    )};
}

fn check_beside_whole(cases: &[([&Regex; 2], &bytes::Regex)]) {
    let mut generator = Generator::new(1, true);
    let mut texts = Vec::from_iter((0..150).map(|_| generator.text()));
    texts.push(texts.concat());
    for (forms, oracle) in cases {
        assert!(texts.iter().any(|text| oracle.is_match(text)), "{oracle}");
        for text in &texts {
            forms.iter().for_each(|form| assert_finds(form, text, &whole!(oracle, text)));
        }
    }
}

#[test]
fn look_around_sees_across_the_cuts() {
    check_beside_whole(&beside_whole!([]
        "a(?=bc)" "a(?!bc)" r"(?<=a)\w" r"(?<!\w)a+(?!\w)" "(?<=é|ab)." "(?<!^a|🦀)." r"(?<=\bab?)."
        r"(?=(\w{1,5}))a" "(?<=(a{1,3}))(b)" "a(?=b|(a)|aa)" "(?<=a(?=ab|b$))." r"(?=a(?<=\Ba)b)" "(?!a(?!bc))"
        "(?s)(?<=ab).*?(?=-a)" "(?s)a(?:(?!bc).)*" r"(?<=(?-u:\xA9))" "(?<=é)"
        r"(?-u:[^a]){0,2}?(?<=[^a]\B)" r"(?-u:.)(?=.\b.)"
    ));
}

#[test]
fn groups_wait_for_an_assertion_that_does_not_move_the_end() {
    check_beside_whole(&beside_whole!([] r"(a)\b|(a)" "a(?:($)|())" r"(?:\b|)(?:^|\d)((?Rm:$))*"));
}

#[test]
fn the_options_mean_what_they_do_for_the_whole_text() {
    check_beside_whole(&beside_whole!([sticky] r"\w+|\s" "a*" r"(a)|\b|." "a.*c|."));
    check_beside_whole(&beside_whole!([prefix] "a+|b" ""));
    check_beside_whole(&beside_whole!([suffix] r"\w+" ""));
    check_beside_whole(&beside_whole!([full] r"(\w)*" "(?s).*"));
    check_beside_whole(&beside_whole!([ascii] r"\b\w+\b" r"\W"));
    check_beside_whole(&beside_whole!([possessive] "a++b" "(?>a|ab)c?"));
    check_beside_whole(
        &beside_whole!([perl] r"(a)\Kb?" r"a\K" r"\Ka*" r"\w$" r"([ab]).*?\1" r"\R"),
    );
}

#[test]
fn random_look_around_agrees_with_the_whole_text() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |value| value.parse().unwrap());
    let mut generator = Generator::new(setting("CHUNKED_SEED", 1), true);
    let (patterns, mut taken) = (setting("CHUNKED_PATTERNS", 1_200), 0);
    for _ in 0..patterns {
        // Its syntax is that of `possessive`, and without the option `a++` is a repetition of `a+`.
        let pattern = generator.pattern().replace("(?>", "(?:");
        let Ok(oracle) = bytes::RegexBuilder::new(&pattern).dfa_size_limit(0).build() else {
            continue;
        };
        let subject = match Regex::new(&pattern) {
            Ok(subject) => subject,
            Err(error) => {
                assert!(error.to_string().contains("greatest length"), "{pattern}: {error}");
                continue;
            }
        };
        taken += 1;
        let mut texts = Vec::from_iter((0..6).map(|_| generator.text()));
        texts.push(texts.concat());
        texts.iter().for_each(|text| assert_finds(&subject, text, &whole!(oracle, text)));
    }
    assert!(taken > patterns / 3, "only {taken} patterns have bounded look-around");
}

/// These fill the queue many times in one chunk, by each kind of survey and with none.
#[test]
fn dense_matches_agree_in_long_chunks() {
    let mut generator = Generator::new(2, true);
    let text = Vec::from_iter((0..1_500).flat_map(|_| generator.text()));
    let patterns = [
        forms!(r"\w+"),
        forms!(r"\b\w+\b"),
        forms!("[ab]"),
        forms!(r"\r?\n"),
        forms!("(a+)(b)?"),
        forms!("b*"),
        forms!("-[^-]*-"),
        forms!("(?s)b.*?c"),
        forms!("ab|b.*7"),
        forms!("(?is)(?:🦀é|abc7 ).*?-"),
        forms!(r"[^7]+7K|\w"),
    ];
    for subject in patterns.as_flattened() {
        let oracle = regex::bytes::Regex::new(subject.as_str()).unwrap();
        assert_finds(subject, &text, &whole!(oracle, &text));
    }
}

#[test]
fn a_long_list_of_words_agrees() {
    let mut rng = Rng::with_seed(5);
    let mut word = || {
        String::from_iter((0..rng.usize(3..9)).map(|_| rng.choice(['a', 'b', 'c', 'é']).unwrap()))
    };
    let words = Vec::from_iter((0..800).map(|_| word())).join("|");
    let text = Vec::from_iter((0..300).map(|_| word())).join(" ").into_bytes();
    for pattern in [format!(r"\b({words})\b"), format!("(?:{words})(?! a)"), words] {
        let oracle = bytes::Regex::new(&pattern).unwrap();
        assert_finds(&Regex::new(&pattern).unwrap(), &text, &whole!(oracle, &text));
    }
}

#[test]
fn a_match_has_all_of_its_many_groups() {
    for groups in [17, 255, 256, 300] {
        let (pattern, text) =
            ("(a)".repeat(groups - 1) + "(b)?", "a".repeat(3 * groups).into_bytes());
        let oracle = regex::bytes::Regex::new(&pattern).unwrap();
        assert_finds(&Regex::new(&pattern).unwrap(), &text, &whole!(oracle, &text));
    }
}

/// After any piece, what is left of a chunk may come in another slice, with more or less than before.
#[test]
fn a_chunk_may_be_cut_anew_before_it_is_used_up() {
    let (mut generator, mut rng) = (Generator::new(3, true), Rng::with_seed(3));
    let text = Vec::from_iter((0..300).flat_map(|_| generator.text()));
    let patterns =
        [forms!(r"\w+"), forms!("a*"), forms!(r"\b(a|b)"), forms!("-.*?-"), forms!("a(?=(..))")];
    for subject in patterns.as_flattened() {
        let (mut search, mut log, mut taken) = (subject.search(), Log::new(subject, &text), 0);
        while taken < text.len() {
            let most = [3, 600][rng.usize(..2)];
            let part = &text[taken..text.len().min(taken + rng.usize(..=most))];
            let copy = part.to_vec();
            let mut chunk = if rng.bool() { part } else { &copy };
            for _ in 0..rng.usize(1..6) {
                search.feed(&mut chunk).into_iter().for_each(|piece| log.note(piece));
            }
            taken += copy.len() - chunk.len();
        }
        log.finish(&mut search);
        let oracle = bytes::Regex::new(subject.as_str()).unwrap();
        assert_eq!(log.matches, whole!(oracle, &text), "{subject}");
    }
}

#[test]
fn what_a_caller_drops_of_a_chunk_is_no_part_of_the_input() {
    let subject = regex!("[0-9]+");
    let (mut search, mut log) = (subject.search(), Log::new(subject, b"1ab cd 5"));
    log.note(search.feed(&mut &b"1 22 333 4"[..]).unwrap());
    log.feed(&mut search, b"ab cd 5");
    log.finish(&mut search);
    assert_eq!(log.spans(), [0..1, 7..8]);
}

#[test]
fn a_finished_search_takes_another_input() {
    for subject in [forms!(r"^a*|b\b"), forms!("a*")].as_flattened() {
        let (oracle, mut search) =
            (regex::bytes::Regex::new(subject.as_str()).unwrap(), subject.search());
        for text in [&b"aab"[..], b"ab b", b"b"] {
            let mut log = Log::new(subject, text);
            log.feed(&mut search, text);
            log.finish(&mut search);
            assert!(search.finish().is_none() && search.feed(&mut &b""[..]).is_none());
            assert_eq!(log.matches, whole!(oracle, text), "{subject}");
        }
    }
}

#[test]
fn look_around_with_no_limit_is_refused_with_its_reason() {
    for (pattern, reason) in [
        ("(?<=a+)b", "a look-behind must have a greatest length"),
        ("(?=a(?<!b*c))", "a look-behind must have a greatest length"),
        ("a(?!.*b)", "a look-ahead must have a greatest length"),
        ("(?=a{0,300}(?=b{0,300}c))", "may multiply to at most 65,536 bytes"),
        ("a(", "unclosed group"),
    ] {
        let error = Regex::new(pattern).unwrap_err().to_string();
        assert!(error.contains(reason), "{pattern}: {error}");
    }
    assert!(Regex::new(r"(?![a&&b]+|c)(?<=(?:)*)(?=\s+)").is_ok());
}
