//! Sets of characters, or of bytes.

use alloc::vec::Vec;
use core::ops::Range;

use static_regex_compile::alphabet::CODE_END;
use static_regex_compile::order;

/// What the numbers in a set stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Chars,
    Bytes,
}

impl Reading {
    #[inline]
    pub fn all(self) -> Values {
        Values::from(0..if self == Self::Bytes { 0x100 } else { CODE_END })
    }
}

/// Ranges in order, with gaps between them. As in an alphabet, surrogates go with U+D7FF.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values(Vec<Range<u32>>);

impl Values {
    #[inline]
    pub fn ranges(&self) -> &[Range<u32>] {
        &self.0
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn contains(&self, value: u32) -> bool {
        self.covers(&(value..value + 1))
    }

    #[inline]
    fn covers(&self, range: &Range<u32>) -> bool {
        let nearest = self.0.get(self.0.partition_point(|own| own.end <= range.start));
        nearest.is_some_and(|own| own.start <= range.start && range.end <= own.end)
    }

    #[inline]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().all(|range| other.covers(range))
    }

    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    #[inline]
    pub fn intersection(&self, other: &Self) -> Self {
        let overlaps = self.0.iter().flat_map(|own| {
            let later = &other.0[other.0.partition_point(|range| range.end <= own.start)..];
            (later.iter().take_while(|range| range.start < own.end))
                .map(|range| range.start.max(own.start)..range.end.min(own.end))
        });
        Self(overlaps.collect())
    }

    #[inline]
    pub fn without(&self, other: &Self) -> Self {
        let starts = [0].into_iter().chain(other.0.iter().map(|range| range.end));
        let ends = other.0.iter().map(|range| range.start).chain([CODE_END]);
        self.intersection(&starts.zip(ends).map(|(start, end)| start..end).collect())
    }

    #[inline]
    fn merged(ranges: &[Range<u32>]) -> Self {
        let mut merged: Vec<Range<u32>> = Vec::new();
        for index in order::by_key(ranges.len(), &|index| ranges[index].start) {
            match (merged.last_mut(), ranges[index].clone()) {
                (_, range) if range.is_empty() => {}
                (Some(last), range) if range.start <= last.end => {
                    last.end = last.end.max(range.end)
                }
                (_, range) => merged.push(range),
            }
        }
        Self(merged)
    }

    /// From the values at which membership flips, beginning outside.
    #[inline]
    pub(super) fn from_bounds(bounds: &[u32]) -> Self {
        bounds.as_chunks().0.iter().map(|&[start, end]| start..end).collect()
    }
}

impl From<Range<u32>> for Values {
    #[inline]
    fn from(range: Range<u32>) -> Self {
        Self::from_iter([range])
    }
}

impl FromIterator<Range<u32>> for Values {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Range<u32>>>(ranges: I) -> Self {
        Self::merged(&Vec::from_iter(ranges))
    }
}
