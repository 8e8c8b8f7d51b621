//! What can stand on each side of the start of a match.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Hir, Look};

use super::frequency::COMMON_LEADS;
use crate::compile::alphabet::{Alphabet, Unit};
use crate::compile::bitset::Set256;
use crate::compile::dfa::{DEAD, Dfa};
use crate::compile::nfa::{Automaton, State};

/// The bytes after which a match can start.
pub fn bytes_before(hir: &Hir, automaton: &Automaton, anchored: Option<&Dfa>) -> Set256 {
    let looks = hir.properties().look_set_prefix();
    let Some(dfa) = anchored else {
        return match () {
            () if looks.contains(Look::StartLF) => Set256::of(b'\n'),
            () if looks.contains(Look::StartCRLF) => Set256::from_bytes(b"\r\n"),
            () => Set256::ALL,
        };
    };
    let alphabet = &automaton.alphabet;
    let live = |symbol: u8| dfa.starts[symbol as usize] != DEAD;
    let wide = alphabet.unit != Unit::Byte && alphabet.wide_symbols().iter().any(live);
    let narrow = (0..=u8::MAX).zip(alphabet.narrow_bytes()).filter(|(symbol, _)| live(*symbol));
    narrow.fold(if wide { !Set256::ASCII } else { Set256::EMPTY }, |all, (_, bytes)| all | bytes)
}

/// The symbols that a match can begin with, if that tells some characters past ASCII from others.
pub fn first_symbols(automaton: &Automaton) -> Option<Set256> {
    let Automaton { nfa, alphabet, .. } = automaton;
    let (mut first, mut seen, mut pending) =
        (Set256::EMPTY, vec![false; nfa.states.len()], vec![nfa.start]);
    while let Some(id) = pending.pop() {
        match nfa.states[id as usize] {
            _ if core::mem::replace(&mut seen[id as usize], true) => {}
            State::Take { class, .. } => first |= nfa.classes[class as usize],
            State::Split { first, second } => pending.extend([first, second]),
            State::Look { next, .. } | State::Save { next, .. } => pending.push(next),
            State::Match { .. } => return None,
        }
    }
    let wide = alphabet.wide_symbols();
    (!(wide & first).is_empty() && !wide.is_subset(first))
        .then_some(first)
        .filter(|_| alphabet.unit != Unit::Byte)
}

/// For each script of [`COMMON_LEADS`], its lead byte and the second bytes of the characters among
/// `first`. Empty unless that rules out much of a script, as `\p{Lu}` does.
pub fn second_bytes(first: Set256, alphabet: &Alphabet) -> Vec<(u8, Set256)> {
    let seconds = |lead: u8| -> (u8, Set256) {
        let code = |second: u8| u32::from(lead & 31) << 6 | u32::from(second & 63);
        (
            lead,
            (0x80..0xC0).filter(|&second| first.contains(alphabet.symbol(code(second)))).collect(),
        )
    };
    let scripts = COMMON_LEADS.map(seconds);
    let split = scripts.iter().filter(|(_, seconds)| (8..=48).contains(&seconds.len())).count();
    if split > 1 { scripts.into() } else { Vec::new() }
}
