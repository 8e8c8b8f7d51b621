//! Finds the name that a misspelt one was meant to be.

use alloc::vec::Vec;

/// The candidate closest to `name`, if any is close. Case, spaces, `_` and `-` do not count.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = normalise(name);
    let tolerance = (name.len() / 3).max(1);
    candidates
        .into_iter()
        .filter_map(|candidate| {
            let known = normalise(candidate);
            let comparable = known.len().abs_diff(name.len()) <= tolerance;
            comparable.then(|| (distance(&name, &known), candidate))
        })
        .filter(|&(edits, _)| edits <= tolerance && edits < name.len())
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, candidate)| candidate)
}

fn normalise(name: &str) -> Vec<char> {
    name.chars().filter(|c| !matches!(c, ' ' | '_' | '-')).map(|c| c.to_ascii_lowercase()).collect()
}

/// The fewest insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut previous: Vec<usize> = (0..=b.len()).collect();
    let mut older = previous.clone();
    for i in 0..a.len() {
        let mut row = alloc::vec![i + 1];
        for j in 0..b.len() {
            let substitute = previous[j] + usize::from(a[i] != b[j]);
            let mut best = substitute.min(previous[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(older[j - 1] + 1);
            }
            row.push(best);
        }
        older = core::mem::replace(&mut previous, row);
    }
    previous[b.len()]
}
