//! Decoding of the characters past ASCII.

use super::cells::byte;

#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

#[inline(always)]
pub const fn is_boundary(text: &[u8], at: usize) -> bool {
    !is_continuation(byte(text, at))
}

/// The length of the character that `lead`, which is not ASCII, begins.
#[inline(always)]
pub const fn width(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The code point and length of the non-ASCII character at `at`, which must be well formed.
#[inline]
pub const fn decode(text: &[u8], at: usize) -> (u32, usize) {
    let lead = byte(text, at);
    let length = width(lead);
    let mut code = (lead & (0x7F >> length)) as u32;
    let mut index = 1;
    while index < length {
        code = code << 6 | (byte(text, at + index) & 0x3F) as u32;
        index += 1;
    }
    (code, length)
}

/// Like [`decode`] for any bytes: `None` unless a well-formed non-ASCII character is at `at`.
pub const fn decode_checked(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let lead = byte(text, at);
    if lead < 0xC2 || lead > 0xF4 {
        return None;
    }
    let (code, length) = decode(text, at);
    let mut index = 1;
    while index < length {
        if is_boundary(text, at + index) {
            return None;
        }
        index += 1;
    }
    match char::from_u32(code) {
        Some(character) if character.len_utf8() == length => Some((code, length)),
        _ => None,
    }
}

/// Where the character that holds the byte before `at` begins.
#[inline]
pub const fn previous_start(text: &[u8], at: usize) -> usize {
    let mut start = at.saturating_sub(1);
    while start > 0 && at - start < 4 && !is_boundary(text, start) {
        start -= 1;
    }
    start
}
