//! Every scanner on every back end, against a scalar reference.

use std::{vec, vec::Vec};

use fastrand::Rng;

use super::hashed::{Entry, FOLD, place};
use super::{ENDS_WINDOW, Hits, MAX_PROBES, Method, Scanner};
use crate::simd::guarded::Guarded;
use crate::utf8::is_continuation;

/// Long enough for a first block, two rounds of the main loop and a tail.
const LONGEST: usize = 400;
/// Long enough to change between one probe and all several times.
const LONG: [usize; 8] = [703, 1_500, 2_111, 2_900, 3_455, 4_000, 9_000, 24_000];

type Results = Vec<(&'static str, Hits)>;

/// One scan on each back end.
fn scan_each(method: Method, scanner: &Scanner<'_>, text: &[u8], from: usize) -> Results {
    let mut results = Vec::new();
    let scanner = &Scanner { method, ..*scanner };
    super::scan_each(scanner, text, from, &mut |name, hits| results.push((name, hits)));
    results
}

/// One in so many parts is one of the `pieces`. The others are a byte that no probe takes, so that
/// scans get far.
pub(super) fn random_text(
    rng: &mut Rng,
    pieces: &[&[u8]],
    length: usize,
    density: usize,
) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < length {
        text.extend(if rng.usize(..density) == 0 {
            pieces[rng.usize(..pieces.len())]
        } else {
            b"~"
        });
    }
    text.truncate(length);
    text
}

/// Checks scans of texts of each length, from each end of a page and at each alignment. A scan
/// reports only positions that are `allowed`, and passes over none that is `required`.
fn check(
    method: Method,
    scanner: &Scanner<'_>,
    pieces: &[&[u8]],
    required: impl Fn(&[u8], usize) -> bool,
    allowed: impl Fn(&[u8], usize) -> bool,
) {
    let (mut rng, mut memory, mut hit_count) = (Rng::with_seed(7), Guarded::new(), 0);
    for length in (0..=LONGEST).chain(LONG) {
        let density = if length > LONGEST { 700 } else { [1, 2, 12, 60][length % 4] };
        let text = random_text(&mut rng, pieces, length, density);
        let required: Vec<usize> = (0..length).filter(|&at| required(&text, at)).collect();
        memory.each_placement(&text, length * 5 % 64, |text| {
            for from in [0, rng.usize(..=length), length + 1] {
                for (back_end, Hits { base, bits }) in scan_each(method, scanner, text, from) {
                    let hits: Vec<usize> =
                        (0..64).filter(|bit| bits >> bit & 1 != 0).map(|bit| base + bit).collect();
                    let covered = from..hits.last().map_or(length, |last| last + 1);
                    let missed =
                        required.iter().find(|at| covered.contains(at) && !hits.contains(at));
                    let wrong =
                        hits.iter().find(|&&at| at < from || at >= length || !allowed(text, at));
                    assert_eq!(
                        (missed, wrong),
                        (None, None),
                        "{method:?} on {back_end} from {from} in {text:?}"
                    );
                    hit_count += hits.len();
                }
            }
        });
    }
    assert!(hit_count > 500, "{method:?} was hardly tested");
}

/// Each probe has an offset, and a byte for each bucket.
pub(super) fn scanner(window: u8, probes: &[(u8, &[u8])]) -> Scanner<'static> {
    let (mut offsets, mut tables) = ([0; MAX_PROBES], [[0; 32]; MAX_PROBES]);
    for (probe, &(offset, bytes)) in probes.iter().enumerate() {
        offsets[probe] = offset;
        for (bucket, &byte) in bytes.iter().enumerate() {
            tables[probe][byte as usize & 15] |= 1 << bucket;
            tables[probe][16 + (byte as usize >> 4)] |= 1 << bucket;
        }
    }
    let (probes, shifts) = (probes.len() as u8, &[1 | ENDS_WINDOW; 256]);
    Scanner {
        method: Method::Hashed,
        scan: Method::Hashed.function(),
        window,
        least: window,
        probes,
        rate: 0,
        offsets,
        tables: tables.as_flattened().try_into().unwrap(),
        shifts,
        first_byte: None,
        low_nibbles: true,
        hashes: &[],
        lengths: 0,
    }
}

#[test]
fn probes_find_exactly_the_windows_that_pass() {
    let all: [(u8, &[u8]); 4] = [(2, b"aA"), (0, b"\xD0\xF0"), (4, b"cC"), (1, b"\0 ")];
    let pieces: [&[u8]; 6] = [b"\xD0\0a.c", b"\xF0 A.C", b"\xD0 A.c", b"\xF0\0a", b"a.C", b"\0"];
    for (count, window) in [(1, 5), (2, 5), (3, 5), (4, 5), (2, 20)] {
        let probes = &all[..count as usize];
        let fits = |text: &[u8], at: usize| at + window as usize <= text.len();
        let in_sets = |text: &[u8], at: usize| {
            fits(text, at)
                && probes.iter().all(|(offset, set)| set.contains(&text[at + *offset as usize]))
        };
        let in_bucket = |text: &[u8], at: usize| {
            let holds = |bucket: usize| {
                probes.iter().all(|(offset, set)| set[bucket] == text[at + *offset as usize])
            };
            fits(text, at) && (holds(0) || holds(1))
        };
        let mut scanner = scanner(window, probes);
        check(Method::Sets(count), &scanner, &pieces, in_sets, in_sets);
        check(Method::Buckets(count), &scanner, &pieces, in_bucket, in_bucket);
        if count < 4 {
            for (table, (_, set)) in scanner.tables.chunks_mut(32).zip(probes) {
                (table[0], table[1]) = (set[1] | set[0], 0x20);
            }
            check(Method::Bytes(count), &scanner, &pieces, in_sets, in_sets);
        }
    }
}

#[test]
fn filters_that_often_pass_in_vain_lose_no_hit() {
    // Each probe passes alone, each pair does, and so do the low nibbles of all.
    let all: [(u8, &[u8]); 4] = [(3, b"d"), (0, b"a"), (29, b"z"), (1, b"b")];
    let whole = *b"ab-d-------------------------z";
    let pieces: [&[u8]; 7] = [&whole, b"a--d", b"d", b"z", b"ab", b"a", &whole.map(|it| it ^ 0x10)];
    for count in 1..=4 {
        let probes = &all[..count as usize];
        let passes = |text: &[u8], at: usize| {
            at + 30 <= text.len()
                && probes.iter().all(|(offset, set)| set[0] == text[at + *offset as usize])
        };
        let mut scanner = scanner(30, probes);
        check(Method::Buckets(count), &scanner, &pieces, passes, passes);
        (scanner.first_byte, scanner.low_nibbles) = (Some(b'd'), false);
        check(Method::Buckets(count), &scanner, &pieces, passes, passes);
        check(Method::Sets(count), &scanner, &pieces, passes, passes);
        if count < 4 {
            for (table, (_, set)) in scanner.tables.chunks_mut(32).zip(probes) {
                (table[0], table[1]) = (set[0], 0);
            }
            check(Method::Bytes(count), &scanner, &pieces, passes, passes);
        }
    }
}

#[test]
fn probes_beyond_the_end_of_the_text_pass() {
    let probes: [(u8, &[u8]); 2] = [(0, b"a"), (2, b"c")];
    for least in [1, 2] {
        let passes = |text: &[u8], at: usize| {
            let holds = |&(offset, set): &(u8, &[u8])| {
                text.get(at + offset as usize).is_none_or(|byte| set.contains(byte))
            };
            at + least as usize <= text.len() && probes.iter().all(holds)
        };
        let scanner = Scanner { least, ..scanner(3, &probes) };
        check(Method::Sets(2), &scanner, &[b"a", b"abc", b"ab"], passes, passes);
    }
}

#[test]
fn runs_of_bytes_are_found_at_their_start() {
    for window in [1, 3, 8, 24] {
        let is_run = |text: &[u8], at: usize| {
            text.get(at..at + window as usize)
                .is_some_and(|run| run.iter().all(|byte| b"ab\0".contains(byte)))
        };
        let pieces: [&[u8]; 4] = [b"a", b"ab\0", b"abababab", &[b'b'; 23]];
        check(Method::ByteRun, &scanner(window, &[(0, b"ab\0")]), &pieces, is_run, is_run);
    }
}

#[test]
fn runs_of_characters_count_no_continuation_bytes() {
    let pieces =
        ["a", "ab", "жж", "中a中", "ababababab", "жжжжжжжжж", "éa", "b-"].map(str::as_bytes);
    let class = b"ab\xD0\xE4";
    let leads = |text: &[u8], at: usize| -> Vec<u8> {
        text[at..].iter().copied().filter(|&byte| !is_continuation(byte)).take(16).collect()
    };
    for (window, others) in [(1, 0), (4, 0), (12, 0), (3, 1), (3, 2)] {
        let probes: &[(u8, &[u8])] = &[(0, &class[..]), (1, b"b\xD0"), (5, b"~a")][..1 + others];
        let required = |text: &[u8], at: usize| {
            let leads = leads(text, at);
            let holds = |offset: u8, set: &[u8]| {
                leads.get(offset as usize).is_some_and(|lead| set.contains(lead))
            };
            !is_continuation(text[at])
                && (0..window).all(|offset| holds(offset, class))
                && probes.iter().all(|&(offset, set)| holds(offset, set))
        };
        let allowed = |text: &[u8], at: usize| class.contains(&text[at]);
        check(Method::CharRun, &scanner(window, probes), &pieces, required, allowed);
    }
}

#[test]
fn hashes_find_every_word() {
    let words: [&[u8]; 3] = [b"sherlock", b"WATSON", b"\xD0\xB6\xD0\xB6\xD0"];
    let place = |entry, text: &[u8], length: usize| {
        let bytes = text.iter().take(length).rfold(0, |bytes, &byte| bytes << 8 | u64::from(byte));
        place(entry, bytes, length, 32)
    };
    for window in [3, 5] {
        let mut bitmap = vec![0; 128];
        for word in words {
            for (index, bit) in
                [place(Entry::Window, word, window), place(Entry::Word, word, word.len())]
            {
                bitmap[4 * index + bit as usize / 8] |= 1 << (bit % 8);
            }
        }
        let scanner =
            Scanner { hashes: &bitmap, lengths: 0b1011_0000, ..scanner(window as u8, &[]) };
        let is_word = |text: &[u8], at: usize| {
            let folded = |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| byte | FOLD));
            words.iter().any(|word| text.get(at..at + word.len()).map(folded) == Some(folded(word)))
        };
        let collides = |text: &[u8], at: usize| {
            let (index, bit) = place(Entry::Window, &text[at..], window);
            at + window <= text.len() && bitmap[4 * index + bit as usize / 8] >> (bit % 8) & 1 != 0
        };
        check(
            Method::Hashed,
            &scanner,
            &[words[0], b"watson", words[2], b"she"],
            is_word,
            collides,
        );
        assert_eq!(scan_each(Method::Hashed, &scanner, &b"sherbet ".repeat(9), 0)[0].1.bits, 0);
    }
}
