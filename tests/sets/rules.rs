//! Seeded sets of rules like a secret scanner's, and texts in which one rule's near miss stands just
//! before another's match. The tests of `regex-dfa` use them too.

use std::{format, string::String, vec, vec::Vec};

use fastrand::Rng;

/// Rules are spelled from one of these. Rare letters get a scanner that probes for bytes, and common
/// ones get a scanner that hashes. Both are so short that one rule's word often lies inside another's.
const VOCABULARIES: [&str; 2] =
    ["zq xv kj QZ api key vw Jx tok ж qk 7z", "te ta to an in on re se es ar st nt er or le de"];
/// Each part of a rule comes with a text that it matches.
const PREFIXES: [(&str, &str); 8] = [
    ("", ""),
    ("", ""),
    ("", ""),
    (r"(?-u:\b)", ""),
    ("[a-z0-9.-]{0,4}?", "a.b"),
    ("[a-z]+_", "ab_"),
    ("[0-9]{2,4}", "123"),
    ("(?m:^) ?", "\n "),
];
const SUFFIXES: [(&str, &str); 7] = [
    ("", ""),
    ("[a-z0-9]{2}", "a0"),
    ("[a-f]{3,6}", "cafe"),
    ("[ =:,]{1,2}[a-z]{2}", " =ok"),
    ("[a-z]+(?:;|$)", "ab;"),
    (r".?test", "étest"),
    (r"(?-u:\b)", " "),
];
const GAPS: [&str; 7] = ["", "", "", " ", "\n", "é", " a stretch of text with no hit in it, "];

/// The seed and the size of each set.
pub const SETS: [(u64, usize); 10] =
    [(0, 10), (1, 16), (2, 24), (3, 30), (4, 30), (5, 36), (6, 40), (7, 50), (8, 64), (9, 100)];

pub struct Rules {
    pub patterns: Vec<String>,
    /// For each pattern, a text that is likely to match it.
    examples: Vec<String>,
    words: Vec<String>,
    rng: Rng,
}

impl Rules {
    pub fn new(seed: u64, count: usize) -> Self {
        let rng = Rng::with_seed(seed);
        let mut rules = Self { patterns: vec![], examples: vec![], words: vec![], rng };
        let vocabulary = VOCABULARIES[usize::from(!seed.is_multiple_of(4))];
        let syllables: Vec<&str> = vocabulary.split(' ').collect();
        (0..count).for_each(|_| rules.add(&syllables));
        rules
    }

    fn add(&mut self, syllables: &[&str]) {
        let rng = &mut self.rng;
        let length = [2, 3, 3, 3, 6][rng.usize(..5)];
        let mut word: String = (0..length).map(|_| *rng.choice(syllables).unwrap()).collect();
        // Another rule's word between this one's start and its rarest part is a near miss in a match.
        if let Some(earlier) = rng.choice(&self.words).filter(|_| rng.u8(..4) == 0) {
            word = format!("{}{earlier}-Q{word}", rng.choice(syllables).unwrap());
        }
        let (prefix, suffix) = (rng.choice(PREFIXES).unwrap(), rng.choice(SUFFIXES).unwrap());
        let flags = rng.choice(["", "", "", "i-u", "i-u", "i-u", "i"]).unwrap();
        self.patterns.push(format!("{}(?{flags}:{word}){}", prefix.0, suffix.0));
        self.examples.push([prefix.1, &word, suffix.1].concat());
        self.words.push(word);
    }

    pub fn text(&mut self) -> String {
        let (rng, mut text) = (&mut self.rng, String::new());
        for _ in 0..rng.usize(1..4) {
            let [miss, hit] = [(); 2].map(|()| rng.choice(&self.examples).unwrap());
            let mut near_miss: Vec<char> = miss.chars().collect();
            let place = rng.usize(..near_miss.len());
            if rng.bool() {
                near_miss.truncate(place);
            } else {
                near_miss[place] = '#';
            }
            text.extend(near_miss);
            text.extend([rng.choice(GAPS).unwrap(), hit, rng.choice(GAPS).unwrap()]);
        }
        text
    }
}
