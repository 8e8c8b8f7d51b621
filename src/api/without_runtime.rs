//! Makes a call of `Regex::new` without the `runtime` feature name that feature. With no such
//! function at all, rustc would suggest the hidden constructor of the macros.

use core::convert::Infallible;

use super::{Regex, RegexList, RegexSet};

#[diagnostic::on_unimplemented(
    message = "compiling a pattern at run time needs the `runtime` feature of static-regex",
    label = "this would be compiled at run time",
    note = "add \"runtime\" to the dependency's features, or use `regex!` or `regex_set!` for a literal"
)]
pub trait NeedsRuntimeFeature {
    fn impossible<T>(self) -> T;
}

impl Regex {
    #[doc(hidden)]
    pub fn new(pattern: impl NeedsRuntimeFeature) -> Result<Self, Infallible> {
        pattern.impossible()
    }
}

impl RegexSet {
    #[doc(hidden)]
    pub fn new(patterns: impl NeedsRuntimeFeature) -> Result<Self, Infallible> {
        patterns.impossible()
    }
}

impl RegexList {
    #[doc(hidden)]
    pub fn new(rules: impl NeedsRuntimeFeature) -> Result<Self, Infallible> {
        rules.impossible()
    }
}
