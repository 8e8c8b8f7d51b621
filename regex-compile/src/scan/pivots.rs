//! Lists the scanners that each site of a pattern allows, and costs them.

use alloc::vec::Vec;
use core::ops::BitOr;

use regex_syntax::hir::Hir;
use static_regex_core::cost;
use static_regex_core::scan::MAX_WINDOW;
use static_regex_core::search::Stretch;

use super::choice::Choice;
use super::frequency::Frequencies;
use super::probes::{Chooser, Kit, cheaper};
use super::profile::{Reading, branches, profile};
use super::shape::{Extent, Shape};
use super::tables::PivotTables;
use super::words::Words;
use super::{looks, sites};
use crate::bitset::Set256;

/// How many bytes a scanner may look at before and after its pivot, and for alternatives.
const BEHIND: usize = 6;
const AHEAD: usize = 24;
const BRANCH_AHEAD: usize = 8;
const _: () = assert!(BEHIND + AHEAD <= MAX_WINDOW);
/// The longest run that a scanner counts.
const RUN: usize = 24;
/// How many sites are weighed besides the start of the pattern, and how many alternations are cut.
const INNER_SITES: usize = 4;
const CUTS: usize = 2;
/// The most stretches into which a prefix is divided.
const STRETCHES: usize = 8;
/// The most scanners that take turns in one search.
const MAX_PIVOTS: usize = 3;
/// A hit, and the attempt that it leads to.
const HIT: f32 = cost::HIT + cost::ATTEMPT;
/// The hits for each byte that a real text has beyond any guess, as in a manual that quotes HTML.
const SURPRISES: f32 = 1e-4;
/// Whoever writes `(?<!\w):\w+` has texts in which `:\w` alone is too common: so many times as common.
const WARY_SURPRISES: f32 = 3.0;
/// The bytes in a line, for which an anchored pattern's required part is weighed.
const LINE: f32 = 80.0;

/// A point that every match passes, and what a scanner there can see.
struct Site {
    /// The bytes from `behind` before the point on. The first `least` of them are in the text.
    window: Vec<Set256>,
    behind: usize,
    least: usize,
    fewest_bytes: usize,
    /// The parts of the prefix, the last first. None if its length is fixed.
    stretches: Vec<Extent>,
    /// What a hit costs, with the walk back.
    hit_cost: f32,
}

/// A scanner for one pivot.
#[derive(Clone)]
pub struct Placed {
    pub choice: Choice,
    /// The bytes of the literals in its window.
    spelled: Set256,
    behind: usize,
    fewest_bytes: usize,
    stretches: Vec<Extent>,
}

impl Site {
    fn spelled(&self) -> Set256 {
        self.window.iter().filter(|set| set.len() <= 2).fold(Set256::EMPTY, |all, &set| all | set)
    }

    fn placed(&self, mut choice: Choice, behind: usize) -> Placed {
        choice.cost += SURPRISES * self.hit_cost;
        Placed {
            spelled: self.spelled(),
            choice,
            behind,
            fewest_bytes: self.fewest_bytes,
            stretches: self.stretches.clone(),
        }
    }
}

impl Placed {
    /// The bytes that its prefix can hold, or none if the length of that is fixed.
    pub fn varying_prefix(&self) -> Set256 {
        self.stretches.iter().fold(Set256::EMPTY, |all, stretch| all | stretch.bytes)
    }

    /// The bytes that a match can hold before the scanner's window, and how many.
    #[inline]
    pub fn before_window(&self) -> (Set256, usize) {
        let most = self.stretches.iter().fold(0, |all, it| it.most_bytes.saturating_add(all));
        match self.stretches.is_empty() {
            true => (Set256::ALL, self.fewest_bytes.saturating_sub(self.behind)),
            false => (self.varying_prefix(), most.saturating_sub(self.behind)),
        }
    }

    /// The bytes of each stretch of its prefix that can have any length.
    pub fn unbounded_runs(&self) -> impl Iterator<Item = Set256> {
        self.stretches.iter().filter(|it| it.most_bytes == usize::MAX).map(|it| it.bytes)
    }

    /// Whether its hits are just the places where the text has a byte of each of `sets` in turn.
    pub fn finds_exactly(&self, sets: &[Set256]) -> bool {
        self.behind == self.fewest_bytes && self.choice.tests_exactly(sets)
    }

    /// If `chars`, stretches are counted in characters.
    pub fn tables(&self, chars: bool) -> PivotTables {
        let stretch = |extent: &Extent| Stretch {
            bytes: extent.bytes.to_bytes(),
            most: if chars { extent.most_chars } else { extent.most_bytes },
        };
        PivotTables {
            scanner: self.choice.scanner(),
            behind: self.behind,
            fewest_bytes: self.fewest_bytes,
            stretches: self.stretches.iter().map(stretch).collect(),
        }
    }
}

pub struct Placer<'a> {
    pub frequencies: &'a Frequencies,
    /// See [`second_bytes`](super::first::second_bytes).
    pub second_bytes: Vec<(u8, Set256)>,
    /// The bytes after which a match can start.
    pub before: Set256,
    /// The bytes before which a line ends.
    pub line_ends: Set256,
    /// Every match is valid UTF-8, so lengths can be counted in characters.
    pub chars: bool,
    /// The pattern has a look-behind.
    pub is_wary: bool,
    pub kit: Kit,
}

impl<'a> Placer<'a> {
    /// One that knows nothing of the text around a match of `hir`.
    pub fn plain(frequencies: &'a Frequencies, hir: &Hir) -> Self {
        Self {
            frequencies,
            second_bytes: Vec::new(),
            before: Set256::ALL,
            line_ends: Set256::ALL,
            chars: hir.properties().is_utf8(),
            is_wary: false,
            kit: Kit::Vectors,
        }
    }

    /// The scanners that are to take turns, the cheapest first.
    pub fn pivots(&self, parts: &[Shape]) -> Vec<Placed> {
        let weighed = self.weighed(parts);
        let mut chosen =
            Vec::from_iter(cheapest(&mut weighed.iter().filter_map(|site| site.1.clone())));
        // The start of the pattern is the one site that needs no walk back, however the others fare.
        let start =
            weighed[0].1.clone().filter(|_| chosen.iter().all(|best| !best.stretches.is_empty()));
        chosen.extend(start);
        while (1..MAX_PIVOTS).contains(&chosen.len()) {
            // A further scanner has its turn only in a text where those before it keep stopping. That
            // text likely has all of their literals, and surely has what they probe.
            let next = [true, false].into_iter().find_map(|whole| {
                let bytes = |placed: &Placed| {
                    placed.choice.probed() | if whole { placed.spelled } else { Set256::EMPTY }
                };
                let common = chosen.iter().map(bytes).fold(Set256::EMPTY, BitOr::bitor);
                self.unlike(&chosen, common, &weighed)
            });
            let Some(next) = next else { break };
            chosen.push(next);
        }
        chosen
    }

    /// The first of those alone.
    #[inline]
    pub fn best(&self, parts: &[Shape]) -> Option<Placed> {
        cheapest(&mut self.weighed(parts).into_iter().filter_map(|site| site.1))
    }

    /// The sites that are worth weighing, the start of the pattern first, each with its best scanner.
    fn weighed(&self, parts: &[Shape]) -> Vec<(Site, Option<Placed>)> {
        let extended =
            looks::with_byte_after(parts, self.line_ends).filter(|_| self.kit == Kit::Vectors);
        let (parts, overhang) =
            (extended.as_deref().unwrap_or(parts), usize::from(extended.is_some()));
        let inner = sites::inner(parts, self.frequencies).into_iter().take(INNER_SITES);
        let start = parts.iter().take_while(|part| matches!(part, Shape::Look(_))).count();
        let indices = [start].into_iter().chain(inner.filter(|&index| index > start));
        let mut weighed: Vec<_> = indices.map(|index| self.weigh(parts, index, overhang)).collect();
        let alternations = parts.iter().enumerate().filter_map(|(index, part)| match part {
            Shape::Alternation(branches) => Some((index, sites::cut(branches, self.frequencies)?)),
            _ => None,
        });
        for (index, halves) in alternations.take(CUTS) {
            weighed.push(self.weigh(&sites::spliced(parts, index, halves), index + 1, overhang));
        }
        weighed
    }

    fn chooser(&self, hit_cost: f32) -> Chooser<'_> {
        let surprises = cost::SURPRISES_BYTE * if self.is_wary { WARY_SURPRISES } else { 1.0 };
        Chooser { frequencies: self.frequencies, hit_cost, surprises, kit: self.kit }
    }

    /// The best probes for a text that is full of the bytes in `common`.
    fn unlike(
        &self,
        chosen: &[Placed],
        common: Set256,
        sites: &[(Site, Option<Placed>)],
    ) -> Option<Placed> {
        let frequencies = &self.frequencies.with_common(common);
        let hopeful =
            sites.iter().filter(|(site, _)| site.window.iter().any(|set| !set.is_subset(common)));
        cheapest(&mut hopeful.filter_map(|(site, _)| {
            let choice =
                Chooser { frequencies, ..self.chooser(site.hit_cost) }.plain(&site.window)?;
            let is_new = choice.avoids(common, chosen.iter().map(|placed| &placed.choice))
                && choice.cost < 2.0 * cost::TABLE_BYTE;
            is_new.then(|| site.placed(choice.overhanging(site.least), site.behind))
        }))
    }

    /// The scanner that saves an anchored pattern the most on a line, if any saves.
    pub fn required(&self, parts: &[Shape]) -> Option<Choice> {
        // An attempt reads on for as long as the text fits, and an ordinary text soon does not.
        let (mut fits, mut read, mut far) = (1.0, 0.0, parts.len());
        for (index, part) in parts.iter().enumerate() {
            let extent = part.extent();
            read += fits * self.usual_length(&extent).min(LINE);
            if read * cost::CODE_BYTE > 2.0 * cost::SCAN {
                far = index + 1;
                break;
            }
            let first = profile(core::slice::from_ref(part), Reading::Forward, 4).into_iter();
            fits *= first.map(|set| self.frequencies.chance(set)).product::<f32>();
        }
        let chooser = self.chooser(LINE * cost::CODE_BYTE);
        let later = sites::inner(parts, self.frequencies).into_iter().filter(|&index| index >= far);
        let choices = later.take(INNER_SITES).map(|index| {
            let Site { window, behind, least, .. } = self.site(parts, index, 0);
            self.probes(&chooser, &window, behind, &parts[index..])
                .map(|choice| choice.overhanging(least))
        });
        // A scanner that passes most lines only adds to their time.
        choices.fold(None, cheaper).filter(|choice| choice.cost < cost::CODE_BYTE / 5.0)
    }

    /// How many characters of `extent` a text that is no match tends to have in a row.
    fn usual_length(&self, extent: &Extent) -> f32 {
        (1.0 / (1.01 - self.frequencies.chance(extent.bytes))).min(extent.most_chars as f32)
    }

    /// The site before `parts[index]`. The last `overhang` bytes of the parts may lie past the text.
    fn site(&self, parts: &[Shape], index: usize, overhang: usize) -> Site {
        let (earlier, later) = parts.split_at(index);
        let extents: Vec<Extent> = earlier.iter().map(Shape::extent).collect();
        let prefix = extents.iter().copied().fold(Extent::default(), Extent::then);
        let mut window = profile(earlier, Reading::Backward, BEHIND);
        let before =
            if prefix.most_bytes == 0 { Some(self.before) } else { looks::before(earlier, later) };
        match (window.first_mut(), before.filter(|&before| before != Set256::ALL)) {
            (Some(last), Some(before)) => *last = *last & before,
            (None, Some(before)) if prefix.fewest_bytes == 0 && self.kit == Kit::Vectors => {
                window.push(before)
            }
            _ => {}
        }
        window.reverse();
        let behind = window.len();
        window.extend(profile(later, Reading::Forward, AHEAD));
        let ahead =
            later.iter().fold(0_usize, |all, part| all.saturating_add(part.extent().fewest_bytes));

        // A prefix of varying length is walked back, and holds more starts to try.
        let mut stretches: Vec<Extent> = Vec::new();
        if prefix.most_bytes != prefix.fewest_bytes {
            for &extent in extents.iter().rev().filter(|part| part.most_bytes > 0) {
                match stretches.get_mut(STRETCHES - 1) {
                    Some(earliest) => *earliest = extent.then(*earliest),
                    None => stretches.push(extent),
                }
            }
        }
        let walked: f32 = stretches.iter().map(|stretch| 2.0 + self.usual_length(stretch)).sum();
        let (least, hit_cost) =
            (behind.saturating_add(ahead) - overhang, HIT + walked * cost::WALKED_BYTE);
        Site { window, behind, least, fewest_bytes: prefix.fewest_bytes, stretches, hit_cost }
    }

    /// That site, and the best scanner for it.
    fn weigh(&self, parts: &[Shape], index: usize, overhang: usize) -> (Site, Option<Placed>) {
        let (site, later) = (self.site(parts, index, overhang), &parts[index..]);
        let chooser = self.chooser(site.hit_cost);
        let mut probed = self.probes(&chooser, &site.window, site.behind, later);
        if site.fewest_bytes == 0 && site.stretches.is_empty() {
            probed = cheaper(probed, self.by_first_character(&site.window, site.behind));
        }
        let mut best =
            probed.map(|choice| site.placed(choice.overhanging(site.least), site.behind));

        // The other scanners see only the text of a match, and are not tried where they cannot win.
        let later = &later[..later.len() - overhang];
        let may_win = |best: &Option<Placed>, least: f32| {
            best.as_ref().is_none_or(|best| best.choice.cost > least)
        };
        if may_win(&best, cost::RUN_BYTE) {
            let chars = self.chars && self.kit == Kit::Vectors;
            let reading = if chars { Reading::Leads } else { Reading::Forward };
            let run = chooser.run(
                &profile(later, reading, RUN),
                chars,
                matches!(later.first(), Some(Shape::Repeat { .. })),
            );
            best = cheapest(&mut best.into_iter().chain(run.map(|run| site.placed(run, 0))));
        }
        if self.kit == Kit::Vectors && may_win(&best, cost::HASH_BYTE) && has_alternatives(later) {
            let words = Words::new(later, site.least - site.behind);
            best = cheapest(
                &mut best
                    .into_iter()
                    .chain(words.map(|words| site.placed(chooser.hashed(&words), 0))),
            );
        }
        (site, best)
    }

    /// The best probes of a `window` that has `behind` bytes before the parts `later`.
    fn probes(
        &self,
        chooser: &Chooser<'_>,
        window: &[Set256],
        behind: usize,
        later: &[Shape],
    ) -> Option<Choice> {
        let plain = chooser.plain(window);
        let unbeatable = plain.as_ref().is_some_and(|plain| plain.cost < 3.0 * cost::LOOKUP_BYTE);
        if unbeatable || !has_alternatives(later) {
            return plain;
        }
        let whole = |branch: Vec<Set256>| [&window[..behind], &branch[..]].concat();
        let branches: Vec<Vec<Set256>> =
            branches(later, BRANCH_AHEAD).into_iter().map(whole).collect();
        cheaper(plain, chooser.bucketed(&branches, window))
    }

    /// Buckets that know the first character by both its bytes, in each common script.
    fn by_first_character(&self, window: &[Set256], behind: usize) -> Option<Choice> {
        let (before, &[first, second, ..]) = window.split_at(behind) else { return None };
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
        self.chooser(HIT / 2.0).bucketed(&branches, window)
    }
}

fn cheapest(placed: &mut dyn Iterator<Item = Placed>) -> Option<Placed> {
    placed.min_by(|a, b| a.choice.cost.total_cmp(&b.choice.cost))
}

fn has_alternatives(parts: &[Shape]) -> bool {
    parts.iter().take(BRANCH_AHEAD).any(|part| matches!(part, Shape::Alternation(_)))
}
