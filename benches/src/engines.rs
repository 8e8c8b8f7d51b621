//! The same work, put to each engine through its fastest public interface.

use std::hint::black_box;

use crate::workloads::{Task, Workload};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Static,
    Regex,
    Lite,
    Pcre2,
    ProcMacro,
}

impl Engine {
    pub const ALL: [Self; 5] =
        [Self::Static, Self::Regex, Self::Lite, Self::Pcre2, Self::ProcMacro];

    pub fn name(self) -> &'static str {
        match self {
            Self::Static => "static-regex",
            Self::Regex => "regex",
            Self::Lite => "regex-lite",
            Self::Pcre2 => "PCRE2 JIT",
            Self::ProcMacro => "proc-macro-regex",
        }
    }
}

/// A digest of all that an engine found, cheap enough to stay inside the timed loop.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Answer {
    pub matches: usize,
    positions: usize,
}

impl Answer {
    fn with(self, (start, end): (usize, usize)) -> Self {
        let positions = self.positions.rotate_left(5) ^ start ^ (end << 1);
        Self { matches: self.matches + 1, positions }
    }
}

/// One pass over a text.
pub type Job<'t> = Box<dyn FnMut() -> Answer + 't>;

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

fn validate<'t, Line: ?Sized>(
    lines: Vec<&'t Line>,
    is_match: impl Fn(&Line) -> bool + 't,
) -> Job<'t> {
    Box::new(move || {
        let valid = black_box(&lines).iter().enumerate().filter(|(_, line)| is_match(line));
        valid.fold(Answer::default(), |answer, (number, _)| answer.with((number, 0)))
    })
}

/// A job for each engine that takes part in `workload`.
pub fn jobs<'t>(workload: &Workload, text: &'t str) -> Vec<(Engine, Job<'t>)> {
    let (task, pattern) = (workload.task, workload.regex.as_str());
    let lines = || text.lines().collect::<Vec<_>>();
    let job = |engine| match engine {
        Engine::Static => Some(job!(task, workload.regex, text, lines())),
        Engine::Regex => Some(job!(task, regex::Regex::new(pattern).unwrap(), text, lines())),
        Engine::Lite => Some(job!(task, regex_lite::Regex::new(pattern).unwrap(), text, lines())),
        Engine::Pcre2 => {
            // Unicode mode slows PCRE2 down, so it is on only where the answer depends on it.
            let mut builder = pcre2::bytes::RegexBuilder::new();
            builder.jit(true).ucp(!text.is_ascii()).max_jit_stack_size(Some(1 << 24));
            let lines: Vec<_> = text.lines().map(str::as_bytes).collect();
            Some(job!(task, builder.build(pattern).unwrap(), text.as_bytes(), lines, unwrap))
        }
        Engine::ProcMacro => workload.proc_macro.map(|is_match| validate(lines(), is_match)),
    };
    Engine::ALL
        .into_iter()
        .filter(|engine| !workload.without.contains(engine))
        .filter_map(|engine| Some((engine, job(engine)?)))
        .collect()
}
