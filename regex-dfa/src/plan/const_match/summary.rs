//! What a filter can know of a part of a pattern: how its matches begin, and what they hold.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use static_regex_compile::bitset::Set256;

/// How many bytes of a beginning are kept.
pub const WINDOW: usize = 8;
/// How many beginnings are kept apart.
const MAX_BEGINNINGS: usize = 24;

/// The bytes that may stand at each of the first offsets of a match.
#[derive(Clone, PartialEq)]
pub struct Beginning {
    pub sets: Vec<Set256>,
    /// The sets cover the whole match, so that those of the next part can follow.
    whole: bool,
}

#[derive(Clone)]
pub struct Summary {
    /// Every match begins in one of these ways.
    pub beginnings: Vec<Beginning>,
    pub bytes: Set256,
    pub shortest: usize,
    /// `usize::MAX` if there is no bound.
    pub longest: usize,
}

/// The pattern as a sequence, cut as finely as it can be: a pivot can stand before any part.
pub fn parts(hir: &Hir) -> Vec<Summary> {
    match hir.kind() {
        HirKind::Concat(subs) => subs.iter().flat_map(parts).collect(),
        HirKind::Capture(group) => parts(&group.sub),
        HirKind::Literal(literal) => {
            literal.0.iter().map(|&byte| Summary::exact(&[byte])).collect()
        }
        // `\d+-` becomes `\d*\d-`, which puts a digit next to the hyphen.
        HirKind::Repetition(repetition) => {
            let (sub, min) = (Summary::of(&repetition.sub), repetition.min as usize);
            let copies = min.min(WINDOW);
            let max = repetition.max.map_or(usize::MAX, |max| max as usize - copies);
            let mut parts = vec![sub.repeated(min - copies, max)];
            parts.resize(1 + copies, sub);
            parts
        }
        _ => vec![Summary::of(hir)],
    }
}

impl Summary {
    pub fn sequence<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        parts.into_iter().fold(Self::exact(&[]), Self::then)
    }

    fn of(hir: &Hir) -> Self {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Self::exact(&[]),
            HirKind::Literal(literal) => Self::exact(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                let bytes = class.iter().flat_map(|range| range.start()..=range.end()).collect();
                let beginnings = vec![Beginning { sets: vec![bytes], whole: true }];
                Self { beginnings, bytes, shortest: 1, longest: 1 }
            }
            HirKind::Class(Class::Unicode(class)) => Self::characters(class),
            HirKind::Alternation(branches) => Self::any(branches.iter().map(Self::of).collect()),
            HirKind::Capture(_) | HirKind::Concat(_) | HirKind::Repetition(_) => {
                Self::sequence(&parts(hir))
            }
        }
    }

    fn exact(text: &[u8]) -> Self {
        let sets = text.iter().take(WINDOW).map(|&byte| Set256::of(byte)).collect();
        let beginnings = vec![Beginning { sets, whole: text.len() <= WINDOW }];
        let bytes = text.iter().copied().collect();
        Self { beginnings, bytes, shortest: text.len(), longest: text.len() }
    }

    /// Of the class's longer characters only the lead bytes are kept, or each `\d` in a row would
    /// multiply the beginnings by four.
    fn characters(class: &ClassUnicode) -> Self {
        let (shortest, longest) =
            (class.minimum_len().unwrap_or(1), class.maximum_len().unwrap_or(1));
        let (mut sets, mut longer_leads) = (vec![Set256::EMPTY; shortest], Set256::EMPTY);
        let lead = |character: char| character.encode_utf8(&mut [0; 4]).as_bytes()[0];
        for range in class.iter() {
            if range.start().len_utf8() > shortest {
                longer_leads |= Set256::range(lead(range.start()), lead(range.end()));
                continue;
            }
            for sequence in Utf8Sequences::new(range.start(), range.end()) {
                let bytes = sequence.as_slice().iter().map(|at| Set256::range(at.start, at.end));
                if sequence.len() == shortest {
                    sets.iter_mut().zip(bytes).for_each(|(set, more)| *set |= more);
                } else {
                    bytes.take(1).for_each(|leads| longer_leads |= leads);
                }
            }
        }
        let bytes = if longest == 1 { sets[0] } else { sets[0] | !Set256::ASCII };
        let mut beginnings = vec![Beginning { sets, whole: true }];
        if !longer_leads.is_empty() {
            beginnings.push(Beginning { sets: vec![longer_leads], whole: false });
        }
        Self { beginnings, bytes, shortest, longest }
    }

    fn any(branches: Vec<Self>) -> Self {
        let bytes = branches.iter().fold(Set256::EMPTY, |all, branch| all | branch.bytes);
        let shortest = branches.iter().map(|branch| branch.shortest).min().unwrap_or(0);
        let longest = branches.iter().map(|branch| branch.longest).max().unwrap_or(0);
        let mut beginnings: Vec<_> =
            branches.into_iter().flat_map(|branch| branch.beginnings).collect();
        if beginnings.len() > MAX_BEGINNINGS {
            beginnings = vec![Beginning::merged(&beginnings)];
        }
        Self { beginnings, bytes, shortest, longest }
    }

    fn repeated(&self, min: usize, max: usize) -> Self {
        let mut once = self.clone();
        once.beginnings.iter_mut().for_each(|beginning| beginning.whole &= max == 1);
        let all = match (min, max) {
            (_, 0) => Self::exact(&[]),
            (0, _) => Self::any(vec![once, Self::exact(&[])]),
            _ => once,
        };
        let (shortest, longest) =
            (self.shortest.saturating_mul(min), self.longest.saturating_mul(max));
        Self { shortest, longest, ..all }
    }

    fn then(self, next: &Self) -> Self {
        let is_open = |beginning: &Beginning| beginning.whole && beginning.sets.len() < WINDOW;
        let open = self.beginnings.iter().filter(|beginning| is_open(beginning)).count();
        let fits = self.beginnings.len() - open + open * next.beginnings.len() <= MAX_BEGINNINGS;
        let mut beginnings = Vec::new();
        for first in self.beginnings {
            if fits && is_open(&first) {
                beginnings.extend(next.beginnings.iter().map(|second| Beginning {
                    sets: [&first.sets[..], &second.sets].concat(),
                    whole: second.whole,
                }));
            } else {
                beginnings.push(Beginning { whole: false, ..first });
            }
        }
        Self {
            beginnings,
            bytes: self.bytes | next.bytes,
            shortest: self.shortest.saturating_add(next.shortest),
            longest: self.longest.saturating_add(next.longest),
        }
    }
}

impl Beginning {
    /// One beginning that allows whatever any of `all` does.
    pub fn merged(all: &[Self]) -> Self {
        let length = all.iter().map(|beginning| beginning.sets.len()).min().unwrap_or(0);
        let at =
            |offset| all.iter().fold(Set256::EMPTY, |set, each: &Self| set | each.sets[offset]);
        let whole = all.iter().all(|beginning| beginning.whole && beginning.sets.len() == length);
        Self { sets: (0..length).map(at).collect(), whole }
    }
}
