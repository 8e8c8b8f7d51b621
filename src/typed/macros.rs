//! The macros that compile a pattern and search a text in one call.
//!
//! The user's expressions stay out of the proc macro where they can: it makes a function, which the
//! wrapper calls. Where they must go in, square brackets tell them from patterns.
//!
//! rust-analyzer takes `"a"i` for no expression, but drops it from the tokens that a macro passes
//! on. So each macro first passes its input on, to one for which the pattern may be missing.

/// Searches a `&str` and gives the text of the first match, or `None`.
///
/// `regex_find!(pattern, text)` takes the same patterns as [`regex!`](crate::regex!), and the same
/// options after `text`.
///
/// ```
/// use static_regex::regex_find;
///
/// assert_eq!(regex_find!(r"\d+", "gate 42, seat 7"), Some("42"));
/// assert_eq!(regex_find!("seat"i, "GATE 42"), None);
/// ```
#[macro_export]
macro_rules! regex_find {
    ($($input:tt)*) => {
        $crate::__find!([] $($input)*)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __find {
    ($facts:tt $($pattern:expr)?, $text:expr $(, $($option:tt)*)?) => {
        $crate::__with_target!(regex $facts $($pattern)? $(, $($option)*)?).__find_contents($text)
    };
    ($($other:tt)*) => {
        $crate::__expected!("a pattern and a text", "regex_find!(r\"\\d+\", line)")
    };
}

/// Searches a `&str` and gives the first match and its groups as a tuple, or `None`.
///
/// `regex_captures!(pattern, text)` takes the same patterns as [`regex!`](crate::regex!), and the
/// same options after `text`. The whole match and each group that is part of every match is a
/// `&str`. A group inside an alternation, or under `?`, `*` or `{0,n}`, is an `Option<&str>`.
///
/// ```
/// use static_regex::regex_captures;
///
/// let (_, key, value, unit) = regex_captures!(r"(\w+)=(\d+)(ms|s)?", "wait=30").unwrap();
/// assert_eq!((key, value, unit), ("wait", "30", None));
///
/// assert_eq!(regex_captures!(r"(\d+)", "v2", full), None);
/// ```
#[macro_export]
macro_rules! regex_captures {
    ($($input:tt)*) => {
        $crate::__captures!([] $($input)*)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __captures {
    ($facts:tt $($pattern:expr)?, $text:expr $(, $($option:tt)*)?) => {
        $crate::__with_target!(regex_captures $facts $($pattern)? $(, $($option)*)?)($text)
    };
    ($($other:tt)*) => {
        $crate::__expected!("a pattern and a text", "regex_captures!(r\"(\\d+)\", line)")
    };
}

/// Searches a `&str` and gives an iterator over its matches, each as the tuple of
/// [`regex_captures!`](crate::regex_captures!).
///
/// ```
/// use static_regex::regex_captures_iter;
///
/// let pairs = regex_captures_iter!(r"(\w+)=(\d+)?", "a=1 b=");
/// assert!(pairs.eq([("a=1", "a", Some("1")), ("b=", "b", None)]));
/// ```
#[macro_export]
macro_rules! regex_captures_iter {
    ($($input:tt)*) => {
        $crate::__captures_iter!($($input)*)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __captures_iter {
    ($($pattern:expr)?, $text:expr $(, $($option:tt)*)?) => {
        $crate::__with_target!(regex_captures_iter [] $($pattern)? $(, $($option)*)?)($text)
    };
    ($($other:tt)*) => {
        $crate::__expected!("a pattern and a text", "regex_captures_iter!(r\"(\\d+)\", line)")
    };
}

/// Replaces the first match in a `&str`, and gives a `Cow<str>`. It needs the `alloc` feature.
///
/// `regex_replace!(pattern, text, replacement)` takes the same patterns as
/// [`regex!`](crate::regex!), and the same options after `replacement`, which is one of:
///
/// - A literal template, with `$1`, `$name`, `${name}` and `$$`. A reference to a group that the
///   pattern lacks is a compile error. One in another tool's syntax, such as `\1` or `$&`, is copied as
///   it stands, with a [warning](crate::manual::errors#templates-from-other-tools).
/// - A closure, written in place. It takes the elements of
///   [`regex_captures!`](crate::regex_captures!)'s tuple, and returns any `AsRef<str>`.
/// - Any other `Replacer`, such as a template in a variable, which is not checked.
///
/// ```
/// use static_regex::regex_replace;
///
/// assert_eq!(regex_replace!(r"(?<key>\w+)=\d+", "pin=12 n=3", "${key}=?"), "pin=? n=3");
/// assert_eq!(regex_replace!(r"<(\w+)>", "<b>", |_, tag| tag), "b");
/// ```
#[macro_export]
macro_rules! regex_replace {
    ($($input:tt)*) => {
        $crate::__replace!([] 1 $($input)*)
    };
}

/// Like [`regex_replace!`](crate::regex_replace!), for every match.
///
/// ```
/// use static_regex::regex_replace_all;
///
/// let swapped = regex_replace_all!(r"(\w+)=(\d+)", "a=1 b=2", |_, k, v| format!("{v}={k}"));
/// assert_eq!(swapped, "1=a 2=b");
/// ```
#[macro_export]
macro_rules! regex_replace_all {
    ($($input:tt)*) => {
        $crate::__replace!([] 0 $($input)*)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __replace {
    ($facts:tt $limit:tt $($pattern:expr)?, $text:expr, $with:expr $(, $($option:tt)*)?) => {
        $crate::__with_target!(regex_replace $facts $($pattern)?, $($($option)*)? [$with])
            .replace($text, $with, $limit)
    };
    ($($other:tt)*) => {
        $crate::__expected!(
            "a pattern, a text and a replacement",
            "regex_replace!(r\"(\\d+)\", line, \"<$1>\")"
        )
    };
}

/// Gives `Some` value of the first arm whose pattern matches anywhere in a `&str`, or `None`.
///
/// Each named group of an arm's pattern is a variable in that arm: a `&str` if it is part of every
/// match, and otherwise an `Option<&str>`. Patterns are written as for [`regex!`](crate::regex!).
/// Its options follow the last arm, and apply to all. As in a `match`, a block needs no comma after it.
///
/// ```
/// use static_regex::regex_switch;
///
/// let target = |command| {
///     regex_switch!(command,
///         "^top$"i => ("index", None),
///         r"^to (?<page>\w+)(?:#(?<part>\w+))?$" => (page, part),
///     )
/// };
/// assert_eq!(target("TOP"), Some(("index", None)));
/// assert_eq!(target("to help#keys"), Some(("help", Some("keys"))));
/// assert_eq!(target("away"), None);
/// ```
///
/// The arms that are anchored at the start share one automaton, which reads the text once. Each
/// other arm is a search of its own.
#[macro_export]
macro_rules! regex_switch {
    // The block drops the temporaries of the text.
    ($($input:tt)*) => {{
        $crate::__with_target!(regex_switch [] $($input)*)
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __expected {
    ($arguments:literal, $example:literal) => {
        $crate::__private::__core::compile_error!($crate::__private::__core::concat!(
            "expected ",
            $arguments,
            ", as in `",
            $example,
            "`"
        ))
    };
}
