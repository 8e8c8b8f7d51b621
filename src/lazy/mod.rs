//! The names of the crate [lazy-regex](https://docs.rs/lazy-regex/3.6) 3.6, with the types and the meaning that
//! they have there. To switch, change `lazy_regex::` to `static_regex::lazy::`.
//!
//! ```
//! use static_regex::lazy::{Lazy, Regex, lazy_regex, regex_captures, regex_if};
//!
//! static YES: Lazy<Regex> = lazy_regex!("^y(?:es)?$"i);
//!
//! assert!(YES.is_match("Y"));
//! assert_eq!(regex_captures!(r"(\d+)(ms)?", "wait 30"), Some(("30", "30", "")));
//! assert_eq!(regex_if!(r"(?<n>\d+)%", "75% done", n.len()), Some(2));
//! ```
//!
//! Every pattern is compiled at build time. It may end in the flags `i`, `m`, `s`, `x` and `U`, and in `B` to search
//! a `&[u8]`. A macro whose name begins with `bytes_` does that without the `B`.
//!
//! New code should prefer the macros at the [crate root](crate); [the manual](crate::manual::switching#from-lazy-regex)
//! says why.

mod macros;

#[cfg(feature = "std")]
#[doc(no_inline)]
pub use once_cell::sync::Lazy;

pub use self::macros::*;
#[cfg(feature = "alloc")]
pub use crate::bytes::api::remove::{
    remove_all_matches as bytes_remove_all_matches, remove_match as bytes_remove_match,
};
#[cfg(feature = "alloc")]
pub use crate::text::api::remove::{remove_all_matches, remove_match};
#[doc(no_inline)]
pub use crate::{Captures, Regex, bytes::Regex as BytesRegex};
#[cfg(feature = "runtime")]
#[doc(no_inline)]
pub use crate::{RegexBuilder, bytes::RegexBuilder as BytesRegexBuilder};

/// This crate, under the name by which lazy-regex exports the `regex` crate.
// With `pub use crate as regex`, rustc would call this crate `regex` in every error.
pub mod regex {
    #[doc(no_inline)]
    pub use crate::*;
}
