//! What can stand on each side of the start of a match.

use alloc::{vec, vec::Vec};

use static_regex_core::look::side;

use super::frequency::COMMON_LEADS;
use crate::alphabet::{Alphabet, Unit};
use crate::bitset::Set256;
use crate::nfa::{Automaton, State};
use crate::subset::{Closure, Reached, Semantics};

/// The bytes after which a match can start: for `\bcat`, those that are no letter or digit.
pub fn bytes_before(automaton: &Automaton) -> Set256 {
    let Automaton { nfa, alphabet, .. } = automaton;
    if nfa.behind == 0 || !automaton.determinizable {
        return Set256::ALL;
    }
    let mut closure = Closure::new(nfa);
    let mut aheads = alphabet.by_side(nfa.ahead);
    aheads.push((side::EDGE, Set256::EMPTY));
    let mut live = Set256::EMPTY;
    for (behind, symbols) in alphabet.by_side(nfa.behind) {
        for &(ahead, next) in &aheads {
            closure.compute(nfa, &[nfa.start], behind, ahead, Semantics::All);
            let takes = |take: &Reached| !(nfa.classes[take.label as usize] & next).is_empty();
            if !closure.matches.is_empty() || closure.takes.iter().any(takes) {
                live |= symbols;
                break;
            }
        }
    }
    let wide = alphabet.unit != Unit::Byte && !(alphabet.wide_symbols() & live).is_empty();
    let narrow = alphabet.narrow_bytes();
    let others = if wide { !Set256::ASCII } else { Set256::EMPTY };
    live.iter().fold(others, |all, symbol| all | narrow[symbol as usize])
}

/// The symbols that a match can begin with, unless it can be empty.
pub fn first_symbols(automaton: &Automaton) -> Option<Set256> {
    let nfa = &automaton.nfa;
    let (mut first, mut seen, mut pending) =
        (Set256::EMPTY, vec![false; nfa.states.len()], vec![nfa.start]);
    while let Some(id) = pending.pop() {
        match nfa.states[id as usize] {
            _ if core::mem::replace(&mut seen[id as usize], true) => {}
            State::Take { class, .. } => first |= nfa.classes[class as usize],
            State::Split { first, second } => pending.extend([first, second]),
            State::Look { next, .. } | State::Ask { next, .. } | State::Save { next, .. } => {
                pending.push(next)
            }
            State::Match { .. } => return None,
        }
    }
    Some(first)
}

/// Whether `symbols` has some characters past ASCII and lacks others.
pub fn splits_wide(symbols: Set256, alphabet: &Alphabet) -> bool {
    let wide = alphabet.wide_symbols();
    alphabet.unit != Unit::Byte && !(wide & symbols).is_empty() && !wide.is_subset(symbols)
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
