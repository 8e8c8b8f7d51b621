//! Look-around and possessive repetition, which the regex crate's syntax lacks.
//!
//! Each becomes a capture group with a number of its own before translation, so that the flags apply
//! to it as to any group. Afterwards those groups are lowered to the marks of a [`Tree`].

use alloc::{boxed::Box, format, string::String, vec, vec::Vec};

use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, Span};
use regex_syntax::hir::{Capture, Class, Hir, HirKind, Repetition};
use static_regex_core::MAX_BODIES;
use static_regex_core::around::MAX_GROUPS;

use super::SyntaxError;
use super::openings::Opening;
use super::tree::{Around, Mark, Tree, for_each_group, for_each_sure_group, group, in_order};
use super::trim::trimmed;

/// Asking a question takes stack, and a body asks in turn.
pub const MAX_DEPTH: usize = 10;
/// The most characters of a body that a message shows.
const SHOWN: usize = 60;
/// The number of the first stand-in group.
const FIRST_STAND_IN: u32 = 1 << 30;

const ONE_CLASS: &str = "only one character or class can be possessive, as in `\\w++`. To keep a \
    longer part from giving anything back, say what must not follow it: `(?:ab)+(?!ab)`";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Group(Opening),
    Possessive,
    /// An extra branch, which keeps the translation from moving a prefix out of an alternation.
    Branch,
}

/// Where a stand-in is in the pattern.
#[derive(Clone, Copy)]
struct Place {
    whole: Span,
    /// The body of a look-around, or the class of a possessive repetition.
    inside: Span,
}

pub struct Extensions<'a> {
    source: &'a str,
    openings: &'a [(usize, Opening)],
    possessive: bool,
    stand_ins: Vec<(Kind, Place)>,
    /// The look-around that encloses the part at hand, and whether one of them cannot have groups.
    depth: usize,
    bars_groups: bool,
    /// How many different look-arounds there have been.
    arounds: usize,
}

type Result<T> = core::result::Result<T, SyntaxError>;

impl<'a> Extensions<'a> {
    /// `arounds` have been seen in the earlier patterns of a set.
    pub fn new(
        source: &'a str,
        openings: &'a [(usize, Opening)],
        possessive: bool,
        arounds: usize,
    ) -> Self {
        let stand_ins = Vec::new();
        Self { source, openings, possessive, stand_ins, depth: 0, bars_groups: false, arounds }
    }

    fn error(&self, problem: impl Into<String>, span: &Span) -> SyntaxError {
        SyntaxError::new(problem).at(self.source, span)
    }

    fn stand_in(&mut self, kind: Kind, whole: Span, inside: &Ast) -> GroupKind {
        let is_around = matches!(kind, Kind::Group(Opening::Around { .. }));
        let inside = if is_around { inside } else { repeated(inside) };
        self.stand_ins.push((kind, Place { whole, inside: *inside.span() }));
        GroupKind::CaptureIndex(FIRST_STAND_IN + self.stand_ins.len() as u32 - 1)
    }

    fn wrap(&mut self, kind: Kind, span: Span, ast: &mut Ast) {
        let inner = core::mem::replace(ast, Ast::empty(span));
        let kind = self.stand_in(kind, span, &inner);
        *ast = Ast::group(ast::Group { span: *inner.span(), kind, ast: Box::new(inner) });
    }

    /// Puts the stand-ins in. The parser's limit on nesting bounds the recursion.
    pub fn disguise(&mut self, ast: &mut Ast) -> Result<()> {
        match ast {
            Ast::Concat(concat) => concat.asts.iter_mut().try_for_each(|part| self.disguise(part)),
            Ast::Alternation(choice) => {
                choice.asts.iter_mut().try_for_each(|branch| self.disguise(branch))?;
                let (span, mut fence) = (choice.span, Ast::empty(choice.span));
                self.wrap(Kind::Branch, span, &mut fence);
                choice.asts.insert(0, fence);
                Ok(())
            }
            Ast::Group(group) => self.group(group),
            Ast::Repetition(outer) => {
                let (Ast::Repetition(inner), RepetitionKind::OneOrMore) =
                    (&mut *outer.ast, &outer.op.kind)
                else {
                    return self.disguise(&mut outer.ast);
                };
                let span = Span::new(inner.op.span.start, outer.op.span.end);
                if !self.possessive {
                    return Err(self.error("possessive repetition needs the option `possessive`", &span).hint(
                        "turn that on; or to repeat a repetition, as the regex crate reads this, write `(?:a+)+`",
                    ));
                } else if !inner.greedy || !outer.greedy || matches!(*inner.ast, Ast::Repetition(_))
                {
                    return Err(self
                        .error("a repetition is greedy, lazy or possessive", &span)
                        .hint("write `a+`, `a+?` or `a++`"));
                }
                self.disguise(&mut inner.ast)?;
                let whole = outer.span;
                *ast = core::mem::replace(&mut *outer.ast, Ast::empty(span));
                self.wrap(Kind::Possessive, whole, ast);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn group(&mut self, group: &mut ast::Group) -> Result<()> {
        let found = self.openings.binary_search_by_key(&group.span.start.offset, |at| at.0);
        let (depth, bars_groups) = (self.depth, self.bars_groups);
        match found.map(|index| self.openings[index].1) {
            Err(_) if group.is_capturing() && bars_groups => {
                let problem = "of look-around, only a positive look-ahead can hold a capture group";
                return Err(self.error(problem, &group.span).hint(
                    "write `(?:...)`; to get the text before a match, match it too: `(\\w+)=\\d+`",
                ));
            }
            Err(_) => {}
            Ok(Opening::Atomic) if !self.possessive => {
                return Err(self.error("an atomic group needs the option `possessive`", &group.span).hint(
                    "turn that on for one repeated class, as in `(?>\\w+)`; or write `(?:...)`, as there is no backtracking to cut off",
                ));
            }
            Ok(opening) => {
                if let Opening::Around { behind, answer } = opening {
                    (self.depth, self.bars_groups) = (depth + 1, bars_groups || behind || !answer);
                }
                if self.depth > MAX_DEPTH {
                    let problem =
                        format!("look-around is nested more than {MAX_DEPTH} levels deep");
                    return Err(self
                        .error(problem, &group.span)
                        .hint("conditions on one position can stand side by side: `(?=a)(?!ab)`"));
                }
                group.kind = self.stand_in(Kind::Group(opening), group.span, &group.ast);
            }
        }
        self.disguise(&mut group.ast)?;
        (self.depth, self.bars_groups) = (depth, bars_groups);
        Ok(())
    }

    /// The tree of the translated pattern, and how many look-arounds there have been so far.
    pub fn lower(mut self, hir: &Hir) -> Result<(Tree, usize)> {
        let mut level = Level { arounds: Vec::new(), offset: 0 };
        let hir = self.part(hir, &mut level)?;
        Ok((Tree { hir, arounds: level.arounds }, self.arounds))
    }

    fn part(&mut self, hir: &Hir, level: &mut Level) -> Result<Hir> {
        let mut each = |it: &mut Self, parts: &[Hir]| -> Result<Vec<Hir>> {
            parts.iter().map(|part| it.part(part, level)).collect()
        };
        Ok(match hir.kind() {
            _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
            HirKind::Concat(parts) => Hir::concat(each(self, parts)?),
            HirKind::Alternation(branches) => {
                let is_fence = |branch: &Hir| matches!(self.kind(branch), Some((Kind::Branch, _)));
                let real = Vec::from_iter(branches.iter().filter(|it| !is_fence(it)).cloned());
                in_order(each(self, &real)?)
            }
            HirKind::Repetition(old) => Hir::repetition(old.with(self.part(&old.sub, level)?)),
            HirKind::Capture(old) => match self.kind(hir) {
                Some((Kind::Group(Opening::Around { behind, answer }), place)) => {
                    self.around(&old.sub, behind, answer, &place, level)?
                }
                Some((kind, place)) => {
                    let inner = self.part(&old.sub, level)?;
                    self.possessed(inner, kind == Kind::Possessive, &place, level)?
                }
                None => self.part(&old.sub, level).map(|sub| level.group(old, sub))?,
            },
            _ => hir.clone(),
        })
    }

    fn kind(&self, hir: &Hir) -> Option<(Kind, Place)> {
        let HirKind::Capture(group) = hir.kind() else { return None };
        self.stand_ins.get(group.index.checked_sub(FIRST_STAND_IN)? as usize).copied()
    }

    fn around(
        &mut self,
        written: &Hir,
        behind: bool,
        answer: bool,
        Place { whole: span, inside }: &Place,
        level: &mut Level,
    ) -> Result<Hir> {
        let shown = self.shown(inside);
        let mut groups: Vec<&Capture> = Vec::new();
        for_each_group(written, |group| {
            groups.extend((group.index < FIRST_STAND_IN).then_some(group))
        });
        groups.sort_unstable_by_key(|group| group.index);
        let first = groups.first().map_or(level.offset + 1, |group| group.index);
        let count = groups.last().map_or(0, |last| (last.index + 1 - first) as usize);
        if count > MAX_GROUPS {
            let problem = format!("a look-ahead can hold at most {MAX_GROUPS} capture groups");
            return Err(self
                .error(problem, span)
                .hint("write `(?:...)` for groups that you do not read"));
        }
        let mut inside = Level { arounds: Vec::new(), offset: first - 1 };
        let hir = trimmed(&self.part(written, &mut inside)?, behind);
        let mut is_sure = [false; MAX_GROUPS + 1];
        for_each_sure_group(&hir, |group| is_sure[group.index as usize] = true);
        let body = Tree { hir, arounds: inside.arounds };
        let first_group = (first - level.offset) as usize;
        let around = Around { behind, body, groups: count, first_group, rule: 0, written: shown };
        let index = self.number(around, span, level)?;

        let mut parts = vec![Mark::Around { index, group: 0, answer }.hir()];
        for written in groups {
            let (group, noted) =
                ((written.index + 1 - first) as usize, level.group(written, Hir::empty()));
            let takes_part = |answer: bool| Mark::Around { index, group, answer }.hir();
            parts.push(match is_sure[group] {
                true => noted,
                false => Hir::alternation(vec![
                    Hir::concat(vec![takes_part(true), noted]),
                    takes_part(false),
                ]),
            });
        }
        Ok(Hir::concat(parts))
    }

    /// A part of the pattern, on one short line.
    fn shown(&self, span: &Span) -> String {
        let mut characters = self.source[span.start.offset..span.end.offset].chars();
        let mut shown = String::new();
        for next in characters.by_ref().take(SHOWN) {
            match next.is_control() {
                true => shown.extend(next.escape_debug()),
                false => shown.push(next),
            }
        }
        shown + characters.next().map_or("", |_| "...")
    }

    fn number(&mut self, around: Around, span: &Span, level: &mut Level) -> Result<usize> {
        if let Some(index) = level.arounds.iter().position(|known| *known == around) {
            return Ok(index);
        }
        self.arounds += 1;
        if self.arounds > MAX_BODIES {
            let problem = format!("there are more than {MAX_BODIES} different look-arounds");
            return Err(self
                .error(problem, span)
                .hint("join those at one place: `(?!a|b)` for `(?!a)(?!b)`"));
        }
        level.arounds.push(around);
        Ok(level.arounds.len() - 1)
    }

    /// `C*+` is `C*(?!C)`, and `C{1,3}+` is `C(?:C{2}|C{0,1}(?!C))`. An atomic group may be lazy.
    fn possessed(
        &mut self,
        hir: Hir,
        is_greedy: bool,
        Place { whole: span, inside }: &Place,
        level: &mut Level,
    ) -> Result<Hir> {
        let (min, max, greedy, class) = match hir.kind() {
            HirKind::Empty => return Ok(hir),
            HirKind::Repetition(repeat) => (repeat.min, repeat.max, repeat.greedy, &*repeat.sub),
            _ => (1, Some(1), true, &hir),
        };
        if single_class(class).is_none() {
            return Err(self
                .error("this part cannot be possessive or atomic", span)
                .hint(ONE_CLASS));
        }
        let times = |min: u32, max: Option<u32>| {
            Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(class.clone()) })
        };
        if max == Some(min) || !greedy && !is_greedy {
            return Ok(times(min, Some(min)));
        }
        let (body, written) = (class.clone().into(), self.shown(inside));
        let around = Around { behind: false, body, groups: 0, first_group: 1, rule: 0, written };
        let stop =
            Mark::Around { index: self.number(around, span, level)?, group: 0, answer: false };
        Ok(Hir::concat(match max.map(|max| max - min) {
            None => vec![times(min, None), stop.hir()],
            Some(more) => {
                let fewer = Hir::concat(vec![times(0, Some(more - 1)), stop.hir()]);
                vec![times(min, Some(min)), Hir::alternation(vec![times(more, Some(more)), fewer])]
            }
        }))
    }
}

/// The pattern or the body that is being lowered.
struct Level {
    arounds: Vec<Around>,
    /// The groups that come before it.
    offset: u32,
}

impl Level {
    fn group(&self, written: &Capture, sub: Hir) -> Hir {
        match &written.name {
            name @ Some(_) if self.offset == 0 => Hir::capture(Capture {
                index: written.index,
                name: name.clone(),
                sub: Box::new(sub),
            }),
            _ => group((written.index - self.offset) as usize, sub),
        }
    }
}

/// What `ast` repeats, without the groups around it that change nothing.
fn repeated(ast: &Ast) -> &Ast {
    match ast {
        Ast::Group(group) if group.flags().is_some_and(|it| it.items.is_empty()) => {
            repeated(&group.ast)
        }
        Ast::Repetition(repetition) => repeated(&repetition.ast),
        _ => ast,
    }
}

/// The class of `hir`, if that is one character or byte.
pub fn single_class(hir: &Hir) -> Option<Class> {
    match hir.kind() {
        HirKind::Class(class) => Some(class.clone()),
        HirKind::Literal(literal) => match super::trim::end_of_literal(&literal.0, false) {
            (class, length) if length == literal.0.len() => Some(class),
            _ => None,
        },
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
        Ast::Repetition(outer) => {
            outer.op.kind == RepetitionKind::OneOrMore && matches!(*outer.ast, Ast::Repetition(_))
                || has_stacked_plus(&outer.ast)
        }
        _ => false,
    }
}
