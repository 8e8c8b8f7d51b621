//! A small grep, on a pattern that is known only at run time.
//!
//! ```text
//! cargo run --release --example grep -- -n -i 'fn \w+' src/lib.rs
//! ```
//!
//! It searches a buffer of many lines at once, and looks for line ends only around a match.

#[path = "support/encoding.rs"]
mod encoding;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::ops::Range;
use std::process::ExitCode;

use memchr::{memchr, memchr_iter, memrchr};
use static_regex::bytes::{Regex, RegexBuilder};
use static_regex::regex;

const USAGE: &str = "usage: grep [-cinvw] PATTERN [FILE...]
  -c  print only the number of lines selected
  -i  ignore case
  -n  print each line's number
  -v  select the lines that do not match
  -w  match whole words only
With no FILE, or with -, read standard input.
The exit code is 0 if a line was selected, 1 if none was, and 2 after an error.";

const BUFFER_BYTES: usize = 128 << 10;
/// The buffer grows to hold a line, but no further than this.
const LONGEST_LINE: usize = 64 << 20;

#[derive(Default)]
struct Options {
    count: bool,
    ignore_case: bool,
    numbers: bool,
    invert: bool,
    words: bool,
    pattern: String,
    files: Vec<OsString>,
}

impl Options {
    /// `None` if help was asked for.
    fn parse(mut arguments: lexopt::Parser) -> Result<Option<Self>, lexopt::Error> {
        use lexopt::prelude::*;
        let (mut options, mut pattern) = (Self::default(), None);
        while let Some(argument) = arguments.next()? {
            match argument {
                Short('c') => options.count = true,
                Short('i') => options.ignore_case = true,
                Short('n') => options.numbers = true,
                Short('v') => options.invert = true,
                Short('w') => options.words = true,
                Long("help") => return Ok(None),
                Value(value) if pattern.is_none() => pattern = Some(value.string()?),
                Value(file) => options.files.push(file),
                _ => return Err(argument.unexpected()),
            }
        }
        options.pattern = pattern.ok_or("no pattern was given")?;
        if options.files.is_empty() {
            options.files.push("-".into());
        }
        Ok(Some(options))
    }
}

/// Finds the lines that match.
struct Matcher {
    /// Decides about one line, without its line end.
    line: Regex,
    /// Matches in a buffer wherever `line` would in one of its lines, and perhaps across lines too.
    /// Absent if the pattern could tell a line from a buffer.
    buffer: Option<Regex>,
}

impl Matcher {
    fn new(options: &Options) -> Result<Self, static_regex::Error> {
        let mut pattern = options.pattern.clone();
        if options.words {
            // An error should show the pattern as the user wrote it.
            Regex::new(&pattern)?;
            // The line feed ends a comment, if the pattern ends in one.
            pattern = format!("\\b{{start-half}}(?:{pattern}(?x)\n)\\b{{end-half}}");
        }
        let mut builder = RegexBuilder::new(&pattern);
        let line = builder.case_insensitive(options.ignore_case).build()?;
        let sees_the_buffer = regex!(r"\\[Az]|\(\?[a-zA-Z ]*-[a-zA-Z ]*[mR]").is_match(&pattern);
        let buffer = builder.multi_line(true).crlf(true);
        Ok(Self { line, buffer: (!sees_the_buffer).then(|| buffer.build()).transpose()? })
    }

    /// Calls `found` with each line of `lines` that matches, its line end included.
    fn search(
        &self,
        lines: &[u8],
        mut found: impl FnMut(Range<usize>) -> io::Result<()>,
    ) -> io::Result<()> {
        // In CRLF mode a lone carriage return would pass for a line end.
        let lone_return = memchr_iter(b'\r', lines).any(|at| lines.get(at + 1) != Some(&b'\n'));
        let buffer = self.buffer.as_ref().filter(|_| !lone_return);
        let mut at = 0;
        while at < lines.len() {
            let suspect = match buffer.map(|regex| regex.find_at(lines, at)) {
                Some(Some(hit)) => hit.range(),
                Some(None) => break,
                None => at..usize::MAX,
            };
            at += memrchr(b'\n', &lines[at..suspect.start]).map_or(0, |before| before + 1);
            while at <= suspect.end && at < lines.len() {
                let end = memchr(b'\n', &lines[at..]).map_or(lines.len(), |last| at + last + 1);
                let line = without_line_end(&lines[at..end]);
                let holds_the_hit = at <= suspect.start && suspect.end <= at + line.len();
                if holds_the_hit || self.line.is_match(line) {
                    found(at..end)?;
                }
                at = end;
            }
        }
        Ok(())
    }
}

fn without_line_end(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\n").map_or(line, |line| line.strip_suffix(b"\r").unwrap_or(line))
}

/// Reads whole lines, as many at a time as have arrived.
struct Lines<R> {
    source: R,
    buffer: Vec<u8>,
    /// What has been read and not yet handed out.
    pending: Range<usize>,
    at_start: bool,
}

impl<R: Read> Lines<R> {
    fn new(source: R) -> Self {
        Self { source, buffer: vec![0; BUFFER_BYTES], pending: 0..0, at_start: true }
    }

    /// Empty at the end of the input.
    fn next(&mut self) -> io::Result<&[u8]> {
        self.buffer.copy_within(self.pending.clone(), 0);
        let mut filled = self.pending.len();
        let end = loop {
            if filled == LONGEST_LINE {
                return Err(io::Error::other("a line is longer than 64 MiB"));
            } else if filled == self.buffer.len() {
                self.buffer.resize(2 * filled, 0);
            }
            let fresh = match self.source.read(&mut self.buffer[filled..]) {
                Ok(0) => break filled,
                Ok(count) => filled..filled + count,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            filled = fresh.end;
            if let Some(last) = memrchr(b'\n', &self.buffer[fresh.clone()]) {
                break fresh.start + last + 1;
            }
        };
        self.pending = end..filled;
        if std::mem::take(&mut self.at_start)
            && let Some(encoding) = unmarked_utf16(&self.buffer[..filled])
        {
            let advice = format!("convert it first, as with `iconv -f {encoding} -t UTF-8`");
            return Err(io::Error::other(format!("the text is {encoding}; {advice}")));
        }
        Ok(&self.buffer[..end])
    }
}

/// Knows UTF-16 by the zeros between ASCII characters. That is a guess, so it is not decoded.
fn unmarked_utf16(start: &[u8]) -> Option<&'static str> {
    let pairs = &start.as_chunks::<2>().0[..start.len().min(256) / 2];
    let mostly_zero = |side: usize| {
        let ascii = |pair: &&[u8; 2]| pair[side] == 0 && matches!(pair[1 - side], b'\t'..=b'~');
        pairs.len() >= 4 && 4 * pairs.iter().filter(ascii).count() >= 3 * pairs.len()
    };
    mostly_zero(1).then_some("UTF-16LE").or(mostly_zero(0).then_some("UTF-16BE"))
}

/// Counts, and prints, the lines that one input has selected.
struct Report<'a> {
    options: &'a Options,
    out: &'a mut dyn Write,
    prefix: &'a str,
    lines_before: usize,
    selected: usize,
    /// The pattern has characters that this input may spell in another encoding.
    doubtful: bool,
}

impl Report<'_> {
    /// Takes the next whole lines of the input, which all match or all do not.
    fn add(&mut self, lines: &[u8], matched: bool) -> io::Result<()> {
        let Options { count, numbers, invert, .. } = *self.options;
        let line_count = || memchr_iter(b'\n', &lines[..lines.len() - 1]).count() + 1;
        match matched != invert {
            _ if lines.is_empty() => {}
            true if count => self.selected += line_count(),
            true => lines
                .split_inclusive(|&byte| byte == b'\n')
                .try_for_each(|line| self.print(line))?,
            false if numbers => self.lines_before += line_count(),
            false => {}
        }
        Ok(())
    }

    fn print(&mut self, line: &[u8]) -> io::Result<()> {
        self.selected += 1;
        self.lines_before += 1;
        self.out.write_all(self.prefix.as_bytes())?;
        if self.options.numbers {
            write!(self.out, "{}:", self.lines_before)?;
        }
        self.out.write_all(line.strip_suffix(b"\n").unwrap_or(line))?;
        self.out.write_all(b"\n")
    }
}

/// The outer error is from writing, and ends the program. The inner one is from reading.
fn search(
    matcher: &Matcher,
    source: impl Read,
    report: &mut Report<'_>,
) -> io::Result<io::Result<()>> {
    let mut input = match encoding::decoded(source) {
        Ok(text) => Lines::new(text),
        Err(error) => return Ok(Err(error)),
    };
    loop {
        let lines = match input.next() {
            Ok([]) => break,
            Ok(lines) => lines,
            Err(error) => return Ok(Err(error)),
        };
        report.doubtful |= !report.options.pattern.is_ascii() && str::from_utf8(lines).is_err();
        let mut reported = 0;
        matcher.search(lines, |line| {
            report.add(&lines[reported..line.start], false)?;
            reported = line.end;
            report.add(&lines[line], true)
        })?;
        report.add(&lines[reported..], false)?;
        // The next read may wait for a pipe.
        report.out.flush()?;
    }
    if report.options.count {
        writeln!(report.out, "{}{}", report.prefix, report.selected)?;
    }
    report.out.flush()?;
    Ok(Ok(()))
}

/// Gives the exit code.
fn run(
    arguments: lexopt::Parser,
    stdin: &mut dyn Read,
    out: &mut dyn Write,
    errors: &mut dyn Write,
) -> u8 {
    let mut complain = |message: String| {
        // There is nowhere to report a failure to report.
        let _ = writeln!(errors, "grep: {message}");
        2
    };
    let options = match Options::parse(arguments) {
        Ok(Some(options)) => options,
        Ok(None) => return writeln!(out, "{USAGE}").map_or(2, |()| 0),
        Err(error) => return complain(format!("{error}\n{USAGE}")),
    };
    let matcher = match Matcher::new(&options) {
        Ok(matcher) => matcher,
        Err(error) => return complain(error.to_string()),
    };
    let (mut selected, mut failure) = (0, None);
    for file in &options.files {
        let name = if file == "-" { "(standard input)".into() } else { file.to_string_lossy() };
        let prefix = if options.files.len() > 1 { format!("{name}:") } else { String::new() };
        let mut report = Report {
            options: &options,
            out,
            prefix: &prefix,
            lines_before: 0,
            selected: 0,
            doubtful: false,
        };
        let outcome = match (file != "-").then(|| File::open(file)) {
            None => search(&matcher, &mut *stdin, &mut report),
            Some(Ok(file)) => search(&matcher, file, &mut report),
            Some(Err(error)) => Ok(Err(error)),
        };
        if report.doubtful {
            complain(format!(
                "{name}: warning: this is not UTF-8, so some letters may have been missed"
            ));
        }
        match outcome {
            Ok(Ok(())) => selected += report.selected,
            Ok(Err(error)) => failure = Some(complain(format!("{name}: {error}"))),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => return 0,
            Err(error) => return complain(format!("cannot write: {error}")),
        }
    }
    failure.unwrap_or(u8::from(selected == 0))
}

fn main() -> ExitCode {
    let (mut stdin, mut out) = (io::stdin().lock(), BufWriter::new(io::stdout().lock()));
    run(lexopt::Parser::from_env(), &mut stdin, &mut out, &mut io::stderr()).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The exit code, and what was written to both streams.
    fn grep(arguments: &[&str], mut input: impl Read) -> (u8, String) {
        let (mut out, mut errors) = (Vec::new(), Vec::new());
        let code = run(lexopt::Parser::from_args(arguments), &mut input, &mut out, &mut errors);
        (code, String::from_utf8_lossy(&[out, errors].concat()).into_owned())
    }

    #[test]
    fn options_select_and_print() {
        let text = &b"the cat\nconcat\n\nCat"[..];
        let cases: [(&[&str], u8, &str); 8] = [
            (&["cat"], 0, "the cat\nconcat\n"),
            (&["-ni", "^cat"], 0, "4:Cat\n"),
            (&["-w", "ca|cat"], 0, "the cat\n"),
            (&["-w", "(?x) cat # a pet"], 0, "the cat\n"),
            (&["-vn", "cat"], 0, "3:\n4:Cat\n"),
            (&["-vc", "con"], 0, "3\n"),
            (&["-c", "dog"], 1, "0\n"),
            (&["-c", "^$", "-", "-"], 0, "(standard input):1\n(standard input):0\n"),
        ];
        for (arguments, code, expected) in cases {
            assert_eq!(grep(arguments, text), (code, expected.into()), "{arguments:?}");
        }
    }

    #[test]
    fn buffers_give_the_lines_that_match_alone() {
        let patterns = r"^ $ ^$ a$ ^b a\s a\sb a[^x]*b \s* [^a] a.b \Ab a\z (?-m)^b \Bb \r b\b";
        let texts = ["a\nb\n\na b\nab", "a\r\nb\r\n\r\na \r\n", "a\rb\nb\r", "\n", ""];
        for pattern in patterns.split(' ') {
            let alone = regex::Regex::new(pattern).unwrap();
            for text in texts {
                let expected = (1..).zip(text.lines()).filter(|(_, line)| alone.is_match(line));
                let (_, found) = grep(&["-n", pattern], text.as_bytes());
                let found = found.lines().map(|line| line.split(':').next().unwrap().parse());
                assert!(found.eq(expected.map(|(number, _)| Ok(number))), "{pattern} {text:?}");
            }
        }
    }

    #[test]
    fn lines_may_straddle_reads_and_outgrow_the_buffer() {
        let long = "-".repeat(3 * BUFFER_BYTES);
        let text = format!("{}a{long}b\nab\n", "filler\n".repeat(30_000));
        assert_eq!(grep(&["-c", "^a-*b$"], text.as_bytes()).1, "2\n");
        assert_eq!(grep(&["-n", "ab"], text.as_bytes()).1, "30002:ab\n");
        let (code, message) = grep(&["a"], io::repeat(b'-'));
        assert!(code == 2 && message.contains("longer than 64 MiB"), "{message}");
    }

    #[test]
    fn other_encodings_are_read_or_named() {
        let trickle = b"\xEF".chain(&b"\xBB\xBFone\r\ncaf\xE9 two\r\n"[..]);
        assert_eq!(grep(&["^one$|two$"], trickle).1, "one\r\ncaf\u{FFFD} two\r\n");
        let (code, message) = grep(&["café"], &b"caf\xE9\n"[..]);
        assert!(code == 1 && message.contains("warning: this is not UTF-8"), "{message}");
        let wide = |text: &str, unit: fn(u16) -> [u8; 2]| {
            Vec::from_iter(text.encode_utf16().flat_map(unit))
        };
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let marked = wide("\u{FEFF}один\r\nдва\r\n", unit);
            assert_eq!(grep(&["-n", "^два$"], &marked[..]), (0, "2:два\r\n".into()));
            let (code, message) = grep(&["one"], &wide("one\ntwo\n", unit)[..]);
            assert!(code == 2 && message.contains("the text is UTF-16"), "{message}");
        }
        assert!(grep(&["a"], &b"\xFF\xFE\0\0a\0\0\0"[..]).1.contains("the text is UTF-32"));
    }

    #[test]
    fn errors_name_their_cause() {
        let cases: [(&[&str], &str); 4] = [
            (&[], "no pattern"),
            (&["-z", "a"], "'-z'"),
            (&["-w", "a)(b"], "unopened group\n    a)(b\n     ^"),
            (&["a", "no/such/file", "-"], "(standard input):a\ngrep: no/such/file: "),
        ];
        for (arguments, expected) in cases {
            let (code, message) = grep(arguments, &b"a\n"[..]);
            assert!(code == 2 && message.contains(expected), "{message}");
        }
    }

    #[test]
    fn a_closed_pipe_ends_it_quietly() {
        let (reader, mut writer) = io::pipe().unwrap();
        drop(reader);
        let (arguments, mut errors) = (lexopt::Parser::from_args(["^"]), Vec::new());
        assert_eq!(run(arguments, &mut io::repeat(b'\n'), &mut writer, &mut errors), 0);
        assert_eq!(errors, b"");
    }
}
