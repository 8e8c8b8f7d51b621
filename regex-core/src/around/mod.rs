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
mod table;

use core::cell::RefCell;
use core::panic::RefUnwindSafe;

pub use self::memo::Memo;
#[cfg(feature = "alloc")]
pub use self::memo::recall;
pub use self::table::AskingTable;
use crate::cells::{put, word};
use crate::nfa::Nfa;
use crate::outcome::{Attempt, Found, UNSET};
use crate::question::Question;
use crate::simulation::Behind;
use crate::slots::{INLINE_GROUPS, rule_number};

/// The most groups in one body.
pub const MAX_GROUPS: usize = INLINE_GROUPS - 1;

/// A body's automata, in whatever form they have.
pub trait BodyMatcher: Sync + RefUnwindSafe {
    /// Any match that begins at `at`, or for a look-behind ends there. If there are `slots`, it is
    /// the preferred match, or for a look-behind the longest, and they get its groups.
    fn attempt(&self, oracle: &Oracle<'_>, at: usize, slots: &mut [usize]) -> Attempt;
}

/// An anchored automaton that may ask. If it is tagged, it fills the slots.
pub type AskingTry = fn(&[u8], usize, &mut [usize], &Oracle<'_>) -> Attempt;

/// Automata that a macro has printed as a function.
pub struct Printed(pub AskingTry);

impl BodyMatcher for Printed {
    #[inline]
    fn attempt(&self, oracle: &Oracle<'_>, at: usize, slots: &mut [usize]) -> Attempt {
        self.0(oracle.text, at, slots, oracle)
    }
}

#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub matcher: &'a dyn BodyMatcher,
    /// Two for each of its groups and two for its match.
    pub slots: usize,
    /// The groups of the look-arounds inside it.
    pub fills: &'a [Fill],
    /// Present if trying it wherever it is asked for could take more than linear time.
    pub memoized: Option<&'a Memoized<'a>>,
}

/// Whether the body with this index matches at a position, with its groups if there are slots.
pub type Recall = fn(&Oracle<'_>, usize, usize, &mut [usize]) -> bool;

#[derive(Clone, Copy)]
pub struct Memoized<'a> {
    /// The body, reversed if it reads `backward`.
    pub nfa: Nfa<'a>,
    pub backward: bool,
    /// Present for a look-behind that has groups.
    pub behind: Option<Behind<'a>>,
    /// For each byte of the text, how many may be read before the pass is the cheaper way.
    pub rereads: u32,
    /// `recall`, which only a build with a heap has.
    pub recall: Recall,
}

/// The groups of a look-around. The automaton around it leaves in each the position where it asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fill {
    pub body: usize,
    /// The number that the first has outside.
    pub first_group: usize,
    /// The [number](crate::slots::note_rule) of the rule that they belong to.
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

    /// Exchanges what it has learnt with `memo`.
    #[inline(always)]
    pub(crate) fn swap_memo(&mut self, memo: &mut Memo) {
        core::mem::swap(self.memo.get_mut(), memo);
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

    /// Gives the groups inside look-arounds their spans, in the `slots` of what a search has `found`.
    #[inline]
    pub fn fill(&self, found: Found, slots: &mut [usize]) {
        if found.end != UNSET {
            self.fill_each(self.arounds.fills, slots);
        }
    }

    fn fill_each(&self, fills: &[Fill], slots: &mut [usize]) {
        let rule = rule_number(slots);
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
