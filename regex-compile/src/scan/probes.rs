//! Picks the offsets that a scanner tests, and the way it tests them.

use alloc::{vec, vec::Vec};

use super::choice::{BUCKETS, Choice, cube_members, low_nibbles, product};
use super::frequency::{Frequencies, Script};
use super::ranges::{MAX_RANGES, covering_ranges};
use super::words::Words;
use crate::bitset::Set256;
use crate::order;
use static_regex_core::cost;
use static_regex_core::scan::{MAX_PROBES, Method};

/// The most bytes by which a window is longer than its shortest alternative.
const MAX_OVERHANG: usize = 2;
/// A shorter run of single bytes is found faster by probes.
const MIN_RUN: usize = 4;
/// The bytes for which a scanner's first probe alone decides whether the others are made.
const STRETCH: f32 = 256.0;
/// The least share of unforeseen hits that pass one more probe: a text with `][` may well have `][]`.
const SURPRISES_PASSING: f32 = 0.3;

/// What a scanner can be made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kit {
    Vectors,
    /// Comparisons with ranges, all within the match. They are what a `const fn` has.
    Comparisons,
}

pub struct Chooser<'a> {
    pub kit: Kit,
    pub frequencies: &'a Frequencies,
    /// Cycles for each hit.
    pub hit_cost: f32,
    /// What the hits of a lone probe cost that no guess foresees.
    pub surprises: f32,
}

impl Chooser<'_> {
    /// The best test of the sets in `window`, each taken by itself.
    pub fn plain(&self, window: &[Set256]) -> Option<Choice> {
        if self.kit == Kit::Comparisons {
            return self.compared(&[window.to_vec()], window);
        }
        let cubes: Vec<Set256> = window.iter().map(|&set| cube_members(set)).collect();
        let by_bytes = self.probe(&[cubes], window, Method::Bytes, cost::COMPARE_BYTE, 3);
        let by_sets =
            self.probe(&[window.to_vec()], window, Method::Sets, cost::LOOKUP_BYTE, MAX_PROBES);
        cheaper(by_bytes, by_sets)
    }

    /// The best test that keeps the alternatives in `branches` apart.
    pub fn bucketed(&self, branches: &[Vec<Set256>], window: &[Set256]) -> Option<Choice> {
        if self.kit == Kit::Comparisons {
            return self.compared(branches, window);
        }
        // A short branch has anything after it, so the others can still be told apart further on.
        let shortest = branches.iter().map(Vec::len).min()?;
        let length = branches.iter().map(Vec::len).max()?.min(shortest + MAX_OVERHANG);
        let padded = |sets: &[Set256]| -> Vec<Set256> {
            sets.iter().copied().chain(core::iter::repeat(Set256::ALL)).take(length).collect()
        };
        let products = |branch: &Vec<Set256>| padded(branch).into_iter().map(product).collect();
        let branches: Vec<Vec<Set256>> = branches.iter().map(products).collect();
        let window = padded(window);
        let whole =
            self.probe(&branches, &window, Method::Buckets, cost::LOOKUP_BYTE, MAX_PROBES)?;
        let is_lone = whole.probes.len() == 1 || whole.first_byte().is_some_and(|it| it.len() == 1);
        let filtered = if is_lone { None } else { self.by_low_nibbles(&branches, &window) };
        cheaper(Some(whole), filtered)
    }

    /// The best comparisons, each of which is made once for each of the `branches`.
    fn compared(&self, branches: &[Vec<Set256>], window: &[Set256]) -> Option<Choice> {
        let window = &window[..branches.iter().map(Vec::len).min()?.min(window.len())];
        let with_ranges = |most: usize| {
            let (mut ranges, mut covered) = (0, branches.to_vec());
            for set in covered.iter_mut().flat_map(|sets| &mut sets[..window.len()]) {
                let covering = covering_ranges(*set, most);
                (ranges, *set) = (ranges + covering.0.len(), covering.1);
            }
            let per_set = ranges as f32 / (branches.len() * window.len()) as f32;
            let probe_cost = cost::RANGE_BYTE * per_set * branches.len().min(BUCKETS) as f32;
            self.probe(&covered, window, Method::Buckets, probe_cost, MAX_PROBES)
        };
        cheaper(with_ranges(1), with_ranges(MAX_RANGES))
    }

    /// The four probes whose low nibbles alone pass least, which the scan then uses as a filter.
    fn by_low_nibbles(&self, branches: &[Vec<Set256>], window: &[Set256]) -> Option<Choice> {
        if branches.len() > 2 * BUCKETS || window.len() < MAX_PROBES {
            return None;
        }
        // Of all the scripts that are rated as common, a text is only in the pattern's own.
        let spelled =
            window.iter().filter(|set| set.len() < 64).fold(Set256::EMPTY, |all, &set| all | set);
        let likely = Set256::below(0xC0) | spelled;
        // Past ASCII, four bytes that pass are mostly at the same places in their characters as the pattern's.
        let is_wide = matches!(self.frequencies.script, Script::PastAscii);
        let widen = |set: Set256| {
            let kinds = [Set256::ASCII, Set256::CONTINUATIONS, !Set256::below(0xC0)];
            let alike = kinds.into_iter().filter(|&kind| !is_wide || !(kind & set).is_empty());
            low_nibbles(set) & likely & alike.fold(Set256::EMPTY, |all, kind| all | kind)
        };
        // Together, the letters of several words would look like a class of their whole script.
        let typical = if is_wide { &branches[0] } else { window };
        let widened = |sets: &[Set256]| Vec::from_iter(sets.iter().map(|&set| widen(set)));
        let chances = self.chances(&Vec::from_iter(branches.iter().map(|sets| widened(sets))));
        let (mut offsets, mut passing) = (Vec::new(), vec![1.0; branches.len()]);
        for _ in 0..MAX_PROBES {
            let offset = most_telling(&chances, &mut passing, &offsets, typical)?;
            offsets.push(offset);
        }
        let mut choice = self.choice(branches, &offsets, typical, &passing, Method::Buckets);
        let passes = |bucket: usize| {
            let sets = Vec::from_iter(choice.probes.iter().map(|it| widen(it.1[bucket])));
            self.passing(&sets, &offsets, typical)
        };
        let passes: f32 = (0..choice.probes[0].1.len()).map(passes).sum();
        choice.scan_cost = MAX_PROBES as f32 * cost::LOW_NIBBLE_BYTE + passes * cost::VAIN_PASS;
        choice.cost += choice.scan_cost;
        choice.cost += self.surprises * SURPRISES_PASSING * SURPRISES_PASSING * SURPRISES_PASSING;
        Some(Choice { low_nibbles: true, window: window.to_vec(), ..choice })
    }

    /// The best test for a run, given the sets at the start of every match, and whether the pattern
    /// `repeats` something there.
    pub fn run(&self, sets: &[Set256], chars: bool, repeats: bool) -> Option<Choice> {
        let chances: Vec<f32> = sets.iter().map(|&set| self.frequencies.chance(set)).collect();
        let is_wide = chars && sets.iter().any(|set| !set.is_subset(Set256::ASCII));
        let (mut class, mut best) = (Set256::EMPTY, None::<Choice>);
        for (length, &set) in (1..).zip(sets) {
            class |= set;
            if self.kit == Kit::Comparisons {
                class = covering_ranges(class, 1).1;
            }
            // Spaces and punctuation end runs in any script, and little else does.
            let chance = match self.frequencies.chance(class) {
                chance if class.contains(b' ') => (1.2 * chance).min(0.99),
                // Han has no spaces.
                _ if chars && class.is_subset(Set256::range(0xE0, 0xEF)) && class.len() >= 4 => 0.9,
                chance => chance.min(0.78),
            };
            // A match that may be as short as the run mostly takes all of it.
            let per_run = if repeats && length == sets.len() && sets[0] == class {
                (1.0 - chance).max(0.2)
            } else {
                1.0
            };
            let mut hits = (0..length).fold(per_run, |hits, _| hits * chance);
            let passing =
                |offset: usize| chances[offset] / if offset < length { chance } else { 1.0 };
            let mut probes = vec![(0, vec![class])];
            let further = if self.kit == Kit::Vectors { MAX_PROBES - 1 } else { 0 };
            for &offset in order::by_chance(sets.len(), &passing).iter().take(further) {
                if passing(offset) < 0.5 && hits * self.hit_cost > cost::LOOKUP_BYTE {
                    hits *= given(passing(offset), 1.5);
                    probes.push((offset, vec![sets[offset]]));
                }
            }
            let scan_cost = match self.kit {
                Kit::Vectors => cost::RUN_BYTE + cost::LOOKUP_BYTE * (probes.len() - 1) as f32,
                Kit::Comparisons => cost::RANGE_BYTE * length as f32,
            };
            let cost = scan_cost + hits * self.hit_cost;
            let by_chars = chars && (probes.len() > 1 || !class.is_subset(Set256::ASCII));
            let is_long = length >= MIN_RUN || is_wide && length + probes.len() > 2;
            if is_long && best.as_ref().is_none_or(|best| cost < best.cost) {
                let method = if by_chars { Method::CharRun } else { Method::ByteRun };
                best = Some(Choice {
                    method,
                    cost,
                    scan_cost,
                    probes,
                    window: vec![class; length],
                    least: usize::MAX,
                    low_nibbles: false,
                    hashes: Default::default(),
                });
            }
        }
        best
    }

    pub fn hashed(&self, words: &Words) -> Choice {
        Choice {
            method: Method::Hashed,
            cost: cost::HASH_BYTE + words.cost(self.frequencies, self.hit_cost),
            scan_cost: cost::HASH_BYTE,
            probes: Vec::new(),
            window: vec![Set256::ALL; words.window],
            least: usize::MAX,
            low_nibbles: false,
            hashes: (words.bitmap(), words.lengths()),
        }
    }

    /// Adds the most telling offset until there are `most`, and keeps the cheapest stage.
    fn probe(
        &self,
        branches: &[Vec<Set256>],
        window: &[Set256],
        method: fn(u8) -> Method,
        probe_cost: f32,
        most: usize,
    ) -> Option<Choice> {
        let chances = self.chances(branches);
        let (mut offsets, mut best): (Vec<usize>, Option<Choice>) = (Vec::new(), None);
        let (mut passing, mut surprises) = (vec![1.0; branches.len()], self.surprises);
        while offsets.len() < most.min(window.len()) {
            let offset = most_telling(&chances, &mut passing, &offsets, window)?;
            let chance =
                |offset: usize| chances.iter().map(|sets| sets[offset]).sum::<f32>().min(1.0);
            if !offsets.is_empty() {
                surprises *= given(chance(offset), likeness(offset, &offsets, window))
                    .max(SURPRISES_PASSING);
            }
            offsets.push(offset);
            // The later probes are skipped in the stretches where the first passes nothing.
            let least_share = if self.kit == Kit::Vectors { 0.25 } else { 1.0 };
            let share = (STRETCH * chance(offsets[0])).clamp(least_share, 1.0);
            let mut choice = self.choice(branches, &offsets, window, &passing, method);
            let false_hits = choice.cost + surprises;
            choice.scan_cost = probe_cost * (1.0 + share * (offsets.len() - 1) as f32);
            choice.cost = choice.scan_cost + false_hits;
            // On a long text, a comparison with a rare byte skips ahead of the lookups.
            if share < 1.0 && choice.first_byte().is_some_and(|set| set.len() == 1) {
                choice.scan_cost = choice.scan_cost.min(2.0 * cost::COMPARE_BYTE);
            }
            best = cheaper(best, Some(choice));
            if false_hits < share * probe_cost {
                break;
            }
        }
        best
    }

    /// For each branch, the chance of each of its sets.
    fn chances(&self, branches: &[Vec<Set256>]) -> Vec<Vec<f32>> {
        let chances =
            |sets: &Vec<Set256>| sets.iter().map(|&set| self.frequencies.chance(set)).collect();
        branches.iter().map(chances).collect()
    }

    /// The probes at `offsets`, with only the cost of their hits. Each branch has a chance of `passing`.
    fn choice(
        &self,
        branches: &[Vec<Set256>],
        offsets: &[usize],
        window: &[Set256],
        passing: &[f32],
        method: fn(u8) -> Method,
    ) -> Choice {
        let buckets = self.fill_buckets(branches, offsets, window, passing);
        let hits: f32 = buckets.iter().map(|sets| self.passing(sets, offsets, window)).sum();
        let column = |(probe, &offset): (usize, &usize)| {
            (offset, buckets.iter().map(|sets| sets[probe]).collect())
        };
        Choice {
            method: method(offsets.len() as u8),
            cost: hits * self.hit_cost,
            scan_cost: 0.0,
            probes: offsets.iter().enumerate().map(column).collect(),
            window: window.to_vec(),
            least: usize::MAX,
            low_nibbles: false,
            hashes: Default::default(),
        }
    }

    fn passing(&self, sets: &[Set256], offsets: &[usize], window: &[Set256]) -> f32 {
        let chance = |probe: usize| {
            given(
                self.frequencies.chance(sets[probe]),
                likeness(offsets[probe], &offsets[..probe], window),
            )
        };
        (0..sets.len()).map(chance).product()
    }

    /// Gives the likeliest branches a bucket each, and puts each other where it does least harm.
    fn fill_buckets(
        &self,
        branches: &[Vec<Set256>],
        offsets: &[usize],
        window: &[Set256],
        passing: &[f32],
    ) -> Vec<Vec<Set256>> {
        let mut buckets: Vec<(Vec<Set256>, f32)> = Vec::new();
        for &branch in order::by_chance(branches.len(), &|branch| passing[branch]).iter().rev() {
            let sets: Vec<Set256> =
                offsets.iter().map(|&offset| branches[branch][offset]).collect();
            if buckets
                .iter()
                .any(|(bucket, _)| sets.iter().zip(bucket).all(|(set, all)| set.is_subset(*all)))
            {
                continue;
            } else if buckets.len() < BUCKETS {
                buckets.push((sets, passing[branch]));
                continue;
            }
            let joined = buckets.iter().enumerate().map(|(index, (bucket, before))| {
                let both: Vec<Set256> =
                    bucket.iter().zip(&sets).map(|(&a, &b)| product(a | b)).collect();
                let after = self.passing(&both, offsets, window);
                (after - before, index, (both, after))
            });
            if let Some((_, index, bucket)) = joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
                buckets[index] = bucket;
            }
        }
        buckets.into_iter().map(|(sets, _)| sets).collect()
    }
}

pub fn cheaper(a: Option<Choice>, b: Option<Choice>) -> Option<Choice> {
    [a, b].into_iter().flatten().min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// The offset after `offsets` that lets the fewest windows pass, given each branch's `chances` there.
/// Lowers each one's chance of `passing` by it.
fn most_telling(
    chances: &[Vec<f32>],
    passing: &mut Vec<f32>,
    offsets: &[usize],
    window: &[Set256],
) -> Option<usize> {
    let with = |offset: usize| {
        let likeness = likeness(offset, offsets, window);
        let branches = chances.iter().zip(passing.iter());
        branches.map(move |(chances, so_far)| so_far * given(chances[offset], likeness))
    };
    let unused = (0..window.len()).filter(|offset| !offsets.contains(offset));
    let scores = unused.map(|offset| (offset, with(offset).sum::<f32>()));
    let (offset, _) = scores.min_by(|a, b| a.1.total_cmp(&b.1))?;
    *passing = with(offset).collect();
    Some(offset)
}

/// How far a pass at `offset` of `window` follows from passes at `others`.
fn likeness(offset: usize, others: &[usize], window: &[Set256]) -> f32 {
    // Neighbouring bytes go together, and so do the letters of a word.
    let letters = Set256::range(b'a', b'z') | Set256::range(b'A', b'Z');
    let in_one_word = |&other: &usize| {
        window[other.min(offset)..=other.max(offset)]
            .iter()
            .all(|set| set.len() <= 2 && set.is_subset(letters))
    };
    let near = match others.iter().map(|other| other.abs_diff(offset)).min() {
        None => return 1.0,
        Some(1) => 3.0,
        Some(2) => 2.0,
        Some(_) if others.iter().any(in_one_word) => 2.0,
        Some(_) => 1.25,
    };
    let is_script = |set: Set256| set.len() >= 4 && (set & Set256::ASCII).is_empty();
    let is_wide = |&other: &usize| (window[other] & Set256::ASCII).is_empty();
    let before = |distance: usize| {
        offset
            .checked_sub(distance)
            .filter(|other| others.contains(other))
            .map(|other| window[other])
    };
    // Not the full stop, which names and addresses have between letters.
    let stops = Set256::from_iter(*b",:;!?");
    let follows_stop = before(1).is_some_and(|last| last.is_subset(stops));
    let doubled = before(1).filter(|&last| before(2) == Some(last));
    match window[offset] {
        // A stop mostly has a space after it,
        set if follows_stop && set.len() > 16 && !set.contains(b' ') => 0.1,
        // and a doubled byte may well be part of a ruled line.
        set if set.len() > 128 && doubled.is_some_and(|last| (set & last).is_empty()) => 0.03,
        // The letters of a script go together,
        set if is_script(set) && others.iter().any(|&other| is_script(window[other])) => 8.0 * near,
        // all the more by their first bytes,
        set if set.is_subset(Set256::range(0xC0, 0xFF)) && others.iter().any(is_wide) => 8.0 * near,
        // and a text with one `a` where it is wanted may well be a run of them.
        set if others.iter().any(|&other| window[other] == set) => 2.0 * near,
        _ => near,
    }
}

/// A chance with its odds multiplied by `likeness`.
fn given(chance: f32, likeness: f32) -> f32 {
    chance * likeness / (1.0 + chance * (likeness - 1.0))
}
