//! Chooses the window of a key, and weighs the key.

use alloc::vec::Vec;

use static_regex_core::sieve::WINDOW;

use super::rarity::{GRAM, Rarity, Symbols, symbols};
use crate::bitset::Set256;

/// The bytes at the start of a window. Keys share a bucket best if what is rare in them lies there.
const EARLY: usize = 5;

/// A key.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// The bytes that it allows before its pivot, and then at each position from there.
    pub sets: Vec<Set256>,
    /// Where among those its window begins, and the symbols that it allows there.
    pub offset: usize,
    pub window: [Symbols; WINDOW],
}

/// Shares of a text's positions.
pub struct Odds {
    /// Those that should have a key, by its bytes alone; and what a real text may add to that.
    pub chance: f32,
    pub surprises: f32,
    /// Those that have the start of its window.
    pub early: f32,
}

impl Spelling {
    pub fn new(sets: Vec<Set256>, rarity: &Rarity) -> (Self, Odds) {
        let mut all = Vec::from_iter(sets.iter().map(|&set| symbols(set)));
        all.resize(all.len().max(WINDOW), Symbols::MAX);
        let chances = Vec::from_iter(all.iter().map(|&symbols| rarity.chance(symbols)));
        let (popularity, is_letter) =
            (rarity.popularity(&all), |index: usize| all[index].is_power_of_two());
        let product = |from: usize, to: usize| chances[from..to].iter().product::<f32>();

        let mut best = (f32::MAX, 0);
        // Where the parts before it vary in length, a class may hide the letters of a common word.
        for offset in
            (0..=all.len() - WINDOW).filter(|&at| at == 0 || (at + 1..at + GRAM).all(is_letter))
        {
            let by_bytes =
                product(offset, offset + EARLY) * (product(offset + EARLY, offset + WINDOW) + 0.01);
            let score = by_bytes + least(&popularity[offset + GRAM - 1..offset + WINDOW]);
            best = if score < best.0 { (score, offset) } else { best };
        }
        let (offset, window) = (best.1, core::array::from_fn(|index| all[best.1 + index]));

        // Symbols stand for both cases, but a hit must have a key's capitals.
        let capitals =
            sets[1..].iter().filter(|set| set.is_subset(Set256::range(b'A', b'Z'))).take(3);
        let by_case: f32 = capitals.map(|_| 0.4).product();
        let first_gram = popularity.iter().position(|it| it.is_finite()).unwrap_or(0);
        let (mut chance, mut by_letters, mut before_gram) = (by_case, by_case, 1.0);
        // Outside the window only letters are compared.
        for index in (0..all.len())
            .filter(|&at| (offset..offset + WINDOW).contains(&at) || at > 0 && is_letter(at))
        {
            chance *= chances[index];
            // A rule spells `/\d+\.\d` because texts are full of it, so classes may tell next to nothing.
            by_letters *=
                if all[index].count_ones() <= 2 { chances[index] } else { chances[index].max(0.8) };
            before_gram = if index + GRAM <= first_gram { by_letters } else { before_gram };
        }
        // `AppleWebKit/` is common even if only one rule spells it with the slash.
        let by_others =
            before_gram * (least(&popularity) + 0.1 * least(&popularity[first_gram..=first_gram]));
        let chance = if sets.len() > 1 { chance } else { 1.0 };
        let odds = Odds {
            chance,
            surprises: by_others + 0.3 * by_letters,
            early: product(offset, offset + EARLY),
        };
        (Self { sets, offset, window }, odds)
    }
}

/// The least popularity of some grams, or zero if there are none.
fn least(popularity: &[f32]) -> f32 {
    let least = popularity.iter().copied().fold(f32::INFINITY, f32::min);
    if least.is_finite() { least } else { 0.0 }
}
