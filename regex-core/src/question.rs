//! How an automaton names what it wants to know of its [look-around](crate::around).

/// The most bodies in a pattern.
pub const MAX_BODIES: usize = 1 << 10;

/// Whether a body matches; or, with a group, whether that takes part in its match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Question(pub u16);

impl Question {
    pub const fn new(body: usize, group: usize) -> Self {
        Self((group * MAX_BODIES + body) as u16)
    }

    #[inline(always)]
    pub const fn body(self) -> usize {
        self.0 as usize % MAX_BODIES
    }

    #[inline(always)]
    pub const fn group(self) -> usize {
        self.0 as usize / MAX_BODIES
    }
}
