//! The compiled pattern and its searches.
//!
//! Each method only picks its operation out of the engine, and is always inlined. A call that
//! passed on the whole `&Regex`, as `opt-level = "z"` would leave it, keeps every operation linked.

use core::fmt;

use static_regex_core::Program;

use super::cursor::first_start;
use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Haystack, Match, Matches, Split,
    SplitInclusive, SplitKeeping, SplitN,
};
use crate::engine::Engine;

/// A compiled regular expression. The `regex!` macro makes one at build time, and `Regex::new` at
/// run time. Clones share what was compiled.
///
/// A search looks anywhere in the haystack unless the pattern is anchored. Of several matches it
/// gives the one that starts first, and among those the one that the pattern prefers: earlier
/// alternatives before later ones, and greedy repetitions as long as they can be. One search takes
/// time linear in the length of the haystack.
#[doc = example! {
    let date: &'static Regex = regex!(r"(?<year>\d{4})-(?<month>\d\d)");
    assert!(date.is_match("due 2031-05"));
    assert_eq!(&date.captures("due 2031-05").unwrap()["month"], "05");
}]
#[derive(Clone)]
pub struct Regex {
    pub(super) engine: Engine,
}

/// Searching.
impl Regex {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __from_program(program: Program) -> Self {
        Self { engine: Engine::precompiled(program) }
    }

    /// Whether the pattern matches anywhere in `haystack`. This is the fastest search.
    #[doc = example! {
        assert!(regex!(r"\bcat\b").is_match("the cat sat"));
        assert!(!regex!(r"\bcat\b").is_match("concatenate"));
    }]
    #[inline(always)]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.engine.is_match(haystack.as_ref(), 0)
    }

    /// The first match in `haystack`.
    #[doc = example! {
        let number = regex!(r"\d+").find("gate 42, seat 7").unwrap();
        assert_eq!((number.as_str(), number.range()), ("42", 5..7));
    }]
    #[inline(always)]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// Each match in `haystack`, in order and without overlaps.
    ///
    /// The whole iteration takes time linear in the length of the haystack. Under `optimize = size`
    /// it can be quadratic, if each search must read far past its match.
    #[doc = example! {
        let numbers = regex!(r"\d+").find_iter("gate 42, seat 7");
        assert!(numbers.map(|found| found.as_str()).eq(["42", "7"]));
    }]
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> Matches<'r, 'h> {
        Matches::new(self.engine.finder(), haystack, self.engine.stepping())
    }

    /// The first match in `haystack`, with its groups.
    #[doc = example! {
        let pair = regex!(r"(\w+)=(?<value>\d+)").captures("x=12").unwrap();
        assert_eq!((&pair[0], &pair[1], &pair["value"]), ("x=12", "x", "12"));
    }]
    #[inline(always)]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups.
    #[doc = example! {
        let pairs = regex!(r"(\w)=(\d)").captures_iter("x=1 y=2");
        let pairs: Vec<_> = pairs.map(|pair| pair.extract().1).collect();
        assert_eq!(pairs, [["x", "1"], ["y", "2"]]);
    }]
    #[inline(always)]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> CaptureMatches<'r, 'h> {
        CaptureMatches::new(self.engine.capturer(), haystack, self.engine.stepping())
    }

    /// The parts of `haystack` before, between and after the matches, empty parts included.
    #[doc = example! {
        let fields = regex!(r"\s*,\s*").split("a , b,,c");
        assert!(fields.eq(["a", "b", "", "c"]));
    }]
    #[inline(always)]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Haystack) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack), haystack)
    }

    /// Like [`split`](Self::split), but gives at most `limit` parts. The last one is the rest of
    /// the haystack, unsplit.
    #[doc = example! {
        let fields = regex!(" +").splitn("PRIVMSG #rust hello there", 3);
        assert!(fields.eq(["PRIVMSG", "#rust", "hello there"]));
    }]
    #[inline(always)]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Haystack, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(self.split(haystack), limit)
    }

    /// Like [`split`](Self::split), but each part ends with the match that follows it. As in
    /// [`str::split_inclusive`], no empty part comes after the last match. The `regex` crate has no such
    /// method.
    #[doc = example! {
        let clauses = regex!("[,;]").split_inclusive("a,b;");
        assert!(clauses.eq(["a,", "b;"]));
    }]
    #[inline(always)]
    pub fn split_inclusive<'r, 'h>(&'r self, haystack: &'h Haystack) -> SplitInclusive<'r, 'h> {
        SplitInclusive(self.split(haystack))
    }

    /// The parts that [`split`](Self::split) gives, with each match between them. So the items at odd
    /// positions are the matches, and all items together are the haystack. The `regex` crate has no such
    /// method.
    #[doc = example! {
        let pieces = regex!("[,;]").split_keeping("a,b;");
        assert!(pieces.eq(["a", ",", "b", ";", ""]));
    }]
    #[inline(always)]
    pub fn split_keeping<'r, 'h>(&'r self, haystack: &'h Haystack) -> SplitKeeping<'r, 'h> {
        SplitKeeping::new(self.split(haystack))
    }
}

/// Searching from an offset, and with reusable storage.
///
/// Starting at an offset is not the same as searching a slice: `^`, `\b` and the like still see
/// what comes before it, and the offsets returned count from the start of the haystack. In a `str`,
/// a `start` inside a character moves to that character's end, unless the pattern is `sticky`: then
/// a match begins exactly at `start`, or there is none.
///
/// # Panics
///
/// Each method that takes a `start` panics if it exceeds `haystack.len() + 1`. At exactly that
/// offset nothing matches.
impl Regex {
    #[inline(always)]
    #[track_caller]
    fn first_start(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        first_start(haystack, start, self.engine.stepping().is_sticky())
    }

    /// The end of some match, no later than the end of the one that [`find`](Self::find) gives.
    /// Which match is unspecified: the search stops as soon as it knows of one.
    #[doc = example! {
        let end = regex!("a+").shortest_match("baaa").unwrap();
        assert!((2..=4).contains(&end));
    }]
    #[inline(always)]
    pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// [`shortest_match`](Self::shortest_match), for matches that begin at or after `start`.
    #[inline(always)]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        self.engine.shortest(haystack.as_ref(), self.first_start(haystack, start)?)
    }

    /// [`is_match`](Self::is_match), for matches that begin at or after `start`.
    #[doc = example! {
        assert!(regex!(r"\bcat").is_match(&"bobcat"[3..]));
        assert!(!regex!(r"\bcat").is_match_at("bobcat", 3));
    }]
    #[inline(always)]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        self.first_start(haystack, start)
            .is_some_and(|at| self.engine.is_match(haystack.as_ref(), at))
    }

    /// [`find`](Self::find), for matches that begin at or after `start`.
    #[doc = example! {
        let second = regex!(r"\d+").find_at("10 20", 2).unwrap();
        assert_eq!(second.range(), 3..5);
    }]
    #[inline(always)]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        let span =
            self.engine.finder().find(haystack.as_ref(), self.first_start(haystack, start)?)?;
        Some(Match::new(haystack, span))
    }

    /// [`captures`](Self::captures), for matches that begin at or after `start`.
    #[doc = example! {
        let second = regex!(r"(\w)=(\d)").captures_at("x=1 y=2", 1).unwrap();
        assert_eq!(second.get(1).unwrap().range(), 4..5);
    }]
    #[inline(always)]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        Captures::first(&self.engine.capturer(), haystack, self.first_start(haystack, start)?)
    }

    /// The first match in `haystack`. The spans of its groups are written to `locs`.
    ///
    /// `locs` comes from [`capture_locations`](Self::capture_locations). If another pattern made
    /// it, it is first resized for this one.
    #[doc = example! {
        let time = regex!(r"(\d+):(\d+)");
        let mut spans = time.capture_locations();
        assert!(time.captures_read(&mut spans, "at 9:30").is_some());
        assert_eq!(spans.get(2), Some((5, 7)));
    }]
    #[inline(always)]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// [`captures_read`](Self::captures_read), for matches that begin at or after `start`.
    #[inline(always)]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        let at = self.first_start(haystack, start);
        // With nowhere to start, the search fails like any other.
        let span = locs.search(
            self.captures_len(),
            #[inline(always)]
            |slots| match at {
                Some(at) => self.engine.fill(haystack.as_ref(), at, slots),
                None => false,
            },
        )?;
        Some(Match::new(haystack, span))
    }
}

/// Facts about the pattern.
impl Regex {
    /// The pattern as it was written, without the macro's options.
    #[inline(always)]
    pub fn as_str(&self) -> &str {
        self.engine.pattern()
    }

    /// The name of each group, or `None` where it has none. The first is the whole match.
    #[doc = example! {
        let names = regex!("(a)(?<second>b)").capture_names();
        assert!(names.eq([None, None, Some("second")]));
    }]
    #[inline(always)]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(self.engine.group_names())
    }

    /// The number of groups, counting the whole match as one.
    #[inline(always)]
    pub fn captures_len(&self) -> usize {
        self.engine.group_names().len()
    }

    /// How many groups take part in a match, counting the whole match as one, if that number is the
    /// same for every match.
    #[doc = example! {
        assert_eq!(regex!("(a)|(b)").static_captures_len(), Some(2));
        assert_eq!(regex!("(a)(b)?").static_captures_len(), None);
    }]
    #[inline(always)]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.engine.static_groups()
    }

    /// Storage for [`captures_read`](Self::captures_read), holding no match yet.
    #[inline(always)]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.captures_len())
    }
}

/// Shows the pattern.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
