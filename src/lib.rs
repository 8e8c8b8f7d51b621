//! Regular expressions compiled at build time, with the API and the answers of the `regex` crate.
//!
//! ```
//! use static_regex::{Regex, regex};
//!
//! static DATE: &Regex = regex!(r"(?<year>\d{4})-(?<month>\d{2})");
//!
//! assert_eq!(&DATE.captures("due 2031-05").unwrap()["month"], "05");
//! ```
//!
//! | To | Use | Read |
//! | --- | --- | --- |
//! | Search text, or bytes | [`regex!`], [`bytes::regex!`] | [Patterns and options](manual::patterns), [look-around](manual::look_around) |
//! | Take the groups as a tuple, or parse into a type | [`regex_captures!`], [`derive@FromRegex`] | [Typed captures](manual::typed_captures) |
//! | Find, iterate or replace in one call | [`regex_find!`], [`regex_captures_iter!`], [`regex_replace!`], [`regex_replace_all!`] | [Typed captures](manual::typed_captures) |
//! | Keep the separators of a split, or let a replacement fail | [`Regex::split_inclusive`], [`Regex::split_keeping`], `Regex::try_replace_all` | [Splitting and replacing](manual::splitting) |
//! | Branch on the first pattern that matches | [`regex_switch!`] | [Typed captures](manual::typed_captures) |
//! | Share a part among patterns | [`pattern!`] | [Patterns and options](manual::patterns) |
//! | Ask which of several patterns match | [`regex_set!`] | [Sets](manual::sets), [hundreds of rules](manual::many_rules) |
//! | Find which rule matches where, as a lexer does | [`regex_list!`] | [Lists and lexers](manual::lists) |
//! | Find, capture or replace in input that arrives in pieces | [`chunked::regex!`] | [Searching in chunks](manual::chunked) |
//! | Only ask whether such input matches | [`regex_stream!`] | [Streams](manual::streams) |
//! | Check a constant while compiling | [`regex_is_match!`] | [Const matching](manual::const_matching) |
//! | Keep code that was written for lazy-regex | [`lazy`] | [Switching over](manual::switching) |
//! | Use a pattern that is known only at run time | `Regex::new` | [Run-time patterns](manual::runtime) |
//!
//! The [`manual`] also covers [switching over](manual::switching) from the `regex` crate and
//! [what differs](manual::differences), [firmware](manual::embedded), [limits](manual::limits) and
//! [performance](manual::performance).
//!
//! # Features
//!
//! With none, the crate needs no allocator and holds no parser.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `alloc` | Replacing into a `String`, and more than 16 groups. |
//! | `std` (default) | `alloc`, replacing from a reader to a writer, `lazy::Lazy`, and the choice of vector instructions at run time. |
//! | `runtime` (default) | `alloc`, `Regex::new`, `RegexSet::new`, `RegexList::new`, their builders, and explanations of a mismatch. |
//! | `cli` | The `static-regex` command. |
//! | `serde` | `runtime`, and `Serialize` and `Deserialize` for a `Regex`, as its pattern. |
//!
//! The `regex` crate's own features, such as `perf` and `unicode-perl`, are accepted. Each turns on
//! `runtime`, and changes nothing else.

#![no_std]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "runtime")]
mod built;
pub mod bytes;
pub mod chunked;
mod const_match;
mod debug;
#[cfg(doctest)]
mod doctests;
mod engine;
#[cfg(feature = "runtime")]
mod error;
#[cfg(feature = "alloc")]
mod escape;
mod facts;
pub mod lazy;
mod list_engine;
mod macros;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
#[cfg(feature = "runtime")]
mod mismatch;
#[cfg(feature = "runtime")]
mod reparsed;
mod slots;
mod stream;
mod text;
mod typed;

#[cfg(feature = "runtime")]
pub use error::Error;
#[cfg(feature = "alloc")]
pub use escape::escape;
#[cfg(feature = "runtime")]
pub use mismatch::{Mismatch, MismatchKind};
pub use stream::{Status, Stream};
pub use text::api::*;
pub use typed::{FromRegex, FromRegexError};

/// Implements [`FromRegex`](trait@FromRegex) for a struct with a `#[regex("...")]` pattern, or for
/// an enum with one on each variant.
///
/// ```
/// use static_regex::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// enum Reply<'a> {
///     #[regex("OK")]
///     Ok,
///     #[regex(r"\+CSQ: (\d+),(\d+)", ascii)]
///     Signal(u8, u8),
///     #[regex("ERROR(?:: (?<why>.*))?")]
///     Error { why: Option<&'a str> },
/// }
///
/// assert_eq!(Reply::from_regex("+CSQ: 17,99"), Ok(Reply::Signal(17, 99)));
/// assert_eq!(Reply::from_regex("ERROR"), Ok(Reply::Error { why: None }));
/// assert!(Reply::from_regex("OK?").is_err());
/// ```
///
/// - The pattern must match the whole text. Of several variants that do, the first wins.
/// - Named fields take the groups of their names, and tuple fields take the groups in order.
/// - A field is a `&str`, any [`FromStr`](core::str::FromStr) type, or an `Option` of either. A
///   group that is not part of every match needs an `Option`.
/// - The attribute takes the options `ascii`, `possessive`, `perl`, `engine` and `optimize` of
///   [`regex!`]. The last two go on the type, not on a variant.
/// - `#[regex(crate = path)]` on the type names this library where it is reached by a re-export.
pub use static_regex_entry::FromRegex;

/// What generated code names. None of it is a stable interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use alloc::borrow::Cow;
    pub use core as __core;
    pub use core::option::Option::{self, None, Some};
    // rust-analyzer lets a user's own `bool` into a nested module that does not import this one.
    pub use core::primitive::*;

    pub use static_regex_core::*;
    pub use static_regex_entry::*;

    pub use crate::typed::unknown::*;
}
