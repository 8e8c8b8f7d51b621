//! Lists the scanners that each site of a pattern allows, and costs them.

use alloc::{vec, vec::Vec};

use static_regex_core::cost;
use static_regex_core::search::Stretch;

use super::frequency::Frequencies;
use super::probes::{Choice, Chooser, cheaper};
use super::profile::{Reading, branches, profile};
use super::shape::{Extent, Shape};
use super::sites;
use super::tables::PivotTables;
use super::words::Words;
use crate::bitset::Set256;

/// How many bytes a scanner may look at before and after its pivot, and for alternatives.
const BEHIND: usize = 6;
const AHEAD: usize = 24;
const BRANCH_AHEAD: usize = 8;
/// The longest run that a scanner counts.
const RUN: usize = 24;
/// How many sites are weighed besides the start of the pattern, and how many alternations are cut.
const INNER_SITES: usize = 4;
const CUTS: usize = 2;
/// The most stretches into which a prefix is divided.
const STRETCHES: usize = 4;
/// A hit, and the attempt that it leads to.
const HIT: f32 = cost::HIT + cost::ATTEMPT;
/// The bytes in a line, for which an anchored pattern's required part is weighed.
const LINE: f32 = 80.0;

/// A scanner for one pivot.
pub struct Placed {
    pub choice: Choice,
    behind: usize,
    fewest_bytes: usize,
    /// The parts of the prefix, the last first. None if its length is fixed.
    pub stretches: Vec<Extent>,
}

impl Placed {
    /// If `chars`, stretches are counted in characters.
    pub fn tables(&self, chars: bool) -> PivotTables {
        let stretch = |extent: &Extent| Stretch {
            bytes: extent.bytes.to_bytes(),
            most: if chars { extent.most_chars } else { extent.most_bytes },
        };
        PivotTables {
            scanner: self.choice.scanner(),
            behind: self.behind,
            fewest_bytes: self.fewest_bytes,
            stretches: self.stretches.iter().map(stretch).collect(),
        }
    }
}

pub struct Placer<'a> {
    pub frequencies: &'a Frequencies,
    /// See [`second_bytes`](super::first::second_bytes).
    pub second_bytes: Vec<(u8, Set256)>,
    /// The bytes after which a match can start.
    pub before: Set256,
    /// Every match is valid UTF-8, so lengths can be counted in characters.
    pub chars: bool,
}

impl Placer<'_> {
    /// The best scanner for each site that is worth weighing.
    pub fn all(&self, parts: &[Shape]) -> Vec<Placed> {
        let inner = sites::inner(parts, self.frequencies).into_iter().take(INNER_SITES);
        let mut placed: Vec<Placed> =
            [0].into_iter().chain(inner).filter_map(|index| self.place(parts, index)).collect();
        let alternations = parts.iter().enumerate().filter_map(|(index, part)| match part {
            Shape::Alternation(branches) => Some((index, sites::cut(branches, self.frequencies)?)),
            _ => None,
        });
        for (index, halves) in alternations.take(CUTS) {
            placed.extend(self.place(&sites::spliced(parts, index, halves), index + 1));
        }
        placed
    }

    /// The scanner that saves an anchored pattern the most on a line, if any saves.
    pub fn required(&self, parts: &[Shape]) -> Option<Choice> {
        // An attempt reads on for as long as the text fits, and an ordinary text soon does not.
        let (mut fits, mut read, mut far) = (1.0, 0.0, parts.len());
        for (index, part) in parts.iter().enumerate() {
            let extent = part.extent();
            read += fits * self.usual_length(&extent).min(LINE);
            if read * cost::CODE_BYTE > 2.0 * cost::SCAN {
                far = index + 1;
                break;
            }
            let first = profile(core::slice::from_ref(part), Reading::Forward, 4).into_iter();
            fits *= first.map(|set| self.frequencies.chance(set)).product::<f32>();
        }
        let chooser = Chooser { frequencies: self.frequencies, hit_cost: LINE * cost::CODE_BYTE };
        let later = sites::inner(parts, self.frequencies).into_iter().filter(|&index| index >= far);
        let choices = later.take(INNER_SITES).map(|index| {
            self.probes(
                &chooser,
                &profile(&parts[index..], Reading::Forward, AHEAD),
                0,
                &parts[index..],
            )
        });
        // A scanner that passes most lines only adds to their time.
        choices.fold(None, cheaper).filter(|choice| choice.cost < cost::CODE_BYTE / 5.0)
    }

    /// How many characters of `extent` a text that is no match tends to have in a row.
    fn usual_length(&self, extent: &Extent) -> f32 {
        (1.0 / (1.01 - self.frequencies.chance(extent.bytes))).min(extent.most_chars as f32)
    }

    /// The best scanner for the pivot before `parts[index]`.
    fn place(&self, parts: &[Shape], index: usize) -> Option<Placed> {
        let (earlier, later) = parts.split_at(index);
        let extents: Vec<Extent> = earlier.iter().map(Shape::extent).collect();
        let prefix = extents.iter().copied().fold(Extent::default(), Extent::then);
        let mut window = match index {
            0 if self.before != Set256::ALL => vec![self.before],
            _ => profile(earlier, Reading::Backward, BEHIND),
        };
        window.reverse();
        let behind = window.len();
        let ahead = profile(later, Reading::Forward, AHEAD);
        window.extend(&ahead);

        // A prefix of varying length is walked back, and holds more starts to try.
        let mut stretches: Vec<Extent> = Vec::new();
        if prefix.most_bytes != prefix.fewest_bytes {
            for &extent in extents.iter().rev().filter(|part| part.most_bytes > 0) {
                match stretches.get_mut(STRETCHES - 1) {
                    Some(earliest) => *earliest = extent.then(*earliest),
                    None => stretches.push(extent),
                }
            }
        }
        let walked: f32 = stretches.iter().map(|stretch| 2.0 + self.usual_length(stretch)).sum();
        let hit_cost = HIT + walked * cost::WALKED_BYTE;
        let chooser = Chooser { frequencies: self.frequencies, hit_cost };

        let mut probed = self.probes(&chooser, &window, behind, later);
        if index == 0 {
            probed = cheaper(probed, self.by_first_character(&window, behind));
        }
        // The other scanners see nothing before the pivot, and are not tried where they cannot win.
        let may_win =
            |best: &Option<Choice>, least: f32| best.as_ref().is_none_or(|best| best.cost > least);
        let mut unprobed = None;
        if may_win(&probed, cost::RUN_BYTE) {
            let sets = if self.chars { profile(later, Reading::Leads, RUN) } else { ahead };
            unprobed = chooser.run(&sets, self.chars);
        }
        if may_win(&probed, cost::HASH_BYTE) && has_alternatives(later) {
            unprobed = cheaper(unprobed, Words::new(later).map(|words| chooser.hashed(&words)));
        }
        let (choice, behind) = match unprobed {
            Some(choice) if may_win(&probed, choice.cost) => (choice, 0),
            _ => (probed?, behind),
        };
        Some(Placed { choice, behind, fewest_bytes: prefix.fewest_bytes, stretches })
    }

    /// The best probes of a `window` that has `behind` bytes before the parts `later`.
    fn probes(
        &self,
        chooser: &Chooser<'_>,
        window: &[Set256],
        behind: usize,
        later: &[Shape],
    ) -> Option<Choice> {
        let plain = chooser.plain(window);
        let unbeatable = plain.as_ref().is_some_and(|plain| plain.cost < 3.0 * cost::LOOKUP_BYTE);
        if unbeatable || !has_alternatives(later) {
            return plain;
        }
        let whole = |branch: Vec<Set256>| [&window[..behind], &branch[..]].concat();
        let branches: Vec<Vec<Set256>> =
            branches(later, BRANCH_AHEAD).into_iter().map(whole).collect();
        cheaper(plain, chooser.bucketed(&branches, window))
    }

    /// Buckets that know the first character by both its bytes, in each common script.
    fn by_first_character(&self, window: &[Set256], behind: usize) -> Option<Choice> {
        let (before, &[first, second, ..]) = window.split_at(behind) else { return None };
        let named: Set256 = self.second_bytes.iter().map(|script| script.0).collect();
        if named.is_empty() {
            return None;
        }
        // Leads with different high nibbles are kept apart, or a bucket would take in the named ones.
        let others = [(0xC0, 0xCF), (0xD0, 0xDF), (0xE0, 0xFF)]
            .map(|(low, high)| (first & Set256::range(low, high) & !named, Set256::CONTINUATIONS));
        let scripts = self.second_bytes.iter().map(|&(lead, seconds)| (Set256::of(lead), seconds));
        let pairs = scripts.chain(others).chain([(first & Set256::ASCII, second)]);
        let branches: Vec<Vec<Set256>> = pairs.map(|(a, b)| [before, &[a, b]].concat()).collect();
        // The buckets' hits are added up, but a text is in only one of the scripts.
        Chooser { frequencies: self.frequencies, hit_cost: HIT / 2.0 }.bucketed(&branches, window)
    }
}

fn has_alternatives(parts: &[Shape]) -> bool {
    parts.iter().take(BRANCH_AHEAD).any(|part| matches!(part, Shape::Alternation(_)))
}
