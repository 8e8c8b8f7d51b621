//! Texts in which false hits hand a search from one scanner to another.
#![cfg(feature = "runtime")]

use static_regex::{Regex, bytes, regex};
use static_regex_compile::plan::Route;
use static_regex_compile::{Options, syntax};

use crate::answers;

struct Case {
    ours: (&'static Regex, &'static bytes::Regex),
    /// It stops the first scanner in vain, and passes no other.
    decoy: &'static str,
    matches: Vec<String>,
}

macro_rules! case {
    ($pattern:expr, $decoy:expr, [$($matches:expr),*]) => {
        Case {
            ours: (regex!($pattern), bytes::regex!($pattern)),
            decoy: $decoy,
            matches: vec![$($matches.to_string()),*],
        }
    };
}

/// The later pivots have a prefix of one length, of a few, of any within a word or a line, and of any at all.
fn cases() -> [Case; 5] {
    let gap = |piece: &str, count: usize| piece.repeat(count);
    [
        case!("(Zqj)[ -~]{30}[a-c][d-f][g-i][j-l]", "Zqj~\n", [format!("Zqj{}adgj", gap("~", 30))]),
        case!(
            r"\bZqj(.{0,90})[1-3][4-6][7-9]\b",
            " Zqj~\n",
            [" Zqj147 ", format!(" Zqj{}258 ", gap("🦀", 90))]
        ),
        case!(r"Zqj(\S*)[1-3][4-6][7-9]", "Zqjж ", [format!("Zqj{}369", gap("ж", 150))]),
        case!("Zqj(.*)[1-3][4-6][7-9]", "Zqj~~\n", [format!("Zqj{}147", gap("~", 1_500))]),
        case!("(?s)Zqj(-.*)[1-3][4-6][7-9]", "Zqj~\n", [format!("Zqj-{}147", gap("\n", 1_500))]),
    ]
}

fn check(case: &Case, texts: impl Iterator<Item = String>) {
    let source = case.ours.0.as_str();
    let (built, oracle) = (Regex::new(source).unwrap(), regex::Regex::new(source).unwrap());
    let byte_oracle = regex::bytes::Regex::new(source).unwrap();
    for text in texts {
        let (text, at) = (&text, 1);
        let expected = answers!(oracle, text, at);
        assert_eq!(answers!(case.ours.0, text, at), expected, "{source} on {text:?}");
        assert_eq!(answers!(built, text, at), expected, "{source} on {text:?}");
        let expected = answers!(byte_oracle, text.as_bytes(), at);
        assert_eq!(answers!(case.ours.1, text.as_bytes(), at), expected, "{source} on {text:?}");
    }
}

#[test]
fn each_case_has_a_slower_second_scanner() {
    for case in cases() {
        let (source, options) = (case.ours.0.as_str(), Options::default());
        let tree = syntax::parse(source, &options).unwrap();
        let plan = static_regex_dfa::plan(&tree, &options).unwrap();
        let Route::Candidates { candidates, .. } = &plan.route else { panic!("{source}") };
        let [first, second] = [0, 1].map(|index| candidates.pivots[index].scanner.view());
        assert!(second.is_slower_than(&first), "{source}");
    }
}

#[test]
fn a_match_is_found_wherever_the_stint_of_a_slower_scanner_ends() {
    for case in cases() {
        // The first stint is of 4,096 bytes, from one of the decoys.
        let decoys = case.decoy.repeat(8);
        for found in &case.matches {
            let ends = (4_050..4_250).step_by(3).chain((4_250..4_150 + found.len()).step_by(61));
            let text = |end: usize| {
                let filler = " ".repeat(end - decoys.len() - found.len());
                format!("{decoys}{filler}{found}\n{}{decoys}{found}", "~".repeat(200))
            };
            check(&case, ends.map(text));
        }
    }
}

#[test]
fn stints_follow_one_another_through_a_text_of_decoys() {
    for case in cases() {
        let text = |decoys: usize| case.decoy.repeat(decoys) + &case.matches[0] + case.decoy;
        check(&case, [900, 7_000, 9_000].into_iter().map(text));
    }
}

#[test]
fn a_line_whose_first_hit_is_false_keeps_its_match() {
    for case in cases() {
        let (decoy, found) = (case.decoy, &case.matches[0]);
        let tail = &found[found.find("Zqj").unwrap() + 1..];
        let lines = ["D", "DD", "DM", "MD", "DMM", "TD", "DT", "TDM"];
        let spell = |line: &str| {
            let part = |code| [decoy, found, tail]["DMT".find(code).unwrap()];
            line.chars().map(part).collect()
        };
        check(&case, lines.into_iter().map(spell));
    }
}
