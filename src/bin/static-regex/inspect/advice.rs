//! What would make a pattern cheaper, found by planning it again with other options.

use serde::Serialize;
use static_regex_compile::plan::Rung;
use static_regex_compile::{Engine, Optimize, Options};
use static_regex_dfa::MacroPlan;

use super::sizes::TableBytes;
use crate::compiled::Compiled;

/// A smaller saving in tables is not worth a change.
const NOTABLE_BYTES: usize = 1_024;

#[derive(Serialize)]
pub struct Advice {
    /// The option that is advised, as the macro takes it, and the tables' total with it.
    pub option: Option<&'static str>,
    pub table_bytes: Option<usize>,
    pub message: String,
}

pub fn advise(compiled: &Compiled) -> Vec<Advice> {
    let (options, now) = (compiled.options, TableBytes::of(&compiled.plan).total);
    let total_with = |changed: Options| {
        let other = (changed != options).then(|| Compiled::with(&compiled.sources, changed));
        Some(TableBytes::of(&other?.ok()?.plan).total)
    };
    let saving = |option, changed, price: &str| {
        let bytes = total_with(changed).filter(|bytes| bytes + NOTABLE_BYTES <= now)?;
        let message =
            format!("`{option}` would cut the tables from {now} to {bytes} bytes; {price}");
        Some(Advice { option: Some(option), table_bytes: Some(bytes), message })
    };
    let ascii = Options { ascii: true, ..options };
    let small = Options { optimize: Optimize::Size, ..options };
    let savings = [
        saving("ascii", ascii, r"\d, \w, \s, \b and case folding would then know only ASCII"),
        saving("optimize = size", small, "searches would be slower"),
    ];
    let escape = (options.engine == Engine::Auto
        && (simulates(&compiled.plan) || !compiled.automaton.determinizable))
        .then(|| {
            let Some(bytes) = total_with(Options { engine: Engine::Dfa, ..options }) else {
                return Advice {
                    option: None,
                    table_bytes: None,
                    message: rewrite(compiled).into(),
                };
            };
            let message = format!(
                "`engine = dfa` raises the budget enough to do without the NFA simulation, with \
             {bytes} bytes of tables and a longer build"
            );
            Advice { option: Some("engine = dfa"), table_bytes: Some(bytes), message }
        });
    escape.into_iter().chain(savings.into_iter().flatten()).collect()
}

fn simulates(plan: &MacroPlan) -> bool {
    let is_slow = |rung: Rung| rung == Rung::Simulation;
    is_slow(plan.spans)
        || plan.fills.is_some_and(is_slow)
        || plan.bodies.iter().any(|body| is_slow(body.rung))
}

fn rewrite(compiled: &Compiled) -> &'static str {
    match compiled.plan.spans {
        _ if !compiled.automaton.determinizable => {
            r"a word boundary rules out a DFA here; the ASCII boundary `(?-u:\b)` allows one"
        }
        spans if spans == Rung::Simulation || compiled.plan.fills != Some(Rung::Simulation) => {
            "a DFA most often passes its budget where a counted repetition follows a loop that can \
             match the same text, as in `[ab]*a[ab]{20}`; a lower count may allow one"
        }
        _ => "write the groups that you do not read as `(?:...)`, which may allow a tagged DFA",
    }
}
