//! Times `regex_is_match!`, which must also run in a `const fn`, on each line of a text, beside the
//! regex crate, `regex!` and the macro of the same name in `lazy`.
//!
//! ```text
//! cargo bench --manifest-path benches/Cargo.toml --bench is_match
//! ```

use std::hint::black_box;
use std::time::Instant;

use static_regex::{lazy, regex, regex_is_match};
use static_regex_benches::texts::{self, TEXT_BYTES};

const ROUNDS: usize = 31;

type Counter<'a> = &'a dyn Fn(&[&str]) -> usize;

struct Row {
    group: &'static str,
    pattern: &'static str,
    text: texts::Generator,
    /// Each counts the lines that match: `regex_is_match!`, `regex!` and `lazy::regex_is_match!`.
    ours: [fn(&[&str]) -> usize; 3],
}

macro_rules! rows {
    ($($group:ident $text:ident $pattern:literal;)*) => {
        [$(Row {
            group: stringify!($group),
            pattern: $pattern,
            text: texts::$text,
            ours: [
                |lines| count(lines, |line| regex_is_match!($pattern, line)),
                |lines| count(lines, |line| regex!($pattern).is_match(line)),
                |lines| count(lines, |line| lazy::regex_is_match!($pattern, line)),
            ],
        }),*]
    };
}

fn count(lines: &[&str], is_match: impl Fn(&str) -> bool) -> usize {
    lines.iter().filter(|line| is_match(black_box(line))).count()
}

fn main() {
    let rows = rows! {
        anchored uuids "^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$";
        anchored emails r"^[a-z0-9._+-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)+$";
        anchored numbers r"^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$";
        anchored handles r"^\pL[\w.]{2,19}$";
        anchored assignments r"^\s*(?://|#)";
        anchored emails r"\.(?:com|org)$";
        anchored english r"\w+ing\W*$";
        unanchored english "Captain Nemo";
        unanchored english "(?i)captain nemo";
        unanchored english "water";
        unanchored russian "(?i)капитан немо";
        unanchored chinese "尼摩船长";
        unanchored english "Captain Nemo|Ned Land|Aronnax|Conseil|Nautilus";
        unanchored english "(?i)error|warning|fatal";
        unanchored english "[bcd][aeiou][vwy][st]";
        unanchored english r"[a-z]+tion\b";
        unanchored english r"\w+\s+Nautilus\s+\w+";
        unanchored english r"\b\w{12,}\b";
        unanchored english r"[\w.+-]+@[\w-]+\.\w+";
        unanchored english r"\d";
        unanchored english "Nemo.{0,30}Nautilus|Nautilus.{0,30}Nemo";
        unanchored requests r"(?:\d{1,3}\.){3}\d{1,3}";
        unanchored requests r#"" 5\d\d "#;
        unanchored requests r"\d{4}-\d\d-\d\d";
        unanchored assignments r"\b(?:TODO|FIXME)\b";
        unanchored assignments r"\s{2,}";
    };
    println!("Nanoseconds for a line.\n");
    println!("| Pattern | `regex_is_match!` | `regex!` | `lazy::regex_is_match!` | regex |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for group in rows.chunk_by(|a, b| a.group == b.group) {
        let times = Vec::from_iter(group.iter().map(print_row));
        let [constant, compiled, lazy] = [0, 1, 2].map(|engine| {
            let product: f64 = times.iter().map(|row| row[3] / row[engine]).product();
            product.powf(1.0 / times.len() as f64)
        });
        let label = format!("**{}, times the speed of regex**", group[0].group);
        println!("| {label} | **{constant:.2}x** | **{compiled:.2}x** | **{lazy:.2}x** | |");
    }
}

/// Gives the time of each column.
fn print_row(row: &Row) -> [f64; 4] {
    let text = texts::generate(row.text, TEXT_BYTES);
    let (lines, peer) = (Vec::from_iter(text.lines()), regex::Regex::new(row.pattern).unwrap());
    let peer = |lines: &[&str]| count(lines, |line| peer.is_match(line));
    let engines: [Counter<'_>; 4] = [&row.ours[0], &row.ours[1], &row.ours[2], &peer];
    let expected = peer(&lines);
    // The engines take turns, and the best round of each is the one least disturbed.
    let mut best = [f64::INFINITY; 4];
    for _ in 0..ROUNDS {
        for (engine, best) in engines.iter().zip(&mut best) {
            let start = Instant::now();
            assert_eq!(engine(&lines), expected, "{}", row.pattern);
            *best = best.min(start.elapsed().as_secs_f64() * 1e9 / lines.len() as f64);
        }
    }
    let ([constant, compiled, lazy, peer], pattern) = (best, row.pattern.replace('|', r"\|"));
    println!("| `{pattern}` | {constant:.0} | {compiled:.0} | {lazy:.0} | {peer:.0} |");
    best
}
