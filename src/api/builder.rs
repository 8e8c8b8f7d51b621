//! Compiling at run time.

use alloc::string::String;
use alloc::sync::Arc;
use core::str::FromStr;

use static_regex_compile::plan::Settings;

use super::{HAYSTACK, Regex};
use crate::Error;
use crate::built::BuiltRegex;
use crate::engine::Engine;

/// Compiling at run time, with the `runtime` feature.
impl Regex {
    /// Compiles a pattern that is known only at run time. For one that is known at build time,
    /// `regex!` searches faster and finds mistakes sooner.
    ///
    /// Compile once and search often: searches allocate as they learn the pattern's DFA, and get
    /// faster. Any number of threads can share the result, and none waits for another.
    ///
    /// # Errors
    ///
    /// If the pattern is not valid, or passes a limit, such as 10 MiB, 250 levels of
    /// nesting or the [size limit](RegexBuilder::size_limit). The limits keep time and memory
    /// bounded for a pattern from a stranger.
    #[doc = example! {
        let from_config = String::from(r"ERROR (?<code>\d+)");
        let alert = Regex::new(&from_config).unwrap();
        assert_eq!(&alert.captures("12:01 ERROR 507").unwrap()["code"], "507");
    }]
    pub fn new(re: &str) -> Result<Self, Error> {
        Self::build(re, &Settings::new(HAYSTACK))
    }

    fn build(pattern: &str, settings: &Settings) -> Result<Self, Error> {
        Ok(Self { engine: Engine::Built(Arc::new(BuiltRegex::new(pattern, settings)?)) })
    }
}

/// The same as [`Regex::new`].
impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

/// The same as [`Regex::new`].
impl TryFrom<&str> for Regex {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

/// The same as [`Regex::new`].
impl TryFrom<String> for Regex {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}

/// Compiles a [`Regex`] at run time, with flags and limits of your choice.
///
/// A flag set here is in force at the start of the pattern, which can still change it.
#[doc = example! {
    let heading = RegexBuilder::new("^chapter").case_insensitive(true).multi_line(true).build();
    assert!(heading.unwrap().is_match("Contents\nCHAPTER I"));
}]
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    settings: Settings,
}

/// Defines the methods that set a builder's `settings`.
macro_rules! setters {
    () => {
        setters! {
            /// The `u` flag, on by default: classes, case folding and `\b` know all of Unicode.
            unicode
            /// The `i` flag: a letter also matches its other cases.
            case_insensitive
            /// The `m` flag: `^` and `$` also match at the start and the end of each line.
            multi_line
            /// The `s` flag: `.` also matches a line terminator.
            dot_matches_new_line
            /// The `R` flag: `\r`, `\n` and `\r\n` each end a line, whatever the
            /// [`line_terminator`](Self::line_terminator).
            crlf
            /// The `U` flag: `a*` is lazy and `a*?` is greedy.
            swap_greed
            /// The `x` flag: white space in the pattern means nothing, and `#` begins a comment.
            ignore_whitespace
            /// Reads `\101` as an octal escape. By default it is an error, since it is more likely
            /// meant as a backreference.
            octal
        }

        static_regex_core::__switches!(setters);

        /// The byte that `.` does not match, and at which `(?m:^)` and `(?m:$)` do. The default is
        /// `\n`. For a `str` it must be ASCII.
        pub fn line_terminator(&mut self, byte: u8) -> &mut Self {
            self.settings.flags.line_terminator = byte;
            self
        }

        /// The most bytes that the NFA may take, at 12 for each state. The time to search a byte of
        /// text is at worst proportional to this size.
        ///
        /// The default is also the most, so a higher limit has no effect. It is 6,000,000, and more for
        /// a pattern that spells out a long list.
        pub fn size_limit(&mut self, bytes: usize) -> &mut Self {
            self.settings.size_limit = bytes;
            self
        }

        /// About how many bytes a lazy DFA may fill before it starts afresh. Each search that runs
        /// at the same time has one. A small limit never changes an answer, only the speed.
        ///
        /// The default grows with the pattern, from 2 MiB to 16 MiB.
        pub fn dfa_size_limit(&mut self, bytes: usize) -> &mut Self {
            self.settings.options.cache_limit = Some(bytes);
            self
        }

        /// How deep groups, brackets, repetitions, alternations and sequences may nest. The default
        /// is 250. Compiling takes stack space for each level, so a far higher limit lets a pattern
        /// overflow the stack.
        pub fn nest_limit(&mut self, limit: u32) -> &mut Self {
            self.settings.flags.nest_limit = limit;
            self
        }
    };
    ($($switch:ident $help:literal $({ $(#[$doc:meta])+ })?;)+) => {$($(
        $(#[$doc])+
        pub fn $switch(&mut self, yes: bool) -> &mut Self {
            self.settings.options.$switch = yes;
            self
        }
    )?)+};
    ($($(#[$doc:meta])+ $flag:ident)+) => {$(
        $(#[$doc])+
        pub fn $flag(&mut self, yes: bool) -> &mut Self {
            self.settings.flags.$flag = yes;
            self
        }
    )+};
}
pub(super) use setters;

impl RegexBuilder {
    /// A builder with the defaults of [`Regex::new`]. The pattern is not looked at yet.
    pub fn new(pattern: &str) -> Self {
        Self { pattern: pattern.into(), settings: Settings::new(HAYSTACK) }
    }

    /// Compiles the pattern.
    ///
    /// # Errors
    ///
    /// If the pattern is not valid, or passes a limit.
    pub fn build(&self) -> Result<Regex, Error> {
        Regex::build(&self.pattern, &self.settings)
    }

    setters!();
}
