//! Splits the characters, or the bytes, into the few symbols that a pattern can tell apart.
//!
//! An automaton over UTF-8 bytes needs hundreds of states for each `\w`. Over these symbols it
//! needs one, and a Unicode word boundary is a property of a symbol like any other.

mod classes;
mod encode;
mod invalid;
mod tables;

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Class, Hir, HirKind};

pub use classes::{CODE_END, Classes};
pub use invalid::InvalidSymbols;
pub use tables::{AlphabetTables, CharSetTables, WideTables};

use super::bitset::Set256;
use crate::leads::led_by;
use static_regex_core::alphabet::Wide;
use static_regex_core::class::{Bytes, Members};
use static_regex_core::look::{Sides, side};

/// What one step of an automaton consumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Byte,
    /// A character of valid UTF-8.
    Char,
    /// A character, or a byte that begins none.
    LossyChar,
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    pub unit: Unit,
    /// The number of symbols; as a symbol itself, the edge of the text.
    pub count: usize,
    /// Where each interval of like values begins, and where the last ends.
    pub starts: Vec<u32>,
    /// The symbol of each interval.
    pub symbols: Vec<u8>,
    /// The symbols in each class.
    pub members: Vec<Set256>,
    /// The [`side`] bits of each symbol, then of the edge.
    pub sides: Vec<Sides>,
    /// Present for lossy characters.
    pub invalid: Option<InvalidSymbols>,
    /// The first interval of each symbol that has one.
    examples: Vec<u32>,
    pub(crate) classes: Classes,
}

impl Alphabet {
    /// The alphabet that separates `classes` and the side bits that assertions look at `behind` and
    /// `ahead`, or `None` if that takes more symbols than the tables for characters can number.
    pub fn new(mut classes: Classes, unit: Unit, behind: Sides, ahead: Sides) -> Option<Self> {
        let mut side_classes = add_side_classes(&mut classes, unit, behind | ahead);
        side_classes.extend(
            (side::FIRST_CLASS..).zip(classes.tested()).map(|(bit, &class)| (1 << bit, class)),
        );
        let end = if unit == Unit::Byte { 0x100 } else { CODE_END };
        let starts = interval_starts(&classes, end);
        let spans: Vec<Vec<u32>> = (0..classes.count())
            .map(|class| locate(classes.bounds(class as u32), &starts))
            .collect();
        let most = if unit == Unit::Byte { 256 } else { Wide::FIRST_LEAF as usize - 3 };
        let (symbols, examples) = refine(&spans, starts.len() - 1, most)?;
        let holds = |span: &[u32], interval: u32| span.partition_point(|&s| s <= interval) % 2 == 1;
        let members: Vec<Set256> = (spans.iter())
            .map(|span| match span[..] {
                [only, end] if end == only + 1 => Set256::of(symbols[only as usize]),
                _ => (0..examples.len())
                    .filter(|&s| holds(span, examples[s]))
                    .map(|s| s as u8)
                    .collect(),
            })
            .collect();

        let mut symbol_sides = vec![0; examples.len()];
        for (bit, class) in side_classes {
            members[class as usize].iter().for_each(|symbol| symbol_sides[symbol as usize] |= bit);
        }
        let invalid = (unit == Unit::LossyChar).then(|| {
            let wide = Set256::from_bytes(&symbols[starts.partition_point(|&it| it < 0x80)..]);
            InvalidSymbols::append(&mut symbol_sides, wide, behind, ahead)
        });
        let count = symbol_sides.len();
        if invalid.is_some() && count > Wide::FIRST_LEAF.into() {
            return None;
        }
        symbol_sides.push(side::EDGE);
        Some(Self {
            unit,
            count,
            starts,
            symbols,
            members,
            sides: symbol_sides,
            invalid,
            examples,
            classes,
        })
    }

    /// The symbol of a code point, or of a byte.
    pub fn symbol(&self, value: u32) -> u8 {
        self.symbols[self.starts.partition_point(|&start| start <= value) - 1]
    }

    /// The symbols whose values satisfy `holds`, which must not tell a symbol's values apart.
    pub fn symbols_where(&self, holds: &dyn Fn(u32) -> bool) -> Set256 {
        let examples = (0..=u8::MAX).zip(&self.examples);
        examples
            .filter(|(_, interval)| holds(self.starts[**interval as usize]))
            .map(|(symbol, _)| symbol)
            .collect()
    }

    /// The symbols that `hir`, a single character or byte, matches alone, and whether that is all of
    /// it: an alphabet of bytes has no symbol for a longer character.
    pub fn symbols_of(&self, hir: &Hir) -> Option<(Set256, bool)> {
        match hir.kind() {
            HirKind::Capture(group) => self.symbols_of(&group.sub),
            HirKind::Literal(literal) => {
                let value = match (&*literal.0, str::from_utf8(&literal.0)) {
                    (&[byte], _) => byte.into(),
                    (_, Ok(text)) if self.unit != Unit::Byte => text.parse::<char>().ok()?.into(),
                    _ => return None,
                };
                Some((Set256::of(self.symbol(value)), true))
            }
            HirKind::Class(Class::Bytes(class)) => {
                let holds = |value: u32| {
                    class.iter().any(|r| (r.start().into()..=r.end().into()).contains(&value))
                };
                Some((self.symbols_where(&holds), true))
            }
            HirKind::Class(Class::Unicode(class)) => {
                let (ranges, bytes) = (class.ranges(), self.unit == Unit::Byte);
                let holds = |value: u32| {
                    let index = ranges.partition_point(|range| u32::from(range.end()) < value);
                    (value < 0x80 || !bytes)
                        && ranges.get(index).is_some_and(|range| u32::from(range.start()) <= value)
                };
                Some((self.symbols_where(&holds), !bytes || class.is_ascii()))
            }
            _ => None,
        }
    }

    /// The class of `symbols`. A run of it that is not `counted` need not know its length in characters.
    pub fn members_of(&self, symbols: Set256, counted: bool) -> Members {
        let (mut rows, wide) = (
            [0; 16],
            if self.unit == Unit::Byte { self.high_symbols() } else { self.wide_symbols() },
        );
        for (first, end, symbol) in self.intervals().take_while(|at| at.0 < 0x80) {
            let bytes = (first..end).filter(|_| symbols.contains(symbol));
            bytes.for_each(|byte| rows[byte as usize & 15] |= 1 << (byte >> 4));
        }
        let is_sure = self.unit == Unit::Byte || self.unit == Unit::Char && !counted;
        let past_ascii = is_sure && wide.is_subset(symbols);
        let decodes = !past_ascii && !(wide & symbols).is_empty();
        Members { bytes: Bytes { rows, past_ascii }, decodes, symbols: symbols.to_bytes() }
    }

    /// The symbols of the characters that begin with the byte `lead`.
    pub fn symbols_led_by(&self, lead: u8) -> Set256 {
        let (first, last) = led_by(lead);
        let [from, to] =
            [first, last].map(|code| self.starts.partition_point(|&start| start <= code) - 1);
        Set256::from_bytes(&self.symbols[from..=to])
    }

    /// The symbols of the values past ASCII.
    fn high_symbols(&self) -> Set256 {
        Set256::from_bytes(&self.symbols[self.starts.partition_point(|&start| start < 0x80)..])
    }

    /// Each interval of like values: its first, one past its last, and its symbol.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, u8)> + Clone {
        self.starts.windows(2).zip(&self.symbols).map(|(pair, &symbol)| (pair[0], pair[1], symbol))
    }

    /// The symbols, grouped by those of their side bits that are in `mask`.
    pub fn by_side(&self, mask: Sides) -> Vec<(Sides, Set256)> {
        let mut groups: Vec<(Sides, Set256)> = Vec::new();
        for (symbol, &sides) in (0..=u8::MAX).zip(&self.sides[..self.count]) {
            match groups.iter_mut().find(|group| group.0 == sides & mask) {
                Some(group) => group.1.insert(symbol),
                None => groups.push((sides & mask, Set256::of(symbol))),
            }
        }
        groups
    }

    /// The single bytes that have any of the side bits in `mask`.
    pub fn bytes_with_side(&self, mask: Sides) -> Set256 {
        let narrow = self.intervals().take_while(|at| at.0 < self.narrow_end());
        let with_side = narrow.filter(|at| self.sides[at.2 as usize] & mask != 0);
        with_side.fold(Set256::EMPTY, |all, (first, end, _)| {
            all | Set256::range(first as u8, (end - 1) as u8)
        })
    }

    /// One past the last value that a single byte encodes.
    pub fn narrow_end(&self) -> u32 {
        if self.unit == Unit::Byte { 0x100 } else { 0x80 }
    }

    /// For each symbol, the single bytes that stand for it.
    pub fn narrow_bytes(&self) -> Vec<Set256> {
        let mut bytes = vec![Set256::EMPTY; self.count];
        for (first, end, symbol) in self.intervals().take_while(|at| at.0 < self.narrow_end()) {
            bytes[symbol as usize] |= Set256::range(first as u8, (end - 1) as u8);
        }
        bytes
    }

    /// For each symbol, how many of its values take more than a byte, and the last of those.
    pub fn wide_chars(&self) -> Vec<(u32, u32)> {
        let mut chars = vec![(0, 0); self.count];
        let (starts, symbols, tally) =
            (self.starts.as_slice(), self.symbols.as_slice(), chars.as_mut_slice());
        let mut interval = starts.partition_point(|&start| start < self.narrow_end());
        while interval < symbols.len() {
            let (entry, end) = (&mut tally[symbols[interval] as usize], starts[interval + 1]);
            *entry = (entry.0 + end - starts[interval], end - 1);
            interval += 1;
        }
        chars
    }

    /// The symbols that some unit other than a single byte of `narrow_bytes` stands for.
    pub fn wide_symbols(&self) -> Set256 {
        let narrow = self.starts.partition_point(|&start| start < self.narrow_end());
        Set256::from_bytes(&self.symbols[narrow..]) | self.invalid_symbols()
    }

    /// The symbols of the bytes that begin no character.
    pub fn invalid_symbols(&self) -> Set256 {
        Set256::below(self.count) & !Set256::below(self.examples.len())
    }
}

fn add_side_classes(classes: &mut Classes, unit: Unit, sides: Sides) -> Vec<(Sides, u32)> {
    let ascii_word = [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];
    // Bytes can only tell the Unicode words that are ASCII.
    let words = side::ASCII_WORD | if unit == Unit::Byte { side::WORD } else { 0 };
    let ascii: [(Sides, &[(u8, u8)]); 3] =
        [(side::LF, &[(b'\n', b'\n')]), (side::CR, &[(b'\r', b'\r')]), (words, &ascii_word)];
    let mut added: Vec<(Sides, u32)> = (ascii.iter().filter(|(bit, _)| sides & bit != 0))
        .map(|(bit, ranges)| (*bit, classes.add(ranges.iter().map(|r| (r.0.into(), r.1.into())))))
        .collect();
    if sides & side::WORD != 0 && unit != Unit::Byte {
        added.push((side::WORD, classes.add_unicode(&classes.words.class())));
    }
    added
}

/// Every value at which some class begins or ends, with the ends of ASCII and of the values.
fn interval_starts(classes: &Classes, end: u32) -> Vec<u32> {
    let mut lists: Vec<Vec<u32>> = vec![vec![0, 0x80, end]];
    lists.extend((0..classes.count()).map(|class| classes.bounds(class as u32).to_vec()));
    while lists.len() > 1 {
        lists =
            lists.chunks(2).map(|pair| merge(&pair[0], pair.get(1).map_or(&[], |b| b))).collect();
    }
    lists.swap_remove(0)
}

/// The union of two sorted lists.
fn merge(mut left: &[u32], mut right: &[u32]) -> Vec<u32> {
    let mut merged = Vec::with_capacity(left.len() + right.len());
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        merged.push(if *a < *b { *a } else { *b });
        if *a <= *b {
            left = left_rest;
        }
        if *b <= *a {
            right = right_rest;
        }
    }
    merged.extend_from_slice(left);
    merged.extend_from_slice(right);
    merged
}

/// A class's bounds as indices into `starts`.
fn locate(bounds: &[u32], starts: &[u32]) -> Vec<u32> {
    let mut index = 0;
    let mut find = |bound: u32| {
        if index + 16 < starts.len() && starts[index + 16] < bound {
            index = starts.partition_point(|&start| start < bound);
        }
        while starts[index] < bound {
            index += 1;
        }
        index as u32
    };
    bounds.iter().map(|&bound| find(bound)).collect()
}

/// Gives two intervals the same symbol if no class separates them. Returns each interval's symbol
/// and each symbol's first interval.
fn refine(spans: &[Vec<u32>], intervals: usize, most: usize) -> Option<(Vec<u8>, Vec<u32>)> {
    const NONE: usize = usize::MAX;
    let mut groups = vec![0; intervals];
    let group_of = groups.as_mut_slice();
    let mut sizes = vec![intervals];
    let mut unused: Vec<usize> = Vec::new();
    for span in spans {
        let mut split_into = [NONE; 512];
        let mut emptied = Vec::new();
        let mut rest = span.as_slice();
        while let [first, end, later @ ..] = rest {
            let mut interval = *first as usize;
            while interval < *end as usize {
                let old = group_of[interval];
                if split_into[old] == NONE {
                    split_into[old] = unused.pop().unwrap_or_else(|| {
                        sizes.push(0);
                        sizes.len() - 1
                    });
                }
                group_of[interval] = split_into[old];
                let sizes = sizes.as_mut_slice();
                sizes[split_into[old]] += 1;
                sizes[old] -= 1;
                if sizes[old] == 0 {
                    emptied.push(old);
                }
                interval += 1;
            }
            rest = later;
        }
        unused.extend(emptied);
        if sizes.len() - unused.len() > most {
            return None;
        }
    }
    let mut symbol_of = [NONE; 512];
    let (mut symbols, mut examples) = (Vec::with_capacity(intervals), Vec::new());
    while symbols.len() < intervals {
        let group = group_of[symbols.len()];
        if symbol_of[group] == NONE {
            symbol_of[group] = examples.len();
            examples.push(symbols.len() as u32);
        }
        symbols.push(symbol_of[group] as u8);
    }
    Some((symbols, examples))
}
