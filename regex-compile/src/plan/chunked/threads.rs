//! The tables of a watcher that has no DFA.

use alloc::vec::Vec;

use static_regex_core::chunks::{Part, Threads};

use crate::nfa::{Automaton, Nfa, NfaTables, State};
use crate::options::Optimize;

/// The owned form of [`Threads`].
#[derive(Clone, Debug)]
pub struct ThreadTables {
    pub nfa: NfaTables,
    pub parts: Vec<Part>,
}

impl ThreadTables {
    /// Puts the NFA of each body of `automaton`, and then its own, into one.
    pub fn new(automaton: &Automaton, optimize: Optimize) -> Self {
        let (mut all, mut parts) = (Nfa::default(), Vec::new());
        for body in &automaton.bodies {
            parts.push(Part { takes_any_match: body.groups == 1, ..append(&mut all, &body.nfa) });
        }
        parts.push(append(&mut all, &automaton.nfa));
        // The tables leave out the last two states, as the loop that skips text before a match.
        all.states.extend([State::Match { pattern: 0 }; 2]);
        // How assertions read the text follows from an automaton's own NFA, which must so have those of the bodies.
        let (alphabet, tests, bodies, fills) =
            (automaton.alphabet.clone(), Vec::new(), Vec::new(), Vec::new());
        let joined = Automaton { nfa: all, alphabet, tests, bodies, fills, ..*automaton };
        Self { nfa: NfaTables::new(&joined, optimize), parts }
    }

    pub fn scratch_words(&self) -> usize {
        Threads::scratch_words(self.nfa.state_count())
    }

    pub fn thread_bytes(&self) -> usize {
        Threads::thread_bytes(self.nfa.takes)
    }
}

fn append(all: &mut Nfa, nfa: &Nfa) -> Part {
    let (first, states) = (all.states.len() as u32, nfa.pattern_states());
    for state in states {
        all.states.push(state.renumbered(|id| id + first));
    }
    let (behind, ahead) =
        if nfa.reversed { (nfa.ahead, nfa.behind) } else { (nfa.behind, nfa.ahead) };
    (all.behind, all.ahead) = (all.behind | behind, all.ahead | ahead);
    let (start, states) = (first + nfa.start, states.len() as u32);
    Part { start, states, backward: nfa.reversed, takes_any_match: false }
}
