//! Parsing: from a pattern's text and options to the tree that the automata are built from.
//!
//! A pattern in the regex crate's syntax is left to `regex-syntax`. One with look-around or an atomic
//! group is read by `extended.rs`, and one for PCRE2 by `perl/`. Those two give a [`Part`], which
//! `rewrite/` makes regular and `lower.rs` turns into the same kind of tree.

mod ascii;
mod error;
mod excerpt;
mod extended;
mod flags;
mod hints;
mod leaves;
mod limits;
mod lower;
mod nearest_unit;
mod openings;
mod part;
mod perl;
mod priority;
mod rewrite;
mod spelling;
mod suggest;
#[cfg(test)]
mod tests;
pub mod tree;
mod words;

use alloc::{string::String, vec, vec::Vec};

use regex_syntax::hir::{Hir, Look};

use self::limits::Totals;
use self::part::{Kind, Part, UNWRITTEN};
use super::options::Options;

pub use error::SyntaxError;
pub use flags::Flags;
pub use limits::MAX_PATTERN_BYTES;
pub use nearest_unit::Nearest;
pub use perl::{SPACE as PERL_SPACE, WORD as PERL_WORD};
pub use spelling::{self_contained, with_stored_options};
pub use suggest::nearest;
pub use tree::{Around, Mark, Tree};
pub use words::Words;

type Result<T> = core::result::Result<T, SyntaxError>;

/// A parsed pattern with its options applied.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub source: String,
    pub tree: Tree,
    /// One entry for each group, the whole match first.
    pub group_names: Vec<Option<String>>,
    /// The groups that take part in every match, and how many do if that never varies. The first leaves
    /// out the whole match, and the second counts it. Both go by the pattern as it is written.
    pub sure_groups: Vec<u32>,
    pub static_groups: Option<usize>,
}

impl Pattern {
    /// Several patterns as one, whose `groups` have no names. The whole match is among those.
    pub fn joined(source: String, tree: Tree, groups: usize) -> Self {
        let group_names = vec![None; groups];
        Self { source, tree, group_names, sure_groups: Vec::new(), static_groups: None }
    }

    /// If it has `\K`, the same with one more group, which is empty and stands there. A search then
    /// [moves](static_regex_core::kept) the start of its match to that group.
    pub fn with_kept_start(&self) -> Option<Self> {
        let groups = self.group_names.len();
        Some(Self::joined(String::new(), self.tree.with_keep_as_group(groups)?, groups + 1))
    }

    /// `hir` has no marks.
    fn plain(source: &str, hir: Hir) -> Self {
        let (mut group_names, mut sure_groups) = (vec![None], Vec::new());
        tree::for_each_group(&hir, |group| {
            let index = group.index as usize;
            group_names.resize(group_names.len().max(index + 1), None);
            group_names[index] = group.name.as_deref().map(String::from);
        });
        tree::for_each_sure_group(&hir, |group| sure_groups.push(group.index));
        let static_groups = hir.properties().static_explicit_captures_len().map(|count| count + 1);
        Self { source: source.into(), tree: hir.into(), group_names, sure_groups, static_groups }
    }
}

/// A pattern that has been read, and is yet to be rewritten.
struct Written {
    whole: Part,
    names: Vec<Option<String>>,
    /// In the order of their bits.
    watched: Vec<perl::Watch>,
}

/// Parses `source` with no flags but those in it.
pub fn parse(source: &str, options: &Options) -> Result<Pattern> {
    Parser::new(options, &Flags::default()).parse(source)
}

/// Parses one pattern, or those of a set under one budget.
#[derive(Clone, Debug)]
pub struct Parser {
    options: Options,
    flags: Flags,
    totals: Totals,
}

impl Parser {
    pub fn new(options: &Options, flags: &Flags) -> Self {
        Self { options: *options, flags: *flags, totals: Totals::default() }
    }

    pub fn parse(&mut self, source: &str) -> Result<Pattern> {
        self.totals.add_length(source)?;
        if self.options.perl {
            return self.parse_perl(source);
        }
        let mut as_perl = Self { options: Options { perl: true, ..self.options }, ..*self };
        self.parse_own(source).map_err(|error| match as_perl.parse_perl(source) {
            Ok(_) => error.hint(hints::perl_takes_it(self.options.caller)),
            Err(_) => error,
        })
    }

    fn parse_perl(&mut self, source: &str) -> Result<Pattern> {
        let written = perl::read(source, &self.options, &self.flags, &mut self.totals)?;
        let mut pattern = self.finish(source, written)?;
        pattern.tree.use_perl_words();
        Ok(pattern)
    }

    /// Parses `source` as the regex crate does, but for look-around and the options.
    fn parse_own(&mut self, source: &str) -> Result<Pattern> {
        let Self { options, flags, .. } = *self;
        let (mut disguised, mut openings) = openings::disguise(source, flags.ignore_whitespace);
        // Whatever was taken for an opening, a pattern that the regex crate accepts has none.
        if !openings.is_empty() && flags.parser().parse(source).is_ok() {
            (disguised, openings) = (source.into(), Vec::new());
        }
        let parsed = flags.parser().parse(&disguised);
        let mut ast = parsed.map_err(|error| hints::explain_parse(source, &error, &flags))?;
        self.totals.add_parts(source, &ast)?;
        self.totals.add_classes(source, &mut ast, flags.mode(), options.ascii)?;
        if options.ascii {
            ascii::restrict(&mut ast, flags.mode());
        }
        if !openings.is_empty() || options.possessive && extended::has_stacked_plus(&ast) {
            return self.finish(source, extended::read(source, &ast, &openings, &options, flags)?);
        }
        let mut hir = flags.translate(source, &ast, &options)?;
        if options.prefix || options.suffix {
            let anchor =
                |is_on: bool, look: Look| if is_on { Hir::look(look) } else { Hir::empty() };
            hir = Hir::concat(vec![
                anchor(options.prefix, Look::Start),
                hir,
                anchor(options.suffix, Look::End),
            ]);
        }
        Ok(Pattern::plain(source, hir))
    }

    fn finish(&mut self, source: &str, mut written: Written) -> Result<Pattern> {
        let anchor = |is_on: bool, look: Look| match is_on {
            true => Part::leaf(Kind::Look(look, UNWRITTEN)),
            false => Part::empty(),
        };
        let (start, end) =
            (anchor(self.options.prefix, Look::Start), anchor(self.options.suffix, Look::End));
        written.whole = start.then(&written.whole).then(&end);
        let regular = rewrite::rewrite(source, &written, &self.options)?;
        self.totals.add_growth(regular.size.saturating_sub(written.whole.size))?;
        Ok(Pattern {
            source: source.into(),
            tree: lower::lower(source, &regular, &written.names, &mut self.totals.arounds)?,
            sure_groups: written.whole.groups(false),
            static_groups: written.whole.static_groups().map(|count| count + 1),
            group_names: written.names,
        })
    }
}
