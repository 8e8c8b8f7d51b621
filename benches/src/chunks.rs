//! Text that arrives in chunks, beside a search of the whole text and Hyperscan's stream mode; and how the time
//! and the memory grow.

use std::hint::black_box;
use std::io::{self, Read};

use static_regex::bytes;
use static_regex::chunked::{self, Piece, Regex};
use static_regex_benches::texts::{self, Generator, generate};
use static_regex_benches::timing::{print_head, race};

const BYTES: usize = 1 << 20;
const LARGE: usize = 64 << 10;
const SMALL: usize = 64;

struct Row {
    name: &'static str,
    text: Generator,
    chunked: &'static Regex,
    whole: &'static bytes::Regex,
}

macro_rules! rows {
    ($($name:literal $text:ident $pattern:literal;)*) => {
        [$(Row {
            name: $name,
            text: texts::$text,
            chunked: chunked::regex!($pattern),
            whole: bytes::regex!($pattern),
        }),*]
    };
}

/// The sum of the ends of the matches.
#[inline(never)]
fn in_chunks(regex: &Regex, text: &[u8], length: usize) -> u64 {
    let (mut search, mut sum) = (regex.search(), 0);
    let end =
        |piece: Piece<'_>| if let Piece::Match(found) = piece { found.range().end } else { 0 };
    for mut chunk in black_box(text).chunks(length) {
        while let Some(piece) = search.feed(&mut chunk) {
            sum += end(piece);
        }
    }
    while let Some(piece) = search.finish() {
        sum += end(piece);
    }
    sum
}

/// Searches a text in chunks of a length, and reports the end of each match.
type Peer = Box<dyn Fn(&[u8], usize, &mut dyn FnMut(u64))>;

/// It reports each end of any match, with its leftmost start, and fills no groups.
#[cfg(feature = "hyperscan")]
fn hyperscan(pattern: &str, unicode: bool) -> Option<Peer> {
    use hyperscan::prelude::*;

    let flags =
        if unicode { CompileFlags::UTF8 | CompileFlags::UCP } else { CompileFlags::empty() };
    let pattern = Pattern::with_flags(pattern, flags | CompileFlags::SOM_LEFTMOST).ok()?;
    let database: StreamingDatabase = pattern.build().ok()?;
    let scratch = database.alloc_scratch().unwrap();
    Some(Box::new(move |text, length, report| {
        let mut note = |_, _, end, _| {
            report(end);
            Matching::Continue
        };
        let stream = database.open_stream().unwrap();
        text.chunks(length).for_each(|chunk| stream.scan(chunk, &scratch, &mut note).unwrap());
        stream.close(&scratch, &mut note).unwrap();
    }))
}

#[cfg(not(feature = "hyperscan"))]
fn hyperscan(_: &str, _: bool) -> Option<Peer> {
    None
}

fn speeds() {
    let rows = rows! {
        "literal" english "Captain Nemo";
        "literal-nocase-ru" russian "(?i)капитан немо";
        "whole-word" english r"\bNemo\b";
        "suffix" english "[a-z]+ing";
        "words" english r"\w+";
        "addresses" requests r"\d{1,3}(?:\.\d{1,3}){3}";
        "quoted" requests r#""[^"]*""#;
        "groups" requests r"(\w+)=(\w+)";
        "absent-block" english "(?s)-----BEGIN.*?END-----";
    };
    let columns = [
        "Pattern",
        "Whole",
        "64 kB",
        "64 B",
        "Regex::new, 64 kB",
        "64 B",
        "Hyperscan, 64 kB",
        "64 B",
    ];
    print_head("MB/s on a whole text, and in chunks.", &columns);
    for Row { name, text, chunked, whole } in rows {
        let text = generate(text, BYTES);
        let (built, peer) =
            (Regex::new(whole.as_str()).unwrap(), hyperscan(whole.as_str(), !text.is_ascii()));
        let text = text.as_bytes();
        let on_whole =
            || whole.find_iter(black_box(text)).map(|found| found.end() as u64).sum::<u64>();
        for (regex, length) in
            [(chunked, LARGE), (chunked, SMALL), (&built, LARGE), (&built, SMALL)]
        {
            assert_eq!(in_chunks(regex, text, length), on_whole(), "{name}");
        }
        if let Some(peer) = &peer {
            let mut ends = vec![false; text.len() + 1];
            peer(text, SMALL, &mut |end| ends[end as usize] = true);
            assert!(whole.find_iter(text).all(|found| ends[found.end()]), "{name}");
        }
        let by_peer = |length| {
            let mut sum = 0;
            peer.iter().for_each(|peer| peer(black_box(text), length, &mut |end| sum += end));
            sum
        };
        let seconds = race([
            &mut || on_whole(),
            &mut || in_chunks(chunked, text, LARGE),
            &mut || in_chunks(chunked, text, SMALL),
            &mut || in_chunks(&built, text, LARGE),
            &mut || in_chunks(&built, text, SMALL),
            &mut || by_peer(LARGE),
            &mut || by_peer(SMALL),
        ]);
        let mut cells = seconds.map(|seconds| format!("{:.0}", text.len() as f64 / seconds / 1e6));
        if peer.is_none() {
            cells[5..].fill(String::new());
        }
        println!("| {name} | {} |", cells.join(" | "));
    }
}

fn tails() {
    print_head(
        "An undecided tail that arrives byte by byte.",
        &["Pattern", "ms for 400 kB", "4 MB", "Ratio"],
    );
    let built = Regex::new("<[^>]*>").unwrap();
    for (name, regex) in [("regex!", chunked::regex!("<[^>]*>")), ("Regex::new", &built)] {
        let text = vec![b'<'; 4_000_000];
        let [short, long] = race([&mut || in_chunks(regex, &text[..400_000], 1), &mut || {
            in_chunks(regex, &text, 1)
        }]);
        println!("| {name} | {:.1} | {:.1} | {:.1}x |", short * 1e3, long * 1e3, long / short);
    }
}

/// Gives its text again and again.
struct Cycle<'t> {
    text: &'t [u8],
    at: usize,
}

impl Read for Cycle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = (&self.text[self.at..]).read(buffer)?;
        self.at = (self.at + length) % self.text.len();
        Ok(length)
    }
}

fn memory() {
    let text = generate(texts::requests, LARGE);
    let reader = Cycle { text: text.as_bytes(), at: 0 }.take(5 << 30);
    let regex = chunked::regex!(r"(\d{1,3})(?:\.\d{1,3}){3}");
    let mut count = 0;
    let heap = allocation_counter::measure(|| {
        count = regex.replace_all(reader, io::sink(), "$1.0.0.0").unwrap();
    });
    println!(
        "\n`replace_all` made {count} replacements in 5 GiB with {} kB of heap.",
        heap.bytes_max / 1000
    );
}

fn main() {
    speeds();
    tails();
    memory();
}
