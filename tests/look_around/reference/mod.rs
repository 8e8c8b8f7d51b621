//! A backtracker that judges look-around and the option `perl`, which the regex crate cannot. The stage
//! tests of `regex-dfa` and the fuzzer use it too.
//!
//! It knows only how parts are put together. Each character, class and assertion is left to the regex
//! crate. As there, no step is taken twice at one position, which settles loops that match nothing. Under
//! `perl` and in an atomic group, a pass that matches nothing ends its loop instead.

mod parser;

use std::collections::{HashMap, HashSet};
use std::{rc::Rc, string::String, vec, vec::Vec};

use regex::bytes::Regex;

use self::parser::Node;

pub type Span = (usize, usize);
/// The whole match comes first.
pub type Groups = Vec<Option<Span>>;
/// Two for each group, and then the scratch slots.
type Slots = Vec<Option<usize>>;
/// The slots that a look-around's body sets, by its step, its position and the groups that it may read.
/// Without this record the time is exponential in their nesting.
type Verdicts = HashMap<(usize, usize, Slots), Option<Slots>>;

/// Each but the last names the step after it.
enum Step {
    Take(Rc<Regex>, usize),
    Assert(Rc<Regex>, usize),
    Either(usize, usize),
    Save(usize, usize),
    /// Gives a group the span from the position in a scratch slot.
    Close {
        group: usize,
        opened: usize,
        next: usize,
    },
    /// Ends a pass of a loop by Perl's rule.
    Again {
        began: usize,
        again: usize,
        next: usize,
    },
    Recall {
        group: usize,
        ignores_case: bool,
        next: usize,
    },
    /// A look-behind has a body for each branch.
    Around {
        bodies: Vec<usize>,
        behind: bool,
        holds: bool,
        next: usize,
    },
    Atomic {
        body: usize,
        next: usize,
    },
    Done,
}

const DONE: usize = 0;

pub struct Reference {
    steps: Vec<Step>,
    start: usize,
    groups: usize,
    slots: usize,
    /// The slots on which it depends where a path leads.
    watched: Vec<usize>,
    has_perl_loops: bool,
    /// A match may not begin inside a character.
    utf8: bool,
}

impl Reference {
    /// `None` for syntax that it does not know. It reads `a++` as possessive.
    pub fn new(pattern: &str, utf8: bool) -> Option<Self> {
        Self::reading(pattern, utf8, false)
    }

    /// Under `perl`, a backreference is written `\g{1}`.
    pub fn reading(pattern: &str, utf8: bool, perl: bool) -> Option<Self> {
        let (whole, groups) = parser::parse(pattern, perl)?;
        let (steps, slots, watched) = (vec![Step::Done], 3 * groups, Vec::new());
        let mut reference =
            Self { steps, start: 0, groups, slots, watched, has_perl_loops: perl, utf8 };
        let end = reference.add(Step::Save(1, DONE));
        let body = reference.lay_out(&whole, end);
        reference.start = reference.add(Step::Save(0, body));
        Some(reference)
    }

    pub fn captures_at(&self, text: &[u8], at: usize) -> Option<Groups> {
        let is_inside = |start: usize| text.get(start).is_some_and(|byte| byte & 0xC0 == 0x80);
        let verdicts = &mut Verdicts::new();
        (at..=text.len()).filter(|&start| !self.utf8 || !is_inside(start)).find_map(|start| {
            let slots =
                self.run((self.start, start, vec![None; self.slots]), text, None, verdicts)?.1;
            Some(slots.chunks(2).take(self.groups).map(|pair| pair[0].zip(pair[1])).collect())
        })
    }

    /// Each offset with its [`captures_at`](Self::captures_at).
    pub fn at_each_offset(&self, text: &[u8]) -> Vec<(usize, Option<Groups>)> {
        let moves_start = self.steps.iter().filter(|it| matches!(it, Step::Save(0, _))).count() > 1;
        let mut next = self.captures_at(text, 0);
        Vec::from_iter((0..=text.len()).map(|at| {
            if next.as_ref().is_some_and(|groups| moves_start || groups[0].unwrap().0 < at) {
                next = self.captures_at(text, at);
            }
            (at, next.clone())
        }))
    }

    /// Every match, but for an empty one where the last ended.
    pub fn all(&self, text: &[u8]) -> Vec<Groups> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.captures_at(text, at) {
            let (start, end) = groups[0].unwrap();
            if start < end || last_end != Some(end) {
                all.push(groups);
            }
            (at, last_end) = (end + usize::from(at == end), Some(end));
        }
        all
    }

    /// The end and the slots of the first path from `first` that is done, at `goal` if there is one.
    fn run(
        &self,
        first: (usize, usize, Slots),
        text: &[u8],
        goal: Option<usize>,
        verdicts: &mut Verdicts,
    ) -> Option<(usize, Slots)> {
        let (mut paths, mut seen) = (vec![first], HashSet::new());
        let over = |inner: &Slots, outer| inner.iter().zip(outer).map(|(a, b)| a.or(b)).collect();
        while let Some((step, at, mut slots)) = paths.pop() {
            let mut watched = vec![None; self.slots];
            self.watched.iter().for_each(|&slot| watched[slot] = slots[slot]);
            let key = (step, at, watched);
            match self.steps[step] {
                _ if !seen.insert(key.clone()) => {}
                Step::Done if goal.is_none_or(|goal| goal == at) => return Some((at, slots)),
                Step::Done => {}
                Step::Take(ref leaf, next) => {
                    paths.extend(leaf.find(&text[at..]).map(|it| (next, at + it.end(), slots)));
                }
                Step::Assert(ref leaf, next) => {
                    let holds = leaf.find_at(text, at).is_some_and(|it| it.start() == at);
                    paths.extend(holds.then_some((next, at, slots)));
                }
                Step::Either(first, second) => {
                    paths.extend([(second, at, slots.clone()), (first, at, slots)]);
                }
                Step::Save(slot, next) => {
                    slots[slot] = Some(at);
                    paths.push((next, at, slots));
                }
                Step::Close { group, opened, next } => {
                    (slots[2 * group], slots[2 * group + 1]) = (slots[opened].take(), Some(at));
                    paths.push((next, at, slots));
                }
                Step::Again { began, again, next } => {
                    paths.push((
                        if slots[began].take() == Some(at) { next } else { again },
                        at,
                        slots,
                    ));
                }
                Step::Recall { group, ignores_case, next } => {
                    let span = slots[2 * group].zip(slots[2 * group + 1]);
                    let length = span.and_then(|(start, end)| {
                        repeats(&text[start..end], &text[at..], ignores_case)
                    });
                    paths.extend(length.map(|length| (next, at + length, slots)));
                }
                Step::Around { ref bodies, behind, holds, next } => {
                    if !verdicts.contains_key(&key) {
                        let (first, goal) = if behind { (0, Some(at)) } else { (at, None) };
                        let mut starts = bodies
                            .iter()
                            .flat_map(|&body| (first..=at).map(move |start| (body, start)));
                        let way = starts.find_map(|(body, start)| {
                            self.run((body, start, key.2.clone()), text, goal, verdicts)
                        });
                        verdicts.insert(key.clone(), way.map(|(_, inner)| inner));
                    }
                    match &verdicts[&key] {
                        Some(inner) if holds => paths.push((next, at, over(inner, slots))),
                        None if !holds => paths.push((next, at, slots)),
                        _ => {}
                    }
                }
                Step::Atomic { body, next } => {
                    let way = self.run((body, at, slots), text, None, verdicts);
                    paths.extend(way.map(|(end, slots)| (next, end, slots)));
                }
            }
        }
        None
    }

    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// The step from which `node` leads to `next`.
    fn lay_out(&mut self, node: &Node, next: usize) -> usize {
        let step = match *node {
            Node::Take(ref leaf) => Step::Take(leaf.clone(), next),
            Node::Assert(ref leaf) => Step::Assert(leaf.clone(), next),
            Node::Sequence(ref parts) => {
                return parts.iter().rfold(next, |next, part| self.lay_out(part, next));
            }
            Node::Choice(ref branches) => {
                let starts = Vec::from_iter(branches.iter().map(|it| self.lay_out(it, next)));
                let either = |second, first| self.add(Step::Either(first, second));
                return starts.into_iter().rev().reduce(either).unwrap();
            }
            Node::Group(group, ref part) => {
                let opened = 2 * self.groups + group;
                let close = self.add(Step::Close { group, opened, next });
                Step::Save(opened, self.lay_out(part, close))
            }
            Node::Keep => Step::Save(0, next),
            Node::Recall { group, ignores_case } => {
                self.watched.extend([2 * group, 2 * group + 1, 2 * self.groups + group]);
                Step::Recall { group, ignores_case, next }
            }
            Node::Repeat { ref part, min, max, greedy } => {
                return self.repeat(part, min, max, greedy, next);
            }
            Node::Around { ref body, behind, holds } => {
                let bodies = match &**body {
                    Node::Choice(branches) if behind => {
                        branches.iter().map(|it| self.lay_out(it, DONE)).collect()
                    }
                    _ => vec![self.lay_out(body, DONE)],
                };
                Step::Around { bodies, behind, holds, next }
            }
            Node::Atomic(ref body) => {
                let outside = std::mem::replace(&mut self.has_perl_loops, true);
                let body = self.lay_out(body, DONE);
                self.has_perl_loops = outside;
                Step::Atomic { body, next }
            }
        };
        self.add(step)
    }

    fn repeat(
        &mut self,
        part: &Node,
        min: usize,
        max: Option<usize>,
        greedy: bool,
        next: usize,
    ) -> usize {
        let either =
            |again| if greedy { Step::Either(again, next) } else { Step::Either(next, again) };
        let Some(max) = max else {
            let end = self.add(Step::Done);
            let body = if self.has_perl_loops && part.can_be_empty() {
                let began = self.slots;
                self.slots += 1;
                self.watched.push(began);
                let pass_end = self.add(Step::Again { began, again: end, next });
                let pass = self.lay_out(part, pass_end);
                self.add(Step::Save(began, pass))
            } else {
                self.lay_out(part, end)
            };
            self.steps[end] = either(body);
            return match min {
                0 if !part.can_be_empty() => end,
                0 => self.add(either(body)),
                _ => (1..min).fold(body, |next, _| self.lay_out(part, next)),
            };
        };
        let optional = (min..max).fold(next, |rest, _| {
            let body = self.lay_out(part, rest);
            self.add(either(body))
        });
        (0..min).fold(optional, |next, _| self.lay_out(part, next))
    }
}

/// The length with which `rest` begins as `earlier` does.
fn repeats(earlier: &[u8], rest: &[u8], ignores_case: bool) -> Option<usize> {
    if !ignores_case {
        return rest.starts_with(earlier).then_some(earlier.len());
    }
    let lower = |bytes: &[u8]| String::from_utf8_lossy(bytes).to_lowercase();
    (0..=rest.len()).find(|&length| lower(&rest[..length]) == lower(earlier))
}
