//! Searches for several patterns at once.

use super::alphabet::Alphabet;
use super::cells::{byte, number};
use super::program::{Attempt, Found, Outcome, UNSET};
use super::scan::Hits;
use super::search::{Automata, Candidates, Unsettled};

/// How many patterns `SetMatches` holds without the heap.
pub const INLINE_PATTERNS: usize = 256;

/// Notes which patterns have matched, and tells a search when it can stop.
#[derive(Debug)]
pub struct Tally<'a> {
    bits: &'a mut [u8],
    wanted: usize,
}

impl<'a> Tally<'a> {
    /// `bits` has a clear bit for each of `patterns`.
    #[inline]
    pub fn each(bits: &'a mut [u8], patterns: usize) -> Self {
        Self { bits, wanted: patterns }
    }

    /// Is done at the first match.
    #[inline]
    pub fn any() -> Self {
        Self { bits: &mut [], wanted: 1 }
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.wanted == 0
    }

    #[inline]
    pub fn has(&self, pattern: usize) -> bool {
        byte(self.bits, pattern / 8) >> (pattern % 8) & 1 != 0
    }

    #[inline]
    pub fn add(&mut self, pattern: usize) {
        let bit = 1 << (pattern % 8);
        match self.bits.get_mut(pattern / 8) {
            Some(byte) if *byte & bit != 0 => {}
            Some(byte) => (*byte, self.wanted) = (*byte | bit, self.wanted.wrapping_sub(1)),
            None => self.wanted = 0,
        }
    }

    /// Searches for a pattern that shares no automaton with others.
    #[inline]
    pub fn alone(
        &mut self,
        pattern: usize,
        is_match: fn(&[u8], usize) -> bool,
        text: &[u8],
        at: usize,
    ) {
        if !self.is_done() && is_match(text, at) {
            self.add(pattern);
        }
    }
}

/// The shape in which generated code hands a set to the API.
#[derive(Clone, Copy)]
pub struct SetProgram {
    pub patterns: &'static [&'static str],
    pub sticky: bool,
    /// Takes a text and an offset as the operations of a [`Program`](super::Program) do.
    pub search: fn(&[u8], usize, &mut Tally<'_>),
    pub strings: fn() -> &'static Strings,
}

/// The regex crate's API gives a set's patterns as `String`s, which no constant can hold. They are
/// made here when first asked for. Callers that race each make their own and one is kept, because an
/// interrupt cannot wait for the code that it interrupted.
#[derive(Debug, Default)]
pub struct Strings {
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    cell: once_cell::race::OnceBox<alloc::vec::Vec<alloc::string::String>>,
}

impl Strings {
    pub const fn new() -> Self {
        Self {
            #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
            cell: once_cell::race::OnceBox::new(),
        }
    }

    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    pub fn of(&self, patterns: &[&str]) -> &[alloc::string::String] {
        let strings = || patterns.iter().map(|&pattern| pattern.into()).collect();
        self.cell.get_or_init(|| alloc::boxed::Box::new(strings())).as_slice()
    }
}

/// A DFA that says which patterns match. `CHARS` says whether the alphabet reads characters.
///
/// `cells` holds `WIDTH`-byte numbers. First come the rows, with a column for each symbol and the
/// edge; row zero has the start state for each symbol that may lie behind the start. A cell is zero
/// to stop, or the index of a row or of a report. The reports follow from `reports` on, each a cell
/// that leads on, a count, and that many patterns which match before the symbol.
#[derive(Clone, Copy, Debug)]
pub struct SetTable<'a, const WIDTH: usize, const CHARS: bool> {
    pub alphabet: &'a Alphabet<'a>,
    pub cells: &'a [u8],
    pub reports: usize,
}

impl<const WIDTH: usize, const CHARS: bool> SetTable<'_, WIDTH, CHARS> {
    /// Walks from `at` until the automaton stops or the tally is done, and says how far it came.
    #[inline]
    pub fn walk(&self, text: &[u8], mut at: usize, tally: &mut Tally<'_>) -> usize {
        let cell = |index: usize| number::<WIDTH>(self.cells, index);
        let (mut state, mut reported) = (cell(self.alphabet.read_back::<CHARS>(text, at).0), 0);
        while state != 0 && !tally.is_done() {
            let length = loop {
                let (symbol, length) = self.alphabet.read_fast::<CHARS>(text, at);
                state = cell(state + symbol);
                if state.wrapping_sub(1) >= self.reports - 1 {
                    break length;
                }
                at += length;
            };
            if state == 0 {
                break;
            }
            if core::mem::replace(&mut reported, state) != state {
                (0..cell(state + 1)).for_each(|index| tally.add(cell(state + 2 + index)));
            }
            state = cell(state);
            at += if state == 0 { 0 } else { length };
        }
        at
    }
}

/// Reports the matches that start at its position or later, and may stop as soon as none is under
/// way. It gives the last start that it has covered.
pub type Walk<'a> = dyn FnMut(usize, &mut Tally<'_>) -> usize + 'a;

/// Runs an automaton only where a scanner finds that some match might start.
///
/// Skipping is sound for every rule, not only for the first to match. The `candidates` are those of
/// the alternation of all the rules, and for as long as its attempts fail, the search loop tries each
/// start at which that has a match by any branch. A walk reports every rule that matches from its
/// start, and counts as failed until nothing is left to find, so the loop never ends early. Nor does
/// a failure rule out other starts, because a set's candidates have no leading run.
#[inline(always)]
pub fn scan(
    candidates: &Candidates<'_>,
    text: &[u8],
    at: usize,
    tally: &mut Tally<'_>,
    walk: &mut Walk<'_>,
) {
    let mut walks = Walks { walk, tally, covered: at };
    if let Err(Unsettled { at, hits, .. }) =
        candidates.first(text, at, |start| walks.attempt(text, start))
    {
        walks.run(candidates, text, at, hits);
    }
}

/// A set's walks as the search loop sees them: attempts that fail until there is no more to find.
struct Walks<'a, 't> {
    walk: &'a mut Walk<'a>,
    tally: &'a mut Tally<'t>,
    /// The walks so far have reported every match that starts before this.
    covered: usize,
}

impl Walks<'_, '_> {
    #[inline(never)]
    fn run(&mut self, candidates: &Candidates<'_>, text: &[u8], at: usize, hits: Hits) {
        candidates.leftmost(self, text, at, hits);
    }
}

impl Automata for Walks<'_, '_> {
    #[inline(always)]
    fn attempt(&mut self, text: &[u8], start: usize) -> Attempt {
        if start >= self.covered {
            self.covered = (self.walk)(start, self.tally) + 1;
        }
        let finished = self.tally.is_done() || self.covered > text.len();
        Attempt { end: if finished { start } else { UNSET }, reached: start }
    }

    /// A set's costs name no sweep, since each walk is one.
    fn sweep(&mut self, _: &[u8], _: usize) -> Outcome {
        Outcome::NOTHING
    }

    fn complete(&mut self, _: &[u8], _: Found) {}
}
