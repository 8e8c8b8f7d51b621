//! Cuts the UART's bytes into lines, and drops a line at the first byte that does not belong.

use static_regex::{Status, Stream, regex_stream};

/// An NMEA sentence, a reply in printable ASCII or nothing, and then the end of the line.
const LINE: Stream = regex_stream!(r"(?:\$[ -~&&[^$*]]+\*[0-9A-F]{2}|[+A-Z][ -~]*|)\r?\n", prefix);

/// The longest sentence that NMEA 0183 allows, with its line end.
const CAPACITY: usize = 82;

pub enum Frame<'a> {
    Line(&'a str),
    Garbled { at: usize },
    TooLong,
}

pub struct Framer {
    stream: Stream,
    buffer: [u8; CAPACITY],
    /// The line has been dropped, and its end is yet to come.
    skipping: bool,
}

impl Framer {
    pub const fn new() -> Self {
        Self { stream: LINE, buffer: [0; CAPACITY], skipping: false }
    }

    /// Takes one byte, so it can be called from a receive interrupt.
    pub fn push(&mut self, byte: u8) -> Option<Frame<'_>> {
        if self.skipping {
            self.skipping = byte != b'\n';
            return None;
        }
        let at = self.stream.consumed();
        let Some(slot) = self.buffer.get_mut(at) else {
            return self.drop_line(byte, Frame::TooLong);
        };
        *slot = byte;
        match self.stream.feed(&[byte]) {
            Status::NeedMore => None,
            Status::Failed => self.drop_line(byte, Frame::Garbled { at }),
            Status::Matched => {
                self.stream.reset();
                let line = str::from_utf8(&self.buffer[..at]).ok()?.trim_ascii_end();
                (!line.is_empty()).then_some(Frame::Line(line))
            }
        }
    }

    fn drop_line(&mut self, byte: u8, why: Frame<'static>) -> Option<Frame<'static>> {
        self.stream.reset();
        self.skipping = byte != b'\n';
        Some(why)
    }
}
