//! The groups of one match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use static_regex_core::template::{Piece, Pieces};

use super::{Haystack, Match, quoted, slice};
use crate::debug;
use crate::engine::{Capturer, Groups};
use crate::slots::Slots;

/// The groups of one match, by number or by name.
///
/// Group 0 is the whole match, and the others are numbered by their opening parentheses. Up to 16
/// of those are held inline; a pattern with more takes one allocation for each `Captures`.
#[doc = example! {
    let size = regex!(r"(\d+)(?<unit>px)?").captures("width: 12").unwrap();
    assert_eq!(&size[1], "12");
    assert_eq!(size.name("unit"), None);
}]
pub struct Captures<'h> {
    haystack: &'h Haystack,
    groups: Groups,
    slots: Slots,
}

#[expect(clippy::len_without_is_empty, reason = "there is always the whole match")]
impl<'h> Captures<'h> {
    #[inline]
    pub(super) fn first(
        capturer: &Capturer<'_>,
        haystack: &'h Haystack,
        at: usize,
    ) -> Option<Self> {
        // Most texts do not match, and a whole `Captures` takes longer to set up than those to reject.
        let search = |slots: &mut _| capturer.fill(haystack.as_ref(), at, slots);
        let slots = Slots::filled(capturer.group_count(), search, |slots| slots)?;
        Some(Self::new(capturer, haystack, slots))
    }

    #[inline]
    pub(super) fn of_rule(haystack: &'h Haystack, groups: Groups, slots: Slots) -> Self {
        Self { haystack, groups, slots }
    }

    #[inline]
    pub(super) fn new(capturer: &Capturer<'_>, haystack: &'h Haystack, slots: Slots) -> Self {
        Self { haystack, slots, groups: capturer.groups() }
    }

    #[inline]
    pub(super) fn slots_mut(&mut self) -> &mut [usize] {
        self.slots.storage()
    }

    /// Group `i`, or `None` if it took no part in the match or the pattern has no such group.
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        Some(Match::new(self.haystack, self.slots.get(i)?))
    }

    /// The whole match, which is group 0.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.slots.whole_match())
    }

    /// The group called `name`, or `None` if it took no part in the match or the pattern has no
    /// such group.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.groups.names().index(name)?)
    }

    /// The whole match, and the `N` groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups take part in every match of the pattern, that is, unless
    /// [`static_captures_len`](super::Regex::static_captures_len) is `Some(N + 1)`.
    #[doc = example! {
        let setting = regex!(r"(\w+)=(?:'(.*)'|(\d+))").captures("x=7");
        let (_, [key, value]) = setting.unwrap().extract();
        assert_eq!((key, value), ("x", "7"));
    }]
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Haystack, [&'h Haystack; N]) {
        match self.groups.static_len() {
            Some(len) if len == N + 1 => {}
            Some(len) => panic!("cannot extract {N} groups: each match has {}", len - 1),
            None => panic!("cannot extract groups: their number differs from match to match"),
        }
        let mut present = self.iter().skip(1).flatten().map(|group| group.contents());
        (self.get_match().contents(), core::array::from_fn(|_| present.next().unwrap_or_default()))
    }

    /// Appends `replacement` to `dst`, with each reference to a group filled in.
    ///
    /// | In `replacement` | Gives |
    /// | --- | --- |
    /// | `$2`, `$name` | That group. The reference takes every ASCII letter, digit and `_` that follows, so `$2x` means a group called `2x`. |
    /// | `${2}`, `${name}` | That group, whatever follows and whatever characters its name has. |
    /// | `$$` | One `$`. |
    ///
    /// A group that does not exist or took no part gives nothing. Any other `$` stands for itself.
    #[doc = example! {
        let price = regex!(r"(\d+) (?<item>\w+)").captures("3 teas").unwrap();
        let mut line = String::new();
        price.expand("$item: $$${1}00", &mut line);
        assert_eq!(line, "teas: $300");
    }]
    #[cfg(feature = "alloc")]
    pub fn expand(&self, replacement: &Haystack, dst: &mut super::Buffer) {
        self.expansion(replacement).for_each(|piece| super::append(dst, piece));
    }

    /// The pieces that `template` expands to.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only text has a use for it"))]
    pub(crate) fn expansion<'a>(
        &'a self,
        template: &'a Haystack,
    ) -> impl Iterator<Item = &'a Haystack> {
        Pieces::new(AsRef::<[u8]>::as_ref(template)).filter_map(move |piece| match piece {
            Piece::Literal(range) => Some(slice(template, range)),
            Piece::Numbered(index) => Some(self.get(index)?.contents()),
            Piece::Named(name) => Some(self.name(name)?.contents()),
        })
    }

    /// Every group in order, the whole match first, with `None` for those that took no part.
    #[doc = example! {
        let sign = regex!(r"(\+)|(-)").captures("-1").unwrap();
        let present = sign.iter().map(|group| group.is_some());
        assert!(present.eq([true, false, true]));
    }]
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, remaining: 0..self.len() }
    }

    /// The number of groups in the pattern, counting the whole match and those that took no part.
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len()
    }
}

/// The contents of a group. Unlike [`Captures::get`], the result borrows from the `Captures`.
///
/// # Panics
///
/// If the group took no part in the match, or the pattern has no such group.
impl Index<usize> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    fn index(&self, i: usize) -> &Haystack {
        let Some(group) = self.get(i) else { panic!("this match has no group {i}") };
        group.contents()
    }
}

/// The contents of a named group. Unlike [`Captures::name`], the result borrows from the
/// `Captures`.
///
/// # Panics
///
/// If the group took no part in the match, or the pattern has no such group.
impl Index<&str> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    fn index(&self, name: &str) -> &Haystack {
        let Some(group) = self.name(name) else { panic!("this match has no group `{name}`") };
        group.contents()
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = |index| {
            debug::from_fn(move |f| match self.groups.names().name(index) {
                Some(name) => write!(f, "{index}/{name:?}"),
                None => write!(f, "{index}"),
            })
        };
        let value = |index| {
            debug::from_fn(move |f| match self.get(index) {
                Some(group) => write!(f, "{:?}/{:?}", group.range(), quoted(group.contents())),
                None => f.write_str("None"),
            })
        };
        let groups = debug::from_fn(|f| {
            f.debug_map()
                .entries((0..self.len()).map(|index| (label(index), value(index))))
                .finish()
        });
        f.debug_tuple("Captures").field(&groups).finish()
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    remaining: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.remaining.next().map(|index| self.captures.get(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}
