//! The command line.

use std::ffi::OsString;

use clap::{Args, Parser, ValueEnum};
use static_regex_compile::{Engine, Haystack, Optimize, Options};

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
}

#[derive(Args)]
struct MacroOptions {
    /// Match only the whole text
    #[arg(long, group = "anchor")]
    full: bool,
    /// Match only at the start of the text
    #[arg(long, group = "anchor")]
    prefix: bool,
    /// Match only at the end of the text
    #[arg(long, group = "anchor")]
    suffix: bool,
    /// Keep \d, \w, \s, \b and case folding to ASCII
    #[arg(long)]
    ascii: bool,
    /// Read a++ as possessive repetition, and allow (?>a+)
    #[arg(long)]
    possessive: bool,
    /// Match only where the search begins
    #[arg(long)]
    sticky: bool,
    /// Insist on a DFA, or on the NFA simulation [default: whichever fits]
    #[arg(long, value_enum)]
    engine: Option<EngineName>,
    /// What to plan for; on bare metal the macro's default is size
    #[arg(long, value_enum, default_value = "speed")]
    optimize: Goal,
    /// Search bytes, as `bytes::regex!` does
    #[arg(long)]
    bytes: bool,
    /// Plan for a build without the `alloc` feature
    #[arg(long)]
    no_alloc: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum EngineName {
    Dfa,
    Nfa,
}

#[derive(Clone, Copy, ValueEnum)]
enum Goal {
    Speed,
    Size,
}

impl PatternArguments {
    pub fn options(&self) -> Options {
        let MacroOptions {
            full,
            prefix,
            suffix,
            ascii,
            possessive,
            sticky,
            engine,
            optimize,
            bytes,
            no_alloc,
        } = self.options;
        Options {
            haystack: if bytes { Haystack::Bytes } else { Haystack::Text },
            anchor_start: full || prefix,
            anchor_end: full || suffix,
            ascii,
            possessive,
            engine: match engine {
                None => Engine::Auto,
                Some(EngineName::Dfa) => Engine::Dfa,
                Some(EngineName::Nfa) => Engine::Nfa,
            },
            optimize: match optimize {
                Goal::Speed => Optimize::Speed,
                Goal::Size => Optimize::Size,
            },
            sticky,
            no_heap: no_alloc,
            no_arena: false,
            sixteen_bit: false,
        }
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
            Err(error) if !pattern.options.bytes => Err(format!(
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
