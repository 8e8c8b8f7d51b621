//! Times `Regex::new`, sets and the grep example beside their peers, as Markdown tables.
//!
//! ```text
//! cargo bench --manifest-path benches/Cargo.toml --bench runtime               everything
//! cargo bench --manifest-path benches/Cargo.toml --bench runtime -- sets grep  some tables
//! ```

mod grep;
mod growth;
mod sets;

use std::hint::black_box;
use std::time::Instant;

use static_regex::Regex;
use static_regex_benches::engine::Engine;
use static_regex_benches::jobs::jobs;
use static_regex_benches::texts::{self, TEXT_BYTES};
use static_regex_benches::timing::{median, print_head, race};
use static_regex_benches::workloads::{self, Workload};

const COMPILES: usize = 101;

fn main() {
    let tables: [(&str, fn()); 5] = [
        ("compile", compile),
        ("search", search),
        ("growth", growth::run),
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

/// A first search is timed as well, since work that is put off until then is still work.
fn compile() {
    let columns = ["Pattern", "`Regex::new`", "regex", "Then a first search", "regex"];
    print_head("Microseconds to compile.", &columns);
    let mut rows = Vec::new();
    for workload in workloads::all() {
        let (pattern, text) = (workload.regex.as_str(), texts::generate(workload.text, 50));
        let line = text.lines().next().unwrap_or_default();
        let ours = || phases(|| Regex::new(pattern).unwrap(), |it| it.captures(line).is_some());
        let theirs =
            || phases(|| regex::Regex::new(pattern).unwrap(), |it| it.captures(line).is_some());
        let rounds = Vec::from_iter((0..COMPILES).map(|_| [ours(), theirs()]));
        let row = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(engine, phase)| {
            median(rounds.iter().map(|round| round[engine][phase]).collect())
        });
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

/// The seconds to compile a pattern, and those for its first search.
fn phases<R>(compile: impl Fn() -> R, search: impl Fn(&R) -> bool) -> [f64; 2] {
    let start = Instant::now();
    let regex = black_box(compile());
    let compiled = Instant::now();
    black_box(search(&regex));
    [compiled - start, compiled.elapsed()].map(|time| time.as_secs_f64())
}

fn search() {
    print_head("MB/s, compiled at run time.", &["Workload", "static-regex", "regex", "Ratio"]);
    let mut ratios = Vec::new();
    for workload in workloads::all() {
        let regex = Box::leak(Box::new(Regex::new(workload.regex.as_str()).unwrap()));
        let workload = Workload { regex, ..workload };
        let (name, text) = (workload.name, texts::generate(workload.text, TEXT_BYTES));
        let mut jobs = jobs(&workload, &text, &[Engine::Static, Engine::Regex]);
        let [(_, ours), (_, theirs)] = &mut jobs[..] else {
            panic!("two engines take part");
        };
        let [ours, theirs] = race([ours, theirs]).map(|seconds| text.len() as f64 / seconds / 1e6);
        println!("| {name} | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
        ratios.push((name.split('/').next().unwrap_or_default(), ours / theirs));
    }
    for group in ratios.chunk_by(|a, b| a.0 == b.0) {
        let mean = group.iter().map(|row| row.1).product::<f64>().powf(1.0 / group.len() as f64);
        println!("| **{}, geometric mean** | | | **{mean:.2}** |", group[0].0);
    }
}
