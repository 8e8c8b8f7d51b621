//! The bitmap of hashes for a pattern that begins with one of many words.

use alloc::{vec, vec::Vec};

use super::frequency::Frequencies;
use super::shape::Shape;
use crate::bitset::Set256;
use static_regex_core::cost;
use static_regex_core::scan::hashed::{Entry, FOLD, MAX_WINDOW, place};

/// The most beginnings that are listed: for any pattern, and for one that has as many branches.
const FEW_WORDS: usize = 12_000;
const MAX_WORDS: usize = 200_000;
/// The bitmap has this many bits for each beginning, up to a size that stays in a fast cache.
const BITS_PER_WORD: usize = 128;
const MAX_BITMAP_WORDS: usize = 1 << 16;
const MIN_WINDOW: usize = 3;
/// Past the window, a word ends before a class with more members than this.
const SPELLED_MEMBERS: usize = 3;

/// Every way in which the text after a pivot can begin.
pub struct Words {
    pub window: usize,
    words: Vec<Beginning>,
}

#[derive(Clone, Copy)]
struct Beginning {
    /// Folded and little-endian.
    bytes: u64,
    length: usize,
    /// What follows is not known.
    closed: bool,
}

impl Words {
    /// The words of `parts` for the longest of a few windows in which they are not too many. `parts`
    /// have at least `shortest` bytes.
    pub fn new(parts: &[Shape], shortest: usize) -> Option<Self> {
        let start = Beginning { bytes: 0, length: 0, closed: false };
        // A pattern may have many words if it spells them out.
        let most =
            (FEW_WORDS + 2 * parts.iter().map(Shape::branches).sum::<usize>()).min(MAX_WORDS);
        let list = |window: usize| {
            let mut lister = Lister { window, fuel: 8 * most };
            let words = lister.sequence(parts, vec![start])?;
            let words = lister.padded(words).filter(|words| words.len() <= most)?;
            Some(Self { window, words })
        };
        let mut windows =
            Vec::from([MAX_WINDOW, 6, 5, 4, MIN_WINDOW].map(|window| window.min(shortest)));
        windows.dedup();
        windows.into_iter().filter(|&window| window >= MIN_WINDOW).find_map(list)
    }

    fn bitmap_words(&self) -> usize {
        (self.words.len() * BITS_PER_WORD / 32).next_power_of_two().min(MAX_BITMAP_WORDS)
    }

    pub fn lengths(&self) -> u8 {
        self.words.iter().fold(0, |lengths, word| lengths | 1 << (word.length - 1))
    }

    /// The cycles for each byte that its hits are expected to take, given those of one.
    pub fn cost(&self, frequencies: &Frequencies, hit_cost: f32) -> f32 {
        // Words are far likelier than their letters suggest.
        let chances: [f32; 256] = core::array::from_fn(|byte| {
            (1.5 * frequencies.chance(Set256::of(byte as u8))).min(1.0)
        });
        let cost = |word: &Beginning| -> f32 {
            let bytes = word.bytes.to_le_bytes().into_iter().take(word.length);
            hit_cost * bytes.map(|byte| chances[byte as usize]).product::<f32>()
        };
        let collisions = self.words.len() as f32 / (8 * self.bitmap_words()) as f32;
        collisions * cost::HIT + self.words.iter().map(cost).sum::<f32>()
    }

    pub fn bitmap(&self) -> Vec<u8> {
        let mut bitmap = vec![0; 4 * self.bitmap_words()];
        let mut add = |entry: Entry, bytes: u64, length: usize| {
            let (index, bit) = place(entry, bytes, length, bitmap.len() / 4);
            bitmap[4 * index + bit as usize / 8] |= 1 << (bit % 8);
        };
        for word in &self.words {
            add(Entry::Window, word.bytes, self.window);
            add(Entry::Word, word.bytes, word.length);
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
        word.closed || word.length == MAX_WINDOW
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
        Some(done)
    }

    /// Follows each of `words` with each match of `shape`.
    fn extend(&mut self, shape: &Shape, mut words: Vec<Beginning>) -> Option<Vec<Beginning>> {
        self.fuel = self.fuel.checked_sub(words.len())?;
        // Each way through the shape would copy the words that are done.
        if words.iter().any(|word| self.is_done(word)) {
            let mut done: Vec<Beginning> =
                words.extract_if(.., |word| self.is_done(word)).collect();
            done.extend(self.extend(shape, words)?);
            return Some(done);
        }
        match shape {
            Shape::Literal(bytes) => {
                for word in &mut words {
                    bytes
                        .iter()
                        .take(MAX_WINDOW - word.length)
                        .for_each(|&byte| *word = word.then(byte));
                }
                Some(words)
            }
            Shape::Class(encodings) => {
                let mut all = Vec::new();
                for sets in encodings {
                    let longer = |words: Vec<Beginning>, &set: &Set256| self.any_of(set, &words);
                    all.append(&mut sets.iter().try_fold(words.clone(), longer)?);
                }
                Some(all)
            }
            Shape::Look(_) => Some(words),
            Shape::Concat(parts) => self.sequence(parts, words),
            Shape::Alternation(parts) => {
                let mut all = Vec::new();
                for part in parts {
                    all.append(&mut self.extend(part, words.clone())?);
                }
                Some(all)
            }
            Shape::Repeat { min: 0, max: Some(1), sub } => {
                Some([self.extend(sub, words.clone())?, words].concat())
            }
            Shape::Repeat { min, max, sub } => {
                let is_exact = *max == Some(*min) && *min as usize <= MAX_WINDOW;
                for _ in 0..(*min).min(MAX_WINDOW as u32) {
                    words = self.extend(sub, words)?;
                }
                Some(
                    words
                        .into_iter()
                        .map(|word| Beginning { closed: word.closed || !is_exact, ..word })
                        .collect(),
                )
            }
        }
    }

    /// Fills up the window after each of `words` with every byte.
    fn padded(&mut self, mut words: Vec<Beginning>) -> Option<Vec<Beginning>> {
        while words.iter().any(|word| word.length < self.window) {
            words.iter_mut().for_each(|word| word.closed = false);
            words = self.any_of(Set256::ALL, &words)?;
        }
        Some(words)
    }

    fn any_of(&mut self, set: Set256, words: &[Beginning]) -> Option<Vec<Beginning>> {
        let folded: Set256 = set.iter().map(|byte| byte | FOLD).collect();
        let mut longer = Vec::new();
        for &word in words {
            if self.is_done(&word) || word.length >= self.window && folded.len() > SPELLED_MEMBERS {
                longer.push(Beginning { closed: true, ..word });
            } else {
                self.fuel = self.fuel.checked_sub(folded.len())?;
                longer.extend(folded.iter().map(|byte| word.then(byte)));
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
