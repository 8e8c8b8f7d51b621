//! Hyperscan as a peer, for the patterns that it accepts.
//!
//! On lines it does the same work as the others. On a whole text it reports every position at which
//! some match ends, and no starts. It is timed doing just that, which is more reports than the others
//! make and less work for each. Its ends must include those of the other engines' matches.

use std::hint::black_box;

use hyperscan::prelude::*;

use super::answer::{Answer, Job, validate};
use crate::workloads::{Task, Workload};

pub fn job<'t>(workload: &Workload, text: &'t str) -> Option<Job<'t>> {
    if workload.task == Task::Extract {
        return None;
    }
    let scanner = Scanner::new(workload.regex.as_str(), !text.is_ascii())?;
    if workload.task == Task::Validate {
        let is_match = move |line: &str| {
            let mut matched = false;
            scanner.scan(line, Matching::Terminate, |_| matched = true);
            matched
        };
        return Some(validate(text.lines().collect(), is_match));
    }

    let mut ends = vec![false; text.len() + 1];
    scanner.scan(text, Matching::Continue, |end| ends[end] = true);
    let missed = workload.regex.find_iter(text).find(|found| !ends[found.end()]);
    assert!(missed.is_none(), "{}: Hyperscan does not report {missed:?}", workload.name);

    let then =
        if workload.task == Task::FindFirst { Matching::Terminate } else { Matching::Continue };
    Some(Box::new(move || {
        let mut answer = Answer::default();
        scanner.scan(black_box(text), then, |end| answer = answer.with((0, end)));
        answer
    }))
}

struct Scanner {
    database: BlockDatabase,
    scratch: Scratch,
}

impl Scanner {
    fn new(pattern: &str, unicode: bool) -> Option<Self> {
        let flags =
            if unicode { CompileFlags::UTF8 | CompileFlags::UCP } else { CompileFlags::empty() };
        let compiled = |rule| Pattern::with_flags(rule, flags).unwrap();
        let database: BlockDatabase =
            Patterns(rules(pattern).into_iter().map(compiled).collect()).build().ok()?;
        Some(Self { scratch: database.alloc_scratch().unwrap(), database })
    }

    /// Reports the end of a match, and `then` goes on or stops.
    fn scan(&self, text: &str, then: Matching, mut report: impl FnMut(usize)) {
        let result = self.database.scan(text, &self.scratch, |_, _, end, _| {
            report(end as usize);
            then
        });
        // Stopping early counts as an error.
        assert!(result.is_ok() || then == Matching::Terminate, "{result:?}");
    }
}

/// Hyperscan is made for many patterns at once, so it gets the branches of a pattern file one by one.
/// Each line of such a file is a single rule, or else plain words.
fn rules(pattern: &str) -> Vec<&str> {
    if !pattern.starts_with("(?x)") {
        return vec![pattern];
    }
    let lines = pattern.lines().skip(1).map(|line| line.trim_end_matches('|'));
    lines.flat_map(|line| line.split(move |letter| letter == '|' && !line.contains('('))).collect()
}
