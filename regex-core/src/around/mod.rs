//! Look-around that is wider than one character.
//!
//! Building `(?=.*[a-z])(?=.*[A-Z])(?=.*\d)` into the DFA around it doubles the states with each
//! rule, and leaves no run that a vector could skip. So each look-around has a *body* with an
//! automaton of its own, and where the next symbol does not settle the matter, the automaton around
//! it puts a *question* to an *oracle*, which tries the body there. An answer depends on nothing but
//! the position. Scanners, sweeps and reversed automata therefore work as for any pattern.

#[cfg(feature = "alloc")]
mod every_position;
mod memo;
mod search;
mod table;

use core::cell::RefCell;
use core::panic::RefUnwindSafe;

#[cfg(feature = "alloc")]
pub use self::memo::recall;
pub use self::memo::{Memo, Memoized, Recall};
pub use self::search::{Search, Try};
pub use self::table::AskingTable;
use crate::cells::{put, word};
use crate::program::{Attempt, Found, INLINE_GROUPS, UNSET};
use crate::search::Trail;

/// The most bodies in a pattern.
pub const MAX_BODIES: usize = 1 << 10;
/// The most groups in one body.
pub const MAX_GROUPS: usize = INLINE_GROUPS - 1;

/// Whether a body matches; or, with a group, whether that takes part in its match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Question(pub u16);

impl Question {
    pub const fn new(body: usize, group: usize) -> Self {
        Self((group * MAX_BODIES + body) as u16)
    }

    #[inline(always)]
    pub const fn body(self) -> usize {
        self.0 as usize % MAX_BODIES
    }

    #[inline(always)]
    pub const fn group(self) -> usize {
        self.0 as usize / MAX_BODIES
    }
}

/// A body's automata, in whatever form they have.
pub trait Matcher: Sync + RefUnwindSafe {
    /// Any match that begins at `at`, or for a look-behind ends there. If there are `slots`, it is
    /// the preferred match, and they get its groups.
    fn attempt(&self, oracle: &Oracle<'_>, at: usize, slots: &mut [usize]) -> Attempt;
}

/// Automata that a macro has printed as a function.
pub struct Printed(pub Try);

impl Matcher for Printed {
    #[inline]
    fn attempt(&self, oracle: &Oracle<'_>, at: usize, slots: &mut [usize]) -> Attempt {
        self.0(oracle.text, at, slots, oracle)
    }
}

#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub matcher: &'a dyn Matcher,
    /// Two for each of its groups and two for its match.
    pub slots: usize,
    /// The groups of the look-aheads inside it.
    pub fills: &'a [Fill],
    /// Present if trying it wherever it is asked for could take more than linear time.
    pub memoized: Option<&'a Memoized<'a>>,
}

/// The groups of a look-ahead. The automaton around it leaves in each the position where it asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fill {
    pub body: usize,
    /// The number that the first has outside.
    pub first_group: usize,
    /// The [number](crate::list::note_rule) of the rule that they belong to.
    pub rule: usize,
}

/// All the look-around of a pattern.
#[derive(Clone, Copy)]
pub struct Arounds<'a> {
    pub bodies: &'a [Body<'a>],
    pub fills: &'a [Fill],
    /// [`Oracle::by_attempt`], or [`Oracle::by_any_means`] if a body has groups or is memoized. A
    /// program links only the one that it needs.
    pub answer: fn(&Oracle<'_>, Question, usize) -> bool,
}

/// Answers questions about one text. It sees all of that, even where a sweep sees a part.
pub struct Oracle<'a> {
    pub text: &'a [u8],
    arounds: &'a Arounds<'a>,
    memo: RefCell<Memo>,
}

/// An oracle, if the pattern has questions.
pub type Asker<'a> = Option<&'a Oracle<'a>>;

impl<'a> Oracle<'a> {
    #[inline(always)]
    pub fn new(arounds: &'a Arounds<'a>, text: &'a [u8]) -> Self {
        Self { text, arounds, memo: RefCell::new(Memo::NEW) }
    }

    /// Runs an iterator's `search` with what its earlier ones have learnt.
    #[inline(always)]
    pub fn along<R>(mut self, trail: &mut Trail, search: impl FnOnce(&mut Trail, &Self) -> R) -> R {
        core::mem::swap(self.memo.get_mut(), &mut trail.memo);
        let result = search(trail, &self);
        core::mem::swap(self.memo.get_mut(), &mut trail.memo);
        result
    }

    #[inline(always)]
    pub fn answer(&self, question: Question, at: usize) -> bool {
        (self.arounds.answer)(self, question, at)
    }

    pub fn by_attempt(oracle: &Oracle<'_>, question: Question, at: usize) -> bool {
        let body = oracle.arounds.bodies.get(question.body());
        body.is_some_and(|body| body.matcher.attempt(oracle, at, &mut []).matched())
    }

    pub fn by_any_means(oracle: &Oracle<'_>, question: Question, at: usize) -> bool {
        if question.group() == 0 {
            return oracle.matches(question.body(), at, &mut []);
        }
        let slots = &mut [UNSET; 2 * INLINE_GROUPS];
        oracle.matches(question.body(), at, slots) && word(slots, 2 * question.group()) != UNSET
    }

    #[inline]
    fn matches(&self, index: usize, at: usize, slots: &mut [usize]) -> bool {
        let Some(body) = self.arounds.bodies.get(index) else { return false };
        let slots = slots.get_mut(..body.slots).unwrap_or_default();
        match body.memoized {
            Some(memoized) => (memoized.recall)(self, index, at, slots),
            None => body.matcher.attempt(self, at, slots).matched(),
        }
    }

    /// Gives the groups inside look-aheads their spans, in the `slots` of what a search has `found`.
    #[inline]
    pub fn fill(&self, found: Found, slots: &mut [usize]) {
        if found.end != UNSET {
            self.fill_each(self.arounds.fills, slots);
        }
    }

    fn fill_each(&self, fills: &[Fill], slots: &mut [usize]) {
        let rule = crate::list::rule_number(slots);
        for fill in fills.iter().filter(|fill| fill.rule == 0 || fill.rule == rule) {
            let Some(body) = self.arounds.bodies.get(fill.body) else { continue };
            let (inner, mut tried_at) = (&mut [UNSET; 2 * INLINE_GROUPS], UNSET);
            for group in 1..body.slots / 2 {
                let slot = 2 * (fill.first_group + group - 1);
                // In a loop, each group is from the last pass that it took part in.
                let Some(&at) = slots.get(slot).filter(|&&at| at != UNSET) else { continue };
                if core::mem::replace(&mut tried_at, at) != at {
                    self.matches(fill.body, at, inner);
                    self.fill_each(body.fills, inner);
                }
                put(slots, slot, word(inner, 2 * group));
                put(slots, slot + 1, word(inner, 2 * group + 1));
            }
        }
    }
}

impl core::fmt::Debug for Oracle<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Oracle").finish_non_exhaustive()
    }
}
