//! Finds and reads a pattern's file, as editors on any system save it.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{self, Path};

use proc_macro2::Span;
use static_regex_compile::syntax::MAX_PATTERN_BYTES;

const BYTE_ORDER_MARK: &str = "\u{feff}";
/// UTF-16 with CRLF takes four bytes for a line feed. The parser holds the pattern to its limit.
const MAX_FILE_BYTES: usize = 4 * (MAX_PATTERN_BYTES + 2);

/// The absolute path of `name`, which is relative to the source file that holds `written_at`. An
/// editor may not say which file that is.
pub fn locate(name: &str, written_at: Span) -> Option<String> {
    if Path::new(name).is_absolute() {
        return Some(name.to_string());
    }
    // `Span::unwrap` gives the compiler's own span, which knows its file.
    let source_file = written_at.unwrap().local_file()?;
    path::absolute(source_file.parent()?.join(name)).ok()?.into_os_string().into_string().ok()
}

/// The pattern in a file, or why there is none.
pub fn read(path: &str) -> Result<String, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|why| match why.kind() {
            ErrorKind::NotFound => format!("there is no file at {path}"),
            _ => format!("{path}: {why}"),
        })?;
    decode(&bytes).map(|text| normalise(&text))
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = match bytes {
        _ if bytes.len() > MAX_FILE_BYTES => {
            return Err(format!("it is over the limit of {MAX_PATTERN_BYTES} bytes"));
        }
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("it is UTF-32".to_string()),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        // ASCII in UTF-16 without a mark is valid UTF-8, and would quietly never match.
        _ if bytes.contains(&0) => Err("it holds NUL bytes, so it is probably UTF-16 with no \
            byte-order mark (a pattern spells NUL as `\\x00`)"
            .to_string()),
        _ => utf8(bytes),
    };
    text.map_err(|cause| format!("{cause}\nhint: save the file as UTF-8"))
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    str::from_utf8(bytes).map(String::from).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let line = with_line_feeds(&String::from_utf8_lossy(valid)).split('\n').count();
        format!(
            "byte 0x{:02X} on line {line} is not UTF-8, so it is probably in a legacy code page",
            rest[0]
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let text = String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(unit))).ok();
    text.filter(|_| odd_byte.is_empty())
        .ok_or_else(|| "it begins as UTF-16, but holds half of a character".to_string())
}

/// Takes out what depends on the editor or the checkout rather than on the pattern.
fn normalise(text: &str) -> String {
    let text = with_line_feeds(text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text));
    text.strip_suffix('\n').unwrap_or(&text).to_string()
}

/// Only a line feed ends a comment, and outside `(?x)` a line end is itself matched.
fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_is_the_same_however_it_was_saved() {
        for (file, pattern) in [
            ("a+", "a+"),
            ("a+\n", "a+"),
            (" a \n\n", " a \n"),
            ("(?x) é # one\n😀 # two\n", "(?x) é # one\n😀 # two"),
            ("", ""),
        ] {
            for line_end in ["\n", "\r\n", "\r"] {
                let plain = file.replace('\n', line_end);
                let marked = format!("{BYTE_ORDER_MARK}{plain}");
                let wide =
                    |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
                let saved: [Vec<u8>; 4] =
                    [wide(u16::to_le_bytes), wide(u16::to_be_bytes), marked.into(), plain.into()];
                for bytes in saved {
                    assert_eq!(normalise(&decode(&bytes).unwrap()), pattern, "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn a_refusal_names_its_cause() {
        for (file, cause) in [
            (&b"\xFF\xFEa\0b"[..], "half of a character"),
            (b"\xFE\xFF\xD8\x3D\0a", "half of a character"),
            (b"\xFF\xFE\0\0a\0\0\0", "it is UTF-32"),
            (b"a\0+\0", "probably UTF-16"),
            (b"(?x)\r\n\rcaf\xE9", "byte 0xE9 on line 3"),
            (&vec![b'a'; MAX_FILE_BYTES + 1], "over the limit"),
        ] {
            let message = decode(file).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}
