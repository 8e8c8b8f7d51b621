//! What an assertion tells a scanner about the byte beside it.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::Look;

use super::profile::{Reading, profile};
use super::shape::Shape;
use crate::bitset::Set256;

pub fn ascii_word() -> Set256 {
    Set256::range(b'0', b'9')
        | Set256::range(b'A', b'Z')
        | Set256::range(b'a', b'z')
        | Set256::of(b'_')
}

fn is_boundary(look: Look) -> bool {
    use Look::{
        WordAscii, WordEndAscii, WordEndUnicode, WordStartAscii, WordStartUnicode, WordUnicode,
    };
    matches!(
        look,
        WordAscii | WordUnicode | WordStartAscii | WordStartUnicode | WordEndAscii | WordEndUnicode
    )
}

/// The bytes across a word boundary from `parts`, which are read away from it.
fn across(parts: &[Shape], reading: Reading) -> Option<Set256> {
    profile(parts, reading, 1)
        .pop()
        .filter(|near| near.is_subset(ascii_word()))
        .map(|_| !ascii_word())
}

/// The bytes that can come just before `later`, if `earlier` ends in an assertion that tells.
pub fn before(earlier: &[Shape], later: &[Shape]) -> Option<Set256> {
    match earlier.last()? {
        Shape::Look(look) if is_boundary(*look) => across(later, Reading::Forward),
        _ => None,
    }
}

/// `parts`, ending in the byte after a last assertion in place of that and of what may be empty. The
/// text may end instead of that byte. `None` if there is no such assertion, or it tells nothing.
pub fn with_byte_after(parts: &[Shape], line_ends: Set256) -> Option<Vec<Shape>> {
    let last_taking = parts.iter().rposition(|part| part.extent().fewest_bytes > 0);
    (last_taking.map_or(0, |last| last + 1)..parts.len()).find_map(|index| {
        let after = match parts[index] {
            Shape::Look(Look::EndLF | Look::EndCRLF) => line_ends,
            Shape::Look(look) if is_boundary(look) => across(&parts[..index], Reading::Backward)?,
            _ => return None,
        };
        Some([&parts[..index], &[Shape::Class(vec![vec![after]])]].concat())
    })
}
