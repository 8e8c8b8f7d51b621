//! RE# as a peer. It has no groups and no lazy repetition, and of the matches at one start it takes
//! the longest, so it runs only the workloads on which that gives the same answer.

use std::hint::black_box;

use resharp::{Regex, RegexOptions, UnicodeMode};

use super::answer::{Answer, Job, validate};
use crate::workloads::{Task, Workload};

pub fn job<'t>(workload: &Workload, text: &'t str, expected: Answer) -> Option<Job<'t>> {
    let mode = if text.is_ascii() { UnicodeMode::Ascii } else { UnicodeMode::Full };
    let options = RegexOptions::default().unicode(mode).multiline(false).unbounded_size(true);
    // Its default mode takes quadratic time on some hostile texts.
    let options = options.hardened(workload.name.starts_with("linear/"));
    let compile = || Regex::with_options(workload.regex.as_str(), options).ok();
    let mut job: Job = match workload.task {
        Task::Extract => return None,
        Task::Validate => {
            let regex = compile()?;
            validate(text.lines().collect(), move |line| regex.is_match(line.as_bytes()).unwrap())
        }
        // RE# can only find every match, but a `FindFirst` text has just one.
        Task::FindAll | Task::FindFirst => {
            let regex = compile()?;
            Box::new(move || {
                // A search that runs out of states finds nothing, and so fails the comparison below.
                let matches = regex.find_all(black_box(text.as_bytes())).unwrap_or_default();
                let spans = matches.iter().map(|found| (found.start, found.end));
                spans.fold(Answer::default(), Answer::with)
            })
        }
    };
    (job() == expected).then_some(job)
}
