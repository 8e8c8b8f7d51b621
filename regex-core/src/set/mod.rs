//! Searches for several patterns at once.

mod scanned;
mod table;

pub use self::scanned::scan;
pub use self::table::SetTable;
use crate::cells::byte;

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
    /// Takes a text and an offset as the operations of a [`Program`](crate::Program) do.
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
