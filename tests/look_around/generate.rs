//! Seeded patterns with look-around, and texts made of what they name.

use std::{format, string::String, vec::Vec};

const CLASSES: &str =
    r"a a a b b c - é \n . [ab] [^a] [a-c] [b-] [é-ж] \w \W \d \s \S \p{Lu} (?i:k)";
const RAW_CLASSES: &str = r"(?-u:\xFF) (?-u:.) (?-u:[^a]) (?-u:\xA9) (?-u:\W)";
const ASCII_CLASSES: &str = r"a a b b c - \n [ab] [a-c] [b-] [0-9] [\n-b]";
const ASSERTIONS: &str = r"^ $ $ (?m:^) (?m:$) (?mR:$) \b \B \< (?-u:\b) (?-u:\B)";
pub const COUNTS: &str = "* * + + ? ? {2} {0,2} {1,3} {2,}";
const PIECES: &str = "a|a|a|b|b|ab|abc|c|-| |\n|\r\n|é|ж|7|K|\u{212A}|🦀|aaaaa";
const INVALID: [&[u8]; 4] = [b"\xFF", b"\xA9", b"\xC3", b"\xF0\x9F"];

pub struct Generator {
    state: u64,
    /// Whether the texts may be invalid UTF-8.
    bytes: bool,
    /// What the pattern at hand is made of.
    classes: Vec<&'static str>,
}

impl Generator {
    pub fn new(seed: u64, bytes: bool) -> Self {
        Self { state: seed, bytes, classes: Vec::new() }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.state =
            self.state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
        (self.state >> 33) as usize % bound
    }

    pub fn pick(&mut self, list: &'static str, divider: char) -> &'static str {
        list.split(divider).nth(self.below(list.split(divider).count())).unwrap()
    }

    /// It needs the option `possessive`.
    pub fn pattern(&mut self) -> String {
        self.classes = match self.below(4) {
            0 | 1 => ASCII_CLASSES.split(' ').collect(),
            2 if self.bytes => CLASSES.split(' ').chain(RAW_CLASSES.split(' ')).collect(),
            _ => CLASSES.split(' ').collect(),
        };
        let mut parts = Vec::from_iter((0..self.below(3)).map(|_| self.part(2)));
        let place = self.below(parts.len() + 1);
        // A test of one character takes another way through every engine than a longer body does.
        let around = match self.below(3) {
            0 => format!("(?{}{})", self.pick("= ! <= <= <!", ' '), self.class()),
            _ => self.around(2),
        };
        parts.insert(place, around);
        if self.below(12) == 0 {
            // More classes than there are side bits.
            parts.extend(('d'..='m').map(|letter| format!("(?![{letter}c])")));
        }
        format!("{}{}", self.pick("|||||||(?i)|(?U)|(?m)|(?s)|^", '|'), parts.concat())
    }

    fn class(&mut self) -> &'static str {
        let index = self.below(self.classes.len());
        self.classes[index]
    }

    fn around(&mut self, depth: usize) -> String {
        let opening = self.pick("= = = ! ! <= <= <!", ' ');
        let body = self.branches(depth);
        format!("(?{opening}{body})")
    }

    fn branches(&mut self, depth: usize) -> String {
        let branch = |it: &mut Self| {
            let length = [0, 1, 1, 1, 1, 2, 2, 2, 3][it.below(9)];
            String::from_iter((0..length).map(|_| it.part(depth)))
        };
        let count = [1, 1, 1, 2, 2, 3][self.below(6)];
        Vec::from_iter((0..count).map(|_| branch(self))).join("|")
    }

    fn part(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 11 } else { 17 }) {
            0..6 => self.class().into(),
            6..9 => [self.class(), self.pick(COUNTS, ' '), self.pick("|||?|+", '|')].concat(),
            9 if self.below(4) == 0 => {
                format!("(?>{}{})", self.class(), self.pick("+ * *? ?", ' '))
            }
            9 => self.class().into(),
            10 => self.pick(ASSERTIONS, ' ').into(),
            11..13 => self.around(depth - 1),
            _ => {
                let group =
                    format!("({}{})", self.pick("||||?:|?:|?>", '|'), self.branches(depth - 1));
                match self.below(2) {
                    0 => group + self.pick(COUNTS, ' ') + self.pick("||||?|?|+", '|'),
                    _ => group,
                }
            }
        }
    }

    pub fn text(&mut self) -> Vec<u8> {
        let (mut text, most) = (Vec::new(), [4, 8, 8, 20][self.below(4)]);
        for _ in 0..self.below(most) {
            text.extend(match self.bytes && self.below(8) == 0 {
                true => INVALID[self.below(INVALID.len())],
                false => self.pick(PIECES, '|').as_bytes(),
            });
        }
        text
    }
}
