//! The engines for a pattern whose DFA was not built ahead: every pattern of `Regex::new`, and those
//! of the macros that pass their budget.
//!
//! Each operation takes the highest rung that can do it, and any rung may pass it down: the
//! backtracker, the lazy DFA, and last the simulation, which always answers.

mod arena;
mod memory;
mod pool;
mod searcher;
mod session;
mod sifting;
mod static_pool;

#[cfg(feature = "alloc")]
pub use self::arena::in_arena;
#[cfg(feature = "alloc")]
pub use self::memory::HeapLender;
pub use self::memory::Lender;
pub use self::pool::Pool;
pub use self::searcher::{RouteView, Searcher};
use self::session::{Cover, Goal, Session};
pub use self::static_pool::StaticPool;
use crate::around::Asker;
use crate::backtrack::Backtracker;
use crate::lazy::LazyDfa;
use crate::nfa::Nfa;
use crate::outcome::{Attempt, Found, Outcome};
use crate::search::{Automata, Doomed};
use crate::set::Tally;
use crate::simulation::Simulator;

/// How many bytes must lie ahead for the backtracker to be tried before the lazy DFA. A step costs it
/// as much as several bytes cost the DFA, so it gains only where runs are long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leads {
    pub spans: usize,
    pub groups: usize,
}

impl Leads {
    pub const NEVER: Self = Self { spans: usize::MAX, groups: usize::MAX };
}

#[derive(Clone, Copy, Debug)]
pub struct Ladder<'a> {
    pub backtracker: Option<Backtracker<'a>>,
    pub leads: Leads,
    /// Finds the start of a sweep's match. Absent if there is no sweep, or matches have one length.
    pub reversed: Option<Nfa<'a>>,
    /// See [`LazyDfa::ascii_only`].
    pub ascii_only: bool,
    /// The most bytes in one cache of the lazy DFA.
    pub cache_limit: usize,
    pub simulator: Simulator<'a>,
    /// The simulation's scratch space is too big for the stack, and stays in the cache.
    pub keeps_scratch: bool,
    /// The fewest and the most bytes in a match.
    pub lengths: (usize, usize),
    pub pool: &'a Pool,
    pub lender: &'a dyn Lender,
}

impl Ladder<'_> {
    #[inline(always)]
    fn lazy(&self) -> LazyDfa<'_> {
        LazyDfa {
            nfa: &self.simulator.nfa,
            reversed: self.reversed.as_ref(),
            ascii_only: self.ascii_only,
        }
    }

    /// Any match that begins at `start`; or if there are `slots`, the preferred one and its groups.
    pub fn ahead(
        &self,
        text: &[u8],
        start: usize,
        slots: &mut [usize],
        asker: Asker<'_>,
    ) -> Attempt {
        let goal = if slots.is_empty() { Goal::Earliest } else { Goal::Groups };
        Session::new(self, goal, slots, asker).attempt(text, start)
    }

    /// Any match that ends at `end`, on a ladder whose NFA is reversed.
    pub fn behind(&self, text: &[u8], end: usize, asker: Asker<'_>) -> Attempt {
        Session::new(self, Goal::Earliest, &mut [], asker).behind(text, end)
    }

    /// The leftmost match from `at` on, in one pass.
    pub fn sweep(&self, text: &[u8], at: usize, asker: Asker<'_>) -> Outcome {
        Session::new(self, Goal::Span, &mut [], asker).sweep(text, at)
    }

    /// Fills `slots` with the groups of `found`.
    pub fn fill(&self, text: &[u8], found: Found, slots: &mut [usize], asker: Asker<'_>) {
        Session::new(self, Goal::Groups, slots, asker).complete(text, found);
    }

    /// The next match of an iteration that has overshot, and its groups if there are `slots`.
    #[cold]
    pub fn resume(
        &self,
        text: &[u8],
        at: usize,
        doomed: &mut Doomed,
        slots: &mut [usize],
        asker: Asker<'_>,
    ) -> Outcome {
        Session::new(self, Goal::Span, slots, asker).resume(text, at, doomed)
    }

    /// Adds the `members` of a set that match from `at` on. With a constant `route`, a program links only
    /// the search that it takes.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn each(
        &self,
        route: &RouteView<'_>,
        members: &[u32],
        text: &[u8],
        at: usize,
        tally: &mut Tally<'_>,
    ) {
        let mut session = Session::new(self, Goal::Earliest, &mut [], None);
        match route {
            RouteView::Sieve(sieve) => sifting::each(session, sieve, members, text, at, tally),
            RouteView::Candidates(starts) => session.scan_set(members, starts, text, at, tally),
            RouteView::Sticky => _ = session.set(members, Cover::AtStart, text, at, tally),
            _ => _ = session.set(members, Cover::Anywhere, text, at, tally),
        }
    }
}
