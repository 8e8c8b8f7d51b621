//! Recognises a pattern that begins with a repeated class.

use regex_syntax::hir::{Hir, HirKind};

use crate::alphabet::Alphabet;
use static_regex_core::search::LeadingRun;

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
                let (symbols, exact) = alphabet.symbols_of(&repeat.sub)?;
                // A run of only some of the class is no measure of how long the whole run is.
                let most =
                    repeat.max.map_or(Some(usize::MAX), |max| exact.then_some(max as usize))?;
                return Some(LeadingRun {
                    class: alphabet.members_of(symbols, most != usize::MAX),
                    most,
                    guarded,
                });
            }
            _ => return None,
        }
    }
}
