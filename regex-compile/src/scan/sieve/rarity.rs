//! Guesses how often a text has a key.
//!
//! By its letters, `AppleWebKit` is far rarer than `Nook`, yet nearly every user agent has it. The rules
//! themselves give that away: what many of them spell is common in the texts that they were written for.

use alloc::{vec, vec::Vec};

use static_regex_core::sieve::{SYMBOLS, symbol};

use crate::bitset::Set256;
use crate::scan::frequency::{Frequencies, Script};
use crate::scan::shape::Shape;

/// The symbols in a row by which rules are compared.
pub const GRAM: usize = 4;
/// The chance at each byte of a text of something that every rule spells.
const UBIQUITOUS: f32 = 0.01;

/// A bit for each of the sieve's symbols.
pub type Symbols = u64;

pub fn symbols(set: Set256) -> Symbols {
    let bytes = set.to_bytes();
    let (words, mut symbols) = (bytes.as_chunks().0, 0);
    let mut index = 0;
    while index < words.len() {
        symbols |= u64::from(u32::from_le_bytes(words[index])) << symbol(32 * index as u8);
        index += 1;
    }
    symbols
}

#[derive(Clone, Debug)]
pub struct Rarity {
    /// For each byte of [`Symbols`] and each value that it can have, the share of a text's bytes.
    shares: Vec<[f32; 256]>,
    /// By its hash, how many rules spell a gram, and the last that did.
    grams: Vec<(u32, u32)>,
    rules: u32,
}

/// The last few symbols that a rule spells, and how many those are.
type Tail = (u32, usize);

impl Rarity {
    pub fn new(rules: &[Shape]) -> Self {
        let (frequencies, mut each) = (Frequencies::new(Script::Ascii), [0.0; SYMBOLS]);
        (0..=u8::MAX)
            .for_each(|byte| each[symbol(byte) as usize] += frequencies.chance(Set256::of(byte)));
        // A text that is searched for digits and punctuation has them in clusters, as in `/5.0 (`.
        (b'!'..=b'?').for_each(|byte| each[symbol(byte) as usize] *= 1.5);
        let mut shares = vec![[0.0; 256]; SYMBOLS / 8];
        for (shares, each) in shares.iter_mut().zip(each.as_chunks::<8>().0) {
            for bits in 1..256_usize {
                shares[bits] = shares[bits & (bits - 1)] + each[bits.trailing_zeros() as usize];
            }
        }
        let branches = rules.len() + rules.iter().map(Shape::branches).sum::<usize>();
        let grams = vec![(0, 0); (64 * branches).next_power_of_two().min(1 << 18)];
        let mut rarity = Self { shares, grams, rules: 0 };
        for rule in rules {
            rarity.rules += 1;
            rarity.count(rule, (0, 0));
        }
        rarity
    }

    fn count(&mut self, shape: &Shape, tail: Tail) -> Tail {
        match shape {
            Shape::Literal(bytes) => {
                bytes.iter().fold(tail, |tail, &byte| self.spell(tail, symbol(byte)))
            }
            Shape::Class(encodings) => match encodings.first().map(|sets| symbols(sets[0])) {
                Some(only) if only.is_power_of_two() => {
                    self.spell(tail, only.trailing_zeros() as u8)
                }
                _ => (0, 0),
            },
            Shape::Look(_) => tail,
            Shape::Concat(parts) => parts.iter().fold(tail, |tail, part| self.count(part, tail)),
            Shape::Alternation(parts) => {
                parts.iter().for_each(|part| _ = self.count(part, tail));
                (0, 0)
            }
            Shape::Repeat { sub, .. } => (self.count(sub, (0, 0)).0, 0),
        }
    }

    fn spell(&mut self, (gram, length): Tail, symbol: u8) -> Tail {
        let gram = gram << 8 | u32::from(symbol);
        let slot = self.slot(gram);
        if let (count, last) = &mut self.grams[slot]
            && length + 1 >= GRAM
            && *last != self.rules
        {
            (*count, *last) = (*count + 1, self.rules);
        }
        (gram, length + 1)
    }

    fn slot(&self, gram: u32) -> usize {
        (gram.wrapping_mul(0x9E37_79B1) >> 14) as usize & (self.grams.len() - 1)
    }

    /// The chance that a byte is one of `symbols`, given that those before it fit a key. Neighbouring bytes
    /// go together, so each tells less than its frequency says.
    pub fn chance(&self, symbols: Symbols) -> f32 {
        let (mut share, mut rest, shares) = (0.0, symbols, self.shares.as_slice());
        while rest != 0 {
            let index = rest.trailing_zeros() as usize / 8;
            share += shares[index][(rest >> (8 * index)) as u8 as usize];
            rest &= !(0xFF << (8 * index));
        }
        (2.0 * share).min(0.3 + 0.7 * share).min(1.0)
    }

    /// For the gram that ends at each position of a `key`, the chance that other rules give it. Infinite
    /// where there is none.
    pub fn popularity(&self, key: &[Symbols]) -> Vec<f32> {
        let (mut gram, mut length) = (0, 0);
        let chance = |&symbols: &Symbols| {
            gram = gram << 8 | symbols.trailing_zeros();
            length = if symbols.is_power_of_two() { length + 1 } else { 0 };
            let others = self.grams[self.slot(gram)].0.saturating_sub(1);
            if length < GRAM {
                f32::INFINITY
            } else {
                UBIQUITOUS * others as f32 / self.rules as f32
            }
        };
        key.iter().map(chance).collect()
    }
}
