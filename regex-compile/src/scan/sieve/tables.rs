//! The owned form of a [`Sieve`].

use alloc::{boxed::Box, vec::Vec};

use static_regex_core::search::Stretch;
use static_regex_core::sieve::{
    Entries, GROUP, KEY_BYTES, Key, Keyless, Keys, Lengths, PAIR_TABLE_BYTES, PairTable, Rule,
    SYMBOLS, Sieve, WINDOW, pair_cell,
};

use super::pivots::Pivot;
use super::rarity::Symbols;
use super::spelling::Spelling;
use super::{Keying, buckets, columns};
use crate::bitset::Set256;
use crate::nfa::{Automaton, Nfa};
use crate::order;
use crate::scan::shape::Extent;
use crate::syntax::Tree;

#[derive(Clone, Debug)]
pub struct SieveTables {
    pub pairs: Box<PairTable>,
    pub shelves: Vec<u8>,
    pub groups: Vec<u8>,
    pub records: Vec<u8>,
    pub rules: Vec<u8>,
    pub columns: Vec<u8>,
    /// The entry and the rules of the anchored keyless ones, and of the floating ones.
    pub keyless: [Option<(u32, Vec<u32>)>; 2],
    /// The bounded ones, and the others.
    pub prefixes: [Stretch; 2],
    pub within_unbounded: Option<u32>,
    pub is_anchored: bool,
}

impl SieveTables {
    /// The tables for `patterns`, and their `automaton` with the entries that those name, and its reverse.
    pub fn new(
        keying: &Keying,
        patterns: &[&Tree],
        automaton: &Automaton,
    ) -> (Self, Automaton, Nfa) {
        let exact = &automaton.nfa.outline;
        let [anchored, floating]: [(Vec<u32>, Vec<u32>); 2] = [true, false].map(|anchored| {
            let rules = (0..)
                .zip(&keying.rules)
                .filter(|(_, it)| it.pivots.is_empty() && it.is_anchored == anchored);
            rules.map(|(number, rule)| (number, exact.entry(rule.node))).unzip()
        });
        let (twinned, entries) = automaton.twinned(patterns, [&anchored.1, &floating.1]);
        let keyless = [entries[0].zip(Some(anchored.0)), entries[1].zip(Some(floating.0))];
        let twin = &twinned.nfa.twin.as_ref().expect("it has just been twinned").outline;
        let entry = |node: usize| Entries { exact: exact.entry(node), twin: twin.entry(node) };

        let mut keys: Vec<(u32, &Pivot, &Spelling)> = Vec::new();
        let mut prefixes = [(Set256::EMPTY, 0); 2];
        for (number, rule) in (0..).zip(&keying.rules) {
            for pivot in &rule.pivots {
                keys.extend(pivot.keys.iter().map(|key| (number, pivot, key)));
                let prefix = pivot.prefix.unwrap_or_default();
                let (bytes, most) = &mut prefixes[usize::from(prefix.most_bytes == usize::MAX)];
                (*bytes, *most) = (*bytes | prefix.bytes, prefix.most_bytes.max(*most));
            }
        }
        let is_unbounded =
            |pivot: &&Pivot| pivot.prefix.is_some_and(|prefix| prefix.most_bytes == usize::MAX);
        let mut reversed = twinned.nfa.reversed();
        let far = keying.pivots().filter(is_unbounded).map(|pivot| twin.entry(pivot.node));
        let within_unbounded = reversed.anywhere_after(far.collect());
        let windows = Vec::from_iter(keys.iter().map(|key| key.2.window));
        let order = order::by_key(keys.len(), &|key| buckets::spelling(&windows[key]));
        let sorted = Vec::from_iter(order.iter().map(|&index| windows[index]));
        let join =
            |a: [Symbols; WINDOW], b: &[Symbols; WINDOW]| core::array::from_fn(|at| a[at] | b[at]);
        let unions =
            Vec::from_iter(sorted.chunks(GROUP).map(|group| group.iter().fold([0; _], join)));
        let (mut records, mut rules) = (Vec::new(), Vec::new());
        for &index in &order {
            records.extend(record(keys[index], entry(keys[index].1.node)));
        }
        for rule in &keying.rules {
            rules.extend(Rule { entry: entry(rule.node), whole: lengths(rule.extent) }.encode());
        }
        let tables = Self {
            pairs: pairs(&buckets::deal(&windows, &keying.rarity)),
            shelves: groups(&unions),
            groups: groups(&sorted),
            records,
            rules,
            columns: columns::of_rules(
                keying.rules.iter().map(|rule| twin.entry(rule.node)),
                &twinned,
            ),
            keyless,
            within_unbounded,
            is_anchored: keying.is_anchored(),
            prefixes: prefixes.map(|(bytes, most)| Stretch { bytes: bytes.to_bytes(), most }),
        };
        (tables, twinned, reversed)
    }

    pub fn view(&self) -> Sieve<'_> {
        let Self { pairs, shelves, groups, records, rules, columns, keyless, prefixes, .. } = self;
        let [anchored, floating] = keyless
            .each_ref()
            .map(|it| it.as_ref().map(|(entry, rules)| Keyless { entry: *entry, rules }));
        Sieve {
            keys: Keys { pairs, shelves, groups, records },
            rules,
            columns,
            anchored,
            floating,
            bounded: prefixes[0],
            unbounded: prefixes[1],
            within_unbounded: self.within_unbounded,
            is_anchored: self.is_anchored,
        }
    }

    pub fn size(&self) -> usize {
        PAIR_TABLE_BYTES
            + self.shelves.len()
            + self.groups.len()
            + self.records.len()
            + self.rules.len()
            + self.columns.len()
    }
}

fn for_each(mut symbols: Symbols, mut visit: impl FnMut(usize)) {
    while symbols != 0 {
        visit(symbols.trailing_zeros() as usize);
        symbols &= symbols - 1;
    }
}

fn pairs(buckets: &[Vec<[Symbols; WINDOW]>]) -> Box<PairTable> {
    let mut table = Box::new(PairTable([0; PAIR_TABLE_BYTES]));
    let cells = table.0.as_mut_slice();
    for pair in 0..SYMBOLS * SYMBOLS {
        cells[pair_cell(pair, 0, WINDOW - 2)..=pair_cell(pair, 0, 0)].fill(u8::MAX);
    }
    for (bucket, windows) in buckets.iter().enumerate() {
        for place in 0..WINDOW - 1 {
            let mut seconds: [Symbols; SYMBOLS] = [0; _];
            for window in windows {
                for_each(window[place], |first| seconds[first] |= window[place + 1]);
            }
            for (first, &seconds) in seconds.iter().enumerate() {
                for_each(seconds, |second| {
                    cells[pair_cell(first, second, place)] &= !(1 << bucket)
                });
            }
        }
    }
    table
}

fn groups(windows: &[[Symbols; WINDOW]]) -> Vec<u8> {
    let mut table = Vec::new();
    for group in windows.chunks(GROUP) {
        for place in 0..WINDOW {
            let mut keys: [u64; SYMBOLS] = [0; _];
            for (key, window) in group.iter().enumerate() {
                for_each(window[place], |symbol| keys[symbol] |= 1 << key);
            }
            table.extend_from_slice(keys.map(u64::to_le_bytes).as_flattened());
        }
    }
    table
}

fn record(
    (rule, pivot, spelling): (u32, &Pivot, &Spelling),
    entry: Entries,
) -> impl IntoIterator<Item = u8> {
    let (sets, mut bytes, mut mask) = (&spelling.sets[1..], [0; KEY_BYTES], [0; KEY_BYTES]);
    for (index, set) in sets.iter().enumerate() {
        (bytes[index], mask[index]) = set.common_bits();
    }
    let (prefix, suffix) = (pivot.prefix.map(lengths), lengths(pivot.suffix));
    let (offset, length) = (spelling.offset as u8, sets.len() as u8);
    Key { rule, entry, prefix, suffix, offset, length }.encode(&bytes, &mask)
}

fn lengths(extent: Extent) -> Lengths {
    let agreed = extent.slack.map_or(usize::MAX, |slack| slack.saturating_add(extent.fewest_bytes));
    let [most, agreed] =
        [extent.most_bytes, agreed].map(|bytes| u16::try_from(bytes).unwrap_or(u16::MAX));
    Lengths { most, agreed }
}
