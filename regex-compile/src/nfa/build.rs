//! Thompson's construction.
//!
//! Each part is built after what follows it, so no state needs patching but a loop's. The shapes
//! of repetitions decide which path wins when a loop's body can match nothing, and are chosen to
//! give the regex crate's answers.

use alloc::vec::Vec;

use regex_syntax::hir::{self, Class, Hir, HirKind, Repetition};

use super::arounds::Test;
use super::trie::{self, Trie};
use super::utf8::ByteTrie;
use super::{MAX_STATES, Nfa, State, TooBig, Twin};
use crate::alphabet::{Classes, Unit};
use crate::syntax::{Mark, Tree};
use static_regex_core::Question;
use static_regex_core::look::Look;

/// In a [`Twin`], a repetition has no limit if that lies so far above its least count.
pub const LONG_COUNT: u32 = 32;
const MIN_TRIE_WORDS: usize = 8;
/// A class with more ranges than this is no letter of a word.
const MAX_LETTER_RANGES: usize = 4;

/// The NFA of `patterns`, each with the tests of its look-around, in at most `most_states`.
pub fn build(
    patterns: &[(&Hir, &[Test])],
    unit: Unit,
    classes: &mut Classes,
    most_states: usize,
) -> Result<Nfa, TooBig> {
    let mut builder = Builder::new(Vec::new(), unit, classes, most_states);
    builder.nfa.start = builder.patterns(patterns)?;
    Ok(builder.nfa)
}

/// The `exact` NFA of `patterns`, and their [`Twin`].
pub fn with_twin(
    exact: &Nfa,
    patterns: &[(&Hir, &[Test])],
    unit: Unit,
    classes: &mut Classes,
) -> Nfa {
    let mut builder = Builder::new(exact.pattern_states().into(), unit, classes, usize::MAX);
    builder.is_twin = true;
    let start = builder.patterns(patterns).expect("it has no limit");
    let outline = core::mem::take(&mut builder.nfa.outline);
    let twin = Twin { first_state: exact.pattern_states().len() as u32, start, outline };
    Nfa { start: exact.start, twin: Some(twin), ..builder.nfa }
}

/// The most states that the NFA of `patterns` may have. A list of words takes about one for each byte
/// and one for each word, and only counts make a short pattern big.
pub fn most_states(patterns: &[&Tree]) -> usize {
    let trees = patterns.iter().flat_map(|tree| tree.with_bodies());
    let (mut pending, mut spelled) = (Vec::from_iter(trees.map(|tree| &tree.hir)), 0);
    while let Some(hir) = pending.pop() {
        spelled += match hir.kind() {
            HirKind::Literal(literal) => literal.0.len() + 1,
            HirKind::Class(_) => 2,
            _ => 0,
        };
        pending.extend(hir.kind().subs());
    }
    if spelled > MAX_STATES / 2 { spelled + spelled / 4 + MAX_STATES } else { MAX_STATES }
}

struct Builder<'a> {
    nfa: Nfa,
    most_states: usize,
    unit: Unit,
    classes: &'a mut Classes,
    /// The class of each single ASCII character seen so far.
    ascii_classes: [Option<u32>; 128],
    tests: &'a [Test],
    /// Long counts lose their limit.
    is_twin: bool,
}

/// The states `first..end`, entered at `start` and left for `next`, as a template for copies.
#[derive(Clone, Copy)]
struct Fragment {
    first: u32,
    end: u32,
    start: u32,
    next: u32,
}

impl<'a> Builder<'a> {
    fn new(states: Vec<State>, unit: Unit, classes: &'a mut Classes, most_states: usize) -> Self {
        let nfa = Nfa { states, ..Nfa::default() };
        Self {
            nfa,
            unit,
            classes,
            ascii_classes: [None; 128],
            most_states,
            tests: &[],
            is_twin: false,
        }
    }

    /// The state from which each of `patterns` leads to its match.
    fn patterns(&mut self, patterns: &[(&Hir, &'a [Test])]) -> Result<u32, TooBig> {
        let mut starts = Vec::with_capacity(patterns.len());
        for (pattern, &(hir, tests)) in (0..).zip(patterns) {
            let matched = self.push(State::Match { pattern })?;
            self.tests = tests;
            starts.push(self.part(hir, matched)?);
        }
        self.any_of(&starts)
    }

    fn push(&mut self, state: State) -> Result<u32, TooBig> {
        if self.nfa.states.len() >= self.most_states {
            return Err(TooBig);
        }
        Ok(self.nfa.push(state))
    }

    /// The state from which `hir` leads to `next`.
    fn part(&mut self, hir: &Hir, next: u32) -> Result<u32, TooBig> {
        let opening = self.nfa.outline.open();
        let entry = self.states_of(hir, next)?;
        // What is repeated has several copies, none of which every match passes.
        self.nfa.outline.close(opening, entry, !matches!(hir.kind(), HirKind::Repetition(_)));
        Ok(entry)
    }

    fn states_of(&mut self, hir: &Hir, next: u32) -> Result<u32, TooBig> {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => {
                let word = self.literal(&literal.0);
                self.takes(&word, next)
            }
            HirKind::Class(class) => self.class(class, next),
            HirKind::Look(look) => self.look(translate(*look), next),
            HirKind::Capture(group) => {
                if let Some(mark) = Mark::of(group) {
                    return self.mark(mark, next);
                }
                let close = self.push(State::Save { slot: 2 * group.index + 1, next })?;
                let next = self.part(&group.sub, close)?;
                self.push(State::Save { slot: 2 * group.index, next })
            }
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.part(part, next))
            }
            HirKind::Alternation(parts) => {
                if parts.len() >= MIN_TRIE_WORDS
                    && let Some(words) =
                        parts.iter().map(|part| self.word(part)).collect::<Option<Vec<_>>>()
                {
                    let words: Vec<&[u32]> = words.iter().map(Vec::as_slice).collect();
                    return self.trie(&trie::branches(&words, self.classes, 0), next);
                }
                self.nfa.outline.most_branches = self.nfa.outline.most_branches.max(parts.len());
                let mut starts = Vec::with_capacity(parts.len());
                for part in parts {
                    starts.push(self.part(part, next)?);
                }
                self.any_of(&starts)
            }
            // A walk back from a pivot must not enter the repetition after it, whose count it cannot know.
            HirKind::Repetition(repetition) if self.is_twin => {
                // Which path wins in a loop that can match nothing depends on the states inside it.
                self.is_twin =
                    repetition.sub.properties().minimum_len().is_some_and(|least| least > 0);
                let start = self.repetition(repetition, next)?;
                self.is_twin = true;
                self.push(State::Split { first: start, second: start })
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    fn look(&mut self, look: Look, next: u32) -> Result<u32, TooBig> {
        self.nfa.behind |= look.sides().0;
        self.nfa.ahead |= look.sides().1;
        self.push(State::Look { look, next })
    }

    fn mark(&mut self, mark: Mark, next: u32) -> Result<u32, TooBig> {
        let (index, group, answer) = match mark {
            Mark::Around { index, group, answer } => (index, group, answer),
            Mark::Fence | Mark::Keep => return Ok(next),
            Mark::Rule(number) => return self.push(State::Match { pattern: number as u32 }),
        };
        let (body, guard) = match self.tests[index] {
            Test::Look(look) => return self.look(if answer { look } else { look.negated() }, next),
            Test::Question { body, guard } => (body, guard.filter(|_| group == 0)),
        };
        let ask = self.push(State::Ask { question: Question::new(body, group), answer, next })?;
        let Some(guard) = guard else { return Ok(ask) };
        let second = self.look(guard, ask)?;
        if answer {
            return Ok(second);
        }
        let first = self.look(guard.negated(), next)?;
        self.push(State::Split { first, second })
    }

    fn any_of(&mut self, starts: &[u32]) -> Result<u32, TooBig> {
        let Some((&last, earlier)) = starts.split_last() else {
            let class = self.classes.add([]);
            return self.push(State::Take { class, next: self.nfa.states.len() as u32 });
        };
        earlier.iter().try_rfold(last, |second, &first| self.push(State::Split { first, second }))
    }

    fn trie(&mut self, branches: &[Trie<'_>], next: u32) -> Result<u32, TooBig> {
        let mut starts = Vec::with_capacity(branches.len());
        for Trie { path, branches } in branches {
            let rest = if branches.is_empty() { next } else { self.trie(branches, next)? };
            starts.push(self.takes(path.get(1..).unwrap_or_default(), rest)?);
        }
        // The first letters lie together, so that choosing among them touches little memory.
        for (start, Trie { path, .. }) in starts.iter_mut().zip(branches) {
            *start = self.takes(&path[..path.len().min(1)], *start)?;
        }
        self.any_of(&starts)
    }

    fn takes(&mut self, classes: &[u32], next: u32) -> Result<u32, TooBig> {
        classes.iter().try_rfold(next, |next, &class| self.push(State::Take { class, next }))
    }

    /// The class of each letter, if `hir` is a word: in any case, perhaps.
    fn word(&mut self, hir: &Hir) -> Option<Vec<u32>> {
        match hir.kind() {
            HirKind::Empty => Some(Vec::new()),
            HirKind::Literal(literal) => Some(self.literal(&literal.0)),
            HirKind::Class(Class::Unicode(class)) if class.ranges().len() > MAX_LETTER_RANGES => {
                None
            }
            HirKind::Class(class) => {
                self.classes.add_single(class, self.unit).map(|class| alloc::vec![class])
            }
            HirKind::Concat(parts) => parts
                .iter()
                .map(|part| self.word(part))
                .collect::<Option<Vec<_>>>()
                .map(|words| words.concat()),
            _ => None,
        }
    }

    fn literal(&mut self, bytes: &[u8]) -> Vec<u32> {
        match str::from_utf8(bytes) {
            Ok(text) if self.unit != Unit::Byte => {
                text.chars().map(|unit| self.single(unit as u32)).collect()
            }
            _ => bytes.iter().map(|&unit| self.single(unit as u32)).collect(),
        }
    }

    fn single(&mut self, value: u32) -> u32 {
        match self.ascii_classes.get_mut(value as usize) {
            Some(known) => *known.get_or_insert_with(|| self.classes.add([(value, value)])),
            None => self.classes.add([(value, value)]),
        }
    }

    fn class(&mut self, class: &Class, next: u32) -> Result<u32, TooBig> {
        match (self.classes.add_single(class, self.unit), class) {
            (None, Class::Unicode(class)) => self.encoded_class(&ByteTrie::new(class), next),
            (class, _) => self.takes(class.as_slice(), next),
        }
    }

    fn encoded_class(&mut self, trie: &ByteTrie, next: u32) -> Result<u32, TooBig> {
        let mut entries = alloc::vec![next];
        for edges in trie.nodes() {
            let mut starts = Vec::with_capacity(edges.len());
            for (bytes, child) in edges {
                let ranges =
                    bytes.ranges().map(|range| ((*range.start()).into(), (*range.end()).into()));
                let class = self.classes.add(ranges);
                starts.push(self.push(State::Take { class, next: entries[*child] })?);
            }
            entries.push(self.any_of(&starts)?);
        }
        Ok(entries[entries.len() - 1])
    }

    fn repetition(&mut self, repetition: &Repetition, next: u32) -> Result<u32, TooBig> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let max = max.filter(|max| !(self.is_twin && max - min >= LONG_COUNT));
        let choice = |again: u32| match greedy {
            true => State::Split { first: again, second: next },
            false => State::Split { first: next, second: again },
        };
        let mut template = None;
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let body = self.copy(sub, &mut template, start)?;
                start = self.push(choice(body))?;
            }
        } else {
            let repeat = self.push(choice(next))?;
            let body = self.copy(sub, &mut template, repeat)?;
            self.nfa.states[repeat as usize] = choice(body);
            let consumes = sub.properties().minimum_len().is_some_and(|length| length > 0);
            start = match min {
                0 if consumes => repeat,
                // `x*` is `(x+)?` here, so that a pass through `x` that matches nothing can leave.
                0 => self.push(choice(body))?,
                _ => body,
            };
            copies = min.saturating_sub(1);
        }
        for _ in 0..copies {
            let before = self.nfa.states.len();
            start = self.copy(sub, &mut template, start)?;
            if self.nfa.states.len() == before {
                break;
            }
        }
        Ok(start)
    }

    /// Builds `hir` the first time, and afterwards copies its states, which is far cheaper.
    fn copy(
        &mut self,
        hir: &Hir,
        template: &mut Option<Fragment>,
        next: u32,
    ) -> Result<u32, TooBig> {
        let first = self.nfa.states.len() as u32;
        let Some(model) = *template else {
            let start = self.part(hir, next)?;
            *template = Some(Fragment { first, end: self.nfa.states.len() as u32, start, next });
            return Ok(start);
        };
        let moved = |id: u32| if id == model.next { next } else { id - model.first + first };
        for id in model.first..model.end {
            self.push(self.nfa.states[id as usize].renumbered(moved))?;
        }
        Ok(moved(model.start))
    }
}

pub fn translate(look: hir::Look) -> Look {
    match look {
        hir::Look::Start => Look::START,
        hir::Look::End => Look::END,
        hir::Look::StartLF => Look::START_LF,
        hir::Look::EndLF => Look::END_LF,
        hir::Look::StartCRLF => Look::START_CRLF,
        hir::Look::EndCRLF => Look::END_CRLF,
        hir::Look::WordAscii => Look::BOUNDARY,
        hir::Look::WordAsciiNegate => Look::NOT_BOUNDARY,
        hir::Look::WordStartAscii => Look::WORD_START,
        hir::Look::WordEndAscii => Look::WORD_END,
        hir::Look::WordStartHalfAscii => Look::NO_WORD_BEFORE,
        hir::Look::WordEndHalfAscii => Look::NO_WORD_AFTER,
        hir::Look::WordUnicode => Look::BOUNDARY.unicode(),
        hir::Look::WordUnicodeNegate => Look::NOT_BOUNDARY.unicode(),
        hir::Look::WordStartUnicode => Look::WORD_START.unicode(),
        hir::Look::WordEndUnicode => Look::WORD_END.unicode(),
        hir::Look::WordStartHalfUnicode => Look::NO_WORD_BEFORE.unicode(),
        hir::Look::WordEndHalfUnicode => Look::NO_WORD_AFTER.unicode(),
    }
}
