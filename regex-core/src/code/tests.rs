//! The vector pieces of generated code, against scalar references and between guard pages.

use std::{string::String, vec::Vec};

use fastrand::Rng;

use super::chain::fits;
use super::masks::{self, Bytes, Pattern, Shuffle, Whole};
use super::run::{self, Long};
use super::wide::Sure;
use crate::simd::guarded::Guarded;
use crate::simd::{run_each, word};

/// For each length, texts of `usual` bytes with `odd` at each place in turn, and with none.
fn each_text(longest: usize, usual: &[u8], odd: u8, mut check: impl FnMut(&[u8])) {
    let mut memory = Guarded::new();
    for length in 0..=longest {
        for place in 0..=length {
            let byte = |at: usize| if at == place { odd } else { usual[at % usual.len()] };
            memory.each_placement(&(0..length).map(byte).collect::<Vec<u8>>(), place, &mut check);
        }
    }
}

/// The class with these ranges, each a first byte and a length; negated if it is one byte longer.
fn class<const N: usize>(ranges: &[(u8, u8)]) -> [u8; N] {
    let lanes = ranges.iter().flat_map(|&(first, length)| [[first; 16], [length; 16]]);
    let negation = (N % run::RANGE_BYTES == 2).then_some(run::NEGATION);
    Vec::from_iter(lanes.flatten().chain(negation).chain([0])).try_into().unwrap()
}

fn check_runs<const N: usize>(ranges: &[(u8, u8)], members: &[u8], other: u8) {
    let class: &[u8; N] = &class(ranges);
    each_text(230, members, other, |text| {
        for at in [0, text.len() / 2, text.len()] {
            let end = at + text[at..].iter().take_while(|&&byte| byte != other).count();
            assert_eq!(run::skip(class, text, at), end, "{text:?} from {at}");
            assert_eq!(run::skip_inline(class, text, at), end, "{text:?} from {at}");
            run_each::<Long>(&class.as_slice(), text, at, &mut |back_end, found| {
                assert_eq!(found, end, "{back_end} on {text:?} from {at}");
            });
            for most in [1, 16, 20, 70] {
                let cut = end.min(at + most);
                assert_eq!(run::skip_at_most(class, text, at, most), (cut, at + most - cut));
            }
        }
    });
}

#[test]
fn a_run_ends_at_the_first_byte_outside_its_class() {
    check_runs::<97>(&[(b'a', 26), (b'0', 10), (b'_', 1)], b"0_z9a", b'{');
    check_runs::<65>(&[(b'#', 231), (0x0B, 23)], b"\0a\xFF!", b'"');
    check_runs::<33>(&[(b'#', 255)], b"\0#\xFF!", b'"');
    check_runs::<33>(&[(0x80, 128)], b"\x80\xFF", 0);
}

#[test]
fn a_run_of_a_negated_class_ends_at_the_first_of_its_stops() {
    check_runs::<34>(&[(b'"', 1)], b"\0#\xFF!", b'"');
    check_runs::<66>(&[(b'"', 1), (0, 1)], b"\x01#\xFF!", 0);
    check_runs::<98>(&[(b'\t', 5), (b' ', 1), (b',', 1)], b"\0\x0E\xFF!", b'\r');
}

#[test]
fn a_run_of_blanks_ends_at_a_byte_with_the_same_low_bits() {
    each_text(20, b" \t", b'`', |text| {
        let end = text.iter().take_while(|&&byte| byte != b'`').count();
        assert_eq!(run::step(1 << b' ' | 1 << b'\t', text, 0), end, "{text:?}");
    });
}

#[test]
fn sure_bytes_are_skipped_on_every_back_end() {
    let (mut low, mut high) = ([0; 16], [0; 16]);
    (low[0], low[6], high[0], high[0xB], high[0xD]) = (1, 2, 1, 2, 1);
    each_text(140, b"\xD0\xB6\0", b'\xD6', |text| {
        let end = text.iter().position(|&byte| byte == 0xD6).unwrap_or(text.len());
        run_each::<Sure>(&[low, high], text, end / 3, &mut |back_end, found| {
            assert_eq!(found, end, "{back_end} on {text:?}")
        });
    });
}

#[test]
fn a_word_search_finds_the_first_needle() {
    each_text(30, b"\x01\x81`", b'A', |text| {
        let expected = text.iter().position(|&byte| byte == b'A').unwrap_or(text.len());
        assert_eq!(word::find(text, 0, &[(b'a', 0x20), (0, 0)]), expected, "{text:?}");
    });
}

fn check_chain<const N: usize>() {
    let rounds = [[&[b'0'; N], &[9; N]], [&[0xF0; N], &[15; N]]];
    for (place, byte) in (0..N).flat_map(|place| b"/09:\xEF\xF0\xFF\0".map(|byte| (place, byte))) {
        let mut window = [b'5'; N];
        window[place] = byte;
        assert_eq!(fits(&window, &rounds), byte.is_ascii_digit() || byte >= 0xF0, "{window:?}");
    }
}

#[test]
fn a_chain_tests_every_byte() {
    check_chain::<3>();
    check_chain::<4>();
    check_chain::<7>();
    check_chain::<8>();
    check_chain::<15>();
    check_chain::<16>();
    check_chain::<36>();
}

/// `[a-c\u{400}-\u{43F}]{2,40}-`, with `é` left to the automaton.
struct Name;

impl Pattern<3> for Name {
    const LONGEST: usize = masks::LONGEST;
    const WIDE: bool = true;

    fn classify<S: Shuffle>(bytes: Bytes<S>) -> [u64; 3] {
        let (mut low, mut high) = ([0; 16], [0; 16]);
        (low[0], high[0xD], high[6]) = (2, 2, 1);
        low[1..4].fill(1);
        [bytes.equal(0xC3), bytes.lookup(&low, &high).any_of(3), bytes.equal(b'-')]
    }

    fn reach([_, letter, dash]: [u64; 3], length: u32) -> u64 {
        masks::take::<1>(masks::up_to::<38>(masks::take::<2>(1, letter), letter, length), dash)
    }

    fn otherwise(text: &[u8]) -> bool {
        let letters = str::from_utf8(text).unwrap().strip_suffix('-').unwrap_or("");
        letters.chars().all(|letter| "abcжé".contains(letter))
            && (2..=40).contains(&letters.chars().count())
    }
}

#[test]
fn masks_judge_a_whole_text_on_every_back_end() {
    let (mut rng, mut memory) = (Rng::with_seed(3), Guarded::new());
    for (length, round) in (0..70).flat_map(|length| (0..12).map(move |round| (length, round))) {
        let letters = [&['a', 'c'][..], &['a', 'b', 'c', 'c', 'ж'], &['ж', 'é', 'a']][round % 3];
        let mut text: Vec<char> =
            (0..length).map(|_| letters[rng.usize(..letters.len())]).chain(['-']).collect();
        if round >= 6 {
            text[rng.usize(..=length)] = ['d', '-', '\0', 'я'][round % 4];
        }
        memory.each_placement(String::from_iter(text).as_bytes(), length, |text| {
            run_each::<Whole<Name, 3>>(&(), text, 0, &mut |back_end, answer| {
                assert_eq!(answer, Name::otherwise(text), "{back_end} on {text:?}");
            });
        });
    }
}

#[test]
fn marks_move_as_far_as_their_counts_say() {
    fn check<const COUNT: u32>(marks: u64, class: u64) {
        let after = |count: u32| (0..count).fold(marks, |marks, _| (marks & class) << 1);
        assert_eq!(masks::take::<COUNT>(marks, class), after(COUNT));
        assert_eq!(
            masks::up_to::<COUNT>(marks, class, 63),
            (0..=COUNT).fold(0, |all, count| all | after(count))
        );
    }
    let mut rng = Rng::with_seed(5);
    for round in 0..2000 {
        let (marks, class) = (
            rng.u64(..) & rng.u64(..) & rng.u64(..),
            (0..=round % 6).fold(0, |all, _| all | rng.u64(..)),
        );
        for check in [
            check::<1>,
            check::<2>,
            check::<3>,
            check::<6>,
            check::<8>,
            check::<13>,
            check::<31>,
            check::<50>,
        ] {
            check(marks, class);
        }
        let step = |class: u64| move |marks: u64| (marks & class) << 1;
        assert_eq!(masks::star(marks, class), masks::repeat(marks, step(class)));
        let (comma, items) =
            (!class & rng.u64(..), |marks: u64| masks::star(step(class)(marks), class));
        assert_eq!(
            masks::separators_first(marks, class, comma),
            masks::repeat(marks, |marks| items(step(comma)(marks)))
        );
        assert_eq!(
            masks::separators_last(marks, class, comma),
            masks::repeat(marks, |marks| step(comma)(items(marks)))
        );
    }
}
