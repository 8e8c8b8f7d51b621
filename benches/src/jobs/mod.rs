//! The same work, put to each engine through its fastest public interface.

mod answer;
#[cfg(feature = "hyperscan")]
mod hyperscan;
mod resharp;

use std::hint::black_box;

use self::answer::validate;
pub use self::answer::{Answer, Job};
use crate::engine::Engine;
use crate::workloads::{Task, Workload};

/// The engines' methods are named alike but share no trait. `$ok` unwraps PCRE2's results.
macro_rules! job {
    ($task:expr, $regex:expr, $text:expr, $lines:expr $(, $ok:ident)?) => {{
        let (regex, text, lines) = ($regex, $text, $lines);
        let mut groups = regex.capture_locations();
        let job: Job = match $task {
            Task::Validate => validate(lines, move |line| regex.is_match(line)$(.$ok())?),
            Task::Extract => Box::new(move || {
                let mut answer = Answer::default();
                for line in black_box(&lines) {
                    let mut at = 0;
                    while at < line.len()
                        && let Some(found) = regex.captures_read_at(&mut groups, line, at)$(.$ok())?
                    {
                        let spans = (0..groups.len()).filter_map(|index| groups.get(index));
                        answer = spans.fold(answer, Answer::with);
                        assert!(found.end() > at, "an `Extract` pattern must not match nothing");
                        at = found.end();
                    }
                }
                answer
            }),
            Task::FindAll | Task::FindFirst => {
                let limit = if $task == Task::FindFirst { 1 } else { usize::MAX };
                Box::new(move || {
                    regex.find_iter(black_box(text)).take(limit).fold(Answer::default(), |answer, found| {
                        $(let found = found.$ok();)?
                        answer.with((found.start(), found.end()))
                    })
                })
            }
        };
        job
    }};
}

/// A job for each of `engines` that takes part in `workload`, once its answer has been checked.
pub fn jobs<'t>(workload: &Workload, text: &'t str, engines: &[Engine]) -> Vec<(Engine, Job<'t>)> {
    let (name, task, pattern) = (workload.name, workload.task, workload.regex.as_str());
    let lines = || text.lines().collect::<Vec<_>>();
    let ours = || job!(task, workload.regex, text, lines());
    let expected = ours()();
    assert!(expected.matches > 0, "{name}: nothing matches, so agreement proves little");

    let job = |engine| match engine {
        Engine::Static => Some(ours()),
        Engine::Regex => Some(job!(task, regex::Regex::new(pattern).unwrap(), text, lines())),
        Engine::Lite => Some(job!(task, regex_lite::Regex::new(pattern).unwrap(), text, lines())),
        Engine::Pcre2 => {
            // Unicode mode slows PCRE2 down, so it is on only where the answer depends on it.
            let mut builder = pcre2::bytes::RegexBuilder::new();
            builder.jit(true).ucp(!text.is_ascii()).max_jit_stack_size(Some(1 << 24));
            let lines: Vec<_> = text.lines().map(str::as_bytes).collect();
            Some(job!(task, builder.build(pattern).unwrap(), text.as_bytes(), lines, unwrap))
        }
        Engine::Resharp => resharp::job(workload, text, expected),
        #[cfg(feature = "hyperscan")]
        Engine::Hyperscan => hyperscan::job(workload, text),
        #[cfg(not(feature = "hyperscan"))]
        Engine::Hyperscan => None,
        Engine::ProcMacro => workload.proc_macro.map(|is_match| validate(lines(), is_match)),
    };
    let checked = |&engine: &Engine| {
        let mut job = job(engine)?;
        // Hyperscan's answer on a whole text is of another kind, and has a check of its own.
        if engine != Engine::Hyperscan || task == Task::Validate {
            assert_eq!(job(), expected, "{name}: {}", engine.name());
        }
        Some((engine, job))
    };
    engines.iter().filter(|engine| !workload.without.contains(engine)).filter_map(checked).collect()
}
