//! Cuts the UART's bytes into lines, and drops a line at the first byte that does not belong.

use static_regex::chunked::{Piece, Regex, Search, regex};

/// An NMEA sentence, a reply in printable ASCII or nothing, and then the end of the line.
const LINE: &Regex = regex!(r"(?m)^(\$[ -~&&[^$*]]+\*[0-9A-F]{2}|[+A-Z][ -~]*)?\r?\n");

/// The longest sentence that NMEA 0183 allows, with its line end, and the byte before it that `^` looks at.
pub const BUFFER_BYTES: usize = 82 + 1;

pub enum Frame<'a> {
    Line(&'a str),
    Garbled { at: usize },
    TooLong,
}

pub struct Framer<'b> {
    search: Search<'static, 'b>,
    /// The line has been dropped, and its end is yet to come.
    skipping: bool,
}

impl<'b> Framer<'b> {
    pub fn new(buffer: &'b mut [u8; BUFFER_BYTES]) -> Self {
        Self { search: LINE.search_in(buffer), skipping: false }
    }

    /// Takes one byte, so it can be called from a receive interrupt, and reports what that settles.
    pub fn push<E>(
        &mut self,
        byte: u8,
        mut report: impl FnMut(Frame<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut chunk = &[byte][..];
        while let Some(piece) = self.search.feed(&mut chunk) {
            let frame = match piece {
                Piece::Match(found) => found
                    .get(1)
                    .and_then(|line| str::from_utf8(line.as_bytes()).ok())
                    .map(Frame::Line),
                _ if self.skipping => None,
                // A line comes out as text with the byte that spoils it.
                Piece::Text(line) => Some(Frame::Garbled { at: line.len() - 1 }),
                Piece::Overflow(_) => Some(Frame::TooLong),
            };
            self.skipping = !piece.as_bytes().ends_with(b"\n");
            frame.map_or(Ok(()), &mut report)?;
        }
        Ok(())
    }
}
