//! What can come after a part, by which a rewrite sees that it may leave a test out.

use alloc::rc::Rc;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Look};

use super::Rewriter;
use crate::syntax::Result;
use crate::syntax::part::{Count, Kind, Looking, Part, has};
use crate::syntax::perl::Repertoire;

/// What the rest of a pattern needs of the text, if it is to match. It may allow too much.
#[derive(Clone)]
pub struct Follow {
    /// The characters or the bytes that can come next.
    first: Rc<ClassUnicode>,
    /// The text can end instead.
    pub may_end: bool,
    /// The rest always matches, so nothing before it is ever tried a second way.
    pub is_sure: bool,
    /// There is no rest, and nobody is told where the match ends.
    pub is_unseen: bool,
}

impl Follow {
    /// Nothing is known.
    #[inline(never)]
    pub fn unknown() -> Self {
        Self { may_end: true, ..Self::taking(from('\0')) }
    }

    /// The end of a pattern, an atomic group or a look-ahead.
    pub fn success(is_unseen: bool) -> Self {
        Self { is_sure: true, is_unseen, ..Self::unknown() }
    }

    #[inline(never)]
    fn taking(first: ClassUnicode) -> Self {
        Self { first: Rc::new(first), may_end: false, is_sure: false, is_unseen: false }
    }

    pub fn may_take(&self, class: &ClassUnicode) -> bool {
        overlap(&self.first, class)
    }

    /// Whether some text could suit both.
    pub fn meets(&self, other: &Self) -> bool {
        self.may_end && other.may_end || self.may_take(&other.first)
    }

    /// Whether the next character must be in `class`.
    pub fn needs(&self, class: &ClassUnicode) -> bool {
        let mut others = class.clone();
        others.negate();
        !self.may_end && !self.may_take(&others)
    }

    fn allow(&mut self, other: &Self) {
        Rc::make_mut(&mut self.first).union(&other.first);
        self.may_end |= other.may_end;
    }
}

impl Rewriter<'_> {
    /// What follows the part with this `index` in `outer`, given that `then` follows `outer`.
    pub(super) fn follow_of(
        &mut self,
        outer: &Part,
        index: usize,
        then: &Follow,
    ) -> Result<Follow> {
        let inner = &outer.parts[index];
        Ok(match outer.kind {
            Kind::Sequence => self.before(&outer.parts[index + 1..], then)?,
            Kind::Repeat(Count { max: Some(1), .. }) => then.clone(),
            // The regex crate drops a pass that matches nothing, and may then try a second way.
            Kind::Repeat(Count { max: None, .. }) if inner.fewest == 0 && !self.has_perl_loops => {
                Follow::unknown()
            }
            Kind::Repeat(count) => {
                let mut again = self.before(&outer.parts, then)?;
                again.allow(then);
                Follow { is_sure: then.is_sure && count.min <= 1, ..again }
            }
            Kind::Around(Looking { behind: true, .. }) => Follow::unknown(),
            Kind::Around(_) => Follow::success(!outer.has(has::GROUP)),
            _ => then.clone(),
        })
    }

    /// What `parts` need, when `then` follows them.
    pub(super) fn before(&mut self, parts: &[Part], then: &Follow) -> Result<Follow> {
        let taker = parts.iter().position(|part| part.fewest > 0);
        let mut follow = then.clone();
        for part in parts[..taker.map_or(parts.len(), |index| index + 1)].iter().rev() {
            let is_sure = follow.is_sure && part.is_sure;
            follow = Follow { is_sure, is_unseen: false, ..self.before_one(part, &follow)? };
            self.spend(1 + follow.first.ranges().len() / 32)?;
        }
        Ok(follow)
    }

    /// The members of `part`, if it is one class that can be compared with any other of the pattern.
    #[inline(never)]
    pub(super) fn class_of(&self, part: &Part) -> Option<ClassUnicode> {
        match &part.kind {
            Kind::Set(class, _) if !self.mixes_units => Some(Repertoire::members(class)),
            _ => None,
        }
    }

    fn before_one(&mut self, part: &Part, then: &Follow) -> Result<Follow> {
        let mut follow = Follow::taking(ClassUnicode::empty());
        match part.kind {
            Kind::Set(ref class, _) if self.mixes_units => {
                return Ok(Follow::taking(characters(class)));
            }
            Kind::Set(ref class, _) => return Ok(Follow::taking(Repertoire::members(class))),
            Kind::Look(Look::End, _) => follow.may_end = then.may_end,
            Kind::Dollar => {
                Rc::make_mut(&mut follow.first).push(ClassUnicodeRange::new('\n', '\n'));
                follow.may_end = then.may_end;
            }
            Kind::Reference { .. } => return Ok(Follow::unknown()),
            Kind::Choice => {
                for branch in part.parts.chunks(1) {
                    follow.allow(&self.before(branch, then)?);
                }
            }
            Kind::Repeat(Count { min: 0, .. }) => {
                follow = self.before(&part.parts, then)?;
                follow.allow(then);
            }
            Kind::Around(Looking { behind: false, answer: true, .. }) if then.may_end => {
                return self.before(&part.parts, &Follow::unknown());
            }
            Kind::Around(looking) => {
                follow = then.clone();
                if let (false, false, Some(class)) =
                    (looking.behind, looking.answer, self.class_of(&part.parts[0]))
                {
                    Rc::make_mut(&mut follow.first).difference(&class);
                }
            }
            _ => return self.before(&part.parts, then),
        }
        Ok(follow)
    }
}

/// All the characters from `first` on.
fn from(first: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, char::MAX)])
}

/// The characters that a text can go on with where `class` matches. A byte past ASCII may begin any.
pub fn characters(class: &Class) -> ClassUnicode {
    let mut members = Repertoire::members(class);
    if matches!(class, Class::Bytes(bytes) if !bytes.is_ascii()) {
        members.union(&from('\u{80}'));
    }
    members
}

pub fn overlap(one: &ClassUnicode, other: &ClassUnicode) -> bool {
    let (mut left, mut right) = (one.ranges(), other.ranges());
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if a.end() < b.start() {
            left = left_rest;
        } else if b.end() < a.start() {
            right = right_rest;
        } else {
            return true;
        }
    }
    false
}
