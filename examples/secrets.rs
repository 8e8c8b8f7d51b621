//! Looks for credentials in files and folders, by a list of rules that is compiled with the program.
//!
//! ```text
//! cargo run --release --example secrets -- src .env
//! ```

#[path = "support/encoding.rs"]
mod encoding;

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use static_regex::bytes::{RegexList, regex, regex_list};
use walkdir::WalkDir;

const USAGE: &str = "usage: secrets PATH...
Prints path:line: rule: secret for each find, with the secret masked. In a folder it skips links and `.git`.
The exit code is 0 if nothing was found, 1 if something was, and 2 after an error.";

/// A file is searched in pieces of about this size, which overlap by more than any rule can match.
const PIECE_BYTES: usize = 1 << 20;
const OVERLAP_BYTES: usize = 8 << 10;

/// A token gives itself away by its form, and a setting by the name that it is assigned to. In each rule,
/// group one is the secret.
macro_rules! rules {
    (tokens { $($token:literal: $form:literal,)* } settings { $($setting:literal: $name:literal = $value:literal,)* }) => {
        const NAMES: &[&str] = &[$($token,)* $($setting,)*];
        static RULES: &RegexList = regex_list![
            $(concat!("(?-u)", $form),)*
            $(concat!(r"(?i-u)(?:", $name, r#")[\w.-]{0,16}["']?[ \t]{0,8}(?:=>?|:=?)[ \t]{0,8}"#, $value),)*
        ];
    };
}

rules! {
    tokens {
        "private-key": r"-----BEGIN (?:[A-Z]{2,10} )?PRIVATE KEY-----\s{1,8}([0-9A-Za-z+/]{16,80})",
        "age-identity": r"\b(AGE-SECRET-KEY-1[0-9A-Z]{58})",
        "aws-key-id": r"\b(A[KS]IA[2-7A-Z]{16})\b",
        "crates-io-token": r"\b(cio[0-9A-Za-z]{32})\b",
        "github-token": r"\b(gh[oprsu]_[0-9A-Za-z]{36,76}|github_pat_\w{60,100})\b",
        "gitlab-token": r"\b(gl(?:pat|dt|rt)-[\w-]{20,60})",
        "google-api-key": r"\b(AIza[\w-]{35})",
        "hugging-face-token": r"\b(hf_[A-Za-z]{34})\b",
        "json-web-token": r"\b(eyJ[\w-]{10,1000}\.eyJ[\w-]{10,2000}\.[\w-]{16,1000})",
        "npm-token": r"\b(npm_[0-9A-Za-z]{36})\b",
        "pypi-token": r"\b(pypi-Ag[\w-]{50,400})",
        "slack-token": r"\b(xox[abpr]-[0-9]{8,14}-[0-9A-Za-z-]{16,80})",
        "slack-webhook": r"hooks\.slack\.com/services/T\w{6,12}/B\w{6,12}/(\w{20,32})",
        "stripe-key": r"\b([rs]k_live_[0-9A-Za-z]{20,120})",
        "bearer-token": r"(?i)\bauthorization: {0,4}bearer {1,4}([\w.~+/-]{20,2000})",
        "url-password": r"[a-z]://[\w.%-]{1,64}:([^\s:/@$<{]{6,128})@[\w-]",
    }
    settings {
        "aws-secret-key": "aws_?secret" = r#"["']?([0-9a-z/+]{40})"#,
        "api-key": "api[_-]?key" = r#"["']?([\w-]{20,128})(?:["'\s,;]|$)"#,
        "client-secret": "client[_-]?secret" = r#"["']?([\w.~-]{20,128})(?:["'\s,;]|$)"#,
        "password": "passw(?:or)?d|passphrase" = r#"["']([^\s"'$<{]{8,128})["']"#,
    }
}

#[derive(Debug, PartialEq)]
struct Find {
    line: usize,
    rule: &'static str,
    masked: String,
}

/// Shows enough of a long secret to find it again, and nothing of a short one.
fn mask(secret: &[u8]) -> String {
    let shown = if secret.len() >= 20 { &secret[..4] } else { &[] };
    format!("{}********", shown.escape_ascii())
}

/// The line ends that begin in `text[from..to]`: a line feed, a carriage return, or both.
fn line_ends(text: &[u8], from: usize, to: usize) -> usize {
    let is_half_counted = from < to && from > 0 && text[from - 1..].starts_with(b"\r\n");
    regex!(r"\r\n?|\n").find_iter(&text[from..to]).count() - usize::from(is_half_counted)
}

/// Adds what `source` has to `finds`, as far as it can be read.
fn scan(mut source: impl Read, piece_bytes: usize, finds: &mut Vec<Find>) -> io::Result<()> {
    let (mut text, mut at, mut line) = (Vec::new(), 0, 1);
    loop {
        let wanted = piece_bytes + OVERLAP_BYTES;
        let is_last = source.by_ref().take(wanted as u64).read_to_end(&mut text)? < wanted;
        // A match that begins in the overlap may go on in the next piece, and is left to that.
        let limit = if is_last { text.len() } else { text.len() - OVERLAP_BYTES };
        while let Some((rule, groups)) = RULES.captures_at(&text, at)
            && groups.get_match().start() < limit
        {
            let whole = groups.get_match();
            line += line_ends(&text, at, whole.start());
            finds.push(Find { line, rule: NAMES[rule], masked: mask(&groups[1]) });
            (line, at) = (line + line_ends(&text, whole.start(), whole.end()), whole.end());
        }
        if is_last {
            return Ok(());
        }
        let next = at.max(limit);
        line += line_ends(&text, at, next);
        // One byte stays for `\b` to look back at.
        text.drain(..next - 1);
        at = 1;
    }
}

/// Gives the exit code. Only a failure to write is an error here.
fn run(roots: &[PathBuf], out: &mut impl Write, errors: &mut impl Write) -> io::Result<u8> {
    let mut status = 0;
    let is_wanted = |entry: &walkdir::DirEntry| entry.depth() == 0 || entry.file_name() != ".git";
    for entry in roots
        .iter()
        .flat_map(|root| WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_wanted))
    {
        let mut finds = Vec::new();
        let (path, result) = match entry {
            // A pipe or a device is read only if it was named, since it may never end.
            Ok(entry)
                if entry.file_type().is_file() || entry.depth() == 0 && !entry.path().is_dir() =>
            {
                let source = File::open(entry.path()).and_then(encoding::decoded);
                (entry.into_path(), source.and_then(|source| scan(source, PIECE_BYTES, &mut finds)))
            }
            Ok(_) => continue,
            Err(error) => {
                let path = error.path().unwrap_or(Path::new("")).to_owned();
                (path, Err(error.into_io_error().unwrap_or(ErrorKind::InvalidInput.into())))
            }
        };
        for Find { line, rule, masked } in &finds {
            status = status.max(1);
            writeln!(out, "{}:{line}: {rule}: {masked}", path.display())?;
        }
        if let Err(error) = result {
            status = 2;
            writeln!(errors, "secrets: cannot read {}: {error}", path.display())?;
        }
    }
    out.flush().map(|()| status)
}

fn main() -> ExitCode {
    let roots = Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from));
    if roots.is_empty() || roots[0] == Path::new("--help") {
        eprintln!("{USAGE}");
        return ExitCode::from(if roots.is_empty() { 2 } else { 0 });
    }
    ExitCode::from(match run(&roots, &mut BufWriter::new(io::stdout().lock()), &mut io::stderr()) {
        Ok(status) => status,
        // A reader such as `head` may leave as soon as it has seen a find.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => 1,
        Err(error) => {
            eprintln!("secrets: cannot write the output: {error}");
            2
        }
    })
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn finds(text: &str, piece_bytes: usize) -> Vec<(usize, &'static str, String)> {
        let mut finds = Vec::new();
        scan(text.as_bytes(), piece_bytes, &mut finds).unwrap();
        finds.into_iter().map(|find| (find.line, find.rule, find.masked)).collect()
    }

    /// The samples are put together here, so that no scanner takes this file for a leak.
    #[test]
    fn each_rule_finds_its_kind_of_secret() {
        let samples = [
            ("-----BEGIN EC PRIVATE KEY-----\n", 64, ""),
            ("AGE-SECRET-KEY-1", 58, ""),
            ("AKIA", 16, ""),
            ("cio", 32, ""),
            ("ghp_", 36, ""),
            ("glpat-", 20, ""),
            ("AIza", 35, ""),
            ("hf_", 34, ""),
            ("eyJ0123456789.eyJ0123456789.", 43, ""),
            ("npm_", 36, ""),
            ("pypi-Ag", 70, ""),
            ("xoxb-1234567890-", 24, ""),
            ("https://hooks.slack.com/services/T0000000/B0000000/", 24, ""),
            ("sk_live_", 24, ""),
            ("Authorization: Bearer ", 30, ""),
            ("postgres://admin:", 9, "@db"),
            ("AWS_SECRET_ACCESS_KEY=", 40, ""),
            ("\"apiKey\": \"", 32, "\""),
            ("client_secret: ", 24, ""),
            ("DB_PASSWORD = '", 10, "'"),
        ];
        assert_eq!(samples.len(), NAMES.len());
        for ((before, length, after), name) in samples.into_iter().zip(NAMES) {
            let found = finds(&format!("x\n{before}{}{after}", "Q".repeat(length)), PIECE_BYTES);
            assert!(
                matches!(&found[..], [(2, rule, masked)] if rule == name && !masked.contains("QQQQQ")),
                "{name}: {found:?}"
            );
        }
        assert_eq!(finds("password = input()\napi_key = \"${API_KEY}\"", PIECE_BYTES), []);
    }

    #[test]
    fn finds_and_lines_do_not_depend_on_pieces_or_line_ends() {
        for end in ["\n", "\r\n", "\r"] {
            let text = format!("nothing{end}apikey={}{end}{end}", "k".repeat(29)).repeat(1000);
            let expected =
                Vec::from_iter((0..1000).map(|at| (3 * at + 2, "api-key", "kkkk********".into())));
            for piece_bytes in (1..50).chain([PIECE_BYTES]) {
                assert_eq!(
                    finds(&text, piece_bytes),
                    expected,
                    "{end:?} in pieces of {piece_bytes}"
                );
            }
        }
    }

    #[test]
    fn a_file_that_cannot_be_read_is_reported_and_the_rest_are_scanned() {
        let folder =
            std::env::temp_dir().join(format!("static-regex-secrets-{}", std::process::id()));
        let secret = format!("\nnpm_{}", "a".repeat(36));
        let utf16 =
            Vec::from_iter(format!("\u{FEFF}{secret}").encode_utf16().flat_map(u16::to_le_bytes));
        for (name, bytes) in
            [("a.txt", &b"\xFF\xFE\0\0"[..]), ("b/c.txt", &utf16), (".git/d", secret.as_bytes())]
        {
            fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
            fs::write(folder.join(name), bytes).unwrap();
        }
        let (mut out, mut errors) = (Vec::new(), Vec::new());
        let status = run(&[folder.join("missing"), folder.clone()], &mut out, &mut errors).unwrap();
        fs::remove_dir_all(&folder).unwrap();
        let [out, errors] = [out, errors].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(
            out,
            format!("{}:2: npm-token: npm_********\n", folder.join("b").join("c.txt").display())
        );
        assert!(status == 2 && errors.lines().count() == 2, "{errors}");
        assert!(
            errors.contains("missing: ") && errors.contains("a.txt: the text is UTF-32"),
            "{errors}"
        );
    }
}
