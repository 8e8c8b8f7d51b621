//! The `static-regex` command: shows what `regex!` makes of a pattern.

mod arguments;
mod compiled;
mod dot;
mod inspect;
mod labels;
mod trace;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::arguments::Command;
use crate::compiled::Compiled;

/// An error is a message for the user.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const NO_MATCH: u8 = 1;
const ERROR: u8 = 2;

fn main() -> ExitCode {
    run(Command::parse()).unwrap_or_else(|error| {
        // There is nowhere left to report a failure to write this.
        let _ = writeln!(io::stderr(), "error: {error}");
        ExitCode::from(ERROR)
    })
}

fn run(command: Command) -> Result<ExitCode> {
    let (output, status) = match command {
        Command::Inspect { pattern, more, json } => {
            let sources = [vec![pattern.pattern.clone()], more].concat();
            let report = inspect::Report::new(&Compiled::with(&sources, pattern.options())?);
            let output = match json {
                true => serde_json::to_string_pretty(&report)? + "\n",
                false => report.to_string(),
            };
            (output, ExitCode::SUCCESS)
        }
        Command::Dot { pattern, automaton } => {
            (dot::draw(&Compiled::new(&pattern)?, automaton)?, ExitCode::SUCCESS)
        }
        Command::Trace { pattern, text } => {
            let text = text.bytes(&pattern)?;
            let (output, matched) = trace::trace(&Compiled::new(&pattern)?, &text)?;
            (output, if matched { ExitCode::SUCCESS } else { NO_MATCH.into() })
        }
    };
    let mut out = io::stdout().lock();
    match out.write_all(output.as_bytes()).and_then(|()| out.flush()) {
        // A reader such as `head` may leave as soon as it has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(status),
    }
}
