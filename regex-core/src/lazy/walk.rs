//! What a caller asks of the lazy DFA, and how it may answer.

use core::cell::Cell;

use super::{Columns, Entry};
use crate::around::Asker;

/// What a walk looks for. All kinds share one cache.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The end of the preferred match.
    Preferred,
    /// The first end of any match.
    Earliest,
    /// The lowest start, by way of the reversed NFA.
    Reverse,
    /// The groups of the preferred match.
    Tagged,
    /// The span of a list's preferred match, and its rule.
    Rule,
    /// Which patterns of a set match.
    Set,
    /// The same, for as long as some match is under way.
    SetUntilIdle,
}

impl Kind {
    pub(super) fn is_tagged(self) -> bool {
        matches!(self, Self::Tagged | Self::Rule)
    }
}

/// Why a walk has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It needs more memory.
    Full,
    /// This is no job for it: the cache thrashes, its allowance is spent, or its symbols cannot judge
    /// the text.
    Unfit,
}

#[derive(Clone, Copy, Debug)]
pub struct Walk<'a> {
    pub kind: Kind,
    /// The match may begin anywhere from `from` on.
    pub anywhere: bool,
    pub text: &'a [u8],
    pub from: usize,
    /// A reverse walk goes no lower.
    pub floor: usize,
    pub asker: Asker<'a>,
    /// Where it begins, if not at the start of the pattern.
    pub entry: Option<Entry<'a>>,
    /// How many more transitions it may work out, if there is a limit.
    pub allowance: Option<&'a Cell<u32>>,
}

impl<'a> Walk<'a> {
    #[inline(always)]
    pub fn anchored(kind: Kind, text: &'a [u8], from: usize, asker: Asker<'a>) -> Self {
        Self { kind, anywhere: false, text, from, floor: 0, asker, entry: None, allowance: None }
    }

    #[inline(always)]
    pub(super) fn columns(&self) -> Option<Columns<'a>> {
        self.entry?.columns
    }

    /// Which of a state's cells is for `symbol`.
    #[inline(always)]
    pub(super) fn column(&self, symbol: usize) -> usize {
        self.columns().map_or(symbol, |columns| columns.of_symbols[symbol].into())
    }
}

/// Where a walk leaves what it finds beyond an end.
pub enum Output<'a> {
    None,
    /// A walk for a match anywhere ends early, with none, if from this position on none is under way.
    /// One with an [`Entry`] instead begins no match from about there on.
    Pause(usize),
    Slots(&'a mut [usize]),
    /// Called with each pattern that matches, perhaps more than once, until it returns true. The
    /// position is as for a pause.
    Patterns(usize, &'a mut dyn FnMut(usize) -> bool),
}
