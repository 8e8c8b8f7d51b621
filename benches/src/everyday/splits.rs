//! Times the two splits that the regex crate lacks beside this crate's `split`.

use std::hint::black_box;

use static_regex_benches::timing::{print_head, race};

use crate::corpus::Kind;
use crate::patterns::{self, Pattern, Task};

pub fn print(wanted: &str) {
    let columns = ["Pattern", "`split`", "`split_inclusive`", "`split_keeping`"];
    print_head("MB/s of a `for` loop over each split.", &columns);
    for kind in Kind::ALL {
        let text = kind.text();
        for Pattern { name, task, regex, .. } in patterns::on(kind) {
            let name = format!("{}/{name}", kind.name());
            if matches!(task, Task::Split) && name.contains(wanted) {
                let times = race([
                    &mut || total_length(regex.split(black_box(&text))),
                    &mut || total_length(regex.split_inclusive(black_box(&text))),
                    &mut || total_length(regex.split_keeping(black_box(&text))),
                ]);
                let [plain, inclusive, keeping] = times.map(|time| text.len() as f64 / time / 1e6);
                println!("| {name} | {plain:.0} | {inclusive:.0} | {keeping:.0} |");
            }
        }
    }
}

fn total_length<'h>(parts: impl Iterator<Item = &'h str>) -> usize {
    let mut total = 0;
    for part in parts {
        total += black_box(part.len());
    }
    total
}
