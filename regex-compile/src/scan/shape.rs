//! A pattern as a scanner sees it: sets of bytes, with no groups or priorities.

use alloc::{boxed::Box, vec, vec::Vec};

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

use crate::bitset::Set256;
use crate::leads::LeadBytes;
use crate::nfa::LONG_COUNT;
use static_regex_core::utf8::is_continuation;

/// Past this many ranges, a class's characters are told apart by their first byte alone.
const EXACT_RANGES: usize = 12;
/// The bytes in each part of a long literal.
const LITERAL_PART: usize = 12;

#[derive(Clone, Debug)]
pub enum Shape {
    Literal(Vec<u8>),
    /// One character or byte: for each length that it can have, the bytes at each position.
    Class(Vec<Vec<Set256>>),
    Look(Look),
    Concat(Vec<Shape>),
    Alternation(Vec<Shape>),
    Repeat {
        min: u32,
        max: Option<u32>,
        sub: Box<Shape>,
    },
}

/// Facts about every match of a shape.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    pub bytes: Set256,
    pub fewest_bytes: usize,
    /// These saturate at `usize::MAX`.
    pub most_bytes: usize,
    pub most_chars: usize,
    /// The bytes by which a match can pass `fewest_bytes` before it may reach the limit of a count that a
    /// [`Twin`](crate::nfa::Twin) does not have. Absent if there is no such count.
    pub slack: Option<usize>,
    /// It cannot match ASCII text.
    pub needs_wide: bool,
}

impl Extent {
    pub fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes | next.bytes,
            fewest_bytes: self.fewest_bytes.saturating_add(next.fewest_bytes),
            most_bytes: self.most_bytes.saturating_add(next.most_bytes),
            most_chars: self.most_chars.saturating_add(next.most_chars),
            slack: least(self.slack, next.slack),
            needs_wide: self.needs_wide || next.needs_wide,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            fewest_bytes: self.fewest_bytes.min(other.fewest_bytes),
            most_bytes: self.most_bytes.max(other.most_bytes),
            most_chars: self.most_chars.max(other.most_chars),
            slack: least(self.slack, other.slack),
            needs_wide: self.needs_wide && other.needs_wide,
        }
    }
}

fn least(a: Option<usize>, b: Option<usize>) -> Option<usize> {
    a.min(b).or(a).or(b)
}

impl Shape {
    pub fn new(hir: &Hir) -> Self {
        let all = |parts: &[Hir]| parts.iter().map(Self::new).collect();
        match hir.kind() {
            HirKind::Empty => Self::Concat(Vec::new()),
            HirKind::Look(look) => Self::Look(*look),
            HirKind::Literal(literal) => Self::Literal(literal.0.to_vec()),
            HirKind::Class(Class::Unicode(class)) => Self::Class(encodings(class)),
            HirKind::Class(Class::Bytes(class)) => {
                let add = |set, range: &regex_syntax::hir::ClassBytesRange| {
                    set | Set256::range(range.start(), range.end())
                };
                Self::Class(vec![vec![class.iter().fold(Set256::EMPTY, add)]])
            }
            HirKind::Capture(group) => Self::new(&group.sub),
            HirKind::Concat(parts) => Self::Concat(all(parts)),
            HirKind::Alternation(parts) => Self::Alternation(all(parts)),
            HirKind::Repetition(repeat) => Self::Repeat {
                min: repeat.min,
                max: repeat.max,
                sub: Box::new(Self::new(&repeat.sub)),
            },
        }
    }

    /// The parts that every match passes in turn. A pivot can lie between any two.
    pub fn into_parts(self) -> Vec<Self> {
        let mut parts = Vec::new();
        self.push_parts(&mut parts, true);
        parts
    }

    fn push_parts(self, parts: &mut Vec<Self>, unroll: bool) {
        match self {
            Self::Concat(inner) => {
                inner.into_iter().for_each(|part| part.push_parts(parts, unroll))
            }
            Self::Repeat { min: min @ 1.., max, sub }
                if unroll && matches!(*sub, Self::Concat(_)) =>
            {
                sub.clone().push_parts(parts, false);
                parts.push(Self::Repeat { min: min - 1, max: max.map(|max| max - 1), sub });
            }
            // A scanner's window is shorter than such a literal, whose rarest byte may be anywhere.
            Self::Literal(bytes) if bytes.len() > 2 * LITERAL_PART => {
                let mut rest = bytes.as_slice();
                while !rest.is_empty() {
                    let more = rest.iter().skip(LITERAL_PART).take_while(|&&b| is_continuation(b));
                    let part;
                    (part, rest) = rest.split_at((LITERAL_PART + more.count()).min(rest.len()));
                    parts.push(Self::Literal(part.to_vec()));
                }
            }
            part => parts.push(part),
        }
    }

    /// How many alternatives it spells out.
    pub fn branches(&self) -> usize {
        match self {
            Self::Alternation(parts) => parts.iter().map(|part| part.branches().max(1)).sum(),
            Self::Concat(parts) => parts.iter().map(Self::branches).sum(),
            _ => 0,
        }
    }

    /// How many shapes it is made of.
    pub fn size(&self) -> usize {
        1 + match self {
            Self::Concat(parts) | Self::Alternation(parts) => parts.iter().map(Self::size).sum(),
            Self::Repeat { sub, .. } => sub.size(),
            _ => 0,
        }
    }

    pub fn extent(&self) -> Extent {
        let one = |bytes: Set256, length: usize, chars: usize, needs_wide: bool| Extent {
            bytes,
            fewest_bytes: length,
            most_bytes: length,
            most_chars: chars,
            slack: None,
            needs_wide,
        };
        match self {
            Self::Literal(bytes) => {
                let ascii = bytes.is_ascii();
                let chars = if ascii {
                    bytes.len()
                } else {
                    bytes.iter().filter(|&&b| !is_continuation(b)).count()
                };
                one(Set256::from_bytes(bytes), bytes.len(), chars, !ascii)
            }
            Self::Class(encodings) => (encodings.iter())
                .map(|sets| {
                    let bytes = sets.iter().fold(Set256::EMPTY, |all, &set| all | set);
                    one(bytes, sets.len(), 1, (bytes & Set256::ASCII).is_empty())
                })
                .reduce(Extent::or)
                .unwrap_or(one(Set256::EMPTY, 1, 1, false)),
            Self::Look(_) => Extent::default(),
            Self::Concat(parts) => {
                parts.iter().map(Self::extent).fold(Extent::default(), Extent::then)
            }
            Self::Alternation(parts) => {
                parts.iter().map(Self::extent).reduce(Extent::or).unwrap_or_default()
            }
            Self::Repeat { min, max, sub } => {
                let spare = max.map(|max| max - min).filter(|&spare| spare >= LONG_COUNT);
                let (sub, max) = (sub.extent(), max.map_or(usize::MAX, |max| max as usize));
                Extent {
                    bytes: sub.bytes,
                    fewest_bytes: sub.fewest_bytes.saturating_mul(*min as usize),
                    most_bytes: sub.most_bytes.saturating_mul(max),
                    most_chars: sub.most_chars.saturating_mul(max),
                    slack: least(sub.slack, spare.map(|spare| spare as usize)),
                    needs_wide: sub.needs_wide && *min > 0,
                }
            }
        }
    }
}

fn encodings(class: &ClassUnicode) -> Vec<Vec<Set256>> {
    let mut encodings: Vec<Vec<Set256>> = Vec::new();
    let mut members = None;
    let widths =
        [('\0', '\x7F'), ('\u{80}', '\u{7FF}'), ('\u{800}', '\u{FFFF}'), ('\u{10000}', char::MAX)];
    for (width, (first, last)) in (1..).zip(widths) {
        let ranges = &class.ranges()[class.ranges().partition_point(|range| range.end() < first)..];
        let ranges = &ranges[..ranges.partition_point(|range| range.start() <= last)];
        if ranges.is_empty() {
            continue;
        }
        let mut sets = vec![Set256::EMPTY; width];
        if width == 1 || ranges.len() <= EXACT_RANGES {
            let sequences = ranges
                .iter()
                .flat_map(|r| Utf8Sequences::new(r.start().max(first), r.end().min(last)));
            for sequence in sequences {
                sets.iter_mut()
                    .zip(&sequence)
                    .for_each(|(set, bytes)| *set |= Set256::range(bytes.start, bytes.end));
            }
        } else {
            let LeadBytes { sure, unsure } =
                *members.get_or_insert_with(|| LeadBytes::of_chars(class));
            let lowest = u8::MAX << (8 - width);
            sets.fill(Set256::CONTINUATIONS);
            sets[0] = (sure | unsure) & Set256::range(lowest, lowest | 0x7F >> width);
        }
        encodings.push(sets);
    }
    encodings
}
