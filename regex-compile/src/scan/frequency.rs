//! A guess at how often each byte occurs in the text that a pattern will search.
//!
//! Letters follow English. Digits and punctuation are rated as in logs and source code rather than
//! prose, since a pattern that names them probably searches text that has them.

use super::shape::Shape;
use crate::bitset::Set256;

/// Occurrences of `a` to `z` in ten thousand bytes.
const LETTERS: [u16; 26] = [
    500, 95, 170, 240, 750, 120, 135, 350, 430, 12, 60, 260, 165, 420, 510, 110, 7, 360, 390, 560,
    210, 60, 140, 14, 160, 7,
];
/// The last bytes of `о`, `е`, `а`, `и`, `н`, `т`, `с`, `р`, `в` and `л`.
const COMMON_CYRILLIC: &[u8] = b"\xBE\xB5\xB0\xB8\xBD\x82\x81\x80\xB2\xBB";

/// The lead bytes of most letters of Latin-1, Greek and Cyrillic.
pub const COMMON_LEADS: [u8; 4] = [0xC3, 0xCE, 0xD0, 0xD1];

/// What the pattern suggests that the text is written in.
#[derive(Clone, Copy)]
pub enum Script {
    Ascii,
    /// ASCII, or one of the scripts of [`COMMON_LEADS`].
    AnyAlphabet,
    PastAscii,
}

pub struct Frequencies {
    pub script: Script,
    /// For each byte, the occurrences of all before it.
    before: [u32; 257],
    /// Bytes that this text has shown to be common, whatever the guess.
    common: Set256,
}

impl Frequencies {
    pub fn new(script: Script) -> Self {
        let (mut before, mut byte) = ([0; 257], 0);
        while byte < 256 {
            let count = occurrences(byte as u8);
            let rarity = match (script, byte as u8) {
                (Script::PastAscii, _) | (_, ..0x80) => 1,
                (Script::AnyAlphabet, 0x80..0xC0) => 2,
                (Script::AnyAlphabet, lead) if COMMON_LEADS.contains(&lead) => 10,
                _ => 64,
            };
            before[byte + 1] = before[byte] + count / rarity;
            byte += 1;
        }
        Self { script, before, common: Set256::EMPTY }
    }

    /// Those of ASCII text, unless `parts` cannot match that.
    pub(super) fn suggested_by(parts: &[Shape]) -> Self {
        let is_wide = parts.iter().any(|part| part.extent().needs_wide);
        Self::new(if is_wide { Script::PastAscii } else { Script::Ascii })
    }

    /// The chance that a byte of the text is in `set`.
    pub fn chance(&self, set: Set256) -> f32 {
        let within = |range: core::ops::RangeInclusive<u8>| {
            self.before[*range.end() as usize + 1] - self.before[*range.start() as usize]
        };
        let count: u32 = set.ranges().map(within).sum();
        let least = if (set & self.common).is_empty() { 0.0 } else { 0.6 };
        let most = if self.common.is_subset(set) { 1.0 } else { 0.9 };
        ((count as f32 + 1.0) / 10_000.0).clamp(least, most)
    }

    /// The frequencies in a text where a scanner for `bytes` keeps stopping in vain.
    pub fn with_common(&self, bytes: Set256) -> Self {
        Self { common: self.common | bytes, ..*self }
    }
}

fn occurrences(byte: u8) -> u32 {
    match byte {
        b' ' => 1500,
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize] as u32,
        b'A'..=b'Z' => 8 + LETTERS[(byte - b'A') as usize] as u32 / 12,
        b'0'..=b'2' => 150,
        b'3'..=b'9' => 80,
        b'\n' | b'.' | b',' => 200,
        b'"' | b'-' | b'/' | b':' | b'\'' | b'_' | b'(' | b')' | b'=' | b'\t' | b'\r' | 0 => 80,
        b'!'..=b'~' => 30,
        ..=0x7F => 5,
        0x80..=0xBF if COMMON_CYRILLIC.contains(&byte) => 250,
        0x80..=0x8F | 0xB0..=0xBF => 90,
        0x90..=0xAF => 20,
        0xC3 | 0xCE..=0xD1 | 0xD7..=0xD9 | 0xE0 => 2000,
        0xE1..=0xED => 500,
        _ => 100,
    }
}
