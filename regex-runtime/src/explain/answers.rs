//! An oracle that simulates the NFA of each body, for tools that follow a search step by step.
//!
//! Such a tool may ask where no plan would, so every body is memoized.

use alloc::{vec, vec::Vec};

use static_regex_compile::Optimize;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::{Automaton, NfaTables};
use static_regex_core::around::{Arounds, Body, BodyMatcher, Memoized, Oracle, Recall};
use static_regex_core::nfa::Nfa;
use static_regex_core::simulation::{Behind, Lend, Simulation, Simulator};
use static_regex_core::{Attempt, UNSET};

/// An NFA that is ready to be simulated.
pub struct Simulated<'a> {
    pub nfa: Nfa<'a>,
    scratch_words: usize,
    backward: bool,
    behind: Option<Behind<'a>>,
}

impl Simulated<'_> {
    #[inline]
    pub fn run<R>(
        &self,
        oracle: &Oracle<'_>,
        job: impl FnOnce(&mut Simulation<'_, true, true>) -> R,
    ) -> R {
        job(&mut Simulation::new(&self.nfa, &mut vec![0; self.scratch_words]).asking(Some(oracle)))
    }

    /// The slots of the leftmost match, of which there are `count`.
    #[inline]
    pub fn captures(&self, oracle: &Oracle<'_>, count: usize) -> Option<Vec<usize>> {
        let found = self.run(oracle, |simulation| simulation.find(oracle.text, 0)).found;
        let mut slots = found.span().map(|_| vec![UNSET; count])?;
        self.run(oracle, |simulation| simulation.fill(oracle.text, found, &mut slots));
        oracle.fill(found, &mut slots);
        Some(slots)
    }
}

impl BodyMatcher for Simulated<'_> {
    #[inline]
    fn attempt(&self, oracle: &Oracle<'_>, at: usize, slots: &mut [usize]) -> Attempt {
        if let Some(behind) = self.behind.filter(|_| !slots.is_empty()) {
            return behind.attempt(oracle, at, slots);
        }
        self.run(oracle, |simulation| match slots {
            _ if self.backward => simulation.behind(oracle.text, at),
            [] => simulation.earliest(oracle.text, at, true),
            _ => {
                let attempt = simulation.attempt(oracle.text, at);
                if attempt.matched() {
                    simulation.fill(oracle.text, attempt.begun_at(at).found, slots);
                }
                attempt
            }
        })
    }
}

/// Calls `consume` with the pattern of `automaton` and its look-around. With no `recall`, which only
/// a build with a heap has, the answers are the same but may take more than linear time.
#[inline]
pub fn simulated<R>(
    automaton: &Automaton,
    recall: Option<Recall>,
    consume: impl FnOnce(&Simulated<'_>, &Arounds<'_>) -> R,
) -> R {
    let alphabet = AlphabetTables::new(&automaton.alphabet, Optimize::Size);
    let encode = |automaton: &Automaton| NfaTables::new(automaton, Optimize::Size);
    // The NFA of each body, then that of the pattern, and then each body's forwards.
    let bodies = automaton.bodies.iter();
    let own = bodies.clone().map(|body| encode(&automaton.of_body(body, &body.nfa)));
    let forward =
        bodies.filter_map(|it| Some(encode(&automaton.of_body(it, it.forward.as_ref()?))));
    let tables: Vec<NfaTables> = own.chain([encode(automaton)]).chain(forward).collect();
    let contexts = Vec::from_iter(tables.iter().map(|it| it.context.as_ref().unwrap_or(&alphabet)));
    let (wide, wides) =
        (alphabet.wide_view(), Vec::from_iter(contexts.iter().map(|it| it.wide_view())));
    let simulator = |index: usize| {
        let (own, context) =
            (alphabet.view(wide.as_ref()), contexts[index].view(wides[index].as_ref()));
        let scratch = (tables[index].scratch_words(2), on_heap as Lend);
        Simulator {
            nfa: tables[index].view(own, context),
            span: scratch,
            groups: scratch,
            sticky: false,
        }
    };
    let mut forwards = (automaton.bodies.len() + 1..tables.len()).map(simulator);
    let nfas = Vec::from_iter((0..=automaton.bodies.len()).map(|index| {
        let (body, own) = (automaton.bodies.get(index), simulator(index));
        let forward = body.and_then(|body| body.forward.as_ref()).and_then(|_| forwards.next());
        Simulated {
            nfa: own.nfa,
            scratch_words: own.span.0,
            backward: body.is_some_and(|body| body.nfa.reversed),
            behind: forward.map(|forward| Behind { backward: own, forward }),
        }
    }));
    let memoized =
        Vec::from_iter(nfas.iter().map(|&Simulated { nfa, backward, behind, .. }| {
            recall.map(|recall| Memoized { nfa, backward, behind, rereads: 1, recall })
        }));
    let bodies = Vec::from_iter(automaton.bodies.iter().enumerate().map(|(index, body)| Body {
        matcher: &nfas[index],
        slots: 2 * body.groups,
        fills: &body.fills,
        memoized: memoized[index].as_ref(),
    }));
    let arounds =
        Arounds { bodies: &bodies, fills: &automaton.fills, answer: Oracle::by_any_means };
    consume(&nfas[bodies.len()], &arounds)
}

/// `regex-core` has its own only where `static-regex` has switched the heap on.
#[inline]
fn on_heap(words: usize, job: &mut dyn FnMut(&mut [usize])) {
    job(&mut vec![0; words]);
}
