//! One scan for the literals of hundreds of rules.
//!
//! An automaton for `key.{0,20}=|token.{0,20}:` has a state for each pair of counts, and with a hundred
//! such rules no cache holds it. But nearly every real rule has a literal that each of its matches
//! contains, and nearly no text has that. So each rule gets a few *keys*: short strings of classes, one
//! of which begins at a pivot of each match. The sieve finds them all in one scan, and only the rule
//! whose key was found is tried, outwards from its pivot. `ladder/sifting/` does that part.

mod keys;
mod pairs;
mod records;
#[cfg(test)]
mod tests;

pub use self::keys::{GROUP, Keys, Visitor};
pub use self::pairs::{BUCKETS, PAIR_TABLE_BYTES, PairTable, SYMBOLS, WINDOW, pair_cell, symbol};
use self::records::RULE_BYTES;
pub use self::records::{Entries, KEY_BYTES, Key, Lengths, MOST_OFFSET, Record, Rule};
use crate::lazy::{Columns, Entry};
use crate::search::Stretch;

#[derive(Clone, Copy, Debug)]
pub struct Sieve<'a> {
    pub keys: Keys<'a>,
    /// Each [`Rule`], encoded.
    pub rules: &'a [u8],
    /// Each rule's [`Columns`], encoded.
    pub columns: &'a [u8],
    /// The rules with no key: those that can only match at the start of the text, and the others.
    pub anchored: Option<Keyless<'a>>,
    pub floating: Option<Keyless<'a>>,
    /// What can lie between the start of a match and its pivot: in the rules for which that has a
    /// greatest length, and in the others. Both count bytes.
    pub bounded: Stretch,
    pub unbounded: Stretch,
    /// A state of the reversed NFA from which a walk goes on at every point of the unbounded prefixes.
    pub within_unbounded: Option<u32>,
    /// Every match starts at the start of the text.
    pub is_anchored: bool,
}

/// Rules that share an automaton, because no key of theirs would be rare.
#[derive(Clone, Copy, Debug)]
pub struct Keyless<'a> {
    /// The NFA state of their alternation.
    pub entry: u32,
    pub rules: &'a [u32],
}

impl<'a> Sieve<'a> {
    pub fn rule_count(&self) -> usize {
        self.rules.len() / RULE_BYTES
    }

    #[inline]
    pub fn rule(&self, index: usize) -> Rule {
        Rule::decode(&self.rules.as_chunks().0[index])
    }

    /// The way into a `rule` at one of its NFA states, given the `edge` of the alphabet.
    #[inline(always)]
    pub fn entry(&self, rule: usize, state: u32, edge: u16) -> Entry<'a> {
        let bytes = Columns::HEAD + usize::from(edge) + 1;
        Entry { state, columns: Columns::decode(&self.columns[rule * bytes..][..bytes]) }
    }
}
