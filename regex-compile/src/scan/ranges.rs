//! Sets of bytes as a few ranges, for code that has no lookup instruction.

use alloc::vec::Vec;

use crate::bitset::Set256;

pub const MAX_RANGES: usize = 3;
const CASE_BIT: u8 = 0x20;

/// The bytes that, with the `ignored` bits set, are from `first` to `first + span`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ByteRange {
    pub ignored: u8,
    pub first: u8,
    pub span: u8,
}

/// At `most` so many ranges that hold all of `set`, and all that they hold.
pub fn covering_ranges(set: Set256, most: usize) -> (Vec<ByteRange>, Set256) {
    let caseless = set.iter().all(|byte| set.contains(byte ^ CASE_BIT));
    let ignored = if caseless { CASE_BIT } else { 0 };
    let tested = if caseless { set.iter().map(|byte| byte | ignored).collect() } else { set };
    let mut bounds: Vec<_> = tested.ranges().map(|range| (*range.start(), *range.end())).collect();
    while bounds.len() > most {
        let nearest =
            (1..bounds.len()).min_by_key(|&at| bounds[at].0 - bounds[at - 1].1).unwrap_or(1);
        bounds[nearest - 1].1 = bounds.remove(nearest).1;
    }
    let covered = bounds.iter().fold(set, |all, &(first, last)| all | Set256::range(first, last));
    let range = |(first, last): (u8, u8)| ByteRange { ignored, first, span: last - first };
    (bounds.into_iter().map(range).collect(), covered)
}
