//! Texts that come close to matching a pattern.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

const FILLERS: [&str; 12] = ["a", "b", "x", "7", " ", "-", "\n", "\r\n", "é", "Ж", "٣", "𝒳"];
const INVALID: [&[u8]; 4] = [b"\xFF", b"\xC3", b"\x80", b"\xE2\x82"];

pub struct Texts {
    hir: Hir,
    rng: Rng,
    invalid: bool,
}

impl Texts {
    /// The texts are UTF-8 unless `invalid`.
    pub fn new(pattern: &str, invalid: bool) -> Self {
        let hir = ParserBuilder::new().utf8(!invalid).build().parse(pattern).unwrap();
        Self { hir, rng: Rng::with_seed(pattern.len() as u64), invalid }
    }

    /// A few matches, some of them spoiled, with other text between.
    pub fn next(&mut self) -> Vec<u8> {
        let mut units = Vec::new();
        for _ in 0..[1, 1, 1, 2, 5][self.rng.usize(..5)] {
            let gap = [0, 0, 0, 0, 1, 3, 90][self.rng.usize(..7)];
            units.extend((0..gap).map(|_| self.filler()));
            spell(&self.hir, &mut self.rng, &mut units);
            let place = self.rng.usize(..=units.len());
            match self.rng.u8(..8) {
                0 => units.insert(place, self.filler()),
                1 => units.truncate(place),
                2 if place < units.len() => drop(units.remove(place)),
                _ => {}
            }
        }
        units.concat()
    }

    fn filler(&mut self) -> Vec<u8> {
        match self.invalid && self.rng.u8(..4) == 0 {
            true => self.rng.choice(INVALID).unwrap().into(),
            false => self.rng.choice(FILLERS).unwrap().into(),
        }
    }
}

/// Appends the characters or bytes of a match of `hir`, were it not for its assertions.
fn spell(hir: &Hir, rng: &mut Rng, units: &mut Vec<Vec<u8>>) {
    let encoded = |character: char| character.to_string().into_bytes();
    match hir.kind() {
        HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
            Ok(text) => units.extend(text.chars().map(encoded)),
            Err(_) => units.push(literal.0.to_vec()),
        },
        HirKind::Class(Class::Bytes(class)) => {
            units.extend(
                rng.choice(class.ranges()).map(|range| vec![rng.u8(range.start()..=range.end())]),
            );
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ceiling = ['~', '~', '~', '~', '~', 'я', char::MAX][rng.usize(..7)];
            let low = class.ranges().partition_point(|range| range.start() <= ceiling);
            let range = class.ranges()[rng.usize(..low.max(1))];
            units.push(encoded(
                rng.char(range.start()..=range.end().min(ceiling).max(range.start())),
            ));
        }
        HirKind::Repetition(repetition) => {
            let most = repetition.min + if rng.u8(..10) == 0 && units.len() < 40 { 36 } else { 3 };
            let count = rng.u32(repetition.min..=repetition.max.map_or(most, |max| max.min(most)));
            (0..count).for_each(|_| spell(&repetition.sub, rng, units));
        }
        HirKind::Alternation(branches) => spell(&branches[rng.usize(..branches.len())], rng, units),
        kind => kind.subs().iter().for_each(|part| spell(part, rng, units)),
    }
}
