//! Chooses how a pattern is searched for.

use alloc::{boxed::Box, vec::Vec};

use regex_syntax::hir::Look;

use super::automata::Automata;
use super::budget::Purpose;
use super::forms::{Forms, Matchers, Runs, SHORT_MATCH};
use super::{Backstop, Fallback, Lengths, Matcher, Plan, Search, StartRule};
use crate::dfa::Dfa;
use static_regex_compile::PlanError;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::{Automaton, ParallelTables};
use static_regex_compile::scan::Candidates;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Engine, Optimize, Options};
use static_regex_core::Meaning;

/// The cycles that a table takes for each byte.
const TABLE_COST: f32 = 8.0;
/// Attempts may waste 2⁶ for each byte before the NFA would do better.
const NFA_SWEEP_COST: u32 = 6;
/// Past this many states, clearing the simulation's scratch space for each candidate costs more
/// than a scanner saves.
const MAX_ATTEMPTED_NFA: usize = 2_000;

pub fn plan(pattern: &Pattern, options: &Options) -> Result<Plan, PlanError> {
    let automaton = Automaton::new(&[&pattern.hir], options.haystack)?;
    if options.engine == Engine::Dfa && !automaton.determinizable {
        return Err(PlanError::NotDeterminizable);
    }
    let lengths = Lengths::of(&pattern.hir);
    let automata = Automata { pattern, options, automaton: &automaton, lengths };
    let ends_at_end = pattern.hir.properties().look_set_suffix().contains(Look::End);
    Planner { automata, ends_at_end, reasons: Vec::new() }.plan()
}

struct Planner<'a> {
    automata: Automata<'a>,
    ends_at_end: bool,
    reasons: Vec<&'static str>,
}

impl<'a> Planner<'a> {
    fn plan(mut self) -> Result<Plan, PlanError> {
        let Automata { pattern, options, automaton, lengths } = self.automata;
        let groups = pattern.group_names.len();
        let tagged = if groups > 1 { self.automata.tagged() } else { None };
        let (search, Matchers { earliest, preferred, tagged }) = self.search(tagged);

        let span_falls_back = matches!(preferred, Some(Matcher::Nfa))
            || matches!(search, Search::Candidates(_, Backstop::Nfa));
        let falls_back = span_falls_back || matches!(tagged, Some(Matcher::Nfa));
        if falls_back && options.engine == Engine::Dfa {
            return Err(PlanError::OverBudget { for_groups: !span_falls_back });
        }
        if matches!(preferred, Some(Matcher::Nfa)) || matches!(tagged, Some(Matcher::Nfa)) {
            self.reasons.push(match options.engine {
                Engine::Nfa => "`engine = nfa` asks for the NFA simulation",
                _ if automaton.determinizable => {
                    "a DFA passed its budget, so the NFA simulation stands in"
                }
                _ => "its word boundaries need whole characters but it is read by bytes, which no DFA can do",
            });
        }
        let fallback = falls_back.then(|| Fallback::new(automaton, groups, options)).transpose()?;
        let filtered = span_falls_back && options.optimize == Optimize::Speed;
        let masks = match (&search, &preferred) {
            (Search::Anchored, Some(matcher)) => self.forms(Runs::AtTextStart).masks(matcher),
            _ => None,
        };
        if masks.is_some() {
            self.reasons.push("its automaton branches much, so class masks decide a short text");
        }
        let Options { anchor_start, anchor_end, ascii, .. } = *options;
        Ok(Plan {
            alphabet: AlphabetTables::new(&automaton.alphabet, options.optimize),
            lengths,
            ends_at_end: self.ends_at_end,
            groups,
            search,
            earliest,
            preferred,
            tagged,
            masks,
            fallback,
            parallel: filtered.then(|| ParallelTables::new(automaton)).flatten(),
            meaning: Meaning { anchor_start, anchor_end, ascii },
            optimize: options.optimize,
            nfa_states: automaton.nfa.pattern_states().len(),
            reasons: self.reasons,
        })
    }

    fn forms(&self, runs: Runs) -> Forms<'a> {
        Forms { automata: self.automata, runs, ends_at_end: self.ends_at_end }
    }

    fn search(&mut self, tagged: Option<Dfa>) -> (Search, Matchers) {
        let Automata { pattern, options, .. } = self.automata;
        if pattern.hir.properties().look_set_prefix().contains(Look::Start) {
            self.reasons.push("a match can only begin at the start of the text");
            let plain = self.automata.anchored(tagged.as_ref());
            return (Search::Anchored, self.forms(Runs::AtTextStart).matchers(plain, tagged));
        }
        if self.ends_at_end
            && let Some(reverse) = self.automata.reverse(Purpose::Needed)
        {
            self.reasons.push("a match can only end at the end of the text");
            let tagged = self.forms(Runs::AtAnyStart).tagged(tagged);
            return (
                Search::FromEnd(reverse),
                Matchers { earliest: None, preferred: None, tagged },
            );
        }
        if options.optimize == Optimize::Speed {
            return self.candidates(tagged);
        }
        self.reasons.push("one pass with no scanner is the smallest search");
        self.sweep(self.automata.sweep(Purpose::Needed), tagged)
    }

    fn sweep(&self, sweep: Option<(Dfa, StartRule)>, tagged: Option<Dfa>) -> (Search, Matchers) {
        let (forward, rule) = sweep.unzip();
        let matchers = self.forms(Runs::Unanchored).matchers(forward, tagged);
        (Search::Sweep(rule.unwrap_or(StartRule::Carried)), matchers)
    }

    fn simulated_sweep(&mut self, candidates: Candidates) -> (Search, Matchers) {
        let (sweep, matchers) = self.sweep(None, None);
        if candidates.pivot.is_none() {
            self.reasons.push("no part of the pattern is rare enough to scan for");
            return (sweep, matchers);
        }
        self.reasons.push("a scanner can skip the text between the simulation's passes");
        (Search::ScannedSweep(Box::new(candidates)), Matchers { earliest: None, ..matchers })
    }

    fn candidates(&mut self, tagged: Option<Dfa>) -> (Search, Matchers) {
        let Automata { pattern, options, automaton, lengths } = self.automata;
        let plain = self.automata.anchored(tagged.as_ref());
        let mut candidates = Candidates::new(&pattern.hir, automaton);
        let weak = candidates.cost > TABLE_COST;
        if plain.is_none() && (weak || automaton.nfa.states.len() > MAX_ATTEMPTED_NFA) {
            return self.simulated_sweep(candidates);
        }
        let simulates = plain.is_none();
        let matchers = self.forms(Runs::AtAnyStart).matchers(plain, tagged);
        let short = lengths.max.is_some_and(|max| max <= SHORT_MATCH);
        let by_table = matches!(matchers.preferred, Some(Matcher::Table(_)));
        // A sweep is worth more effort if it will often run, or if the simulation may not.
        let needed =
            weak && (by_table || !short) || options.engine == Engine::Dfa || options.no_heap;
        let sweep = match simulates || short && !weak {
            true => None,
            false => self.automata.sweep(if needed { Purpose::Needed } else { Purpose::Optional }),
        };
        if weak && by_table && matchers.tagged.is_none() && sweep.is_some() {
            self.reasons.push("no scanner beats one pass of a table");
            return self.sweep(sweep, None);
        }
        self.reasons.push(match candidates.pivot {
            Some(_) => "a scanner can skip most of the text",
            None => "no part of the pattern is rare enough to scan for, so every start is tried",
        });
        let backstop = match sweep {
            Some((forward, rule)) => Backstop::Sweep(self.automata.table(&forward).into(), rule),
            None if short && !simulates => Backstop::Needless,
            None => Backstop::Nfa,
        };
        if matches!(backstop, Backstop::Nfa) && !simulates {
            candidates.starts.sweep_cost = NFA_SWEEP_COST;
        }
        (Search::Candidates(Box::new(candidates), backstop), matchers)
    }
}
