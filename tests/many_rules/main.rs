//! Sets, lists and alternations that have a sieve, against each of their rules alone.

#![cfg(feature = "runtime")]

mod generate;
mod oracle;

use fastrand::Rng;
use regex_syntax::hir::Hir;
use static_regex::bytes::{self, RegexBuilder, RegexListBuilder, RegexSetBuilder};
use static_regex::{RegexList, RegexSet};
use static_regex_compile::plan::{Part, Route};
use static_regex_compile::syntax::{Pattern, parse};
use static_regex_compile::{Haystack, Options};
use static_regex_dfa::plan::{plan_list, set::plan_set};

use self::generate::{KEYLESS, Kind};
use self::oracle::{Oracle, span};

/// Whether `rules` get a sieve as a set, and as a list.
fn have_sieves(rules: &[impl AsRef<str>], options: Options) -> [bool; 2] {
    let options = &Options { haystack: Haystack::Bytes, ..options };
    let rules: Vec<Pattern> =
        rules.iter().map(|rule| parse(rule.as_ref(), options).unwrap()).collect();
    let in_list =
        matches!(plan_list(&rules, options).unwrap().captures.plan.route, Route::Sieve(_));
    let is_sifted = |part: &Part<_, _>| matches!(part, Part::Shared(it, _) if matches!(it.route, Route::Sieve(_)));
    [plan_set(rules, options).unwrap().iter().any(is_sifted), in_list]
}

fn parsed(rules: &[impl AsRef<str>]) -> Vec<Hir> {
    rules.iter().map(|rule| regex_syntax::parse(rule.as_ref()).unwrap()).collect()
}

/// Now and then a text is no longer UTF-8.
fn text_and_offsets(rng: &mut Rng, rules: &[Hir]) -> (Vec<u8>, [usize; 3]) {
    let mut text = generate::text(rng, rules).into_bytes();
    for _ in 0..[0, 0, 0, 3][rng.usize(..4)] {
        text.insert(rng.usize(..=text.len()), [0x80, 0xC3, 0xFF][rng.usize(..3)]);
    }
    let offsets = [0, rng.usize(..=text.len().min(9)), rng.usize(..=text.len())];
    (text, offsets)
}

fn check_random_rules(kind: Kind) {
    // `MANY_RULES_SEEDS=100` makes it a longer search.
    let seeds = std::env::var("MANY_RULES_SEEDS").map_or(2, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(4 * seed + kind as u64);
        let (mut rules, plain) = generate::rules(&mut rng, kind, 56);
        let samples = parsed(&plain);
        if seed % 2 == 1 {
            rules.iter_mut().for_each(|rule| rule.insert_str(0, "(?-u)"));
        }
        assert!(seed >= 2 || have_sieves(&rules, Options::default())[1], "seed {seed}");
        let (oracle, any) = (
            Oracle::new(&rules),
            Vec::from_iter(rules.iter().map(|rule| format!("(?:{rule})"))).join("|"),
        );
        // With little room the cache is emptied and shared automata are split. With none, there is
        // no lazy DFA.
        let built = [1 << 22, 60_000, 0].map(|limit| {
            let set = RegexSetBuilder::new(&rules).dfa_size_limit(limit).build().unwrap();
            let list = RegexListBuilder::new(&rules).dfa_size_limit(limit).build().unwrap();
            (set, list, RegexBuilder::new(&any).dfa_size_limit(limit).build().unwrap())
        });
        let for_str = RegexSet::new(&rules).ok().zip(RegexList::new(&rules).ok());
        assert!(for_str.is_some() || seed % 2 == 1);
        for round in 0..24 {
            let (text, offsets) = text_and_offsets(&mut rng, &samples);
            let (answers, case) = (
                oracle.answers(&text, &offsets),
                format!("seed {seed}: \"{}\"", text.escape_ascii()),
            );
            let engines = if text.len() < 200 { 3 } else { 1 + usize::from(round % 3 == 0) };
            for (set, list, any) in &built[..engines] {
                answers.check_set(set, &text, &case);
                answers.check_list(list, &text, &case);
                answers.check_alternation(any, &text, &case);
            }
            if let (Some((set, list)), Ok(text)) = (&for_str, str::from_utf8(&text)) {
                assert_eq!(Vec::from_iter(set.matches(text)), answers.at[0].1, "{case}");
                let spans = list.find_iter(text).map(|(rule, found)| (rule, found.range()));
                assert!(
                    spans.eq(answers.all.iter().map(|(rule, groups)| (*rule, span(groups)))),
                    "{case}"
                );
            }
        }
    }
}

#[test]
fn random_rules_with_keys() {
    check_random_rules(Kind::Keyed);
}

#[test]
fn random_rules_with_and_without_keys() {
    check_random_rules(Kind::Mixed);
}

#[test]
fn random_rules_that_are_all_anchored() {
    check_random_rules(Kind::Anchored);
}

#[test]
fn random_rules_with_look_around() {
    check_random_rules(Kind::LookAround);
}

macro_rules! with_rules {
    ($macro:path $(, $($options:tt)*)?) => {
        with_rules!(@ $macro [$($($options)*)?]
            r"(?i)[a-z.-]{0,40}?adler[ a-z]{0,8}=([0-9a-f]{8})" r"(?-u:\b)bison_[0-9A-Za-z]{12}" "Crane.{1,50}Safari/([0-9])"
            "; {0,2}(Dodo [^;/]{1,40}?) Build" "([0-9]+)-egret-[a-z]{9}" "^Finch/[0-9]+" "(?:gecko|GULL)[0-9]{2,4}$" "hare.*[=:]"
            "ибис[а-я]{3}" "jay(?:bird)?_key_[0-9]{20}" "[^;]+koala[0-9]" "lynx-[0-9a-f]{32}" "my_lynx-0"
            "(?i)otter.{0,40}(?:id|key)" "(?i)raven[-_ ]?[a-z]+:" "(?i)stoat ([a-z]+)" "(?i)tern[a-z]{9}" "(?i)[a-z]{2}adder" "(?i)heron[^;]*;"
            "(?i)eland" "(?i)mouse|rat[0-9]" "(?i)tiger [a-z]" "(?i)snail." "(?i)horse[0-9]*" "(?i)llama$")
    };
    (@ $macro:path [$($options:tt)*] $($rule:literal)*) => {{
        use $macro as compile;
        compile![$($rule,)* $($options)*]
    }};
}

#[test]
fn the_macros_agree_with_each_rule_alone() {
    let sets = [with_rules!(bytes::regex_set), with_rules!(bytes::regex_set, optimize = size)];
    let lists = [with_rules!(bytes::regex_list), with_rules!(bytes::regex_list, engine = nfa)];
    let rules = Vec::from_iter((0..lists[0].len()).filter_map(|rule| lists[0].pattern(rule)));
    assert_eq!(have_sieves(&rules, Options::default()), [true; 2]);
    let (oracle, samples, mut rng) = (Oracle::new(&rules), parsed(&rules), Rng::with_seed(1));
    for _ in 0..60 {
        let (text, offsets) = text_and_offsets(&mut rng, &samples);
        let (answers, case) = (oracle.answers(&text, &offsets), text.escape_ascii().to_string());
        sets.iter().for_each(|set| answers.check_set(set, &text, &case));
        lists.iter().for_each(|list| answers.check_list(list, &text, &case));
    }
}

/// Sixty rules that no text here has, so that the `others` get a sieve.
fn among_many(others: &[&str]) -> Vec<String> {
    let many = (0..60).map(|index| format!("rule{index}_[a-z]{{8}}"));
    many.chain(others.iter().map(|&rule| rule.into())).collect()
}

#[test]
fn only_many_rules_with_room_for_a_cache_get_a_sieve() {
    let (usual, many) = (Options::default(), among_many(&[]));
    assert_eq!(have_sieves(&many, usual), [true; 2]);
    assert_eq!(have_sieves(&many[..5], usual), [false; 2]);
    for options in [
        Options { no_heap: true, ..usual },
        Options { no_arena: true, ..usual },
        Options { sticky: true, ..usual },
    ] {
        assert_eq!(have_sieves(&many[..20], options), [false; 2], "{options:?}");
    }
    assert_eq!(have_sieves(&among_many(&["[a-z]+"]), usual), [true, false]);
    let routes = Vec::from_iter((0..60).map(|index| format!("^/shop{index}/[^/]+/cart$")));
    assert_eq!(have_sieves(&routes, usual), [false; 2]);
}

#[test]
fn a_set_finds_the_rules_that_match_the_empty_string() {
    let rules = among_many(&[KEYLESS[5], "(?m)^$", "a*"]);
    let (ours, theirs) = (RegexSet::new(&rules).unwrap(), regex::RegexSet::new(&rules).unwrap());
    for text in
        ["", "a", " ", "é\n", "rule7_abcdefgh", &"é ".repeat(300), &("é ".repeat(300) + "\n\nx")]
    {
        for at in [0, text.len()] {
            assert!(
                ours.matches_at(text, at).iter().eq(theirs.matches_at(text, at)),
                "{text:?} from {at}"
            );
        }
    }
}

#[test]
fn two_huge_alternations_in_a_row_are_planned_at_once() {
    let branches =
        |name: &str| Vec::from_iter((0..8000).map(|index| format!("{index}{name}+"))).join("|");
    let both = bytes::Regex::new(&format!("(?:{})(?:{})", branches("a"), branches("b"))).unwrap();
    assert_eq!(both.find(b"- 17aa256b -").map(|found| found.range()), Some(2..10));
}

/// Each of these would take hours if a hit or a match cost the rest of the text.
#[test]
fn texts_full_of_keys_or_matches_take_linear_time() {
    const COPIES: usize = 20_000;
    // With too little room, a sweep for all the rules cannot take over.
    for limit in [1 << 22, 40_000] {
        for (others, piece, matches) in [
            (&["token.*[=:][0-9]"][..], "token ", 0),
            (&["[0-9].*token"], "token ", 0),
            (&["cat", "(?s)begin.*end"], "cat end ", COPIES),
            (&["cat", "[0-9][a-z ]+token"], "cat token ", COPIES),
            (&["cat", "[a-z ]{40}[^a-z ][a-z ]{40}"], "cat ", COPIES),
        ] {
            let (rules, text) = (among_many(others), piece.repeat(COPIES).into_bytes());
            assert_eq!(have_sieves(&rules, Options::default()), [true; 2], "{others:?}");
            let set = RegexSetBuilder::new(&rules).dfa_size_limit(limit).build().unwrap();
            let list = RegexListBuilder::new(&rules).dfa_size_limit(limit).build().unwrap();
            assert_eq!(set.matches(&text).iter().count(), matches.min(1), "{others:?}");
            assert_eq!(list.find_iter(&text).count(), matches, "{others:?}");
        }
    }
}
