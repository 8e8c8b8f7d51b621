//! A pattern or a set compiled at run time.
//!
//! Its searches are behind a trait object. Only the code that builds one names their code, so a
//! program that uses `regex!` alone links none of it.

use alloc::string::{String, ToString};
use alloc::{boxed::Box, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};

use static_regex_compile::Options;
use static_regex_compile::plan::runtime::{RuntimePlan, Settings, plan_set};
use static_regex_compile::runtime::{Searcher, SetSearcher};
use static_regex_compile::syntax::{Flags, Parser, Pattern};
use static_regex_core::Found;
use static_regex_core::set::Tally;

use crate::Error;

pub(crate) trait Searches: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize>;
    fn find(&self, haystack: &[u8], at: usize) -> Found;
    fn captures(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool;
}

impl Searches for Searcher {
    fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.shortest(haystack, at)
    }

    fn find(&self, haystack: &[u8], at: usize) -> Found {
        self.find(haystack, at)
    }

    fn captures(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        self.captures(haystack, at, slots)
    }
}

pub(crate) struct Built {
    pub(crate) pattern: String,
    pub(crate) flags: Flags,
    pub(crate) group_names: Vec<Option<String>>,
    pub(crate) static_groups: Option<usize>,
    pub(crate) searches: Box<dyn Searches>,
}

impl Built {
    pub(crate) fn new(source: &str, settings: &Settings) -> Result<Self, Error> {
        let parsed = parser(settings).parse(source);
        let pattern = parsed.map_err(|error| Error::Syntax(error.to_string()))?;
        let static_groups = pattern.static_groups();
        let Pattern { source, hir, group_names } = pattern;
        let plan = RuntimePlan::new(&hir, group_names.len(), settings).map_err(Error::refused)?;
        let searches = Box::new(Searcher::new(plan));
        Ok(Self { pattern: source, flags: settings.flags, group_names, static_groups, searches })
    }
}

type SetSearch = dyn Fn(&[u8], usize, &mut Tally<'_>) + Send + Sync + UnwindSafe + RefUnwindSafe;

pub(crate) struct BuiltSet {
    pub(crate) patterns: Vec<String>,
    pub(crate) search: Box<SetSearch>,
}

impl BuiltSet {
    pub(crate) fn new(patterns: Vec<String>, settings: &Settings) -> Result<Self, Error> {
        let (mut parser, mut hirs) = (parser(settings), Vec::new());
        for (index, source) in patterns.iter().enumerate() {
            hirs.push(parser.parse(source).map_err(|error| Error::in_set(index, &error))?.hir);
        }
        let parts = plan_set(hirs, settings).map_err(|(index, refusal)| match index {
            Some(index) => Error::in_set(index, &Error::refused(refusal)),
            None => Error::refused(refusal),
        })?;
        let searcher = SetSearcher::new(parts);
        let search: Box<SetSearch> =
            Box::new(move |haystack, at, tally| searcher.search(haystack, at, tally));
        Ok(Self { patterns, search })
    }
}

fn parser(settings: &Settings) -> Parser {
    Parser::new(&Options { haystack: settings.haystack, ..Options::default() }, &settings.flags)
}
