//! Line anchors for a terminator other than the line feed.
//!
//! Assertions see only the side bits of symbols. So the terminator is given a symbol of its own,
//! which then takes over the line feed's bit.

use regex_syntax::hir::LookSet;

use crate::alphabet::Unit;
use crate::nfa::Automaton;
use crate::options::Haystack;
use crate::syntax::Tree;
use static_regex_core::look::side;

fn looks(patterns: &[&Tree]) -> LookSet {
    let trees = patterns.iter().flat_map(|tree| tree.with_bodies());
    trees.fold(LookSet::empty(), |all, tree| all.union(tree.hir.properties().look_set()))
}

/// `None` if the automaton has too many states. An error says why there can be none.
pub fn automaton(
    patterns: &[&Tree],
    terminator: u8,
    haystack: Haystack,
) -> Result<Option<Automaton>, &'static str> {
    if terminator == b'\n' || !looks(patterns).contains_anchor_lf() {
        return Ok(Automaton::new(patterns, haystack).ok());
    }
    let looks = looks(patterns);
    let automaton = Automaton::separating(Some(terminator), patterns, haystack);
    let Ok(mut automaton) = automaton else { return Ok(None) };
    if looks.contains_anchor_crlf() {
        return Err(
            "line anchors with and without `(?R)` cannot be mixed under a custom line terminator",
        );
    }
    if !terminator.is_ascii() && haystack == Haystack::Text {
        return Err("a line terminator in a `str` must be ASCII");
    }
    let alphabet = &mut automaton.alphabet;
    if alphabet.unit == Unit::Byte && looks.contains_word_unicode() {
        return Err(
            "this pattern is read byte by byte, so under a custom line terminator it cannot have \
             both line anchors and Unicode word boundaries\n\
             hint: use the ASCII boundary `(?-u:\\b)`",
        );
    }
    let symbol = alphabet.symbol(terminator.into());
    alphabet.sides.iter_mut().for_each(|bits| *bits &= !side::LF);
    alphabet.sides[symbol as usize] |= side::LF;
    Ok(Some(automaton))
}
