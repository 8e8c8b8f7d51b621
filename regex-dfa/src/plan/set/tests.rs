#[path = "../../../../tests/sets/rules.rs"]
mod rules;

use alloc::{string::String, vec, vec::Vec};

use proptest::prelude::*;

use self::rules::{Rules, SETS};
use super::*;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::syntax::parse;
use static_regex_core::search::Candidates;
use static_regex_core::set::{self as view, Tally, scan};

fn parts(sources: &[impl AsRef<str>]) -> Vec<Part> {
    let options = Options { no_arena: true, ..Options::default() };
    let patterns = sources.iter().map(|source| parse(source.as_ref(), &options).unwrap());
    plan_set(patterns.collect(), &options).unwrap()
}

/// Runs a shared part as generated code does.
fn search(
    tables: &AlphabetTables,
    table: &SetTable,
    reach: &Route,
    text: &[u8],
    tally: &mut Tally<'_>,
) {
    let SetTable { width, ref cells, reports } = *table;
    tables.with_view(|alphabet| {
        let mut walk = |at, tally: &mut Tally<'_>| match width {
            1 => view::SetTable::<1, true> { alphabet, cells, reports }.walk(text, at, tally),
            2 => view::SetTable::<2, true> { alphabet, cells, reports }.walk(text, at, tally),
            _ => view::SetTable::<4, true> { alphabet, cells, reports }.walk(text, at, tally),
        };
        match reach {
            Route::Candidates { candidates, costs, .. } => {
                let pivots = &Vec::from_iter(candidates.pivots.iter().map(|pivot| pivot.view()));
                let (starts, costs) = (&candidates.starts, *costs);
                scan(
                    &Candidates { alphabet: *alphabet, starts, pivots, costs },
                    text,
                    0,
                    tally,
                    &mut walk,
                );
            }
            _ => _ = walk(0, tally),
        }
    });
}

#[test]
fn a_set_is_one_pass_unless_it_passes_the_budget_with_no_ladder() {
    let reach = |sources: &[&str]| match &parts(sources)[..] {
        [Part::Shared(shared, _)] => shared.route.clone(),
        parts => panic!("{} parts", parts.len()),
    };
    assert!(matches!(reach(&["^a", r"^\d"]), Route::Sticky));
    assert!(matches!(reach(&["Nemo", "Nautilus"]), Route::Candidates { .. }));
    assert!(matches!(reach(&[r"\w", "a*"]), Route::Sweep));
    // Each of these doubles the states.
    let spans: Vec<String> =
        ('a'..='p').map(|letter| alloc::format!("{letter}.*{letter}!")).collect();
    assert!((2..=4).contains(&parts(&spans).len()));
    let options = Options::default();
    let patterns = spans.iter().map(|source| parse(source, &options).unwrap()).collect();
    let lazy = plan_set(patterns, &options).unwrap();
    assert!(matches!(&lazy[..], [Part::Shared(shared, None)] if shared.fallback.is_some()));
}

#[test]
fn a_scanner_skips_no_rule_of_many() {
    let mut scanned = 0;
    for (seed, count) in SETS {
        let mut rules = Rules::new(seed, count);
        let (theirs, parts) = (regex::RegexSet::new(&rules.patterns), parts(&rules.patterns));
        let (theirs, texts) = (theirs.unwrap(), Vec::from_iter((0..100).map(|_| rules.text())));
        for part in &parts {
            let Part::Shared(shared, Some(table)) = part else { continue };
            let Shared { members, alphabet, route, .. } = &**shared;
            scanned += usize::from(matches!(route, Route::Candidates { .. }));
            for text in &texts {
                let (mut bits, expected) = ([0; 16], theirs.matches(text));
                search(alphabet, table, route, text.as_bytes(), &mut Tally::each(&mut bits, count));
                for rule in members.iter().map(|&rule| rule as usize) {
                    let found = bits[rule / 8] >> (rule % 8) & 1 != 0;
                    assert_eq!(found, expected.matched(rule), "seed {seed}, rule {rule}: {text:?}");
                }
            }
        }
    }
    assert!(scanned >= 2, "only {scanned} parts have a scanner");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn shared_tables_agree_with_the_regex_crate(
        sources in prop::collection::vec(r"(\^|\\b|\(\?m:\^\))?(([qxzé.]|\[qx\]|\(qz\|x\))[*+?]?){1,4}(\$|\\b)?", 2..5),
        texts in prop::collection::vec(r"([qxzé \n]|-{20}){0,16}", 8),
    ) {
        let (theirs, parts) = (regex::RegexSet::new(&sources).unwrap(), parts(&sources));
        let [Part::Shared(shared, Some(table))] = &parts[..] else { return Err(TestCaseError::reject("divided")) };
        for text in texts {
            let mut bits = vec![0];
            search(&shared.alphabet, table, &shared.route, text.as_bytes(), &mut Tally::each(&mut bits, sources.len()));
            prop_assert_eq!(bits[0], theirs.matches(&text).iter().map(|index| 1 << index).sum::<u8>(), "{:?}", text);
        }
    }
}
