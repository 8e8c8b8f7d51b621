//! `replace_all`, from readers to writers that are slow, interrupted or broken.

use std::cell::RefCell;
use std::io::{self, ErrorKind, Read, Write};

use static_regex::chunked::{Piece, regex};

use crate::forms;

/// Gives one of its results to each read, and then the end.
struct Script<'a>(std::vec::IntoIter<io::Result<&'a [u8]>>);

fn script<'a>(results: impl IntoIterator<Item = io::Result<&'a [u8]>>) -> Script<'a> {
    Script(Vec::from_iter(results).into_iter())
}

impl Read for Script<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(b""))?.read(buffer)
    }
}

#[test]
fn templates_mean_what_they_do_for_the_whole_text() {
    let text = "é=1, b=22;c=".as_bytes();
    for subject in forms!(r"(?<key>\w+)=(\d+)?|;") {
        let oracle = regex::bytes::Regex::new(subject.as_str()).unwrap();
        for template in ["", "$2:$key", "${1}x $1x $$ $9 $ ${no}", "[$0]"] {
            let mut output = Vec::new();
            let count = subject.replace_all(script(text.chunks(1).map(Ok)), &mut output, template);
            assert_eq!(output, &*oracle.replace_all(text, template.as_bytes()));
            assert_eq!(count.unwrap(), 4);
        }
    }
}

#[test]
fn an_interrupted_read_is_made_again() {
    let (reader, mut output) =
        (script([Ok(&b"a1"[..]), Err(ErrorKind::Interrupted.into()), Ok(b"2b")]), Vec::new());
    assert_eq!(regex!("[0-9]+").replace_all(reader, &mut output, "#").unwrap(), 1);
    assert_eq!(output, b"a#b");
}

#[test]
fn other_errors_come_back_as_they_are_and_undecided_text_stays_in() {
    let (reader, mut output) =
        (script([Ok(&b"a12"[..]), Err(io::Error::other("unplugged"))]), Vec::new());
    let error = regex!("[0-9]{4}").replace_all(reader, &mut output, "#").unwrap_err();
    assert_eq!((error.to_string(), &output[..]), ("unplugged".into(), &b"a"[..]));

    let error = regex!("b").replace_all(&b"abc"[..], &mut [0; 2][..], "#").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteZero);
}

#[test]
fn an_overflow_is_an_error_that_names_the_limit_and_the_offset() {
    let (subject, mut output) = (regex!("key=[a-z]+"), Vec::new());
    let endless = b"key=a, key=".chain(io::repeat(b's'));
    let error = subject.replace_all(endless, &mut output, "#").unwrap_err();
    let expected = "the text from offset 7 on may be a match, and is longer than the limit of";
    assert_eq!(error.to_string(), format!("{expected} 16777216 bytes"));
    assert_eq!((error.kind(), &output[..]), (ErrorKind::InvalidData, &b"#, "[..]));

    let reader = script([Ok(&b"key=a, key=s"[..]), Ok(b"ssss")]);
    let error = subject.search().limit(6).replace_all(reader, io::sink(), "#").unwrap_err();
    assert_eq!(error.to_string(), format!("{expected} 6 bytes"));
}

#[test]
fn what_is_decided_is_flushed_before_the_next_read() {
    struct Pipe<'a>(&'a RefCell<String>, &'a [u8]);
    impl Read for Pipe<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.borrow_mut().push_str("<read>");
            self.1.read(&mut buffer[..3])
        }
    }
    impl Write for Pipe<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.borrow_mut().push_str(str::from_utf8(bytes).unwrap());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            self.0.borrow_mut().push_str("<flush>");
            Ok(())
        }
    }
    let events = RefCell::default();
    regex!("[0-9]+").replace_all(Pipe(&events, b"ab12c3"), Pipe(&events, b""), "#").unwrap();
    assert_eq!(events.take(), "<read>ab<flush><read>#c<flush><read>#<flush>");
}

/// It has `@` as the last byte of each mebibyte.
struct Sparse {
    given: u64,
    length: u64,
}

impl Read for Sparse {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let to_mark = (1 << 20) - self.given % (1 << 20);
        let length = to_mark.min(self.length - self.given).min(buffer.len() as u64);
        buffer[..length as usize].copy_from_slice(&[b' '; 1 << 16][..length as usize]);
        if length == to_mark {
            buffer[length as usize - 1] = b'@';
        }
        self.given += length;
        Ok(length as usize)
    }
}

#[test]
fn memory_does_not_grow_with_the_input() {
    for subject in [regex!("@ ?"), regex!(r"\B@ ?")] {
        let reader = Sparse { given: 0, length: 16 << 20 };
        let taken = allocation_counter::measure(|| {
            assert_eq!(subject.replace_all(reader, io::sink(), "#").unwrap(), 16);
        });
        assert!(taken.bytes_max < 300_000, "{taken:?}");
    }
}

#[test]
fn offsets_count_past_four_gibibytes() {
    // Once an anchored pattern has failed, nothing is read.
    let (block, mut search, mut handed) = (vec![b' '; 1 << 24], regex!("^a").search().limit(0), 0);
    for _ in 0..320 {
        let mut chunk = &block[..];
        while let Some(Piece::Text(bytes)) = search.feed(&mut chunk) {
            handed += bytes.len() as u64;
        }
    }
    assert_eq!(handed, 5 << 30);
    assert!(format!("{search:?}").contains(&format!("position: {handed}")));
}
