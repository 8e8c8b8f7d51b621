//! Parsing: from a pattern's text and options to the tree that the automata are built from.

mod ascii;
mod error;
mod excerpt;
mod hints;
mod leaves;
mod limits;
mod suggest;
#[cfg(test)]
mod tests;

use alloc::{string::String, vec::Vec};

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind, Look};

use super::options::{Haystack, Options};

pub use error::SyntaxError;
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
    limits::check_length(source)?;
    let mut parser = ParserBuilder::new().nest_limit(limits::MAX_NESTING).build();
    let mut ast = parser.parse(source).map_err(|error| hints::explain_parse(&error))?;
    limits::check_classes(source, &mut ast, options.ascii)?;
    if options.ascii {
        ascii::restrict(&mut ast);
    }
    let mut translator = TranslatorBuilder::new().utf8(options.haystack == Haystack::Text).build();
    let mut hir = translator.translate(source, &ast).map_err(|e| hints::explain_translation(&e))?;
    if options.anchor_start || options.anchor_end {
        let start = options.anchor_start.then(|| Hir::look(Look::Start));
        let end = options.anchor_end.then(|| Hir::look(Look::End));
        hir = Hir::concat(start.into_iter().chain([hir]).chain(end).collect());
    }
    Ok(Pattern::from_hir(source.into(), hir))
}
