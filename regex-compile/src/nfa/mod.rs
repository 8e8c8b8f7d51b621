//! A pattern as a Thompson NFA over its alphabet.

mod build;
mod edges;
mod parallel;
mod reverse;
mod tables;
mod trie;
mod utf8;

use alloc::vec::Vec;

use regex_syntax::hir::{self, Class, Hir, HirKind};

pub use build::{build, most_states, translate};
pub use edges::{predecessors, successors};
pub use parallel::ParallelTables;
pub use tables::NfaTables;

use super::alphabet::{Alphabet, Classes, Unit};
use super::bitset::Set256;
use super::options::Haystack;
use static_regex_core::look::side;
pub use static_regex_core::nfa::State;

/// The most states in an NFA, but for [`most_states`] of a long list.
pub const MAX_STATES: usize = 500_000;

/// The NFA would pass [`MAX_STATES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooBig;

#[derive(Clone, Debug)]
pub struct Nfa {
    pub states: Vec<State>,
    /// The symbols of each class.
    pub classes: Vec<Set256>,
    pub start: u32,
    /// The start of a search whose match may begin anywhere; the earlier, the better.
    pub unanchored_start: u32,
    /// The side bits that assertions depend on: of the symbol consumed last, and of the next.
    pub behind: u8,
    pub ahead: u8,
    /// It reads the text from right to left.
    pub reversed: bool,
}

/// An NFA with the alphabet that it reads.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub nfa: Nfa,
    pub alphabet: Alphabet,
    pub haystack: Haystack,
    /// False if the alphabet's symbols do not say enough to determinise: Unicode word boundaries
    /// among raw bytes, or empty matches inside characters that must be left out.
    pub determinizable: bool,
}

impl Automaton {
    /// Compiles `patterns`, which prefer the earlier, into one automaton.
    pub fn new(patterns: &[&Hir], haystack: Haystack) -> Result<Self, TooBig> {
        let mut traits = Traits::default();
        patterns.iter().for_each(|hir| traits.add(hir));
        let text = haystack == Haystack::Text;
        let by_bytes = !(traits.unicode || traits.unicode_words || text && traits.splits_chars)
            || !text && (traits.raw_bytes || traits.splits_chars);
        let first_choice = match haystack {
            _ if by_bytes => Unit::Byte,
            Haystack::Text => Unit::Char,
            Haystack::Bytes => Unit::LossyChar,
        };
        for unit in [first_choice, Unit::Byte] {
            let mut classes = Classes::default();
            let mut nfa = build::build(patterns, unit, &mut classes)?;
            let Some(alphabet) = Alphabet::new(classes, unit, nfa.behind | nfa.ahead) else {
                continue;
            };
            nfa.finish(&alphabet);
            let determinizable =
                unit != Unit::Byte || !(traits.unicode_words || text && traits.splits_chars);
            return Ok(Self { nfa, alphabet, haystack, determinizable });
        }
        unreachable!("256 symbols suffice for bytes")
    }

    /// The alphabet by which assertions read the text, if the automaton's own will not do.
    fn context(&self) -> Option<Alphabet> {
        let sides = self.nfa.behind | self.nfa.ahead;
        let needed = self.alphabet.unit == Unit::Byte && sides & side::WORD != 0;
        needed.then(|| Alphabet::new(Classes::default(), Unit::LossyChar, sides)).flatten()
    }
}

impl Nfa {
    fn push(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    /// Gives the classes their symbols, and adds the loop that skips text before a match.
    fn finish(&mut self, alphabet: &Alphabet) {
        self.classes.clone_from(&alphabet.members);
        self.classes.push(Set256::below(alphabet.count));
        let (class, split) = (self.classes.len() as u32 - 1, self.states.len() as u32 + 1);
        let skip = self.push(State::Take { class, next: split });
        self.unanchored_start = self.push(State::Split { first: self.start, second: skip });
    }

    /// The states, without the loop that skips text before a match.
    pub fn pattern_states(&self) -> &[State] {
        &self.states[..if self.reversed { self.states.len() } else { self.states.len() - 2 }]
    }
}

/// What decides whether a pattern reads bytes or characters.
#[derive(Default)]
struct Traits {
    /// It can match a character past ASCII.
    unicode: bool,
    /// It can match a byte past ASCII that is not part of a whole character.
    raw_bytes: bool,
    unicode_words: bool,
    /// It might match the empty string inside a character, yet not at the start of the search.
    splits_chars: bool,
}

impl Traits {
    fn add(&mut self, pattern: &Hir) {
        use hir::Look::{WordAsciiNegate, WordEndHalfAscii, WordStartHalfAscii};
        let (looks, shortest) =
            (pattern.properties().look_set(), pattern.properties().minimum_len());
        self.unicode_words |= looks.contains_word_unicode();
        self.splits_chars |= shortest.unwrap_or(0) == 0
            && [WordAsciiNegate, WordStartHalfAscii, WordEndHalfAscii]
                .iter()
                .any(|&look| looks.contains(look));
        let mut pending = alloc::vec![pattern];
        while let Some(hir) = pending.pop() {
            match hir.kind() {
                HirKind::Literal(literal) if !literal.0.is_ascii() => {
                    match str::from_utf8(&literal.0) {
                        Ok(_) => self.unicode = true,
                        Err(_) => self.raw_bytes = true,
                    }
                }
                HirKind::Class(Class::Unicode(class)) => self.unicode |= !class.is_ascii(),
                HirKind::Class(Class::Bytes(class)) => self.raw_bytes |= !class.is_ascii(),
                kind => pending.extend(kind.subs()),
            }
        }
    }
}
