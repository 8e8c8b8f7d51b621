//! The API for `&str`: the shared source in `api/`, and what only text has.

use core::fmt;

#[cfg(feature = "runtime")]
use static_regex_compile as compile;

/// Writes statements into the docs as an example that runs.
macro_rules! example {
    ($($statement:stmt;)+) => {
        concat!("\n```\n# use static_regex::*;\n", $(stringify!($statement), ";\n",)+ "```")
    };
}

#[path = "api/mod.rs"]
pub(crate) mod api;

use api::{CaptureMatches, Match, Regex, slice};

type Haystack = str;
#[cfg(feature = "alloc")]
type Buffer = alloc::string::String;

#[cfg(feature = "runtime")]
const HAYSTACK: compile::Haystack = compile::Haystack::Text;

/// What `Debug` calls the contents of a `Match`.
const CONTENTS_LABEL: &str = "string";

/// Whether a search can start at `at`.
#[inline]
fn is_boundary(haystack: &str, at: usize) -> bool {
    haystack.is_char_boundary(at)
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, text: &str) {
    buffer.push_str(text);
}

fn quoted(text: &str) -> impl fmt::Debug {
    text
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.contents()
    }
}

impl Regex {
    /// Writes `haystack` to `out` with every match replaced by `template`, in which `$1`, `$name`
    /// and `${name}` stand for groups and `$$` for a dollar sign.
    ///
    /// This is `replace_all` for targets with no heap. The `regex` crate has no such method.
    ///
    /// # Errors
    ///
    /// Stops at the first error from `out`, such as a full buffer, and returns it.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let mut out = String::new(); // or a UART, or a fixed buffer
    /// regex!(r"(\w+)=(\d+)").replace_all_into("a=1, b=2", "$2:$1", &mut out)?;
    /// assert_eq!(out, "1:a, 2:b");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    #[inline(always)]
    pub fn replace_all_into<W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        template: &str,
        out: &mut W,
    ) -> fmt::Result {
        write_replaced(self.captures_iter(haystack), haystack, template, out)
    }
}

fn write_replaced<W: fmt::Write + ?Sized>(
    matches: CaptureMatches<'_, '_>,
    haystack: &str,
    template: &str,
    out: &mut W,
) -> fmt::Result {
    let mut copied = 0;
    for captures in matches {
        let whole = captures.get_match();
        out.write_str(slice(haystack, copied..whole.start()))?;
        captures.expansion(template).try_for_each(|piece| out.write_str(piece))?;
        copied = whole.end();
    }
    out.write_str(slice(haystack, copied..haystack.len()))
}

#[cfg(feature = "alloc")]
api::template_replacers! {
    [] &str,
    [] alloc::string::String,
    [] &alloc::string::String,
    [] alloc::borrow::Cow<'_, str>,
    ['a] &'a alloc::borrow::Cow<'a, str>,
}
