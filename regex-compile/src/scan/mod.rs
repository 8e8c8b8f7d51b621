//! Works out where a match can start, and which scanners find those places fastest.

mod choice;
mod filter;
mod first;
mod frequency;
mod leading_run;
mod lookout;
mod looks;
mod pivots;
mod probes;
mod profile;
mod ranges;
mod shape;
mod sieve;
mod sites;
mod tables;
mod words;

use alloc::vec::Vec;

use regex_syntax::hir::Hir;
use static_regex_core::cost;
use static_regex_core::look::side;
use static_regex_core::search::Starts;

pub use self::filter::{Filter, Probe};
pub use self::frequency::{Frequencies, Script};
pub use self::lookout::{LookoutTables, SoughtTables};
use self::pivots::{Placed, Placer};
use self::profile::{Reading, profile};
pub use self::ranges::ByteRange;
use self::shape::{Extent, Shape};
pub use self::sieve::{KeyedRule, Keying, SieveTables};
pub use self::tables::{PivotTables, ScannerTables};
use crate::bitset::Set256;
use crate::nfa::Automaton;
use crate::options::Haystack;
use crate::syntax::Tree;

/// A byte with a lower chance than this may well be absent from a text.
const RARE_BYTE: f32 = 0.01;
/// A class with a higher chance than this may well have long runs.
const COMMON_CLASS: f32 = 0.3;

/// The starts that a search tries.
#[derive(Clone, Debug)]
pub struct CandidateTables {
    pub starts: Starts,
    /// The cheapest first. With none, every start is tried.
    pub pivots: Vec<PivotTables>,
    /// Present if an iterator could scan ahead for them.
    pub lookout: Option<LookoutTables>,
    /// The expected cycles for each byte of text.
    pub cost: f32,
}

impl CandidateTables {
    pub fn new(tree: &Tree, automaton: &Automaton) -> Self {
        let outlook = (!tree.arounds.is_empty()).then(|| tree.outlook());
        let hir = outlook.as_ref().unwrap_or(&tree.hir);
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
        let first_symbols =
            first_symbols.filter(|&symbols| first::splits_wide(symbols, &automaton.alphabet));
        let second_bytes = first_symbols
            .map_or(Vec::new(), |symbols| first::second_bytes(symbols, &automaton.alphabet));
        let script = match () {
            () if whole.needs_wide => Script::PastAscii,
            () if !second_bytes.is_empty() => Script::AnyAlphabet,
            () => Script::Ascii,
        };
        let (frequencies, before) = (Frequencies::new(script), first::bytes_before(automaton));
        let line_ends = automaton.alphabet.bytes_with_side(side::LF | side::CR);
        let is_wary = tree.arounds.iter().any(|around| around.behind);
        let placer =
            Placer { second_bytes, before, line_ends, is_wary, ..Placer::plain(&frequencies, hir) };
        let (placed, chars) = (placer.pivots(&parts), placer.chars);

        let leading_run = leading_run::leading_run(&tree.hir, &automaton.alphabet);
        let mut attempts = frequencies.chance(first);
        attempts *= match leading_run {
            Some(_) => (1.0 - attempts).max(0.1),
            None => frequencies.chance(before),
        };
        let unscanned = cost::WALKED_BYTE / 2.0 + attempts * (cost::HIT + cost::ATTEMPT);
        let scanned = placed.first().map_or(f32::MAX, |best| best.choice.cost);

        let chance = |index: &usize| {
            placed[*index].choice.first_byte().map_or(1.0, |set| frequencies.chance(set))
        };
        let rarest = (0..placed.len()).min_by(|a, b| chance(a).total_cmp(&chance(b)));
        let rarest =
            rarest.filter(|index| chance(index) < RARE_BYTE && 2.0 * chance(index) < chance(&0));
        let pivots: Vec<PivotTables> = placed.iter().map(|placed| placed.tables(chars)).collect();
        // An attempt seldom runs so far over digits that a slower scanner pays.
        let distant = (0..pivots.len()).filter(|&index| {
            let is_slow = pivots[index].scanner.head.is_slower_than(&pivots[0].scanner.head);
            let is_long = |run: Set256| !is_slow || frequencies.chance(run) > COMMON_CLASS;
            placed[index].unbounded_runs().any(is_long)
        });
        // A match at the very start of the text has no hit if the window would begin before it.
        let always_hit = |&index: &usize| pivots[index].behind <= pivots[index].fewest_bytes;
        let witness = rarest.into_iter().chain(distant.rev()).find(always_hit).unwrap_or(0);

        let mut roles = [0; 256];
        let units = if chars { !Set256::CONTINUATIONS } else { Set256::ALL };
        // In the order of their roles' bits.
        let prefix = placed.first().map_or(Set256::EMPTY, Placed::varying_prefix);
        let sets = [first, before, units, Set256::ASCII & !whole.bytes, prefix];
        for (bit, set) in sets.into_iter().enumerate() {
            set.iter().for_each(|byte| roles[byte as usize] |= 1 << bit);
        }
        let dense = scanned >= unscanned.min(cost::TABLE_BYTE);
        let leader = placed.first().filter(|_| !dense);
        Self {
            lookout: lookout::choose(tree, &parts, first, automaton, leader),
            starts: Starts {
                roles,
                shortest: whole.fewest_bytes,
                looks_behind: before != Set256::ALL,
                has_barrier: !Set256::ASCII.is_subset(whole.bytes),
                first_symbols: first_symbols.map(Set256::to_bytes),
                leading_run,
                witness,
                witness_is_faster: rarest == Some(witness),
                dense,
            },
            cost: scanned.min(unscanned),
            pivots,
        }
    }
}

/// What can turn a text away before an anchored pattern is tried on it.
#[derive(Clone, Debug)]
pub struct Anchored {
    /// The bytes that a match can begin with.
    pub first: Set256,
    /// A scanner for some part of every match, if it should cost less than an attempt does.
    pub required: Option<ScannerTables>,
}

impl Anchored {
    pub const UNCHECKED: Self = Self { first: Set256::ALL, required: None };

    pub fn new(hir: &Hir) -> Self {
        let parts = Shape::new(hir).into_parts();
        let frequencies = &Frequencies::suggested_by(&parts);
        let placer = Placer::plain(frequencies, hir);
        Self {
            first: profile(&parts, Reading::Forward, 1).pop().unwrap_or(Set256::ALL),
            required: placer.required(&parts).map(|choice| choice.scanner()),
        }
    }
}
