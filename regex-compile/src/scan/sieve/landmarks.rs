//! Chooses the [`Landmark`] on one side of a pivot.

use alloc::vec::Vec;
use core::cell::Cell;

use static_regex_core::sieve::Landmark;

use super::rarity::{Rarity, symbols};
use crate::scan::profile::spellings;
use crate::scan::shape::Shape;

/// The most parts that are weighed, and the bytes from the start of each.
const MAX_PARTS: usize = 16;
const BYTES: usize = 8;
/// A likelier landmark than this would be in most lines.
const COMMON: f32 = 0.01;

/// The rarest that begins in a sequence of `parts`.
pub fn rarest(parts: &[&Shape], rarity: &Rarity, fuel: &Cell<usize>) -> Landmark {
    let mut best = (COMMON, Landmark::default());
    for first in (0..parts.len()).rev().take(MAX_PARTS) {
        if matches!(parts[first], Shape::Repeat { .. } | Shape::Look(_)) {
            continue;
        }
        let Some(sets) = spellings(&parts[first..], BYTES, 0, fuel).pop() else { continue };
        let all = Vec::from_iter(sets.iter().map(|&set| symbols(set)));
        // If other rules spell any part of a word, all of it is common.
        let popularity =
            rarity.popularity(&all).into_iter().filter(|it| it.is_finite()).fold(0.0, f32::max);
        for offset in 0..sets.len() {
            let (mut landmark, mut chance) = (Landmark::default(), 1.0);
            for (index, set) in sets[offset..].iter().take(Landmark::LENGTH).enumerate() {
                (landmark.bytes[index], landmark.mask[index]) = set.common_bits();
                chance *= if set.len() <= 2 { rarity.chance(all[offset + index]) } else { 1.0 };
            }
            chance += 3.0 * popularity;
            best = if chance < best.0 { (chance, landmark) } else { best };
        }
    }
    best.1
}
