//! What a search or an attempt gives back.

/// The value of a capture slot whose group took no part in the match.
pub const UNSET: usize = usize::MAX;

/// The span of a match, or [`Found::NOTHING`]. Unlike an `Option`, it is returned in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found {
    pub start: usize,
    pub end: usize,
}

impl Found {
    pub const NOTHING: Self = Self { start: UNSET, end: UNSET };

    #[inline]
    pub const fn span(self) -> Option<(usize, usize)> {
        if self.end == UNSET { None } else { Some((self.start, self.end)) }
    }

    #[inline]
    pub const fn end(self) -> Option<usize> {
        if self.end == UNSET { None } else { Some(self.end) }
    }
}

/// The outcome of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub found: Found,
    /// How far it read, if it found something.
    pub reached: usize,
}

impl Outcome {
    pub const NOTHING: Self = Self { found: Found::NOTHING, reached: 0 };

    /// The outcome of a `search` that raises `reached` to how far it has read. Three words would be
    /// returned through memory, so a function that is not inlined takes that form.
    #[inline(always)]
    pub fn of(mut reached: usize, search: impl FnOnce(&mut usize) -> Found) -> Self {
        Self { found: search(&mut reached), reached }
    }

    /// The other way round.
    #[inline(always)]
    pub fn raise(self, reached: &mut usize) -> Found {
        *reached = self.reached.max(*reached);
        self.found
    }
}

/// The outcome of running an automaton from one starting position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// Where the match ends, or [`UNSET`].
    pub end: usize,
    /// How far the automaton read, which tells a search how much work a failure wasted.
    pub reached: usize,
}

impl Attempt {
    /// The engine has left the attempt to a lower rung. Unlike an `Option`, this stays in registers.
    pub const UNDECIDED: Self = Self { end: UNSET, reached: UNSET };

    #[inline(always)]
    pub const fn decided(self) -> Option<Self> {
        if self.reached == UNSET { None } else { Some(self) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn begun_at(self, start: usize) -> Outcome {
        Outcome { found: Found { start, end: self.end }, reached: self.reached }
    }

    #[inline(always)]
    pub const fn matched(self) -> bool {
        self.end != UNSET
    }

    #[inline(always)]
    pub const fn end(self) -> Option<usize> {
        if self.matched() { Some(self.end) } else { None }
    }
}
