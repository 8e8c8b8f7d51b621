//! Finding, capturing and replacing in text that arrives in pieces.
//!
//! A pattern here has the answers of [`bytes::Regex`](crate::bytes::Regex) on the whole text, however that is
//! cut. A [`Search`] takes one chunk after another, and gives the input back in [`Piece`]s: each match as soon
//! as no further input could change it, and the text between.
//!
//! ```
//! use static_regex::chunked::{Piece, Regex, regex};
//!
//! static SIGNAL: &Regex = regex!(r"\+CSQ: (?<rssi>[0-9]+),[0-9]+\r\n");
//!
//! let mut buffer = [0; 32];
//! let mut search = SIGNAL.search_in(&mut buffer);
//! let mut levels = Vec::new();
//! for mut chunk in [&b"OK\r\n+CS"[..], b"Q: 1", b"7,0\r\n"] {
//!     while let Some(piece) = search.feed(&mut chunk) {
//!         if let Piece::Match(reply) = piece {
//!             let level = reply.name("rssi").unwrap();
//!             levels.push((level.as_bytes().to_vec(), level.range()));
//!         }
//!     }
//! }
//! assert_eq!(levels, [(b"17".to_vec(), 10..12)]);
//! ```
//!
//! [The manual](crate::manual::chunked) says when a piece comes, and how large a buffer must be.

mod piece;
mod regex;
#[cfg(feature = "std")]
mod replace;
mod search;

pub use self::piece::{Group, Match, Piece};
pub use self::regex::Regex;
pub use self::search::Search;
#[doc(inline)]
pub use crate::__chunked_regex as regex;

/// Compiles a pattern at build time into a `&'static` [`chunked::Regex`](crate::chunked::Regex).
///
/// It takes the patterns and options of [`bytes::regex!`](crate::bytes::regex!). Look-around must have a
/// greatest length, so `(?<=key *)` is a compile error and `(?<=key {0,8})` is not.
///
/// ```
/// use static_regex::chunked::{Piece, regex};
///
/// let mut buffer = [0; 16];
/// let mut search = regex!(r"(?-u)\xB5\x62.").search_in(&mut buffer);
/// assert!(search.feed(&mut &b"\xB5"[..]).is_none());
/// assert!(matches!(search.feed(&mut &b"\x62\x01"[..]), Some(Piece::Match(_))));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __chunked_regex {
    ($($input:tt)*) => {
        $crate::__with_target!(regex_chunked [bytes] $($input)*)
    };
}
