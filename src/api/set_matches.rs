//! Which of a set's patterns matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use static_regex_core::set::{INLINE_PATTERNS, Tally};

/// Which patterns of a [`RegexSet`](super::RegexSet) matched, by their index in the set.
///
/// It allocates only for a set of more than 256 patterns.
#[doc = example! {
    let found = regex_set!["a", "b", "c"].matches("cab");
    assert!(found.matched_all());
    assert_eq!(found.iter().next_back(), Some(2));
}]
#[derive(Clone)]
pub struct SetMatches {
    patterns: usize,
    inline: [u8; INLINE_PATTERNS / 8],
    /// Empty unless `inline` is too short. Without `alloc` the macro refuses so many patterns.
    #[cfg(feature = "alloc")]
    spilled: alloc::boxed::Box<[u8]>,
}

#[expect(clippy::len_without_is_empty, reason = "it would read as the opposite of `matched_any`")]
impl SetMatches {
    #[inline]
    pub(super) fn new(patterns: usize) -> Self {
        Self {
            patterns,
            inline: [0; _],
            #[cfg(feature = "alloc")]
            spilled: if patterns > INLINE_PATTERNS {
                alloc::vec![0; 8 * patterns.div_ceil(64)].into()
            } else {
                alloc::boxed::Box::default()
            },
        }
    }

    #[inline]
    pub(super) fn tally(&mut self) -> Tally<'_> {
        #[cfg(feature = "alloc")]
        if self.patterns > INLINE_PATTERNS {
            return Tally::each(&mut self.spilled, self.patterns);
        }
        Tally::each(&mut self.inline, self.patterns)
    }

    #[inline]
    fn bits(&self) -> &[u8] {
        #[cfg(feature = "alloc")]
        if self.patterns > INLINE_PATTERNS {
            return &self.spilled;
        }
        &self.inline
    }

    /// The first pattern from `index` on that matched.
    #[inline]
    fn first_from(&self, mut index: usize) -> Option<usize> {
        while index < self.patterns {
            let word =
                u64::from_le_bytes(*self.bits().as_chunks().0.get(index / 64)?) >> (index % 64);
            if word != 0 {
                return Some(index + word.trailing_zeros() as usize);
            }
            index = (index | 63) + 1;
        }
        None
    }

    /// Whether any pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.bits().iter().fold(0, |all, byte| all | byte) != 0
    }

    /// Whether every pattern matched, as is so in an empty set.
    #[inline]
    pub fn matched_all(&self) -> bool {
        (0..self.patterns).all(|index| self.matched(index))
    }

    /// Whether the set has a pattern at `index`, and it matched.
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.bits().get(index / 8).is_some_and(|byte| byte >> (index % 8) & 1 != 0)
    }

    /// The number of patterns in the set, not of those that matched.
    #[inline]
    pub fn len(&self) -> usize {
        self.patterns
    }

    /// The index of each pattern that matched, lowest first.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, remaining: 0..self.patterns }
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_set().entries(self).finish()
    }
}

impl IntoIterator for SetMatches {
    type IntoIter = SetMatchesIntoIter;
    type Item = usize;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { remaining: 0..self.patterns, matches: self }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type IntoIter = SetMatchesIter<'a>;
    type Item = usize;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    remaining: Range<usize>,
}

/// The iterator of [`SetMatches::into_iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    remaining: Range<usize>,
}

macro_rules! iterate_indices {
    ($($iterator:ty),+) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                let found = self.matches.first_from(self.remaining.start).filter(|&index| index < self.remaining.end);
                self.remaining.start = found.map_or(self.remaining.end, |index| index + 1);
                found
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.remaining.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.remaining.rfind(|&index| self.matches.matched(index))
            }
        }

        impl FusedIterator for $iterator {}
    )+};
}

iterate_indices!(SetMatchesIter<'_>, SetMatchesIntoIter);
