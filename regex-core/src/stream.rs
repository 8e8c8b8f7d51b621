//! The walker for input that arrives in pieces.
//!
//! The other walkers look at a whole character, and back at the one before it. A stream has
//! neither, so it keeps the bits of an unfinished character. Those narrow the character to a range
//! of code points, and if the whole range settles the answer one way, the stream says so at once.

use super::alphabet::{InvalidBytes, Wide};
use super::cells::byte;
use super::table::Table;
use super::utf8;

/// No continuation of the input matches.
pub const FAILED: u32 = 0;
/// Every continuation of the input matches.
pub const MATCHED: u32 = u32::MAX;

/// Any other state is one of the table's, and leaves the answer open.
#[inline(always)]
pub const fn is_open(state: u32) -> bool {
    state != FAILED && state != MATCHED
}

/// The shape in which generated code hands a stream's automaton to the API.
#[derive(Clone, Copy, Debug)]
pub struct StreamProgram {
    pub start: u32,
    pub feed: fn(&mut Progress, &[u8]),
    pub finish: fn(&Progress) -> bool,
}

/// All that a stream remembers of its input.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub state: u32,
    pub consumed: usize,
    partial: Partial,
    /// The symbol of a continuation byte that belongs to no character, for the next `stray_reach`
    /// of them. See [`InvalidBytes`].
    stray: u8,
    stray_reach: u8,
}

impl Progress {
    #[inline]
    pub const fn new(state: u32) -> Self {
        let partial = Partial { bits: 0, length: 0, missing: 0 };
        Self { state, consumed: 0, partial, stray: 0, stray_reach: 0 }
    }
}

/// The first bytes of a character. Between characters, none are `missing`.
#[derive(Clone, Copy, Debug)]
struct Partial {
    bits: u32,
    length: u8,
    missing: u8,
}

impl Partial {
    /// The mask keeps the bit that ends the length marker, which puts `0xF8` and up out of range.
    fn begin(lead: u8) -> Self {
        let length = utf8::width(lead) as u8;
        Self { bits: (lead & (0xFF >> length)).into(), length, missing: length - 1 }
    }

    fn extend(self, byte: u8) -> Self {
        Self { bits: self.bits << 6 | u32::from(byte & 0x3F), missing: self.missing - 1, ..self }
    }

    /// The first and last character that begin with these bytes, if any does.
    fn range(self) -> Option<(u32, u32)> {
        let shortest = match self.length {
            2 => 0x80,
            3 => 0x800,
            _ => 0x1_0000,
        };
        let shift = 6 * self.missing;
        let first = (self.bits << shift).max(shortest);
        let last = (((self.bits + 1) << shift) - 1).min(char::MAX.into());
        (first <= last && char::from_u32(first).is_some()).then_some((first, last))
    }
}

/// Walks a table whose transitions accept as soon as a match is sure.
///
/// `LOSSY` says whether the alphabet has symbols for invalid UTF-8. If it reads characters and has
/// none, invalid UTF-8 fails.
#[derive(Clone, Copy, Debug)]
pub struct Walker<'a, const WIDTH: usize, const CHARS: bool, const SPARSE: bool, const LOSSY: bool>
{
    pub table: &'a Table<'a, WIDTH, CHARS, SPARSE>,
}

impl<'a, const WIDTH: usize, const CHARS: bool, const SPARSE: bool, const LOSSY: bool>
    Walker<'a, WIDTH, CHARS, SPARSE, LOSSY>
{
    pub const fn start(self) -> u32 {
        self.table.start(&[], 0) as u32
    }

    /// Reads `chunk` up to and including the byte that settles the answer.
    pub fn feed(self, progress: &mut Progress, chunk: &[u8]) {
        for &byte in chunk {
            if !is_open(progress.state) {
                break;
            }
            progress.consumed = progress.consumed.wrapping_add(1);
            match self.table.alphabet.wide {
                Some(wide) if CHARS => self.read_utf8(wide, progress, byte),
                _ => progress.state = self.next(progress.state, self.table.alphabet.narrow(byte)),
            }
        }
    }

    /// Whether the input matches if it ends here.
    pub fn finish(self, progress: &Progress) -> bool {
        let mut state = progress.state;
        if CHARS && progress.partial.missing != 0 {
            state = self.after_undecodable(state);
        }
        self.next(state, self.table.alphabet.edge.into()) == MATCHED
    }

    #[inline]
    fn next(self, state: u32, symbol: usize) -> u32 {
        if !is_open(state) {
            return state;
        }
        match self.table.cell(state as usize, symbol) {
            cell if cell == Table::<WIDTH, CHARS>::ACTS => MATCHED,
            cell => cell as u32,
        }
    }

    #[inline]
    fn invalid(self) -> Option<&'a InvalidBytes<'a>> {
        self.table.alphabet.wide.filter(|_| LOSSY)?.invalid.as_ref()
    }

    /// The state after one or more bytes that begin no character. No class takes them, so the
    /// first ends every thread and the others change nothing.
    fn after_undecodable(self, state: u32) -> u32 {
        match self.invalid() {
            Some(invalid) => self.next(state, invalid.undecodable.into()),
            None if state == MATCHED => MATCHED,
            None => FAILED,
        }
    }

    fn read_utf8(self, wide: &Wide<'_>, progress: &mut Progress, byte: u8) {
        let continues = utf8::is_continuation(byte);
        if progress.partial.missing != 0 {
            if continues {
                return self.advance(wide, progress, progress.partial.extend(byte));
            }
            self.abandon(progress);
        }
        if byte.is_ascii() {
            self.take(progress, self.table.alphabet.narrow(byte), 1);
        } else if !continues {
            self.advance(wide, progress, Partial::begin(byte));
        } else if LOSSY && progress.stray_reach != 0 {
            progress.stray_reach -= 1;
            progress.state = self.next(progress.state, progress.stray.into());
        } else {
            self.abandon(progress);
        }
    }

    fn advance(self, wide: &Wide<'_>, progress: &mut Progress, partial: Partial) {
        progress.partial = partial;
        let Some((first, last)) = partial.range() else { return self.abandon(progress) };
        if partial.missing == 0 {
            return self.take(progress, wide.classify(first), partial.length);
        }
        let (state, mut code) = (progress.state, first);
        let verdict = if LOSSY {
            self.after_undecodable(state)
        } else {
            self.next(state, wide.classify(code))
        };
        while !is_open(verdict) && self.next(state, wide.classify(code)) == verdict {
            code = wide.run_end(code);
            if code > last {
                progress.state = verdict;
                break;
            }
        }
    }

    #[inline]
    fn take(self, progress: &mut Progress, symbol: usize, length: u8) {
        progress.state = self.next(progress.state, symbol);
        if let Some(invalid) = self.invalid() {
            (progress.stray, progress.stray_reach) = (byte(invalid.strays, symbol), 4 - length);
        }
    }

    fn abandon(self, progress: &mut Progress) {
        progress.state = self.after_undecodable(progress.state);
        (progress.partial.missing, progress.stray_reach) = (0, 0);
    }
}
