//! A pattern, a list or a set compiled at run time.
//!
//! Its searches are behind a trait object. Only the code that builds one names their code, so a
//! program that uses `regex!` alone links none of it.

use alloc::string::{String, ToString};
use alloc::{boxed::Box, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};

use static_regex_compile::plan::Settings;
use static_regex_compile::syntax::{Parser, Pattern, with_stored_options};
use static_regex_compile::{Haystack, Options};
use static_regex_core::Stepping;
use static_regex_core::around::recall;
use static_regex_core::chunks::{Cutter, Operations};
use static_regex_core::ladder::HeapLender;
use static_regex_core::set::Tally;
use static_regex_core::simulation::on_heap;
use static_regex_runtime::built::{BuiltParts, ChunkedPattern, Compiled, Fault, Heap, Searches};

use crate::Error;

const HEAP: Heap = Heap { lender: &HeapLender, lend: on_heap, recall };

pub(crate) struct BuiltRegex {
    pub(crate) pattern: String,
    pub(crate) settings: Settings,
    pub(crate) groups: GroupTable,
    pub(crate) searches: Box<dyn Searches>,
    pub(crate) stepping: Stepping,
}

/// What `Captures` knows about a pattern or a rule.
pub(crate) struct GroupTable {
    pub(crate) names: Vec<Option<String>>,
    pub(crate) static_len: Option<usize>,
}

impl GroupTable {
    fn of(pattern: &Pattern) -> Self {
        Self { names: pattern.group_names.clone(), static_len: pattern.static_groups }
    }
}

impl BuiltRegex {
    pub(crate) fn new(source: &str, settings: &Settings) -> Result<Self, Error> {
        let (pattern, settings) = parse(source, settings)?;
        let Compiled { searches, stepping } =
            Compiled::new(&pattern, &settings, HEAP).map_err(Error::refused)?;
        let groups = GroupTable::of(&pattern);
        Ok(Self { pattern: pattern.source, settings, groups, searches, stepping })
    }
}

pub(crate) struct BuiltList {
    pub(crate) rules: Vec<(String, GroupTable)>,
    pub(crate) searches: Box<dyn Searches>,
    pub(crate) stepping: Stepping,
}

impl BuiltList {
    pub(crate) fn new(patterns: &[String], settings: &Settings) -> Result<Self, Error> {
        let parsed = parse_each(patterns, settings)?;
        let Compiled { searches, stepping } =
            Compiled::of_list(&parsed, settings, HEAP).map_err(blame)?;
        let rules = parsed.iter().map(|rule| (rule.source.clone(), GroupTable::of(rule))).collect();
        Ok(Self { rules, searches, stepping })
    }
}

type SetSearch = dyn Fn(&[u8], usize, &mut Tally<'_>) + Send + Sync + UnwindSafe + RefUnwindSafe;

pub(crate) struct BuiltSet {
    pub(crate) patterns: Vec<String>,
    pub(crate) sticky: bool,
    pub(crate) search: Box<SetSearch>,
}

impl BuiltSet {
    pub(crate) fn new(patterns: Vec<String>, settings: &Settings) -> Result<Self, Error> {
        let options = Options { verdict_only: true, ..settings.options };
        let settings = &Settings { options, ..*settings };
        let trees = parse_each(&patterns, settings)?.into_iter().map(|pattern| pattern.tree);
        let searcher = BuiltParts::compile(trees.collect(), settings, HEAP).map_err(blame)?;
        let search: Box<SetSearch> =
            Box::new(move |haystack, at, tally| searcher.search(haystack, at, tally));
        Ok(Self { patterns, sticky: settings.options.sticky, search })
    }
}

type Prepare = dyn for<'c> Fn(&mut Cutter<'_>, &mut &'c [u8]) -> Option<&'c [u8]>
    + Send
    + Sync
    + UnwindSafe
    + RefUnwindSafe;

pub(crate) struct BuiltChunked {
    pub(crate) pattern: String,
    pub(crate) group_names: Vec<Option<String>>,
    pub(crate) context: usize,
    pub(crate) prepare: Box<Prepare>,
}

impl BuiltChunked {
    /// It is inline so that only a program that calls it compiles the search.
    #[inline]
    pub(crate) fn new(source: &str) -> Result<Self, Error> {
        let (pattern, settings) = parse(source, &Settings::new(Haystack::Bytes))?;
        let built = ChunkedPattern::new(&pattern, &settings, HEAP).map_err(Error::refused)?;
        let context = built.shape().context();
        let prepare: Box<Prepare> =
            Box::new(move |cutter, chunk| cutter.prepare_shared(&built, chunk));
        Ok(Self { pattern: pattern.source, group_names: pattern.group_names, context, prepare })
    }
}

/// The pattern, and `settings` with the options that stand in its `source`.
fn parse(source: &str, settings: &Settings) -> Result<(Pattern, Settings), Error> {
    let settings = Settings { options: with_stored_options(source, settings.options), ..*settings };
    let parsed = parser(&settings).parse(source);
    Ok((parsed.map_err(|error| Error::Syntax(error.to_string()))?, settings))
}

fn parser(settings: &Settings) -> Parser {
    Parser::new(&settings.options, &settings.flags)
}

fn parse_each(patterns: &[String], settings: &Settings) -> Result<Vec<Pattern>, Error> {
    let mut parser = parser(settings);
    let parse = |(index, source): (usize, &String)| {
        parser.parse(source).map_err(|error| Error::in_set(index, &error))
    };
    patterns.iter().enumerate().map(parse).collect()
}

fn blame((index, refusal): Fault) -> Error {
    let error = Error::refused(refusal);
    index.map_or_else(|| error.clone(), |index| Error::in_set(index, &error))
}
