//! Chooses a rule's pivots: points of which every match passes one, and after which it spells rare keys.
//!
//! In a sequence any one point will do. An alternation can instead have pivots in each branch, as
//! `\d+:AA|\w+\.myshop` needs.

use alloc::{vec, vec::Vec};
use core::cell::Cell;

use regex_syntax::hir::{Hir, HirKind, Look};
use static_regex_core::cost;
use static_regex_core::sieve::{KEY_BYTES, WINDOW};

use super::rarity::{GRAM, Rarity, symbols};
use super::spelling::{Odds, Spelling};
use crate::bitset::Set256;
use crate::nfa::Section;
use crate::scan::looks::ascii_word;
use crate::scan::profile::{Reading, profile, spellings};
use crate::scan::shape::{Extent, Shape};

/// Alternatives that begin so many bytes after a pivot get no keys of their own.
const FORKING: usize = 5;
/// The most parts of a sequence that are weighed, and the most alternations that a pivot lies within.
const MAX_SITES: usize = 24;
const MAX_DEPTH: usize = 4;
/// So many branches are weighed one by one even if the start of each is cheap.
const MANY_BRANCHES: usize = 8;
/// Real rules take about a tenth of this.
const FUEL_PER_SHAPE: usize = 500;
/// The cycles for each byte of text that a key costs by filling its bucket.
const KEY_COST: f32 = 4e-5;
/// The same times the chance of the start of its window, which is all that a full bucket can test.
const EARLY_COST: f32 = 3.0;
/// The same for each byte that can lie before a pivot, since a list must scan that far past each match.
const PREFIX_COST: f32 = 1e-6;
const LONGEST_PREFIX: usize = 1000;
/// The same for a prefix like `data:(?s:.*)`, for which it may have to scan all the rest of the text.
const ENDLESS_COST: f32 = 2.0;
/// A run of a class with so many bytes mostly goes on to the end of a line, of about this length.
const WIDE: usize = 100;
const LINE: usize = 100;
/// Pivots that cost less than this are not worth bettering.
const CHEAP: f32 = 3.0 * KEY_COST;

#[derive(Clone, Debug, Default)]
pub struct Pivot {
    /// That of the part which follows it, in the NFA's outline.
    pub node: usize,
    /// What lies between the start of a match and it. Absent if that is nothing, not even an assertion.
    pub prefix: Option<Extent>,
    pub suffix: Extent,
    pub keys: Vec<Spelling>,
    /// The share of a text's positions that should have one of them, by their letters alone.
    pub chance: f32,
    /// The expected cycles for each byte of text.
    cost: f32,
}

/// A part of a sequence.
#[derive(Clone, Copy)]
struct Part<'a> {
    hir: &'a Hir,
    shape: &'a Shape,
    section: Section<'a>,
}

/// What comes before a part.
#[derive(Clone, Copy)]
struct Before {
    prefix: Option<Extent>,
    last_bytes: Set256,
    /// A word boundary lies between.
    is_boundary: bool,
    /// The bytes that a walk back is expected to read.
    walk: f32,
    /// It has a gap that no character ends.
    is_endless: bool,
}

pub struct Chooser {
    pub rarity: Rarity,
    /// The steps that are left. Each branch is weighed with all that follows it, which would take quadratic
    /// time for two huge alternations in a row. A rule that comes too late is keyless.
    fuel: Cell<usize>,
}

/// A point between two parts of a sequence.
#[derive(Clone, Copy)]
struct Site {
    /// The first part after it, and the first of those that reads. A pivot lies before the assertions that
    /// lead up to its part, so that one walk tests those too.
    first: usize,
    reading: usize,
    /// What comes before each of those two.
    prefix: Option<Extent>,
    before: Before,
    /// It comes before a literal, or at the start.
    is_likely: bool,
}

/// The sites of `parts`, the likely ones first.
fn sites(parts: &[Part<'_>], mut before: Before) -> Vec<Site> {
    let (mut likely, mut others) = (Vec::new(), Vec::new());
    let (mut first, mut prefix, mut letters) = (0, before.prefix, 0);
    for (reading, part) in parts.iter().enumerate() {
        let (extent, is_letter) = (part.shape.extent(), part.is_letter());
        if extent.most_bytes > 0 && (!is_letter || letters % (KEY_BYTES / 2) == 0) {
            let is_likely = is_letter
                || first == 0
                || matches!(part.shape, Shape::Literal(_) | Shape::Alternation(_));
            let kind = if is_likely { &mut likely } else { &mut others };
            kind.push(Site { first, reading, prefix, before, is_likely });
        }
        letters = if is_letter { letters + 1 } else { 0 };
        before = before.then(part.shape, &extent);
        if extent.most_bytes > 0 {
            (first, prefix) = (reading + 1, before.prefix);
        }
    }
    likely.append(&mut others);
    likely
}

impl Chooser {
    pub fn new(rules: &[Shape]) -> Self {
        let size: usize = rules.iter().map(Shape::size).sum();
        Self { rarity: Rarity::new(rules), fuel: Cell::new(FUEL_PER_SHAPE * (size + 1000)) }
    }

    /// The `shape` and the `section` are those of `hir`.
    pub fn pivots(&self, hir: &Hir, shape: &Shape, section: Section<'_>) -> Vec<Pivot> {
        let before = Before {
            prefix: None,
            last_bytes: Set256::ALL,
            is_boundary: false,
            walk: 0.0,
            is_endless: false,
        };
        self.cheapest(Part { hir, shape, section }, before, &[], 0)
    }

    /// The share of a text's positions that should begin a match of `shape`.
    pub fn starts(&self, shape: &Shape) -> f32 {
        let chance = |sets: &Vec<Set256>| {
            sets.iter().map(|&set| self.rarity.chance(symbols(set))).product::<f32>()
        };
        // Runs are far rarer past the length of a word than their classes say.
        let beyond = shape.extent().fewest_bytes.min(LINE).saturating_sub(WINDOW);
        (0..beyond).fold(
            spellings(&[shape], WINDOW, 0, &self.fuel).iter().map(chance).sum(),
            |chance, _| 0.7 * chance,
        )
    }

    /// The pivots of a sequence, after which comes `later`.
    fn cheapest(
        &self,
        whole: Part<'_>,
        before: Before,
        later: &[&Shape],
        depth: usize,
    ) -> Vec<Pivot> {
        let mut best = vec![Pivot { chance: 1.0, cost: f32::MAX, ..Pivot::default() }];
        if self.fuel.get() == 0 {
            return best;
        }
        let mut parts = Vec::new();
        whole.flatten(&mut parts);
        let shapes =
            Vec::from_iter(parts.iter().map(|part| part.shape).chain(later.iter().copied()));
        let size: usize = shapes.iter().map(|shape| shape.size()).sum();
        self.fuel.set(self.fuel.get().saturating_sub(size));
        let cost = |pivots: &[Pivot]| pivots.iter().map(|pivot| pivot.cost).sum::<f32>();
        for Site { first, reading: index, prefix, before, is_likely } in
            sites(&parts, before).into_iter().take(MAX_SITES)
        {
            if cost(&best) < CHEAP * if is_likely { 1.0 } else { 100.0 } {
                break;
            }
            self.fuel.set(self.fuel.get().saturating_sub(size));
            let node = if first == 0 { whole } else { parts[first] }.section.node;
            let here = self.pivot(node, Before { prefix, ..before }, &shapes[index..]);
            let is_cheap = here.cost < CHEAP * here.keys.len() as f32;
            if here.cost < cost(&best) {
                best = vec![here];
            }
            let branches = parts[index].branches();
            if depth < MAX_DEPTH
                && !branches.is_empty()
                && !(is_cheap && branches.len() < MANY_BRANCHES)
            {
                let mut each = Vec::new();
                for branch in branches {
                    each.append(&mut self.cheapest(
                        branch,
                        before,
                        &shapes[index + 1..],
                        depth + 1,
                    ));
                }
                if cost(&each) <= cost(&best) {
                    best = each;
                }
            }
        }
        best
    }

    fn pivot(&self, node: usize, before: Before, later: &[&Shape]) -> Pivot {
        let cost = match before.prefix.map_or(0, |prefix| prefix.most_bytes) {
            usize::MAX if before.is_endless => ENDLESS_COST,
            reach => PREFIX_COST * reach.min(LONGEST_PREFIX) as f32,
        };
        let (mut suffix, mut walk) = (Extent::default(), before.walk);
        for (index, extent) in later.iter().map(|shape| shape.extent()).enumerate().rev() {
            (suffix, walk) =
                (extent.then(suffix), if index > 0 { walk_through(&extent, walk) } else { walk });
        }
        let hit_cost = cost::KEY_HIT + cost::TABLE_BYTE * walk;
        let mut pivot = Pivot { node, prefix: before.prefix, suffix, cost, ..Pivot::default() };
        for mut sets in without_repeats(spellings(later, KEY_BYTES, FORKING, &self.fuel)) {
            let starts_word = before.is_boundary
                && sets.first().is_some_and(|first| first.is_subset(ascii_word()));
            sets.insert(
                0,
                if starts_word { before.last_bytes & !ascii_word() } else { before.last_bytes },
            );
            let (key, Odds { chance, surprises, early }) = Spelling::new(sets, &self.rarity);
            pivot.chance += chance;
            pivot.cost += KEY_COST + EARLY_COST * early + (chance + surprises) * hit_cost;
            pivot.keys.push(key);
        }
        pivot
    }
}

/// Leaves out each key that one of the last few covers, as `if` does `if|`.
fn without_repeats(keys: Vec<Vec<Set256>>) -> Vec<Vec<Set256>> {
    let covers = |a: &[Set256], b: &[Set256]| {
        a.len() <= b.len() && a.iter().zip(b).all(|(a, b)| b.is_subset(*a))
    };
    let mut kept: Vec<Vec<Set256>> = Vec::with_capacity(keys.len());
    for key in keys {
        if !kept.iter().rev().take(8).any(|earlier| covers(earlier, &key)) {
            while kept.pop_if(|last| covers(&key, last)).is_some() {}
            kept.push(key);
        }
    }
    kept
}

/// Whether `shape` has a gap that can also take the byte after it, as `.*=` has and `[^/]+/` has not.
pub fn is_ambiguous(shape: &Shape) -> bool {
    let parts = shape.clone().into_parts();
    parts.iter().enumerate().take(4 * MAX_SITES).any(|(index, part)| {
        let (extent, next) =
            (part.extent(), || profile(&parts[index + 1..], Reading::Forward, 1).pop());
        is_gap(&extent) && next().is_some_and(|next| !(next & extent.bytes).is_empty())
    })
}

/// Whether a walk may well be long in a part with this `extent`.
fn is_gap(extent: &Extent) -> bool {
    extent.bytes.len() >= WIDE && extent.most_bytes >= LINE / 4
}

/// The bytes that a walk is expected to read from a part with this `extent` on. `beyond` is what it
/// would read after that part.
fn walk_through(extent: &Extent, beyond: f32) -> f32 {
    match extent.bytes.len() {
        WIDE.. => extent.most_bytes.min(LINE) as f32 + beyond,
        _ if extent.fewest_bytes == 0 => beyond,
        _ => 1.0 + beyond / 2.0,
    }
}

impl<'a> Part<'a> {
    fn flatten(self, parts: &mut Vec<Self>) {
        match (self.hir.kind(), self.shape, self.section.parts().next()) {
            (HirKind::Capture(group), _, Some(section)) => {
                Self { hir: &group.sub, section, ..self }.flatten(parts)
            }
            (HirKind::Concat(hirs), Shape::Concat(shapes), Some(_)) => {
                for ((hir, shape), section) in hirs.iter().zip(shapes).zip(self.section.parts()) {
                    Self { hir, shape, section }.flatten(parts);
                }
            }
            _ => parts.push(self),
        }
    }

    /// Empty unless it is an alternation whose branches have states of their own.
    fn branches(self) -> Vec<Self> {
        let (HirKind::Alternation(hirs), Shape::Alternation(shapes)) =
            (self.hir.kind(), self.shape)
        else {
            return Vec::new();
        };
        let each = hirs.iter().zip(shapes).zip(self.section.branches());
        each.map(|((hir, shape), section)| Self { hir, shape, section }).collect()
    }

    /// Whether it is a piece of a word whose case is ignored.
    fn is_letter(self) -> bool {
        match self.shape {
            Shape::Literal(bytes) => bytes.len() < GRAM,
            Shape::Class(encodings) => encodings.iter().all(|sets| sets[0].len() <= 2),
            _ => false,
        }
    }
}

impl Before {
    fn then(self, shape: &Shape, extent: &Extent) -> Self {
        use Look::*;
        let last_bytes = match shape {
            Shape::Literal(bytes) => Set256::from_bytes(&bytes[bytes.len() - 1..]),
            _ if extent.fewest_bytes == 0 => self.last_bytes | extent.bytes,
            _ => extent.bytes,
        };
        let is_boundary = matches!(
            shape,
            Shape::Look(WordAscii | WordUnicode | WordStartAscii | WordStartUnicode | Start)
        );
        Self {
            prefix: Some(self.prefix.unwrap_or_default().then(*extent)),
            last_bytes,
            walk: walk_through(extent, self.walk),
            is_endless: self.is_endless || is_gap(extent) && Set256::ASCII.is_subset(extent.bytes),
            is_boundary: is_boundary || self.is_boundary && extent.most_bytes == 0,
        }
    }
}
