//! Chooses how a pattern is searched for.

use alloc::{boxed::Box, vec::Vec};

use regex_syntax::hir::Look;
use static_regex_core::cost;
use static_regex_core::lazy::HUGE_NFA;
use static_regex_core::search::{Costs, INLINE_STATES};

use super::ahead::{Ahead, Form, Forms, Job, Purpose, Runs};
use super::arounds::{Bodies, plan_bodies};
use super::fallback::{Fallback, LadderPlan, has_ladder};
use super::sieve::{Rules, plan_sieve};
use super::{Lengths, Plan, PlanError, Route, Rung};
use crate::alphabet::AlphabetTables;
use crate::options::{Engine, Optimize};
use crate::scan::{Anchored, CandidateTables};

/// Attempts at a match of at most this many bytes are cheap enough to need no sweep behind them.
pub const SHORT_MATCH: usize = 128;

pub fn plan(job: Job<'_>, ahead: &mut dyn Ahead) -> Result<Plan, PlanError> {
    if job.options.engine == Engine::Dfa && !job.automaton.determinizable {
        return Err(PlanError::NotDeterminizable);
    }
    let below =
        if has_ladder(job.automaton, job.options) { Rung::Ladder } else { Rung::Simulation };
    let ends_at_end = job.tree.hir.properties().look_set_suffix().contains(Look::End);
    let lengths = Lengths::of(&job.tree.hir);
    let anchored = job.tree.hir.properties().look_set_prefix().contains(Look::Start);
    let bodies = match job.automaton.bodies[..] {
        [] => Bodies { plans: Vec::new(), need_sweep: false },
        _ => plan_bodies(job, anchored, ahead)?,
    };
    Planner {
        job,
        ahead,
        lengths,
        anchored,
        ends_at_end,
        below,
        bodies,
        behind_sieve: None,
        reasons: Vec::new(),
    }
    .plan()
}

struct Planner<'a> {
    job: Job<'a>,
    ahead: &'a mut dyn Ahead,
    lengths: Lengths,
    anchored: bool,
    ends_at_end: bool,
    /// What stands in for a DFA that is not built ahead.
    below: Rung,
    bodies: Bodies,
    /// The engines for a sieve, which are planned with it.
    behind_sieve: Option<Fallback>,
    reasons: Vec<&'static str>,
}

impl Planner<'_> {
    fn plan(mut self) -> Result<Plan, PlanError> {
        let Job { automaton, options, groups, .. } = self.job;
        let (route, forms) = self.route();
        let (spans, fills) = (self.rung(forms.spans), (groups > 1).then(|| self.rung(forms.fills)));
        let sweep = match route {
            Route::Candidates { sweep, .. } => sweep,
            _ => None,
        };
        let rungs = [Some(spans), fills, sweep];
        let (uses_ladder, simulates) =
            (rungs.contains(&Some(Rung::Ladder)), rungs.contains(&Some(Rung::Simulation)));
        if simulates && options.engine == Engine::Dfa {
            let for_groups = spans == Rung::Ahead && sweep != Some(Rung::Simulation);
            return Err(PlanError::OverBudget { for_groups });
        }
        if self.bodies.need_sweep && (simulates || uses_ladder) {
            return Err(PlanError::LookAroundNeedsHeap);
        }
        self.explain(spans, fills);

        let mut overshoots = matches!(route, Route::Candidates { .. } | Route::Sticky)
            && options.optimize == Optimize::Speed
            && !self.ends_at_end
            && !self.is_short()
            && self.ahead.may_overshoot();
        // A sieve's iterator also keeps in its trail how far it has scanned.
        overshoots |= matches!(route, Route::Sieve(_));
        let nfa_states = automaton.nfa.pattern_states().len();
        let trail_needs_cache = overshoots && nfa_states > INLINE_STATES;
        let mut fallback = match uses_ladder || simulates || overshoots {
            _ if self.behind_sieve.is_some() => self.behind_sieve.take(),
            true => match Fallback::new(automaton, groups, options) {
                Err(error) if uses_ladder || simulates => return Err(error),
                result => result.ok(),
            },
            false => None,
        };
        overshoots &= fallback.is_some() && !(trail_needs_cache && options.no_arena);
        if let Some(fallback @ Fallback { ladder: None, .. }) = &mut fallback
            && (uses_ladder || overshoots && trail_needs_cache)
        {
            let (finds, fills) = (spans == Rung::Ladder, fills == Some(Rung::Ladder));
            let reverses = match route {
                Route::FromEnd => finds,
                _ => sweep == Some(Rung::Ladder) && self.lengths.fixed().is_none(),
            };
            fallback.ladder = Some(LadderPlan::new(self.job, finds || fills, reverses));
        }
        let longest_match = self.lengths.max.unwrap_or(usize::MAX);
        if let Some(Fallback { ladder: Some(ladder), .. }) = &mut fallback {
            ladder.lengths = (self.lengths.min, longest_match);
        }
        Ok(Plan {
            longest_text: if self.ends_at_end { longest_match } else { usize::MAX },
            alphabet: AlphabetTables::new(&automaton.alphabet, options.optimize),
            lengths: self.lengths,
            ends_at_end: self.ends_at_end,
            groups,
            is_list: automaton.nfa.has_rules(),
            route,
            spans,
            fills,
            overshoots,
            fallback,
            bodies: self.bodies.plans,
            inner_groups: if groups > 1 { automaton.fills.clone() } else { Vec::new() },
            nfa_states,
            reasons: self.reasons,
        })
    }

    fn rung(&self, form: Option<Form>) -> Rung {
        form.map_or(self.below, |_| Rung::Ahead)
    }

    /// The DFAs built ahead, without those that the ladder beats.
    fn matchers(&mut self, runs: Runs) -> Forms {
        let Forms { spans, fills } = self.ahead.matchers(runs);
        if self.below != Rung::Ladder || self.bodies.need_sweep {
            return Forms { spans, fills };
        }
        // The ladder's tagged DFA moves no registers, where a table does. It is as fast as a plain
        // table too, which would then only add a pass.
        let fills = fills.filter(|&form| form == Form::Code && spans.is_some());
        let adds_pass = self.job.groups > 1 && fills.is_none() && runs != Runs::FromEnd;
        Forms { spans: spans.filter(|&form| form == Form::Code || !adds_pass), fills }
    }

    fn is_short(&self) -> bool {
        self.lengths.max.is_some_and(|max| max <= SHORT_MATCH)
    }

    fn explain(&mut self, spans: Rung, fills: Option<Rung>) {
        let Job { automaton, options, .. } = self.job;
        let is_built = spans == Rung::Ahead && fills.is_none_or(|fills| fills == Rung::Ahead);
        if is_built || self.behind_sieve.is_some() {
            return;
        }
        self.reasons.push(match (options.engine, self.below) {
            (Engine::Nfa, _) => "`engine = nfa` asks for the NFA simulation",
            _ if !automaton.determinizable => {
                "its word boundaries need whole characters but it is read by bytes, which no DFA can do past ASCII"
            }
            (_, Rung::Ladder) => "a DFA passed its budget, so its states are built as a text needs them",
            _ => "a DFA passed its budget, so the NFA simulation stands in",
        });
    }

    fn route(&mut self) -> (Route, Forms) {
        let Job { tree, options, automaton, groups } = self.job;
        let fast = options.optimize == Optimize::Speed;
        let (mut weighed, candidates) = (None, || CandidateTables::new(tree, automaton));
        let mut otherwise = || weighed.insert(candidates()).cost;
        // Walking back from the end of the text reads less than any scan.
        if (self.anchored || !self.ends_at_end)
            && let Some((sieve, fallback)) =
                plan_sieve(Rules::Pattern(tree, groups), automaton, options, &mut otherwise)
        {
            self.reasons.push("one automaton for so many rules would outgrow its cache");
            self.behind_sieve = Some(fallback);
            return (Route::Sieve(sieve), Forms::default());
        }
        if self.anchored {
            self.reasons.push("a match can only begin at the start of the text");
            let anchored = if fast { Anchored::new(&tree.hir) } else { Anchored::UNCHECKED };
            return (Route::Anchored(Box::new(anchored)), self.matchers(Runs::AtTextStart));
        }
        if options.sticky {
            self.reasons.push("`sticky` lets a match begin only where the search does");
            return (Route::Sticky, self.matchers(Runs::AtAnyStart));
        }
        if self.ends_at_end {
            let forms = self.matchers(Runs::FromEnd);
            if forms.spans.is_some() || self.below == Rung::Ladder && automaton.determinizable {
                self.reasons.push("a match can only end at the end of the text");
                return (Route::FromEnd, forms);
            }
        }
        if !fast || self.bodies.need_sweep {
            self.reasons.push(match fast {
                true => "with no heap, only one pass keeps the time of its look-around linear",
                false => "one pass with no scanner is the smallest search",
            });
            return (Route::Sweep, self.matchers(Runs::Unanchored));
        }
        let forms = self.matchers(Runs::AtAnyStart);
        let candidates = Box::new(weighed.unwrap_or_else(candidates));
        self.reasons.push(match (candidates.pivots.len(), candidates.starts.dense) {
            (0, _) => "no part of the pattern can be scanned for, so every start is tried",
            (_, true) => {
                "matches should be close together, so the next starts are tried before a scan"
            }
            (_, false) => "a scanner can skip most of the text",
        });
        let sweep = self.sweep(forms, candidates.cost);
        let (attempt, attempt_byte) = match (forms.spans, self.below) {
            (Some(Form::Code), _) => (cost::ATTEMPT, cost::CODE_BYTE),
            (Some(Form::Table), _) => (cost::ATTEMPT, cost::TABLE_BYTE),
            (None, Rung::Ladder) => (cost::LADDER_ATTEMPT, cost::TABLE_BYTE),
            // Its scratch space is cleared for each attempt.
            (None, _) => {
                (automaton.nfa.states.len() as f32 + cost::LADDER_ATTEMPT, cost::SIMULATION_BYTE)
            }
        };
        let sweep_byte = sweep.map(|rung| match rung {
            Rung::Ahead | Rung::Ladder => cost::TABLE_BYTE as u32,
            Rung::Simulation => cost::SIMULATION_BYTE as u32,
        });
        let costs =
            Costs { attempt: attempt as u32, attempt_byte: attempt_byte as u32, sweep_byte };
        (Route::Candidates { candidates, costs, sweep }, forms)
    }

    /// What takes over from attempts that are expected to cost `expected` for each byte.
    fn sweep(&mut self, forms: Forms, expected: f32) -> Option<Rung> {
        let options = self.job.options;
        let runs_often = expected > cost::TABLE_BYTE;
        // The states of a sweep over a list of words would multiply those of its trie.
        let is_list = self.job.automaton.nfa.states.len() > HUGE_NFA && self.below == Rung::Ladder;
        if is_list && self.is_short() {
            return None;
        } else if forms.spans.is_none() {
            return Some(self.below);
        } else if (self.is_short() || !self.ahead.may_reread()) && !runs_often {
            return None;
        }
        let simulation_may_not = options.engine == Engine::Dfa || options.no_heap;
        let is_needed = self.below == Rung::Simulation && (runs_often || simulation_may_not);
        match self.ahead.sweep(if is_needed { Purpose::Needed } else { Purpose::Optional }) {
            true => Some(Rung::Ahead),
            false if self.is_short() && self.below == Rung::Simulation => None,
            false => Some(self.below),
        }
    }
}
