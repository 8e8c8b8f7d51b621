//! One span of a haystack.

use core::{fmt, ops::Range};

use super::{CONTENTS_LABEL, Haystack, quoted, slice};

/// The part of a haystack that a pattern, or one of its groups, matched.
///
/// Offsets count bytes from the start of the haystack. In a `str` they never split a character.
#[doc = example! {
    let word = regex!(r"\p{Greek}+").find("say αβγ").unwrap();
    assert_eq!(word.as_str(), "αβγ");
    assert_eq!((word.start(), word.end(), word.len()), (4, 10, 6));
}]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    start: usize,
    end: usize,
    haystack: &'h Haystack,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Haystack, (start, end): (usize, usize)) -> Self {
        Self { start, end, haystack }
    }

    #[inline]
    pub(crate) fn contents(&self) -> &'h Haystack {
        slice(self.haystack, self.range())
    }

    /// The offset of the match's first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the match's last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether the match has no bytes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The length of the match in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// `start()..end()`, with which to index the haystack.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        fields.field(CONTENTS_LABEL, &quoted(self.contents())).finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.contents()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
