//! Skipping ahead in a `const fn`, which can call no vector instruction.
//!
//! A table takes a step for each byte, though most of a text may be nowhere near a match: for
//! `\w+@\w+`, all but the word before an `@`. So a *filter* looks for the *pivot*, a point in the
//! pattern that every match passes through, in a plain loop that the optimiser turns into vector
//! code. The table reads only around the filter's *hits*.

use super::cells::byte;
use super::table::Table;
use super::utf8;

/// How many positions a filter tests at once.
pub const LANES: usize = 16;
/// A filter that skips fewer bytes than this has cost more than it saved.
const WORTHWHILE_SKIP: usize = 16;

/// The first position of `$text`, from `$at` on, at which `$test` holds. The test may read `$width`
/// bytes of `$window` from `$lane` on, and must not branch.
///
/// This is a macro because a `const fn` can call no closure, and with the test as data the
/// optimiser does not use vectors.
#[doc(hidden)]
#[macro_export]
macro_rules! __first_hit {
    (@any $lane:ident $test:expr) => {{
        let (mut any, mut $lane) = (false, 0);
        while $lane < 2 * $crate::const_match::LANES {
            (any, $lane) = (any | $test, $lane + 1);
        }
        any
    }};
    (@block $lane:ident $test:expr) => {{
        let (mut hits, mut $lane) = ([0; $crate::const_match::LANES], 0);
        while $lane < $crate::const_match::LANES {
            hits[$lane] = if $test { u8::MAX } else { 0 };
            $lane += 1;
        }
        hits
    }};
    ($text:expr, $at:expr, $width:expr, |$window:ident, $lane:ident| $test:expr) => {{
        use $crate::const_match::{LANES, first_lane, window};
        let (text, mut at, width): (&[u8], usize, usize) = ($text, $at, $width);
        let span = LANES + width - 1;
        'found: {
            // Whether two blocks have a hit is quicker to learn than where it is in one.
            loop {
                let Some($window) = window(text, at, span + LANES) else {
                    match window(text, text.len().wrapping_sub(span + LANES), span + LANES) {
                        Some($window) if !$crate::__first_hit!(@any $lane $test) => break 'found None,
                        _ => break,
                    }
                };
                if $crate::__first_hit!(@any $lane $test) {
                    break;
                }
                at += 2 * LANES;
            }
            while let Some($window) = window(text, at, span) {
                if let Some(lane) = first_lane(&$crate::__first_hit!(@block $lane $test), 0) {
                    break 'found Some(at + lane);
                }
                at += LANES;
            }
            // The last block overlaps positions that have been passed.
            let last = text.len().wrapping_sub(span);
            if let Some($window) = window(text, last, span) {
                let hits = $crate::__first_hit!(@block $lane $test);
                let Some(lane) = first_lane(&hits, at - last) else { break 'found None };
                break 'found Some(at + lane);
            }
            while let (Some($window), $lane) = (window(text, at, width), 0) {
                if $test {
                    break 'found Some(at);
                }
                at += 1;
            }
            None
        }
    }};
}

#[inline(always)]
pub const fn window(text: &[u8], at: usize, length: usize) -> Option<&[u8]> {
    let Some((_, rest)) = text.split_at_checked(at) else { return None };
    let Some((window, _)) = rest.split_at_checked(length) else { return None };
    Some(window)
}

/// How far past the `passed` lanes the first hit is.
#[inline(always)]
pub const fn first_lane(hits: &[u8; LANES], passed: usize) -> Option<usize> {
    // Lanes that must be stored side by side are what leads the optimiser to use a vector.
    let hits = u128::from_le_bytes(*core::hint::black_box(hits));
    if hits == 0 || passed >= LANES {
        return None;
    }
    match hits >> (8 * passed) {
        0 => None,
        hits => Some(hits.trailing_zeros() as usize / 8),
    }
}

/// What a match may hold before its pivot.
#[derive(Clone, Copy, Debug)]
pub struct Prefix {
    /// A bit for each byte.
    pub bytes: [u8; 32],
    pub longest: usize,
}

impl Prefix {
    /// Where the first match from `at` on may start, if `hit` is the first hit from there.
    ///
    /// A match that starts before the hit has its pivot there or later, so all the text from its
    /// start to the hit is part of its prefix.
    #[inline(always)]
    pub const fn start<const CHARS: bool>(&self, text: &[u8], at: usize, hit: usize) -> usize {
        let mut start = hit;
        while start > at && hit - start < self.longest {
            let before = byte(text, start - 1);
            if self.bytes[before as usize / 8] >> (before % 8) & 1 == 0 {
                break;
            }
            start -= 1;
        }
        while CHARS && start > at && !utf8::is_boundary(text, start) {
            start -= 1;
        }
        start
    }
}

/// A search that a filter and a table take turns at. Each method is the table's turn: it takes the
/// first hit from `at` on, and gives the answer, or moves `at` past the hit.
#[derive(Debug)]
pub struct Turns {
    pub at: usize,
    /// How far past a hit the table keeps the search. It doubles for as long as hits are dense.
    stint: usize,
}

impl Turns {
    pub const START: Self = Self { at: 0, stint: 0 };

    /// For an unanchored `table`: walks past the hit until no match is under way.
    #[inline(always)]
    pub const fn sweep<const WIDTH: usize, const CHARS: bool>(
        &mut self,
        table: &Table<'_, WIDTH, CHARS>,
        prefix: &Prefix,
        text: &[u8],
        hit: usize,
    ) -> Option<bool> {
        let mut at = prefix.start::<CHARS>(text, self.at, hit);
        self.stint =
            if at - self.at < WORTHWHILE_SKIP { self.stint.saturating_mul(2) | 1 } else { 0 };
        let (hold, mut state) = (hit.saturating_add(self.stint), table.start(text, at));
        while Table::<WIDTH, CHARS>::is_plain(state) {
            if at > hold && state == table.start(text, at) {
                self.at = at;
                return None;
            }
            let (symbol, length) = table.alphabet.read_fast::<CHARS>(text, at);
            (state, at) = (table.cell(state, symbol), at + length);
        }
        Some(state != 0)
    }

    /// For an anchored `table`, whose matches must be short: tries each start up to the hit.
    #[inline(always)]
    pub const fn attempts<const WIDTH: usize, const CHARS: bool>(
        &mut self,
        table: &Table<'_, WIDTH, CHARS>,
        prefix: &Prefix,
        text: &[u8],
        hit: usize,
    ) -> Option<bool> {
        self.at = prefix.start::<CHARS>(text, self.at, hit);
        while self.at <= hit {
            if (!CHARS || utf8::is_boundary(text, self.at))
                && table.forward_fast(text, self.at).matched()
            {
                return Some(true);
            }
            self.at += 1;
        }
        None
    }
}
