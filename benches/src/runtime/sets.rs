//! Which patterns of a set match each line of a text.

use static_regex::{RegexSet, regex_set};
use static_regex_benches::texts::{self, Generator, TEXT_BYTES};
use static_regex_benches::timing::{print_head, race};

pub fn run() {
    let sets: [(&str, Generator, &RegexSet); 4] = [
        (
            "5 names",
            texts::english,
            regex_set!["Captain Nemo", "Ned Land", "Aronnax", "Conseil", "Nautilus"],
        ),
        (
            "6 log rules",
            texts::requests,
            regex_set![
                r#"" 404 "#,
                r#"" 5\d\d "#,
                "DELETE /",
                r"\?page=\d+",
                r"^10\.",
                r"T0[0-5]:"
            ],
        ),
        (
            "4 anchored formats",
            texts::numbers,
            regex_set![r"^-?\d+$", r"^-?\d+\.\d+$", r"^-?\d\.\d+e-?\d+$", "^0x[0-9a-f]+$"],
        ),
        (
            "4 Unicode word shapes",
            texts::russian,
            regex_set![r"\b\w{11}\b", r"\p{Lu}\w+ \p{Lu}", r"(?i)\bнемо\b", r"\w\?"],
        ),
    ];
    print_head(
        "MB/s of `matches` on each line.",
        &["Set", "`regex_set!`", "`RegexSet::new`", "regex"],
    );
    for (name, generator, precompiled) in sets {
        let text = texts::generate(generator, TEXT_BYTES);
        let lines: Vec<&str> = text.lines().collect();
        macro_rules! job {
            ($set:expr) => {{
                let (set, lines) = ($set, &lines);
                move || {
                    lines
                        .iter()
                        .flat_map(|line| set.matches(line))
                        .map(|index| index + 1)
                        .sum::<usize>()
                }
            }};
        }
        let mut built = job!(RegexSet::new(precompiled.patterns()).unwrap());
        let mut theirs = job!(regex::RegexSet::new(precompiled.patterns()).unwrap());
        let mut precompiled = job!(precompiled);
        assert!(theirs() > 0 && [precompiled(), built()] == [theirs(); 2], "{name}");
        let seconds = race([&mut precompiled, &mut built, &mut theirs]);
        println!(
            "| {name} | {} |",
            seconds.map(|time| format!("{:.0}", text.len() as f64 / time / 1e6)).join(" | ")
        );
    }
}
