//! Line anchors for a terminator other than the line feed.
//!
//! Assertions see only the side bits of symbols. So the terminator is given a symbol of its own,
//! which then takes over the line feed's bit.

use regex_syntax::hir::LookSet;

use super::{Refusal, Settings};
use crate::alphabet::Unit;
use crate::nfa::Automaton;
use crate::options::Haystack;
use crate::syntax::Tree;
use static_regex_core::look::side;

fn looks(patterns: &[&Tree]) -> LookSet {
    let trees = patterns.iter().flat_map(|tree| tree.with_bodies());
    trees.fold(LookSet::empty(), |all, tree| all.union(tree.hir.properties().look_set()))
}

fn matters(patterns: &[&Tree], settings: &Settings) -> bool {
    settings.flags.line_terminator != b'\n' && looks(patterns).contains_anchor_lf()
}

/// `None` if the automaton has too many states.
pub fn automaton(patterns: &[&Tree], settings: &Settings) -> Result<Option<Automaton>, Refusal> {
    if !matters(patterns, settings) {
        return Ok(Automaton::new(patterns, settings.haystack).ok());
    }
    let (terminator, looks) = (settings.flags.line_terminator, looks(patterns));
    let automaton = Automaton::separating(Some(terminator), patterns, settings.haystack);
    let Ok(mut automaton) = automaton else { return Ok(None) };
    if looks.contains_anchor_crlf() {
        return Err(Refusal::Unsupported(
            "line anchors with and without `(?R)` cannot be mixed under a custom line terminator",
        ));
    }
    if !terminator.is_ascii() && settings.haystack == Haystack::Text {
        return Err(Refusal::Unsupported("a line terminator in a `str` must be ASCII"));
    }
    let alphabet = &mut automaton.alphabet;
    if alphabet.unit == Unit::Byte && looks.contains_word_unicode() {
        return Err(Refusal::Unsupported(
            "this pattern is read byte by byte, so under a custom line terminator it cannot have \
             both line anchors and Unicode word boundaries\n\
             hint: use the ASCII boundary `(?-u:\\b)`",
        ));
    }
    let symbol = alphabet.symbol(terminator.into());
    alphabet.sides.iter_mut().for_each(|bits| *bits &= !side::LF);
    alphabet.sides[symbol as usize] |= side::LF;
    Ok(Some(automaton))
}
