use alloc::{string::String, vec, vec::Vec};

use proptest::prelude::*;

use super::*;
use static_regex_compile::syntax::parse;
use static_regex_core::set::{self as view, Tally, scan};
use static_regex_core::starts::Search;

fn parts(sources: &[impl AsRef<str>]) -> Vec<Part> {
    let options = Options::default();
    let patterns = sources.iter().map(|source| parse(source.as_ref(), &options).unwrap());
    plan_set(patterns.collect(), &options).unwrap()
}

/// Runs a shared part as generated code does.
fn search(
    tables: &AlphabetTables,
    table: &SetTable,
    reach: &Reach,
    text: &[u8],
    tally: &mut Tally<'_>,
) {
    let SetTable { width, ref cells, reports } = *table;
    tables.with_view(|alphabet| {
        let walk = |at, tally: &mut Tally<'_>| match width {
            1 => view::SetTable::<1, true> { alphabet, cells, reports }.walk(text, at, tally),
            2 => view::SetTable::<2, true> { alphabet, cells, reports }.walk(text, at, tally),
            _ => view::SetTable::<4, true> { alphabet, cells, reports }.walk(text, at, tally),
        };
        match reach {
            Reach::Scanned(candidates) => {
                let search = Search { alphabet, starts: &candidates.starts };
                scan(&search, &candidates.pivot.as_ref().unwrap().1, text, 0, tally, walk);
            }
            Reach::Start | Reach::Whole => _ = walk(0, tally),
        }
    });
}

#[test]
fn a_set_is_one_pass_unless_it_passes_the_budget() {
    let reach = |sources: &[&str]| match &parts(sources)[..] {
        [Part::Shared { reach, .. }] => reach.clone(),
        parts => panic!("{} parts", parts.len()),
    };
    assert!(matches!(reach(&["^a", r"^\d"]), Reach::Start));
    assert!(matches!(reach(&["Nemo", "Nautilus"]), Reach::Scanned(_)));
    assert!(matches!(reach(&[r"\w", "a*"]), Reach::Whole));
    // Each of these doubles the states.
    let spans: Vec<String> =
        ('a'..='p').map(|letter| alloc::format!("{letter}.*{letter}!")).collect();
    assert!((2..=4).contains(&parts(&spans).len()));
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
        let [Part::Shared { alphabet, table, reach }] = &parts[..] else { return Err(TestCaseError::reject("divided")) };
        for text in texts {
            let mut bits = vec![0];
            search(alphabet, table, reach, text.as_bytes(), &mut Tally::each(&mut bits, sources.len()));
            prop_assert_eq!(bits[0], theirs.matches(&text).iter().map(|index| 1 << index).sum::<u8>(), "{:?}", text);
        }
    }
}
