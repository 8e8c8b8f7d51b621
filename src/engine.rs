//! The one place that knows how a `Regex` is backed.
//!
//! Iterators and captures never hold the whole engine, only the handle for the operation that they
//! perform. The optimiser can then drop every operation, and its tables, that a program never uses.
//!
//! Every offset passed in is at most the haystack's length and, in a `str`, on a character boundary.

use core::marker::PhantomData;

use static_regex_core::search::{Found, Program};

use crate::slots::Slots;

#[derive(Clone)]
pub(crate) struct Engine(Program);

impl Engine {
    #[inline(always)]
    pub(crate) const fn precompiled(program: Program) -> Self {
        Self(program)
    }

    #[inline(always)]
    pub(crate) fn pattern(&self) -> &str {
        self.0.pattern
    }

    #[inline(always)]
    pub(crate) fn group_names(&self) -> GroupNames<'_> {
        GroupNames(self.0.group_names)
    }

    #[inline(always)]
    pub(crate) fn static_groups(&self) -> Option<usize> {
        self.0.static_groups
    }

    #[inline(always)]
    pub(crate) fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        (self.0.is_match)(haystack, at)
    }

    #[inline(always)]
    pub(crate) fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize> {
        (self.0.shortest)(haystack, at)
    }

    #[inline(always)]
    pub(crate) fn finder(&self) -> Finder<'_> {
        Finder { find: self.0.find, engine: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn capturer(&self) -> Capturer<'_> {
        let groups = Groups { names: self.0.group_names, static_len: self.0.static_groups };
        Capturer { captures: self.0.captures, groups, engine: PhantomData }
    }
}

/// Finds the span of a match.
#[derive(Clone, Copy)]
pub(crate) struct Finder<'r> {
    find: fn(&[u8], usize) -> Found,
    engine: PhantomData<&'r Engine>,
}

impl Finder<'_> {
    #[inline]
    pub(crate) fn find(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        (self.find)(haystack, at).span()
    }
}

/// Finds the span of every group of a match.
pub(crate) struct Capturer<'r> {
    captures: fn(&[u8], usize, &mut [usize]) -> bool,
    groups: Groups,
    engine: PhantomData<&'r Engine>,
}

impl Capturer<'_> {
    #[inline]
    pub(crate) fn groups(&self) -> &Groups {
        &self.groups
    }

    /// `slots` must have been made for this pattern's number of groups.
    #[inline]
    pub(crate) fn fill(&self, haystack: &[u8], at: usize, slots: &mut Slots) -> bool {
        (self.captures)(haystack, at, slots.storage())
    }
}

/// What `Captures` knows about its pattern's groups. It outlives the borrow of the `Regex`.
#[derive(Clone)]
pub(crate) struct Groups {
    names: &'static [Option<&'static str>],
    static_len: Option<usize>,
}

impl Groups {
    #[inline]
    pub(crate) fn names(&self) -> GroupNames<'_> {
        GroupNames(self.names)
    }

    #[inline]
    pub(crate) fn static_len(&self) -> Option<usize> {
        self.static_len
    }
}

/// The name, if any, of each group, the whole match first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GroupNames<'r>(&'r [Option<&'r str>]);

impl<'r> GroupNames<'r> {
    #[inline]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn name(self, index: usize) -> Option<&'r str> {
        *self.0.get(index)?
    }

    #[inline]
    pub(crate) fn index(self, name: &str) -> Option<usize> {
        self.0.iter().position(|candidate| *candidate == Some(name))
    }
}
