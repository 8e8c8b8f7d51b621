//! Short labels for sets of characters, in the notation of patterns.

use std::cell::RefCell;
use std::collections::BTreeMap;

use static_regex_compile::alphabet::Alphabet;
use static_regex_compile::bitset::Set256;
use static_regex_runtime::explain::{Part, Reading, Summarizer, Summary, Values, legible};

use crate::compiled::Compiled;

pub struct Labels<'a> {
    alphabet: &'a Alphabet,
    reading: Reading,
    summarizer: Summarizer,
    /// Summarising a big class is slow, and an automaton has the same few on all its edges.
    known: RefCell<BTreeMap<[u8; 32], String>>,
}

impl<'a> Labels<'a> {
    pub fn new(compiled: &'a Compiled) -> Self {
        let (alphabet, reading) = (&compiled.automaton.alphabet, compiled.reading());
        Self { alphabet, reading, summarizer: Summarizer::new(reading), known: RefCell::default() }
    }

    /// What must lie on one side of a position, given as columns of a DFA. The last column is the
    /// edge of the text. Empty if anything will do.
    pub fn condition(&self, columns: &[usize], edge: &str, side: &str) -> String {
        let symbols = self.symbols_among(columns);
        match columns.contains(&self.alphabet.count) {
            true if symbols.len() == self.alphabet.count => String::new(),
            true if symbols.is_empty() => edge.into(),
            true => format!("{edge}, or {side} {}", self.symbols(symbols)),
            false => format!("{side} {}", self.symbols(symbols)),
        }
    }

    pub fn symbols_among(&self, columns: &[usize]) -> Set256 {
        let inside = columns.iter().filter(|&&column| column < self.alphabet.count);
        inside.map(|&symbol| symbol as u8).collect()
    }

    pub fn symbols(&self, symbols: Set256) -> String {
        let describe = || {
            let own = self.alphabet.intervals().filter(|interval| symbols.contains(interval.2));
            let values: Values = own.map(|(start, end, _)| start..end).collect();
            let invalid = !(self.alphabet.invalid_symbols() & symbols).is_empty();
            let valid = label(&self.summarizer.summarize(&values), self.reading);
            match invalid {
                true if values.is_empty() => "invalid UTF-8".into(),
                true => valid + ", or invalid UTF-8",
                false => valid,
            }
        };
        self.known.borrow_mut().entry(symbols.to_bytes()).or_insert_with(describe).clone()
    }
}

pub fn bytes(bytes: Set256) -> String {
    let values = bytes.iter().map(|byte| byte.into()..u32::from(byte) + 1).collect();
    label(&Summarizer::new(Reading::Bytes).summarize(&values), Reading::Bytes)
}

fn label(Summary { parts, except }: &Summary, reading: Reading) -> String {
    let list = |parts: &[Part]| Vec::from_iter(parts.iter().map(|p| part(*p, reading))).join(" ");
    match (&parts[..], &except[..]) {
        ([], _) => "nothing".into(),
        (_, []) => list(parts),
        ([Part::Everything], _) => format!("all but {}", list(except)),
        _ => format!("{} except {}", list(parts), list(except)),
    }
}

fn part(part: Part, reading: Reading) -> String {
    match part {
        Part::Everything => "any".into(),
        Part::Named(name) => name.syntax.into(),
        Part::Range(first, last) => format!("{}-{}", one(first, reading), one(last, reading)),
        Part::One(value) => one(value, reading),
        Part::Others(count) => format!("and {count} more"),
    }
}

/// Anything but a letter or a digit is quoted, since a lone `.` or `-` is easy to miss or misread.
fn one(value: u32, reading: Reading) -> String {
    match (legible(value, reading), value) {
        (Some(character), _) if character.is_alphanumeric() => character.into(),
        (Some('\''), _) => "\"'\"".into(),
        (Some(character), _) => format!("'{character}'"),
        (None, 0x20) => "space".into(),
        (None, 0x09 | 0x0A | 0x0D) => (value as u8).escape_ascii().to_string(),
        (None, ..=0xFF) => format!(r"\x{value:02X}"),
        (None, _) => format!(r"\u{{{value:X}}}"),
    }
}

/// `text` on one line, with whatever a terminal or a picture would hide spelled out.
pub fn visible(text: &str) -> String {
    let spell = |character: char| match character {
        '\\' | '"' | '\'' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(spell).collect()
}
