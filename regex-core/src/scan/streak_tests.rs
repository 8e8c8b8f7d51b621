//! The streaks of each back end, against a scalar reference.

use std::vec::Vec;

use fastrand::Rng;

use super::columns::{BUCKETS, BYTES, SETS};
use super::members::MemberStreaks;
use super::runs::RunStreaks;
use super::streaks::{HitStreaks, Request};
use super::tests::{random_text, scanner};
use super::{ClassScanner, Scanner, Streaks, lead};
use crate::alphabet::{Alphabet, InvalidBytes, Wide};
use crate::charset::CharSet;
use crate::class::{Bytes, Members};
use crate::simd::guarded::Guarded;
use crate::simd::run_each;
use crate::utf8::is_continuation;

/// What `$kernel` finds in a range on each back end, given the streaks of the scan before.
macro_rules! on_each_back_end {
    ($kernel:ty, $scanner:expr) => {
        |text: &[u8], from: usize, end: usize, before: Streaks| {
            let (mut streaks, mut all) = (before, Vec::new());
            let request = Request::new($scanner, end, &mut streaks);
            run_each::<$kernel>(&request, text, from, &mut |name, ()| {
                all.push((name, core::mem::replace(*request.streaks.borrow_mut(), before)));
            });
            all
        }
    };
}

/// Scans texts of `pieces` from end to end. `hits` gives all those from a position on.
fn check(
    pieces: &[&[u8]],
    scan: impl Fn(&[u8], usize, usize, Streaks) -> Vec<(&'static str, Streaks)>,
    hits: impl Fn(&[u8], usize) -> Vec<usize>,
) {
    let (mut rng, mut memory, mut hit_count) = (Rng::with_seed(8), Guarded::new(), 0);
    for length in (0..=200).chain([1_500, 2_111, 2_900, 5_000, 9_001, 20_003]) {
        let text = random_text(&mut rng, pieces, length, [1, 3, 400][length % 3]);
        memory.each_placement(&text, length * 5 % 64, |text| {
            let (mut from, mut last) = (rng.usize(..=length.min(70)), Streaks::NONE);
            loop {
                let expected = hits(text, from);
                hit_count += expected.len();
                let all = scan(text, from, from + rng.usize(512..8_000), last);
                for &(name, mut streaks) in &all {
                    let (count, end) = ({ streaks }.count(), streaks.end());
                    let found = Vec::from_iter(core::iter::from_fn(|| streaks.take()));
                    let positions = found.iter().flat_map(|&(first, end)| first..end);
                    let expected = expected.iter().copied().take_while(|&at| at < end);
                    assert!(positions.eq(expected), "{name} from {from} in {text:?}");
                    assert!(found.is_sorted_by(|a, b| a.1 < b.0) && count == found.len(), "{name}");
                }
                // A back end with no vectors gets nowhere.
                last = all.iter().max_by_key(|it| it.1.end()).unwrap().1;
                if last.end() == from {
                    assert!(expected.is_empty() || all.len() == 1, "from {from} in {text:?}");
                    break;
                }
                from = last.end();
            }
        });
    }
    assert!(hit_count > 500, "the streaks were hardly tested");
}

#[test]
fn streaks_of_hits_are_the_windows_that_pass() {
    let all: [(u8, &[u8]); 4] = [(2, b"aA"), (0, b"aA"), (4, b"cC"), (1, b"aA")];
    let pieces: [&[u8]; 6] = [b"aaa.c", b"AAA.C", b"a", b"aaaaaaccc", b"qqq.s", &[b'a'; 70]];
    let hits = |count: usize, passes: fn(&[u8], u8) -> bool| {
        move |text: &[u8], from: usize| {
            let holds =
                |at: usize| all[..count].iter().all(|it| passes(it.1, text[at + it.0 as usize]));
            Vec::from_iter((from..text.len().saturating_sub(4)).filter(|&at| holds(at)))
        }
    };
    let (either, first): (fn(&[u8], u8) -> bool, _) =
        (|set, byte| set.contains(&byte), |set: &[u8], byte| set[0] == byte);
    let bytes = |count: usize, ignored: u8| -> Scanner<'static> {
        let mut scanner = scanner(5, &all[..count]);
        scanner
            .tables
            .chunks_mut(32)
            .zip(all)
            .for_each(|(table, it)| (table[0], table[1]) = (it.1[0], ignored));
        scanner
    };
    let (exact, folded, sets) = (&bytes(3, 0), &bytes(3, 0x20), &scanner(5, &all));
    check(&pieces, on_each_back_end!(HitStreaks<BYTES, 1>, exact), hits(1, first));
    check(&pieces, on_each_back_end!(HitStreaks<BYTES, 3>, exact), hits(3, first));
    check(&pieces, on_each_back_end!(HitStreaks<BYTES, 3>, folded), hits(3, either));
    check(&pieces, on_each_back_end!(HitStreaks<SETS, 2>, sets), hits(2, either));
    let buckets = &scanner(5, &all.map(|(offset, set)| (offset, &set[..1])));
    check(&pieces, on_each_back_end!(HitStreaks<BUCKETS, 4>, buckets), hits(4, first));
}

#[test]
fn streaks_of_runs_are_the_windows_that_lie_within_one() {
    let pieces: [&[u8]; 4] = [b"a", b"ab\0", b"abababab", &[b'b'; 70]];
    for window in [1, 3, 8, 24] {
        let hits = |text: &[u8], from: usize| {
            let is_run = |run: &[u8]| run.iter().all(|byte| b"ab\0".contains(byte));
            let is_hit = |&at: &usize| text.get(at..at + usize::from(window)).is_some_and(is_run);
            Vec::from_iter((from..text.len()).filter(is_hit))
        };
        let scanner = &scanner(window, &[(0, b"ab\0")]);
        check(&pieces, on_each_back_end!(RunStreaks<false>, scanner), hits);
        check(&pieces, on_each_back_end!(RunStreaks<true>, scanner), hits);
    }
}

#[test]
fn streaks_of_runs_of_characters_have_every_start_and_only_members() {
    let pieces =
        ["a", "жж", "中a中", "ababababab", "жжжжжжжжж", "中中中中中中中", "éa"].map(str::as_bytes);
    let (class, mut rng, mut start_count) = (b"ab\xD0\xE4", Rng::with_seed(9), 0);
    for (window, length) in [2, 7, 24].into_iter().flat_map(|it| (0..400).map(move |to| (it, to))) {
        let (text, scanner) =
            (random_text(&mut rng, &pieces, length, 1), &scanner(window, &[(0, class)]));
        let starts_run = |&at: &usize| {
            let leads = text[at..].iter().filter(|&&byte| !is_continuation(byte));
            !is_continuation(text[at])
                && leads.take_while(|it| class.contains(it)).count() >= window.into()
        };
        let scan = on_each_back_end!(RunStreaks<true>, scanner);
        for (name, mut streaks) in scan(&text, length % 5, 512, Streaks::NONE) {
            let starts = Vec::from_iter((length % 5..streaks.end()).filter(starts_run));
            let hits =
                Vec::from_iter(core::iter::from_fn(|| streaks.take()).flat_map(|it| it.0..it.1));
            let is_member = |&at: &usize| class.contains(&text[at]) || is_continuation(text[at]);
            assert!(starts.iter().all(|at| hits.contains(at)), "{name} in {text:?}");
            assert!(hits.iter().all(is_member), "{name} in {text:?}");
            start_count += starts.len();
        }
    }
    assert!(start_count > 500, "the streaks were hardly tested");
}

#[test]
fn streaks_of_a_class_are_the_bytes_of_its_members() {
    // Symbol 1 is the class: `a`, all that begins with D0 or E4, and some of what C3 and F0 begin.
    let ranges = ['é'..'ê', 'Ѐ'..'р', '䀀'..'倀', '😀'..'😁'];
    let bounds = ranges.iter().flat_map(|range| [range.start, range.end]);
    let cuts =
        Vec::from_iter(bounds.flat_map(|it| u32::from(it).to_le_bytes().into_iter().take(3)));
    let invalid =
        InvalidBytes { undecodable: 0, after_word: 0, after_other: 0, strays: &[], tails: &[] };
    let symbols = &[0, 1, 0, 1, 0, 1, 0, 1, 0];
    let wide = Wide {
        blocks: &[],
        sets: [CharSet::EMPTY; _],
        set_count: 0,
        cuts: &cuts,
        symbols,
        invalid: Some(invalid),
    };
    let alphabet = &Alphabet { narrow: &[1], first: b'a', other: 0, edge: 2, wide: Some(&wide) };

    let (mut rows, mut leads, mut symbols) = ([0; 16], [0; 16], [0; 32]);
    (rows[1], symbols[0]) = (1 << 6, 1 << 1);
    (leads[0], leads[3], leads[4]) =
        (lead::SURE << 1 | lead::UNSURE << 3, lead::UNSURE, lead::SURE << 2);
    let members = Members { bytes: Bytes { rows, past_ascii: false }, decodes: true, symbols };
    let class = &ClassScanner { members, leads };

    let valid =
        ["a", "aaa", "ж", "жжжжж", "中", "中中", "é", "è", "😀", "😁", "я"].map(str::as_bytes);
    let pieces = [&valid[..], &[b"\xD0", b"\x80", b"\xE4\xB8", b"\xE4", b"\xF0\x9F"]].concat();
    let hits = |text: &[u8], from: usize| {
        let (mut hits, mut at) = (Vec::new(), from);
        for chunk in text[from..].utf8_chunks() {
            for char in chunk.valid().chars() {
                if char == 'a' || ranges.iter().any(|range| range.contains(&char)) {
                    hits.extend(at..at + char.len_utf8());
                }
                at += char.len_utf8();
            }
            at += chunk.invalid().len();
        }
        hits
    };
    check(&pieces, on_each_back_end!(MemberStreaks, (class, alphabet)), hits);
}
