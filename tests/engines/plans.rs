//! The cases are only as good as the plans that they lead to.
#![cfg(feature = "runtime")]

use std::collections::BTreeSet;

use static_regex_compile::plan::Route;
use static_regex_compile::{Options, syntax};
use static_regex_dfa::MacroPlan;
use static_regex_dfa::plan;
use static_regex_dfa::plan::{Running, WholeText};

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
        sweep-None sweep-Ahead sweep-Ladder sweep-Simulation Ahead Ladder Simulation fills-Ahead fills-Ladder \
        fills-Simulation backtracks-spans backtracks-groups Code Table tagged-Code tagged-Table dispatch deferring \
        masks wide-masks overshoots";
    assert_eq!(kinds, expected.split(' ').map(String::from).collect());
}

fn kinds_of(plan: &MacroPlan) -> Vec<String> {
    let mut kinds = vec![variant(&plan.route), variant(&plan.spans)];
    let mut flags = vec![("overshoots", plan.overshoots)];
    flags.push((
        "required",
        matches!(&plan.route, Route::Anchored(anchored) if anchored.required.is_some()),
    ));
    if let Route::Candidates { candidates, sweep, .. } = &plan.route {
        let pivots = &candidates.pivots;
        kinds.extend(pivots.iter().map(|pivot| variant(&pivot.scanner.head.method)));
        kinds.push(format!("sweep-{}", sweep.as_ref().map_or("None".into(), variant)));
        flags.extend([
            ("dense", candidates.starts.dense),
            ("unscanned", pivots.is_empty()),
            ("turns", pivots.len() > 1),
        ]);
    }
    kinds.extend(plan.fills.map(|rung| format!("fills-{}", variant(&rung))));
    let (preferred, tagged) = (&plan.matchers.preferred, &plan.matchers.tagged);
    kinds.extend(preferred.iter().map(|matcher| variant(&matcher.run)));
    kinds.extend(tagged.iter().map(|matcher| format!("tagged-{}", variant(&matcher.run))));
    if let Some(Running::Code { flow, rare: table, .. }) = tagged.as_ref().map(|it| &it.run) {
        flags.extend([("dispatch", flow.regions.len() > 1), ("deferring", table.is_some())]);
    }
    if let Some(fallback) = &plan.fallback
        && let Some(ladder) = &fallback.ladder
    {
        flags.extend([
            ("backtracks-spans", ladder.leads.spans < usize::MAX),
            ("backtracks-groups", ladder.leads.groups < usize::MAX),
        ]);
    }
    if let Some(WholeText { masks: Some((masks, _)) }) = &plan.operations.whole_text {
        kinds.push(if masks.wide { "wide-masks" } else { "masks" }.into());
    }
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
