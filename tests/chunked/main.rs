//! Text that arrives in pieces: the answers of the whole text, promptly, and with nothing lost.
//!
//! `CHUNKED_SEED` and `CHUNKED_PATTERNS` choose other random patterns, and more.

#![cfg(all(feature = "std", feature = "runtime"))]

#[macro_use]
#[path = "../engines/cases.rs"]
mod cases;
#[path = "../look_around/generate.rs"]
mod generate;
#[path = "../engines/texts.rs"]
mod texts;

mod answers;
mod buffers;
mod cutting;
mod linear;
mod prompt;
mod replace;

/// Each form of a pattern: for speed, for size, on the NFA, and built at run time.
macro_rules! forms {
    ($pattern:literal) => {
        [
            static_regex::chunked::regex!($pattern).clone(),
            static_regex::chunked::regex!($pattern, optimize = size).clone(),
            static_regex::chunked::regex!($pattern, engine = nfa).clone(),
            static_regex::chunked::Regex::new($pattern).unwrap(),
        ]
    };
}
use forms;
