//! Chooses the pivot and the probes of a [filter](static_regex_core::const_match): each
//! choice is costed in cycles for a byte of text, and the cheapest is taken.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::Hir;
use static_regex_compile::bitset::Set256;
use static_regex_core::const_match::Prefix;

use super::summary::{Beginning, Summary, WINDOW, parts};

/// Twice the table's five cycles: a hit often ends the search, and where hits prove dense the table
/// takes over.
const MOST_COST: f32 = 10.0;
/// For one range, spread over a vector's lanes.
const RANGE_COST: f32 = 0.1;
/// For each hit, and for each byte that is read back from it and then forwards again.
const HIT_COST: f32 = 80.0;
const PREFIX_BYTE_COST: f32 = 7.0;
/// Neighbouring bytes go together, so a further probe is never expected to pass less than this.
const LEAST_FURTHER_CHANCE: f32 = 0.05;

const MAX_RANGES: usize = 3;
const MAX_PIVOTS: usize = 64;
const CASE_BIT: u8 = 0x20;

/// The bytes that, with the `ignored` bits set, are from `first` to `first + span`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ByteRange {
    pub ignored: u8,
    pub first: u8,
    pub span: u8,
}

/// Passes if the byte `offset` past a position is in one of the `ranges`.
#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    pub offset: usize,
    pub ranges: Vec<ByteRange>,
}

#[derive(Clone, Debug)]
pub struct Filter {
    /// At the pivot of a match, all the probes of one of these pass.
    pub alternatives: Vec<Vec<Probe>>,
    /// More than any offset. A match has at least this many bytes from its pivot on.
    pub width: usize,
    pub prefix: Prefix,
}

/// `None` if the table alone is expected to do as well.
pub fn choose(hir: &Hir) -> Option<Filter> {
    let parts = parts(hir);
    let needs_wide =
        parts.iter().any(|part| part.shortest > 0 && (part.bytes & Set256::ASCII).is_empty());
    let text = ExpectedText::new(needs_wide);
    let (mut best, mut least) = (None, MOST_COST);
    for pivot in 0..parts.len().min(MAX_PIVOTS) {
        let prefix = Summary::sequence(&parts[..pivot]);
        let ahead = Summary::sequence(parts[pivot..].iter().take(2 * WINDOW));
        let run = 1.0 / (1.0 - text.chance(prefix.bytes)).max(0.02);
        let hit_cost = HIT_COST + PREFIX_BYTE_COST * run.min(prefix.longest as f32);
        let merged =
            (ahead.beginnings.len() > 1).then(|| vec![Beginning::merged(&ahead.beginnings)]);
        for beginnings in merged.iter().chain([&ahead.beginnings]) {
            let (mut alternatives, mut cost) = (Vec::new(), 0.0);
            for Beginning { sets, .. } in beginnings {
                let sets = &sets[..sets.len().min(ahead.shortest).min(WINDOW)];
                let (probes, own_cost) = text.cheapest_probes(sets, hit_cost);
                if !alternatives.contains(&probes) {
                    alternatives.push(probes);
                    cost += own_cost;
                }
            }
            if cost < least {
                let width = alternatives.iter().flatten().map(|probe| probe.offset + 1).max();
                let prefix = Prefix { bytes: prefix.bytes.to_bytes(), longest: prefix.longest };
                best = Some(Filter { alternatives, width: width.unwrap_or(1), prefix });
                least = cost;
            }
        }
    }
    best
}

/// For each byte, the share of the text that all before it make up.
struct ExpectedText([f32; 257]);

impl ExpectedText {
    /// Logs, code and English; with another script if the pattern `needs_wide` characters.
    fn new(needs_wide: bool) -> Self {
        let share = |byte: u8| match byte {
            b' ' => 0.12,
            b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 0.05,
            b'j' | b'k' | b'q' | b'v' | b'x' | b'z' => 0.004,
            b'a'..=b'z' | b'.' | b',' | b'\n' => 0.016,
            b'0'..=b'9' | b'"' | b'-' | b'/' | b':' | b'_' => 0.01,
            b'!'..=b'~' => 0.002,
            0x80..0xC0 if needs_wide => 0.02,
            0xC0.. if needs_wide => 0.2,
            _ => 0.0001,
        };
        let mut before = [0.0; 257];
        (0..256).for_each(|byte| before[byte + 1] = before[byte] + share(byte as u8));
        Self(before)
    }

    fn chance(&self, set: Set256) -> f32 {
        let share = |first: &u8, last: &u8| self.0[*last as usize + 1] - self.0[*first as usize];
        set.ranges().map(|range| share(range.start(), range.end())).sum::<f32>().min(1.0)
    }

    /// Adds the probe that saves most, for as long as one saves anything.
    fn cheapest_probes(&self, sets: &[Set256], hit_cost: f32) -> (Vec<Probe>, f32) {
        let candidate = |(offset, &set): (usize, &Set256)| {
            let (ranges, covered) = covering_ranges(set);
            (Probe { offset, ranges }, self.chance(covered))
        };
        let mut candidates: Vec<_> = sets.iter().enumerate().map(candidate).collect();
        let (mut probes, mut testing, mut chance) = (Vec::new(), 0.0, 1.0);
        loop {
            let floor = if probes.is_empty() { 0.0 } else { LEAST_FURTHER_CHANCE };
            let with = |(probe, passing): &(Probe, f32)| {
                (testing + RANGE_COST * probe.ranges.len() as f32, chance * passing.max(floor))
            };
            let total = |(testing, chance): (f32, f32)| testing + chance * hit_cost;
            let options = candidates.iter().map(with).enumerate();
            match options.min_by(|a, b| total(a.1).total_cmp(&total(b.1))) {
                Some((index, next)) if total(next) < total((testing, chance)) => {
                    (testing, chance) = next;
                    probes.push(candidates.remove(index).0);
                }
                _ => return (probes, total((testing, chance))),
            }
        }
    }
}

/// A few ranges that hold all of `set`, and all that they hold.
fn covering_ranges(set: Set256) -> (Vec<ByteRange>, Set256) {
    let caseless = set.iter().all(|byte| set.contains(byte ^ CASE_BIT));
    let ignored = if caseless { CASE_BIT } else { 0 };
    let tested = if caseless { set.iter().map(|byte| byte | ignored).collect() } else { set };
    let mut bounds: Vec<_> = tested.ranges().map(|range| (*range.start(), *range.end())).collect();
    while bounds.len() > MAX_RANGES {
        let nearest =
            (1..bounds.len()).min_by_key(|&at| bounds[at].0 - bounds[at - 1].1).unwrap_or(1);
        bounds[nearest - 1].1 = bounds.remove(nearest).1;
    }
    let covered = bounds.iter().fold(set, |all, &(first, last)| all | Set256::range(first, last));
    let range = |(first, last): (u8, u8)| ByteRange { ignored, first, span: last - first };
    (bounds.into_iter().map(range).collect(), covered)
}
