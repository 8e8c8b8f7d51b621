//! Reads the regex crate's syntax with look-around, atomic groups and possessive repetition.
//!
//! `regex-syntax` has parsed the pattern with its [openings](super::openings) disguised, and it
//! translates each character, class and assertion. Only the structure is built here.

use alloc::{string::String, vec, vec::Vec};

use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::HirKind;

use super::nearest_unit::end_of_literal;
use super::openings::Opening;
use super::part::{Count, Kind, Looking, Part, Span};
use super::{Flags, Result, SyntaxError, Written, hints};
use crate::Options;

/// `flags` are in force at the start of `source`.
pub fn read(
    source: &str,
    ast: &Ast,
    openings: &[(usize, Opening)],
    options: &Options,
    flags: Flags,
) -> Result<Written> {
    let mut reader = Reader { source, openings, options, flags, names: vec![None] };
    Ok(Written { whole: reader.part(ast)?, names: reader.names, watched: Vec::new() })
}

struct Reader<'a> {
    source: &'a str,
    openings: &'a [(usize, Opening)],
    options: &'a Options,
    flags: Flags,
    names: Vec<Option<String>>,
}

impl Reader<'_> {
    /// The parser's limit on nesting bounds the recursion.
    fn part(&mut self, ast: &Ast) -> Result<Part> {
        let span = offsets(ast.span());
        Ok(match ast {
            Ast::Concat(concat) => Part::sequence(&self.each(&concat.asts)?),
            Ast::Alternation(choice) => Part::choice(&self.each(&choice.asts)?),
            Ast::Group(group) => self.group(group)?,
            Ast::Repetition(repetition) => self.repetition(repetition)?,
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Part::empty()
            }
            leaf => match self.flags.translate(self.source, leaf, self.options)?.into_kind() {
                HirKind::Class(class) => Part::set(class, span),
                HirKind::Literal(literal) => Part::set(end_of_literal(&literal.0, false).0, span),
                HirKind::Look(look) => Part::leaf(Kind::Look(look, span)),
                _ => Part::empty(),
            },
        })
    }

    fn each(&mut self, asts: &[Ast]) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        for ast in asts {
            parts.push(self.part(ast)?);
        }
        Ok(parts)
    }

    fn group(&mut self, group: &ast::Group) -> Result<Part> {
        let (whole, outside) = (offsets(&group.span), self.flags);
        let found = self.openings.binary_search_by_key(&whole.0, |opening| opening.0);
        let opening = found.ok().map(|index| self.openings[index].1);
        if opening == Some(Opening::Atomic) && !self.options.possessive {
            let problem = "an atomic group needs the option `possessive`";
            let hint = hints::turning_on("possessive", self.options.caller);
            return Err(SyntaxError::over(self.source, whole, problem, &hint));
        } else if let (None, Some(flags)) = (opening, group.flags()) {
            self.flags.apply(flags);
        } else if let Some(number) = group.capture_index() {
            self.names.resize(number as usize, None);
            self.names.push(match &group.kind {
                GroupKind::CaptureName { name, .. } => Some(name.name.clone()),
                _ => None,
            });
        }
        let branches = match &*group.ast {
            Ast::Alternation(choice) => self.each(&choice.asts)?,
            only => vec![self.part(only)?],
        };
        self.flags = outside;
        let kind = match (opening, group.capture_index()) {
            (Some(Opening::Around { behind, answer }), _) => {
                let body = offsets(group.ast.span());
                let looking = Looking { behind, answer, reports: answer, whole, body };
                return Ok(Part::around(looking, &branches));
            }
            (Some(Opening::Atomic), _) => Kind::Atomic(whole),
            (None, Some(number)) => Kind::Group { number, watched: 0 },
            (None, None) => Kind::Sequence,
        };
        Ok(Part::choice(&branches).inside(kind))
    }

    fn repetition(&mut self, outer: &ast::Repetition) -> Result<Part> {
        let Some(inner) = under_plus(outer) else {
            return self.repeated(outer, outer.greedy != self.flags.swap_greed);
        };
        let span = (inner.op.span.start.offset, outer.op.span.end.offset);
        if !self.options.possessive {
            let problem = "possessive repetition needs the option `possessive`";
            let hint = hints::turning_on("possessive", self.options.caller)
                + "; or to repeat a repetition, as the regex crate reads this, write `(?:a+)+`";
            return Err(SyntaxError::over(self.source, span, problem, &hint));
        } else if !inner.greedy || !outer.greedy || matches!(*inner.ast, Ast::Repetition(_)) {
            let problem = "a repetition is greedy, lazy or possessive";
            return Err(SyntaxError::over(
                self.source,
                span,
                problem,
                "write `a+`, `a+?` or `a++`",
            ));
        }
        Ok(self.repeated(inner, true)?.inside(Kind::Atomic(offsets(&outer.span))))
    }

    fn repeated(&mut self, repetition: &ast::Repetition, greedy: bool) -> Result<Part> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let groups = self.names.len();
        let body = self.part(&repetition.ast)?;
        // The regex crate forgets the groups of `(a){0}`.
        if max == Some(0) {
            self.names.truncate(groups);
        }
        Ok(body.repeated(Count { min, max, greedy }))
    }
}

pub fn offsets(span: &ast::Span) -> Span {
    (span.start.offset, span.end.offset)
}

/// The `a*` of `a*+`.
fn under_plus(outer: &ast::Repetition) -> Option<&ast::Repetition> {
    match (&*outer.ast, &outer.op.kind) {
        (Ast::Repetition(inner), RepetitionKind::OneOrMore) => Some(inner),
        _ => None,
    }
}

/// Whether some repetition is followed by `+`. Without that or look-around, a pattern means what it
/// does in the regex crate.
pub fn has_stacked_plus(ast: &Ast) -> bool {
    match ast {
        Ast::Concat(concat) => concat.asts.iter().any(has_stacked_plus),
        Ast::Alternation(choice) => choice.asts.iter().any(has_stacked_plus),
        Ast::Group(group) => has_stacked_plus(&group.ast),
        Ast::Repetition(outer) => under_plus(outer).is_some() || has_stacked_plus(&outer.ast),
        _ => false,
    }
}
