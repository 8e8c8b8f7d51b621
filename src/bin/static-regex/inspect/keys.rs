//! The literals by which a sieve finds each rule.

use serde::Serialize;
use static_regex_compile::bitset::Set256;
use static_regex_compile::plan::Route;
use static_regex_compile::scan::{KeyedRule, Keying};

use crate::compiled::Compiled;
use crate::labels;

#[derive(Serialize)]
pub struct RuleKeys {
    /// Every match has one of them. Empty if the rule has none that should be rare.
    pub literals: Vec<String>,
    /// It can only match at the start of the text.
    pub anchored: bool,
}

/// Those of each rule of a list that is not sticky, or of each branch of a pattern that has a sieve.
pub fn all(compiled: &Compiled) -> Vec<RuleKeys> {
    let Compiled { plan, options, pattern, automaton, .. } = compiled;
    let is_wanted = matches!(plan.route, Route::Sieve(_)) || plan.is_list && !options.sticky;
    let keying = is_wanted.then(|| Keying::of_pattern(&pattern.tree.hir, automaton, 0)).flatten();
    let rule = |KeyedRule { keys, is_anchored }| {
        let mut literals = Vec::new();
        for literal in keys.iter().map(|key| spell(key)) {
            if !literals.contains(&literal) {
                literals.push(literal);
            }
        }
        RuleKeys { literals, anchored: is_anchored }
    };
    keying.iter().flat_map(Keying::rules).map(rule).collect()
}

/// The byte that a `set` stands for, in one case or in both.
fn letter(set: Set256) -> Option<u8> {
    let last = set.iter().last()?;
    set.iter().all(|byte| byte.eq_ignore_ascii_case(&last)).then_some(last)
}

/// A key as a pattern would have it, without the classes that follow a word.
fn spell(key: &[Set256]) -> String {
    /// So many letters say enough.
    const WORD: usize = 3;
    let letters = key.iter().take_while(|&&set| letter(set).is_some()).count();
    let key = if letters >= WORD { &key[..letters] } else { key };
    let ignores_case = key.iter().any(|&set| set.len() == 2 && letter(set).is_some());
    let runs = key.chunk_by(|&a, &b| a == b || letter(a).is_some() && letter(b).is_some());
    let run = |run: &[Set256]| match (
        run.iter().map(|&set| letter(set)).collect::<Option<Vec<u8>>>(),
        run.len(),
    ) {
        (Some(bytes), _) => (bytes.utf8_chunks())
            .map(|chunk| {
                labels::visible(chunk.valid()) + &chunk.invalid().escape_ascii().to_string()
            })
            .collect(),
        (None, 1) => format!("[{}]", labels::bytes(run[0])),
        (None, count) => format!("[{}]{{{count}}}", labels::bytes(run[0])),
    };
    String::from_iter(ignores_case.then(|| "(?i)".into()).into_iter().chain(runs.map(run)))
}
