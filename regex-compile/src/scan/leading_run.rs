//! Recognises a pattern that begins with a repeated class.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::alphabet::{Alphabet, Unit};
use crate::bitset::Set256;
use static_regex_core::starts::LeadingRun;

pub fn leading_run(mut hir: &Hir, alphabet: &Alphabet) -> Option<LeadingRun> {
    let mut guarded = false;
    loop {
        hir = match hir.kind() {
            HirKind::Capture(group) => &group.sub,
            HirKind::Concat(parts) => {
                let first =
                    parts.iter().position(|part| part.properties().maximum_len() != Some(0))?;
                guarded |= first > 0;
                &parts[first]
            }
            HirKind::Repetition(repeat) if repeat.max.is_none_or(|max| max > 3) => {
                let (symbols, exact) = symbols(&repeat.sub, alphabet)?;
                // A run of only some of the class is no measure of how long the whole run is.
                let most =
                    repeat.max.map_or(Some(usize::MAX), |max| exact.then_some(max as usize))?;
                return Some(LeadingRun { symbols: symbols.to_bytes(), most, guarded });
            }
            _ => return None,
        }
    }
}

/// The symbols that `hir`, a single character or byte, matches alone, and whether that is all of it.
fn symbols(hir: &Hir, alphabet: &Alphabet) -> Option<(Set256, bool)> {
    let end = if alphabet.unit == Unit::Byte { 0x80 } else { u32::MAX };
    match hir.kind() {
        HirKind::Capture(group) => symbols(&group.sub, alphabet),
        HirKind::Literal(literal) => match *literal.0 {
            [byte] => Some((Set256::of(alphabet.symbol(byte.into())), true)),
            _ => None,
        },
        HirKind::Class(Class::Bytes(class)) => {
            let holds = |value: u32| {
                class.iter().any(|r| (r.start().into()..=r.end().into()).contains(&value))
            };
            Some((alphabet.symbols_where(holds), true))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let holds = |value: u32| {
                let index = class.ranges().partition_point(|range| u32::from(range.end()) < value);
                value < end
                    && class
                        .ranges()
                        .get(index)
                        .is_some_and(|range| u32::from(range.start()) <= value)
            };
            Some((alphabet.symbols_where(holds), alphabet.unit != Unit::Byte || class.is_ascii()))
        }
        _ => None,
    }
}
