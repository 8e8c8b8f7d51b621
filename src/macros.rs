//! The macros that users call. Each hands its proc macro `$crate`, and the facts of `facts.rs`.

/// Compiles a pattern at build time into a `&'static` [`Regex`](crate::Regex).
///
/// The result is a constant expression, so it fits in a `static`, a `const` or a function body, and
/// nothing is left to do at run time but search. A mistake in the pattern is a compile error.
///
/// ```
/// use static_regex::{Regex, regex};
///
/// static DATE: &Regex = regex!(r"(?<year>\d{4})-(?<month>\d{2})");
///
/// assert_eq!(&DATE.captures("due 2026-03").unwrap()["month"], "03");
/// assert!(regex!("2|20", full).is_match("20"));
/// assert!(!regex!(concat!(r"\b", "cat", r"\b")).is_match("concatenate"));
/// ```
///
/// The pattern has the `regex` crate's syntax, and look-around: `(?=…)`, `(?!…)`, `(?<=…)` and
/// `(?<!…)`, of any length. It is a string literal, or a call of `concat!`,
/// `stringify!`, `include_str!`, `env!` or a fragment from [`pattern!`](crate::pattern!). A literal
/// may end in the flags `i`, `m`, `s`, `x` and `U`, as in `"^yes$"i`. An included file's byte-order
/// mark and final line end are not part of it, and its other line ends are read as `\n`.
///
/// Options follow the pattern, separated by commas:
///
/// | Option | Meaning |
/// | --- | --- |
/// | `full`, `prefix`, `suffix` | A match must reach both ends of the text, its start, or its end. |
/// | `ascii` | `\d`, `\w`, `\s`, `\b` and case folding are ASCII only. `.` and `[^x]` still take a whole character. |
/// | `sticky` | A match must begin exactly where the search does, and an iterator stops at the first gap. |
/// | `possessive` | `\w++`, `(?:ab){1,3}+` and `(?>a\|ab)` give nothing back. Without it, `a++` is `(?:a+)+`. |
/// | `perl` | The pattern is [read as PCRE2 reads it](crate::manual::perl), with `\K` and backreferences to groups of few texts. |
/// | `engine = dfa` | A pattern too complex for a DFA is a compile error. Without this option it gets another engine. |
/// | `engine = nfa` | Always use the NFA simulation. |
/// | `optimize = speed`, `optimize = size` | The default is `size` where `target_os = "none"`, and `speed` elsewhere. |
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__with_target!(regex [] $($input)*)
    };
}

/// Compiles a pattern at build time into a `&'static` [`bytes::Regex`](crate::bytes::Regex).
///
/// It takes the same patterns and options as [`regex!`](crate::regex!), and under `(?-u)` the
/// pattern may match bytes that are not UTF-8.
///
/// ```
/// use static_regex::bytes::regex;
///
/// let sync = regex!(r"(?-u)\xB5\x62").find(b"\xFF\xB5\x62\x01").unwrap();
/// assert_eq!(sync.range(), 1..3);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($input:tt)*) => {
        $crate::__with_target!(regex [bytes] $($input)*)
    };
}

/// Compiles patterns at build time into a `&'static` [`RegexSet`](crate::RegexSet), which says
/// which of them match a text.
///
/// ```
/// use static_regex::{RegexSet, regex_set};
///
/// static ALERTS: &RegexSet = regex_set![r"\bpanic\b", r"disk \d+ full", "(?i)timeout"];
///
/// assert!(ALERTS.matches("Timeout: disk 2 full").iter().eq([1, 2]));
/// assert!(regex_set!["a+", "ab", full].matches("ab").iter().eq([1]));
/// ```
///
/// Each pattern is written as for [`regex!`](crate::regex!). Its options follow the last pattern,
/// and apply to all.
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__with_target!(regex_set [] $($input)*)
    };
}

/// Compiles patterns at build time into a `&'static` [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// It takes the same patterns and options as [`regex_set!`](crate::regex_set!), and under `(?-u)` a
/// pattern may match bytes that are not UTF-8.
///
/// ```
/// use static_regex::bytes::regex_set;
///
/// let kinds = regex_set![r"(?-u)^\x89PNG", r"(?-u)^\xFF\xD8", "^GIF8"];
/// assert!(kinds.matches(b"\xFF\xD8\xFF\xE0").iter().eq([1]));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => {
        $crate::__with_target!(regex_set [bytes] $($input)*)
    };
}

/// Compiles rules at build time into a `&'static` [`RegexList`](crate::RegexList), which says which of
/// them matches first, and where.
///
/// ```
/// use static_regex::{RegexList, regex_list};
///
/// static TOKENS: &RegexList = regex_list![r"\s+", r"(\d+)(ms|s)?", r"\w+", sticky];
///
/// let tokens = TOKENS.find_iter("wait 20ms!").map(|(rule, found)| (rule, found.as_str()));
/// assert!(tokens.eq([(2, "wait"), (0, " "), (1, "20ms")]));
/// let (rule, groups) = TOKENS.captures_at("wait 20ms!", 5).unwrap();
/// assert_eq!((rule, &groups[1], &groups[2]), (1, "20", "ms"));
/// ```
///
/// Each rule is written as for [`regex!`](crate::regex!). Its options follow the last rule, and apply
/// to all.
#[macro_export]
macro_rules! regex_list {
    ($($input:tt)*) => {
        $crate::__with_target!(regex_list [] $($input)*)
    };
}

/// Compiles rules at build time into a `&'static` [`bytes::RegexList`](crate::bytes::RegexList).
///
/// It takes the same rules and options as [`regex_list!`](crate::regex_list!), and under `(?-u)` a rule
/// may match bytes that are not UTF-8.
///
/// ```
/// use static_regex::bytes::regex_list;
///
/// let (rule, sync) = regex_list![r"\$GP", r"(?-u)\xB5\x62"].find(b"\0\xB5\x62$GP").unwrap();
/// assert_eq!((rule, sync.range()), (1, 1..3));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_list {
    ($($input:tt)*) => {
        $crate::__with_target!(regex_list [bytes] $($input)*)
    };
}

/// Names a part of a pattern, to be shared by several.
///
/// `pattern!(octet = "…")` defines the macro `octet!()`. That is a string literal, which the macros
/// of this crate can also read, alone or inside `concat!`.
///
/// ```
/// use static_regex::{pattern, regex};
///
/// pattern!(octet = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)");
///
/// let address = regex!(concat!(octet!(), r"(?:\.", octet!(), "){3}"), full);
/// assert!(address.is_match("192.0.2.7") && !address.is_match("192.0.2.256"));
/// assert!(octet!().starts_with("(?:25"));
/// ```
///
/// The value is written as a pattern is for [`regex!`](crate::regex!), and may use other fragments.
/// It is joined as text, so put an alternation in `(?:…)`. One call can define several, with commas
/// between. Like a `pub(crate)` item, a fragment is reached from other modules by `use` or by path.
#[macro_export]
macro_rules! pattern {
    ($($input:tt)*) => {
        $crate::__pattern! { $($input)* }
    };
}

// The value may be missing for the reason given in `typed/macros.rs`.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern {
    ($($(#[$attribute:meta])* $name:ident = $($value:expr)?),+ $(,)?) => {
        $($crate::__private::pattern! { [$crate] $($value)?, [$(#[$attribute])*] $name })+
    };
    ($($other:tt)*) => {
        const _: () = $crate::__expected!("a name and a string", "pattern!(digits = r\"\\d+\")");
    };
}
