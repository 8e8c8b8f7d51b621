//! Compiling sets at run time.

use alloc::{string::String, sync::Arc, vec::Vec};

use static_regex_compile::plan::Settings;

use super::builder::setters;
use super::set::Backing;
use super::{HAYSTACK, RegexSet};
use crate::Error;
use crate::built::BuiltSet;

/// Compiling at run time, with the `runtime` feature.
impl RegexSet {
    /// Compiles patterns that are known only at run time.
    ///
    /// # Errors
    ///
    /// If a pattern is not valid; the message gives its index. The limits on length and size of
    /// [`Regex::new`](super::Regex::new) apply to all the patterns together.
    #[doc = example! {
        let ignored = RegexSet::new("^target/ [.]bak$".split(' ')).unwrap();
        assert!(ignored.is_match("notes.bak"));
    }]
    pub fn new<I, S>(exprs: I) -> Result<Self, Error>
    where
        S: AsRef<str>,
        I: IntoIterator<Item = S>,
    {
        let RegexSetBuilder { patterns, settings } = RegexSetBuilder::new(exprs);
        Self::build(patterns, &settings)
    }

    fn build(patterns: Vec<String>, settings: &Settings) -> Result<Self, Error> {
        Ok(Self { backing: Backing::Built(Arc::new(BuiltSet::new(patterns, settings)?)) })
    }
}

/// Compiles a [`RegexSet`] at run time, with flags and limits of your choice.
///
/// A flag set here is in force at the start of each pattern, which can still change it.
#[doc = example! {
    let levels = RegexSetBuilder::new(["warn", "error"]).case_insensitive(true).build();
    assert!(levels.unwrap().matches("ERROR: no disk").iter().eq([1]));
}]
#[derive(Clone, Debug)]
pub struct RegexSetBuilder {
    patterns: Vec<String>,
    settings: Settings,
}

impl RegexSetBuilder {
    /// A builder with the defaults of [`RegexSet::new`]. The patterns are not looked at yet.
    pub fn new<I, S>(patterns: I) -> Self
    where
        S: AsRef<str>,
        I: IntoIterator<Item = S>,
    {
        let patterns = patterns.into_iter().map(|pattern| pattern.as_ref().into()).collect();
        Self { patterns, settings: Settings::new(HAYSTACK) }
    }

    /// Compiles the patterns.
    ///
    /// # Errors
    ///
    /// If a pattern is not valid, or they pass a limit.
    pub fn build(&self) -> Result<RegexSet, Error> {
        RegexSet::build(self.patterns.clone(), &self.settings)
    }

    setters!();
}
