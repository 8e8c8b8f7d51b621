//! Parsing: from a pattern's text and options to the tree that the automata are built from.

mod ascii;
mod error;
mod excerpt;
mod flags;
mod hints;
mod leaves;
mod limits;
mod suggest;
#[cfg(test)]
mod tests;

use alloc::{string::String, vec::Vec};

use regex_syntax::hir::{Hir, HirKind, Look};

use super::options::Options;

pub use error::SyntaxError;
pub use flags::Flags;
pub use limits::MAX_PATTERN_BYTES;
pub use suggest::nearest;

/// A parsed pattern with its options applied.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub source: String,
    pub hir: Hir,
    /// One entry for each group, the whole match first.
    pub group_names: Vec<Option<String>>,
}

impl Pattern {
    pub fn from_hir(source: String, hir: Hir) -> Self {
        let mut group_names = alloc::vec![None];
        let mut pending = alloc::vec![&hir];
        while let Some(node) = pending.pop() {
            if let HirKind::Capture(group) = node.kind() {
                let index = group.index as usize;
                group_names.resize(group_names.len().max(index + 1), None);
                group_names[index] = group.name.as_deref().map(String::from);
            }
            pending.extend(node.kind().subs());
        }
        Self { source, hir, group_names }
    }

    /// How many groups take part in every match, the whole match included, if that never varies.
    pub fn static_groups(&self) -> Option<usize> {
        self.hir.properties().static_explicit_captures_len().map(|explicit| explicit + 1)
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
}

impl Parser {
    pub fn new(options: &Options, flags: &Flags) -> Self {
        Self { options: *options, flags: *flags, bytes: 0, parts: 0, steps: 0 }
    }

    pub fn parse(&mut self, source: &str) -> Result<Pattern, SyntaxError> {
        let Self { options, flags, .. } = *self;
        limits::check_length(source, &mut self.bytes)?;
        let mut ast = flags.parser().parse(source).map_err(|error| hints::explain_parse(&error))?;
        limits::check_parts(source, &ast, &mut self.parts)?;
        limits::check_classes(source, &mut ast, flags.mode(), options.ascii, &mut self.steps)?;
        if options.ascii {
            ascii::restrict(&mut ast, flags.mode());
        }
        let translated = flags.translator(options.haystack).translate(source, &ast);
        let mut hir = translated.map_err(|error| hints::explain_translation(&error))?;
        if options.anchor_start || options.anchor_end {
            let start = options.anchor_start.then(|| Hir::look(Look::Start));
            let end = options.anchor_end.then(|| Hir::look(Look::End));
            hir = Hir::concat(start.into_iter().chain([hir]).chain(end).collect());
        }
        Ok(Pattern::from_hir(source.into(), hir))
    }
}
