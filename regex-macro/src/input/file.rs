//! Finds and reads a pattern's file, as editors on any system save it.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{self, Path};

use proc_macro2::Span;
use static_regex_compile::syntax::MAX_PATTERN_BYTES;

const BYTE_ORDER_MARK: &str = "\u{feff}";
const MAX_FILE_BYTES: usize = BYTE_ORDER_MARK.len() + MAX_PATTERN_BYTES + "\r\n".len();

/// The absolute path of `name`, which is relative to the source file that holds `written_at`.
pub fn locate(name: &str, written_at: Span) -> Result<String, String> {
    if Path::new(name).is_absolute() {
        return Ok(name.to_string());
    }
    // `Span::unwrap` gives the compiler's own span, which knows its file.
    let path = written_at.unwrap().local_file().and_then(|source_file| {
        path::absolute(source_file.parent()?.join(name)).ok()?.into_os_string().into_string().ok()
    });
    path.ok_or_else(|| {
        format!(
            "cannot tell which folder `{name}` is relative to\nhint: start from the package, with \
             `concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/...\")`"
        )
    })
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
    decode(&bytes).map(str::to_string)
}

fn decode(bytes: &[u8]) -> Result<&str, String> {
    let wrong_encoding = |cause: &str| format!("{cause}\nhint: save the file as UTF-8");
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(wrong_encoding("it is UTF-32")),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Err(wrong_encoding("it is UTF-16")),
        // ASCII in UTF-16 without a mark is valid UTF-8, and would quietly never match.
        _ if bytes.contains(&0) => Err(wrong_encoding(
            r"it holds NUL bytes, so it is probably UTF-16 (a pattern spells NUL as `\x00`)",
        )),
        _ if bytes.len() > MAX_FILE_BYTES => {
            Err(format!("it is over the limit of {MAX_PATTERN_BYTES} bytes"))
        }
        _ => str::from_utf8(bytes).map(trim).map_err(|error| {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let line = valid.split(|&byte| byte == b'\n').count();
            wrong_encoding(&format!(
                "byte 0x{:02X} on line {line} is not UTF-8, so it is probably in a legacy code page",
                rest[0]
            ))
        }),
    }
}

fn trim(text: &str) -> &str {
    let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
    text.strip_suffix("\r\n").or(text.strip_suffix('\n')).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_mark_and_one_line_end_are_dropped() {
        for (file, pattern) in [
            ("a+", "a+"),
            ("a+\n", "a+"),
            ("\u{feff}a+\r\n", "a+"),
            (" a \n\n", " a \n"),
            ("\u{feff}", ""),
        ] {
            assert_eq!(decode(file.as_bytes()), Ok(pattern));
        }
    }

    #[test]
    fn a_refusal_names_its_cause() {
        for (file, cause) in [
            (&b"\xFF\xFEa\0"[..], "it is UTF-16"),
            (b"\xFE\xFF\0a", "it is UTF-16"),
            (b"\xFF\xFE\0\0a\0\0\0", "it is UTF-32"),
            (b"a\0+\0", "probably UTF-16"),
            (b"(?x)\ncaf\xE9", "byte 0xE9 on line 2"),
            (&vec![b'a'; MAX_FILE_BYTES + 1], "over the limit"),
        ] {
            let message = decode(file).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}
