//! A pattern as it is written, with the constructs for which an `Hir` has no place.
//!
//! The [rewrites](super::rewrite) copy parts freely. So a part is shared, and knows its size before
//! anything spells it out. Its constructors are never inlined, because every user's first build would pay.

mod facts;

use alloc::{rc::Rc, vec, vec::Vec};
use core::ops::Deref;

use regex_syntax::hir::{Class, Look};

pub use self::facts::{Node, has};
use super::perl::Repertoire;
use crate::order;

/// The offsets of a piece of the pattern's text.
pub type Span = (usize, usize);
/// The span of a part that a rewrite has made.
pub const UNWRITTEN: Span = (0, 0);

/// A bit for each group that a backreference reads.
pub type Watched = u64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

impl Count {
    pub const ANY: Self = Self { min: 0, max: None, greedy: true };

    pub fn between(min: u32, max: u32) -> Self {
        Self { min, max: Some(max), greedy: true }
    }

    /// What is left after so many passes.
    pub fn after(self, passes: u32) -> Self {
        Self { min: self.min.saturating_sub(passes), max: self.max.map(|max| max - passes), ..self }
    }
}

#[derive(Clone, Copy)]
pub struct Looking {
    pub behind: bool,
    /// It holds where its body matches, or where that does not.
    pub answer: bool,
    /// The groups in its body take part in the match.
    pub reports: bool,
    pub whole: Span,
    pub body: Span,
}

impl Looking {
    /// A negative look-ahead that a rewrite adds.
    pub const GUARD: Self =
        Self { behind: false, answer: false, reports: false, whole: UNWRITTEN, body: UNWRITTEN };
}

#[derive(Clone)]
pub enum Kind {
    /// One character or byte.
    Set(Rc<Class>, Span),
    Look(Look, Span),
    /// PCRE2's `(?m)^`, which does not hold after a last line feed.
    LineStart,
    /// PCRE2's `$`, which also holds before a last line feed.
    Dollar,
    /// `\K`.
    Keep,
    /// It ignores case if it has a repertoire to fold by.
    Reference {
        group: Watched,
        folds: Option<Repertoire>,
        span: Span,
    },
    Sequence,
    Choice,
    Repeat(Count),
    Group {
        number: u32,
        watched: Watched,
    },
    Around(Looking),
    Atomic(Span),
}

#[derive(Clone)]
pub struct Part(Rc<Node>);

impl Deref for Part {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Part {
    /// A sequence or a choice takes in the parts of those of its kind, and what can never match is dropped.
    #[inline(never)]
    pub fn new(kind: Kind, given: &[Self]) -> Self {
        let mut parts = Vec::new();
        for part in given {
            match (&kind, &part.kind) {
                (Kind::Sequence, Kind::Sequence) | (Kind::Choice, Kind::Choice) => {
                    parts.extend_from_slice(&part.parts);
                }
                (Kind::Sequence | Kind::Group { .. }, _) if part.is_never() => return part.clone(),
                _ => parts.push(part.clone()),
            }
        }
        match (&kind, &parts[..]) {
            (Kind::Sequence | Kind::Choice, [only]) => only.clone(),
            (Kind::Repeat(Count { min: 1, max: Some(1), .. }), [only]) => only.clone(),
            (Kind::Repeat(Count { max: Some(0), .. }), _) => Self::empty(),
            (Kind::Repeat(count), [only]) if only.is_never() => {
                if count.min == 0 {
                    Self::empty()
                } else {
                    only.clone()
                }
            }
            _ => Self(Rc::new(Node::new(kind, parts))),
        }
    }

    #[inline(never)]
    pub fn leaf(kind: Kind) -> Self {
        Self::new(kind, &[])
    }

    #[inline(never)]
    pub fn set(class: Class, span: Span) -> Self {
        Self::leaf(Kind::Set(Rc::new(class), span))
    }

    #[inline(never)]
    pub fn empty() -> Self {
        Self::sequence(&[])
    }

    /// A part that matches nowhere.
    #[inline(never)]
    pub fn never() -> Self {
        Self::choice(&[])
    }

    #[inline(never)]
    pub fn sequence(parts: &[Self]) -> Self {
        Self::new(Kind::Sequence, parts)
    }

    #[inline(never)]
    pub fn choice(branches: &[Self]) -> Self {
        Self::new(Kind::Choice, branches)
    }

    /// The look-around that has these `branches` at its top.
    ///
    /// PCRE2 tries the branches of a look-behind in order, and only within each prefers the longest
    /// match. So where groups can tell, each branch becomes a look-behind of its own.
    pub fn around(looking: Looking, branches: &[Self]) -> Self {
        let body = Self::choice(branches);
        let is_plain = !(looking.behind && looking.reports && body.has(has::GROUP));
        if is_plain || body.has_one_width() || branches.len() == 1 {
            return body.inside(Kind::Around(looking));
        }
        let mut each = Vec::new();
        for branch in branches {
            each.push(branch.inside(Kind::Around(looking)));
        }
        // Only a backreference could make a later branch succeed where an earlier one has failed.
        Self::choice(&each).inside(if body.sets == 0 {
            Kind::Sequence
        } else {
            Kind::Atomic(looking.whole)
        })
    }

    #[inline(never)]
    pub fn inside(&self, kind: Kind) -> Self {
        Self::new(kind, core::slice::from_ref(self))
    }

    #[inline(never)]
    pub fn repeated(&self, count: Count) -> Self {
        self.inside(Kind::Repeat(count))
    }

    #[inline(never)]
    pub fn then(&self, next: &Self) -> Self {
        Self::sequence(&[self.clone(), next.clone()])
    }

    #[inline(never)]
    pub fn or(&self, other: &Self) -> Self {
        Self::choice(&[self.clone(), other.clone()])
    }

    /// The same kind with other `parts`. If those are its own, the result [`is`](Self::is) itself.
    #[inline(never)]
    pub fn with(&self, parts: &[Self]) -> Self {
        let is_same = parts.len() == self.parts.len()
            && parts.iter().zip(&self.parts).all(|(new, old)| new.is(old));
        if is_same { self.clone() } else { Self::new(self.kind.clone(), parts) }
    }

    /// Whether they are one shared value.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The parts of a sequence, or else itself.
    pub fn steps(&self) -> &[Self] {
        if matches!(self.kind, Kind::Sequence) { &self.parts } else { core::slice::from_ref(self) }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.kind, Kind::Sequence) && self.parts.is_empty()
    }

    pub fn is_never(&self) -> bool {
        matches!(self.kind, Kind::Choice) && self.parts.is_empty()
    }

    /// Whether all of its matches from one position end at one position.
    pub fn has_one_width(&self) -> bool {
        let has_one_unit = !(self.has(has::RAW) && self.has(has::WIDE));
        self.fewest == self.most && self.most != u32::MAX && has_one_unit
    }

    /// Without what is optional at its far end, as the body of a look-around that reports no groups:
    /// `(?=\s+)` holds just where `(?=\s)` does.
    pub fn trimmed(&self, behind: bool) -> Self {
        let mut parts = self.parts.clone();
        match self.kind {
            _ if self.is_sure => return Self::empty(),
            Kind::Group { .. } | Kind::Repeat(Count { min: 1, .. }) => {
                return parts[0].trimmed(behind);
            }
            Kind::Repeat(Count { min, .. }) => return parts[0].repeated(Count::between(min, min)),
            Kind::Choice => parts.iter_mut().for_each(|branch| *branch = branch.trimmed(behind)),
            Kind::Sequence => {
                for step in 0..parts.len() {
                    let far = if behind { step } else { parts.len() - 1 - step };
                    parts[far] = parts[far].trimmed(behind);
                    if !parts[far].is_empty() {
                        break;
                    }
                }
            }
            _ => {}
        }
        self.with(&parts)
    }

    /// The numbers of the groups that take part in each of its matches, or else in `any`.
    pub fn groups(&self, any: bool) -> Vec<u32> {
        let mut groups = match self.kind {
            _ if !self.has(has::GROUP) => return Vec::new(),
            Kind::Repeat(Count { min: 0, .. }) if !any => return Vec::new(),
            Kind::Group { number, .. } => vec![number],
            _ => Vec::new(),
        };
        for (index, part) in self.parts.iter().enumerate() {
            let own = part.groups(any);
            match self.kind {
                Kind::Choice if index > 0 && !any => {
                    let own = order::distinct(&own);
                    groups.retain(|group| own.binary_search(group).is_ok());
                }
                _ => groups.extend_from_slice(&own),
            }
        }
        groups
    }

    /// How many groups take part in every match, if that never varies.
    pub fn static_groups(&self) -> Option<usize> {
        let mut count = match self.kind {
            _ if !self.has(has::GROUP) => return Some(0),
            Kind::Repeat(Count { min: 0, .. }) => return None,
            Kind::Group { .. } => 1,
            _ => 0,
        };
        for (index, part) in self.parts.iter().enumerate() {
            let own = part.static_groups()?;
            match self.kind {
                Kind::Choice if index > 0 && own != count => return None,
                Kind::Choice => count = own,
                _ => count += own,
            }
        }
        Some(count)
    }
}
