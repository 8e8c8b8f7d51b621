//! A search that is under way.

use core::fmt;

use static_regex_core::chunks::Cutter;

use super::{Piece, Regex};

/// A search of one input, which arrives in chunks. `Regex::search` and [`Regex::search_in`] make one.
///
/// It gives the input back in [`Piece`]s, in order, and keeps only the text that is still undecided. Chunks may
/// be cut anywhere and may be empty. The matches do not depend on the cuts, but where one piece of
/// [`Text`](Piece::Text) ends and the next begins does.
pub struct Search<'r, 'b> {
    pub(super) cutter: Cutter<'b>,
    regex: &'r Regex,
}

impl<'r, 'b> Search<'r, 'b> {
    #[inline(always)]
    pub(super) fn new(regex: &'r Regex, cutter: Cutter<'b>) -> Self {
        Self { regex, cutter }
    }

    /// The same search, keeping at most so many `bytes` of undecided text. More come out as
    /// [`Overflow`](Piece::Overflow). A search in a buffer keeps no more than fits there in any case.
    ///
    /// ```
    /// use static_regex::chunked::{Piece, regex};
    ///
    /// let mut search = regex!("<[^>]*>").search().limit(4);
    /// assert!(matches!(search.feed(&mut &b"<never closed"[..]), Some(Piece::Overflow(_))));
    /// ```
    #[must_use]
    #[inline]
    pub fn limit(mut self, bytes: usize) -> Self {
        self.cutter.set_limit(bytes, self.regex.context());
        self
    }

    /// The next piece, or `None` once `chunk` is used up and nothing more can be said without the next.
    ///
    /// It moves `chunk` past what it takes, so call it with the same variable until it gives `None`. It may
    /// take more than the piece, which then comes out of later calls.
    ///
    /// ```
    /// use static_regex::chunked::{Piece, regex};
    ///
    /// let (mut search, mut chunk) = (regex!("[0-9]+").search(), &b"7 and 4"[..]);
    /// assert!(matches!(search.feed(&mut chunk), Some(Piece::Match(seven)) if seven.range() == (0..1)));
    /// assert!(matches!(search.feed(&mut chunk), Some(Piece::Text(b" and "))));
    /// assert!(search.feed(&mut chunk).is_none()); // another digit may follow the 4
    /// ```
    #[inline(always)]
    pub fn feed<'a, 'c: 'a>(&'a mut self, chunk: &mut &'c [u8]) -> Option<Piece<'a>> {
        let regex = self.regex;
        let cut = self.cutter.feed(chunk, |cutter, chunk| regex.prepare(cutter, chunk))?;
        Some(Piece::new(cut, regex))
    }

    /// The next piece of what is left now that the input has ended. Call it until it gives `None`.
    ///
    /// After that, [`feed`](Self::feed) begins another input, whose offsets count from zero again.
    ///
    /// ```
    /// use static_regex::chunked::{Piece, regex};
    ///
    /// let mut search = regex!("[0-9]+").search();
    /// assert!(search.feed(&mut &b"42"[..]).is_none());
    /// assert!(matches!(search.finish(), Some(Piece::Match(number)) if number.as_bytes() == b"42"));
    /// assert!(search.finish().is_none());
    /// ```
    #[inline]
    pub fn finish(&mut self) -> Option<Piece<'_>> {
        self.cutter.end();
        self.feed(&mut &[][..])
    }
}

impl fmt::Debug for Search<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("regex", self.regex)
            .field("position", &self.cutter.position())
            .finish_non_exhaustive()
    }
}
