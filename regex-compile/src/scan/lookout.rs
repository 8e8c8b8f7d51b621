//! Chooses what an iterator scans ahead for, and sees whether that gives its matches outright.

use alloc::vec::Vec;

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};
use static_regex_core::look::side;
use static_regex_core::scan::{ClassScanner, Method, lead};
use static_regex_core::search::{Lookout, Sought, Streak};

use super::choice::Choice;
use super::first::first_symbols;
use super::pivots::Placed;
use super::shape::Shape;
use crate::alphabet::{Alphabet, Unit};
use crate::bitset::Set256;
use crate::nfa::Automaton;
use crate::syntax::Tree;

/// A [`Lookout`] that a macro can print.
#[derive(Clone, Copy, Debug)]
pub struct LookoutTables {
    pub sought: SoughtTables,
    pub streak: Streak,
    pub is_wary: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum SoughtTables {
    /// The first pivot's hits, by this method.
    Hits(Method),
    First(ClassScanner),
}

impl LookoutTables {
    pub fn view(&self) -> Lookout {
        let sought = match self.sought {
            SoughtTables::Hits(method) => Sought::Hits(method.ahead()),
            SoughtTables::First(class) => Sought::First(class),
        };
        Lookout { sought, streak: self.streak, is_wary: self.is_wary }
    }
}

/// A match begins with one of the bytes in `first`. `leader` is the first pivot, if its hits should be few beside the starts.
pub fn choose(
    tree: &Tree,
    parts: &[Shape],
    first: Set256,
    automaton: &Automaton,
    leader: Option<&Placed>,
) -> Option<LookoutTables> {
    let (alphabet, is_plain) = (&automaton.alphabet, tree.arounds.is_empty());
    // The `parts` take in what a look-ahead must see, which is no part of a match.
    if tree.hir.properties().minimum_len().unwrap_or(0) == 0 {
        return None;
    } else if let Some(symbols) = whole_run(&tree.hir, alphabet).filter(|_| is_plain)
        && let Some(class) = class_scanner(symbols, alphabet)
    {
        return Some(LookoutTables {
            sought: SoughtTables::First(class),
            streak: Streak::Match,
            is_wary: false,
        });
    }
    let string = string_of_sets(parts).filter(|_| is_plain);
    let (sought, width) = match leader {
        Some(leader) => {
            let Choice { method, probes, .. } = &leader.choice;
            // Scanning ahead for a run tests only its class.
            method.ahead().filter(|_| probes.len() == 1 || !method.is_run())?;
            (
                SoughtTables::Hits(leader.choice.method),
                string.filter(|sets| leader.finds_exactly(sets)),
            )
        }
        None => (
            SoughtTables::First(class_scanner(first_symbols(automaton)?, alphabet)?),
            string.filter(|sets| sets.len() == 1),
        ),
    };
    let streak = width.map_or(Streak::Starts, |sets| Streak::Matches(sets.len() as u8));
    let is_wary = leader.is_some_and(|leader| {
        !leader.varying_prefix().is_empty() || !first.is_subset(Set256::ASCII)
    });
    Some(LookoutTables { sought, streak, is_wary })
}

/// The class whose runs are the matches of `hir`, as for `[0-9]+` or `\b\w+\b`.
fn whole_run(hir: &Hir, alphabet: &Alphabet) -> Option<Set256> {
    match hir.kind() {
        HirKind::Capture(group) => whole_run(&group.sub, alphabet),
        HirKind::Repetition(Repetition { min: 1, max: None, greedy: true, sub }) => {
            alphabet.symbols_of(sub).and_then(|(symbols, exact)| exact.then_some(symbols))
        }
        HirKind::Concat(parts) => {
            let [before, run, after] = &parts[..] else { return None };
            let word = match before.kind() {
                HirKind::Look(Look::WordAscii) => side::ASCII_WORD,
                // In a text of bytes, a stray one hides the boundary of the word after it.
                HirKind::Look(Look::WordUnicode) if alphabet.unit == Unit::Char => side::WORD,
                _ => return None,
            };
            let words = alphabet.by_side(word).into_iter().find(|group| group.0 != 0)?.1;
            whole_run(run, alphabet).filter(|&symbols| symbols == words && before == after)
        }
        _ => None,
    }
}

/// The set for each byte of a match, if the pattern says no more than that.
fn string_of_sets(parts: &[Shape]) -> Option<Vec<Set256>> {
    let mut sets = Vec::new();
    for part in parts {
        match part {
            Shape::Literal(bytes) => sets.extend(bytes.iter().map(|&byte| Set256::of(byte))),
            Shape::Class(encodings) if matches!(&encodings[..], [only] if only.len() == 1) => {
                sets.push(encodings[0][0])
            }
            _ => return None,
        }
    }
    Some(sets)
}

/// `None` for a class that has only some of the bytes past ASCII, each by itself.
fn class_scanner(symbols: Set256, alphabet: &Alphabet) -> Option<ClassScanner> {
    let (members, mut leads) = (alphabet.members_of(symbols, false), [0; 16]);
    if members.decodes && alphabet.unit == Unit::Byte {
        return None;
    }
    for byte in (0xC2..=0xF4).filter(|_| members.decodes) {
        let led = alphabet.symbols_led_by(byte);
        // After E0 and ED, only some second bytes are well formed.
        let is_regular =
            byte < 0xF0 && (alphabet.unit == Unit::Char || !matches!(byte, 0xE0 | 0xED));
        let bit = match led & symbols {
            shared if shared.is_empty() => 0,
            shared if shared == led && is_regular => lead::SURE,
            _ => lead::UNSURE,
        };
        leads[usize::from(byte & 15)] |= bit << (byte >> 4 & 3);
    }
    Some(ClassScanner { members, leads })
}
