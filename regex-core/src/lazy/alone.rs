//! Follows a lone thread through the NFA itself.
//!
//! In a list of 20,000 Chinese words, each character takes three states, and nearly every state has
//! only one or two ways on. A row for each would take megabytes, and a step into one would miss the
//! processor's caches. The NFA has the same states side by side in eight bytes each. Words in ASCII
//! have so many fewer states that rows are faster.

use super::{HUGE_NFA, Walk};
use crate::cells::byte;
use crate::nfa::{Nfa, State};

/// The most ways on at which a thread leaves the DFA, and the most at which it stays out.
const FEW_WAYS: usize = 4;
const MANY_WAYS: usize = 12;

pub struct Stepped {
    /// A match ends before the symbol.
    pub accepts: bool,
    pub next: Option<u32>,
}

/// Whether it pays for the `thread` that has taken the byte `at` a position. A walk with an entry of its
/// own keeps to one rule, however many the NFA has.
pub fn is_worthwhile(nfa: &Nfa<'_>, walk: &Walk<'_>, thread: u32, at: usize) -> bool {
    nfa.state_count() > HUGE_NFA
        && walk.entry.is_none()
        && !byte(walk.text, at).is_ascii()
        && within(nfa, thread, nfa.alphabet.edge as usize, FEW_WAYS).is_some()
}

/// `None` if this is a job for the DFA: the thread meets an assertion, many ways, or two that hold.
#[inline(always)]
pub fn step(nfa: &Nfa<'_>, thread: u32, symbol: usize) -> Option<Stepped> {
    within(nfa, thread, symbol, MANY_WAYS)
}

#[cfg_attr(not(unoptimized), inline(always))]
fn within(nfa: &Nfa<'_>, mut thread: u32, symbol: usize, ways: usize) -> Option<Stepped> {
    let mut taken = None;
    for _ in 0..ways {
        let (mut way, others) = match nfa.state(thread as usize) {
            State::Split { first, second } => (nfa.state(first as usize), Some(second)),
            only => (only, None),
        };
        while let State::Save { next, .. } = way {
            way = nfa.state(next as usize);
        }
        match way {
            State::Take { class, .. } if !nfa.class_holds(class, symbol) => {}
            State::Take { next, .. } if taken.is_none() => taken = Some(next),
            State::Match { .. } => return Some(Stepped { accepts: true, next: taken }),
            _ => return None,
        }
        match others {
            Some(others) => thread = others,
            None => return Some(Stepped { accepts: false, next: taken }),
        }
    }
    None
}
