//! What a timed pass over a text is, and what it gives.

use std::hint::black_box;

/// One pass over a text.
pub type Job<'t> = Box<dyn FnMut() -> Answer + 't>;

/// A digest of all that an engine found, cheap enough to stay inside the timed loop.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Answer {
    pub matches: usize,
    positions: usize,
}

impl Answer {
    #[inline]
    pub(super) fn with(self, (start, end): (usize, usize)) -> Self {
        let positions = self.positions.rotate_left(5) ^ start ^ (end << 1);
        Self { matches: self.matches + 1, positions }
    }
}

pub(super) fn validate<'t, Line: ?Sized>(
    lines: Vec<&'t Line>,
    is_match: impl Fn(&Line) -> bool + 't,
) -> Job<'t> {
    Box::new(move || {
        let valid = black_box(&lines).iter().enumerate().filter(|(_, line)| is_match(line));
        valid.fold(Answer::default(), |answer, (number, _)| answer.with((number, 0)))
    })
}
