//! A plan's automata, each as the function or the table that the macro prints for it.

use static_regex_compile::Optimize;
use static_regex_compile::plan::{Job, Plan, Route, Rung};
use static_regex_core::cost;

use crate::dfa::{Table, TableWalker};
use crate::flow::Flow;

/// The most nodes in code that is copied into its search.
const INLINED_NODES: usize = 6;
/// The same for a pattern that spans the whole text.
const VALIDATOR_NODES: usize = 20;

/// Each is absent if the ladder does its job, or the plan has no such job.
#[derive(Clone, Debug, Default)]
pub struct Matchers {
    /// Also absent if `find` does as well.
    pub earliest: Option<Matcher>,
    /// Also absent if [`tagged`](Self::tagged) does as well.
    pub preferred: Option<Matcher>,
    pub tagged: Option<Matcher>,
    /// The sweep behind the attempts.
    pub sweep: Option<Table>,
    /// Walks back from the end of a match to its start. Also absent if matches have one length.
    pub reverse: Option<Table>,
}

/// Names one of the [`Matchers`] by what it gives for a start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The first position where a match ends.
    Earliest,
    /// The end of the preferred match.
    Preferred,
    /// That and its groups.
    Tagged,
}

/// A function that runs an automaton from one start.
#[derive(Clone, Debug)]
pub struct Matcher {
    pub run: Running,
    pub inlining: Inlining,
    /// The start is always zero, which spares the function a register.
    pub is_at_text_start: bool,
    /// Why it runs that way.
    pub why: &'static str,
}

#[derive(Clone, Debug)]
pub enum Running {
    Code {
        flow: Flow,
        /// For the rare characters that the code leaves out.
        rare: Option<Table>,
        /// A short run takes no call.
        skips_in_place: bool,
    },
    Table(Table),
    /// It fills no groups.
    Simulation {
        is_earliest: bool,
        is_anchored: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlining {
    /// Unless it is a debug build, which copies only make longer.
    Always,
    Suggested,
    Unsaid,
    Never,
}

impl Matcher {
    pub(super) fn new(run: Running, why: &'static str) -> Self {
        Self { run, inlining: Inlining::Suggested, is_at_text_start: false, why }
    }

    pub fn flow(&self) -> Option<&Flow> {
        if let Running::Code { flow, .. } = &self.run { Some(flow) } else { None }
    }

    pub fn table(&self) -> Option<&Table> {
        match &self.run {
            Running::Code { rare, .. } => rare.as_ref(),
            Running::Table(table) => Some(table),
            Running::Simulation { .. } => None,
        }
    }

    /// Whether it is copied into a loop over close matches.
    pub(super) fn is_tiny(&self) -> bool {
        self.flow().is_some_and(|flow| flow.nodes.len() <= INLINED_NODES)
    }

    /// Settles how a pattern's own function is compiled.
    fn fit(&mut self, plan: &Plan, is_lexer: bool) {
        let (is_tiny, is_busy) = (self.is_tiny(), is_busy(&plan.route));
        self.is_at_text_start = matches!(plan.route, Route::Anchored(_));
        let Running::Code { flow, skips_in_place, .. } = &mut self.run else { return };
        // Most attempts of other patterns are few beside their scan.
        *skips_in_place = is_busy || is_lexer || self.is_at_text_start;
        self.inlining = match &plan.route {
            // Where matches are dense and short, a call for each would show.
            _ if is_lexer => Inlining::Always,
            Route::Candidates { candidates, .. } if candidates.starts.dense && is_tiny => {
                Inlining::Always
            }
            // A test of the whole text then keeps no groups.
            Route::Anchored(_) if plan.ends_at_end && flow.nodes.len() <= VALIDATOR_NODES => {
                Inlining::Always
            }
            Route::Anchored(_) if is_small(flow) => Inlining::Suggested,
            Route::Candidates { .. } if !is_busy => Inlining::Never,
            Route::Candidates { .. } if is_tiny => Inlining::Suggested,
            _ => Inlining::Unsaid,
        };
    }
}

impl Matchers {
    pub fn get(&self, role: Role) -> Option<&Matcher> {
        match role {
            Role::Earliest => self.earliest.as_ref(),
            Role::Preferred => self.preferred.as_ref(),
            Role::Tagged => self.tagged.as_ref(),
        }
    }

    pub fn each(&self) -> impl Iterator<Item = (Role, &Matcher)> {
        let roles = [Role::Tagged, Role::Earliest, Role::Preferred];
        roles.into_iter().filter_map(|role| Some((role, self.get(role)?)))
    }

    /// The one that finds the end of the preferred match.
    pub(super) fn finder(&self) -> Option<(Role, &Matcher)> {
        let with_role = |role| Some((role, self.get(role)?));
        with_role(Role::Preferred).or(with_role(Role::Tagged))
    }

    fn each_mut(&mut self) -> impl Iterator<Item = &mut Matcher> {
        [&mut self.earliest, &mut self.preferred, &mut self.tagged].into_iter().flatten()
    }

    /// Keeps the DFAs that `plan` has chosen, with the simulation in the place of the others.
    pub(super) fn fit(&mut self, plan: &Plan, job: Job<'_>) {
        self.tagged.take_if(|_| plan.fills != Some(Rung::Ahead));
        if plan.spans != Rung::Ahead {
            *self = Self { tagged: self.tagged.take(), ..Self::default() };
        }
        if plan.spans == Rung::Simulation {
            let is_anchored = !matches!(plan.route, Route::Sweep);
            let simulated = |is_earliest| {
                Matcher::new(Running::Simulation { is_earliest, is_anchored }, "there is no DFA")
            };
            // With one end to reach, the first match is the preferred one.
            self.earliest = (!plan.ends_at_end).then(|| simulated(true));
            self.preferred = is_anchored.then(|| simulated(plan.ends_at_end));
        }
        self.each_mut().for_each(|matcher| matcher.fit(plan, is_lexer(job)));
    }

    /// Where size matters, gives a pattern with look-around one walker for its untagged tables.
    pub(super) fn share_walkers(&mut self, optimize: Optimize) {
        for matcher in self.each_mut().filter(|_| optimize == Optimize::Size) {
            if let Running::Table(table @ Table { tagged: None, .. }) = &mut matcher.run {
                table.walker = TableWalker::Shared;
            }
        }
    }
}

/// Whether hits are expected so close together that a pattern has its own code for what follows one.
pub fn is_busy(route: &Route) -> bool {
    matches!(route, Route::Candidates { candidates, .. } if candidates.cost > cost::BUSY_BYTE)
}

/// Whether `flow` is so short and plain that a call would be much of its time, as for `^\d{4}-\d\d$`.
pub fn is_small(flow: &Flow) -> bool {
    let runs = flow.nodes.iter().filter(|node| node.run.is_some()).count();
    flow.nodes.len() <= 2 * INLINED_NODES && runs <= 1 && flow.nodes[0].run.is_none()
}

/// Whether it is a sticky list, which is tried once for each token of a text.
pub fn is_lexer(job: Job<'_>) -> bool {
    job.options.sticky && job.automaton.nfa.has_rules()
}
