//! Asking why a haystack does not match.

use super::{HAYSTACK, Haystack, Regex};
use crate::Mismatch;

/// Explaining, with the `runtime` feature.
impl Regex {
    /// Why the pattern matches nowhere in `haystack`, or `None` if it does match. The `regex` crate
    /// has no such method.
    ///
    /// This is for the error path: on a mismatch it compiles the pattern afresh, allocates, and
    /// reads the haystack in linear time but far more slowly than a search. A program that never
    /// calls it links none of it.
    #[doc = example! {
        let month = regex!("[0-9]{4}-[0-9]{2}", full);
        let why = month.explain("2031-x5").unwrap();
        assert_eq!(why.to_string(), "at byte 5: expected 0-9, found 'x'");
        assert!(month.explain("2031-05").is_none());
    }]
    #[inline]
    pub fn explain(&self, haystack: &Haystack) -> Option<Mismatch> {
        (!self.is_match(haystack)).then(|| Mismatch::new(&self.engine, HAYSTACK, haystack))
    }
}
