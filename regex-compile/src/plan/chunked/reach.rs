//! How far outside a match a pattern can see.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::nfa::translate;
use crate::syntax::Tree;

/// The most that the lengths of look-arounds inside each other may multiply to. The watcher has no memo, so
/// for each byte it can read that many.
const MOST_NESTED_BYTES: usize = 1 << 16;

const ENDLESS_BEHIND: &str = "a search in chunks keeps only a little of the text before a match, so a \
    look-behind must have a greatest length\n\
    hint: give its repetitions a limit, as in `(?<=key {0,8})`, or match that text too and \
    put the rest in a group";
const ENDLESS_AHEAD: &str = "in a search in chunks, a look-ahead must have a greatest length, and so must \
    an atomic group that needs one\n\
    hint: give its repetitions a limit, as in `(?=.{0,80}x)`, or match that text too and put the rest in a \
    group";
const NESTED: &str = "in a search in chunks, the lengths of look-arounds inside each other may multiply to \
    at most 65,536 bytes\n\
    hint: lower the counts of their repetitions";

#[derive(Clone, Copy, Default)]
pub struct Reach {
    /// The bytes that it can see before a match, of which the first may stand for a whole character.
    pub behind: usize,
    /// The bytes that look-aheads can take after it.
    pub ahead: usize,
    /// It has a class of characters past ASCII, or a Unicode word boundary.
    pub reads_characters: bool,
    /// The most bytes that the look-around at one position can read.
    reread: usize,
}

impl Reach {
    pub fn of(tree: &Tree) -> Result<Self, &'static str> {
        let mut reach = Self::default();
        reach.add(&tree.hir);
        for around in &tree.arounds {
            let (inner, endless) = (
                Self::of(&around.body)?,
                if around.behind { ENDLESS_BEHIND } else { ENDLESS_AHEAD },
            );
            // Its body may have been trimmed, but the rule for a look-behind goes by what is written.
            let length =
                longest(&around.body.hir).filter(|_| !(around.behind && around.is_endless));
            let length = length.ok_or(endless)?;
            let reread = length.max(1).saturating_mul(inner.reread.max(1));
            if inner.reread > 1 && length > 1 && reread > MOST_NESTED_BYTES {
                return Err(NESTED);
            }
            let (behind, ahead) = if around.behind { (length, 0) } else { (0, length) };
            reach = Self {
                behind: reach.behind.max(inner.behind.saturating_add(behind)),
                ahead: reach.ahead.max(inner.ahead.saturating_add(ahead)),
                reads_characters: reach.reads_characters || inner.reads_characters,
                reread: reach.reread.max(reread),
            };
        }
        Ok(reach)
    }

    fn add(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Class(Class::Unicode(class)) => self.reads_characters |= !class.is_ascii(),
            HirKind::Look(_) if hir.properties().look_set().contains_word_unicode() => {
                (self.behind, self.reads_characters) = (1, true);
            }
            HirKind::Look(look) if translate(*look).sides().0 != 0 => self.behind = 1,
            kind => {
                for part in kind.subs() {
                    self.add(part);
                }
            }
        }
    }
}

/// The most bytes in a match. `Hir` knows no limit for a pattern with a part that can never match.
pub fn longest(hir: &Hir) -> Option<usize> {
    let mut length: usize = 0;
    for part in hir.kind().subs() {
        length = match hir.kind() {
            HirKind::Alternation(_) => length.max(longest(part)?),
            _ => length.saturating_add(longest(part)?),
        };
    }
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => {
            Some(hir.properties().maximum_len().unwrap_or(0))
        }
        HirKind::Repetition(repetition) if length > 0 => {
            Some(length.saturating_mul(repetition.max? as usize))
        }
        _ => Some(length),
    }
}
