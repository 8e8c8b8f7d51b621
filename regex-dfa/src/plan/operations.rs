//! Says exactly what runs for each operation of a pattern.

use static_regex_compile::Optimize;
use static_regex_compile::bitset::Set256;
use static_regex_compile::plan::{Job, Plan, Route, Rung};
use static_regex_core::search::Streak;

use super::forms;
use super::matchers::{Matchers, Role, Running, is_busy, is_small};
use crate::masks::Masks;

/// Most lines begin with a byte that a set of fewer than this lacks.
const RARE_FIRST: usize = 48;

#[derive(Clone, Debug)]
pub struct Operations {
    /// Absent if `find` does as well.
    pub shortest: Option<Search>,
    pub find: Search,
    /// Absent if the pattern has no groups.
    pub captures: Option<Grouping>,
    /// Present if a match is the whole text. Then `is_match` runs the search of `find`, and `find` only asks it.
    pub whole_text: Option<WholeText>,
    /// Present if a search is [`Search::AtCandidates`].
    pub search_loop: Option<SearchLoop>,
    /// What an iterator changes over to once its searches have overshot, if they can.
    pub resumes_by: Option<Rung>,
    /// What makes the attempts of a survey, for spans and for groups, if an iterator can scan ahead.
    pub surveys: [Option<Surveying>; 2],
    /// A shorter text is turned away before any call.
    pub fewest_bytes: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Search {
    /// All of the operation is left to a `Searcher`, as for `Regex::new`.
    Ladder,
    /// One attempt, if the text passes the guard.
    AtTextStart(Role, Guard),
    /// One attempt, where the search begins.
    AtSearchStart(Role),
    /// The search loop makes an attempt at each likely start.
    AtCandidates(Role),
    /// One pass finds the end.
    Sweep(Role, Start),
    SimulatedSweep,
    /// The match ends where the text does.
    FromEnd(Start),
}

/// How the start of a match follows from its end.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    Unwanted,
    Length(usize),
    Reverse,
}

/// What a text must be like for an anchored pattern to be tried on it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Guard {
    pub fewest_bytes: Option<usize>,
    pub most_bytes: Option<usize>,
    pub first_byte: Option<Set256>,
    /// It has the required part of the plan's route.
    pub has_required: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Grouping {
    pub search: Search,
    /// What fills the groups from the span, unless the search has.
    pub fill: Option<Rung>,
    /// What fills them must be given just the pattern's slots. Code checks for room by itself.
    pub needs_own_slots: bool,
}

#[derive(Clone, Debug)]
pub struct WholeText {
    /// They decide a short text that passes the guard, with no automaton.
    pub masks: Option<(Masks, Guard)>,
}

#[derive(Clone, Copy, Debug)]
pub struct SearchLoop {
    pub copy: LoopCopy,
    /// The sweep that takes over from failing attempts.
    pub backstop: Option<Backstop>,
}

/// Which copy of the search loop a pattern runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopCopy {
    Shared,
    /// One with the pattern's constants folded in, since its hits are close together.
    Own,
    /// The one that passes an oracle along.
    Asking,
}

#[derive(Clone, Copy, Debug)]
pub enum Backstop {
    Ladder,
    /// The sweep's table and the reverse one, in code that all patterns share.
    Tables,
    Table(Start),
    Simulation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surveying {
    Ladder,
    Calling(Role),
    /// A call would be most of the matcher's time.
    Inlining(Role),
}

impl Operations {
    pub(super) fn new(plan: &Plan, matchers: &Matchers, job: Job<'_>) -> Self {
        let lowering = Lowering { plan, matchers, job };
        let has_ladder = plan.fallback.as_ref().is_some_and(|it| it.ladder.is_some());
        let (find, whole_text) = (lowering.find(), lowering.whole_text());
        Self {
            shortest: lowering.shortest().filter(|_| whole_text.is_none()),
            captures: plan.fills.map(|rung| lowering.captures(rung, find)),
            find,
            whole_text,
            search_loop: lowering.search_loop(),
            resumes_by: (plan.overshoots).then_some(if has_ladder {
                Rung::Ladder
            } else {
                Rung::Simulation
            }),
            surveys: lowering.surveys(),
            fewest_bytes: match &plan.route {
                Route::Candidates { candidates, .. } => candidates.starts.shortest,
                _ => 0,
            },
        }
    }
}

struct Lowering<'a> {
    plan: &'a Plan,
    matchers: &'a Matchers,
    job: Job<'a>,
}

impl Lowering<'_> {
    /// The search that tries `role` at each start that the route allows, if it goes by attempts.
    fn attempts(&self, role: Role) -> Option<Search> {
        self.matchers.get(role)?;
        match self.plan.route {
            Route::Anchored(_) => Some(Search::AtTextStart(role, self.guard())),
            Route::Sticky => Some(Search::AtSearchStart(role)),
            Route::Candidates { .. } => Some(Search::AtCandidates(role)),
            Route::FromEnd | Route::Sweep | Route::Sieve(_) => None,
        }
    }

    fn start(&self) -> Start {
        self.matchers
            .reverse
            .as_ref()
            .map_or(Start::Length(self.plan.lengths.min), |_| Start::Reverse)
    }

    fn shortest(&self) -> Option<Search> {
        if self.plan.spans == Rung::Ladder {
            return Some(Search::Ladder);
        }
        self.matchers.earliest.as_ref()?;
        self.attempts(Role::Earliest).or(Some(Search::Sweep(Role::Earliest, Start::Unwanted)))
    }

    fn find(&self) -> Search {
        match (self.plan.spans, &self.plan.route, self.matchers.finder()) {
            (Rung::Ladder, ..) => Search::Ladder,
            (Rung::Simulation, Route::Sweep, _) => Search::SimulatedSweep,
            (_, Route::FromEnd, _) | (.., None) => Search::FromEnd(self.start()),
            (.., Some((role, _))) => {
                self.attempts(role).unwrap_or(Search::Sweep(role, self.start()))
            }
        }
    }

    fn captures(&self, rung: Rung, find: Search) -> Grouping {
        let (plan, tagged) = (self.plan, self.matchers.tagged.as_ref().map(|it| &it.run));
        if plan.spans == Rung::Ladder {
            return Grouping { search: Search::Ladder, fill: None, needs_own_slots: false };
        }
        let is_all_code = matches!(tagged, Some(Running::Code { rare: None, .. }))
            && plan.inner_groups.is_empty()
            && !plan.overshoots;
        let in_one_pass = self.attempts(Role::Tagged);
        Grouping {
            search: in_one_pass.unwrap_or(find),
            fill: in_one_pass.is_none().then_some(rung),
            needs_own_slots: !is_all_code,
        }
    }

    fn guard(&self) -> Guard {
        let Route::Anchored(anchored) = &self.plan.route else { return Guard::default() };
        let (lengths, is_fast) = (self.plan.lengths, self.job.options.optimize == Optimize::Speed);
        let flow = self.matchers.finder().and_then(|(_, matcher)| matcher.flow());
        // A look at the first byte spares most lines a call, and the decoding of a character.
        let is_worth_a_look =
            anchored.first.len() < RARE_FIRST && flow.is_some_and(|flow| !is_small(flow));
        Guard {
            fewest_bytes: is_fast.then_some(lengths.min),
            most_bytes: lengths.max.filter(|_| is_fast && self.plan.ends_at_end),
            first_byte: is_worth_a_look.then_some(anchored.first),
            has_required: anchored.required.is_some(),
        }
    }

    fn whole_text(&self) -> Option<WholeText> {
        let Route::Anchored(anchored) = &self.plan.route else { return None };
        let guarded = |masks: Masks| {
            let first_byte = masks.is_costly().then_some(anchored.first);
            (masks, Guard { most_bytes: self.plan.lengths.max, first_byte, ..Guard::default() })
        };
        let rival = self.matchers.finder().and_then(|(_, matcher)| matcher.flow());
        (self.plan.ends_at_end)
            .then(|| WholeText { masks: forms::masks(self.job, rival).map(guarded) })
    }

    fn search_loop(&self) -> Option<SearchLoop> {
        let Route::Candidates { sweep, .. } = self.plan.route else { return None };
        let asks = !self.plan.bodies.is_empty();
        let backstop = sweep.map(|rung| match (rung, &self.matchers.sweep, self.start()) {
            (Rung::Ladder, ..) => Backstop::Ladder,
            (Rung::Ahead, Some(_), Start::Reverse) if !asks => Backstop::Tables,
            (Rung::Ahead, Some(_), start) => Backstop::Table(start),
            _ => Backstop::Simulation,
        });
        let copy = match is_busy(&self.plan.route) {
            _ if asks => LoopCopy::Asking,
            true => LoopCopy::Own,
            false => LoopCopy::Shared,
        };
        (self.plan.spans != Rung::Ladder).then_some(SearchLoop { copy, backstop })
    }

    fn surveys(&self) -> [Option<Surveying>; 2] {
        let (plan, is_plain) = (self.plan, self.plan.bodies.is_empty());
        let Some(lookout) = plan.lookout() else { return [None; 2] };
        let Some((role, finder)) = self.matchers.finder() else {
            let ladder = is_plain.then_some(Surveying::Ladder);
            return [ladder, plan.fills.and(ladder)];
        };
        let inlines = lookout.streak == Streak::Starts
            && is_busy(&plan.route)
            && is_plain
            && finder.is_tiny();
        [
            Some(if inlines { Surveying::Inlining(role) } else { Surveying::Calling(role) }),
            self.matchers.tagged.as_ref().map(|_| Surveying::Calling(Role::Tagged)),
        ]
    }
}
