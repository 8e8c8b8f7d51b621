//! What the backtracker should spend on a usual match, to weigh against a DFA's cost for each byte.

use regex_syntax::hir::{Class, Hir, HirKind};
use static_regex_core::cost;

/// The length of a run of a narrow class such as `\w`, and of one that takes nearly anything.
const WORD: f32 = 5.0;
pub const FIELD: f32 = 16.0;
/// The passes through a loop over more than one class.
const PASSES: f32 = 2.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate {
    pub cycles: f32,
    pub bytes: f32,
}

impl Estimate {
    /// The number of nodes in `hir`, with a literal counted by its words.
    pub fn parts(hir: &Hir) -> usize {
        match hir.kind() {
            HirKind::Literal(literal) => literal.0.len().div_ceil(8),
            kind => 1 + kind.subs().iter().map(Self::parts).sum::<usize>(),
        }
    }

    pub fn of(hir: &Hir) -> Self {
        let plain = |cycles: f32, bytes: f32| Self { cycles, bytes };
        let sum = |parts: &[Hir]| parts.iter().map(Self::of).fold(Self::default(), Self::then);
        match hir.kind() {
            HirKind::Empty => Self::default(),
            HirKind::Literal(literal) => {
                plain((literal.0.len() / 8) as f32 * cost::STEP, literal.0.len() as f32)
            }
            HirKind::Class(_) => plain(cost::STEP, 1.0),
            HirKind::Look(_) => plain(2.0 * cost::STEP, 0.0),
            HirKind::Capture(group) => Self::of(&group.sub),
            HirKind::Concat(parts) => sum(parts),
            HirKind::Alternation(parts) => {
                let forks = cost::STEP * (1.0 + parts.len() as f32 / 2.0);
                sum(parts).times(1.0 / parts.len() as f32).then(plain(forks + cost::BRANCH, 0.0))
            }
            HirKind::Repetition(repetition) => {
                let count = |usual: f32| {
                    usual.max(repetition.min as f32).min(repetition.max.unwrap_or(u32::MAX) as f32)
                };
                match members(&repetition.sub) {
                    Some(80..) => plain(cost::STEP + cost::SKIP, count(FIELD)),
                    Some(8..) => plain(cost::STEP + cost::SKIP, count(WORD)),
                    Some(_) => plain(cost::STEP + cost::SKIP, count(1.0)),
                    None => Self::of(&repetition.sub)
                        .then(plain(cost::STEP + cost::BRANCH, 0.0))
                        .times(count(PASSES)),
                }
            }
        }
    }

    fn then(self, next: Self) -> Self {
        Self { cycles: self.cycles + next.cycles, bytes: self.bytes + next.bytes }
    }

    fn times(self, count: f32) -> Self {
        let Self { cycles, bytes } = self;
        Self { cycles: cycles * count, bytes: bytes * count }
    }
}

/// How many ASCII characters `hir` takes, if it takes just one character or byte.
fn members(hir: &Hir) -> Option<usize> {
    match hir.kind() {
        HirKind::Literal(literal) if literal.0.len() == 1 => Some(1),
        HirKind::Class(Class::Bytes(class)) => {
            Some(class.iter().map(|range| (range.start()..=range.end().min(0x7F)).len()).sum())
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = class.iter().take_while(|range| range.start().is_ascii());
            Some(ascii.map(|range| (range.start()..=range.end().min('\x7F')).count()).sum())
        }
        _ => None,
    }
}
