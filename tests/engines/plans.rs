//! The cases are only as good as the plans that they lead to.
#![cfg(feature = "runtime")]

use std::collections::BTreeSet;

use static_regex_compile::{Options, syntax};
use static_regex_dfa::plan;
use static_regex_dfa::plan::{Matcher, Search};

macro_rules! listed {
    ([] $($pattern:literal,)*) => { [$($pattern),*] };
}

/// The name of an enum's variant.
fn variant(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

#[test]
fn the_cases_reach_every_kind_of_plan() {
    let mut kinds = BTreeSet::new();
    for source in text_cases!(listed) {
        let options = Options::default();
        let plan = plan(&syntax::parse(source, &options).unwrap(), &options).unwrap();
        kinds.insert(variant(&plan.search));
        if let Search::Candidates(candidates, backstop) = &plan.search {
            kinds.insert(
                candidates
                    .pivot
                    .as_ref()
                    .map_or("everywhere".into(), |(method, _)| variant(method)),
            );
            kinds.insert(format!("backstop-{}", variant(backstop)));
        }
        kinds.extend(plan.preferred.iter().map(variant));
        kinds.extend(plan.tagged.iter().map(|matcher| format!("tagged-{}", variant(matcher))));
        if let Some(Matcher::Code(flow, table)) = &plan.tagged {
            kinds.extend((flow.regions.len() > 1).then(|| "dispatch".into()));
            kinds.extend(table.as_ref().map(|_| "deferring".into()));
        }
        kinds
            .extend(plan.masks.map(|masks| if masks.wide { "wide-masks" } else { "masks" }.into()));
        kinds.extend(plan.parallel.map(|_| "parallel".into()));
    }
    let expected = "Anchored FromEnd Sweep ScannedSweep Candidates everywhere Bytes Sets Buckets ByteRun CharRun Hashed \
        backstop-Needless backstop-Sweep backstop-Nfa Code Table Nfa tagged-Code tagged-Table tagged-Nfa \
        dispatch deferring masks wide-masks parallel";
    assert_eq!(kinds, expected.split(' ').map(String::from).collect());
}
