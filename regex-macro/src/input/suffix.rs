//! Flags after a literal, as in `"^yes$"i`.

use proc_macro2::Span;

use super::Dialect;
use crate::diagnostic::{Error, Result};

const FLAGS: &str = "imsxU";

#[derive(Default)]
pub struct Suffix {
    /// Those that a pattern can spell, each once.
    pub flags: String,
    pub searches_bytes: bool,
}

impl Suffix {
    /// lazy-regex also has `B`, and lets a flag be repeated.
    pub fn read(written: &str, span: Span, dialect: Dialect) -> Result<Self> {
        let (mut suffix, is_lazy) = (Self::default(), dialect == Dialect::Lazy);
        let error = |problem| Error::new(span, problem);
        for flag in written.chars() {
            if flag == 'B' && is_lazy {
                suffix.searches_bytes = true;
            } else if !FLAGS.contains(flag) {
                let problem = format!("unknown flag `{flag}` after the string");
                return Err(error(problem).hint(instead_of(flag)));
            } else if !suffix.flags.contains(flag) {
                suffix.flags.push(flag);
            } else if !is_lazy {
                return Err(error(format!("the flag `{flag}` is given twice")));
            }
        }
        Ok(suffix)
    }

    /// A whole pattern, with the flags written into it.
    pub fn before(&self, text: &str) -> String {
        format!("(?{}){text}", self.flags)
    }

    /// A part of a pattern, which keeps the flags to itself.
    pub fn around(&self, text: &str) -> String {
        // The line feed ends a comment if the text ends in one, and otherwise means nothing.
        let end = if text.contains('#') { "(?x)\n" } else { "" };
        format!("(?{}:{text}{end})", self.flags)
    }
}

fn instead_of(flag: char) -> &'static str {
    match flag {
        'B' => "to search bytes, use the macro of the same name in `bytes`",
        'g' => "`find_iter`, `regex_captures_iter!` and `regex_replace_all!` take every match",
        'u' => "Unicode is on already; `(?-u)` in the pattern turns it off",
        'R' => "start the pattern with `(?R)`",
        _ => "the flags are `i`, `m`, `s`, `x` and `U`",
    }
}
