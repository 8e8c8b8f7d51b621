//! Moves the rules of a lexer that are a few fixed words into a [table](static_regex_core::keywords).
//!
//! A token that is none of those words belongs to another rule, which wins with fewer rivals too. So
//! two things must hold, and both are checked on DFAs: every token keeps its span, and a token that is
//! one of the words has the same rule wherever it stands.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::literal::Extractor;
use static_regex_compile::nfa::{Automaton, State};
use static_regex_compile::plan::{Job, Purpose};
use static_regex_compile::subset::Semantics;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Options, list, order};
use static_regex_core::keywords::{Key, LONGEST};
use static_regex_core::slots::RULE_SLOT;

use super::budget::Backing;
use super::determinizer::within_budget;
use crate::dfa::{Cell, DEAD, Dfa, Recipe};

/// Fewer words than this cost an automaton less than a look at the table does.
const FEWEST_WORDS: usize = 8;
const MOST_WORDS: usize = 256;
const MOST_WORDS_PER_RULE: usize = 64;
/// The multipliers that are tried. With a bucket for every six pairs of words, one in twenty serves.
const TRIES: u64 = 2_000;

/// One with fewer words has the same hash, if the rest are zero.
type LongKey = Key<{ LONGEST / 8 }>;

/// The owned form of [`Keywords`](static_regex_core::keywords::Keywords).
#[derive(Clone, Debug)]
pub struct KeywordTables {
    pub hosts: u64,
    pub multiplier: u64,
    pub indices: Vec<u8>,
    /// Each with the number of its rule.
    pub entries: Vec<(LongKey, u16)>,
    /// By the number of the rule.
    fates: Vec<Fate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fate {
    Kept,
    /// It shares one number with the other rules of the table, as punctuation does.
    Merged,
    /// Another rule matches its words, as that for names does those of `fn\b`.
    Dropped,
}

impl KeywordTables {
    /// `None` if no table would pay, or none is sound.
    pub fn new(rules: &[Pattern], options: &Options) -> Option<Self> {
        let mut words: Vec<Vec<Vec<u8>>> =
            [Vec::new()].into_iter().chain(rules.iter().map(fixed_words)).collect();
        let count: usize = words.iter().map(Vec::len).sum();
        if !(FEWEST_WORDS..=MOST_WORDS).contains(&count) || u16::try_from(rules.len()).is_err() {
            return None;
        }
        let tree = &list::join(rules, false).tree;
        let automaton =
            &Automaton::new(&[tree], options.haystack).ok().filter(|it| it.bodies.is_empty())?;
        let job = Job { tree, groups: 2, automaton, options };
        let whole = tagged(job, &vec![Fate::Kept; words.len()])?.with_late_accepts();

        let mut table: Vec<(LongKey, u16)> = Vec::new();
        for own in &mut words {
            let winners = Vec::from_iter(own.iter().map(|word| winners(&whole, automaton, word)));
            if winners.iter().any(|rules| rules.len() > 1) {
                own.clear();
            }
            for (word, rules) in own.iter().zip(winners) {
                let key = Key::new(word, 0, word.len());
                if let Some(&rule) = rules.first()
                    && table.iter().all(|entry| entry.0 != key)
                {
                    table.push((key, rule as u16));
                }
            }
        }
        let fates = |tabled: &dyn Fn(&[Vec<u8>]) -> Fate| -> Vec<Fate> {
            words.iter().map(|own| if own.is_empty() { Fate::Kept } else { tabled(own) }).collect()
        };
        let others = tagged(job, &fates(&|_| Fate::Dropped))?;
        let is_covered = |word: &Vec<u8>| !winners(&others, automaton, word).is_empty();
        let fewest =
            fates(&|own| if own.iter().all(is_covered) { Fate::Dropped } else { Fate::Merged });
        let spans = |dfa: &Dfa| dfa.untagged().with_late_accepts().minimized();
        let simplest = tagged(job, &fewest)?;
        let (with, without) = (spans(&whole), spans(&simplest));
        if (&with.starts, &with.cells) != (&without.starts, &without.cells) {
            let merged = fates(&|_| Fate::Merged);
            return Self::hashing(table, 1 << (merged.len() % 64), merged);
        }
        let hosts = words.iter().flatten().flat_map(|word| winners(&simplest, automaton, word));
        Self::hashing(table, hosts.fold(0, |all, rule| all | 1 << (rule % 64)), fewest)
    }

    fn hashing(entries: Vec<(LongKey, u16)>, hosts: u64, fates: Vec<Fate>) -> Option<Self> {
        let buckets = (entries.len().pow(2) / 6).next_power_of_two().max(64);
        let multiplier = (1..TRIES)
            .map(|seed| (2 * seed + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15))
            .find(|&multiplier| {
                let mut taken = vec![false; buckets];
                entries.iter().all(|(key, _)| {
                    !core::mem::replace(&mut taken[key.hash(multiplier, buckets)], true)
                })
            })?;
        let mut indices = vec![0; buckets];
        (0..=u8::MAX)
            .zip(&entries)
            .for_each(|(index, (key, _))| indices[key.hash(multiplier, buckets)] = index);
        (!entries.is_empty()).then_some(Self { hosts, multiplier, indices, entries, fates })
    }

    /// Takes the rules of the table out of the list's `automaton`.
    pub fn simplify(&self, automaton: &mut Automaton) {
        apply(&self.fates, automaton);
    }
}

fn apply(fates: &[Fate], automaton: &mut Automaton) {
    for (id, state) in (0..).zip(&mut automaton.nfa.states) {
        let State::Match { pattern } = *state else { continue };
        match fates[pattern as usize] {
            Fate::Kept => {}
            Fate::Merged => *state = State::Match { pattern: fates.len() as u32 },
            // A split into itself leads nowhere.
            Fate::Dropped => *state = State::Split { first: id, second: id },
        }
    }
}

/// The DFA that reports the span and the rule, once the rules have met their `fates`.
fn tagged(job: Job<'_>, fates: &[Fate]) -> Option<Dfa> {
    let mut automaton = job.automaton.clone();
    apply(fates, &mut automaton);
    let groups = Some((&job.tree.hir, job.groups));
    let recipe = Recipe { semantics: Semantics::LeftmostFirst, anchored: true, groups };
    within_budget(
        Backing::Simulation,
        &automaton,
        &automaton.nfa,
        recipe,
        Purpose::Needed,
        job.options,
    )
    .map(|dfa| dfa.minimized())
}

/// Every text that `rule` can match, if those are a few short ones and it has no groups.
fn fixed_words(rule: &Pattern) -> Vec<Vec<u8>> {
    let all = Extractor::new()
        .limit_class(MOST_WORDS_PER_RULE)
        .limit_total(MOST_WORDS_PER_RULE)
        .extract(&rule.tree.hir);
    let words = all
        .literals()
        .filter(|_| all.is_exact() && rule.group_names.len() == 1)
        .unwrap_or_default();
    // A word that ends in a zero would have the hash of a shorter one.
    let fits = |word: &[u8]| {
        word.is_ascii() && !word.ends_with(&[0]) && (1..=LONGEST).contains(&word.len())
    };
    let words = words.iter().map(|word| fits(word.as_bytes()).then(|| word.as_bytes().to_vec()));
    words.collect::<Option<_>>().unwrap_or_default()
}

/// The rules with which `dfa` accepts all of `word`, whatever stands around it.
fn winners(dfa: &Dfa, automaton: &Automaton, word: &[u8]) -> Vec<u32> {
    let step = |state: u32, &byte: &u8| {
        dfa.row(state)[usize::from(automaton.alphabet.symbol(byte.into()))].target
    };
    let rule = |cell: &Cell| {
        let writes = &dfa.actions[cell.action as usize].writes;
        Some(writes.iter().find(|write| write.slot == RULE_SLOT as u32)?.distance)
    };
    let starts = order::distinct(&dfa.starts);
    let ends =
        starts.into_iter().map(|start| word.iter().fold(start, step)).filter(|&end| end != DEAD);
    order::distinct(&Vec::from_iter(ends.flat_map(|end| dfa.row(end).iter().filter_map(rule))))
}
