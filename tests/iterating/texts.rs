//! Texts in which matches are now dense and now sparse, in several scripts.

use fastrand::Rng;

const ENGLISH: &[&str] = &[
    "the ", "and ", "And", " ", " ", "  ", ", ", ",", ";", "\n", "\r\n", "singing ", " ing", "aaa",
    "ab", "acbd", "x_1", "12", "3.5", "\"", "Holmes ", "Watsons", "Lestrad", "me@home ", "three ",
    "A",
];
const OTHERS: &[&str] = &[
    "мир",
    "Привет ",
    "ё",
    "«",
    "—",
    "\u{A0}",
    "\u{2003}",
    "中文",
    "。",
    "😀",
    "𝟙",
    "é",
    "٣",
    "अ",
    "\u{D7FB}",
    "K",
];
/// Each of these is as long as a scan, or longer than a survey waits for a match.
const STRETCHES: &[(&str, usize)] =
    &[("a", 700), ("~", 600), ("~", 9_000), ("ж", 300), (" ", 530), ("ab ~~~~~~", 90)];
/// Stray and missing continuation bytes, an overlong encoding and a surrogate.
const SPOILERS: &[&[u8]] = &[
    b"\x80",
    b"\xD0",
    b"\xE4\xB8",
    b"\xE4",
    b"\xF0\x9F\x98",
    b"\xE0\x80\x80",
    b"\xED\xA0\x80",
    b"\xFF",
];

/// One in so many pieces is past ASCII, and one in so many is a long stretch.
fn text(seed: u64, pieces: usize, foreign: usize, stretched: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let piece = |_| match (rng.usize(..stretched), rng.usize(..foreign)) {
        (0, _) => rng.choice(STRETCHES).map(|(unit, count)| unit.repeat(*count)).unwrap(),
        (_, 0) => rng.choice(OTHERS).unwrap().to_string(),
        _ => rng.choice(ENGLISH).unwrap().to_string(),
    };
    (0..pieces).map(piece).collect()
}

pub fn valid() -> Vec<String> {
    let long = [
        text(1, 700, 2, usize::MAX),
        text(2, 700, 40, usize::MAX),
        text(3, 1_200, 9, 150),
        text(4, 900, usize::MAX, 90),
    ];
    let lines = (0..24).map(|index| text(index, 4 + 2 * index as usize, 6, usize::MAX));
    // Matches that grow ever further apart.
    let thinning = (0..40)
        .map(|index| text(index, 3, 9, usize::MAX) + &"~".repeat(12 * index as usize))
        .collect();
    long.into_iter().chain([thinning]).chain(lines).collect()
}

/// The same with bytes that are no UTF-8.
pub fn spoiled() -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(5);
    let spoil = |text: String| {
        let mut bytes = text.into_bytes();
        for _ in 0..bytes.len().min(3_000) / 25 {
            let at = rng.usize(..=bytes.len());
            bytes.splice(at..at, rng.choice(SPOILERS).unwrap().iter().copied());
        }
        bytes
    };
    valid().into_iter().map(spoil).collect()
}
