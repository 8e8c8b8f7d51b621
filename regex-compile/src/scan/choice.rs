//! A scanner that has been chosen: what it lets pass, and its tables.

use alloc::vec::Vec;

use static_regex_core::cost;
use static_regex_core::scan::{ENDS_WINDOW, MAX_PROBES, Method, Scanner};

use super::tables::ScannerTables;
use crate::bitset::Set256;

/// The groups of alternatives that one lookup keeps apart.
pub const BUCKETS: usize = 8;

/// A scanner before its tables are made.
#[derive(Clone, Debug)]
pub struct Choice {
    pub method: Method,
    /// Cycles for each byte of text, hits included.
    pub cost: f32,
    /// The same on a long text with none.
    pub(super) scan_cost: f32,
    /// Each probe's offset, and its set for each bucket.
    pub(super) probes: Vec<(usize, Vec<Set256>)>,
    pub(super) window: Vec<Set256>,
    pub(super) least: usize,
    pub(super) low_nibbles: bool,
    /// The bitmap, and the lengths of its words.
    pub(super) hashes: (Vec<u8>, u8),
}

/// The bits in which the members of `set` differ, and its members with those bits set.
fn cube(set: Set256) -> (u8, u8) {
    if set.len() > 16 {
        return (u8::MAX, u8::MAX);
    }
    let first = set.first().unwrap_or(0);
    let ignored = set.iter().fold(0, |bits, byte| bits | (byte ^ first));
    (ignored, first | ignored)
}

/// The bytes that pass for `set` when the bits in which its members differ are ignored.
pub fn cube_members(set: Set256) -> Set256 {
    let (ignored, value) = cube(set);
    if ignored.count_ones() > 4 {
        return Set256::ALL;
    }
    let subsets = core::iter::successors(Some(ignored), |&bits| {
        bits.checked_sub(1).map(|less| less & ignored)
    });
    subsets.map(|bits| value & !bits).collect()
}

/// The bytes that pass for `set` when each nibble is tested by itself.
pub fn product(set: Set256) -> Set256 {
    if set.len() <= 1 {
        return set;
    }
    let mut rows = set.rows();
    let low = rows.iter().fold(0, |low, row| low | row);
    rows.iter_mut().filter(|row| **row != 0).for_each(|row| *row = low);
    Set256::from_rows(rows)
}

/// The bytes that pass for `set` when only the low nibble is tested.
pub fn low_nibbles(set: Set256) -> Set256 {
    Set256::from_rows([set.rows().iter().fold(0, |low, row| low | row); 16])
}

impl Choice {
    /// The bytes that a text must be full of, to keep stopping this scanner.
    pub fn probed(&self) -> Set256 {
        // A bucket's larger sets are mostly what its tables cannot keep out.
        let most = if matches!(self.method, Method::Buckets(_)) { 4 } else { 127 };
        // A text that is full of `[a-z@]` is most likely full of letters.
        let marks: Set256 = (0..0x80).filter(u8::is_ascii_punctuation).collect();
        let likely = |set: Set256| if (set & !marks).len() > 8 { set & !marks } else { set };
        self.sets()
            .filter(|set| set.len() <= most)
            .fold(Set256::EMPTY, |all, set| all | likely(set))
    }

    /// Whether it would stop less often than `others` in a text that is full of `common` bytes.
    pub fn avoids<'a>(&self, common: Set256, mut others: impl Iterator<Item = &'a Self>) -> bool {
        let shuns = |set: Set256| (set & common).is_empty();
        (!self.probed().is_subset(common) || self.sets().any(shuns))
            && others.all(|other| !self.sets().all(|set| other.sets().any(|known| known == set)))
    }

    fn sets(&self) -> impl Iterator<Item = Set256> {
        self.probes.iter().flat_map(|probe| probe.1.iter().copied())
    }

    /// What its first probe passes, if one comparison can test that.
    pub fn first_byte(&self) -> Option<Set256> {
        let is_probed =
            matches!(self.method, Method::Bytes(_) | Method::Sets(_) | Method::Buckets(_));
        let set = self.probes.first()?.1.iter().fold(Set256::EMPTY, |all, &set| all | set);
        (is_probed && cube_members(set) == set).then_some(set)
    }

    /// Whether it passes just the windows whose bytes are in `sets`.
    pub fn tests_exactly(&self, sets: &[Set256]) -> bool {
        let is_exact = |(offset, probed): &(usize, Vec<Set256>)| match self.method {
            Method::Bytes(_) => cube_members(probed[0]) == sets[*offset],
            Method::Sets(_) => probed[0] == sets[*offset] && probed[0].is_subset(Set256::ASCII),
            _ => false,
        };
        [self.window.len(), self.least, self.probes.len()] == [sets.len(); 3]
            && self.probes.iter().all(is_exact)
    }

    /// Lets the window overhang the text by what lies past its first `least` bytes, as far as a probe
    /// looks there.
    pub fn overhanging(mut self, least: usize) -> Self {
        let probed = self.probes.iter().map(|probe| probe.0 + 1).max().unwrap_or(0);
        self.window.truncate(least.max(probed));
        self.least = least;
        self
    }

    pub fn scanner(&self) -> ScannerTables {
        let mut scanner = Scanner {
            method: self.method,
            scan: self.method.function(),
            window: self.window.len() as u8,
            least: self.least.min(self.window.len()) as u8,
            probes: self.probes.len() as u8,
            rate: (self.scan_cost * cost::RATE_PARTS + 0.5) as u8,
            offsets: [0; MAX_PROBES],
            tables: [0; _],
            first_byte: self.first_byte().filter(|set| set.len() == 1).and_then(|set| set.first()),
            low_nibbles: self.low_nibbles,
            shifts: &[],
            hashes: &[],
            lengths: self.hashes.1,
        };
        for (probe, (offset, sets)) in self.probes.iter().enumerate() {
            scanner.offsets[probe] = *offset as u8;
            let table = &mut scanner.tables.as_chunks_mut::<32>().0[probe];
            match self.method {
                Method::Bytes(_) => (table[1], table[0]) = cube(sets[0]),
                Method::Buckets(_) => {
                    (0..).zip(sets).for_each(|(bit, &set)| add_product(table, set, bit))
                }
                _ => (0..)
                    .zip(products_covering(sets[0]))
                    .for_each(|(bit, set)| add_product(table, set, bit)),
            }
        }
        ScannerTables { head: scanner, shifts: shifts(&self.window), hashes: self.hashes.0.clone() }
    }
}

fn add_product(table: &mut [u8; 32], set: Set256, bit: u8) {
    for byte in set.iter() {
        table[byte as usize & 15] |= 1 << bit;
        table[16 + (byte as usize >> 4)] |= 1 << bit;
    }
}

/// At most eight sets whose [`product`]s cover `set`: exactly, unless it is very irregular.
fn products_covering(set: Set256) -> Vec<Set256> {
    let mut groups: Vec<(u16, Set256)> = Vec::new();
    for (high, row) in (0..).zip(set.rows()).filter(|(_, row)| *row != 0) {
        let members = set & Set256::range(high << 4, high << 4 | 15);
        // ASCII has eight rows and comes first, so only the later rows are ever merged.
        let nearest = (0..groups.len()).min_by_key(|&group| {
            (row & !groups[group].0).count_ones() * 16 + (row ^ groups[group].0).count_ones()
        });
        match nearest {
            Some(group) if groups[group].0 == row || groups.len() == BUCKETS => {
                groups[group].1 |= members
            }
            _ => groups.push((row, members)),
        }
    }
    groups.into_iter().map(|(_, members)| members).collect()
}

/// Horspool's table over sets: the window moves until its last byte could stand inside it.
fn shifts(window: &[Set256]) -> [u8; 256] {
    let mut shifts = [window.len() as u8; 256];
    let Some((last, earlier)) = window.split_last() else { return shifts };
    let mut placed = Set256::EMPTY;
    for (distance, &set) in (1..).zip(earlier.iter().rev()) {
        (set & !placed).ranges().for_each(|range| {
            shifts[*range.start() as usize..=*range.end() as usize].fill(distance)
        });
        placed |= set;
    }
    last.iter().for_each(|byte| shifts[byte as usize] |= ENDS_WINDOW);
    shifts
}
