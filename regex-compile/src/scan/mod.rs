//! Works out where a match can start, and which scanner, if any, finds those places fastest.

mod first;
mod frequency;
mod leading_run;
mod probes;
mod profile;
mod shape;
mod words;

use alloc::{vec, vec::Vec};

use regex_syntax::hir::Hir;

use self::frequency::{Frequencies, Script};
use self::probes::{Choice, Chooser, cheaper};
use self::profile::{Reading, branches, profile};
use self::shape::{Extent, Shape};
use self::words::Words;
use super::bitset::Set256;
use super::nfa::Automaton;
use super::options::Haystack;
use super::order;
use static_regex_core::scan::Method;
use static_regex_core::starts::{Pivot, STRETCHES, Starts};

/// How many bytes a scanner may look at before and after its pivot, and for alternatives.
const BEHIND: usize = 6;
const AHEAD: usize = 24;
const BRANCH_AHEAD: usize = 8;
/// The longest run that a scanner counts.
const RUN: usize = 24;
/// How many pivots are weighed besides the start of the pattern.
const INNER_PIVOTS: usize = 2;

/// Cycles for each byte when every start is tried, for each attempt, and for a scanner's hit.
const EVERYWHERE_COST: f32 = 1.5;
const ATTEMPT_COST: f32 = 45.0;
const HIT_COST: f32 = 55.0;
/// A scanner that costs more than this hits so often that a call of it seldom skips anything.
const DENSE_COST: f32 = 7.0;

/// See [`Starts::sweep_cost`].
const TABLE_SWEEP_COST: u32 = 3;

/// The starts that a search tries.
#[derive(Clone, Debug)]
pub struct Candidates {
    pub starts: Starts,
    /// Absent if every start is tried.
    pub pivot: Option<(Method, Pivot)>,
    /// The expected cycles for each byte of text.
    pub cost: f32,
}

impl Candidates {
    pub fn new(hir: &Hir, automaton: &Automaton) -> Self {
        let parts = Shape::new(hir).into_parts();
        let extents: Vec<Extent> = parts.iter().map(Shape::extent).collect();
        let whole = extents.iter().copied().fold(Extent::default(), Extent::then);
        let text = automaton.haystack == Haystack::Text;
        let boundaries = if text { !Set256::CONTINUATIONS } else { Set256::ALL };
        let first = profile(&parts, Reading::Forward, 1).pop().unwrap_or(boundaries);
        let first_is_plain =
            matches!(parts.first(), Some(Shape::Literal(_))) || first.is_subset(Set256::ASCII);
        let first_symbols = if first_is_plain { None } else { first::first_symbols(automaton) };
        let second_bytes = first_symbols
            .map_or(Vec::new(), |symbols| first::second_bytes(symbols, &automaton.alphabet));
        let script = match () {
            () if whole.needs_wide => Script::PastAscii,
            () if !second_bytes.is_empty() => Script::AnyAlphabet,
            () => Script::Ascii,
        };
        let analysis = Analysis {
            parts: &parts,
            extents: &extents,
            frequencies: Frequencies::new(script),
            second_bytes,
            shortest: whole.fewest_bytes,
            before: first::bytes_before(automaton),
            chars: hir.properties().is_utf8(),
        };
        let leading_run = leading_run::leading_run(hir, &automaton.alphabet);

        let mut attempts = analysis.frequencies.chance(first);
        if leading_run.is_some() {
            attempts *= (1.0 - attempts).max(0.1);
        } else {
            attempts *= analysis.frequencies.chance(analysis.before);
        }
        let everywhere_cost = EVERYWHERE_COST + attempts * ATTEMPT_COST;
        let best =
            analysis.best().filter(|best| best.choice.cost < everywhere_cost.min(DENSE_COST));

        let mut roles = [0; 256];
        let units = if analysis.chars { !Set256::CONTINUATIONS } else { Set256::ALL };
        let stretches = best.iter().flat_map(|best| &best.stretches).map(|stretch| stretch.bytes);
        // In the order of their roles' bits.
        let sets = [first, analysis.before, units, Set256::ASCII & !whole.bytes];
        for (bit, set) in sets.into_iter().chain(stretches).enumerate() {
            set.iter().for_each(|byte| roles[byte as usize] |= 1 << bit);
        }
        Self {
            starts: Starts {
                roles,
                shortest: whole.fewest_bytes,
                looks_behind: analysis.before != Set256::ALL,
                first_symbols: first_symbols.map(Set256::to_bytes),
                leading_run,
                sweep_cost: TABLE_SWEEP_COST,
            },
            cost: best.as_ref().map_or(everywhere_cost, |best| best.choice.cost),
            pivot: best.map(|best| (best.choice.method, best.pivot(analysis.chars))),
        }
    }
}

struct Analysis<'a> {
    parts: &'a [Shape],
    extents: &'a [Extent],
    frequencies: Frequencies,
    /// See [`first::second_bytes`].
    second_bytes: Vec<(u8, Set256)>,
    shortest: usize,
    before: Set256,
    /// Every match is valid UTF-8, so lengths can be counted in characters.
    chars: bool,
}

/// A scanner for one pivot.
struct Placed {
    choice: Choice,
    lead: usize,
    fewest_bytes: usize,
    /// The parts of the prefix, the last first. None if its length is fixed.
    stretches: Vec<Extent>,
}

impl Placed {
    fn at_start(choice: Choice) -> Self {
        Self { choice, lead: 0, fewest_bytes: 0, stretches: Vec::new() }
    }

    fn pivot(&self, chars: bool) -> Pivot {
        let units = |extent: &Extent| if chars { extent.most_chars } else { extent.most_bytes };
        Pivot {
            scan: self.choice.method.function(),
            scanner: self.choice.scanner(),
            lead: self.lead,
            fewest_bytes: self.fewest_bytes,
            stretches: core::array::from_fn(|index| self.stretches.get(index).map_or(0, units)),
        }
    }
}

impl Analysis<'_> {
    fn best(&self) -> Option<Placed> {
        let rarity = |index: usize| match &self.parts[index] {
            Shape::Literal(bytes) => {
                bytes.iter().take(3).map(|&b| self.frequencies.chance(Set256::of(b))).product()
            }
            _ => {
                let first = profile(&self.parts[index..], Reading::Forward, 2);
                first.into_iter().map(|set| self.frequencies.chance(set)).product()
            }
        };
        let inner = order::by_chance(self.parts.len().clamp(1, 48) - 1, &|index| rarity(index + 1));
        let mut best = self.place(0);
        for &index in inner.iter().take(INNER_PIVOTS) {
            if best.as_ref().is_some_and(|best| best.choice.cost < 0.06) {
                break;
            }
            best = cheaper_place(best, self.place(index + 1));
        }
        best
    }

    /// Buckets that know the first character by both its bytes, in each common script.
    fn by_first_character(&self, window: &[Set256], lead: usize) -> Option<Choice> {
        let (before, &[first, second, ..]) = window.split_at(lead) else { return None };
        let named: Set256 = self.second_bytes.iter().map(|script| script.0).collect();
        if named.is_empty() {
            return None;
        }
        // Leads with different high nibbles are kept apart, or a bucket would take in the named ones.
        let others = [(0xC0, 0xCF), (0xD0, 0xDF), (0xE0, 0xFF)]
            .map(|(low, high)| (first & Set256::range(low, high) & !named, Set256::CONTINUATIONS));
        let scripts = self.second_bytes.iter().map(|&(lead, seconds)| (Set256::of(lead), seconds));
        let pairs = scripts.chain(others).chain([(first & Set256::ASCII, second)]);
        let branches: Vec<Vec<Set256>> = pairs.map(|(a, b)| [before, &[a, b]].concat()).collect();
        // The buckets' hits are added up, but a text is in only one of the scripts.
        Chooser { frequencies: &self.frequencies, hit_cost: HIT_COST / 2.0 }
            .bucketed(&branches, window)
    }

    /// The best scanner for the pivot before `self.parts[index]`.
    fn place(&self, index: usize) -> Option<Placed> {
        let (earlier, later) = self.parts.split_at(index);
        let prefix = self.extents[..index].iter().copied().fold(Extent::default(), Extent::then);
        let mut window = match index {
            0 if self.before != Set256::ALL => vec![self.before],
            _ => profile(earlier, Reading::Backward, BEHIND),
        };
        window.reverse();
        let lead = window.len();
        let ahead = profile(later, Reading::Forward, AHEAD);
        window.extend(&ahead);

        // A prefix of varying length is walked back, and holds more starts to try.
        let mut stretches: Vec<Extent> = Vec::new();
        if prefix.most_bytes != prefix.fewest_bytes {
            for &extent in self.extents[..index].iter().rev().filter(|part| part.most_bytes > 0) {
                match stretches.get_mut(STRETCHES - 1) {
                    Some(earliest) => *earliest = extent.then(*earliest),
                    None => stretches.push(extent),
                }
            }
        }
        let usual_length = |stretch: &Extent| {
            (1.0 / (1.01 - self.frequencies.chance(stretch.bytes))).min(stretch.most_chars as f32)
        };
        let walk: f32 = stretches.iter().map(|stretch| 8.0 + 4.0 * usual_length(stretch)).sum();
        let chooser = Chooser { frequencies: &self.frequencies, hit_cost: HIT_COST + walk };
        let mut choice = chooser.plain(&window);
        if choice.as_ref().is_none_or(|choice| choice.cost > 0.2) && has_alternatives(later) {
            let whole = |branch: Vec<Set256>| [&window[..lead], &branch[..]].concat();
            let branches: Vec<Vec<Set256>> =
                branches(later, BRANCH_AHEAD).into_iter().map(whole).collect();
            choice = cheaper(choice, chooser.bucketed(&branches, &window));
        }
        if index == 0 {
            choice = cheaper(choice, self.by_first_character(&window, lead));
        }
        let fewest_bytes = prefix.fewest_bytes;
        let mut best = choice.map(|choice| Placed { choice, lead, fewest_bytes, stretches });
        let above = |best: &Option<Placed>, cost: f32| {
            best.as_ref().is_none_or(|best| best.choice.cost > cost)
        };
        if index == 0 && above(&best, 0.5) {
            let sets = if self.chars { profile(later, Reading::Leads, RUN) } else { ahead };
            best = cheaper_place(best, chooser.run(&sets, self.chars).map(Placed::at_start));
        }
        if index == 0 && above(&best, probes::HASH_COST) && has_alternatives(later) {
            let words = Words::new(later, self.shortest);
            best = cheaper_place(best, words.map(|words| Placed::at_start(chooser.hashed(&words))));
        }
        best
    }
}

fn cheaper_place(a: Option<Placed>, b: Option<Placed>) -> Option<Placed> {
    [a, b].into_iter().flatten().min_by(|a, b| a.choice.cost.total_cmp(&b.choice.cost))
}

fn has_alternatives(parts: &[Shape]) -> bool {
    parts.iter().take(BRANCH_AHEAD).any(|part| matches!(part, Shape::Alternation(_)))
}
