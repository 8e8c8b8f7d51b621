//! Splits a text into the pieces that a language model's tokenizer would encode one by one, and
//! lists the commonest.
//!
//! `cargo run --release --example tokenizer -- [FILE]`; with no file it reads the Apache licence.

#[path = "support/encoding.rs"]
mod encoding;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::{self, Read};
use std::{env, fs::File, path::Path, process::ExitCode};

use static_regex::{Regex, regex};

const LICENCE: &str = include_str!("../LICENSE-APACHE");
const LISTED: usize = 10;

/// Every character falls into one piece. The rules follow those of OpenAI's `cl100k_base`.
static PIECE: &Regex = regex!(
    r"
      '(?i:[sdmt]|ll|ve|re)              # the end of a contraction
    | [^\r\n\p{L}\p{N}]?+ \p{L}++        # a word, with the space or mark before it
    | \p{N}{1,3}+                        # up to three digits
    | \ ? [^\s\p{L}\p{N}]++ [\r\n]*+     # punctuation
    | \s* [\r\n]                         # line ends
    | \s+ (?!\S)                         # spaces, but for the one that goes with the next word
    | \s
    "x,
    possessive
);

fn report(text: &str) -> String {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    PIECE.find_iter(text).for_each(|piece| *counts.entry(piece.as_str()).or_default() += 1);
    let (total, different) = (counts.values().sum::<usize>(), counts.len());
    let mut counts = Vec::from_iter(counts);
    counts.sort_unstable_by_key(|&(piece, count)| (Reverse(count), piece));
    let lines = counts.iter().take(LISTED).map(|(piece, count)| format!("\n{count:7} × {piece:?}"));
    format!("{total} pieces, {different} different{}", String::from_iter(lines))
}

fn read(source: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    encoding::decoded(source)?.read_to_end(&mut bytes)?;
    // UTF-16 with no byte-order mark can pass for UTF-8 that is full of these.
    let problem = match (bytes.iter().position(|&byte| byte == 0), String::from_utf8(bytes)) {
        (None, Ok(text)) => return Ok(text),
        (Some(at), _) => format!("byte {at} is NUL, so this is binary data or UTF-16"),
        (_, Err(error)) => format!("byte {} is not UTF-8", error.utf8_error().valid_up_to()),
    };
    Err(io::Error::other(problem + "; convert the file to UTF-8 text first"))
}

fn main() -> ExitCode {
    let text = env::args_os().nth(1).map_or(Ok(LICENCE.into()), |path| {
        let text = File::open(&path).and_then(read);
        text.map_err(|error| format!("{}: {error}", Path::new(&path).display()))
    });
    match text {
        Ok(text) => {
            println!("{}", report(&text));
            ExitCode::SUCCESS
        }
        Err(problem) => {
            eprintln!("error: {problem}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn a_space_goes_with_the_word_after_it() {
    let pieces = |text| Vec::from_iter(PIECE.find_iter(text).map(|piece| piece.as_str()));
    assert_eq!(
        pieces("We'll   pay 12345 €.\n"),
        ["We", "'ll", "  ", " pay", " ", "123", "45", " €.\n"]
    );
    assert_eq!(pieces(LICENCE).concat(), LICENCE);
    assert_eq!(report("a b b"), "3 pieces, 2 different\n      2 × \" b\"\n      1 × \"a\"");
}

#[test]
fn a_file_is_decoded_or_refused() {
    assert_eq!(read(&b"\xFF\xFEh\0\xE9\0"[..]).unwrap(), "hé");
    for (unmarked, problem) in
        [(&b"h\xE9"[..], "byte 1 is not UTF-8"), (b"h\0i\0", "byte 1 is NUL")]
    {
        assert!(read(unmarked).unwrap_err().to_string().starts_with(problem));
    }
}
