//! Each kind of plan against the regex crate, on random patterns and texts of every length.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use static_regex_compile::Haystack;
use static_regex_compile::scan::{ByteRange, Probe};
use static_regex_compile::syntax::parse;
use static_regex_core::const_match::Turns;
use static_regex_core::{__first_hit, UNSET, table};

use super::*;

const ATOMS: &str = r"q Q xq @ @@ 7 é щи 🙂 (?i:k) (?i:sq) (?i:щ) [q@] [^q] . \d \w \s \p{Lu} [é-щ] \S{6} [a-q]{12}
    abcdefghiq ^ $ (?m:^) (?m:$) \b \B (?-u:\b) (?-u:\B) [a&&b] (?:) (?-u:\xFF)";
const COUNTS: [&str; 9] = ["*", "+", "?", "+?", "{2}", "{0,2}", "{2,4}", "{9,10}", "{3,}"];
const PIECES: &str =
    "q|q|Q|xq|@|@@|7|٧|é|щи|Щ|🙂|K|\u{212A}|ſQ|abcdefghiq|qqqqqqqqq| |\n|...........";

fn patterns() -> impl Strategy<Value = String> {
    let atom = select(Vec::from_iter(ATOMS.split_whitespace())).prop_map(String::from);
    let part = atom.prop_recursive(3, 8, 3, |part| {
        let several = prop::collection::vec(part.clone(), 2..4);
        prop_oneof![
            several.clone().prop_map(|parts| parts.concat()),
            several.prop_map(|parts| format!("({})", parts.join("|"))),
            (part, select(&COUNTS[..])).prop_map(|(part, count)| format!("(?:{part}){count}")),
        ]
    });
    let end = select(&["", "", "", "", "", "$", "$", "q.{14}@"][..]);
    (prop::collection::vec(part, 1..4), end).prop_map(|(parts, end)| parts.concat() + end)
}

fn texts(haystack: Haystack) -> impl Strategy<Value = Vec<u8>> {
    let mut pieces = Vec::from_iter(PIECES.split('|').map(str::as_bytes));
    if haystack == Haystack::Bytes {
        pieces.extend([&b"\xFF"[..], b"\x80", b"\xD1"]);
    }
    prop::collection::vec(select(pieces), 0..24).prop_map(|pieces| pieces.concat())
}

/// What the generated code does, for a plan with a table.
fn is_match<const CHARS: bool>(plan: &ConstPlan, table: &Table, text: &[u8]) -> bool {
    plan.alphabet.with_view(|alphabet| {
        let (cells, keys, looks_behind) = (&table.cells, &table.keys, table.looks_behind);
        let table = table::Table::<2, CHARS> { alphabet, cells, keys, looks_behind };
        let Some(filter) = &plan.filter else {
            return match plan.matcher {
                ConstMatcher::Backward(_) => table.backward(text, 0, text.len()) != UNSET,
                _ => table.forward_fast(text, 0).matched(),
            };
        };
        let mut turns = Turns::START;
        let passes = |window: &[u8], probe: &Probe| {
            let holds = |&ByteRange { ignored, first, span }| {
                (window[probe.offset] | ignored).wrapping_sub(first) <= span
            };
            probe.ranges.iter().any(holds)
        };
        let is_hit = |window: &[u8]| {
            filter
                .alternatives
                .iter()
                .any(|probes| probes.iter().all(|probe| passes(window, probe)))
        };
        let turn = match plan.matcher {
            ConstMatcher::Attempts(_) => Turns::attempts::<2, CHARS>,
            _ => Turns::sweep::<2, CHARS>,
        };
        while let Some(hit) =
            __first_hit!(text, turns.at, filter.width, |window, lane| is_hit(&window[lane..]))
        {
            if let Some(answer) = turn(&mut turns, &table, &filter.prefix, text, hit) {
                return answer;
            }
        }
        false
    })
}

#[test]
fn every_plan_gives_the_answers_of_the_regex_crate() {
    let mut runner = TestRunner::deterministic();
    let (mut filtered, mut backward, mut attempts, mut matches) = (0, 0, 0, 0);
    for haystack in [Haystack::Text, Haystack::Bytes] {
        let (options, patterns, texts) =
            (Options { haystack, ..Options::default() }, patterns(), texts(haystack));
        for _ in 0..500 {
            let source = patterns.new_tree(&mut runner).unwrap().current();
            let Ok(pattern) = parse(&source, &options) else { continue };
            let Ok(plan) = plan_const(&pattern, &options) else { continue };
            let (ConstMatcher::Forward(table)
            | ConstMatcher::Attempts(table)
            | ConstMatcher::Backward(table)) = &plan.matcher
            else {
                continue;
            };
            if table.width != 2 {
                continue;
            }
            filtered += usize::from(plan.filter.is_some());
            backward += usize::from(matches!(plan.matcher, ConstMatcher::Backward(_)));
            attempts += usize::from(matches!(plan.matcher, ConstMatcher::Attempts(_)));
            let for_text = regex::Regex::new(&source).ok().filter(|_| haystack == Haystack::Text);
            let for_bytes = regex::bytes::Regex::new(&source).unwrap();
            for _ in 0..40 {
                let text = &texts.new_tree(&mut runner).unwrap().current();
                let expected = match &for_text {
                    Some(oracle) => oracle.is_match(str::from_utf8(text).unwrap()),
                    None => for_bytes.is_match(text),
                };
                let walk =
                    if plan.alphabet.wide.is_some() { is_match::<true> } else { is_match::<false> };
                let found = text.len() >= plan.shortest && walk(&plan, table, text);
                assert_eq!(found, expected, "{source} on {}, {haystack:?}", text.escape_ascii());
                matches += usize::from(found);
            }
        }
    }
    assert!(
        filtered > 300 && backward > 100 && attempts > 10 && matches > 5_000,
        "{filtered} {backward} {attempts} {matches}"
    );
}
