//! A pattern as a Thompson NFA over its alphabet.

mod arounds;
mod build;
mod edges;
mod outline;
mod reverse;
mod tables;
mod trie;
mod utf8;

use alloc::vec::Vec;

use regex_syntax::hir::{self, Class, HirKind};

pub use arounds::{Test, Tests};
pub use build::{LONG_COUNT, build, most_states, translate};
pub use edges::{predecessors, successors};
pub use outline::{Outline, Section};
pub use tables::NfaTables;

use self::arounds::Tester;
use super::alphabet::{Alphabet, Classes, Unit};
use super::bitset::Set256;
use super::options::Haystack;
use super::syntax::{Mark, Tree, Words};
use static_regex_core::around::Fill;
use static_regex_core::look::{Sides, side};
pub use static_regex_core::nfa::State;

/// The most states in an NFA, but for [`most_states`] of a long list.
pub const MAX_STATES: usize = 500_000;

/// The NFA would pass [`MAX_STATES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooBig;

#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub states: Vec<State>,
    /// The symbols of each class.
    pub classes: Vec<Set256>,
    pub start: u32,
    /// The start of a search whose match may begin anywhere; the earlier, the better.
    pub unanchored_start: u32,
    /// The side bits that assertions depend on: of the symbol consumed last, and of the next.
    pub behind: Sides,
    pub ahead: Sides,
    /// It reads the text from right to left.
    pub reversed: bool,
    /// Where each part of the patterns begins.
    pub outline: Outline,
    pub twin: Option<Twin>,
}

/// A second copy of the patterns, which the start does not lead to, and in which a long count has no limit.
///
/// The DFA of `.{0,200}Safari` has some thousand states, and that of `.*Safari` has seven. What the latter
/// rejects, the former does too, and on a match of up to 206 characters they agree.
#[derive(Clone, Debug)]
pub struct Twin {
    first_state: u32,
    start: u32,
    pub outline: Outline,
}

/// An NFA with the alphabet that it reads.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub nfa: Nfa,
    pub alphabet: Alphabet,
    pub haystack: Haystack,
    /// False if the alphabet's symbols do not say enough to determinise: Unicode word boundaries
    /// among raw bytes, or empty matches inside characters that must be left out.
    pub determinizable: bool,
    /// For each pattern, how its look-around is tested.
    pub tests: Vec<Tests>,
    /// What questions are about, at any depth. Each comes after the bodies inside it.
    pub bodies: Vec<Body>,
    pub fills: Vec<Fill>,
}

/// The body of a look-around. It reads the alphabet of the pattern around it.
#[derive(Clone, Debug)]
pub struct Body {
    pub tree: Tree,
    /// It is reversed for a look-behind.
    pub nfa: Nfa,
    /// The NFA of a look-behind before it was reversed, if it has groups.
    pub forward: Option<Nfa>,
    /// The number of groups, its whole match included.
    pub groups: usize,
    pub tests: Tests,
    pub fills: Vec<Fill>,
}

impl Automaton {
    /// Compiles `patterns`, which prefer the earlier, into one automaton.
    pub fn new(patterns: &[&Tree], haystack: Haystack) -> Result<Self, TooBig> {
        Self::separating(None, patterns, haystack)
    }

    /// The same with a symbol of its own for a `lone_byte`, whether or not a pattern names that.
    pub fn separating(
        lone_byte: Option<u8>,
        patterns: &[&Tree],
        haystack: Haystack,
    ) -> Result<Self, TooBig> {
        let raw_bytes = lone_byte.is_some_and(|byte| !byte.is_ascii());
        let mut traits = Traits { lone_byte, raw_bytes, ..Traits::default() };
        patterns.iter().flat_map(|tree| tree.with_bodies()).for_each(|tree| traits.add(tree));
        let text = haystack == Haystack::Text;
        let by_bytes = !(traits.unicode || traits.unicode_words || text && traits.splits_chars)
            || !text && (traits.raw_bytes || traits.splits_chars);
        let first_choice = match haystack {
            _ if by_bytes => Unit::Byte,
            Haystack::Text => Unit::Char,
            Haystack::Bytes => Unit::LossyChar,
        };
        for unit in [first_choice, Unit::Byte] {
            if let Some(automaton) = Self::reading(unit, patterns, haystack, &traits)? {
                return Ok(automaton);
            }
        }
        unreachable!("256 symbols suffice for bytes")
    }

    /// `None` if the alphabet would have too many symbols.
    fn reading(
        unit: Unit,
        patterns: &[&Tree],
        haystack: Haystack,
        traits: &Traits,
    ) -> Result<Option<Self>, TooBig> {
        let mut classes = Classes::new(Words::of(patterns));
        let has_context = unit == Unit::Byte && traits.unicode_words;
        let mut tester = Tester::new(patterns, &mut classes, (!has_context).then_some(unit));
        let tests: Vec<Tests> = patterns.iter().map(|tree| tester.tests(tree)).collect();
        let (asked, mut room) = (tester.bodies, most_states(patterns));
        let mut build = |patterns: &[(&hir::Hir, &[Test])]| {
            build(patterns, unit, &mut classes, room).inspect(|nfa| room -= nfa.states.len())
        };
        let tested = patterns.iter().zip(&tests);
        let mut nfa =
            build(&Vec::from_iter(tested.clone().map(|(tree, tests)| (&tree.hir, &tests[..]))))?;
        let (mut bodies, mut fills) = (Vec::new(), Vec::new());
        let (mut behind, mut ahead) = (nfa.behind, nfa.ahead);
        for (around, tests) in &asked {
            let (tree, nfa) = (around.body.clone(), build(&[(&around.body.hir, tests)])?);
            (behind, ahead) = (behind | nfa.behind, ahead | nfa.ahead);
            let (groups, fills) = (around.groups + 1, arounds::fills(&tree, tests));
            bodies.push(Body { tree, nfa, forward: None, groups, fills, tests: tests.clone() });
        }
        if let Some(byte) = traits.lone_byte {
            classes.add([(byte.into(), byte.into())]);
        }
        let Some(alphabet) = Alphabet::new(classes, unit, behind, ahead) else { return Ok(None) };

        nfa.finish(&alphabet);
        for (body, (around, _)) in bodies.iter_mut().zip(&asked) {
            body.nfa.finish(&alphabet);
            if around.behind {
                let reversed = body.nfa.reversed();
                body.forward =
                    Some(core::mem::replace(&mut body.nfa, reversed)).filter(|_| around.groups > 0);
            }
        }
        for (tree, tests) in tested {
            fills.append(&mut arounds::fills(tree, tests));
        }
        let splits_text = haystack == Haystack::Text && traits.splits_chars;
        let determinizable = unit != Unit::Byte || !(traits.unicode_words || splits_text);
        Ok(Some(Self { nfa, alphabet, haystack, determinizable, tests, bodies, fills }))
    }

    /// The same with a [`Twin`] of its `patterns`, and with an entry for each of some `groups` of entries.
    pub fn twinned<const N: usize>(
        &self,
        patterns: &[&Tree],
        groups: [&[u32]; N],
    ) -> (Self, [Option<u32>; N]) {
        let tested = patterns.iter().zip(&self.tests).map(|(tree, tests)| (&tree.hir, &tests[..]));
        let (unit, mut classes) = (self.alphabet.unit, self.alphabet.classes.clone());
        let mut nfa = build::with_twin(&self.nfa, &Vec::from_iter(tested), unit, &mut classes);
        let entries = groups.map(|group| nfa.any_of(group));
        nfa.finish(&self.alphabet);
        let (alphabet, tests) = (self.alphabet.clone(), self.tests.clone());
        (Self { nfa, alphabet, tests, bodies: Vec::new(), fills: Vec::new(), ..*self }, entries)
    }

    /// The automaton of one of its bodies, with one of that body's NFAs. The bodies that this asks about
    /// stay with `self`.
    pub fn of_body(&self, body: &Body, nfa: &Nfa) -> Self {
        Self {
            nfa: nfa.clone(),
            alphabet: self.alphabet.clone(),
            tests: alloc::vec![body.tests.clone()],
            bodies: Vec::new(),
            fills: body.fills.clone(),
            ..*self
        }
    }

    /// The states of its NFA and of its bodies.
    pub fn all_states(&self) -> usize {
        let nfas = self.bodies.iter().map(|body| &body.nfa).chain([&self.nfa]);
        nfas.map(|nfa| nfa.pattern_states().len()).sum()
    }

    /// The alphabet by which assertions read the text, if the automaton's own will not do.
    fn context(&self) -> Option<Alphabet> {
        let Nfa { behind, ahead, .. } = self.nfa;
        let needed = self.alphabet.unit == Unit::Byte && (behind | ahead) & side::WORD != 0;
        let words = self.alphabet.classes.words;
        needed.then(|| Alphabet::new(Classes::new(words), Unit::LossyChar, behind, ahead)).flatten()
    }
}

impl Nfa {
    fn push(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    /// A state that goes to each of `entries` in turn, if there are any.
    fn any_of(&mut self, entries: &[u32]) -> Option<u32> {
        entries
            .iter()
            .copied()
            .rev()
            .reduce(|second, first| self.push(State::Split { first, second }))
    }

    /// Gives the classes their symbols, and adds the loop that skips text before a match.
    fn finish(&mut self, alphabet: &Alphabet) {
        self.classes.clone_from(&alphabet.members);
        self.classes.push(Set256::below(alphabet.count));
        let (class, split) = (self.classes.len() as u32 - 1, self.states.len() as u32 + 1);
        let skip = self.push(State::Take { class, next: split });
        self.unanchored_start = self.push(State::Split { first: self.start, second: skip });
    }

    /// Whether it has questions for an oracle.
    pub fn asks(&self) -> bool {
        self.states.iter().any(|state| matches!(state, State::Ask { .. }))
    }

    /// Whether its matches are told apart, as those of a set or a list are.
    pub fn has_rules(&self) -> bool {
        self.states.iter().any(|state| matches!(state, State::Match { pattern: 1.. }))
    }

    /// The states, without the loop that skips text before a match.
    pub fn pattern_states(&self) -> &[State] {
        &self.states[..if self.reversed { self.states.len() } else { self.states.len() - 2 }]
    }
}

/// What decides whether a pattern reads bytes or characters.
#[derive(Default)]
struct Traits {
    /// It must be told from every other byte.
    lone_byte: Option<u8>,
    /// It can match a character past ASCII.
    unicode: bool,
    /// It can match a byte past ASCII that is not part of a whole character.
    raw_bytes: bool,
    unicode_words: bool,
    /// It might match the empty string inside a character, yet not at the start of the search.
    splits_chars: bool,
}

impl Traits {
    fn add(&mut self, tree: &Tree) {
        let pattern = &tree.hir;
        use hir::Look::{WordAsciiNegate, WordEndHalfAscii, WordStartHalfAscii};
        let (looks, shortest) =
            (pattern.properties().look_set(), pattern.properties().minimum_len());
        self.unicode_words |= looks.contains_word_unicode();
        let mut passes_inside = [WordAsciiNegate, WordStartHalfAscii, WordEndHalfAscii]
            .iter()
            .any(|&look| looks.contains(look));
        let mut pending = alloc::vec![pattern];
        while let Some(hir) = pending.pop() {
            match hir.kind() {
                HirKind::Literal(literal) if !literal.0.is_ascii() => {
                    match str::from_utf8(&literal.0) {
                        Ok(_) => self.unicode = true,
                        Err(_) => self.raw_bytes = true,
                    }
                }
                HirKind::Class(Class::Unicode(class)) => self.unicode |= !class.is_ascii(),
                HirKind::Class(Class::Bytes(class)) => self.raw_bytes |= !class.is_ascii(),
                HirKind::Capture(group)
                    if matches!(Mark::of(group), Some(Mark::Around { answer: false, .. })) =>
                {
                    passes_inside = true;
                }
                kind => pending.extend(kind.subs()),
            }
        }
        self.splits_chars |= shortest.unwrap_or(0) == 0 && passes_inside;
    }
}
