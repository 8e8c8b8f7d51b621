//! Seeded rules of every kind that a sieve treats in its own way, and texts that come close to them.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// So few that one rule's word often lies in another's. `k` and `s` have a third case past ASCII.
const SYLLABLES: [&str; 14] =
    ["ka", "so", "mi", "Ta", "ne", "Q", "ru_", "7-", "ж", "é", "be", "xo", "/v", "語"];
const PREFIXES: [&str; 16] = [
    "",
    "",
    "",
    r"\b",
    r"(?-u:\b)",
    "(?m:^)",
    "^",
    "[a-z.]{0,40}?",
    r"(\d+)",
    "; {0,2}",
    "[^;]+",
    "^.{0,50}",
    "(a|bc|)",
    r"\w{2}",
    "(?s:.*?)q",
    "(?:x[a-c]{1,35})+",
];
const GAPS: [&str; 10] = [
    ".{0,40}",
    ".{1,60}?",
    "([^;]{0,33})",
    r"\s*",
    ".*",
    " ?",
    "(?s:.{0,700})",
    "[a-z]{2,36}",
    "[ =:]{1,3}",
    "(?:([a-c]{0,32}?)|x)+",
];
const SUFFIXES: [&str; 15] = [
    "",
    "",
    "",
    r"\b",
    "$",
    "(?m:$)",
    "[0-9a-f]{6}",
    r"([\w-]{3,40})",
    r"(?:[\s;]|$)",
    "[a-z]+;",
    ".{0,45}",
    r"(\d)?",
    "[^;]{1,40}?;",
    "(?s:.)*!",
    "(?:([a-c]{0,32}?)|x)*",
];
/// The last can match nothing, which a list never leaves to a sieve.
pub const KEYLESS: [&str; 6] = [
    r"[0-9A-Za-z]{25}",
    r"^\w+ ",
    r"^(\d)?[^a-z]",
    r"[^ ]{12} [^ ]{12}.{30}[a-z]",
    r"\w[^\n]{70}\n",
    r"\b(?:x|)$",
];
const AROUNDS: [&str; 5] = ["(?<![a-z])", r"(?!\d)", "(?=.{0,9}e)", "(?<!ka|so)", "(?<=a.*)"];
const NOISE: [&str; 12] = [" ", " ", ";", "\n", "a", "word", "é", "42", "ſ", "\u{212A}", "🦀", "q"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Keyed,
    /// Some rules have no key.
    Mixed,
    Anchored,
    LookAround,
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn word(rng: &mut Rng) -> String {
    let word =
        String::from_iter((0..[2, 3, 3, 4, 14][rng.usize(..5)]).map(|_| pick(rng, &SYLLABLES)));
    if rng.u8(..4) == 0 { format!("(?i:{word})") } else { word }
}

fn core(rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0 => format!("(?:{}|{}{})", word(rng), pick(rng, &PREFIXES), word(rng)),
        1 => format!("({})", Vec::from_iter((0..9).map(|_| word(rng))).join("|")),
        2 => format!("{}(?:{})?", word(rng), word(rng)),
        3..6 => format!("{}{}{}", word(rng), pick(rng, &GAPS), word(rng)),
        _ => word(rng),
    }
}

/// Each rule, and the same without its look-around.
pub fn rules(rng: &mut Rng, kind: Kind, count: usize) -> (Vec<String>, Vec<String>) {
    let rule = |index: usize| {
        let prefix = if kind == Kind::Anchored {
            pick(rng, &["^.*", "^.{0,60}?", "^[^;]*", "^"])
        } else {
            pick(rng, &PREFIXES)
        };
        let [before, after] = [(); 2].map(|()| {
            if kind == Kind::LookAround && rng.u8(..4) == 0 { pick(rng, &AROUNDS) } else { "" }
        });
        let (core, suffix) = (core(rng), pick(rng, &SUFFIXES));
        match kind {
            Kind::Mixed if index % 20 == 7 => {
                [pick(rng, &KEYLESS[..5]); 2].map(String::from).into()
            }
            _ => (
                format!("{prefix}{before}{core}{after}{suffix}"),
                format!("{prefix}{core}{suffix}"),
            ),
        }
    };
    (0..count).map(rule).unzip()
}

/// Appends a text that `hir` matches but for its assertions, and for counts that go just past their limit.
fn sample(hir: &Hir, rng: &mut Rng, text: &mut String) {
    match hir.kind() {
        HirKind::Literal(literal) => text.push_str(str::from_utf8(&literal.0).unwrap()),
        HirKind::Class(Class::Unicode(class)) => {
            let holds = |letter: &char| {
                class.iter().any(|range| (range.start()..=range.end()).contains(letter))
            };
            let usual = rng.choice(Vec::from_iter("abcx12 é".chars().filter(holds)));
            text.extend(usual.or_else(|| rng.choice(class.ranges()).map(|range| range.start())));
        }
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(if rng.u8(..4) == 0 { 600 } else { 40 });
            let count = [
                repeat.min,
                repeat.min,
                most.min(repeat.min + 3),
                most.min(repeat.min + 9),
                most,
                most + 1,
            ][rng.usize(..6)];
            (0..if text.len() > 2000 { repeat.min } else { count })
                .for_each(|_| sample(&repeat.sub, rng, text));
        }
        HirKind::Alternation(branches) => sample(&branches[rng.usize(..branches.len())], rng, text),
        kind => kind.subs().iter().for_each(|part| sample(part, rng, text)),
    }
}

pub fn text(rng: &mut Rng, rules: &[Hir]) -> String {
    let mut text = String::new();
    for _ in 0..[1, 2, 3, 6, 40][rng.usize(..5)] {
        let mut piece = String::new();
        sample(&rules[rng.usize(..rules.len())], rng, &mut piece);
        let (cut, length) = (rng.usize(..=piece.chars().count()), usize::MAX);
        let (skipped, taken) = [(0, length), (0, length), (0, cut), (cut, length)][rng.usize(..4)];
        text.extend(piece.chars().skip(skipped).take(taken));
        text.extend((0..[0, 0, 1, 2, 90][rng.usize(..5)]).map(|_| pick(rng, &NOISE)));
    }
    text
}
