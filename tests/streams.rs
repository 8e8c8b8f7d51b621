//! Streams as a user meets them. The core's own tests try random patterns.

#![deny(warnings, clippy::pedantic, unreachable_pub, unused_qualifications)]
#![forbid(unsafe_code)]

use static_regex::Status::{self, Failed, Matched, NeedMore};
use static_regex::{Stream, bytes::regex_stream as bytes_stream, regex_stream};

fn outcome(mut stream: Stream, input: impl AsRef<[u8]>) -> (Status, usize, bool) {
    (stream.feed(input.as_ref()), stream.consumed(), stream.finish())
}

#[test]
fn every_way_of_cutting_a_text_gives_the_answer_of_the_regex_crate() {
    macro_rules! subjects {
        ($($pattern:literal)*) => {
            [$(($pattern, [
                regex_stream!($pattern),
                regex_stream!($pattern, optimize = size),
                bytes_stream!($pattern),
            ])),*]
        };
    }
    let subjects =
        subjects!("OK\r\n" r"(?mR)^$" r"^\w+$" r"\bé\b" "^.😀" "^[a-zé]{1,300}$" "" "[a&&b]");
    for (pattern, streams) in subjects {
        let oracle = regex::Regex::new(pattern).unwrap();
        for text in ["", "OK\r\n>", "a\r\nb", "a\r\n\r\n", "café", "日 é!", "я😀x"] {
            for stream in &streams {
                let whole = outcome(stream.clone(), text);
                assert_eq!(whole.2, oracle.is_match(text), "{pattern} on {text:?}");
                for cuts in 0..1_u32 << text.len() {
                    let (mut stream, mut bits) = (stream.clone(), cuts << 1);
                    let is_cut = |_: &u8| {
                        bits >>= 1;
                        bits & 1 != 0
                    };
                    for chunk in text.as_bytes().split_inclusive(is_cut) {
                        stream.feed(chunk);
                    }
                    assert_eq!(outcome(stream, ""), whole, "{pattern} on {text:?} cut at {cuts:b}");
                }
            }
        }
    }
}

#[test]
fn the_answer_comes_with_the_byte_that_settles_it() {
    assert_eq!(outcome(regex_stream!("OK"), "..OK.."), (Matched, 4, true));
    assert_eq!(outcome(regex_stream!(r"OK\b"), "..OK.."), (Matched, 5, true));
    assert_eq!(outcome(regex_stream!("OK", suffix), "..OK"), (NeedMore, 4, true));
    assert_eq!(outcome(regex_stream!("OK", prefix), "ON"), (Failed, 2, false));
    assert_eq!(outcome(regex_stream!("a(?s:.)*", full), "abc"), (Matched, 1, true));
    assert_eq!(outcome(regex_stream!(r"a\b\B"), "abc"), (Failed, 0, false));
    assert_eq!(outcome(regex_stream!("a*"), "abc"), (Matched, 0, true));
}

#[test]
fn part_of_a_character_can_settle_it() {
    assert_eq!(outcome(regex_stream!(r"^\p{Cyrillic}"), "Ж"), (Matched, 1, true));
    assert_eq!(outcome(regex_stream!(r"^\p{Cyrillic}"), "日"), (Failed, 1, false));
    assert_eq!(outcome(regex_stream!("^日"), "本"), (Failed, 2, false));
    assert_eq!(outcome(regex_stream!(r"a\b", ascii), "aé"), (Matched, 2, true));
    // Among bytes, the character may yet turn out not to be one.
    assert_eq!(outcome(bytes_stream!(r"^\p{Cyrillic}"), "Ж"), (Matched, 2, true));
}

#[test]
fn invalid_utf8_fails_a_text_stream_that_has_not_matched() {
    for stream in [regex_stream!("OK"), regex_stream!("OK|é")] {
        assert_eq!(outcome(stream.clone(), b"a\xFFOK"), (Failed, 2, false));
        assert_eq!(outcome(stream.clone(), b"a\xE6\x97OK"), (Failed, 4, false));
        assert_eq!(outcome(stream, b"OK\xFF"), (Matched, 2, true));
    }
    assert_eq!(outcome(regex_stream!("$"), b"a\xC3"), (Matched, 0, true));
    assert_eq!(outcome(regex_stream!(".*", full), b"a\xC3"), (NeedMore, 2, false));
    assert_eq!(outcome(bytes_stream!("OK|é"), b"a\xE6\x97OK"), (Matched, 5, true));
}

#[test]
fn a_settled_stream_reads_nothing_until_it_is_reset() {
    let mut stream = regex_stream!("é;");
    stream.feed("é;x".as_bytes());
    assert_eq!((stream.feed(b"\xFF"), stream.consumed()), (Matched, 3));
    assert_eq!(format!("{stream:?}"), "Stream { status: Matched, consumed: 3, .. }");

    stream.reset();
    stream.feed(b"\xC3");
    stream.reset();
    assert_eq!((stream.status(), stream.consumed()), (NeedMore, 0));
    assert_eq!(outcome(stream, "é;"), (Matched, 3, true));
}

#[test]
fn a_stream_is_a_few_words_that_fit_in_a_static() {
    static SHARED: Stream = regex_stream!(concat!("a", "b"));
    assert!(size_of::<Stream>() <= 2 * size_of::<usize>() + 16);
    assert_eq!(std::thread::spawn(|| SHARED.clone().feed(b"ab")).join().unwrap(), Matched);
}

#[test]
#[allow(dead_code, nonstandard_style)]
fn the_users_names_do_not_clash() {
    struct Some;
    struct Stream;
    struct u8;
    const chunk: () = ();
    const TABLE: () = ();
    assert_eq!(regex_stream!(r"\w").feed(b"a"), Matched);
}
