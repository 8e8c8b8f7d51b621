//! What a look-around's body needs of the character that lies nearest.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look,
};

/// What a body needs of the character beside the position where it is asked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nearest {
    pub class: Class,
    /// The edge of the text will do too.
    pub or_edge: bool,
    /// The body needs nothing else.
    pub suffices: bool,
}

impl Nearest {
    /// `None` if `body` can match whatever is there.
    pub fn of(body: &Hir, behind: bool) -> Option<Self> {
        let class = Class::Unicode(ClassUnicode::empty());
        let mut nearest = Self { class, or_edge: false, suffices: true };
        (!nearest.add(body, behind)?).then_some(nearest)
    }

    /// Whether `hir` can match nothing, and leave the nearest character to what lies beyond it. `None`
    /// if characters and raw bytes are mixed.
    fn add(&mut self, hir: &Hir, behind: bool) -> Option<bool> {
        let (is_simple, passes) = match hir.kind() {
            HirKind::Look(look) if *look == if behind { Look::Start } else { Look::End } => {
                self.or_edge = true;
                (true, false)
            }
            HirKind::Empty | HirKind::Look(_) => (false, true),
            HirKind::Class(class) => (true, self.unite(class).map(|()| false)?),
            HirKind::Literal(literal) => {
                let (class, length) = end_of_literal(&literal.0, behind);
                (length == literal.0.len(), self.unite(&class).map(|()| false)?)
            }
            HirKind::Capture(group) => (false, self.add(&group.sub, behind)?),
            HirKind::Repetition(repeat) => {
                (false, self.add(&repeat.sub, behind)? || repeat.min == 0)
            }
            HirKind::Alternation(branches) => {
                let add = |passes: bool, branch: &Hir| Some(self.add(branch, behind)? || passes);
                (true, branches.iter().try_fold(false, add)?)
            }
            HirKind::Concat(parts) => {
                let add = |passes: bool, part: &Hir| Some(passes && self.add(part, behind)?);
                let mut parts = parts.iter();
                (
                    false,
                    if behind { parts.try_rfold(true, add) } else { parts.try_fold(true, add) }?,
                )
            }
        };
        self.suffices &= is_simple;
        Some(passes)
    }

    fn unite(&mut self, other: &Class) -> Option<()> {
        match (&mut self.class, other) {
            (Class::Unicode(own), Class::Unicode(other)) => own.union(other),
            (Class::Bytes(own), Class::Bytes(other)) => own.union(other),
            (Class::Bytes(own), Class::Unicode(other)) => own.union(&other.to_byte_class()?),
            (Class::Unicode(own), Class::Bytes(bytes)) => match bytes.to_unicode_class() {
                Some(other) => own.union(&other),
                None => {
                    self.class = Class::Bytes(own.to_byte_class()?);
                    self.unite(other)?;
                }
            },
        }
        Some(())
    }
}

/// The first character of a literal or the `last`, and its length; a byte if it is not UTF-8.
pub fn end_of_literal(bytes: &[u8], last: bool) -> (Class, usize) {
    let mut characters = str::from_utf8(bytes).unwrap_or_default().chars();
    match if last { characters.next_back() } else { characters.next() } {
        Some(end) => {
            (Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(end, end)])), end.len_utf8())
        }
        None => {
            let end = bytes[if last { bytes.len() - 1 } else { 0 }];
            (Class::Bytes(ClassBytes::new([ClassBytesRange::new(end, end)])), 1)
        }
    }
}
