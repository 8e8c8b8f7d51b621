//! Puts a set of characters in a few parts, where its ranges may run to hundreds.

use alloc::{vec, vec::Vec};
use core::cell::OnceCell;
use core::ops::Range;

use super::names::{Name, named_classes};
use super::values::{Reading, Values};

/// This many parts of printable ASCII need no names, which take time to load.
const PLAIN_PARTS: usize = 4;
/// The most parts in a list.
const MAX_PARTS: usize = 10;
/// Where a range of printable ASCII is cut, since nobody knows what lies between `9` and `A`.
const ALPHANUMERIC: [Range<u32>; 3] = [0x30..0x3A, 0x41..0x5B, 0x61..0x7B];
const PRINTABLE: Range<u32> = 0x20..0x7F;
const SURROGATES: Range<u32> = 0xD800..0xE000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Everything,
    Named(Name),
    /// The first value and the last.
    Range(u32, u32),
    One(u32),
    /// This many values that there is no room to list.
    Others(usize),
}

/// The values that are in one of `parts` and in none of `except`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub parts: Vec<Part>,
    pub except: Vec<Part>,
}

pub struct Summarizer {
    reading: Reading,
    names: OnceCell<Vec<(Name, Values)>>,
}

impl Summarizer {
    #[inline]
    pub fn new(reading: Reading) -> Self {
        Self { reading, names: OnceCell::new() }
    }

    #[inline]
    pub fn summarize(&self, values: &Values) -> Summary {
        let others = self.reading.all().without(values);
        let everything_but = |except| Summary { parts: vec![Part::Everything], except };
        let only = |parts| Summary { parts, except: Vec::new() };
        let plain = listed(values);
        if others.is_empty() {
            return everything_but(Vec::new());
        } else if plain.len() <= PLAIN_PARTS && values.is_subset(&PRINTABLE.into()) {
            return only(plain);
        }
        let nearly =
            self.names().iter().filter(|(_, class)| !class.is_subset(values)).map(|(_, class)| {
                Summary {
                    parts: self.parts(&values.union(class)),
                    except: self.parts(&class.without(values)),
                }
            });
        let Summary { parts, except } =
            [everything_but(self.parts(&others)), only(self.parts(values))]
                .into_iter()
                .chain(nearly)
                .min_by_key(Summary::awkwardness)
                .unwrap_or(only(plain));
        Summary { parts: shortened(parts), except: shortened(except) }
    }

    #[inline]
    fn names(&self) -> &[(Name, Values)] {
        self.names.get_or_init(|| named_classes(self.reading))
    }

    /// The named classes that lie within `values`, then what they leave.
    #[inline]
    fn parts(&self, values: &Values) -> Vec<Part> {
        let (mut parts, mut rest) = (Vec::new(), values.clone());
        for (name, class) in self.names() {
            // A word character under `perl` is nearly the same.
            let is_said =
                parts.iter().any(|it| matches!(it, Part::Named(said) if said.words == name.words));
            if !is_said && class.is_subset(values) && !rest.intersection(class).is_empty() {
                parts.push(Part::Named(*name));
                rest = rest.without(class);
            }
        }
        parts.extend(listed(&rest));
        parts
    }
}

impl Summary {
    /// An exception is harder to read than a further choice.
    #[inline]
    fn awkwardness(&self) -> usize {
        let exceptions = match self.parts[..] {
            _ if self.except.is_empty() => 0,
            [Part::Everything] => self.except.len(),
            [_] => self.except.len() + 1,
            _ => self.except.len() + 3,
        };
        self.parts.len() + exceptions
    }
}

/// The ranges first, then the single values.
#[inline]
fn listed(values: &Values) -> Vec<Part> {
    let (mut ranges, mut singles) = (Vec::new(), Vec::new());
    for range in values.ranges() {
        let end = if range.end == SURROGATES.end { SURROGATES.start } else { range.end };
        let mut start = range.start;
        let printable = PRINTABLE.start <= start && end <= PRINTABLE.end;
        while start < end {
            let run = ALPHANUMERIC.iter().find(|run| run.contains(&start));
            let cut = if printable { run.map_or(start + 1, |run| run.end.min(end)) } else { end };
            match cut - start {
                ..=2 => singles.extend((start..cut).map(Part::One)),
                _ => ranges.push(Part::Range(start, cut - 1)),
            }
            start = cut;
        }
    }
    ranges.append(&mut singles);
    ranges
}

#[inline]
fn shortened(mut parts: Vec<Part>) -> Vec<Part> {
    if parts.len() > MAX_PARTS {
        let named = parts.iter().filter(|part| matches!(part, Part::Named(_))).count();
        let count = |part| match part {
            Part::Range(first, last) => (first..=last).filter_map(char::from_u32).count(),
            _ => 1,
        };
        let others = parts.drain(named.max(MAX_PARTS - 2)..).map(count).sum();
        parts.extend((others > 0).then_some(Part::Others(others)));
    }
    parts
}
