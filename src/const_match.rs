//! Matching in constant expressions.

/// Whether a pattern matches somewhere in a `&str`, in a `const` item, a `const fn` or anywhere.
///
/// `regex_is_match!(pattern, text)` takes the same patterns as [`regex!`](crate::regex!), and the
/// same options after `text`.
///
/// ```
/// use static_regex::regex_is_match;
///
/// const HOST: &str = "sensor-7.local";
/// const _: () = assert!(regex_is_match!(r"[a-z0-9-]+\.local", HOST, full));
///
/// const fn is_version(text: &str) -> bool {
///     regex_is_match!(r"^\d+\.\d+$", text)
/// }
/// assert!(is_version("1.95") && !is_version("1."));
/// ```
///
/// A constant that fails such a check stops the build:
///
/// ```compile_fail,E0080
/// # use static_regex::regex_is_match;
/// const _: () = assert!(regex_is_match!(r"[a-z0-9-]+\.local", "Sensor 7", full));
/// ```
///
/// At run time it is on average faster than the `regex` crate. A `const fn` cannot choose vector
/// instructions, though, so in a hot loop `regex!(pattern).is_match(text)` is faster still.
#[macro_export]
macro_rules! regex_is_match {
    ($($input:tt)*) => {
        $crate::__is_match!([] $($input)*)
    };
}

/// Whether a pattern matches somewhere in a `&[u8]`: the twin of
/// [`regex_is_match!`](crate::regex_is_match!), and like it a constant expression.
///
/// ```
/// use static_regex::bytes::regex_is_match;
///
/// const POLL: &[u8] = b"\xB5\x62\x0A\x04\x00\x00\x0E\x34";
/// const _: () = assert!(regex_is_match!(r"(?s-u)\xB5\x62.{6}", POLL, full));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_is_match {
    ($($input:tt)*) => {
        $crate::__is_match!([bytes] $($input)*)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __is_match {
    ($facts:tt $($pattern:expr)?, $text:expr $(, $($option:tt)*)?) => {
        $crate::__with_target!(regex_is_match $facts $($pattern)? $(, $($option)*)?)($text)
    };
    ($($other:tt)*) => {
        $crate::__expected!("a pattern and a text", "regex_is_match!(r\"\\d+\", line)")
    };
}
