//! Limits that keep parsing quick and small, whatever the pattern.
//!
//! Length alone does not: the two bytes `\w` expand to 6 KB of ranges, and `(?i)[\s\S]` folds a
//! million characters one by one. So that work is estimated before any of it is done.

use alloc::format;

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};

use super::extended::offsets;
use super::leaves::{CaseFlags, Mode, affirmed, for_each_item, for_each_leaf, property_ranges};
use super::part::Span;
use super::{Result, SyntaxError};
use crate::interner::Interner;

pub const MAX_PATTERN_BYTES: usize = 10_485_760;

/// The regex crate's limit.
pub const MAX_NESTING: u32 = 250;

/// Each part but a literal takes up to a kilobyte while it is compiled.
const MAX_PARTS: usize = 100_000;

/// A step is the folding of one character.
const MAX_STEPS: u64 = 100_000_000;
/// Ranges are sorted and then kept, so they are weighted to bound memory as well as time.
const STEPS_PER_RANGE: u64 = 25;
/// Listing a range out of order moves those after it, about this many in a step.
const MOVES_PER_STEP: u64 = 32;
const ALL_CHARACTERS: u64 = char::MAX as u64;
/// About the number in `\w`, which is among the most ragged of classes.
const RANGES_IN_BIG_CLASS: u64 = 800;
/// A part that a rewrite adds is weighted so that a set can have a few dozen patterns at the limit.
const STEPS_PER_COPY: u64 = 20;

/// What the patterns of a set have used so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    bytes: usize,
    parts: usize,
    steps: u64,
    pub arounds: usize,
}

impl Totals {
    pub fn add_length(&mut self, source: &str) -> Result<()> {
        let length = source.len();
        if length > MAX_PATTERN_BYTES {
            let problem =
                format!("the pattern is {length} bytes long; the limit is {MAX_PATTERN_BYTES}");
            return Err(SyntaxError::new(problem).hint("split it into several patterns"));
        }
        self.bytes += length.max(1);
        if self.bytes > MAX_PATTERN_BYTES {
            let problem =
                format!("the patterns up to this one pass the limit of {MAX_PATTERN_BYTES} bytes");
            return Err(SyntaxError::new(problem).hint("split them into several sets"));
        }
        Ok(())
    }

    pub fn add_parts(&mut self, source: &str, ast: &Ast) -> Result<()> {
        let mut pending = alloc::vec![ast];
        while let Some(part) = pending.pop() {
            match part {
                Ast::Literal(_) => continue,
                Ast::Concat(concat) => {
                    pending.extend(concat.asts.iter().rev());
                    continue;
                }
                Ast::Alternation(choice) => pending.extend(choice.asts.iter().rev()),
                Ast::Repetition(repetition) => pending.push(&repetition.ast),
                // A list may wrap each of its words, and that leaves nothing behind.
                Ast::Group(group) if !group.is_capturing() => {
                    pending.push(&group.ast);
                    continue;
                }
                Ast::Group(group) => pending.push(&group.ast),
                _ => {}
            }
            self.add_part(source, offsets(part.span()))?;
        }
        Ok(())
    }

    pub fn add_part(&mut self, source: &str, span: Span) -> Result<()> {
        self.parts += 1;
        if self.parts <= MAX_PARTS {
            return Ok(());
        }
        let problem =
            format!("there are more than {MAX_PARTS} classes, groups, repetitions and assertions");
        let hint = "write a repeated part once with a count, as in `.{8}`";
        Err(SyntaxError::over(source, span, &problem, hint))
    }

    pub fn add_classes(
        &mut self,
        source: &str,
        ast: &mut Ast,
        mode: Mode,
        ascii: bool,
    ) -> Result<()> {
        let mut estimate = Estimate { steps: self.steps, ascii, listed: Interner::default() };
        let mut culprit = None;
        for_each_leaf(ast, mode, CaseFlags::Keep, &mut |leaf, mode| {
            if mode.unicode && culprit.is_none() {
                estimate.leaf(leaf, mode);
                culprit = (estimate.steps > MAX_STEPS).then(|| offsets(leaf.span()));
            }
        });
        self.steps = estimate.steps;
        culprit.map_or(Ok(()), |span| self.add_class(0, 0, source, span))
    }

    /// Adds a class of so many `ranges`, of whose characters so many are `folded`.
    pub fn add_class(
        &mut self,
        ranges: usize,
        folded: usize,
        source: &str,
        span: Span,
    ) -> Result<()> {
        self.steps += ranges as u64 * STEPS_PER_RANGE + folded as u64;
        if self.steps <= MAX_STEPS {
            return Ok(());
        }
        let hint = "write a repeated class once with a count, as in `\\w{8}`, keep large classes outside \
                    `(?i)`, or use ASCII classes such as `[[:word:]]`";
        Err(SyntaxError::over(source, span, "the pattern has too many large Unicode classes", hint))
    }

    /// Adds a search among so many names.
    pub fn add_search(&mut self, names: usize) -> Result<()> {
        self.add_steps(names as u64, "there are too many named groups", "number them instead")
    }

    /// Adds the `parts` by which a rewrite has made a pattern grow.
    pub fn add_growth(&mut self, parts: u32) -> Result<()> {
        let problem = "the patterns up to this one are too big once their backreferences and atomic \
                       groups are written out";
        self.add_steps(u64::from(parts) * STEPS_PER_COPY, problem, "split them into several sets")
    }

    fn add_steps(&mut self, steps: u64, problem: &str, hint: &str) -> Result<()> {
        self.steps += steps;
        if self.steps <= MAX_STEPS { Ok(()) } else { Err(SyntaxError::new(problem).hint(hint)) }
    }
}

pub fn too_deep(source: &str, span: Span, limit: u32) -> SyntaxError {
    let problem = format!("the pattern is nested more than {limit} levels deep");
    let hint = "each group, bracket, repetition, alternation and sequence is a level";
    SyntaxError::over(source, span, &problem, hint)
}

struct Estimate {
    steps: u64,
    ascii: bool,
    /// Where the ranges listed in brackets so far start. Merging two classes, in a bracket or an
    /// alternation, sorts the ranges of both, and so may sort all of these again.
    listed: Interner,
}

impl Estimate {
    fn leaf(&mut self, leaf: &mut Ast, mode: Mode) {
        let fold = mode.fold_case && !self.ascii;
        match leaf {
            Ast::ClassPerl(class) => self.perl(class),
            Ast::ClassUnicode(class) => _ = self.property(class, fold),
            Ast::ClassBracketed(class) => self.bracket(class, fold),
            Ast::Literal(_) if mode.fold_case => {}
            _ => return,
        }
        self.merge();
    }

    fn merge(&mut self) {
        self.steps += self.listed.count() as u64;
    }

    fn perl(&mut self, class: &ast::ClassPerl) {
        let ranges = match class.kind {
            _ if self.ascii => 4,
            ClassPerlKind::Digit => 80,
            ClassPerlKind::Space => 10,
            ClassPerlKind::Word => RANGES_IN_BIG_CLASS,
        };
        self.steps += ranges * STEPS_PER_RANGE;
    }

    /// Returns how many characters were folded.
    fn property(&mut self, class: &ast::ClassUnicode, fold: bool) -> u64 {
        self.steps += RANGES_IN_BIG_CLASS * STEPS_PER_RANGE;
        if !fold || self.steps > MAX_STEPS {
            return 0;
        }
        let folded = property_ranges(affirmed(class)).into_iter().map(width).sum();
        self.steps += folded;
        folded
    }

    fn bracket(&mut self, class: &mut ast::ClassBracketed, fold: bool) {
        let (mut characters, mut brackets, mut items, mut highest) = (0, 1, 0, '\0');
        for_each_item(&mut class.kind, &mut |item| {
            let (negated, size) = match item {
                ClassSetItem::Literal(_) => (false, 1),
                ClassSetItem::Range(range) => (false, width((range.start.c, range.end.c))),
                ClassSetItem::Ascii(class) => (class.negated, 128),
                ClassSetItem::Unicode(class) => (class.is_negated(), self.property(class, fold)),
                ClassSetItem::Perl(class) => {
                    self.perl(class);
                    // Few of the ranges in `\w` hold a letter with case, and the rest are skipped.
                    (class.negated, 10_000)
                }
                ClassSetItem::Bracketed(inner) => {
                    brackets += 1;
                    (inner.negated, 0)
                }
                ClassSetItem::Empty(_) | ClassSetItem::Union(_) => return,
            };
            characters += if negated { ALL_CHARACTERS } else { size };
            let start = match item {
                ClassSetItem::Literal(literal) => literal.c,
                ClassSetItem::Range(range) => range.start.c,
                _ => return self.merge(),
            };
            self.listed.intern(&[start.into()]);
            if start < highest {
                self.steps += items / MOVES_PER_STEP;
            }
            (items, highest) = (items + 1, highest.max(start));
        });
        if fold {
            self.steps += characters.min(ALL_CHARACTERS) * brackets;
        }
    }
}

fn width((start, end): (char, char)) -> u64 {
    u64::from(end) - u64::from(start) + 1
}
