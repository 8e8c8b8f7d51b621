//! Chooses the form in which each automaton runs, and which operations share one.
//!
//! Code is the fastest form, and by far the dearest to build, so a pattern gets two automata as
//! code at most.

use super::Matcher;
use super::automata::Automata;
use crate::dfa::Dfa;
use crate::flow::Flow;
use crate::masks::Masks;
use static_regex_compile::{Engine, Optimize};

/// The most statements, roughly, in an automaton as code.
const CODE_LIMIT: usize = 450;
/// What a branch that depends on the text costs, counted as for [`Masks::cost`].
const BRANCH_COST: usize = 21;
/// What masks save by taking characters past ASCII without decoding them.
const DECODING_COST: usize = 40;
/// `is_match` gains nothing from stopping early in a match of at most this many bytes.
pub const SHORT_MATCH: usize = 128;

pub struct Matchers {
    pub earliest: Option<Matcher>,
    pub preferred: Option<Matcher>,
    pub tagged: Option<Matcher>,
}

/// Where a search runs its matchers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runs {
    AtTextStart,
    AtAnyStart,
    /// Once, over the whole text.
    Unanchored,
}

pub struct Forms<'a> {
    pub automata: Automata<'a>,
    pub runs: Runs,
    pub ends_at_end: bool,
}

impl Forms<'_> {
    /// Either automaton is `None` if it passed its budget.
    pub fn matchers(&self, plain: Option<Dfa>, tagged: Option<Dfa>) -> Matchers {
        let tagged = self.tagged(tagged);
        let Some(plain) = plain else {
            let earliest = (!self.ends_at_end).then_some(Matcher::Nfa);
            return Matchers { earliest, preferred: Some(Matcher::Nfa), tagged };
        };
        let for_speed = self.automata.options.optimize == Optimize::Speed;
        let short = self.automata.lengths.max.is_some_and(|max| max <= SHORT_MATCH);
        let finds = self.ends_at_end || for_speed && short && self.runs == Runs::AtAnyStart;
        let earliest = (!finds).then(|| plain.earliest()).filter(|dfa| dfa.cells != plain.cells);
        let by_tagged = earliest.is_some()
            && self.runs != Runs::Unanchored
            && matches!(tagged, Some(Matcher::Code(..)));
        Matchers {
            earliest: earliest.map(|dfa| self.form(&dfa, self.runs)),
            preferred: (!by_tagged).then(|| self.form(&plain.with_late_accepts(), self.runs)),
            tagged,
        }
    }

    /// `None` if the pattern has no groups.
    pub fn tagged(&self, dfa: Option<Dfa>) -> Option<Matcher> {
        let runs = if self.runs == Runs::Unanchored { Runs::AtAnyStart } else { self.runs };
        let has_groups = self.automata.pattern.group_names.len() > 1;
        has_groups
            .then(|| dfa.map_or(Matcher::Nfa, |dfa| self.form(&dfa.with_late_accepts(), runs)))
    }

    /// Class masks, if they would beat `matcher` on short texts.
    pub fn masks(&self, matcher: &Matcher) -> Option<Masks> {
        let Automata { pattern, options, .. } = self.automata;
        if !self.ends_at_end || options.optimize == Optimize::Size || options.engine == Engine::Nfa
        {
            return None;
        }
        let rival = match matcher {
            Matcher::Code(flow, _) => 6 + flow.branches() * BRANCH_COST,
            Matcher::Table(_) | Matcher::Nfa => usize::MAX,
        };
        Masks::new(&pattern.hir, options.haystack).filter(|masks| {
            masks.cost < rival.saturating_add(if masks.wide { DECODING_COST } else { 0 })
        })
    }

    fn form(&self, dfa: &Dfa, runs: Runs) -> Matcher {
        let Automata { automaton, options, .. } = self.automata;
        let wanted = options.optimize == Optimize::Speed && runs != Runs::Unanchored;
        let flow = wanted.then(|| Flow::new(dfa, automaton, runs == Runs::AtTextStart, CODE_LIMIT));
        match flow.flatten() {
            Some(flow) => {
                let table = flow.defers().then(|| self.automata.table(dfa));
                Matcher::Code(flow, table)
            }
            None => Matcher::Table(self.automata.table(dfa)),
        }
    }
}
