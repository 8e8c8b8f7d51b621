//! The pattern for the beginnings of matches that the end of the text has cut short.
//!
//! For `ab+` it is `(?:a|\z)(?:b|\z)+\z`, in which the end of the text can stand for any part. Since it ends
//! with `\z`, its search walks back from there, and stops as soon as no match could be under way. It may allow
//! more starts than are open, but never fewer.

use alloc::{boxed::Box, vec, vec::Vec};

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Dot, Hir, HirKind, Look, Repetition};

use super::reach::{Reach, longest};
use crate::alphabet::Alphabet;
use crate::nfa::Automaton;
use crate::syntax::tree::with_parts;
use crate::syntax::{Around, Mark, Tree};

/// A walk back begins with a thread for each state, which for a long list of words would cost far more than trying
/// each of the last few starts does.
const MANY_STATES: usize = 1_000;
const FEW_STARTS: usize = 64;

/// The text is cut between characters if the pattern `reads_characters`, and otherwise anywhere.
pub fn at_end(tree: &Tree, automaton: &Automaton, reads_characters: bool) -> Tree {
    if automaton.nfa.states.len() > MANY_STATES
        && let Some(most @ ..=FEW_STARTS) =
            longest(&tree.hir).map(|length| length.saturating_add(bytes_ahead(tree)))
    {
        return run_at_end(named_bytes(&automaton.alphabet), most).into();
    }
    let mut prefixes = Prefixes { arounds: Vec::new(), reads_characters };
    let hir = Hir::concat(vec![prefixes.of(&tree.hir, tree), Hir::look(Look::End)]);
    Tree { hir, arounds: prefixes.arounds, words: tree.words }
}

/// The most bytes that the look-aheads of `tree` can take after a match.
fn bytes_ahead(tree: &Tree) -> usize {
    Reach::of(tree).map_or(0, |reach| reach.ahead)
}

/// The bytes that may be part of any class.
fn named_bytes(alphabet: &Alphabet) -> Hir {
    let mut bytes = ClassBytes::new([ClassBytesRange::new(0x80, 0xFF)]);
    for byte in 0..0x80 {
        let symbol = alphabet.symbol(byte.into());
        if alphabet.members.iter().any(|class| class.contains(symbol)) {
            bytes.push(ClassBytesRange::new(byte, byte));
        }
    }
    Hir::class(Class::Bytes(bytes))
}

/// At `most` so many of a `byte`, and then the end of the text.
fn run_at_end(byte: Hir, most: usize) -> Hir {
    let (max, sub) = (u32::try_from(most).ok(), Box::new(byte));
    Hir::concat(vec![
        Hir::repetition(Repetition { min: 0, max, greedy: true, sub }),
        Hir::look(Look::End),
    ])
}

struct Prefixes {
    arounds: Vec<Around>,
    reads_characters: bool,
}

impl Prefixes {
    /// `hir` is a part of `tree`.
    fn of(&mut self, hir: &Hir, tree: &Tree) -> Hir {
        match hir.kind() {
            HirKind::Literal(literal) => {
                let (mut units, mut rest) = (Vec::new(), &literal.0[..]);
                while !rest.is_empty() {
                    let (unit, later) = rest.split_at(self.first_unit(rest));
                    units.push(or_end(Hir::literal(unit)));
                    rest = later;
                }
                Hir::concat(units)
            }
            HirKind::Class(_) | HirKind::Look(_) => or_end(hir.clone()),
            HirKind::Capture(group) => match Mark::of(group) {
                None => self.of(&group.sub, tree),
                Some(Mark::Around { index, group: 0, answer }) => {
                    self.around(&tree.arounds[index], answer)
                }
                Some(_) => Hir::empty(),
            },
            _ => with_parts(hir, |part| self.of(part, tree)),
        }
    }

    fn first_unit(&self, bytes: &[u8]) -> usize {
        let width = if bytes[0].is_ascii() { 1 } else { static_regex_core::utf8::width(bytes[0]) };
        let is_character = bytes.get(..width).is_some_and(|unit| str::from_utf8(unit).is_ok());
        if self.reads_characters && is_character { width } else { 1 }
    }

    /// A look-around is taken to hold, or else what it looks ahead at reaches the end of the text. Only a
    /// plain look-behind is kept, without which `(?s)(?<=BEGIN).*` could start anywhere.
    fn around(&mut self, around: &Around, answer: bool) -> Hir {
        let unsettled = match bytes_ahead(&around.body) {
            _ if !around.behind => self.of(&around.body.hir, &around.body),
            0 if answer && around.groups == 0 => {
                self.arounds.push(around.clone());
                return or_end(
                    Mark::Around { index: self.arounds.len() - 1, group: 0, answer }.hir(),
                );
            }
            0 => return Hir::empty(),
            ahead => run_at_end(Hir::dot(Dot::AnyByte), ahead),
        };
        Hir::alternation(vec![Hir::concat(vec![unsettled, Hir::look(Look::End)]), Hir::empty()])
    }
}

fn or_end(hir: Hir) -> Hir {
    Hir::alternation(vec![hir, Hir::look(Look::End)])
}
