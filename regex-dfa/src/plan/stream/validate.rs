//! Folds the check for valid UTF-8 into an automaton over bytes.
//!
//! A text stream whose pattern reads bytes has no decoder to notice invalid input. Checking in the
//! table costs the usual such pattern, anchored and ASCII, nothing: any other byte fails it already.

use alloc::{vec, vec::Vec};

use crate::dfa::{Cell, DEAD, Dfa};
use static_regex_compile::interner::Interner;

/// The bytes at which UTF-8 begins to treat bytes differently.
const CUTS: [u8; 13] =
    [0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1, 0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5];

/// The bytes missing from a character, and the least and greatest that may come next.
type Expected = [u32; 3];
const BETWEEN_CHARACTERS: Expected = [0, 0x80, 0xBF];

fn after([missing, least, greatest]: Expected, byte: u8) -> Option<Expected> {
    if missing != 0 {
        return (least..=greatest).contains(&byte.into()).then(|| [missing - 1, 0x80, 0xBF]);
    }
    match byte {
        ..0x80 => Some(BETWEEN_CHARACTERS),
        0xC2..0xE0 => Some([1, 0x80, 0xBF]),
        0xE0 => Some([2, 0xA0, 0xBF]),
        0xED => Some([2, 0x80, 0x9F]),
        0xE1..0xF0 => Some([2, 0x80, 0xBF]),
        0xF0 => Some([3, 0x90, 0xBF]),
        0xF1..0xF4 => Some([3, 0x80, 0xBF]),
        0xF4 => Some([3, 0x80, 0x8F]),
        _ => None,
    }
}

/// The automaton that runs `dfa` and the check side by side, and the indices of its cells for
/// invalid input. `symbols`, the symbol of each byte, is refined to suit.
pub fn with_utf8_check(dfa: &Dfa, symbols: &mut [u8]) -> (Dfa, Vec<usize>) {
    let (mut kinds, mut examples) = (Interner::default(), Vec::new());
    for (byte, symbol) in (0..=u8::MAX).zip(symbols) {
        let kind = kinds.intern(&[(*symbol).into(), CUTS.partition_point(|&c| c <= byte) as u32]);
        if kinds.count() > examples.len() {
            examples.push((byte, usize::from(*symbol)));
        }
        *symbol = kind as u8;
    }

    let columns = examples.len() + 1;
    let (mut pairs, mut cells, mut invalid) =
        (Interner::default(), vec![Cell::DEAD; columns], Vec::new());
    pairs.intern(&[]);
    let starts = vec![pair(&mut pairs, dfa.starts[0], BETWEEN_CHARACTERS); columns];
    let mut done = 1;
    while done < pairs.count() {
        let key = pairs.get(done as u32);
        let (row, expected) = (dfa.row(key[0]), [key[1], key[2], key[3]]);
        let by_byte = examples.iter().map(|&(byte, symbol)| (row[symbol], after(expected, byte)));
        let at_edge = (row[dfa.columns - 1], (expected == BETWEEN_CHARACTERS).then_some(expected));
        for (cell, next) in by_byte.chain([at_edge]) {
            invalid.extend(next.is_none().then_some(cells.len()));
            cells.push(next.map_or(Cell::DEAD, |next| Cell {
                target: pair(&mut pairs, cell.target, next),
                ..cell
            }));
        }
        done += 1;
    }
    (Dfa { columns, starts, cells, actions: dfa.actions.clone(), ..*dfa }, invalid)
}

fn pair(pairs: &mut Interner, state: u32, [missing, least, greatest]: Expected) -> u32 {
    if state == DEAD { DEAD } else { pairs.intern(&[state, missing, least, greatest]) }
}
