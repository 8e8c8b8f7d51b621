//! Reads a user's file as UTF-8, for the examples that take one.

use std::io::{self, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

/// `source`, decoded if it begins with the byte-order mark of UTF-16, as PowerShell writes it. Any
/// other bytes pass through, but for the mark of UTF-8.
pub fn decoded(mut source: impl Read) -> io::Result<impl Read> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    // The first of these would pass for the mark of UTF-16.
    if let [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] = start[..] {
        return Err(io::Error::other("the text is UTF-32; convert it to UTF-8 first"));
    }
    let whole = Cursor::new(start).chain(source);
    Ok(DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(whole))
}
