//! The shape in which generated code hands a compiled pattern to the API.

use crate::meaning::Meaning;
use crate::outcome::{Found, UNSET};
use crate::search::{Guide, Trail};

/// A compiled pattern. Each operation is a pointer of its own, so that the optimiser can drop
/// those that a program never calls.
///
/// Every operation takes the whole haystack and the offset at which the search starts. That offset
/// is at most the length and, for a `str` pattern, on a character boundary.
#[derive(Clone, Copy)]
pub struct Program {
    pub pattern: &'static str,
    /// The same with the flags of its suffix written in, if `pattern` leaves those out.
    pub with_flags: Option<&'static str>,
    pub meaning: Meaning,
    /// One entry for each group, the whole match first.
    pub group_names: &'static [Option<&'static str>],
    /// How many groups take part in every match, the whole match included, if that never varies.
    pub static_groups: Option<usize>,
    pub stepping: Stepping,
    /// A shorter text has no match. [`matches`](Self::matches) tests that where it is inlined, because
    /// for a short line the call would be most of the time.
    pub fewest_bytes: usize,
    /// Absent unless it can do less than `shortest` does.
    pub is_match: Option<fn(&[u8], usize) -> bool>,
    /// The end of a match, no later than that of the one `find` gives. The start means nothing, and
    /// many patterns have `find` itself here.
    pub shortest: fn(&[u8], usize) -> Found,
    pub find: fn(&[u8], usize) -> Found,
    /// Absent if the pattern has no groups. See [`Capturing`].
    pub captures: Option<Captures>,
    /// `find` and `captures` for an iterator, if a search can read far past its match.
    pub find_next: Option<FindNext>,
    pub captures_next: Option<CapturesNext>,
    /// Present if an iterator over spans, or over groups, can scan ahead.
    pub find_guide: Option<&'static Guide<'static>>,
    pub captures_guide: Option<&'static Guide<'static>>,
}

/// How an iterator goes on after an empty match. It is one byte, since on a short text most of the time
/// goes to setting the iterator up.
#[derive(Clone, Copy, Debug)]
pub struct Stepping(u8);

impl Stepping {
    #[inline(always)]
    pub const fn new(sticky: bool, moves_start: bool) -> Self {
        Self(sticky as u8 | (moves_start as u8) << 1)
    }

    #[inline(always)]
    pub const fn is_sticky(self) -> bool {
        self.0 & 1 != 0
    }

    /// The match may have taken text before a `\K`, so that another can begin where it ends.
    #[inline(always)]
    pub const fn moves_start(self) -> bool {
        self.0 & 2 != 0
    }
}

/// How a program fills at least two slots for each group. A match overwrites all of those; no match
/// leaves them with any values.
#[derive(Clone, Copy)]
pub enum Capturing {
    Groups(Captures, Option<CapturesNext>),
    Span(fn(&[u8], usize) -> Found, Option<FindNext>),
}

impl Capturing {
    /// Without what only an iterator calls.
    pub const fn once(self) -> Self {
        match self {
            Self::Groups(captures, _) => Self::Groups(captures, None),
            Self::Span(find, _) => Self::Span(find, None),
        }
    }

    /// An iterator has a `trail`.
    #[inline(always)]
    pub fn fill(
        self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> bool {
        let found = match (self, trail) {
            (Self::Groups(_, Some(next)), Some(trail)) => return next(text, at, slots, trail),
            (Self::Groups(captures, _), _) => return captures(text, at, slots),
            (Self::Span(_, Some(next)), Some(trail)) => next(text, at, trail),
            (Self::Span(find, _), _) => find(text, at),
        };
        crate::code::store(slots, [found.start, found.end]);
        found.end != UNSET
    }
}

impl Program {
    /// The same program, whose pattern is shown as `bare`, without its flags.
    #[inline(always)]
    pub const fn shown_as(self, bare: &'static str) -> Self {
        Self { pattern: bare, with_flags: Some(self.pattern), ..self }
    }

    #[inline(always)]
    pub const fn capturing(&self) -> Capturing {
        match self.captures {
            Some(captures) => Capturing::Groups(captures, self.captures_next),
            None => Capturing::Span(self.find, self.find_next),
        }
    }

    #[inline(always)]
    pub const fn capturing_guide(&self) -> Option<&'static Guide<'static>> {
        if self.captures.is_some() { self.captures_guide } else { self.find_guide }
    }

    /// As [`Capturing::fill`] with no trail, and in fewer instructions.
    #[inline(always)]
    pub fn fill(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        match self.captures {
            Some(captures) => captures(text, at, slots),
            None => Capturing::Span(self.find, None).fill(text, at, slots, None),
        }
    }

    #[inline(always)]
    pub fn matches(&self, text: &[u8], at: usize) -> bool {
        match self.is_match {
            Some(is_match) => is_match(text, at),
            None if text.len().wrapping_sub(at) < self.fewest_bytes => false,
            None => (self.shortest)(text, at).end != UNSET,
        }
    }
}

pub type Captures = fn(&[u8], usize, &mut [usize]) -> bool;
pub type FindNext = fn(&[u8], usize, &mut Trail) -> Found;
pub type CapturesNext = fn(&[u8], usize, &mut [usize], &mut Trail) -> bool;
