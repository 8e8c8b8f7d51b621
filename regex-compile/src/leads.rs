//! What the first byte of a character tells about its being in a class.

use regex_syntax::hir::ClassUnicode;

use super::bitset::Set256;

/// A class, as far as the first byte of a character tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LeadBytes {
    /// Single bytes, and the lead bytes whose characters are all in the class.
    pub sure: Set256,
    /// The lead bytes with only some of their characters in it.
    pub unsure: Set256,
}

impl LeadBytes {
    pub fn of_bytes(bytes: Set256) -> Self {
        Self { sure: bytes, unsure: Set256::EMPTY }
    }

    pub fn of_chars(class: &ClassUnicode) -> Self {
        let (ranges, mut members) = (class.ranges(), Self::of_bytes(Set256::EMPTY));
        for range in ranges.iter().take_while(|range| range.start().is_ascii()) {
            members.sure |= Set256::range(range.start() as u8, range.end().min('\x7F') as u8);
        }
        for lead in (0xC2..=0xF4).filter(|_| !class.is_ascii()) {
            let (first, last) = led_by(lead);
            match ranges.get(ranges.partition_point(|range| u32::from(range.end()) < first)) {
                Some(range) if u32::from(range.start()) > last => {}
                Some(range)
                    if u32::from(range.start()) <= first && u32::from(range.end()) >= last =>
                {
                    members.sure.insert(lead);
                }
                Some(_) => members.unsure.insert(lead),
                None => break,
            }
        }
        members
    }
}

/// The first and the last code point whose encoding begins with `lead`.
pub fn led_by(lead: u8) -> (u32, u32) {
    let (bits, lowest) = match lead {
        ..0xE0 => (6, 0x80),
        0xE0..0xF0 => (12, 0x800),
        _ => (18, 0x1_0000),
    };
    let first = u32::from(lead & 0x3F >> (bits / 6)) << bits;
    let last = if lead == 0xED { 0xD7FF } else { first + (1 << bits) - 1 };
    (first.max(lowest), last.min(char::MAX.into()))
}
