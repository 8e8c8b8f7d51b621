//! An NFA encoded for the simulation.

use alloc::vec::Vec;

use super::{Automaton, Nfa, State};
use crate::alphabet::AlphabetTables;
use crate::options::{Haystack, Optimize};
use static_regex_core::alphabet::Alphabet;
use static_regex_core::look::{Sides, side};
use static_regex_core::{nfa as view, simulation};

/// The owned form of [`view::Nfa`].
#[derive(Clone, Debug)]
pub struct NfaTables {
    /// Absent if assertions read the text by the NFA's own alphabet.
    pub context: Option<AlphabetTables>,
    pub sides: Vec<u8>,
    pub behind: Sides,
    pub states: Vec<u8>,
    pub classes: Vec<u8>,
    pub class_bytes: usize,
    pub start: usize,
    pub takes: usize,
    pub depth: usize,
    pub utf8: bool,
    /// It has look-around or rules.
    pub extras: bool,
}

impl NfaTables {
    pub fn new(automaton: &Automaton, optimize: Optimize) -> Self {
        Self::of(&automaton.nfa, automaton, optimize)
    }

    /// `nfa` is that of `automaton`, or its reverse.
    pub fn of(nfa: &Nfa, automaton: &Automaton, optimize: Optimize) -> Self {
        let (alphabet, context) = (&automaton.alphabet, automaton.context());
        let mut states = Vec::with_capacity(8 * nfa.states.len());
        let (mut takes, mut depth) = (0, 0);
        for state in nfa.pattern_states() {
            let [head, argument] = state.encode();
            states.extend_from_slice(&(head as u64 | (argument as u64) << 32).to_le_bytes());
            match state {
                State::Take { .. } => takes += 1,
                State::Split { .. } => depth += 1,
                State::Save { .. } => depth += 2,
                State::Look { .. } | State::Ask { .. } | State::Match { .. } => {}
            }
        }
        let class_bytes = alphabet.count / 8 + 1;
        // The forward NFA's last class is for the loop that skips text, which these tables leave out.
        let classes = if nfa.reversed { &nfa.classes } else { &alphabet.members };
        let (mut bits, mut sides) = (Vec::new(), Vec::new());
        for class in classes {
            let end = bits.len() + class_bytes;
            bits.extend_from_slice(&class.to_bytes());
            bits.resize(end, 0);
        }
        let wanted = nfa.behind | nfa.ahead;
        let symbols = &context.as_ref().unwrap_or(alphabet).sides;
        for half in 0..(Sides::BITS - wanted.leading_zeros()).div_ceil(8) as usize {
            sides.extend(symbols.iter().map(|sides| sides.to_le_bytes()[half]));
        }
        Self {
            extras: wanted >> side::FIRST_CLASS != 0 || nfa.asks() || nfa.has_rules(),
            sides,
            context: context.map(|context| AlphabetTables::new(&context, optimize)),
            behind: nfa.behind,
            states,
            classes: bits,
            class_bytes,
            start: nfa.start as usize,
            takes,
            depth,
            utf8: automaton.haystack == Haystack::Text,
        }
    }

    pub fn state_count(&self) -> usize {
        self.states.len() / 8
    }

    /// The words of scratch space with which each pass tracks `slots` slots.
    pub fn scratch_words(&self, slots: usize) -> usize {
        simulation::scratch_words(self.state_count(), self.takes, self.depth, slots)
    }

    /// The words with which a pass tracks as many of `slots` slots as fit in `room`, and at least one.
    pub fn scratch_words_within(&self, room: usize, slots: usize) -> usize {
        let least = self.scratch_words(1);
        let fitting = 1 + room.saturating_sub(least) / (self.scratch_words(2) - least);
        self.scratch_words(fitting.min(slots).max(1))
    }

    /// The bytes of all the tables but the alphabet's.
    pub fn size(&self) -> usize {
        let context = self.context.as_ref().map_or(0, AlphabetTables::size);
        self.sides.len() + self.states.len() + self.classes.len() + context
    }

    /// `context` is the view of [`context`](Self::context), or else the same as `alphabet`.
    pub fn view<'a>(&'a self, alphabet: Alphabet<'a>, context: Alphabet<'a>) -> view::Nfa<'a> {
        let Self { behind, class_bytes, start, takes, depth, utf8, .. } = *self;
        let Self { sides, states, classes, .. } = self;
        view::Nfa {
            alphabet,
            context,
            sides,
            behind,
            states,
            classes,
            class_bytes,
            start,
            takes,
            depth,
            utf8,
        }
    }

    pub fn with_view<R>(
        &self,
        alphabet: &AlphabetTables,
        consume: impl FnOnce(&view::Nfa<'_>) -> R,
    ) -> R {
        let context = self.context.as_ref().unwrap_or(alphabet);
        alphabet.with_view(|own| context.with_view(|context| consume(&self.view(*own, *context))))
    }
}
