//! The one place that knows how a `Regex` is backed.
//!
//! Iterators and captures never hold the whole engine, only the handle for the operation that they
//! perform. The optimiser can then drop every operation, and its tables, that a program never uses.
//! It also sees that a macro's constant is precompiled, and drops the test for that.
//!
//! Every offset passed in is at most the haystack's length and, in a `str`, on a character boundary.

#[cfg(feature = "runtime")]
use alloc::{string::String, sync::Arc};

use static_regex_core::search::{Guide, Trail};
use static_regex_core::{Capturing, FindNext, Found, Program, Stepping};

#[cfg(feature = "runtime")]
use crate::built::{BuiltList, BuiltRegex};

#[derive(Clone)]
pub(crate) enum Engine {
    Precompiled(Program),
    #[cfg(feature = "runtime")]
    Built(Arc<BuiltRegex>),
}

impl Engine {
    #[inline(always)]
    pub(crate) const fn precompiled(program: Program) -> Self {
        Self::Precompiled(program)
    }

    #[inline(always)]
    pub(crate) fn pattern(&self) -> &str {
        match self {
            Self::Precompiled(program) => program.pattern,
            #[cfg(feature = "runtime")]
            Self::Built(built) => &built.pattern,
        }
    }

    #[inline(always)]
    pub(crate) fn group_names(&self) -> GroupNames<'_> {
        match self {
            Self::Precompiled(program) => GroupNames::Precompiled(program.group_names),
            #[cfg(feature = "runtime")]
            Self::Built(built) => GroupNames::Built(&built.groups.names),
        }
    }

    #[inline(always)]
    pub(crate) fn static_groups(&self) -> Option<usize> {
        match self {
            Self::Precompiled(program) => program.static_groups,
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.groups.static_len,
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
    pub(crate) fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        match self {
            Self::Precompiled(program) => program.matches(haystack, at),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.searches.shortest(haystack, at).is_some(),
        }
    }

    #[inline(always)]
    pub(crate) fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize> {
        match self {
            Self::Precompiled(program) => (program.shortest)(haystack, at).end(),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.searches.shortest(haystack, at),
        }
    }

    /// `slots` has room for two offsets for each group.
    #[inline(always)]
    pub(crate) fn fill(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        match self {
            Self::Precompiled(program) => program.fill(haystack, at, slots),
            #[cfg(feature = "runtime")]
            Self::Built(built) => {
                built.searches.captures(haystack, at, slots, None).end().is_some()
            }
        }
    }

    #[inline(always)]
    pub(crate) fn finder(&self) -> Finder<'_> {
        match self {
            Self::Precompiled(program) => {
                Finder::Precompiled(program.find, program.find_next, program.find_guide)
            }
            #[cfg(feature = "runtime")]
            Self::Built(built) => Finder::Built(built),
        }
    }

    #[inline(always)]
    pub(crate) fn capturer(&self) -> Capturer<'_> {
        match self {
            Self::Precompiled(program) => {
                let groups =
                    StaticGroups { names: program.group_names, len: program.static_groups };
                Capturer::Precompiled(program.capturing(), groups, program.capturing_guide())
            }
            #[cfg(feature = "runtime")]
            Self::Built(built) => Capturer::Built(built),
        }
    }
}

/// Finds the span of a match.
#[derive(Clone, Copy)]
pub(crate) enum Finder<'r> {
    Precompiled(fn(&[u8], usize) -> Found, Option<FindNext>, Option<&'r Guide<'r>>),
    #[cfg(feature = "runtime")]
    Built(&'r BuiltRegex),
}

impl<'r> Finder<'r> {
    #[inline]
    pub(crate) fn guide(self) -> Option<Guide<'r>> {
        match self {
            Self::Precompiled(.., guide) => guide.copied(),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.searches.guide(),
        }
    }

    /// Whether [`find`](Self::find) is all that [`next`](Self::next) does.
    #[inline]
    pub(crate) fn needs_no_trail(self) -> bool {
        matches!(self, Self::Precompiled(_, None, _))
    }

    #[inline]
    pub(crate) fn find(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        match self {
            Self::Precompiled(find, ..) => find(haystack, at).span(),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.searches.find(haystack, at, None).span(),
        }
    }

    /// The same for an iterator.
    #[inline]
    pub(crate) fn next(
        self,
        haystack: &[u8],
        at: usize,
        trail: &mut Trail,
    ) -> Option<(usize, usize)> {
        match self {
            Self::Precompiled(find, None, _) => find(haystack, at).span(),
            Self::Precompiled(_, Some(next), _) => next(haystack, at, trail).span(),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.searches.find(haystack, at, Some(trail)).span(),
        }
    }
}

/// Finds the span of every group of a match.
#[derive(Clone, Copy)]
pub(crate) enum Capturer<'r> {
    Precompiled(Capturing, StaticGroups, Option<&'r Guide<'r>>),
    #[cfg(feature = "runtime")]
    Built(&'r Arc<BuiltRegex>),
}

impl<'r> Capturer<'r> {
    #[inline]
    pub(crate) fn guide(&self) -> Option<Guide<'r>> {
        match *self {
            Self::Precompiled(.., guide) => guide.copied(),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.searches.guide(),
        }
    }

    #[inline]
    pub(crate) fn group_count(&self) -> usize {
        match self {
            Self::Precompiled(_, groups, _) => groups.names.len(),
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.groups.names.len(),
        }
    }

    #[inline]
    pub(crate) fn groups(&self) -> Groups {
        match self {
            Self::Precompiled(_, groups, _) => Groups::Precompiled(*groups),
            #[cfg(feature = "runtime")]
            Self::Built(built) => Groups::Built(Arc::clone(built)),
        }
    }

    /// `slots` has room for two offsets for each group.
    #[inline]
    pub(crate) fn fill(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        match self {
            Self::Precompiled(capturing, ..) => capturing.fill(haystack, at, slots, None),
            #[cfg(feature = "runtime")]
            Self::Built(built) => {
                built.searches.captures(haystack, at, slots, None).end().is_some()
            }
        }
    }

    /// The same for an iterator.
    #[inline]
    pub(crate) fn next(
        &self,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: &mut Trail,
    ) -> bool {
        match self {
            Self::Precompiled(capturing, ..) => capturing.fill(haystack, at, slots, Some(trail)),
            #[cfg(feature = "runtime")]
            Self::Built(built) => {
                built.searches.captures(haystack, at, slots, Some(trail)).end().is_some()
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StaticGroups {
    pub(crate) names: &'static [Option<&'static str>],
    pub(crate) len: Option<usize>,
}

/// What `Captures` knows about its pattern's groups. It outlives the borrow of the `Regex`.
pub(crate) enum Groups {
    Precompiled(StaticGroups),
    #[cfg(feature = "runtime")]
    Built(Arc<BuiltRegex>),
    #[cfg(feature = "runtime")]
    Rule(Arc<BuiltList>, usize),
}

impl Groups {
    #[inline]
    pub(crate) fn names(&self) -> GroupNames<'_> {
        match self {
            Self::Precompiled(groups) => GroupNames::Precompiled(groups.names),
            #[cfg(feature = "runtime")]
            Self::Built(built) => GroupNames::Built(&built.groups.names),
            #[cfg(feature = "runtime")]
            Self::Rule(list, rule) => GroupNames::Built(&list.rules[*rule].1.names),
        }
    }

    #[inline]
    pub(crate) fn static_len(&self) -> Option<usize> {
        match self {
            Self::Precompiled(groups) => groups.len,
            #[cfg(feature = "runtime")]
            Self::Built(built) => built.groups.static_len,
            #[cfg(feature = "runtime")]
            Self::Rule(list, rule) => list.rules[*rule].1.static_len,
        }
    }
}

/// The name, if any, of each group, the whole match first.
#[derive(Clone, Copy, Debug)]
pub(crate) enum GroupNames<'r> {
    Precompiled(&'r [Option<&'r str>]),
    #[cfg(feature = "runtime")]
    Built(&'r [Option<String>]),
}

impl<'r> GroupNames<'r> {
    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Precompiled(names) => names.len(),
            #[cfg(feature = "runtime")]
            Self::Built(names) => names.len(),
        }
    }

    #[inline]
    pub(crate) fn name(self, index: usize) -> Option<&'r str> {
        match self {
            Self::Precompiled(names) => *names.get(index)?,
            #[cfg(feature = "runtime")]
            Self::Built(names) => names.get(index)?.as_deref(),
        }
    }

    #[inline]
    pub(crate) fn index(self, name: &str) -> Option<usize> {
        match self {
            Self::Precompiled(names) => names.iter().position(|known| *known == Some(name)),
            #[cfg(feature = "runtime")]
            Self::Built(names) => names.iter().position(|known| known.as_deref() == Some(name)),
        }
    }
}
