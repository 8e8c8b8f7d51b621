//! The symbols of the bytes that begin no character, in a text that need not be UTF-8.

use alloc::vec::Vec;

use static_regex_core::alphabet::InvalidBytes;
use static_regex_core::look::{Sides, side};

use crate::bitset::Set256;

/// The owned form of [`InvalidBytes`].
#[derive(Clone, Debug)]
pub struct InvalidSymbols {
    pub undecodable: u8,
    pub after_word: u8,
    pub after_other: u8,
    pub strays: Vec<u8>,
    pub tails: Vec<u8>,
}

impl InvalidSymbols {
    /// Adds to the `sides` of the characters' symbols as few more as assertions can tell apart, given
    /// what they look at `behind` and `ahead`. The `wide` symbols have characters of several bytes.
    pub fn append(sides: &mut Vec<Sides>, wide: Set256, behind: Sides, ahead: Sides) -> Self {
        let characters = sides.clone();
        let sees_words = (behind | ahead) & side::WORD != 0;
        let symbol: &mut dyn FnMut(Sides) -> u8 = &mut |bits: Sides| -> u8 {
            let bits =
                bits | side::UNDECODABLE | if sees_words { 0 } else { side::UNDECODABLE_BACK };
            let known = sides.iter().position(|&known| known == bits);
            known.unwrap_or_else(|| {
                sides.push(bits);
                sides.len() - 1
            }) as u8
        };
        let undecodable = symbol(side::UNDECODABLE_BACK);
        let (after_word, after_other) =
            (symbol(if sees_words { side::WORD } else { 0 }), symbol(0));
        let classes = behind >> side::FIRST_CLASS << side::FIRST_CLASS;
        let (mut strays, mut tails) = (Vec::new(), Vec::new());
        for (character, bits) in (0..=u8::MAX).zip(characters) {
            let seen = if wide.contains(character) { classes } else { 0 };
            strays.push(symbol(bits & side::WORD));
            tails.push(symbol(bits & (side::WORD | seen)));
        }
        Self { undecodable, after_word, after_other, strays, tails }
    }

    pub fn view(&self) -> InvalidBytes<'_> {
        let Self { undecodable, after_word, after_other, ref strays, ref tails } = *self;
        InvalidBytes { undecodable, after_word, after_other, strays, tails }
    }
}
