//! Turns a pattern into steps over masks.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::{Step, Strings, operations};
use static_regex_compile::bitset::Set256;
use static_regex_compile::leads::LeadBytes;
use static_regex_compile::order;
use static_regex_compile::syntax::Mark;
use static_regex_core::code::masks::LONGEST;

/// Past this many, an automaton is faster however it branches.
const MAX_OPERATIONS: usize = 240;
/// The most strings that are listed for one alternation.
const MAX_STRINGS: usize = 24;

#[derive(Default)]
pub struct Builder {
    /// Numbered from one.
    pub classes: Vec<LeadBytes>,
    pub choices: Vec<Strings>,
    /// Some class has characters past ASCII.
    pub chars: bool,
}

impl Builder {
    /// The steps of `hir`, and the most characters that they can take.
    pub fn steps(&mut self, hir: &Hir) -> Option<(Vec<Step>, usize)> {
        let (steps, longest) = match hir.kind() {
            HirKind::Empty => (Vec::new(), 0),
            HirKind::Look(Look::Start) => (vec![Step::Start], 0),
            HirKind::Look(Look::End) => (vec![Step::End], 0),
            HirKind::Literal(literal) if literal.0.is_ascii() && literal.0.len() <= LONGEST => {
                let take = |&byte: &u8| Step::Take {
                    class: self.number(LeadBytes::of_bytes(Set256::of(byte))),
                    count: 1,
                };
                (literal.0.iter().map(take).collect(), literal.0.len())
            }
            HirKind::Look(_) | HirKind::Literal(_) => return None,
            HirKind::Class(_) => (vec![Step::Take { class: self.class(hir)?, count: 1 }], 1),
            HirKind::Capture(group) if matches!(Mark::of(group), Some(Mark::Around { .. })) => {
                return None;
            }
            HirKind::Capture(group) => self.steps(&group.sub)?,
            HirKind::Concat(parts) | HirKind::Alternation(parts) if parts.len() > LONGEST => {
                return None;
            }
            HirKind::Concat(parts) => {
                let (steps, lengths) = self.each(parts)?;
                (steps.concat(), lengths.into_iter().fold(0, usize::saturating_add))
            }
            HirKind::Alternation(parts) => {
                let (branches, lengths) = self.each(parts)?;
                (vec![self.either(branches)], lengths.into_iter().max()?)
            }
            HirKind::Repetition(repetition) => self.repetition(repetition)?,
        };
        (operations(&steps) <= MAX_OPERATIONS).then_some((steps, longest))
    }

    fn each(&mut self, parts: &[Hir]) -> Option<(Vec<Vec<Step>>, Vec<usize>)> {
        parts.iter().map(|part| self.steps(part)).collect()
    }

    /// Short strings become one mask for each length, which every use of the same ones shares.
    fn either(&mut self, branches: Vec<Vec<Step>>) -> Step {
        let either = Step::Either(branches);
        let Some(strings) = self.strings(core::slice::from_ref(&either)) else { return either };
        let strings = order::sorted(&strings, |string| string.len() as u32);
        let choose = |alike: &[Vec<usize>]| match alike[0].len() {
            0 => Vec::new(),
            length => {
                vec![Step::Choose { choice: number(&mut self.choices, alike.to_vec()), length }]
            }
        };
        Step::Either(strings.chunk_by(|one, next| one.len() == next.len()).map(choose).collect())
    }

    /// All that `steps` can take, if that is a few strings that fit in a text.
    fn strings(&self, steps: &[Step]) -> Option<Strings> {
        steps.iter().try_fold(vec![Vec::new()], |heads, step| {
            let tails: Strings = match *step {
                Step::Take { class, count: count @ ..=3 } => vec![vec![class; count as usize]],
                Step::UpTo { class, count: 1 } => vec![Vec::new(), vec![class]],
                Step::Choose { choice, .. } => self.choices[choice].clone(),
                Step::Either(ref branches) => branches
                    .iter()
                    .map(|branch| self.strings(branch))
                    .collect::<Option<Vec<_>>>()?
                    .concat(),
                _ => return None,
            };
            let joined = heads
                .iter()
                .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()));
            let strings: Strings = joined.collect();
            (strings.len() <= MAX_STRINGS && strings.iter().all(|string| string.len() <= LONGEST))
                .then_some(strings)
        })
    }

    fn repetition(&mut self, repetition: &Repetition) -> Option<(Vec<Step>, usize)> {
        let Repetition { min, max, ref sub, .. } = *repetition;
        if min as usize > LONGEST {
            return None;
        }
        // No text here is long enough to tell a higher count from none.
        let optional = max.filter(|&max| (max as usize) < LONGEST).map(|max| max - min);
        let times = max.map_or(usize::MAX, |max| max as usize);
        if let Some(class) = self.class(sub) {
            let more = match optional {
                None => Some(Step::Star { class }),
                Some(count) => (count > 0).then_some(Step::UpTo { class, count }),
            };
            let fewest = (min > 0).then_some(Step::Take { class, count: min });
            return Some((fewest.into_iter().chain(more).collect(), times));
        }
        let (body, longest) = self.steps(sub)?;
        let mut steps = vec![body.clone(); min as usize].concat();
        match optional {
            None => steps.push(self.separated(&body).unwrap_or(Step::Repeat(body))),
            Some(count) => steps.extend(vec![Step::Either(vec![Vec::new(), body]); count as usize]),
        }
        Some((steps, longest.saturating_mul(times)))
    }

    /// The loop over `body` with no branch, if it is a list such as `(?:-[a-z]+)*`.
    fn separated(&self, body: &[Step]) -> Option<Step> {
        use Step::{Star, Take};
        let (separator, item, again, first) = match *body {
            [Take { class: a, count: 1 }, Take { class: b, count: 1 }, Star { class }] => {
                (a, b, class, true)
            }
            [Take { class: a, count: 1 }, Star { class }, Take { class: b, count: 1 }] => {
                (b, a, class, false)
            }
            _ => return None,
        };
        let disjoint = (self.classes[item - 1].sure & self.classes[separator - 1].sure).is_empty();
        (item == again && disjoint).then_some(Step::Separated { item, separator, first })
    }

    /// The number of the class that `hir` is, if it takes one byte or one character.
    fn class(&mut self, hir: &Hir) -> Option<usize> {
        let members = match hir.kind() {
            HirKind::Capture(group) => return self.class(&group.sub),
            HirKind::Literal(literal) if literal.0.len() == 1 => {
                LeadBytes::of_bytes(Set256::of(literal.0[0]))
            }
            HirKind::Class(Class::Bytes(class)) => LeadBytes::of_bytes(
                class.iter().flat_map(|range| range.start()..=range.end()).collect(),
            ),
            HirKind::Class(Class::Unicode(class)) => {
                self.chars |= !class.is_ascii();
                LeadBytes::of_chars(class)
            }
            _ => return None,
        };
        Some(self.number(members))
    }

    fn number(&mut self, members: LeadBytes) -> usize {
        1 + number(&mut self.classes, members)
    }
}

fn number<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}
