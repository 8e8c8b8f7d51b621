//! Times `Regex::new`, sets and the grep example beside their peers, as Markdown tables.
//!
//! ```text
//! cargo bench --manifest-path benches/Cargo.toml --bench runtime               everything
//! cargo bench --manifest-path benches/Cargo.toml --bench runtime -- sets grep  some tables
//! ```

#[allow(dead_code, reason = "shared with the main benchmark")]
#[path = "../engines.rs"]
mod engines;
mod grep;
mod sets;
#[path = "../texts.rs"]
mod texts;
#[path = "../workloads.rs"]
mod workloads;

use std::hint::black_box;
use std::time::Instant;

use static_regex::Regex;

use engines::Engine;
use workloads::Workload;

const TEXT_BYTES: usize = 200_000;
const ROUNDS: usize = 11;

fn main() {
    let tables: [(&str, fn()); 5] = [
        ("compile", compile),
        ("search", search),
        ("growth", growth),
        ("sets", sets::run),
        ("grep", grep::run),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let Some(word) = wanted.iter().find(|word| tables.iter().all(|(name, _)| name != word)) {
        panic!("there is no table `{word}`, only {:?}", tables.map(|(name, _)| name));
    }
    for (name, table) in tables {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            table();
        }
    }
}

/// The median seconds of each job. They take turns, so that drift hits all alike.
fn race<T, const N: usize>(mut jobs: [&mut dyn FnMut() -> T; N]) -> [f64; N] {
    let time = |job: &mut dyn FnMut() -> T, runs: u32| {
        let start = Instant::now();
        (0..runs).for_each(|_| _ = black_box(job()));
        start.elapsed().as_secs_f64() / f64::from(runs)
    };
    let runs = jobs.each_mut().map(|job| (0.005 / time(job, 1)).ceil() as u32);
    let mut samples = [(); N].map(|()| Vec::new());
    for _ in 0..ROUNDS {
        for (index, job) in jobs.iter_mut().enumerate() {
            samples[index].push(time(job, runs[index]));
        }
    }
    samples.map(median)
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn print_head(caption: &str, columns: &[&str]) {
    let rule = " ---: |".repeat(columns.len() - 1);
    println!("\n{caption}\n\n| {} |\n| --- |{rule}", columns.join(" | "));
}

/// A first search is timed as well, since work that is put off until then is still work.
fn compile() {
    let columns = ["Pattern", "`Regex::new`", "regex", "With a first search", "regex"];
    print_head("Microseconds to compile.", &columns);
    let mut rows = Vec::new();
    for workload in workloads::all() {
        let (pattern, text) = (workload.regex.as_str(), texts::generate(workload.text, 50));
        let line = text.lines().next().unwrap_or_default();
        let row = race([
            &mut || black_box(Regex::new(pattern)).is_ok(),
            &mut || black_box(regex::Regex::new(pattern)).is_ok(),
            &mut || Regex::new(pattern).unwrap().captures(line).is_some(),
            &mut || regex::Regex::new(pattern).unwrap().captures(line).is_some(),
        ]);
        println!(
            "| {} | {} |",
            workload.name,
            row.map(|time| format!("{:.1}", time * 1e6)).join(" | ")
        );
        rows.push(row);
    }
    let column =
        |index: usize| format!("{:.1}", 1e6 * median(rows.iter().map(|row| row[index]).collect()));
    println!("| **median** | {} |", [0, 1, 2, 3].map(column).join(" | "));
}

fn search() {
    print_head("MB/s, compiled at run time.", &["Workload", "static-regex", "regex", "Ratio"]);
    let mut ratios = Vec::new();
    for workload in workloads::all() {
        let regex = Box::leak(Box::new(Regex::new(workload.regex.as_str()).unwrap()));
        let without = &[Engine::Lite, Engine::Pcre2, Engine::ProcMacro];
        let workload = Workload { regex, without, ..workload };
        let (name, text) = (workload.name, texts::generate(workload.text, TEXT_BYTES));
        let [(_, ours), (_, theirs)] = &mut engines::jobs(&workload, &text)[..] else {
            panic!("two engines take part");
        };
        assert_eq!(ours(), theirs(), "{name}");
        let [ours, theirs] = race([ours, theirs]).map(|seconds| text.len() as f64 / seconds / 1e6);
        println!("| {name} | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
        ratios.push((name.split('/').next().unwrap_or_default(), ours / theirs));
    }
    for group in ratios.chunk_by(|a, b| a.0 == b.0) {
        let mean = group.iter().map(|row| row.1).product::<f64>().powf(1.0 / group.len() as f64);
        println!("| **{}, geometric mean** | | | **{mean:.2}** |", group[0].0);
    }
}

/// A run of `a` that ends in something else sends a plain backtracker down every path. Alone, each
/// pattern matches the run; anchored at both ends, it fails.
fn growth() {
    let caption = "Nanoseconds for each byte of `captures` on a run of `a` and a `!`. Linear time is a level row.";
    print_head(caption, &["Pattern", "1 kB", "10 kB", "100 kB", "1 MB", "10 MB"]);
    for inner in ["(a|a)*", "(a*)*", "a*a*"] {
        for (pattern, matches) in [(inner.to_string(), true), (format!("^{inner}$"), false)] {
            let regex = Regex::new(&pattern).unwrap();
            let cells = [3, 4, 5, 6, 7].map(|digits| {
                let text = "a".repeat(10_usize.pow(digits)) + "!";
                let [seconds] =
                    race([&mut || assert_eq!(regex.captures(&text).is_some(), matches)]);
                format!("{:.1}", seconds * 1e9 / text.len() as f64)
            });
            println!("| `{}` | {} |", pattern.replace('|', r"\|"), cells.join(" | "));
        }
    }
}
