//! Copies standard input to standard output, with e-mail addresses and card numbers masked.
//!
//! `tail -f app.log | cargo run --release --example redact` shows each line as it comes, and holds back only what
//! may still turn out to be a secret.

use std::io::{self, BufRead, ErrorKind, Write};
use std::process::ExitCode;

use static_regex::{bytes, chunked, pattern};

pattern!(
    address = r"[\w.%+-]+(?:'[\w.%+-]+)*@[\w-]+(?:\.[\w-]+)+",
    // A card has 13 to 19 digits. A longer run is masked whole, since a card may be any part of it.
    // Pasted text may part its digits by any space or dash.
    card = r"[0-9](?:[\p{Zs}\p{Pd}]?[0-9]){12,}",
);

static SECRET: &chunked::Regex = chunked::regex!(concat!(address!(), "|", card!()));
/// Letters with zero bytes between them, which would hide a secret from the pattern.
static WIDE_TEXT: &bytes::Regex = bytes::regex!(r"(?:[ -~]\x00{1,3}){8}");

fn main() -> ExitCode {
    let result = match std::env::args_os().nth(1) {
        Some(_) => Err(io::Error::other("it takes no arguments; use it as `redact < FILE`")),
        None => redact(io::stdin().lock(), io::stdout().lock()),
    };
    match result {
        // A reader such as `head` may have seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("redact: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Gives the number of secrets.
fn redact(mut input: impl BufRead, output: impl Write) -> io::Result<u64> {
    match input.fill_buf()? {
        // A terminal would wait for a second end of the input.
        [] => Ok(0),
        start if WIDE_TEXT.is_match(start) => {
            Err(io::Error::other("the text is UTF-16 or UTF-32; convert it to UTF-8 first"))
        }
        _ => SECRET.replace_all(input, output, "[masked]"),
    }
}

#[test]
fn addresses_and_cards_are_masked_however_they_are_cut() {
    let text = "to 'o'zoë@mail.example', 4111\u{A0}1111 1111–1111 or 7 5500-0000-0000-0004.\r\nid 123456789012 @all";
    for capacity in [1, 7, 1_000] {
        let (input, mut output) =
            (io::BufReader::with_capacity(capacity, text.as_bytes()), Vec::new());
        assert_eq!(redact(input, &mut output).unwrap(), 3);
        assert_eq!(output, b"to '[masked]', [masked] or [masked].\r\nid 123456789012 @all");
    }
}

#[test]
fn text_in_which_a_secret_would_be_missed_is_refused() {
    let wide = Vec::from_iter("\u{FEFF}a@mail.example".encode_utf16().flat_map(u16::to_le_bytes));
    let mut output = Vec::new();
    assert!(redact(&wide[..], &mut output).unwrap_err().to_string().contains("UTF-16"));
    assert_eq!((redact(&b"\xFF\xFE caf\xE9\0"[..], &mut output).unwrap(), output.len()), (0, 8));
}
