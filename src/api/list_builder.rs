//! Compiling lists at run time.

use alloc::{string::String, sync::Arc, vec::Vec};

use static_regex_compile::plan::Settings;

use super::builder::setters;
use super::{HAYSTACK, RegexList};
use crate::Error;
use crate::built::BuiltList;
use crate::list_engine::ListEngine;

/// Compiling at run time, with the `runtime` feature.
impl RegexList {
    /// Compiles rules that are known only at run time.
    ///
    /// # Errors
    ///
    /// If a rule is not valid; the message gives its index. The limits on length and size of
    /// [`Regex::new`](super::Regex::new) apply to all the rules together.
    #[doc = example! {
        let routes = RegexList::new([r"^/users/(\d+)$", "^/"]).unwrap();
        assert_eq!(&routes.captures("/users/7").unwrap().1[1], "7");
    }]
    pub fn new<I, S>(rules: I) -> Result<Self, Error>
    where
        S: AsRef<str>,
        I: IntoIterator<Item = S>,
    {
        RegexListBuilder::new(rules).build()
    }
}

/// Compiles a [`RegexList`] at run time, with flags and limits of your choice.
///
/// A flag set here is in force at the start of each rule, which can still change it.
#[doc = example! {
    let tokens = RegexListBuilder::new([r"\d+", r"\+"]).sticky(true).build().unwrap();
    assert_eq!(tokens.find_iter("1+2 +3").count(), 3);
}]
#[derive(Clone, Debug)]
pub struct RegexListBuilder {
    rules: Vec<String>,
    settings: Settings,
}

impl RegexListBuilder {
    /// A builder with the defaults of [`RegexList::new`]. The rules are not looked at yet.
    pub fn new<I, S>(rules: I) -> Self
    where
        S: AsRef<str>,
        I: IntoIterator<Item = S>,
    {
        let rules = rules.into_iter().map(|rule| rule.as_ref().into()).collect();
        Self { rules, settings: Settings::new(HAYSTACK) }
    }

    /// Compiles the rules.
    ///
    /// # Errors
    ///
    /// If a rule is not valid, or they pass a limit.
    pub fn build(&self) -> Result<RegexList, Error> {
        let built = BuiltList::new(&self.rules, &self.settings)?;
        Ok(RegexList { engine: ListEngine::Built(Arc::new(built)) })
    }

    setters!();
}
