//! How the time for each byte changes as the text grows, with patterns from `Regex::new`.

use static_regex::Regex;
use static_regex_benches::timing::{print_head, race};

const COLUMNS: [&str; 6] = ["Pattern", "1 kB", "10 kB", "100 kB", "1 MB", "10 MB"];

pub fn run() {
    captures();
    all_matches();
}

/// Groups come from the backtracker, at any length, until it has wasted too many steps, and otherwise
/// from the lazy tagged DFA. The patterns have plain runs, which suit the first, and ambiguous loops,
/// which send it down every path. Each matches the run of `a`, and fails if anchored at both ends.
fn captures() {
    let caption = "Nanoseconds for each byte of `captures` on a run of `a` and a `!`. Linear time is a level row.";
    print_head(caption, &COLUMNS);
    for inner in ["(a*)(a*)", "(a|aa)*", "(a*)*"] {
        for (pattern, matches) in [(inner.to_string(), true), (format!("^{inner}$"), false)] {
            print_row(&pattern, |regex, text| {
                let end = regex.captures(text).map(|groups| groups.get(1).unwrap().end());
                assert_eq!(end, matches.then_some(text.len() - 1));
            });
        }
    }
}

/// Each search reads to the `!` and then settles for one letter, until the iterator changes over to
/// the simulation.
fn all_matches() {
    print_head("The same for `find_iter`, where every `a` is a match.", &COLUMNS);
    for pattern in [r"\w+@|\w", "(?:aa)+b|a"] {
        print_row(pattern, |regex, text| assert_eq!(regex.find_iter(text).count(), text.len() - 1));
    }
}

fn print_row(pattern: &str, search: impl Fn(&Regex, &str)) {
    let regex = Regex::new(pattern).unwrap();
    let cells = [3, 4, 5, 6, 7].map(|digits| {
        let text = "a".repeat(10_usize.pow(digits)) + "!";
        let [seconds] = race([&mut || search(&regex, &text)]);
        format!("{:.2}", seconds * 1e9 / text.len() as f64)
    });
    println!("| `{}` | {} |", pattern.replace('|', r"\|"), cells.join(" | "));
}
