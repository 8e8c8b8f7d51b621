//! Parsing: from a pattern's text and options to the tree that the automata are built from.

mod ascii;
mod error;
mod excerpt;
mod extended;
mod flags;
mod hints;
mod leaves;
mod limits;
mod openings;
mod spelling;
mod suggest;
#[cfg(test)]
mod tests;
pub mod tree;
mod trim;

use alloc::{string::String, vec::Vec};

use regex_syntax::hir::{Hir, Look};

use self::extended::Extensions;
use super::options::Options;

pub use error::SyntaxError;
pub use flags::Flags;
pub use limits::MAX_PATTERN_BYTES;
pub use spelling::self_contained;
pub use suggest::nearest;
pub use tree::{Around, Mark, Tree};
pub use trim::Nearest;

/// A parsed pattern with its options applied.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub source: String,
    pub tree: Tree,
    /// One entry for each group, the whole match first.
    pub group_names: Vec<Option<String>>,
}

impl Pattern {
    pub fn new(source: String, tree: Tree) -> Self {
        let mut group_names = alloc::vec![None];
        tree::for_each_group(&tree.hir, |group| {
            let index = group.index as usize;
            group_names.resize(group_names.len().max(index + 1), None);
            group_names[index] = group.name.as_deref().map(String::from);
        });
        Self { source, tree, group_names }
    }

    /// How many groups take part in every match, the whole match included, if that never varies.
    pub fn static_groups(&self) -> Option<usize> {
        self.tree.static_groups().map(|explicit| explicit + 1)
    }
}

/// Parses `source` as the regex crate does, then applies `ascii` and the anchors.
pub fn parse(source: &str, options: &Options) -> Result<Pattern, SyntaxError> {
    Parser::new(options, &Flags::default()).parse(source)
}

/// Parses one pattern, or those of a set under one budget.
#[derive(Debug)]
pub struct Parser {
    options: Options,
    flags: Flags,
    bytes: usize,
    parts: usize,
    steps: u64,
    arounds: usize,
}

impl Parser {
    pub fn new(options: &Options, flags: &Flags) -> Self {
        Self { options: *options, flags: *flags, bytes: 0, parts: 0, steps: 0, arounds: 0 }
    }

    pub fn parse(&mut self, source: &str) -> Result<Pattern, SyntaxError> {
        let Self { options, flags, .. } = *self;
        limits::check_length(source, &mut self.bytes)?;
        let (mut disguised, mut openings) = openings::disguise(source, flags.ignore_whitespace);
        // Whatever was taken for an opening, a pattern that the regex crate accepts has none.
        if !openings.is_empty() && flags.parser().parse(source).is_ok() {
            (disguised, openings) = (source.into(), Vec::new());
        }
        let parsed = flags.parser().parse(&disguised);
        let mut ast = parsed.map_err(|error| hints::explain_parse(source, &error))?;
        limits::check_parts(source, &ast, &mut self.parts)?;
        limits::check_classes(source, &mut ast, flags.mode(), options.ascii, &mut self.steps)?;
        let may_possess = options.possessive && extended::has_stacked_plus(&ast);
        let mut extensions = (may_possess || !openings.is_empty())
            .then(|| Extensions::new(source, &openings, options.possessive, self.arounds));
        extensions.as_mut().map(|extensions| extensions.disguise(&mut ast)).transpose()?;
        if options.ascii {
            ascii::restrict(&mut ast, flags.mode());
        }
        let translated = flags.translator(options.haystack).translate(source, &ast);
        let mut tree = Tree::from(translated.map_err(|error| hints::explain_translation(&error))?);
        if let Some(extensions) = extensions {
            (tree, self.arounds) = extensions.lower(&tree.hir)?;
        }
        if options.prefix || options.suffix {
            let start = options.prefix.then(|| Hir::look(Look::Start));
            let end = options.suffix.then(|| Hir::look(Look::End));
            tree.hir = Hir::concat(start.into_iter().chain([tree.hir]).chain(end).collect());
        }
        Ok(Pattern::new(source.into(), tree))
    }
}
