//! Limits that keep parsing quick and small, whatever the pattern.
//!
//! Length alone does not: the two bytes `\w` expand to 6 KB of ranges, and `(?i)[\s\S]` folds a
//! million characters one by one. So that work is estimated before any of it is done.

use alloc::format;

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};

use super::SyntaxError;
use super::leaves::{CaseFlags, Mode, affirmed, for_each_item, for_each_leaf, property_ranges};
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

/// Adds the pattern's length to `total`, which the patterns of a set share.
pub fn check_length(source: &str, total: &mut usize) -> Result<(), SyntaxError> {
    let length = source.len();
    if length > MAX_PATTERN_BYTES {
        let problem =
            format!("the pattern is {length} bytes long; the limit is {MAX_PATTERN_BYTES}");
        return Err(SyntaxError::new(problem).hint("split it into several patterns"));
    }
    *total += length.max(1);
    if *total > MAX_PATTERN_BYTES {
        let problem =
            format!("the patterns up to this one pass the limit of {MAX_PATTERN_BYTES} bytes");
        return Err(SyntaxError::new(problem).hint("split them into several sets"));
    }
    Ok(())
}

/// Adds the pattern's parts to `total`, which the patterns of a set share.
pub fn check_parts(source: &str, ast: &Ast, total: &mut usize) -> Result<(), SyntaxError> {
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
        *total += 1;
        if *total > MAX_PARTS {
            let problem = format!(
                "there are more than {MAX_PARTS} classes, groups, repetitions and assertions"
            );
            return Err(SyntaxError::new(problem)
                .at(source, part.span())
                .hint("write a repeated part once with a count, as in `.{8}`"));
        }
    }
    Ok(())
}

/// Adds the pattern's work to `steps`, which the patterns of a set share.
pub fn check_classes(
    source: &str,
    ast: &mut Ast,
    mode: Mode,
    ascii: bool,
    steps: &mut u64,
) -> Result<(), SyntaxError> {
    let mut estimate = Estimate { steps: *steps, ascii, listed: Interner::default() };
    let mut culprit = None;
    for_each_leaf(ast, mode, CaseFlags::Keep, &mut |leaf, mode| {
        if mode.unicode && culprit.is_none() {
            estimate.leaf(leaf, mode);
            culprit = (estimate.steps > MAX_STEPS).then(|| *leaf.span());
        }
    });
    *steps = estimate.steps;
    let Some(span) = culprit else { return Ok(()) };
    Err(SyntaxError::new("the pattern has too many large Unicode classes").at(source, &span).hint(
        "write a repeated class once with a count, as in `\\w{8}`, keep large classes outside \
         `(?i)`, or use ASCII classes such as `[[:word:]]`",
    ))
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
