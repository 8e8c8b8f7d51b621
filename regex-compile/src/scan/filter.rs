//! A scanner as the comparisons that a `const fn` can make, for `regex_is_match!`.

use alloc::vec::Vec;

use regex_syntax::hir::Hir;
use static_regex_core::const_match::Prefix;
use static_regex_core::cost;

use super::frequency::Frequencies;
use super::pivots::Placer;
use super::probes::Kit;
use super::ranges::{ByteRange, MAX_RANGES, covering_ranges};
use super::shape::Shape;

/// A hit often ends the search, and where hits prove dense the table takes over. So a filter is worth
/// trying even if it is expected to cost more than the table.
const MOST_COST: f32 = 2.0 * cost::TABLE_BYTE;

/// Passes if the byte `offset` past a position is in one of the `ranges`.
#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    pub offset: usize,
    pub ranges: Vec<ByteRange>,
}

/// See [`const_match`](static_regex_core::const_match).
#[derive(Clone, Debug)]
pub struct Filter {
    /// At some point in each match, all the probes of one of these pass.
    pub alternatives: Vec<Vec<Probe>>,
    /// More than any offset. A match has at least this many bytes from that point on.
    pub width: usize,
    pub prefix: Prefix,
}

impl Filter {
    /// `None` if the table alone is expected to do as well.
    #[inline]
    pub fn new(hir: &Hir) -> Option<Self> {
        let parts = Shape::new(hir).into_parts();
        let frequencies = &Frequencies::suggested_by(&parts);
        let placer = Placer { kit: Kit::Comparisons, ..Placer::plain(frequencies, hir) };
        let best = placer.best(&parts)?;
        let mut probes = best.choice.probes.clone();
        if best.choice.method.is_run() {
            let class = probes[0].1.clone();
            probes.extend((1..best.choice.window.len()).map(|offset| (offset, class.clone())));
        }
        let bucket = |index: usize| {
            let sets = probes.iter().map(|(offset, sets)| (*offset, sets[index]));
            sets.map(|(offset, set)| Probe { offset, ranges: covering_ranges(set, MAX_RANGES).0 })
                .collect()
        };
        let (bytes, longest) = best.before_window();
        let filter = Self {
            alternatives: (0..probes.first()?.1.len()).map(bucket).collect(),
            width: probes.iter().map(|(offset, _)| offset + 1).max()?,
            prefix: Prefix { bytes: bytes.to_bytes(), longest },
        };
        (best.choice.cost < MOST_COST).then_some(filter)
    }
}
