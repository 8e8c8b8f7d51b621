//! Replacing matches on the way from a reader to a writer.

use alloc::{format, vec, vec::Vec};
use std::io::{self, ErrorKind, Read, Write};

use static_regex_core::template::{self, Pieces};

use super::{Match, Piece, Regex, Search};

/// The most bytes in one read, and about the most that wait to be written.
const BLOCK: usize = 64 << 10;

impl Regex {
    /// Copies `reader` to `writer` with each match replaced by `template`, and gives the number of matches. It
    /// needs the `std` feature.
    ///
    /// The template is as [`Captures::expand`](crate::Captures::expand) describes it. Whatever is decided is
    /// written and flushed before the next read, so a filter in a pipe does not lag, and neither side needs a
    /// buffer of its own.
    ///
    /// # Errors
    ///
    /// Any error of the reader or the writer, as it is, but that an interrupted call is made again. And one of
    /// the kind [`InvalidData`](ErrorKind::InvalidData) if more than 16 MiB are undecided, which names the limit
    /// and the offset. After an error the undecided text is not written, since it may hold a match.
    ///
    /// ```
    /// use static_regex::chunked::regex;
    ///
    /// let mut masked = Vec::new();
    /// let count = regex!(r"\d{4}(?<last>\d\d)").replace_all(&b"pin 123456"[..], &mut masked, "****$last")?;
    /// assert_eq!((count, &masked[..]), (1, &b"pin ****56"[..]));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replace_all(
        &self,
        reader: impl Read,
        writer: impl Write,
        template: impl AsRef<[u8]>,
    ) -> io::Result<u64> {
        self.search().replace_all(reader, writer, template)
    }
}

impl Search<'_, '_> {
    /// [`Regex::replace_all`] with the buffer and the [`limit`](Self::limit) of this search.
    ///
    /// # Errors
    ///
    /// As there.
    pub fn replace_all(
        mut self,
        mut reader: impl Read,
        writer: impl Write,
        template: impl AsRef<[u8]>,
    ) -> io::Result<u64> {
        let (offset, limit) = (self.cutter.position(), self.cutter.limit());
        let template = template.as_ref();
        let parts = Pieces::new(template).collect();
        let mut output =
            Output { writer, waiting: Vec::new(), template, parts, offset, limit, matches: 0 };
        let mut block = vec![0; BLOCK];
        loop {
            let length = retried(|| reader.read(&mut block))?;
            if length == 0 {
                break;
            }
            let mut chunk = &block[..length];
            while let Some(piece) = self.feed(&mut chunk) {
                output.put(piece)?;
            }
            output.flush()?;
        }
        while let Some(piece) = self.finish() {
            output.put(piece)?;
        }
        output.flush()?;
        Ok(output.matches)
    }
}

fn retried<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// A `BufWriter` would write once more when it is dropped after an error.
struct Output<'t, W> {
    writer: W,
    waiting: Vec<u8>,
    template: &'t [u8],
    parts: Vec<template::Piece<'t>>,
    /// Where in the input the next piece begins.
    offset: u64,
    limit: usize,
    matches: u64,
}

impl<W: Write> Output<'_, W> {
    #[inline(always)]
    fn put(&mut self, piece: Piece<'_>) -> io::Result<()> {
        match piece {
            Piece::Text(bytes) => self.write(bytes)?,
            Piece::Match(found) => self.replace(found)?,
            Piece::Overflow(_) => return self.refuse(),
        }
        self.offset += piece.as_bytes().len() as u64;
        Ok(())
    }

    fn replace(&mut self, found: Match<'_>) -> io::Result<()> {
        self.matches += 1;
        for index in 0..self.parts.len() {
            let bytes = match &self.parts[index] {
                template::Piece::Literal(range) => Some(&self.template[range.clone()]),
                template::Piece::Numbered(number) => found.get(*number).map(|it| it.as_bytes()),
                template::Piece::Named(name) => found.name(name).map(|it| it.as_bytes()),
            };
            self.write(bytes.unwrap_or_default())?;
        }
        Ok(())
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.waiting.len() + bytes.len() > BLOCK {
            self.write_waiting()?;
            if bytes.len() > BLOCK {
                return self.writer.write_all(bytes);
            }
        }
        self.waiting.extend_from_slice(bytes);
        Ok(())
    }

    fn write_waiting(&mut self) -> io::Result<()> {
        self.writer.write_all(&self.waiting).map(|()| self.waiting.clear())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write_waiting()?;
        retried(|| self.writer.flush())
    }

    #[cold]
    fn refuse(&mut self) -> io::Result<()> {
        self.flush()?;
        let Self { limit, offset, .. } = self;
        let problem = format!(
            "the text from offset {offset} on may be a match, and is longer than the limit of {limit} bytes"
        );
        Err(io::Error::new(ErrorKind::InvalidData, problem))
    }
}
