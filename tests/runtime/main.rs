//! Patterns compiled at run time.

#![cfg(feature = "runtime")]

mod api;
mod engines;
mod limits;
mod random;

/// Everything that a regex finds in a text, in a form that both crates can give.
macro_rules! answers {
    ($regex:expr, $text:expr) => {{
        let (regex, text) = (&$regex, $text);
        let spans: Vec<_> = regex.find_iter(text).map(|found| found.range()).collect();
        let groups: Vec<Vec<_>> = (regex.captures_iter(text))
            .map(|groups| groups.iter().map(|group| Some(group?.range())).collect())
            .collect();
        (regex.is_match(text), spans, groups)
    }};
}
use answers;
