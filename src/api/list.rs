//! Several rules, of which a search finds the first to match.

use core::fmt;

use static_regex_core::list::ListProgram;

use super::cursor::first_start;
use super::{Captures, Haystack, ListCaptureMatches, ListMatches, Match};
use crate::list_engine::ListEngine;

/// Rules in order, of which a search says which matched, where, and with which groups. The
/// `regex_list!` macro makes a list at build time, and `RegexList::new` at run time. The `regex` crate
/// has no such type.
///
/// The leftmost match wins, and of those the first rule's, exactly as in an alternation: a longer match
/// of a later rule does not. Groups are numbered and named within each rule, so two rules may use one
/// name. With the option `sticky`, a list is a lexer.
#[doc = example! {
    let secrets: &'static RegexList = regex_list![r"key=(?<value>\w+)", r"pin (?<value>\d{4})"];
    let (rule, groups) = secrets.captures("my pin 1234, key=k7").unwrap();
    assert_eq!((rule, &groups["value"]), (1, "1234"));
}]
#[derive(Clone)]
pub struct RegexList {
    pub(super) engine: ListEngine,
}

/// Searching. Each result begins with the index of its rule.
impl RegexList {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __from_program(program: ListProgram) -> Self {
        Self { engine: ListEngine::Precompiled(program) }
    }

    /// Whether any rule matches in `haystack`.
    #[inline(always)]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The first match in `haystack`.
    #[doc = example! {
        let (rule, found) = regex_list![r"\d+", "[a-z]+"].find("-x7").unwrap();
        assert_eq!((rule, found.range()), (1, 1..2));
    }]
    #[inline(always)]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<(usize, Match<'h>)> {
        self.find_at(haystack, 0)
    }

    /// Each match in `haystack`, in order and without overlaps, as
    /// [`Regex::find_iter`](super::Regex::find_iter) gives them.
    #[doc = example! {
        let rules = regex_list![r"\d+", "[a-z]+"].find_iter("x1 y").map(|(rule, _)| rule);
        assert!(rules.eq([1, 0, 1]));
    }]
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> ListMatches<'r, 'h> {
        ListMatches::new(
            self.engine.finder(),
            self.engine.batcher(),
            haystack,
            self.engine.stepping(),
        )
    }

    /// The first match in `haystack`, with the groups of its rule.
    #[inline(always)]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<(usize, Captures<'h>)> {
        self.captures_at(haystack, 0)
    }

    /// The matches of [`find_iter`](Self::find_iter), each with the groups of its rule.
    #[doc = example! {
        let sizes = regex_list![r"(\d+)x(\d+)", r"(\d+)px"].captures_iter("3px 4x5");
        assert!(sizes.map(|(rule, groups)| (rule, groups.len())).eq([(1, 2), (0, 3)]));
    }]
    #[inline(always)]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> ListCaptureMatches<'r, 'h> {
        ListCaptureMatches::new(self.engine.capturer(), haystack, self.engine.stepping())
    }
}

/// Searching from an offset, as [`Regex::find_at`](super::Regex::find_at) does: `^`, `\b` and
/// look-behind still see what comes before it.
///
/// # Panics
///
/// Each method panics if `start` exceeds `haystack.len() + 1`.
impl RegexList {
    /// [`is_match`](Self::is_match), for matches that begin at or after `start`.
    #[inline(always)]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        self.find_at(haystack, start).is_some()
    }

    /// [`find`](Self::find), for matches that begin at or after `start`.
    #[doc = example! {
        let tokens = regex_list![r"\b\d+", r"\w", sticky];
        assert_eq!(tokens.find_at("x12", 1).unwrap().0, 1);
        assert!(tokens.find_at("x 1", 1).is_none());
    }]
    #[inline(always)]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<(usize, Match<'h>)> {
        let at = first_start(haystack, start, self.engine.stepping().is_sticky())?;
        let (rule, span) = self.engine.finder().find(haystack.as_ref(), at, None)?;
        Some((rule, Match::new(haystack, span)))
    }

    /// [`captures`](Self::captures), for matches that begin at or after `start`.
    #[inline(always)]
    #[track_caller]
    pub fn captures_at<'h>(
        &self,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<(usize, Captures<'h>)> {
        let at = first_start(haystack, start, self.engine.stepping().is_sticky())?;
        let (rule, groups, slots) = self.engine.capturer().captures(haystack.as_ref(), at, None)?;
        Some((rule, Captures::of_rule(haystack, groups, slots)))
    }
}

/// Facts about the rules.
impl RegexList {
    /// The number of rules.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.engine.len()
    }

    /// Whether there are no rules.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The rule at `index`, as it was written.
    #[inline(always)]
    pub fn pattern(&self, index: usize) -> Option<&str> {
        self.engine.pattern(index)
    }
}

impl fmt::Debug for RegexList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules = || (0..self.len()).filter_map(|index| self.pattern(index));
        write!(
            f,
            "RegexList({:?})",
            crate::debug::from_fn(|f| f.debug_list().entries(rules()).finish())
        )
    }
}
