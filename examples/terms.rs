//! Lists what a text defines, and the links, addresses and dates in it, each with how often it occurs.
//!
//! `cargo run --release -p terms [FILE]` reads the Apache licence unless it is given a file.

use std::collections::HashMap;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use static_regex::{Regex, regex};

const LICENCE: &str = include_str!("../LICENSE-APACHE");
/// The most lines under one heading.
const SHOWN: usize = 12;

static DEFINITION: &Regex =
    regex!(r#"["“](?<term>\p{Lu}[\w ]+)["”] (?:\w+ |\([^)]*\) )?(?:shall mean|means)"#);
static KINDS: [(&str, &Regex); 5] = [
    ("Links", regex!(r#"https?://[^\s<>"'`]*[\w/]"#)),
    ("E-mail addresses", regex!(r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+")),
    ("IP addresses", regex!(r"\b\d{1,3}(?:\.\d{1,3}){3}\b")),
    ("Dates", regex!(r"\b\d{4}-\d\d-\d\d")),
    ("Long words", regex!(r"\pL{12,}")),
];

fn main() -> ExitCode {
    let text = match &Vec::from_iter(env::args_os().skip(1))[..] {
        [] => Ok(LICENCE.to_owned()),
        [path] => (fs::read(path).map_err(|error| error.to_string()).and_then(decode))
            .map_err(|problem| format!("{}: {problem}", Path::new(path).display())),
        _ => Err("give one file, or none for the Apache licence".to_owned()),
    };
    let printed = text.and_then(|text| {
        match writeln!(io::stdout(), "{}", report(&text).join("\n")) {
            // A reader such as `head` may have seen enough.
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.to_string()),
            _ => Ok(()),
        }
    });
    if let Err(problem) = printed {
        eprintln!("terms: {problem}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn report(text: &str) -> Vec<String> {
    // A text may wrap its lines, even inside a term.
    let text = regex!(r"\s+").replace_all(text, " ");
    let mut lines = vec![format!("{} words", regex!(r"\w+").find_iter(&text).count())];
    let terms = DEFINITION.captures_iter(&text).filter_map(|found| found.name("term"));
    let uses = terms.map(|term| (term.as_str(), text.matches(term.as_str()).count()));
    lines.extend(section("Defined terms", uses.collect()));
    for (heading, regex) in KINDS {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        regex.find_iter(&text).for_each(|found| *counts.entry(found.as_str()).or_default() += 1);
        lines.extend(section(heading, counts));
    }
    lines
}

/// The commonest of `counts` under `heading`, or nothing if there are none.
fn section(heading: &str, counts: HashMap<&str, usize>) -> Vec<String> {
    let mut counts = Vec::from_iter(counts);
    counts.sort_unstable_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(b.0)));
    let heading = (!counts.is_empty()).then(|| format!("\n{heading}: {}", counts.len()));
    let rows = counts.iter().take(SHOWN).map(|(item, count)| format!("{count:6} × {item}"));
    heading.into_iter().chain(rows).collect()
}

/// The text of a file in UTF-8, or in UTF-16 with a byte-order mark, as PowerShell writes it.
fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd_byte) = bytes.as_chunks::<2>();
        let text = String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(unit)));
        text.ok().filter(|_| odd_byte.is_empty()).ok_or("the UTF-16 text is damaged".to_owned())
    };
    let text = match &bytes[..] {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).map_err(|error| {
            let before = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
            format!("line {line} is not UTF-8; save the file as UTF-8")
        })?,
    };
    match text.contains('\0') {
        true => {
            Err("it has zero bytes, as UTF-32 or unmarked UTF-16 does; save it as UTF-8".into())
        }
        false => Ok(text),
    }
}

#[test]
fn terms_are_counted_across_line_ends() {
    let text = "\"Legal\n  Entity\" shall mean a Legal Entity.\n“You” (or “Your”) means it. See http://a.example/b.";
    let terms = ["\nDefined terms: 2", "     2 × Legal Entity", "     2 × You"];
    assert_eq!(report(text)[1..4], terms);
    assert_eq!(report(text)[4..], ["\nLinks: 1", "     1 × http://a.example/b"]);
}

#[test]
fn a_file_is_decoded_by_its_mark_or_refused() {
    assert_eq!(decode(b"\xFF\xFEa\0\xE9\0".into()).unwrap(), "aé");
    assert_eq!(decode(b"\xFE\xFF\0a\0\xE9".into()).unwrap(), "aé");
    assert!(decode(b"a\n\xE9".into()).unwrap_err().contains("line 2 is not UTF-8"));
    assert!(decode(b"a\0b\0".into()).unwrap_err().contains("unmarked UTF-16"));
    assert!(decode(b"\xFF\xFEa".into()).unwrap_err().contains("damaged"));
}
