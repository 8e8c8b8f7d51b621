//! Turns a rewritten [`Part`] into a [`Tree`], in which each look-around is a mark.

use alloc::{boxed::Box, format, string::String, vec, vec::Vec};

use regex_syntax::hir::{Capture, Hir, Repetition};
use static_regex_core::MAX_BODIES;
use static_regex_core::around::MAX_GROUPS;

use super::part::{Count, Kind, Looking, Part, Span, UNWRITTEN};
use super::priority::in_order;
use super::tree::{Around, Mark, Tree};
use super::{Result, SyntaxError};

/// Asking a question takes stack, and a body asks in turn.
const MAX_DEPTH: usize = 10;
/// The most characters of a body that a message shows.
const SHOWN: usize = 60;

/// `arounds` counts the different look-arounds, those of a set's earlier patterns too.
pub fn lower(
    source: &str,
    whole: &Part,
    names: &[Option<String>],
    arounds: &mut usize,
) -> Result<Tree> {
    Lowering { source, names, arounds }.tree(whole, Level::new(0, true, 0))
}

struct Lowering<'a> {
    source: &'a str,
    names: &'a [Option<String>],
    arounds: &'a mut usize,
}

/// The pattern or the body that is being lowered.
struct Level {
    depth: usize,
    has_groups: bool,
    /// The groups that come before it.
    offset: u32,
    arounds: Vec<Around>,
    /// For each group, what fills it: the level itself, or the look-around with this index.
    fillers: Vec<Option<Option<usize>>>,
}

impl Level {
    fn new(depth: usize, has_groups: bool, offset: u32) -> Self {
        Self { depth, has_groups, offset, arounds: Vec::new(), fillers: Vec::new() }
    }
}

impl Lowering<'_> {
    fn tree(&mut self, whole: &Part, mut level: Level) -> Result<Tree> {
        let hir = self.part(whole, &mut level)?;
        Ok(Tree { arounds: level.arounds, ..hir.into() })
    }

    fn part(&mut self, part: &Part, level: &mut Level) -> Result<Hir> {
        if let Kind::Around(looking) = part.kind {
            return self.around(looking, &part.parts[0], level);
        }
        let mut parts = Vec::new();
        for inner in &part.parts {
            parts.push(self.part(inner, level)?);
        }
        Ok(match part.kind {
            Kind::Set(ref class, _) => Hir::class((**class).clone()),
            Kind::Look(look, _) => Hir::look(look),
            Kind::Keep if level.has_groups => Mark::Keep.hir(),
            Kind::Choice => in_order(parts),
            Kind::Repeat(Count { min, max, greedy }) => {
                Hir::repetition(Repetition { min, max, greedy, sub: Box::new(parts.remove(0)) })
            }
            Kind::Group { number, .. } if level.has_groups => {
                self.claim(number, None, level)?;
                self.group(number, parts.remove(0), level)
            }
            _ => Hir::concat(parts),
        })
    }

    /// Only the pattern's own groups have their names in the tree.
    fn group(&self, number: u32, sub: Hir, level: &Level) -> Hir {
        let name = self.names[number as usize].as_deref().filter(|_| level.depth == 0);
        let index = number - level.offset;
        Hir::capture(Capture { index, name: name.map(Box::from), sub: Box::new(sub) })
    }

    /// After a match, a look-around fills each of its groups that took part, so it can share none.
    fn claim(&self, number: u32, filler: Option<usize>, level: &mut Level) -> Result<()> {
        let index = (number - level.offset) as usize;
        level.fillers.resize(level.fillers.len().max(index + 1), None);
        if *level.fillers[index].get_or_insert(filler) == filler {
            return Ok(());
        }
        let problem = format!(
            "group {number} is in a look-around that has a backreference, or shares its number with \
             another group"
        );
        Err(SyntaxError::new(problem).hint("write `(?:...)` there, or move the group out of it"))
    }

    fn around(&mut self, looking: Looking, body: &Part, level: &mut Level) -> Result<Hir> {
        let Looking { behind, answer, whole, .. } = looking;
        let source = self.source;
        let refuse = |problem: String, hint| Err(SyntaxError::over(source, whole, &problem, hint));
        let groups = if looking.reports && level.has_groups { body.groups(true) } else { vec![] };
        let first = groups.iter().copied().min().unwrap_or(level.offset + 1);
        let count = groups.iter().max().map_or(0, |last| last + 1 - first);
        if level.depth == MAX_DEPTH {
            return refuse(
                format!("look-around is nested more than {MAX_DEPTH} levels deep"),
                match whole {
                    UNWRITTEN => {
                        "an atomic group can need a level; write `(?:...)` where it can do no harm"
                    }
                    _ => "conditions on one position can stand side by side: `(?=a)(?!ab)`",
                },
            );
        } else if count as usize > MAX_GROUPS {
            let problem = format!("a look-around can hold at most {MAX_GROUPS} capture groups");
            return refuse(problem, "write `(?:...)` for groups that you do not read");
        }
        let is_endless = body.most == u32::MAX;
        let body = if count == 0 { &body.trimmed(behind) } else { body };
        let around = Around {
            behind,
            body: self.tree(body, Level::new(level.depth + 1, count > 0, first - 1))?,
            groups: count as usize,
            first_group: (first - level.offset) as usize,
            rule: 0,
            written: self.shown(looking.body, body),
            is_endless,
        };
        let known = level.arounds.iter().position(|known| *known == around);
        let index = known.unwrap_or(level.arounds.len());
        if known.is_none() {
            *self.arounds += 1;
            level.arounds.push(around);
        }
        if *self.arounds > MAX_BODIES {
            let problem = format!("there are more than {MAX_BODIES} different look-arounds");
            return refuse(
                problem,
                match whole {
                    UNWRITTEN => {
                        "each choice in an atomic group can need one; write `(?:...)` where it can do no harm"
                    }
                    _ => "join those at one place: `(?!a|b)` for `(?!a)(?!b)`",
                },
            );
        }

        let (mut parts, sure) =
            (vec![Mark::Around { index, group: 0, answer }.hir()], body.groups(false));
        for number in first..first + count {
            self.claim(number, Some(index), level)?;
            let (group, noted) =
                ((number + 1 - first) as usize, self.group(number, Hir::empty(), level));
            let takes_part = |answer: bool| Mark::Around { index, group, answer }.hir();
            if sure.contains(&number) {
                parts.push(noted);
            } else if groups.contains(&number) {
                let taking_part = Hir::concat(vec![takes_part(true), noted]);
                parts.push(Hir::alternation(vec![taking_part, takes_part(false)]));
            }
        }
        Ok(Hir::concat(parts))
    }

    /// The body of a look-around, on one short line.
    fn shown(&self, span: Span, body: &Part) -> String {
        let (mut whole, mut shown) = (String::new(), String::new());
        match span {
            UNWRITTEN => self.spell(body, &mut whole),
            _ => whole += self.text(span),
        }
        let mut characters = whole.chars();
        for next in characters.by_ref().take(SHOWN) {
            match next.is_control() {
                true => shown.extend(next.escape_debug()),
                false => shown.push(next),
            }
        }
        shown + characters.next().map_or("", |_| "...")
    }

    fn text(&self, (start, end): Span) -> &str {
        self.source.get(start..end).unwrap_or_default()
    }

    /// Spells a part that a rewrite has put together, from the text of its leaves.
    fn spell(&self, part: &Part, out: &mut String) {
        let (opening, closing) = match part.kind {
            _ if out.len() > 4 * SHOWN => return,
            Kind::Set(ref class, UNWRITTEN) => {
                return *out += &format!("{}", Hir::class((**class).clone()));
            }
            Kind::Look(look, UNWRITTEN) => return *out += &format!("{}", Hir::look(look)),
            Kind::Set(_, span) | Kind::Look(_, span) => return *out += self.text(span),
            Kind::Around(it) => (Around::opening(it.behind, it.answer), ")"),
            Kind::Choice => ("(?:", ")"),
            Kind::Repeat(_) if part.depth > 1 => ("(?:", ")"),
            _ => ("", ""),
        };
        *out += opening;
        for (index, inner) in part.parts.iter().enumerate() {
            *out += if index > 0 && matches!(part.kind, Kind::Choice) { "|" } else { "" };
            self.spell(inner, out);
        }
        *out += closing;
        match part.kind {
            Kind::Repeat(Count { min, max: Some(max), .. }) => *out += &format!("{{{min},{max}}}"),
            Kind::Repeat(Count { min, .. }) => *out += &format!("{{{min},}}"),
            _ => {}
        }
    }
}
