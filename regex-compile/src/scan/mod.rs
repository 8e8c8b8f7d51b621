//! Works out where a match can start, and which scanners find those places fastest.

mod first;
mod frequency;
mod leading_run;
mod looks;
mod pivots;
mod probes;
mod profile;
mod shape;
mod sites;
mod tables;
mod words;

use alloc::vec::Vec;

use regex_syntax::hir::Hir;
use static_regex_core::cost;
use static_regex_core::look::side;
use static_regex_core::search::Starts;

pub use self::frequency::{Frequencies, Script};
use self::pivots::Placer;
use self::profile::{Reading, profile};
use self::shape::{Extent, Shape};
pub use self::tables::{PivotTables, ScannerTables};
use crate::bitset::Set256;
use crate::nfa::Automaton;
use crate::options::Haystack;

/// The starts that a search tries.
#[derive(Clone, Debug)]
pub struct Candidates {
    pub starts: Starts,
    /// The cheapest first. With none, every start is tried.
    pub pivots: Vec<PivotTables>,
    /// The expected cycles for each byte of text.
    pub cost: f32,
}

impl Candidates {
    pub fn new(hir: &Hir, automaton: &Automaton) -> Self {
        let parts = Shape::new(hir).into_parts();
        let whole = parts.iter().map(Shape::extent).fold(Extent::default(), Extent::then);
        let text = automaton.haystack == Haystack::Text;
        let boundaries = if text { !Set256::CONTINUATIONS } else { Set256::ALL };
        let first = profile(&parts, Reading::Forward, 1).pop().unwrap_or(boundaries);
        let first_is_plain = matches!(
            parts.iter().find(|part| !matches!(part, Shape::Look(_))),
            Some(Shape::Literal(_))
        ) || first.is_subset(Set256::ASCII);
        let first_symbols = if first_is_plain { None } else { first::first_symbols(automaton) };
        let second_bytes = first_symbols
            .map_or(Vec::new(), |symbols| first::second_bytes(symbols, &automaton.alphabet));
        let script = match () {
            () if whole.needs_wide => Script::PastAscii,
            () if !second_bytes.is_empty() => Script::AnyAlphabet,
            () => Script::Ascii,
        };
        let (frequencies, before) = (Frequencies::new(script), first::bytes_before(automaton));
        let (chars, line_ends) =
            (hir.properties().is_utf8(), automaton.alphabet.bytes_with_side(side::LF | side::CR));
        let placed = Placer { frequencies: &frequencies, second_bytes, before, line_ends, chars }
            .pivots(&parts);

        let leading_run = leading_run::leading_run(hir, &automaton.alphabet);
        let mut attempts = frequencies.chance(first);
        attempts *= match leading_run {
            Some(_) => (1.0 - attempts).max(0.1),
            None => frequencies.chance(before),
        };
        let unscanned = cost::WALKED_BYTE / 2.0 + attempts * (cost::HIT + cost::ATTEMPT);
        let scanned = placed.first().map_or(f32::MAX, |best| best.choice.cost);

        let mut roles = [0; 256];
        let units = if chars { !Set256::CONTINUATIONS } else { Set256::ALL };
        // In the order of their roles' bits.
        let sets = [first, before, units, Set256::ASCII & !whole.bytes];
        for (bit, set) in sets.into_iter().enumerate() {
            set.iter().for_each(|byte| roles[byte as usize] |= 1 << bit);
        }
        Self {
            starts: Starts {
                roles,
                shortest: whole.fewest_bytes,
                looks_behind: before != Set256::ALL,
                first_symbols: first_symbols.map(Set256::to_bytes),
                leading_run,
                dense: scanned >= unscanned.min(cost::TABLE_BYTE),
            },
            cost: scanned.min(unscanned),
            pivots: placed.iter().map(|placed| placed.tables(chars)).collect(),
        }
    }
}

/// A scanner for some part of every match of an anchored pattern, if it should cost less than
/// trying the pattern does.
pub fn required(hir: &Hir) -> Option<ScannerTables> {
    let parts = Shape::new(hir).into_parts();
    let wide = parts.iter().any(|part| part.extent().needs_wide);
    let frequencies = Frequencies::new(if wide { Script::PastAscii } else { Script::Ascii });
    let chars = hir.properties().is_utf8();
    Placer {
        frequencies: &frequencies,
        second_bytes: Vec::new(),
        before: Set256::ALL,
        line_ends: Set256::ALL,
        chars,
    }
    .required(&parts)
    .map(|choice| choice.scanner())
}
