//! The API, written once and compiled twice: as a child of `text.rs`, and of `bytes.rs`.
//!
//! The parent says what a haystack is. That gives two families of plain types, named as in the
//! `regex` crate, with no type parameter in their docs or in a user's error messages.

#[doc(hidden)]
#[path = "typed.rs"]
pub mod __typed;
#[cfg(feature = "runtime")]
mod builder;
mod captures;
mod cursor;
#[cfg(feature = "runtime")]
mod explain;
mod iter;
mod list;
#[cfg(feature = "runtime")]
mod list_builder;
mod list_iter;
mod locations;
mod matched;
mod regex;
#[cfg(feature = "alloc")]
pub(crate) mod remove;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(feature = "serde")]
mod serde;
mod set;
#[cfg(feature = "runtime")]
mod set_builder;
mod set_matches;
mod split;
#[cfg(not(feature = "runtime"))]
mod without_runtime;

#[cfg(feature = "runtime")]
use super::HAYSTACK;
#[cfg(feature = "alloc")]
use super::{Buffer, append};
use super::{CONTENTS_LABEL, Haystack, is_boundary, quoted};

#[cfg(feature = "runtime")]
pub use self::builder::RegexBuilder;
pub use self::captures::{Captures, SubCaptureMatches};
pub use self::iter::{CaptureMatches, CaptureNames, Matches};
pub use self::list::RegexList;
#[cfg(feature = "runtime")]
pub use self::list_builder::RegexListBuilder;
pub use self::list_iter::{ListCaptureMatches, ListMatches};
pub use self::locations::CaptureLocations;
pub use self::matched::Match;
pub use self::regex::Regex;
#[cfg(feature = "alloc")]
pub(super) use self::replace::template_replacers;
#[cfg(feature = "alloc")]
pub use self::replace::{NoExpand, Replacer, ReplacerRef};
pub use self::set::RegexSet;
#[cfg(feature = "runtime")]
pub use self::set_builder::RegexSetBuilder;
pub use self::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use self::split::{Split, SplitInclusive, SplitKeeping, SplitN};

/// The engine's spans are always valid. Indexing would check that all the same, and link the code
/// that formats its panic into a firmware image.
#[inline]
pub(super) fn slice(haystack: &Haystack, range: core::ops::Range<usize>) -> &Haystack {
    debug_assert!(haystack.get(range.clone()).is_some(), "{range:?} is no span of the haystack");
    haystack.get(range).unwrap_or_default()
}
