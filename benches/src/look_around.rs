//! Look-around and the option `perl`, beside the engines that have them: PCRE2's JIT, RE# and fancy-regex.

use std::hint::black_box;

use static_regex::{Regex, RegexBuilder, regex};
use static_regex_benches::texts::{self, generate};
use static_regex_benches::timing::{print_head, race};

const BYTES: usize = 200_000;

/// The number of matches, and the sum of their ends.
type Answer = (usize, usize);
type Search = Box<dyn FnMut(&str) -> Answer>;

struct Row {
    name: &'static str,
    regex: &'static Regex,
    text: texts::Generator,
    /// Each line is a text of its own.
    by_lines: bool,
    perl: bool,
}

fn rows() -> Vec<Row> {
    let whole = |name, regex, text| Row { name, regex, text, by_lines: false, perl: false };
    let lines = |name, regex, text| Row { name, regex, text, by_lines: true, perl: false };
    let perl = |name, regex, text| Row { perl: true, ..whole(name, regex, text) };
    let pieces = regex!(r"'[a-z]{1,2}| ?\pL+| ?\pN+| ?[^\s\pL\pN]+|\s+(?!\S)|\s+");
    vec![
        whole("tokenizer", pieces, texts::english),
        whole("tokenizer-ru", pieces, texts::russian),
        lines("password", regex!(r"^(?=.*[a-z])(?=.*[0-9])(?=.*[^a-z0-9]).{12,}$"), texts::emails),
        lines(
            "no-double-dot",
            regex!(r"^(?!.*\.\.)(?=.{6,40}$)[\w.+-]+@[\w.-]+(?<!\.)$"),
            texts::emails,
        ),
        whole("whole-numbers", regex!(r"(?<![\d.])\d+(?![\d.])"), texts::requests),
        whole("after-a-name", regex!(r"(?<=page=)\d+|(?<=sort=)\w+"), texts::requests),
        whole("assigned-names", regex!(r"\b(?!let\b)[a-z_]\w*(?=\s*=)"), texts::assignments),
        whole("unescaped-quotes", regex!(r#"(?<!\\)""#), texts::assignments),
        whole("sentence-ends", regex!(r"(?<=[.?]) +(?=[A-Z])"), texts::english),
        whole("comments", regex!(r"//(?:(?!\n|//).)*"), texts::assignments),
        perl("backreference", regex!(r#"(["'])(.*?)\1"#, perl), texts::assignments),
        perl("doubled-letters", regex!(r"([a-z])\1", perl), texts::english),
        perl("atomic-group", regex!(r"(?<![\d.])(?>\d+\.\d+|\d+)(?![\w.])", perl), texts::requests),
        perl("possessive-group", regex!(r"(?:\d+\.)++\d", perl), texts::requests),
        perl("keep", regex!(r"page=\K\d+", perl), texts::requests),
    ]
}

fn sum(ends: impl Iterator<Item = usize>) -> Answer {
    ends.fold((0, 0), |(count, sum), end| (count + 1, sum + end))
}

/// Each is absent if it refuses the pattern.
fn engines(regex: &'static Regex, perl: bool) -> [Option<Search>; 5] {
    let pattern = regex.as_str();
    let built = RegexBuilder::new(pattern).perl(perl).build().unwrap();
    let pcre2 = pcre2::bytes::RegexBuilder::new().utf(true).ucp(true).jit(true).build(pattern);
    let options =
        resharp::RegexOptions::default().unicode(resharp::UnicodeMode::Full).multiline(false);
    let resharp = resharp::Regex::with_options(pattern, options);
    let fancy = fancy_regex::Regex::new(pattern);
    [
        Some(Box::new(|text| sum(regex.find_iter(text).map(|found| found.end())))),
        Some(Box::new(move |text| sum(built.find_iter(text).map(|found| found.end())))),
        pcre2.ok().map(|peer| -> Search {
            Box::new(move |text| sum(peer.find_iter(text.as_bytes()).flatten().map(|it| it.end())))
        }),
        resharp.ok().map(|peer| -> Search {
            Box::new(move |text| {
                sum(peer.find_all(text.as_bytes()).iter().flatten().map(|it| it.end))
            })
        }),
        fancy.ok().map(|peer| -> Search {
            Box::new(move |text| sum(peer.find_iter(text).flatten().map(|it| it.end())))
        }),
    ]
}

fn main() {
    let columns =
        ["Pattern", "regex!", "Regex::new", "PCRE2 JIT", "RE#", "fancy-regex", "x best peer"];
    print_head("MB/s on look-around. A peer runs only where it gives the same matches.", &columns);
    let mut logarithms = Vec::new();
    for Row { name, regex, text, by_lines, perl } in rows() {
        let text = generate(text, BYTES);
        let parts = if by_lines { Vec::from_iter(text.lines()) } else { vec![text.as_str()] };
        let pass = |search: &mut Search| {
            let answers = black_box(&parts).iter().map(|part| search(part));
            answers.fold((0, 0), |all, answer| (all.0 + answer.0, all.1 + answer.1))
        };
        let mut engines = engines(regex, perl);
        let answers = engines.each_mut().map(|engine| engine.as_mut().map(pass));
        assert!(answers[0] == answers[1] && answers[0] == answers[4], "{name}: {answers:?}");
        let mut jobs = engines.each_mut().map(|engine| move || engine.as_mut().map(pass));
        let seconds = race(jobs.each_mut().map(|job| job as &mut dyn FnMut() -> _));
        let speed = |engine: usize| {
            (answers[engine] == answers[0]).then(|| text.len() as f64 / seconds[engine] / 1e6)
        };
        let speeds = [0, 1, 2, 3, 4].map(speed);
        let ratio = speeds[0].unwrap() / speeds[2..].iter().flatten().copied().fold(0.0, f64::max);
        let cells = speeds.map(|speed| speed.map_or(String::new(), |speed| format!("{speed:.0}")));
        println!("| {name} | {} | {ratio:.2}x |", cells.join(" | "));
        logarithms.push(ratio.ln());
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!("| **geometric mean** | | | | | | **{mean:.2}x** |");
}
