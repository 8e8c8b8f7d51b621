//! Feeds a search, and writes down what comes out.

use std::ops::Range;

use fastrand::Rng;
use static_regex::chunked::{Piece, Regex, Search};

pub type Groups = Vec<Option<Range<usize>>>;

/// What a search has made of `text`. Each piece is checked against that as it comes.
pub struct Log<'t> {
    text: &'t [u8],
    groups: usize,
    pub handed: usize,
    pub matches: Vec<Groups>,
    pub overflows: Vec<Range<usize>>,
}

impl<'t> Log<'t> {
    pub fn new(regex: &Regex, text: &'t [u8]) -> Self {
        let groups = regex.captures_len();
        Self { text, groups, handed: 0, matches: Vec::new(), overflows: Vec::new() }
    }

    pub fn note(&mut self, piece: Piece) {
        let span = self.handed..self.handed + piece.as_bytes().len();
        assert_eq!(Some(piece.as_bytes()), self.text.get(span.clone()), "at {span:?}");
        self.handed = span.end;
        let narrowed = |range: Range<u64>| range.start as usize..range.end as usize;
        match piece {
            Piece::Text(bytes) => assert!(!bytes.is_empty()),
            Piece::Overflow(_) => self.overflows.push(span),
            Piece::Match(found) => {
                assert_eq!(narrowed(found.range()), span);
                assert!(found.get(self.groups).is_none());
                let groups = (0..self.groups).map(|index| {
                    let group = found.get(index)?;
                    assert_eq!(group.as_bytes(), &self.text[narrowed(group.range())]);
                    Some(narrowed(group.range()))
                });
                self.matches.push(groups.collect());
            }
        }
    }

    pub fn feed(&mut self, search: &mut Search, mut chunk: &[u8]) {
        while let Some(piece) = search.feed(&mut chunk) {
            self.note(piece);
        }
        assert!(chunk.is_empty());
    }

    pub fn finish(&mut self, search: &mut Search) {
        while let Some(piece) = search.finish() {
            self.note(piece);
        }
        assert_eq!(self.handed, self.text.len());
    }

    /// Feeds all of the text, in chunks of these `lengths`.
    pub fn run(mut self, mut search: Search, mut lengths: impl FnMut() -> usize) -> Self {
        let mut rest = self.text;
        while let Some(chunk) = rest.split_off(..lengths().min(rest.len())) {
            self.feed(&mut search, chunk);
            if rest.is_empty() {
                break;
            }
        }
        self.finish(&mut search);
        self
    }

    pub fn spans(&self) -> Vec<Range<usize>> {
        self.matches.iter().map(|groups| groups[0].clone().unwrap()).collect()
    }
}

/// The groups of each match of a `bytes::Regex`, of this crate or of the regex crate.
macro_rules! whole {
    ($regex:expr, $text:expr) => {
        Vec::from_iter($regex.captures_iter($text).map(|found| {
            crate::cutting::Groups::from_iter(found.iter().map(|it| it.map(|it| it.range())))
        }))
    };
}
pub(crate) use whole;

/// Asserts that `regex` has the `expected` matches in `text`, however that is cut and wherever it is kept.
pub fn assert_finds(regex: &Regex, text: &[u8], expected: &[Groups]) {
    let (mut rng, mut buffer) = (Rng::with_seed(text.len() as u64), vec![0; text.len() + 256]);
    for cuts in [1..=1, 0..=5, 0..=90, 200..=3_000, usize::MAX..=usize::MAX] {
        if text.len() <= *cuts.start() && *cuts.end() != usize::MAX {
            continue;
        }
        let search = if rng.bool() { regex.search() } else { regex.search_in(&mut buffer) };
        let log = Log::new(regex, text).run(search, || rng.usize(cuts.clone()));
        assert!(
            log.matches == expected && log.overflows.is_empty(),
            "{regex:?} on \"{}\" in chunks of {cuts:?}:\n{:?}, overflowing {:?}, and not\n{expected:?}",
            text.escape_ascii(),
            log.matches,
            log.overflows,
        );
    }
}
