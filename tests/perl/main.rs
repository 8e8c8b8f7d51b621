//! The option `perl`. The answers that are spelled out here are those of PCRE2 10.46.
//!
//! `PERL_SEED` and `PERL_PATTERNS` choose other random patterns, and more.

#![cfg(feature = "runtime")]

#[path = "../look_around/agree.rs"]
mod agree;
#[path = "../look_around/generate.rs"]
#[expect(dead_code, reason = "the patterns with look-around are not drawn here")]
mod generate;
mod macros;
mod patterns;
mod random;
#[path = "../look_around/reference/mod.rs"]
#[expect(dead_code, reason = "it reads every pattern under `perl` here")]
mod reference;
mod refusals;
mod syntax;

use static_regex::{Error, Regex, RegexBuilder};

fn build(pattern: &str) -> Result<Regex, Error> {
    RegexBuilder::new(pattern).perl(true).build()
}
