//! What the plans of sets have in common, at build time and at run time.

use alloc::{boxed::Box, vec, vec::Vec};

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use crate::nfa::Automaton;
use crate::scan::Candidates;

/// Below this many cycles for each byte, a scanner is worth the walks that it starts and stops.
const SCAN_COST: f32 = 3.0;
/// No scanner tells more patterns apart than this, so looking for one would only take time.
const MOST_SCANNED: usize = 200;

/// Where an automaton for several patterns runs.
#[derive(Clone, Debug)]
pub enum Reach {
    /// At the start of the text, which every pattern is anchored to.
    Start,
    /// From each of the scanner's hits, for as long as some match is under way.
    Scanned(Box<Candidates>),
    Whole,
}

impl Reach {
    pub fn new(patterns: &[&Hir], automaton: &Automaton, may_scan: bool) -> Self {
        if patterns.iter().all(|hir| hir.properties().look_set_prefix().contains(Look::Start)) {
            return Self::Start;
        }
        if !may_scan || patterns.len() > MOST_SCANNED {
            return Self::Whole;
        }
        let any = Hir::alternation(patterns.iter().map(|&hir| hir.clone()).collect());
        let mut candidates = Candidates::new(&any, automaton);
        // It draws its conclusions from attempts that fail, and here all seem to.
        candidates.starts.leading_run = None;
        match candidates.pivot {
            Some(_) if candidates.cost < SCAN_COST => Self::Scanned(Box::new(candidates)),
            _ => Self::Whole,
        }
    }
}

/// Offers `accept` the numbers of all the patterns, and then the halves of whatever it refuses. It
/// must accept a single pattern.
pub fn divide<E>(
    patterns: &[Hir],
    accept: &mut dyn FnMut(&[usize]) -> Result<bool, E>,
) -> Result<(), E> {
    let mut pending = vec![(0..patterns.len()).collect::<Vec<usize>>()];
    while let Some(mut members) = pending.pop() {
        if members.is_empty() || accept(&members)? {
            continue;
        }
        // These need whole characters, which is the commonest reason for patterns not to mix.
        let sees_words =
            |&index: &usize| patterns[index].properties().look_set().contains_word_unicode();
        let (words, others): (Vec<usize>, Vec<usize>) =
            members.iter().copied().partition(sees_words);
        if words.is_empty() || others.is_empty() {
            pending.extend([members.split_off(members.len() / 2), members]);
        } else {
            pending.extend([words, others]);
        }
    }
    Ok(())
}

/// The same matches without capture groups, which a set has no way to report.
pub fn without_groups(hir: Hir) -> Hir {
    if hir.properties().explicit_captures_len() == 0 {
        return hir;
    }
    let each = |parts: Vec<Hir>| parts.into_iter().map(without_groups).collect();
    match hir.into_kind() {
        HirKind::Capture(group) => without_groups(*group.sub),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        HirKind::Repetition(Repetition { min, max, greedy, sub }) => {
            Hir::repetition(Repetition { min, max, greedy, sub: Box::new(without_groups(*sub)) })
        }
        _ => unreachable!("nothing else holds a group"),
    }
}
