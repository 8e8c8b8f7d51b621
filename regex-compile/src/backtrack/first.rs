//! What the text must go on with for a part of a pattern to have a chance.

use alloc::vec::Vec;

use regex_syntax::hir::{Class, Hir, HirKind, Look};
use static_regex_core::backtrack::Guard;
use static_regex_core::look::{self, side};

use crate::alphabet::Alphabet;
use crate::bitset::Set256;
use crate::leads::LeadBytes;
use crate::nfa::Test;
use crate::syntax::Mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct First {
    pub bytes: Set256,
    pub edge: bool,
    /// It matches wherever it is tried.
    pub sure: bool,
}

impl First {
    pub const MATCH: Self = Self { bytes: Set256::ALL, edge: true, sure: true };
    pub const NOTHING: Self = Self::of(Set256::EMPTY);

    const fn of(bytes: Set256) -> Self {
        Self { bytes, edge: false, sure: false }
    }

    pub fn or(self, other: Self) -> Self {
        let (bytes, edge) = (self.bytes | other.bytes, self.edge || other.edge);
        Self { bytes, edge, sure: self.sure || other.sure }
    }

    pub fn meets(self, other: Self) -> bool {
        !(self.bytes & other.bytes).is_empty() || self.edge && other.edge
    }

    pub fn guard(self) -> Guard {
        let mut guard = [self.edge.into(); 33];
        guard[..32].copy_from_slice(&self.bytes.to_bytes());
        guard
    }
}

pub struct Firsts<'a> {
    pub alphabet: &'a Alphabet,
    pub tests: &'a [Test],
    /// For each symbol, the single bytes that stand for it.
    pub narrow: Vec<Set256>,
}

impl Firsts<'_> {
    pub fn bytes(&self, symbols: Set256) -> Set256 {
        symbols.iter().fold(Set256::EMPTY, |all, symbol| all | self.narrow[symbol as usize])
    }

    pub fn of_symbols(&self, symbols: Set256) -> First {
        let has_wide = !(symbols & self.alphabet.wide_symbols()).is_empty();
        First::of(self.bytes(symbols) | if has_wide { !Set256::ASCII } else { Set256::EMPTY })
    }

    /// The symbols before which `look` holds, if it looks only ahead.
    fn passing(&self, look: look::Look) -> Set256 {
        let sides = (0..=u8::MAX).zip(&self.alphabet.sides[..self.alphabet.count]);
        sides.filter(|(_, ahead)| look.holds(0, **ahead)).map(|(symbol, _)| symbol).collect()
    }

    /// If `hir` is a negative look-ahead: the symbols before which it may fail.
    pub fn feared(&self, hir: &Hir) -> Option<Set256> {
        let HirKind::Capture(group) = hir.kind() else { return None };
        let Mark::Around { index, group: 0, answer: false } = Mark::of(group)? else { return None };
        let Test::Question { guard, .. } = self.tests[index] else { return None };
        guard.filter(|look| look.sides().0 == 0).map(|look| self.passing(look))
    }

    /// `then` behind a look-around, which `ahead` must allow.
    fn past(&self, ahead: Option<look::Look>, then: First) -> First {
        let Some(look) = ahead else { return First { sure: false, ..then } };
        First {
            bytes: then.bytes & self.of_symbols(self.passing(look)).bytes,
            edge: then.edge && look.holds(0, side::EDGE),
            sure: false,
        }
    }

    /// The first of `hir` when what follows it has the first `then`.
    pub fn of(&self, hir: &Hir, then: First) -> First {
        match hir.kind() {
            HirKind::Empty => then,
            HirKind::Literal(literal) => First::of(Set256::of(literal.0[0])),
            HirKind::Class(Class::Bytes(class)) => {
                First::of(class.iter().flat_map(|range| range.start()..=range.end()).collect())
            }
            HirKind::Class(Class::Unicode(class)) => {
                let LeadBytes { sure, unsure } = LeadBytes::of_chars(class);
                First::of(sure | unsure)
            }
            HirKind::Look(look) => {
                let allowed = match look {
                    Look::End => Set256::EMPTY,
                    Look::EndLF => self.alphabet.bytes_with_side(side::LF),
                    _ => Set256::ALL,
                };
                First { bytes: then.bytes & allowed, sure: false, ..then }
            }
            HirKind::Capture(group) => match Mark::of(group) {
                Some(Mark::Around { index, group, answer }) => {
                    let look = match self.tests[index] {
                        Test::Look(look) => Some(if answer { look } else { look.negated() }),
                        Test::Question { guard, .. } => guard.filter(|_| answer && group == 0),
                    };
                    self.past(look.filter(|look| look.sides().0 == 0), then)
                }
                _ => self.of(&group.sub, then),
            },
            HirKind::Concat(parts) => {
                let consumes = |part: &Hir| part.properties().minimum_len().is_some_and(|n| n > 0);
                let count = parts.iter().position(consumes).map_or(parts.len(), |last| last + 1);
                parts[..count].iter().rfold(then, |then, part| self.of(part, then))
            }
            HirKind::Alternation(parts) => {
                parts.iter().fold(First::NOTHING, |all, part| all.or(self.of(part, then)))
            }
            HirKind::Repetition(repetition) => {
                // Where the body can match nothing, a later pass may be the first to consume.
                let body = self.of(&repetition.sub, then);
                if repetition.min == 0 { body.or(then) } else { body }
            }
        }
    }
}
