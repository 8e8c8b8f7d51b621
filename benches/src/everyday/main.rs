//! Times patterns such as programs use every day beside the regex crate, and ends with the typical
//! and the worst ratio. None was chosen for its speed.
//!
//! ```text
//! cargo bench --manifest-path benches/Cargo.toml --bench everyday             everything
//! cargo bench --manifest-path benches/Cargo.toml --bench everyday -- logs/    names with this part
//! ```

mod corpus;
mod patterns;
mod splits;

use std::hint::black_box;

use static_regex_benches::timing::{median, print_head, race};

use corpus::Kind;
use patterns::{Pattern, Task};

/// One pass of `$task` by either crate's regex: the number of results, and a checksum of them.
macro_rules! pass {
    ($regex:expr, $task:expr, $text:expr, $lines:expr) => {
        || -> (usize, usize) {
            let (text, lines) = black_box(($text, $lines));
            let add = |(count, sum): (usize, usize), value: usize| (count + 1, sum + value);
            match $task {
                Task::FindAll => {
                    $regex.find_iter(text).map(|it| it.start() + it.end()).fold((0, 0), add)
                }
                Task::Filter => lines
                    .iter()
                    .filter(|line| $regex.is_match(line))
                    .map(|it| it.len())
                    .fold((0, 0), add),
                Task::Parse => (lines.iter().filter_map(|line| $regex.captures(line)))
                    .map(|groups| groups.iter().flatten().map(|it| it.start() + it.end()).sum())
                    .fold((0, 0), add),
                Task::Split => $regex.split(text).map(str::len).fold((0, 0), add),
                Task::Replace => {
                    let template = if $regex.captures_len() > 1 { "$1" } else { "_" };
                    (1, $regex.replace_all(text, template).len())
                }
            }
        }
    };
}

struct Row {
    kind: Kind,
    name: String,
    /// Our speed over the regex crate's.
    ratio: f64,
}

fn main() {
    let wanted = std::env::args().skip(1).find(|it| !it.starts_with('-')).unwrap_or_default();
    let columns = ["Pattern", "Task", "Results", "static-regex", "regex", "Ratio"];
    print_head("MB/s on everyday patterns.", &columns);
    let mut rows: Vec<Row> = Vec::new();
    for kind in Kind::ALL {
        let text = kind.text();
        for pattern in patterns::on(kind) {
            let name = format!("{}/{}", kind.name(), pattern.name);
            if name.contains(&wanted) {
                rows.push(Row { kind, ratio: measure(&name, &pattern, &text), name });
            }
        }
    }
    let columns = ["Text", "Patterns", "Typical (median)", "Worst", "Best"];
    print_head("Times the speed of regex.", &columns);
    for kind in Kind::ALL {
        summarize(kind.name(), &Vec::from_iter(rows.iter().filter(|row| row.kind == kind)));
    }
    summarize("**all**", &Vec::from_iter(&rows));
    splits::print(&wanted);
}

/// Prints the row of `pattern`, and gives its ratio.
fn measure(name: &str, &Pattern { task, regex, .. }: &Pattern, text: &str) -> f64 {
    let peer = regex::Regex::new(regex.as_str()).expect("both crates take the pattern");
    let lines: &[&str] = &Vec::from_iter(text.lines());
    let (mut ours, mut theirs) = (pass!(regex, task, text, lines), pass!(peer, task, text, lines));
    let (results, _) = ours();
    assert_eq!(ours(), theirs(), "the engines disagree on {name}");
    let [ours, theirs] = race([&mut ours, &mut theirs]).map(|time| text.len() as f64 / time / 1e6);
    let ratio = ours / theirs;
    println!("| {name} | {task:?} | {results} | {ours:.0} | {theirs:.0} | {ratio:.2}x |");
    ratio
}

fn summarize(label: &str, rows: &[&Row]) {
    let order = |a: &&&Row, b: &&&Row| a.ratio.total_cmp(&b.ratio);
    let (Some(worst), Some(best)) = (rows.iter().min_by(order), rows.iter().max_by(order)) else {
        return;
    };
    let typical = median(rows.iter().map(|row| row.ratio).collect());
    let [worst, best] = [worst, best].map(|row| format!("{:.2}x ({})", row.ratio, row.name));
    println!("| {label} | {} | {typical:.2}x | {worst} | {best} |", rows.len());
}
