//! The same API for `&[u8]`, which need not be valid UTF-8.
//!
//! Two things differ from searching a `str`. With Unicode turned off, by `(?-u)`, a pattern can
//! match any byte: `\xFF` is that byte and `.` is any byte but a line feed. And an empty match can
//! fall between the bytes of one character.
//!
//! ```
//! use static_regex::bytes::{Regex, regex};
//!
//! static FRAME: &Regex = regex!(r"(?s-u)\xB5\x62(?<class>.)(?<id>.)");
//!
//! let received = b"\x00\xFF\xB5\x62\x01\x07\x5C";
//! assert_eq!(FRAME.find(received).unwrap().range(), 2..6);
//! assert_eq!(&FRAME.captures(received).unwrap()["id"], [0x07]);
//!
//! let fields: Vec<&[u8]> = regex!(r"\x00+").split(b"caf\xE9\0\0tea").collect();
//! assert_eq!(fields, [&b"caf\xE9"[..], b"tea"]);
//! ```
//!
//! Each item has a twin of the same name at the [crate root](crate), whose docs carry the examples.

use core::fmt::{self, Write};

#[cfg(feature = "runtime")]
use static_regex_compile as compile;

/// The shared source's examples search a `str`, so they are left out here.
macro_rules! example {
    ($($statement:tt)+) => {
        ""
    };
}

#[expect(clippy::duplicate_mod, reason = "one source gives the `str` types and the `[u8]` types")]
#[path = "api/mod.rs"]
pub(crate) mod api;

#[doc(inline)]
pub use crate::__bytes_regex as regex;
#[doc(inline)]
pub use crate::__bytes_regex_list as regex_list;
#[doc(inline)]
pub use crate::__bytes_regex_set as regex_set;
#[doc(inline)]
pub use crate::{__bytes_regex_is_match as regex_is_match, __bytes_regex_stream as regex_stream};
#[doc(no_inline)]
pub use crate::{Status, Stream};
pub use api::*;

type Haystack = [u8];
#[cfg(feature = "alloc")]
type Buffer = alloc::vec::Vec<u8>;

#[cfg(feature = "runtime")]
const HAYSTACK: compile::Haystack = compile::Haystack::Bytes;

/// What `Debug` calls the contents of a `Match`.
const CONTENTS_LABEL: &str = "bytes";

/// Whether a search can start at `at`.
#[inline]
fn is_boundary(haystack: &[u8], at: usize) -> bool {
    at <= haystack.len()
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, bytes: &[u8]) {
    buffer.extend_from_slice(bytes);
}

/// Shows bytes as a string, with `\xNN` for those that are not UTF-8.
pub(crate) fn quoted(bytes: &[u8]) -> impl fmt::Debug {
    crate::debug::from_fn(move |f| {
        f.write_char('"')?;
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\x01'..='\x19' | '\x7F' => write!(f, "{}", (character as u8).escape_ascii())?,
                    _ => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_char('"')
    })
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.contents()
    }
}

#[cfg(feature = "alloc")]
api::template_replacers! {
    [] &[u8],
    [const N: usize] [u8; N],
    [const N: usize] &[u8; N],
    [] alloc::vec::Vec<u8>,
    [] &alloc::vec::Vec<u8>,
    [] alloc::borrow::Cow<'_, [u8]>,
    ['a] &'a alloc::borrow::Cow<'a, [u8]>,
}
