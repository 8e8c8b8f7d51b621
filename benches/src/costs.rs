//! Measures the constants of the cost model, and prints each beside its value in `cost.rs`.
//!
//! ```text
//! cargo bench --manifest-path benches/Cargo.toml --bench costs
//! ```
//!
//! Most figures are the difference between two searches that differ in one thing. Each pattern's plan
//! is checked, so that a change in the planner cannot make a row measure something else.
//! `WALKED_BYTE`, `MASK_OP` and `DECODING` are left out, as no search spends its time on one of them
//! alone, and so are the constants that set a policy.

use std::hint::black_box;

use fastrand::Rng;
use static_regex::{Regex, regex};
use static_regex_benches::timing::{print_head, race};
use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::{self as planner, Job, Lazily, Route, Rung};
use static_regex_compile::{Engine, Optimize, Options, syntax};
use static_regex_core::cost;
use static_regex_core::scan::Method;
use static_regex_dfa::Plan;
use static_regex_dfa::plan::Matcher;

/// A text of this many bytes stays in the first-level cache.
const BYTES: usize = 24_000;

macro_rules! row {
    ($first:ident $(+ $more:ident)*, $what:literal, $measured:expr) => {{
        let (name, model) = (stringify!($first $(+ $more)*), cost::$first $(+ cost::$more)*);
        println!("| `{name}`, {} | {model:.2} | {:.2} |", $what, $measured);
    }};
}

fn main() {
    let caption = format!("Cycles, at the measured {:.2} GHz.", 1e-9 / cycle());
    print_head(&caption, &["Constant", "`cost.rs`", "Measured"]);
    scanners();
    false_hits();
    automata();
    backtracker();
}

fn scanners() {
    let text = "it is. ".repeat(BYTES / 7);
    let scanning = |regex: &Regex, method, text: &str| {
        assert_eq!(first_scanner(regex), method, "{regex:.40}");
        cycles(|| assert!(!regex.is_match(black_box(text))))
    };
    let each_byte = |regex, method| scanning(regex, method, &text) / text.len() as f64;
    row!(COMPARE_BYTE, "one byte", each_byte(regex!("Q"), Method::Bytes(1)));
    row!(LOOKUP_BYTE, "one set", each_byte(regex!("[#%Q^~]"), Method::Sets(1)));
    row!(RUN_BYTE, "a run of letters", each_byte(regex!("[a-z]{16}"), Method::ByteRun));
    let words = regex!(include_str!("short-words.txt"));
    row!(HASH_BYTE, "a list of words", each_byte(words, Method::Hashed));
    row!(SCAN, "a search of 40 bytes", scanning(regex!("Q"), Method::Bytes(1), &text[..40]));
}

/// The hits are far enough apart that the search keeps to its scanner, and unevenly so.
fn false_hits() {
    const HITS: usize = 2_000;
    let mut rng = Rng::with_seed(1);
    let text = String::from_iter((0..HITS).map(|_| " ".repeat(rng.usize(400..600)) + "Qac "));
    let blank = " ".repeat(text.len());
    let each_hit = |regex: &Regex| {
        let search = |text: &str| cycles(|| assert!(regex.find(black_box(text)).is_none()));
        (search(&text) - search(&blank)) / HITS as f64
    };
    let regex = regex!(r"Q(?:ab|cd)*\b");
    assert!(matches!(first_scanner(regex), Method::Bytes(_) | Method::Sets(_)));
    row!(HIT + ATTEMPT, "a false hit", each_hit(regex));
    row!(HIT + LADDER_ATTEMPT, "a false hit", each_hit(&Regex::new(regex.as_str()).unwrap()));
}

/// The pattern has no run to skip, and one choice for every four bytes.
fn automata() {
    const CHOICES: usize = 100_000;
    macro_rules! fours {
        ($($option:tt)*) => { regex!("^(?:[ab][cd][ef][gh]|[ij][kl][mn][op])*$", $($option)*) };
    }
    let mut rng = Rng::with_seed(1);
    let regular = "aceg".repeat(CHOICES);
    let random = String::from_iter((0..CHOICES).map(|_| if rng.bool() { "aceg" } else { "ikmo" }));
    let each_byte = |regex: &Regex, text: &str| {
        cycles(|| assert!(regex.is_match(black_box(text)))) / text.len() as f64
    };

    let (code, small) = (fours!(), Options { optimize: Optimize::Size, ..Options::default() });
    assert!(matches!(plan(code, Options::default()).dfas.preferred, Some(Matcher::Code(..))));
    assert!(matches!(plan(code, small).dfas.preferred, Some(Matcher::Table(_))));
    assert_eq!(plan(code, Options { engine: Engine::Nfa, ..small }).spans, Rung::Simulation);
    // The backtracker would have to guess in this one, so it is not tried first.
    let lazy = Regex::new("^[a-h]*a[a-h]{3}$").unwrap();
    assert!(regular.len() < leads(lazy.as_str()).0);

    let foreseen = each_byte(code, &regular);
    row!(CODE_BYTE, "every branch foreseen", foreseen);
    row!(BRANCH, "an even choice", 4.0 * (each_byte(code, &random) - foreseen));
    row!(TABLE_BYTE, "a table", each_byte(fours!(optimize = size), &regular));
    row!(TABLE_BYTE, "the lazy DFA", each_byte(&lazy, &regular));
    row!(SIMULATION_BYTE, "one thread", each_byte(fours!(optimize = size, engine = nfa), &regular));
}

/// The long last field makes the search choose the backtracker.
fn backtracker() {
    let line = |field: &str, sample: &str, count: usize| {
        let pattern = format!("^{}(.*)", field.repeat(count));
        let (regex, text) =
            (Regex::new(&pattern).unwrap(), sample.repeat(count) + &"-".repeat(500));
        assert!(text.len() >= leads(&pattern).1, "{pattern}");
        let mut groups = regex.capture_locations();
        cycles(|| assert!(regex.captures_read(&mut groups, black_box(&text)).is_some()))
    };
    let each_field = |field, sample| (line(field, sample, 40) - line(field, sample, 8)) / 32.0;
    row!(STEP, "a class and a comma", each_field("[a-z],", "a,"));
    row!(STEP + SKIP, "a word and a comma", each_field("[a-z]+,", "abcde,"));
}

fn plan(regex: &Regex, options: Options) -> Plan {
    static_regex_dfa::plan(&syntax::parse(regex.as_str(), &options).unwrap(), &options).unwrap()
}

fn first_scanner(regex: &Regex) -> Method {
    match &plan(regex, Options::default()).route {
        Route::Candidates { candidates, .. } => candidates.pivots[0].scanner.method,
        _ => panic!("{regex} has no scanner"),
    }
}

/// The lengths of text from which `Regex::new` backtracks for a span, and for groups.
fn leads(pattern: &str) -> (usize, usize) {
    let options = &Options::default();
    let pattern = syntax::parse(pattern, options).unwrap();
    let automaton = &Automaton::new(&[&pattern.tree], options.haystack).unwrap();
    let job = Job { tree: &pattern.tree, groups: pattern.group_names.len(), automaton, options };
    let leads = planner::plan(job, &mut Lazily).unwrap().fallback.unwrap().ladder.unwrap().leads;
    (leads.spans, leads.groups)
}

/// The clock is measured beside each job, since its rate changes with the load.
fn cycles(mut job: impl FnMut()) -> f64 {
    const REPEATS: u32 = 16;
    let [seconds] = race([&mut || (0..REPEATS).for_each(|_| job())]);
    seconds / f64::from(REPEATS) / cycle()
}

/// The seconds in a cycle. Each operation of the chain takes one, and needs the result of the last.
/// Additions alone would be folded by the compiler, so every other one is an exclusive or.
fn cycle() -> f64 {
    const PAIRS: u32 = 1 << 20;
    let [seconds] = race([&mut || {
        let [start, added, flipped] = black_box([1_u64, 3, 5]);
        (0..PAIRS).fold(start, |value, _| value.wrapping_add(added) ^ flipped)
    }]);
    seconds / f64::from(2 * PAIRS)
}
