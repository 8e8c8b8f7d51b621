//! A pattern's syntax tree: an `Hir`, and the look-around for which that has no place.
//!
//! In the `Hir`, each look-around is a *mark*: an empty group with a number that no real one has. To
//! whatever only bounds the matches, such as their lengths or a scanner, a mark is rightly nothing.

use alloc::{boxed::Box, format, string::String, vec::Vec};

use regex_syntax::hir::{Capture, Hir, HirKind};
use static_regex_core::MAX_BODIES;

use super::Words;
use super::priority::in_order;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    pub hir: Hir,
    pub arounds: Vec<Around>,
    /// The bodies go by those of the pattern.
    pub words: Words,
}

#[derive(Clone, Debug, Eq)]
pub struct Around {
    pub behind: bool,
    /// Its groups are numbered from one.
    pub body: Tree,
    /// The number of those, and the number that the first has outside. There each follows the mark
    /// as an empty group, which the search fills in last.
    pub groups: usize,
    pub first_group: usize,
    /// The number of the rule that it stands in, which in a list counts from one.
    pub rule: usize,
    /// The body as the pattern first spells it, for messages, and whether that has no greatest length. Neither
    /// has a part in equality.
    pub written: String,
    pub is_endless: bool,
}

impl Around {
    /// The look-around that holds where it is as `answer` says whether the body matches.
    pub fn spelled(&self, answer: bool) -> String {
        format!("{}{})", Self::opening(self.behind, answer), self.written)
    }

    pub fn opening(behind: bool, answer: bool) -> &'static str {
        [["(?!", "(?="], ["(?<!", "(?<="]][usize::from(behind)][usize::from(answer)]
    }
}

impl PartialEq for Around {
    fn eq(&self, other: &Self) -> bool {
        let Self { behind, ref body, groups, first_group, rule, written: _, is_endless: _ } = *self;
        (behind, groups, first_group, rule, body)
            == (other.behind, other.groups, other.first_group, other.rule, &other.body)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Holds where it is as `answer` says whether an entry of [`Tree::arounds`] matches; or unless
    /// `group` is zero, whether that group of its body takes part.
    Around { index: usize, group: usize, answer: bool },
    /// Always holds. It keeps `Hir` from moving a prefix out of an alternation, after which the second
    /// branch of `[ab]*a|[ab]*b` could win.
    Fence,
    /// `\K`, which always holds. It becomes a group just before the pattern is planned.
    Keep,
    /// Ends the rule of a list that has this number.
    Rule(usize),
}

const MARK: u32 = 1 << 31;
const FIRST_RULE: u32 = 7 << 29;
const FENCE: u32 = u32::MAX;
const KEEP: u32 = u32::MAX - 1;
/// More than the arounds of any tree.
const INDICES: usize = MAX_BODIES << 14;

impl Mark {
    pub fn of(group: &Capture) -> Option<Self> {
        match group.index {
            ..MARK => None,
            FENCE => Some(Self::Fence),
            KEEP => Some(Self::Keep),
            number @ FIRST_RULE.. => Some(Self::Rule((number - FIRST_RULE) as usize)),
            number => {
                let rest = (number - MARK) as usize / 2;
                let (index, group) = (rest % INDICES, rest / INDICES);
                Some(Self::Around { index, group, answer: number % 2 == 1 })
            }
        }
    }

    pub fn hir(self) -> Hir {
        let number = match self {
            Self::Around { index, group, answer } => {
                MARK + 2 * (group * INDICES + index) as u32 + u32::from(answer)
            }
            Self::Fence => FENCE,
            Self::Keep => KEEP,
            Self::Rule(rule) => FIRST_RULE + rule as u32,
        };
        group(number as usize, Hir::empty())
    }
}

/// A group with no name.
pub fn group(index: usize, sub: Hir) -> Hir {
    Hir::capture(Capture { index: index as u32, name: None, sub: Box::new(sub) })
}

/// `hir` with `change` applied to each of its parts.
pub fn with_parts(hir: &Hir, mut change: impl FnMut(&Hir) -> Hir) -> Hir {
    match hir.kind() {
        HirKind::Capture(old) => {
            let sub = Box::new(change(&old.sub));
            Hir::capture(Capture { index: old.index, name: old.name.clone(), sub })
        }
        HirKind::Repetition(old) => Hir::repetition(old.with(change(&old.sub))),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(change).collect()),
        HirKind::Alternation(branches) => Hir::alternation(branches.iter().map(change).collect()),
        _ => hir.clone(),
    }
}

/// Calls `visit` with each real group of `hir`.
pub fn for_each_group<'a>(hir: &'a Hir, mut visit: impl FnMut(&'a Capture)) {
    let mut pending = alloc::vec![hir];
    while let Some(node) = pending.pop() {
        if let HirKind::Capture(group) = node.kind()
            && Mark::of(group).is_none()
        {
            visit(group);
        }
        let subs = node.kind().subs().iter();
        pending.extend(subs.filter(|sub| sub.properties().explicit_captures_len() > 0));
    }
}

/// Calls `visit` with each real group of `hir` that is part of every match.
pub fn for_each_sure_group(hir: &Hir, mut visit: impl FnMut(&Capture)) {
    let mut unavoidable = alloc::vec![hir];
    while let Some(node) = unavoidable.pop() {
        match node.kind() {
            HirKind::Alternation(_) => continue,
            HirKind::Repetition(repetition) if repetition.min == 0 => continue,
            HirKind::Capture(group) if Mark::of(group).is_none() => visit(group),
            _ => {}
        }
        unavoidable.extend(node.kind().subs());
    }
}

impl From<Hir> for Tree {
    fn from(hir: Hir) -> Self {
        Self { hir, arounds: Vec::new(), words: Words::Unicode }
    }
}

impl Tree {
    /// This tree, and the body of each look-around at any depth.
    pub fn with_bodies(&self) -> impl Iterator<Item = &Self> {
        let mut pending = alloc::vec![self];
        core::iter::from_fn(move || {
            let tree = pending.pop()?;
            pending.extend(tree.arounds.iter().map(|around| &around.body));
            Some(tree)
        })
    }

    /// Takes over the look-around of `other`, and gives its `Hir` as a part for this tree, with `offset`
    /// added to each group's number. The names are dropped, since they may recur in another part.
    pub fn adopt(&mut self, other: &Self, offset: usize) -> Hir {
        let part = renumbered(&other.hir, offset, self.arounds.len());
        self.words = Words::of(&[self, other]);
        self.arounds.extend(
            other.arounds.iter().map(|around| Around {
                first_group: around.first_group + offset,
                ..around.clone()
            }),
        );
        part
    }

    /// The same matches with no groups to report.
    pub fn without_groups(&self) -> Self {
        self.with_hir(without_groups(&self.hir))
    }

    /// `None` if it has no `\K`.
    pub(super) fn with_keep_as_group(&self, number: usize) -> Option<Self> {
        has_keep(&self.hir).then(|| self.with_hir(with_keep_as(&self.hir, number)))
    }

    fn with_hir(&self, hir: Hir) -> Self {
        Self { hir, arounds: self.arounds.clone(), words: self.words }
    }

    /// What the text from the start of each match looks like. A look-ahead at the end of the pattern
    /// counts, so that a scanner for `(?=[A-Z])` has something to look for.
    pub fn outlook(&self) -> Hir {
        self.with_last_ahead(&self.hir)
    }

    fn with_last_ahead(&self, hir: &Hir) -> Hir {
        match hir.kind() {
            _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
            HirKind::Capture(group) => match Mark::of(group) {
                Some(Mark::Around { index, group: 0, answer: true })
                    if !self.arounds[index].behind =>
                {
                    self.arounds[index].body.outlook()
                }
                Some(_) => hir.clone(),
                None => with_parts(hir, |sub| self.with_last_ahead(sub)),
            },
            HirKind::Alternation(_) => with_parts(hir, |branch| self.with_last_ahead(branch)),
            HirKind::Concat(parts) => {
                let reads = |part: &Hir| part.properties().maximum_len() != Some(0);
                let mut seen = parts.clone();
                while let Some(last) = seen.pop().map(|last| self.with_last_ahead(&last)) {
                    if reads(&last) {
                        // Assertions that stand after the last part still hold there, unless it grew.
                        if last == parts[seen.len()] {
                            break;
                        }
                        seen.push(last);
                        return Hir::concat(seen);
                    }
                }
                hir.clone()
            }
            _ => hir.clone(),
        }
    }
}

/// The parser's limit on nesting bounds the recursion of these.
fn renumbered(hir: &Hir, groups: usize, arounds: usize) -> Hir {
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
        HirKind::Capture(old) => match Mark::of(old) {
            Some(Mark::Around { index, group, answer }) => {
                Mark::Around { index: index + arounds, group, answer }.hir()
            }
            Some(_) => hir.clone(),
            None => group(old.index as usize + groups, renumbered(&old.sub, groups, arounds)),
        },
        _ => with_parts(hir, |part| renumbered(part, groups, arounds)),
    }
}

fn without_groups(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
        HirKind::Capture(group) if Mark::of(group).is_none() => without_groups(&group.sub),
        HirKind::Alternation(branches) => in_order(branches.iter().map(without_groups).collect()),
        _ => with_parts(hir, without_groups),
    }
}

fn has_keep(hir: &Hir) -> bool {
    hir.properties().explicit_captures_len() > 0
        && (matches!(hir.kind(), HirKind::Capture(group) if group.index == KEEP)
            || hir.kind().subs().iter().any(has_keep))
}

fn with_keep_as(hir: &Hir, number: usize) -> Hir {
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
        HirKind::Capture(old) if old.index == KEEP => group(number, Hir::empty()),
        _ => with_parts(hir, |part| with_keep_as(part, number)),
    }
}
