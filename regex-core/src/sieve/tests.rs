//! The scan on each back end, against a comparison of every key at every place.

use core::cell::RefCell;
use core::ops::Range;
use std::{vec, vec::Vec};

use fastrand::Rng;

use super::keys::{Scan, Scanning};
use super::*;
use crate::simd::run_each;

struct Tables {
    pairs: Vec<u8>,
    shelves: Vec<u8>,
    groups: Vec<u8>,
    records: Vec<u8>,
}

/// Each of `words` is a key, whose window begins with any byte before it.
fn tables(words: &[Vec<u8>]) -> Tables {
    let table = |count: usize| vec![0; count.div_ceil(GROUP) * WINDOW * SYMBOLS * 8];
    let (shelves, groups) = (table(words.len().div_ceil(GROUP)), table(words.len()));
    let mut tables = Tables { pairs: vec![0; PAIR_TABLE_BYTES], shelves, groups, records: vec![] };
    let places = || (0..SYMBOLS).flat_map(|symbol| (0..WINDOW).map(move |place| (symbol, place)));
    for (first, place) in places().filter(|&(_, place)| place < WINDOW - 1) {
        (0..SYMBOLS).for_each(|second| tables.pairs[pair_cell(first, second, place)] = u8::MAX);
    }
    for (index, word) in words.iter().enumerate() {
        let allowed = |place: usize| match word.get(place.wrapping_sub(1)) {
            Some(&byte) => usize::from(symbol(byte))..usize::from(symbol(byte)) + 1,
            None => 0..SYMBOLS,
        };
        for (first, place) in
            (0..WINDOW).flat_map(|place| allowed(place).map(move |first| (first, place)))
        {
            for (table, member) in
                [(&mut tables.groups, index), (&mut tables.shelves, index / GROUP)]
            {
                table[8 * ((member / GROUP * WINDOW + place) * SYMBOLS + first)
                    + member % GROUP / 8] |= 1 << (member % 8);
            }
            for second in allowed(place + 1).filter(|_| place < WINDOW - 1) {
                tables.pairs[pair_cell(first, second, place)] &= !(1 << (index % BUCKETS));
            }
        }
        let (mut bytes, mut mask) = ([0; KEY_BYTES], [0; KEY_BYTES]);
        bytes[..word.len()].copy_from_slice(word);
        mask[..word.len()].fill(u8::MAX);
        let key = Key {
            rule: index as u32,
            entry: Entries { exact: 0, twin: 0 },
            prefix: None,
            suffix: Lengths { most: 0, agreed: 0 },
            offset: 0,
            length: word.len() as u8,
        };
        tables.records.extend(key.encode(&bytes, &mask));
    }
    tables
}

/// The pivot and the rule of each hit, in a list for each scan.
struct Hits {
    scans: Vec<Vec<(usize, usize)>>,
    current: Vec<(usize, usize)>,
    end: usize,
}

impl Visitor for Hits {
    fn hit(&mut self, record: Record<'_>, pivot: usize) -> usize {
        self.current.push((pivot, record.key().rule as usize));
        usize::MAX
    }

    fn passed(&mut self, place: usize) -> Range<usize> {
        if place == self.end {
            self.scans.push(core::mem::take(&mut self.current));
        }
        place..place + 100
    }
}

/// The scan as on a target with no vectors.
fn without_vectors(scan: &Scan<'_>, text: &[u8], from: usize) {
    scan.run(crate::simd::BASELINE.filter(|_| false), text, from);
}

#[test]
fn each_back_end_finds_every_key_at_every_length() {
    const BYTES: &[u8] = b"abcdeAB_ \0\xC3\xA1";
    let mut rng = Rng::with_seed(1);
    for (count, shortest, lengths) in
        [(3, 1, 1..150), (12, 4, 240..340), (200, 3, 570..590), (4200, 7, 330..334)]
    {
        let spell = |rng: &mut Rng, length: usize| {
            Vec::from_iter((0..length).map(|_| BYTES[rng.usize(..BYTES.len())]))
        };
        let words = Vec::from_iter(
            (0..count).map(|index| spell(&mut rng, shortest + index % (KEY_BYTES + 1 - shortest))),
        );
        let Tables { pairs, shelves, groups, records } = &tables(&words);
        let keys =
            &Keys { pairs: &PairTable(pairs[..].try_into().unwrap()), shelves, groups, records };
        for length in lengths {
            let mut text = Vec::new();
            while text.len() < length {
                text.extend(rng.choice(&words).unwrap());
                text.extend(spell(&mut rng, length % 5 * 20));
            }
            let (text, from) = (&text[..length], if rng.bool() { 0 } else { rng.usize(..length) });
            let keys_at = |at: usize| {
                words
                    .iter()
                    .enumerate()
                    .filter(move |(_, word)| text[at..].starts_with(word))
                    .map(move |(key, _)| (at, key))
            };
            let expected = Vec::from_iter((from..length).flat_map(keys_at));
            let (mut hits, mut names) =
                (Hits { scans: vec![], current: vec![], end: length }, vec!["no vectors"]);
            let scan = Scan {
                keys,
                first_end: from + 1 + rng.usize(..600),
                visitor: RefCell::new(&mut hits),
            };
            without_vectors(&scan, text, from);
            run_each::<Scanning>(&scan, text, from, &mut |name, ()| names.push(name));
            assert_eq!(hits.scans.len(), names.len());
            for (found, name) in hits.scans.iter().zip(names) {
                assert_eq!(*found, expected, "{name}: {count} keys, {length} bytes from {from}");
            }
        }
    }
}
