//! Summarises a web server's access log, in the Common or Combined Log Format.
//!
//! `cargo run --example access_log` reads a built-in sample; add `-- access.log` for a file.

#[path = "support/encoding.rs"]
mod encoding;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use static_regex::{FromRegex, regex_captures};

const SAMPLE: &str = r#"192.0.2.7 - - [03/May/2031:10:00:01 +0000] "GET / HTTP/1.1" 200 5120
192.0.2.7 - - [03/May/2031:10:00:02 +0000] "GET /logo.svg HTTP/1.1" 304 -
198.51.100.4 - ada [03/May/2031:10:00:09 +0000] "POST /login?next=/ HTTP/2.0" 302 0 "-" "curl/8"
203.0.113.9 - - [03/May/2031:10:01:30 +0000] "GET /?page=2 HTTP/1.1" 200 4980
203.0.113.9 - - [03/May/2031:10:01:31 +0000] "\x16\x03\x01" 400 150
"#;

/// Servers cut requests far shorter than this.
const MAX_LINE_BYTES: u64 = 1 << 20;

#[derive(FromRegex)]
#[regex(
    r#"(?x) \S+ \ \S+ \ [^\[]+ \[ [^\]]+ \]
    \ " (?<request> (?:[^"\\]|\\.)* ) "
    \ (?<status> \d{3} )
    \ (?: (?<bytes> \d+ ) | - )
    (?: \ [^\r]* )?"#,
    ascii
)]
struct Entry<'a> {
    request: &'a str,
    status: u16,
    bytes: Option<u64>,
}

#[derive(Default)]
struct Summary {
    bytes: u128,
    by_status: BTreeMap<u16, u64>,
    by_path: BTreeMap<String, u64>,
    skipped: u64,
    first_problem: Option<String>,
}

impl Summary {
    fn read(log: impl Read) -> io::Result<Self> {
        let mut log = BufReader::new(encoding::decoded(log)?);
        if log.fill_buf()?.iter().take(4).any(|&byte| byte == 0) {
            return Err(io::Error::other("it is compressed, binary or unmarked UTF-16"));
        }
        let (mut summary, mut line) = (Self::default(), Vec::new());
        for number in 1_u64.. {
            line.clear();
            match log.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line)? as u64 {
                0 => break,
                MAX_LINE_BYTES => {
                    return Err(io::Error::other(format!("line {number} is too long")));
                }
                _ => summary.add(number, &String::from_utf8_lossy(&line)),
            }
        }
        match &summary.first_problem {
            Some(problem) if summary.by_status.is_empty() => {
                Err(io::Error::other(format!("it is not an access log ({problem})")))
            }
            _ => Ok(summary),
        }
    }

    fn add(&mut self, number: u64, line: &str) {
        let line = line.trim_start_matches('\u{feff}').trim();
        match Entry::from_regex(line) {
            Ok(entry) => {
                self.bytes += u128::from(entry.bytes.unwrap_or(0));
                *self.by_status.entry(entry.status).or_default() += 1;
                if let Some((_, path)) = regex_captures!("^[A-Z]+ ([^ ?]+)", entry.request) {
                    *self.by_path.entry(path.to_string()).or_default() += 1;
                }
            }
            Err(_) if line.is_empty() => {}
            Err(error) => {
                self.skipped += 1;
                let cause = if line.contains('\r') { "; lines must end in LF or CRLF" } else { "" };
                self.first_problem.get_or_insert_with(|| format!("line {number}: {error}{cause}"));
            }
        }
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{} requests, {} bytes", self.by_status.values().sum::<u64>(), self.bytes)?;
        for (status, count) in &self.by_status {
            writeln!(out, "{count:>8}  status {status}")?;
        }
        let mut paths: Vec<_> = self.by_path.iter().collect();
        paths.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        for (path, count) in paths.into_iter().take(5) {
            writeln!(out, "{count:>8}  {}", path.escape_debug())?;
        }
        match &self.first_problem {
            Some(problem) => writeln!(out, "{:>8}  skipped, the first at {problem}", self.skipped),
            None => Ok(()),
        }
    }
}

fn summarise(path: &Path) -> io::Result<Summary> {
    let summary = File::open(path).and_then(Summary::read);
    summary.map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
}

fn main() -> ExitCode {
    let summary = match std::env::args_os().nth(1) {
        Some(path) => summarise(path.as_ref()),
        None => Summary::read(SAMPLE.as_bytes()),
    };
    match summary.and_then(|summary| summary.write(&mut io::stdout().lock())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[test]
fn counts_the_sample_however_it_was_saved() {
    let saved = format!("\u{feff}{}\nnot a request", SAMPLE.replace('\n', "\r\n"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| Vec::from_iter(saved.encode_utf16().flat_map(unit));
    for bytes in [saved.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)] {
        let summary = Summary::read(bytes).unwrap();
        assert_eq!((summary.bytes, summary.by_status[&200], summary.by_path["/"]), (10_250, 2, 2));
        assert_eq!(summary.first_problem.unwrap(), "line 7: the text does not match the pattern");
    }
    assert!(Summary::read(&utf16(u16::to_le_bytes)[2..]).is_err());
}
