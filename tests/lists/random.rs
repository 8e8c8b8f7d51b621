//! Seeded random rules, and texts made of what they name.

use fastrand::Rng;

const LEAVES: &[&str] = &[
    "a", "b", "ab", "abc", "é", "0", " ", "[ab]", "[^a]", ".", r"\w", r"\d", r"\s", "", r"\b", "^",
    "$", "(?m:$)",
];
const COUNTS: &[&str] = &["*", "+", "?", "*?", "+?", "{2}", "{1,3}"];
const PIECES: &[&str] = &["a", "a", "b", "ab", "abc", "é", "0", "12", " ", "\n", "-", "aaaaaaaa"];

pub fn rule(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return rng.choice(LEAVES).unwrap().to_string();
    }
    let (first, second) = (rule(rng, depth - 1), rule(rng, depth - 1));
    let open = if rng.bool() { "(" } else { "(?:" };
    match rng.u8(..4) {
        0 => format!("{open}{first}|{second})"),
        1 => format!("{open}{first}){}{second}", rng.choice(COUNTS).unwrap()),
        2 => first + &second,
        _ => first,
    }
}

pub fn text(rng: &mut Rng) -> String {
    let count = if rng.u8(..5) == 0 { rng.usize(30..90) } else { rng.usize(..8) };
    (0..count).map(|_| *rng.choice(PIECES).unwrap()).collect()
}
