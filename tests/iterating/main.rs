//! Iterators that scan ahead give what one search after another would, in every way of using them.
#![cfg(feature = "runtime")]

#[macro_use]
mod extensions;
mod texts;

use std::collections::BTreeSet;

use static_regex::{Regex, bytes, regex};
use static_regex_compile::scan::SoughtTables;
use static_regex_compile::{Options, syntax};
use static_regex_core::scan::Method;
use static_regex_core::search::Streak;

/// Calls `$then!` with patterns for each kind of survey, and for each way in which one ends.
macro_rules! patterns {
    ($then:ident) => {
        $then! {
            // Each run of a class is a match.
            r"[A-Za-z]+", r"\w+", r"(\d+)", r"\s+", r"\S+", r"[^;\n]+", r"[а-я]+", r"\b\w+\b",
            r"(?-u:\b\w+\b)", r"\p{Han}+", r"[😀-🙏a]+", r"(?s).+",
            // Each hit is one.
            r",", r"[,;]", r"the", r"aa", r"[a-z]", r"(?i-u)ab", r"[ab][cd]",
            // Each start takes an attempt.
            r"\s", r"\w+?", r"[A-Z][a-z]+", r"([A-Za-z_])(\w*)", r"\w+|[^\w\s]", r#""[^"]*""#,
            r"(\d+)(?:\.(\d+))?", r"[,;]\s*", r"(?i)\band\b", r"the|and|мир", r"\b[a-z]+\b",
            r"Holmes|Watson|Lestrade", r"\p{Lu}\p{Ll}+", r"[а-я]ир", r"(?m)^\w+", r"(?m)\w$",
            // The same for each place where a run is long enough.
            r"[A-Za-z]{4,6}", r"\w{4,}", r"\b(\pL{7})\b", r"\p{Han}{3}", r"\w?[a-z]{6}",
            // A match may start before its hit.
            r"\r?\n", r"\s*,\s*", r"[a-z]+ing", r"(\w+)@(\w+)", r"\pL+ир|\d+\.5",
            // Many attempts fail, or read far past their match.
            r"\b\w{5}\b", r"(\w+) (\w+);", r"\w+@|\w", r"a.*;|a", r"[a-c][^x]{12}d",
            // The backtracker gives back to a literal, and the lazy DFA takes many registers.
            r"(?i)A(.{1,90})the", r"(.+)мир(.)", r"(a|ab)(\w?)(.|..)(.)?(\w?)(.|..)(.)?(\w?)(.|..)(\w*?) "
        }
    };
}

/// What each way of iterating gives, in a form that both crates have.
macro_rules! answers {
    ($regex:expr, $text:expr, $replacements:expr) => {{
        let (regex, text) = ($regex, $text);
        let mut spans = Vec::new();
        for found in regex.find_iter(text) {
            spans.push(found.range());
        }
        // The rest after a few steps, which leave a survey under way.
        let later = [0, 3, 40].map(|steps| {
            let (mut matches, mut parts) =
                ([(); 2].map(|()| regex.find_iter(text)), [(); 2].map(|()| regex.split(text)));
            for _ in 0..steps {
                matches.iter_mut().for_each(|matches| _ = matches.next());
                parts.iter_mut().for_each(|parts| _ = parts.next());
            }
            let ([counted, folded], [counted_parts, folded_parts]) = (matches, parts);
            let (mut spans, mut parts) = (Vec::new(), Vec::new());
            folded.for_each(|found| spans.push(found.range()));
            folded_parts.for_each(|part| parts.push(part));
            (counted.count(), spans, counted_parts.count(), parts)
        });
        let groups: Vec<Vec<_>> = (regex.captures_iter(text))
            .map(|groups| groups.iter().map(|group| Some(group?.range())).collect())
            .collect();
        let replaced =
            $replacements.map(|it| (regex.replace_all(text, it), regex.replacen(text, 7, it)));
        (spans, later, groups, regex.captures_iter(text).count(), replaced)
    }};
}

const REPLACEMENTS: [&str; 4] = ["", "_", "é!", "<$1>"];

#[test]
fn text_agrees_with_the_regex_crate() {
    macro_rules! forms {
        ($($pattern:literal),*) => {
            [$([regex!($pattern), regex!($pattern, engine = nfa), &Regex::new($pattern).unwrap()]),*]
        };
    }
    for forms in &patterns!(forms) {
        let oracle = regex::Regex::new(forms[0].as_str()).unwrap();
        for (index, text) in texts::valid().iter().enumerate() {
            let expected = answers!(&oracle, text.as_str(), REPLACEMENTS);
            // The simulation is slow, and makes no survey.
            for (form, regex) in forms.iter().enumerate().filter(|it| it.0 != 1 || index < 2) {
                let found = answers!(regex, text.as_str(), REPLACEMENTS);
                assert!(found == expected, "{regex} in form {form} on text {index}");
                check_extensions!(regex, text.as_str(), &expected.0);
            }
        }
    }
}

#[test]
fn bytes_agree_with_the_regex_crate() {
    macro_rules! forms {
        ($($pattern:literal),*) => {
            [$([bytes::regex!($pattern), &bytes::Regex::new($pattern).unwrap()]),*]
        };
    }
    let (all, raw) =
        (&patterns!(forms), &forms!(r"(?-u)[^a ]+", r"(?-u)[\x80-\xBF]+", r"(?-u)\xD0."));
    let replacements = REPLACEMENTS.map(str::as_bytes);
    for forms in all.iter().chain(raw) {
        let oracle = regex::bytes::Regex::new(forms[0].as_str()).unwrap();
        for (index, text) in texts::spoiled().iter().enumerate() {
            let expected = answers!(&oracle, &text[..], replacements);
            for (form, regex) in forms.iter().enumerate() {
                let found = answers!(regex, &text[..], replacements);
                assert!(found == expected, "{regex} in form {form} on text {index}");
                check_extensions!(regex, &text[..], &expected.0);
            }
        }
    }
}

#[test]
fn a_character_or_a_match_may_lie_across_any_block_and_any_scan() {
    let subjects =
        [regex!(r"\w+"), regex!(r"\S+"), regex!(r"[а-я😀中]+"), regex!(r"\s*,\s*"), regex!("aa")];
    for subject in subjects {
        let oracle = regex::Regex::new(subject.as_str()).unwrap();
        for unit in ["жж中 😀é ,aaa—", "aaa, ж 中😀"] {
            for shift in 0..70 {
                let text = format!("a, aa ж,{}{}", " ".repeat(shift), unit.repeat(90));
                let text = &text
                    [..(text.len() - shift..).find(|&end| text.is_char_boundary(end)).unwrap()];
                let spans = subject.find_iter(text).map(|found| found.range());
                assert!(
                    spans.eq(oracle.find_iter(text).map(|it| it.range())),
                    "{subject} at {shift}"
                );
            }
        }
    }
}

#[test]
fn look_around_and_options_agree_with_a_form_that_makes_no_survey() {
    macro_rules! forms {
        ($($pattern:literal),*) => {
            [$([regex!($pattern, optimize = size), regex!($pattern), &Regex::new($pattern).unwrap()]),*]
        };
    }
    macro_rules! with {
        ($pattern:literal, $option:ident) => {
            [
                regex!($pattern, $option, optimize = size),
                regex!($pattern, $option),
                regex!($pattern, $option, engine = dfa),
            ]
        };
    }
    let looking = &forms!(
        r"\w+(?=,)",
        r"(?<![a-z])[a-z]+",
        r"(?<=the )(\w+)",
        r"\w+(?! and)",
        r"(?=(\w\w))\w",
        r"a(?=.*;)"
    );
    // A scanner looks for what these must see, but their matches may be empty.
    let empty = &forms!("(?<=[a-z])(?=[A-Z])", "(?=a)", r"\d*(?=,)");
    let tempered = &forms!(
        r"(?:(?!ing)\w)+",
        r"(?m)^(?:(?!the)(?!мир).)*$",
        r"a(?:(?!ab).)*?;",
        r"((?:(?!aa)[^;])*)a"
    );
    let optional = &[with!(r"\w+", ascii), with!(r"(\w++),", possessive), with!(r"\w+|\W", sticky)];
    for [plain, forms @ ..] in looking.iter().chain(empty).chain(tempered).chain(optional) {
        for (index, text) in texts::valid().iter().enumerate().filter(|it| it.1.len() < 5_000) {
            let expected = answers!(plain, text.as_str(), REPLACEMENTS);
            assert!(expected.0.len() > 1 || index > 1, "{plain} is hardly tested");
            for (form, regex) in forms.iter().enumerate() {
                let found = answers!(regex, text.as_str(), REPLACEMENTS);
                assert!(found == expected, "{regex} in form {form} on text {index}");
                check_extensions!(regex, text.as_str(), &expected.0);
            }
        }
    }
}

#[test]
fn the_patterns_reach_every_kind_of_survey() {
    macro_rules! sources {
        ($($pattern:literal),*) => { [$($pattern),*] };
    }
    let (options, mut kinds) = (Options::default(), BTreeSet::new());
    for source in patterns!(sources) {
        let plan =
            static_regex_dfa::plan(&syntax::parse(source, &options).unwrap(), &options).unwrap();
        let Some(lookout) = plan.lookout() else { continue };
        let source = match lookout.sought {
            SoughtTables::First(class) if class.members.decodes => "wide class",
            SoughtTables::First(_) => "class",
            SoughtTables::Hits(Method::ByteRun) => "byte runs",
            SoughtTables::Hits(Method::CharRun) => "char runs",
            SoughtTables::Hits(_) if lookout.is_wary => "wary hits",
            SoughtTables::Hits(_) => "hits",
        };
        let streak = match lookout.streak {
            Streak::Starts => "starts",
            Streak::Match => "match",
            Streak::Matches(_) => "matches",
        };
        kinds.insert(format!("{source}: {streak}"));
    }
    let expected = [
        "byte runs: starts",
        "char runs: starts",
        "class: match",
        "class: matches",
        "class: starts",
        "hits: matches",
        "hits: starts",
        "wary hits: starts",
        "wide class: match",
        "wide class: starts",
    ];
    assert_eq!(Vec::from_iter(kinds), expected);
}

#[test]
fn an_iterator_takes_under_two_kilobytes() {
    let sizes = [
        size_of::<static_regex::Matches>(),
        size_of::<static_regex::CaptureMatches>(),
        size_of::<static_regex::Split>(),
    ];
    assert!(sizes.iter().all(|&size| size < 2000), "{sizes:?}");
}

#[test]
fn iterators_can_be_shared_and_sent() {
    fn check<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(
        iterator: T,
    ) -> T {
        iterator
    }
    assert_eq!(check(regex!("a").find_iter("aa")).count(), 2);
    assert_eq!(check(regex!("a").captures_iter("aa")).count(), 2);
}
