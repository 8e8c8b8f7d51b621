//! Several patterns searched for at once.

#[cfg(feature = "runtime")]
use alloc::{string::String, sync::Arc};
use core::fmt;

use static_regex_core::set::{SetProgram, Strings, Tally};

use super::cursor::first_start;
use super::{Haystack, SetMatches};
#[cfg(feature = "runtime")]
use crate::built::BuiltSet;

/// Several patterns, of which one search says which match. The `regex_set!` macro makes a set at
/// build time, and `RegexSet::new` at run time.
///
/// A few patterns share an automaton, and many share one scan for their literals, so the haystack is
/// mostly read once. Their matches may overlap. A set does not say where they are: for that, use a
/// [`RegexList`](super::RegexList).
#[doc = example! {
    let kinds: &'static RegexSet = regex_set![r"\d", "z", "^[a-z]+$"];
    assert!(kinds.matches("lazy").iter().eq([1, 2]));
    assert!(!kinds.is_match("?"));
}]
#[derive(Clone)]
pub struct RegexSet {
    pub(super) backing: Backing,
}

#[derive(Clone)]
pub(super) enum Backing {
    Precompiled(SetProgram),
    #[cfg(feature = "runtime")]
    Built(Arc<BuiltSet>),
}

impl RegexSet {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __from_program(program: SetProgram) -> Self {
        Self { backing: Backing::Precompiled(program) }
    }

    /// A set with no patterns, which matches nothing.
    pub const fn empty() -> Self {
        static STRINGS: Strings = Strings::new();
        Self::__from_program(SetProgram {
            patterns: &[],
            sticky: false,
            search: |_, _, _| {},
            strings: || &STRINGS,
        })
    }

    /// Whether any pattern matches in `haystack`. This stops at the first that does.
    #[inline(always)]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// [`is_match`](Self::is_match), for matches that begin at or after `start`. Assertions such as
    /// `^` and `\b` still see what comes before it.
    ///
    /// # Panics
    ///
    /// If `start` exceeds `haystack.len() + 1`.
    #[inline(always)]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        let mut tally = Tally::any();
        self.search(haystack, start, &mut tally);
        tally.is_done()
    }

    /// Which patterns match in `haystack`.
    #[doc = example! {
        let found = regex_set!["cat", "dog", r"\bc"].matches("a cat");
        assert!(found.matched(0) && !found.matched(1));
        assert_eq!(Vec::from_iter(found), [0, 2]);
    }]
    #[inline(always)]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// [`matches`](Self::matches), for matches that begin at or after `start`. Assertions such as
    /// `^` and `\b` still see what comes before it.
    ///
    /// # Panics
    ///
    /// If `start` exceeds `haystack.len() + 1`.
    #[doc = example! {
        assert!(regex_set![r"\bcat", "cat"].matches_at("bobcat", 3).iter().eq([1]));
    }]
    #[inline(always)]
    #[track_caller]
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        let mut matches = SetMatches::new(self.len());
        self.search(haystack, start, &mut matches.tally());
        matches
    }

    /// The number of patterns.
    #[inline(always)]
    pub fn len(&self) -> usize {
        match &self.backing {
            Backing::Precompiled(program) => program.patterns.len(),
            #[cfg(feature = "runtime")]
            Backing::Built(built) => built.patterns.len(),
        }
    }

    /// Whether there are no patterns.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The patterns as they were written, in order. This needs the `runtime` feature, and for a set
    /// from the macro the first call allocates; [`pattern`](Self::pattern) does neither.
    #[cfg(feature = "runtime")]
    pub fn patterns(&self) -> &[String] {
        match &self.backing {
            Backing::Precompiled(program) => (program.strings)().of(program.patterns),
            Backing::Built(built) => &built.patterns,
        }
    }

    /// The pattern at `index`, as it was written. The `regex` crate has no such method.
    #[doc = example! {
        let set = regex_set![r"\d", "z"];
        assert_eq!((set.pattern(1), set.pattern(2)), (Some("z"), None));
    }]
    #[inline(always)]
    pub fn pattern(&self, index: usize) -> Option<&str> {
        match &self.backing {
            Backing::Precompiled(program) => program.patterns.get(index).copied(),
            #[cfg(feature = "runtime")]
            Backing::Built(built) => built.patterns.get(index).map(String::as_str),
        }
    }

    #[inline(always)]
    #[track_caller]
    fn search(&self, haystack: &Haystack, start: usize, tally: &mut Tally<'_>) {
        let sticky = match &self.backing {
            Backing::Precompiled(program) => program.sticky,
            #[cfg(feature = "runtime")]
            Backing::Built(built) => built.sticky,
        };
        let Some(at) = first_start(haystack, start, sticky) else { return };
        let haystack = AsRef::<[u8]>::as_ref(haystack);
        match &self.backing {
            Backing::Precompiled(program) => (program.search)(haystack, at, tally),
            #[cfg(feature = "runtime")]
            Backing::Built(built) => (built.search)(haystack, at, tally),
        }
    }
}

/// The [empty](RegexSet::empty) set.
impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let patterns = || (0..self.len()).filter_map(|index| self.pattern(index));
        write!(
            f,
            "RegexSet({:?})",
            crate::debug::from_fn(|f| f.debug_list().entries(patterns()).finish())
        )
    }
}
