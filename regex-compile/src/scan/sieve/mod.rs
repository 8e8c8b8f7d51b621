//! Gives each of many rules its keys, and lays out the [sieve](static_regex_core::sieve) that finds them.

mod buckets;
mod columns;
mod pivots;
mod rarity;
mod spelling;
mod tables;

use alloc::vec::Vec;

use regex_syntax::hir::{Hir, HirKind, Look};
use static_regex_core::cost;

use self::pivots::{Chooser, Pivot};
use self::rarity::Rarity;
pub use self::tables::SieveTables;
use super::shape::{Extent, Shape};
use crate::bitset::Set256;
use crate::nfa::{Automaton, Section};

/// A rule is keyless if a larger share of a text's positions should have one of its keys. For a rule that
/// can only match at the start of the text, one attempt there costs less than far rarer keys do, unless it
/// has a long count.
const MOST_HITS: f32 = 0.1;
const MOST_ANCHORED_HITS: f32 = 1e-4;

/// What a sieve would look for.
#[derive(Clone, Debug)]
pub struct Keying {
    rules: Vec<Rule>,
    rarity: Rarity,
}

#[derive(Clone, Debug)]
struct Rule {
    /// Its node in the NFA's outline.
    node: usize,
    extent: Extent,
    /// Every match passes one of them. Empty if it is keyless.
    pivots: Vec<Pivot>,
    is_anchored: bool,
    is_ambiguous: bool,
    /// The share of positions that should begin a match, if it is keyless.
    starts: f32,
}

/// A rule's keys, for people to read: each is the bytes that it allows at each position.
#[derive(Clone, Debug)]
pub struct KeyedRule {
    pub keys: Vec<Vec<Set256>>,
    pub is_anchored: bool,
}

impl Keying {
    /// The rules are the `patterns` of a set.
    pub fn of_set(patterns: &[&Hir], automaton: &Automaton) -> Self {
        Self::new(patterns, &automaton.nfa.outline.patterns())
    }

    /// The rules are the branches of `hir`, or else it is the only one. `None` unless some alternation has
    /// the `fewest` branches that have states of their own.
    pub fn of_pattern(hir: &Hir, automaton: &Automaton, fewest: usize) -> Option<Self> {
        let whole = automaton.nfa.outline.patterns();
        (automaton.nfa.outline.most_branches >= fewest).then(|| {
            match (hir.kind(), whole[0].branches()) {
                (HirKind::Alternation(branches), sections) if !sections.is_empty() => {
                    Self::new(&Vec::from_iter(branches), &sections)
                }
                _ => Self::new(&[hir], &whole),
            }
        })
    }

    fn new(rules: &[&Hir], sections: &[Section<'_>]) -> Self {
        let shapes = Vec::from_iter(rules.iter().map(|hir| Shape::new(hir)));
        let chooser = Chooser::new(&shapes);
        let rule = |((hir, shape), section): ((&&Hir, &Shape), &Section<'_>)| {
            let is_anchored = hir.properties().look_set_prefix().contains(Look::Start);
            let pivots = chooser.pivots(hir, shape, *section);
            let hits: f32 = pivots.iter().map(|pivot| pivot.chance).sum();
            let extent = shape.extent();
            let is_one_short_attempt = is_anchored && extent.slack.is_none();
            let is_keyed = hits < if is_one_short_attempt { MOST_ANCHORED_HITS } else { MOST_HITS };
            let starts = if is_keyed || is_anchored { 0.0 } else { chooser.starts(shape) };
            Rule {
                node: section.node,
                extent,
                pivots: if is_keyed { pivots } else { Vec::new() },
                is_anchored,
                is_ambiguous: pivots::is_ambiguous(shape),
                starts,
            }
        };
        let rules = rules.iter().zip(&shapes).zip(sections).map(rule).collect();
        Self { rules, rarity: chooser.rarity }
    }

    fn pivots(&self) -> impl Iterator<Item = &Pivot> {
        self.rules.iter().flat_map(|rule| &rule.pivots)
    }

    pub fn pivot_count(&self) -> usize {
        self.pivots().count()
    }

    pub fn key_count(&self) -> usize {
        self.pivots().map(|pivot| pivot.keys.len()).sum()
    }

    pub fn is_anchored(&self) -> bool {
        self.rules.iter().all(|rule| rule.is_anchored)
    }

    /// How many rules have a gap whose end only the text after it can tell.
    pub fn ambiguous_count(&self) -> usize {
        self.rules.iter().filter(|rule| rule.is_ambiguous).count()
    }

    /// The share of a text's positions at which a keyless rule should match.
    pub fn keyless_matches(&self) -> f32 {
        self.rules.iter().map(|rule| rule.starts).sum()
    }

    /// The expected cycles for each byte of text.
    pub fn cost(&self) -> f32 {
        let sweeps = self.rules.iter().any(|rule| rule.pivots.is_empty() && !rule.is_anchored);
        let hits: f32 = self.pivots().map(|pivot| pivot.chance).sum();
        cost::SIEVE_BYTE + hits * cost::KEY_HIT + if sweeps { cost::TABLE_BYTE } else { 0.0 }
    }

    pub fn rules(&self) -> impl Iterator<Item = KeyedRule> {
        self.rules.iter().map(|rule| {
            let keys = rule.pivots.iter().flat_map(|pivot| &pivot.keys);
            KeyedRule {
                keys: keys.map(|key| key.sets[1..].to_vec()).collect(),
                is_anchored: rule.is_anchored,
            }
        })
    }
}
