//! Decides whether many rules are searched for behind a sieve, or by one automaton for them all.

use alloc::{boxed::Box, vec::Vec};

use static_regex_core::cost;

use super::fallback::{Fallback, has_ladder};
use crate::nfa::Automaton;
use crate::options::Options;
use crate::scan::{Keying, SieveTables};
use crate::syntax::Tree;

/// Fewer rules or smaller ones than this have a DFA that fits, and a scanner that tells them apart.
const FEW_RULES: usize = 8;
const FEW_STATES: usize = 256;
/// So many rules make a DFA that no cache holds, whatever the cost model says of one that it does.
const MANY_RULES: usize = 48;
/// So do this many with a gap such as `.*`, each of which multiplies its states.
const AMBIGUOUS_RULES: usize = 6;
/// The cycles for each byte by which a sieve must beat a scanner, whose hits are mostly rarer than guessed.
const MARGIN: f32 = 0.3;
/// With more keys than this, telling those of a bucket apart takes longer than an automaton.
const MOST_KEYS: usize = 1 << 15;
/// Each search of a list starts the sieve anew, which does not pay if matches begin at a larger share of
/// the text's positions than this, as a lexer's do.
const DENSE: f32 = 0.01;

/// What a sieve may be planned for.
#[derive(Clone, Copy)]
pub enum Rules<'a> {
    Set(&'a [&'a Tree]),
    /// A list, or a pattern with a large alternation, and its groups with the whole match.
    Pattern(&'a Tree, usize),
}

/// A sieve and the engines that go with it, if those should be faster than a search without one.
/// `otherwise` gives the cycles that such a search takes for each byte.
pub fn plan_sieve(
    rules: Rules<'_>,
    automaton: &Automaton,
    options: &Options,
    otherwise: &mut dyn FnMut() -> f32,
) -> Option<(Box<SieveTables>, Fallback)> {
    let is_possible = !options.no_heap && !options.sticky && has_ladder(automaton, options);
    if !is_possible || automaton.nfa.states.len() < FEW_STATES {
        return None;
    }
    let keying = match rules {
        Rules::Set(rules) => (rules.len() >= FEW_RULES).then(|| {
            Keying::of_set(&Vec::from_iter(rules.iter().map(|rule| &rule.hir)), automaton)
        }),
        Rules::Pattern(tree, _) => Keying::of_pattern(&tree.hir, automaton, FEW_RULES)
            .filter(|it| it.keyless_matches() < DENSE),
    };
    let keying = keying.filter(|keying| {
        let (pivots, multiplies) =
            (keying.pivot_count(), keying.ambiguous_count() >= AMBIGUOUS_RULES);
        match () {
            () if pivots < FEW_RULES || keying.key_count() > MOST_KEYS => false,
            // One attempt is hard to beat while its states fit.
            () if keying.is_anchored() => multiplies,
            () if pivots >= MANY_RULES => true,
            () if multiplies => cost::SIEVE_BYTE < otherwise(),
            () => keying.cost() + MARGIN < otherwise().min(cost::TABLE_BYTE),
        }
    })?;
    let ((tables, twinned, reversed), groups) = match rules {
        Rules::Set(rules) => (SieveTables::new(&keying, rules, automaton), 1),
        Rules::Pattern(tree, groups) => (SieveTables::new(&keying, &[tree], automaton), groups),
    };
    Some((Box::new(tables), Fallback::of_sieve(&twinned, &reversed, groups, options)?))
}
