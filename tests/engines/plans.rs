//! The cases are only as good as the plans that they lead to.
#![cfg(feature = "runtime")]

use std::collections::BTreeSet;

use static_regex_compile::plan::Route;
use static_regex_compile::{Options, syntax};
use static_regex_dfa::Plan;
use static_regex_dfa::plan;
use static_regex_dfa::plan::Matcher;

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
        for no_arena in [false, true] {
            let options = Options { no_arena, ..Options::default() };
            kinds.extend(kinds_of(
                &plan(&syntax::parse(source, &options).unwrap(), &options).unwrap(),
            ));
        }
    }
    let expected = "Anchored required FromEnd Candidates dense unscanned turns Bytes Sets Buckets ByteRun CharRun Hashed \
        sweep-None sweep-Built sweep-Ladder sweep-Simulation Built Ladder Simulation fills-Built fills-Ladder \
        fills-Simulation backtracks-spans backtracks-groups Code Table tagged-Code tagged-Table dispatch deferring \
        masks wide-masks parallel overshoots";
    assert_eq!(kinds, expected.split(' ').map(String::from).collect());
}

fn kinds_of(plan: &Plan) -> Vec<String> {
    let mut kinds = vec![variant(&plan.route), variant(&plan.spans)];
    let mut flags = vec![("overshoots", plan.overshoots)];
    flags.push((
        "required",
        matches!(&plan.route, Route::Anchored(anchored) if anchored.required.is_some()),
    ));
    if let Route::Candidates { candidates, sweep, .. } = &plan.route {
        let pivots = &candidates.pivots;
        kinds.extend(pivots.iter().map(|pivot| variant(&pivot.scanner.method)));
        kinds.push(format!("sweep-{}", sweep.as_ref().map_or("None".into(), variant)));
        flags.extend([
            ("dense", candidates.starts.dense),
            ("unscanned", pivots.is_empty()),
            ("turns", pivots.len() > 1),
        ]);
    }
    kinds.extend(plan.fills.map(|rung| format!("fills-{}", variant(&rung))));
    kinds.extend(plan.dfas.preferred.iter().map(variant));
    kinds.extend(plan.dfas.tagged.iter().map(|matcher| format!("tagged-{}", variant(matcher))));
    if let Some(Matcher::Code(flow, table)) = &plan.dfas.tagged {
        flags.extend([("dispatch", flow.regions.len() > 1), ("deferring", table.is_some())]);
    }
    if let Some(fallback) = &plan.fallback {
        flags.push(("parallel", fallback.parallel.is_some()));
        if let Some(ladder) = &fallback.ladder {
            flags.extend([
                ("backtracks-spans", ladder.leads.spans < usize::MAX),
                ("backtracks-groups", ladder.leads.groups < usize::MAX),
            ]);
        }
    }
    flags.extend(
        plan.masks.as_ref().map(|masks| (if masks.wide { "wide-masks" } else { "masks" }, true)),
    );
    kinds.extend(flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0.into()));
    kinds
}

#[test]
fn a_sweep_stands_only_behind_attempts_that_can_pass_many_starts() {
    let has_sweep = |source: &str| {
        let options = Options::default();
        let plan = plan(&syntax::parse(source, &options).unwrap(), &options).unwrap();
        matches!(plan.route, Route::Candidates { sweep: Some(_), .. })
    };
    for source in ["<[^>]*>", r"<(?:\w*<)+>", r"<(?:\w*<){20}>", r"<\w(?:.*>)?"] {
        assert!(has_sweep(source), "{source}");
    }
    for source in [r"<\w*>", "<[^<>]*>", r"<\w*<\w*>", r"<\w>.*"] {
        assert!(!has_sweep(source), "{source}");
    }
}
