//! The bitmap of hashes for a pattern that begins with one of many words.

use alloc::{vec, vec::Vec};

use super::frequency::Frequencies;
use super::shape::Shape;
use crate::bitset::Set256;
use crate::order;
use static_regex_core::scan::hashed::{FOLD, MAX_WINDOW, place};

/// The most beginnings that are listed.
const MAX_WORDS: usize = 200_000;
/// The bitmap has this many bits for each beginning, up to a size that stays in a fast cache.
const BITS_PER_WORD: usize = 96;
const MAX_BITMAP_WORDS: usize = 1 << 12;
const MIN_WINDOW: usize = 3;

/// Every way in which a match can begin.
pub struct Words {
    pub window: usize,
    /// Folded and little-endian.
    words: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Beginning {
    bytes: u64,
    length: usize,
    /// What follows is not known.
    closed: bool,
}

impl Words {
    /// `None` if the beginnings are too many or too short.
    pub fn new(parts: &[Shape]) -> Option<Self> {
        let shortest: usize = parts.iter().map(|part| part.extent().fewest_bytes).sum();
        let start = Beginning { bytes: 0, length: 0, closed: false };
        let list =
            |window: usize| Lister { window, fuel: 4 * MAX_WORDS }.sequence(parts, vec![start]);
        let longest = shortest.min(MAX_WINDOW);
        let listed =
            [longest, longest * 3 / 4].into_iter().filter(|&w| w >= MIN_WINDOW).find_map(list)?;
        let window = listed.iter().map(|word| word.length).min().filter(|&w| w >= MIN_WINDOW)?;
        let mut words: Vec<u64> =
            listed.iter().map(|word| word.bytes & u64::MAX >> (64 - 8 * window)).collect();
        order::sort(&mut words);
        words.dedup();
        Some(Self { window, words })
    }

    fn bitmap_words(&self) -> usize {
        (self.words.len() * BITS_PER_WORD / 64).next_power_of_two().min(MAX_BITMAP_WORDS)
    }

    /// The share of positions at which the scanner is expected to hit.
    pub fn hits(&self, frequencies: &Frequencies) -> f32 {
        // Words are far likelier than their letters suggest.
        let chances: [f32; 256] = core::array::from_fn(|byte| {
            (1.5 * frequencies.chance(Set256::of(byte as u8))).min(1.0)
        });
        let chance = |word: &u64| -> f32 {
            word.to_le_bytes()[..self.window].iter().map(|&byte| chances[byte as usize]).product()
        };
        let collisions = self.words.len() as f32 / (64 * self.bitmap_words()) as f32;
        collisions + self.words.iter().map(chance).sum::<f32>()
    }

    pub fn bitmap(&self) -> Vec<u8> {
        let mut bitmap = vec![0; 8 * self.bitmap_words()];
        for &word in &self.words {
            let (index, bit) = place(word, self.window, bitmap.len() / 8);
            bitmap[8 * index + bit as usize / 8] |= 1 << (bit % 8);
        }
        bitmap
    }
}

struct Lister {
    window: usize,
    fuel: usize,
}

impl Lister {
    fn is_done(&self, word: &Beginning) -> bool {
        word.closed || word.length == self.window
    }

    fn sequence(&mut self, parts: &[Shape], mut open: Vec<Beginning>) -> Option<Vec<Beginning>> {
        let mut done = Vec::new();
        for part in parts {
            if open.is_empty() {
                break;
            }
            open = self.extend(part, open)?;
            done.extend(open.extract_if(.., |word| self.is_done(word)));
        }
        done.append(&mut open);
        Some(done).filter(|words| words.len() <= MAX_WORDS)
    }

    /// Follows each of `words` with each match of `shape`.
    fn extend(&mut self, shape: &Shape, mut words: Vec<Beginning>) -> Option<Vec<Beginning>> {
        self.fuel = self.fuel.checked_sub(words.len())?;
        match shape {
            Shape::Literal(bytes) => {
                for word in &mut words {
                    bytes
                        .iter()
                        .take(self.window - word.length)
                        .for_each(|&byte| *word = word.then(byte));
                }
                Some(words)
            }
            Shape::Class(encodings) => {
                let each = encodings.iter().map(|sets| {
                    sets.iter().try_fold(words.clone(), |words, &set| self.any_of(set, &words))
                });
                each.collect::<Option<Vec<_>>>().map(|lists| lists.concat())
            }
            Shape::Concat(parts) => self.sequence(parts, words),
            Shape::Alternation(parts) => {
                let each = parts.iter().map(|part| self.extend(part, words.clone()));
                each.collect::<Option<Vec<_>>>().map(|lists| lists.concat())
            }
            Shape::Repeat { min: 0, max: Some(1), sub } => {
                Some([self.extend(sub, words.clone())?, words].concat())
            }
            Shape::Repeat { min, sub, .. } => {
                let words = if *min == 0 { words } else { self.extend(sub, words)? };
                Some(words.into_iter().map(|word| Beginning { closed: true, ..word }).collect())
            }
        }
    }

    fn any_of(&mut self, set: Set256, words: &[Beginning]) -> Option<Vec<Beginning>> {
        let folded: Set256 = set.iter().map(|byte| byte | FOLD).collect();
        self.fuel = self.fuel.checked_sub(words.len() * folded.len())?;
        let mut longer = Vec::new();
        for &word in words {
            match self.is_done(&word) {
                true => longer.push(word),
                false => longer.extend(folded.iter().map(|byte| word.then(byte))),
            }
        }
        Some(longer)
    }
}

impl Beginning {
    fn then(self, byte: u8) -> Self {
        let bytes = self.bytes | u64::from(byte | FOLD) << (8 * self.length);
        Self { bytes, length: self.length + 1, ..self }
    }
}
