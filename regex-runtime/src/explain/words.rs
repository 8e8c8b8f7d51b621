//! An explanation in English, for whoever typed the text.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt;

use super::mismatch::{Mismatch, Next};
use super::summary::{Part, Summarizer, Summary};
use super::values::Reading;

const END: &str = "the end of the text";

impl Mismatch {
    /// What could have come next, as in "0-9, '.' or the end of the text".
    #[inline]
    pub fn expectation(&self) -> String {
        let Summary { parts, except } = Summarizer::new(self.reading).summarize(&self.expected);
        let words = |parts: &[Part]| Vec::from_iter(parts.iter().map(|p| part(*p, self.reading)));
        let (mut choices, end) = (words(&parts), self.expects_end.then(|| END.to_string()));
        if except.is_empty() {
            choices.extend(end);
            return either(&choices);
        }
        // The end goes first, where it cannot be read as one of the exceptions.
        let choices = Vec::from_iter(end.into_iter().chain(choices));
        let joint = if parts.len() == 1 { " other than" } else { ", but not" };
        format!("{}{joint} {}", either(&choices), either(&words(&except)))
    }
}

impl fmt::Display for Mismatch {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_hopeless {
            return f.write_str("no text can match this pattern");
        }
        write!(f, "at byte {}: ", self.position)?;
        if let Some(look_around) = &self.look_around {
            return write!(f, "`{look_around}` does not hold");
        }
        match self.found {
            found if self.expected.is_empty() && !self.expects_end => {
                write!(f, "did not expect {found}")
            }
            Next::End => write!(f, "expected {}, but the text ended", self.expectation()),
            // It may look just like one that was expected.
            found @ Next::Char(shown) if !shown.is_ascii() && is_legible(shown) => {
                write!(f, "expected {}, found {found} ({})", self.expectation(), code(shown.into()))
            }
            found => write!(f, "expected {}, found {found}", self.expectation()),
        }
    }
}

impl fmt::Display for Next {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match *self {
            Self::Char(character) => one(character.into(), Reading::Chars),
            Self::Byte(byte) => one(byte.into(), Reading::Bytes),
            Self::End => END.into(),
        })
    }
}

#[inline]
fn either(choices: &[String]) -> String {
    match choices {
        [] => "nothing".into(),
        [only] => only.clone(),
        [earlier @ .., last] => format!("{} or {last}", earlier.join(", ")),
    }
}

#[inline]
fn part(part: Part, reading: Reading) -> String {
    let unit = if reading == Reading::Bytes { "byte" } else { "character" };
    match part {
        Part::Everything => format!("any {unit}"),
        Part::Named(name) => name.words.into(),
        Part::One(value) => one(value, reading),
        Part::Range(first, last) => format!("{}-{}", bound(first, reading), bound(last, reading)),
        Part::Others(count) => format!("one of {count} more {unit}s"),
    }
}

#[inline]
fn one(value: u32, reading: Reading) -> String {
    match legible(value, reading) {
        Some('\'') => "\"'\"".into(),
        Some(character) => format!("'{character}'"),
        None => match value {
            0x09 => "a tab".into(),
            0x0A => "a line feed".into(),
            0x0D => "a carriage return".into(),
            0x20 => "a space".into(),
            _ => number(value, reading),
        },
    }
}

#[inline]
fn bound(value: u32, reading: Reading) -> String {
    match legible(value, reading) {
        Some(character) if character.is_alphanumeric() => character.into(),
        Some(_) => one(value, reading),
        None => number(value, reading),
    }
}

#[inline]
fn number(value: u32, reading: Reading) -> String {
    if reading == Reading::Bytes { format!("0x{value:02X}") } else { code(value) }
}

#[inline]
fn code(value: u32) -> String {
    format!("U+{value:04X}")
}

/// The character for `value`, if a reader can tell it by sight.
#[inline]
pub fn legible(value: u32, reading: Reading) -> Option<char> {
    char::from_u32(value).filter(|&c| is_legible(c) && (reading == Reading::Chars || c.is_ascii()))
}

#[inline]
fn is_legible(character: char) -> bool {
    match character {
        ..='\x7F' => character.is_ascii_graphic(),
        // The signs for ohm, kelvin and angstrom, which case folding sets beside their look-alikes.
        '\u{2126}' | '\u{212A}' | '\u{212B}' => false,
        _ => character.escape_debug().len() == 1,
    }
}
