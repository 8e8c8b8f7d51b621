//! Buffers that are too small, and searches with no heap.

use fastrand::Rng;
use static_regex::chunked::{Piece, regex};

use crate::cutting::{Log, whole};
use crate::forms;
use crate::generate::Generator;

#[test]
fn undecided_text_overflows_and_the_search_goes_on() {
    let text = b"a <0123456789 b <c> d";
    for subject in forms!("<[^> ]*>") {
        let mut buffer = [0; 8];
        for search in [subject.search_in(&mut buffer), subject.search().limit(7)] {
            let log = Log::new(&subject, text).run(search, || 1);
            assert_eq!((log.overflows.len(), log.matches.len()), (1, 1));
            assert_eq!((&log.overflows[0], &log.spans()[0]), (&(2..10), &(16..19)));
        }
    }
}

#[test]
fn a_match_as_long_as_the_limit_is_found() {
    for subject in [forms!("[0-9]+"), forms!(r"\b\d+\b")].as_flattened() {
        let overflows = |text: &[u8]| {
            Log::new(subject, text).run(subject.search().limit(8), || 1).overflows.len()
        };
        assert_eq!((overflows("é 12345678 ".as_bytes()), overflows(b"123456789 ")), (0, 1));
    }
    for subject in forms!("OK[0-9]+\r\n") {
        let log = Log::new(&subject, b"..OK1234\r\nOK").run(subject.search_in(&mut [0; 8]), || 1);
        assert_eq!((log.matches.len(), log.overflows.len()), (1, 0));
    }
}

#[test]
fn a_limit_holds_in_a_larger_buffer_too() {
    let subject = regex!("<[^>]*>");
    let log =
        Log::new(subject, b"<0123456789>").run(subject.search_in(&mut [0; 64]).limit(4), || 1);
    assert_eq!((log.matches.len(), log.overflows.len()), (0, 1));
}

#[test]
fn a_limit_may_be_set_while_text_is_held() {
    let (subject, mut buffer) = (regex!("<[^>]*>", engine = nfa), [0; 64]);
    let (mut search, mut log) = (subject.search_in(&mut buffer), Log::new(subject, b"<abc>"));
    log.feed(&mut search, b"<ab");
    log.feed(&mut search.limit(20), b"c>");
    assert_eq!(log.matches.len(), 1);
}

#[test]
fn a_chunk_is_searched_where_it_lies() {
    let (subject, text) = (regex!("<.*?>"), b"a <0123456789> <0123456789>");
    let log = Log::new(subject, text).run(subject.search_in(&mut []), || usize::MAX);
    assert_eq!((log.spans(), log.overflows.len()), (vec![2..14, 15..27], 0));
}

/// After an overflow the search is that of the whole text from there on, with what lies before still in view.
#[test]
fn no_buffer_is_so_small_that_a_byte_is_lost_or_an_answer_wrong() {
    let (mut generator, mut rng) = (Generator::new(4, true), Rng::with_seed(4));
    let patterns = [
        forms!(r"\w+"),
        forms!(r"\b\w+\b"),
        forms!("(?m)^.*"),
        forms!("^"),
        forms!("a*"),
        forms!("(?<=é|ab)[^c]{1,6}(?=c|-a)"),
        forms!("[^c]*a[^c]{6}"),
    ];
    for subject in patterns.as_flattened() {
        let oracle = static_regex::bytes::Regex::new(subject.as_str()).unwrap();
        for size in (0..14).chain([30, 60]) {
            let (text, mut buffer) =
                (Vec::from_iter((0..20).flat_map(|_| generator.text())), vec![0; size]);
            let longest = [1, 7, 400][rng.usize(..3)];
            let search = if rng.bool() {
                subject.search_in(&mut buffer)
            } else {
                subject.search().limit(size)
            };
            let log = Log::new(subject, &text).run(search, || rng.usize(..=longest));
            let case = format!("{subject} in {size} bytes on \"{}\"", text.escape_ascii());
            if log.overflows.is_empty() {
                assert_eq!(log.matches, whole!(oracle, &text), "{case}");
            }
            let mut covered = vec![false; text.len()];
            for span in log.spans() {
                assert_eq!(
                    oracle.find_at(&text, span.start).map(|it| it.range()),
                    Some(span.clone()),
                    "{case}"
                );
                covered[span].fill(true);
            }
            log.overflows.iter().for_each(|span| covered[span.clone()].fill(true));
            for at in (0..text.len()).filter(|&at| !covered[at]) {
                let found =
                    oracle.find_at(&text, at).filter(|it| it.start() == at && !it.is_empty());
                assert!(found.is_none(), "{case} misses {found:?}");
            }
        }
    }
}

#[test]
fn a_search_in_a_buffer_takes_no_heap() {
    let subjects = [
        regex!(r"\+CSQ: ([0-9]+),[0-9]+\r\n"),
        regex!(r"\b(\w+): ", optimize = size),
        regex!("(?<=: )[0-9]+(?=,0)"),
        regex!("[0-9,]*1[0-9,]{20}|,", optimize = size),
    ];
    for subject in subjects {
        let mut matches = 0;
        let taken = allocation_counter::measure(|| {
            let mut buffer = [0; 128];
            let mut search = subject.search_in(&mut buffer);
            for mut chunk in b"OK\r\n+CSQ: 17,0\r\n".chunks(3) {
                while let Some(piece) = search.feed(&mut chunk) {
                    matches += usize::from(matches!(piece, Piece::Match(_)));
                }
            }
        });
        assert_eq!((matches, taken.count_total), (1, 0), "{subject}");
    }
}

#[test]
fn the_memory_of_a_long_tail_is_given_back() {
    let (tail, mut search) = (vec![b'<'; 1 << 20], regex!("<[^>]*>").search());
    let taken = allocation_counter::measure(|| {
        for mut chunk in [&tail[..], b">", b"<a", b">"] {
            while search.feed(&mut chunk).is_some() {}
        }
    });
    assert!(taken.bytes_max > 1 << 20 && taken.bytes_current < 1 << 10, "{taken:?}");
}
