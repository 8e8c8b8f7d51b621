//! What an explanation says.

use alloc::string::String;

use super::values::{Reading, Values};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// Where the longest attempt began, and where it stopped.
    pub start: usize,
    pub position: usize,
    pub found: Next,
    pub expected: Values,
    pub expects_end: bool,
    pub reading: Reading,
    /// The look-around that stopped the attempt, as it is written.
    pub look_around: Option<String>,
    /// No text at all matches the pattern.
    pub is_hopeless: bool,
}

impl Mismatch {
    /// Whether the attempt would get past the first character or byte of `rest`, or its end.
    #[inline]
    pub fn expects(&self, rest: &[u8]) -> bool {
        match Next::read(rest, self.reading) {
            Next::End => self.expects_end,
            next => next.value(self.reading).is_some_and(|value| self.expected.contains(value)),
        }
    }
}

/// What comes next in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Char(char),
    /// Any byte, if the text is read by bytes; else one that begins no character.
    Byte(u8),
    End,
}

impl Next {
    #[inline]
    pub fn read(rest: &[u8], reading: Reading) -> Self {
        let Some(&byte) = rest.first() else { return Self::End };
        let chunk = rest[..rest.len().min(4)].utf8_chunks().next();
        match chunk.and_then(|chunk| chunk.valid().chars().next()) {
            Some(character) if reading == Reading::Chars => Self::Char(character),
            _ => Self::Byte(byte),
        }
    }

    /// In bytes.
    #[inline]
    pub fn width(self) -> usize {
        match self {
            Self::Char(character) => character.len_utf8(),
            Self::Byte(_) => 1,
            Self::End => 0,
        }
    }

    /// Its number in a set of [`Values`], if it can be in one.
    #[inline]
    pub(super) fn value(self, reading: Reading) -> Option<u32> {
        match self {
            Self::Char(character) => Some(character.into()),
            Self::Byte(byte) if reading == Reading::Bytes => Some(byte.into()),
            Self::Byte(_) | Self::End => None,
        }
    }
}
