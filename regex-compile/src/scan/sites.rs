//! The points in a pattern that are worth weighing as pivots.

use alloc::{vec, vec::Vec};

use super::frequency::Frequencies;
use super::profile::{Reading, profile};
use super::shape::{Extent, Shape};
use crate::bitset::Set256;
use crate::order;

/// The most parts of a sequence that are looked at, and the most branches that get a site each.
const MAX_PARTS: usize = 64;
const MAX_BRANCHES: usize = 512;
/// The bytes by which a site is judged.
const GLANCE: usize = 4;
/// How much rarer a branch's site must be than its start, if the prefix has one length or several.
const FIXED_PREFIX_MARGIN: f32 = 3.0;
const VARIED_PREFIX_MARGIN: f32 = 20.0;

/// Roughly, the share of positions in a text that look like the start of `parts`.
fn chance(parts: &[Shape], frequencies: &Frequencies) -> f32 {
    // Neighbouring bytes go together, so each tells less than its frequency says.
    let of = |set: Set256| (2.0 * frequencies.chance(set)).min(1.0);
    match parts {
        [Shape::Literal(bytes), ..] if bytes.len() >= GLANCE => {
            bytes[..GLANCE].iter().map(|&byte| of(Set256::of(byte))).product()
        }
        _ => profile(parts, Reading::Forward, GLANCE).into_iter().map(of).product(),
    }
}

/// The indices of the parts after the first, the rarest first.
pub fn inner(parts: &[Shape], frequencies: &Frequencies) -> Vec<usize> {
    let count = parts.len().clamp(1, MAX_PARTS) - 1;
    // One rare byte at the end of a pattern is as good a sign of it as a few common ones.
    let rarity = |index: usize| {
        let first = profile(&parts[index + 1..], Reading::Forward, 1).pop();
        chance(&parts[index + 1..], frequencies) * first.map_or(1.0, |set| frequencies.chance(set))
    };
    let indices = order::by_chance(count, &rarity).into_iter().map(|index| index + 1);
    // The site after an assertion is the same, and knows more.
    indices.filter(|&index| !matches!(parts[index], Shape::Look(_))).collect()
}

/// Cuts each of `branches` before its rarest part, and gives what lies before the cuts and what
/// after: `\pL+herloc|\d+olme` lies within `(?:\pL+|\d+)(?:herloc|olme)`, which has a pivot.
/// `None` if each branch is rarest at its start.
pub fn cut(branches: &[Shape], frequencies: &Frequencies) -> Option<[Shape; 2]> {
    if branches.len() > MAX_BRANCHES || branches.iter().all(|one| matches!(one, Shape::Literal(_)))
    {
        return None;
    }
    let (mut prefixes, mut rests, mut moved) = (Vec::new(), Vec::new(), false);
    for branch in branches {
        let mut parts = branch.clone().into_parts();
        let (mut prefix, mut best) = (Extent::default(), (f32::MAX, 0));
        for (index, part) in parts.iter().enumerate().take(MAX_PARTS) {
            let margin = match prefix.most_bytes {
                0 => 1.0,
                most if most == prefix.fewest_bytes => FIXED_PREFIX_MARGIN,
                _ => VARIED_PREFIX_MARGIN,
            };
            let score = margin * chance(&parts[index..], frequencies);
            best = if score < best.0 { (score, index) } else { best };
            prefix = prefix.then(part.extent());
        }
        moved |= best.1 > 0;
        rests.push(Shape::Concat(parts.split_off(best.1)));
        prefixes.push(Shape::Concat(parts));
    }
    moved.then(|| [prefixes, rests].map(Shape::Alternation))
}

/// `parts` with the one at `index` replaced by the halves of its [`cut`].
pub fn spliced(parts: &[Shape], index: usize, halves: [Shape; 2]) -> Vec<Shape> {
    let mut spliced = vec![];
    spliced.extend_from_slice(&parts[..index]);
    spliced.extend(halves);
    spliced.extend_from_slice(&parts[index + 1..]);
    spliced
}
