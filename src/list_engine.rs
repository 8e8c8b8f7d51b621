//! The one place that knows how a `RegexList` is backed. As in `engine.rs`, an iterator holds only the
//! operation that it performs.

#[cfg(feature = "runtime")]
use alloc::sync::Arc;
use core::marker::PhantomData;

use static_regex_core::Stepping;
use static_regex_core::list::{FillBatch, ListProgram, Operation, Rule};
use static_regex_core::search::Trail;
use static_regex_core::slots::{HEAD_SLOTS, INLINE_GROUPS, rule_number};

#[cfg(feature = "runtime")]
use crate::built::BuiltList;
use crate::engine::{Groups, StaticGroups};
use crate::slots::Slots;

#[derive(Clone)]
pub(crate) enum ListEngine {
    Precompiled(ListProgram),
    #[cfg(feature = "runtime")]
    Built(Arc<BuiltList>),
}

impl ListEngine {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Precompiled(program) => program.rules.len(),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.rules.len(),
        }
    }

    #[inline(always)]
    pub(crate) fn pattern(&self, index: usize) -> Option<&str> {
        match self {
            Self::Precompiled(program) => Some(program.rules.get(index)?.pattern),
            #[cfg(feature = "runtime")]
            Self::Built(built) => Some(&built.rules.get(index)?.0),
        }
    }

    #[inline(always)]
    pub(crate) fn stepping(&self) -> Stepping {
        match self {
            Self::Precompiled(program) => program.stepping,
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.stepping,
        }
    }

    #[inline(always)]
    pub(crate) fn batcher(&self) -> Option<FillBatch> {
        match self {
            Self::Precompiled(program) => program.batch,
            #[cfg(feature = "runtime")]
            Self::Built(_) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn finder(&self) -> RuleSearch<'_> {
        match self {
            Self::Precompiled(program) => RuleSearch::Precompiled(program.find, &[], PhantomData),
            #[cfg(feature = "runtime")]
            Self::Built(built) => RuleSearch::Built(built),
        }
    }

    #[inline(always)]
    pub(crate) fn capturer(&self) -> RuleSearch<'_> {
        match self {
            Self::Precompiled(program) => {
                RuleSearch::Precompiled(program.captures, program.rules, PhantomData)
            }
            #[cfg(feature = "runtime")]
            Self::Built(built) => RuleSearch::Built(built),
        }
    }
}

/// One operation of a list. An iterator passes its methods a `trail`.
#[derive(Clone, Copy)]
pub(crate) enum RuleSearch<'r> {
    Precompiled(Operation, &'static [Rule], PhantomData<&'r ListEngine>),
    #[cfg(feature = "runtime")]
    Built(&'r Arc<BuiltList>),
}

impl RuleSearch<'_> {
    /// The index of the rule that matches.
    #[inline(always)]
    fn run(
        self,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> Option<usize> {
        let matched = match (self, trail) {
            (Self::Precompiled(Operation { next: Some(next), .. }, ..), Some(trail)) => {
                next(haystack, at, slots, trail)
            }
            (Self::Precompiled(operation, ..), _) => (operation.once)(haystack, at, slots),
            #[cfg(feature = "runtime")]
            (Self::Built(built), trail) => {
                built.searches.captures(haystack, at, slots, trail).end().is_some()
            }
        };
        matched.then(|| rule_number(slots).wrapping_sub(1))
    }

    #[inline(always)]
    pub(crate) fn find(
        self,
        haystack: &[u8],
        at: usize,
        trail: Option<&mut Trail>,
    ) -> Option<(usize, (usize, usize))> {
        let mut slots = [0; HEAD_SLOTS];
        Some((self.run(haystack, at, &mut slots, trail)?, (slots[0], slots[1])))
    }

    #[inline]
    pub(crate) fn captures(
        self,
        haystack: &[u8],
        at: usize,
        mut trail: Option<&mut Trail>,
    ) -> Option<(usize, Groups, Slots)> {
        let mut found = [[0; 2]; 1 + INLINE_GROUPS];
        let mut run = |at: usize, spans: &mut [[usize; 2]]| {
            self.run(haystack, at, spans.as_flattened_mut(), trail.as_deref_mut())
        };
        let rule = run(at, &mut found)?;
        let groups = self.groups(rule)?;
        let count = groups.names().len();
        // Only a match of a rule with so many groups pays for the heap.
        #[cfg(feature = "alloc")]
        if count > INLINE_GROUPS {
            let mut all = alloc::vec![[0; 2]; 1 + count];
            run(at, &mut all)?;
            return Some((rule, groups, Slots::of_rule(count, &all)));
        }
        Some((rule, groups, Slots::of_rule(count, &found)))
    }

    #[inline]
    fn groups(self, rule: usize) -> Option<Groups> {
        match self {
            Self::Precompiled(_, rules, _) => {
                let Rule { group_names, static_groups, .. } = *rules.get(rule)?;
                Some(Groups::Precompiled(StaticGroups { names: group_names, len: static_groups }))
            }
            #[cfg(feature = "runtime")]
            Self::Built(built) => Some(Groups::Rule(Arc::clone(built), rule)),
        }
    }
}
