//! The command line.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches, Parser, ValueEnum};
use static_regex_compile::{ANCHORS, Caller, Haystack, NAMED_OPTIONS, Options};

use crate::Result;

/// Shows what `regex!` makes of a pattern, and why a text does or does not match.
#[derive(Parser)]
#[command(name = "static-regex", version)]
pub enum Command {
    /// Show how each operation is matched and why, what it costs, and how to make it cheaper
    Inspect {
        #[command(flatten)]
        pattern: PatternArguments,
        /// More patterns, which make all of them the rules of a `regex_list!`
        more: Vec<String>,
        /// Print JSON, for scripts
        #[arg(long)]
        json: bool,
    },
    /// Print an automaton for Graphviz: static-regex dot 'a+b' | dot -Tsvg > dfa.svg
    Dot {
        #[command(flatten)]
        pattern: PatternArguments,
        /// The automaton to draw
        #[arg(long, value_enum, default_value = "dfa")]
        automaton: Drawing,
    },
    /// Show each transition, then the match or why there is none
    #[command(after_help = "Exits with 0 on a match, 1 on none and 2 on an error.")]
    Trace {
        #[command(flatten)]
        pattern: PatternArguments,
        #[command(flatten)]
        text: TextArguments,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Drawing {
    Dfa,
    Tagged,
    Nfa,
}

#[derive(Args)]
pub struct PatternArguments {
    /// The pattern; put `--` before one that begins with a hyphen
    pub pattern: String,
    #[command(flatten)]
    options: MacroOptions,
    /// Search bytes, as `bytes::regex!` does
    #[arg(long)]
    bytes: bool,
    /// Plan for a build without the `alloc` feature
    #[arg(long)]
    no_alloc: bool,
}

impl PatternArguments {
    pub fn options(&self) -> Options {
        let haystack = if self.bytes { Haystack::Bytes } else { Haystack::Text };
        Options { haystack, no_heap: self.no_alloc, caller: Caller::Command, ..self.options.0 }
    }
}

/// The macro's options, each as a flag.
struct MacroOptions(Options);

impl Args for MacroOptions {
    fn augment_args(command: clap::Command) -> clap::Command {
        command.args(NAMED_OPTIONS.iter().map(|option| {
            let flag = Arg::new(option.name).long(option.name).help(option.help);
            match option.values {
                [] if ANCHORS.contains(&option.name) => {
                    flag.action(ArgAction::SetTrue).group("anchor")
                }
                [] => flag.action(ArgAction::SetTrue),
                values => flag.value_parser(values.to_vec()),
            }
        }))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for MacroOptions {
    fn from_arg_matches(given: &ArgMatches) -> clap::error::Result<Self> {
        let mut options = Self(Options::default());
        options.update_from_arg_matches(given).map(|()| options)
    }

    fn update_from_arg_matches(&mut self, given: &ArgMatches) -> clap::error::Result<()> {
        for option in NAMED_OPTIONS {
            let index = |word: &String| option.values.iter().position(|known| known == word);
            let value = match option.values {
                [] => given.get_flag(option.name).then_some(0),
                _ => given.get_one(option.name).and_then(index),
            };
            value.into_iter().for_each(|value| (option.set)(&mut self.0, value));
        }
        Ok(())
    }
}

#[derive(Args)]
pub struct TextArguments {
    /// The text to search
    #[arg(allow_negative_numbers = true)]
    text: OsString,
    /// Read the text as pairs of hexadecimal digits, such as 'B5 62 00'
    #[arg(long)]
    hex: bool,
}

impl TextArguments {
    pub fn bytes(self, pattern: &PatternArguments) -> Result<Vec<u8>> {
        let bytes = match self.hex {
            true => from_hex(&self.text.to_string_lossy())?,
            false => self.text.into_encoded_bytes(),
        };
        match str::from_utf8(&bytes) {
            Err(error) if !pattern.bytes => Err(format!(
                "the text is not UTF-8 from byte {} on\nhint: add `--bytes` to search any bytes",
                error.valid_up_to()
            )
            .into()),
            _ => Ok(bytes),
        }
    }
}

fn from_hex(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for word in text.split_whitespace() {
        let digits: Option<Vec<u32>> = word.chars().map(|digit| digit.to_digit(16)).collect();
        let digits = digits.filter(|digits| digits.len().is_multiple_of(2)).ok_or_else(|| {
            format!(
                "{word:?} is not pairs of hexadecimal digits\nhint: write bytes as in 'B5 62 00'"
            )
        })?;
        bytes.extend(digits.chunks(2).map(|pair| (pair[0] << 4 | pair[1]) as u8));
    }
    Ok(bytes)
}
