//! Sizes the NFA simulation's scratch space, and decides where it lives.

use crate::compile::error::PlanError;
use crate::compile::nfa::{Automaton, NfaTables};
use crate::compile::options::{Optimize, Options};

/// The most words of scratch space on the stack: without a heap or where size matters, and otherwise.
const SMALL_STACK_WORDS: usize = 2_048;
const STACK_WORDS: usize = 8_192;
/// On the heap, a pass tracks as many slots as fit in this many words, and at least one.
const HEAP_WORDS: usize = 1 << 18;

pub(super) fn stack_limit(options: &Options) -> usize {
    let small = options.no_heap || options.optimize == Optimize::Size;
    if small { SMALL_STACK_WORDS } else { STACK_WORDS }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scratch {
    pub words: usize,
    pub on_heap: bool,
}

#[derive(Clone, Debug)]
pub struct Fallback {
    pub tables: NfaTables,
    /// To find the span of a match.
    pub span: Scratch,
    /// To fill its groups.
    pub groups: Scratch,
}

impl Fallback {
    pub fn new(automaton: &Automaton, groups: usize, options: &Options) -> Result<Self, PlanError> {
        let tables = NfaTables::new(automaton, options.optimize);
        let limit = stack_limit(options);
        let words = tables.scratch_words(1);
        let on_heap = words > limit;
        if on_heap && options.no_heap {
            return Err(PlanError::ScratchTooBig { words, limit });
        }
        let (room, per_slot) =
            (if on_heap { HEAP_WORDS } else { limit }, tables.scratch_words(2) - words);
        let slots = (1 + room.saturating_sub(words) / per_slot).min(2 * groups - 2).max(1);
        let groups = Scratch { words: tables.scratch_words(slots), on_heap };
        Ok(Self { tables, span: Scratch { words, on_heap }, groups })
    }
}
