//! A pattern or a set compiled at run time.
//!
//! Its searches are behind a trait object. Only the code that builds one names their code, so a
//! program that uses `regex!` alone links none of it.

use alloc::string::{String, ToString};
use alloc::{boxed::Box, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};

use static_regex_compile::built::{self, BuiltPattern, Heap};
use static_regex_compile::plan::Settings;
use static_regex_compile::syntax::{Parser, Pattern};
use static_regex_core::Found;
use static_regex_core::around::recall;
use static_regex_core::ladder::Source;
use static_regex_core::search::Trail;
use static_regex_core::set::Tally;
use static_regex_core::simulation::on_heap;

use crate::Error;

const HEAP: Heap = Heap { source: Source::HEAP, lend: on_heap, recall };

/// An iterator has a `trail`.
pub(crate) trait Searches: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize>;
    fn find(&self, haystack: &[u8], at: usize, trail: Option<&mut Trail>) -> Found;
    fn captures(
        &self,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> Found;
}

impl Searches for BuiltPattern {
    fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.shortest(haystack, at)
    }

    fn find(&self, haystack: &[u8], at: usize, trail: Option<&mut Trail>) -> Found {
        self.find(haystack, at, trail)
    }

    fn captures(
        &self,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> Found {
        self.captures(haystack, at, slots, trail)
    }
}

pub(crate) struct Built {
    pub(crate) pattern: String,
    pub(crate) settings: Settings,
    pub(crate) group_names: Vec<Option<String>>,
    pub(crate) static_groups: Option<usize>,
    pub(crate) searches: Box<dyn Searches>,
}

impl Built {
    pub(crate) fn new(source: &str, settings: &Settings) -> Result<Self, Error> {
        let parsed = parser(settings).parse(source);
        let pattern = parsed.map_err(|error| Error::Syntax(error.to_string()))?;
        let static_groups = pattern.static_groups();
        let Pattern { source, tree, group_names } = pattern;
        let compiled = BuiltPattern::compile(&tree, group_names.len(), settings, HEAP);
        let searches = Box::new(compiled.map_err(Error::refused)?);
        Ok(Self { pattern: source, settings: *settings, group_names, static_groups, searches })
    }
}

type SetSearch = dyn Fn(&[u8], usize, &mut Tally<'_>) + Send + Sync + UnwindSafe + RefUnwindSafe;

pub(crate) struct BuiltSet {
    pub(crate) patterns: Vec<String>,
    pub(crate) search: Box<SetSearch>,
}

impl BuiltSet {
    pub(crate) fn new(patterns: Vec<String>, settings: &Settings) -> Result<Self, Error> {
        let (mut parser, mut trees) = (parser(settings), Vec::new());
        for (index, source) in patterns.iter().enumerate() {
            trees.push(parser.parse(source).map_err(|error| Error::in_set(index, &error))?.tree);
        }
        let searcher = built::BuiltSet::compile(trees, settings, HEAP).map_err(
            |(index, refusal)| match index {
                Some(index) => Error::in_set(index, &Error::refused(refusal)),
                None => Error::refused(refusal),
            },
        )?;
        let search: Box<SetSearch> =
            Box::new(move |haystack, at, tally| searcher.search(haystack, at, tally));
        Ok(Self { patterns, search })
    }
}

fn parser(settings: &Settings) -> Parser {
    Parser::new(&settings.options(), &settings.flags)
}
