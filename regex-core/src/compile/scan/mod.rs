//! Works out where a match can start, and which scanner, if any, finds those places fastest.

mod frequency;
mod leading_run;
mod probes;
mod profile;
mod shape;

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Hir, Look};

use self::frequency::Frequencies;
use self::probes::{Choice, Chooser, cheaper};
use self::profile::{Reading, branches, profile};
use self::shape::{Extent, Shape};
use super::alphabet::Unit;
use super::bitset::Set256;
use super::dfa::{DEAD, Dfa};
use super::nfa::Automaton;
use super::options::Haystack;
use crate::search::scan::Method;
use crate::search::starts::{Pivot, Starts, role};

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
const ATTEMPT_COST: f32 = 30.0;
const HIT_COST: f32 = 55.0;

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
    /// `anchored` is the pattern's anchored DFA, if it has one.
    pub fn new(hir: &Hir, automaton: &Automaton, anchored: Option<&Dfa>) -> Self {
        let parts = Shape::new(hir).into_parts();
        let extents: Vec<Extent> = parts.iter().map(Shape::extent).collect();
        let whole = extents.iter().copied().fold(Extent::default(), Extent::then);
        let text = automaton.haystack == Haystack::Text;
        let analysis = Analysis {
            parts: &parts,
            extents: &extents,
            frequencies: Frequencies::new(whole.needs_wide),
            before: bytes_before(hir, automaton, anchored),
            chars: hir.properties().is_utf8(),
        };
        let boundaries = if text { !Set256::CONTINUATIONS } else { Set256::ALL };
        let first = profile(&parts, Reading::Forward, 1).pop().unwrap_or(boundaries);
        let leading_run = leading_run::leading_run(hir, &automaton.alphabet);

        let mut attempts = analysis.frequencies.chance(first);
        if leading_run.is_some() {
            attempts *= (1.0 - attempts).max(0.1);
        } else {
            attempts *= analysis.frequencies.chance(analysis.before);
        }
        let everywhere_cost = EVERYWHERE_COST + attempts * ATTEMPT_COST;
        let best = analysis.best().filter(|best| best.choice.cost < everywhere_cost);

        let mut roles = [0; 256];
        let prefix = best.as_ref().map_or(Set256::EMPTY, |best| best.prefix.bytes);
        let units = if analysis.chars { !Set256::CONTINUATIONS } else { Set256::ALL };
        let sets = [first, analysis.before, prefix, units];
        for (set, bit) in
            sets.into_iter().zip([role::FIRST, role::BEFORE, role::PREFIX, role::UNIT])
        {
            set.iter().for_each(|byte| roles[byte as usize] |= bit);
        }
        let looks_behind = analysis.before != Set256::ALL;
        Self {
            starts: Starts { roles, shortest: whole.fewest_bytes, looks_behind, leading_run },
            cost: best.as_ref().map_or(everywhere_cost, |best| best.choice.cost),
            pivot: best.map(|best| (best.choice.method, best.pivot(analysis.chars))),
        }
    }
}

/// The bytes after which a match can start.
fn bytes_before(hir: &Hir, automaton: &Automaton, anchored: Option<&Dfa>) -> Set256 {
    let looks = hir.properties().look_set_prefix();
    let Some(dfa) = anchored else {
        return match () {
            () if looks.contains(Look::StartLF) => Set256::of(b'\n'),
            () if looks.contains(Look::StartCRLF) => Set256::from_bytes(b"\r\n"),
            () => Set256::ALL,
        };
    };
    let alphabet = &automaton.alphabet;
    let live = |symbol: u8| dfa.starts[symbol as usize] != DEAD;
    let wide = alphabet.unit != Unit::Byte && alphabet.wide_symbols().iter().any(live);
    let narrow = (0..=u8::MAX).zip(alphabet.narrow_bytes()).filter(|(symbol, _)| live(*symbol));
    narrow.fold(if wide { !Set256::ASCII } else { Set256::EMPTY }, |all, (_, bytes)| all | bytes)
}

struct Analysis<'a> {
    parts: &'a [Shape],
    extents: &'a [Extent],
    frequencies: Frequencies,
    before: Set256,
    /// Every match is valid UTF-8, so lengths can be counted in characters.
    chars: bool,
}

/// A scanner for one pivot.
struct Placed {
    choice: Choice,
    lead: usize,
    prefix: Extent,
}

impl Placed {
    fn pivot(&self, chars: bool) -> Pivot {
        let Extent { fewest_bytes, most_bytes, most_chars, .. } = self.prefix;
        let most_units = match () {
            () if most_bytes == fewest_bytes => 0,
            () if chars => most_chars,
            () => most_bytes,
        };
        let (scan, scanner) = (self.choice.method.function(), self.choice.scanner());
        Pivot { scan, scanner, lead: self.lead, fewest_bytes, most_units }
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
        let mut inner: Vec<(usize, f32)> =
            (1..self.parts.len().min(48)).map(|index| (index, rarity(index))).collect();
        inner.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut best = self.place(0);
        for &(index, _) in inner.iter().take(INNER_PIVOTS) {
            if best.as_ref().is_some_and(|best| best.choice.cost < 0.06) {
                break;
            }
            let both = [best, self.place(index)].into_iter().flatten();
            best = both.min_by(|a, b| a.choice.cost.total_cmp(&b.choice.cost));
        }
        best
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
        let usual_run = 1.0 / (1.01 - self.frequencies.chance(prefix.bytes));
        let walk = match prefix.most_bytes == prefix.fewest_bytes {
            true => 0.0,
            false => 15.0 + 5.0 * usual_run.min(prefix.most_chars as f32),
        };
        let chooser = Chooser { frequencies: &self.frequencies, hit_cost: HIT_COST + walk };
        let mut choice = chooser.plain(&window);
        let costs_more = |choice: &Option<Choice>, cost: f32| {
            choice.as_ref().is_none_or(|choice| choice.cost > cost)
        };
        if costs_more(&choice, 0.2) && has_alternatives(later) {
            let whole = |branch: Vec<Set256>| [&window[..lead], &branch[..]].concat();
            let branches: Vec<Vec<Set256>> =
                branches(later, BRANCH_AHEAD).into_iter().map(whole).collect();
            choice = cheaper(choice, chooser.bucketed(&branches, &window));
        }
        if costs_more(&choice, 0.5) && index == 0 {
            let sets = if self.chars { profile(later, Reading::Leads, RUN) } else { ahead };
            if let Some(run) =
                chooser.run(&sets, self.chars).filter(|run| costs_more(&choice, run.cost))
            {
                return Some(Placed { choice: run, lead: 0, prefix });
            }
        }
        choice.map(|choice| Placed { choice, lead, prefix })
    }
}

fn has_alternatives(parts: &[Shape]) -> bool {
    parts.iter().take(BRANCH_AHEAD).any(|part| matches!(part, Shape::Alternation(_)))
}
