//! The engines that run on NFA tables, and the memory that each gets.

use regex_syntax::hir::Hir;
use static_regex_core::cost;
use static_regex_core::ladder::Leads;
use static_regex_core::lazy::USUAL_CACHE_BYTES;
use static_regex_core::simulation::{MOST_LENT_WORDS, scratch_words};

use super::{Job, PlanError};
use crate::backtrack::{BacktrackTables, Estimate, FIELD};
use crate::nfa::{Automaton, Nfa, NfaTables, State};
use crate::options::{Engine, Optimize, Options};
use crate::syntax::Tree;

/// What each NFA state adds to the limit of a lazy DFA's cache, and the highest limit.
const CACHE_BYTES_PER_STATE: usize = 256;
const MOST_CACHE_BYTES: usize = 16 << 20;
/// The most words of scratch space on the stack, unless there is a heap but no arena to keep it off.
const SMALL_STACK_WORDS: usize = 2_048;
/// The same for the body of a look-around where there is an arena, since ten can be nested.
const BODY_STACK_WORDS: usize = 512;
/// Where size matters, a pass tracks as many slots as fit in this many words, and at least one.
const SMALL_PASS_WORDS: usize = 256;
/// On the heap, it tracks as many as fit in this many.
const HEAP_WORDS: usize = 1 << 18;

/// The most words of scratch space that do not come from the heap.
pub fn stack_limit(options: &Options) -> usize {
    let small = options.no_heap || options.optimize == Optimize::Size;
    if small { SMALL_STACK_WORDS } else { MOST_LENT_WORDS }
}

/// Whether the lazy DFA and the backtracker may stand in for a DFA that is not built ahead. They need
/// the simulation behind them, and so room for it.
pub fn has_ladder(automaton: &Automaton, options: &Options) -> bool {
    let fits = || {
        let states = automaton.nfa.pattern_states();
        let takes = states.iter().filter(|state| matches!(state, State::Take { .. })).count();
        scratch_words(states.len(), takes, 2 * (states.len() - takes), 1) <= stack_limit(options)
    };
    let wanted = options.optimize == Optimize::Speed && options.engine == Engine::Auto;
    wanted && !options.no_arena && (!options.no_heap || fits())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scratch {
    pub words: usize,
    pub place: Place,
    /// A pattern's own search puts it in a plain array, which links less than a `Simulator` does.
    pub is_bare: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Stack,
    /// Or the heap, while other searches have all of the arena's.
    Arena,
    Heap,
}

#[derive(Clone, Debug)]
pub struct Fallback {
    pub tables: NfaTables,
    /// To find the span of a match.
    pub span: Scratch,
    /// To fill its groups.
    pub groups: Scratch,
    pub ladder: Option<LadderPlan>,
    pub sticky: bool,
}

/// What a [`Ladder`](static_regex_core::ladder::Ladder) has beyond the simulation.
#[derive(Clone, Debug)]
pub struct LadderPlan {
    pub backtracker: Option<BacktrackTables>,
    pub leads: Leads,
    pub reversed: Option<NfaTables>,
    pub ascii_only: bool,
    pub cache_limit: usize,
    /// The fewest and the most bytes in a match.
    pub lengths: (usize, usize),
}

impl LadderPlan {
    /// A ladder with the lazy DFA alone, which walks backwards too if it has the `reversed` NFA.
    pub(super) fn lazy(automaton: &Automaton, options: &Options, reversed: Option<&Nfa>) -> Self {
        let usual = USUAL_CACHE_BYTES + CACHE_BYTES_PER_STATE * automaton.nfa.states.len();
        Self {
            backtracker: None,
            leads: Leads::NEVER,
            reversed: reversed.map(|nfa| NfaTables::of(nfa, automaton, options.optimize)),
            ascii_only: !automaton.determinizable,
            cache_limit: options.cache_limit.unwrap_or(match options.engine {
                Engine::Nfa => 0,
                _ => usual.min(MOST_CACHE_BYTES),
            }),
            lengths: (0, usize::MAX),
        }
    }

    /// It `attempts` matches, or else only sweeps, and it `reverses` to find their starts.
    pub(super) fn new(job: Job<'_>, attempts: bool, reverses: bool) -> Self {
        let Job { tree: Tree { hir, .. }, groups, automaton, options } = job;
        let backtracker = attempts.then(|| BacktrackTables::new(hir, groups, automaton)).flatten();
        let leads = match &backtracker {
            // The lazy DFA works out afresh each step that asks.
            Some(_) if automaton.nfa.asks() => Leads { spans: 0, groups: 0 },
            Some(tables) => leads(hir, tables),
            None => Leads::NEVER,
        };
        Self {
            backtracker: backtracker.filter(|_| leads.spans != usize::MAX || groups > 1),
            leads,
            ..Self::lazy(automaton, options, reverses.then(|| automaton.nfa.reversed()).as_ref())
        }
    }
}

/// Weighs the backtracker's steps against the lazy DFA's bytes.
fn leads(hir: &Hir, tables: &BacktrackTables) -> Leads {
    let Estimate { cycles, bytes } = Estimate::of(hir);
    let guessing = (tables.guesses + 4 * tables.repeated_guesses) as f32 * cost::STEP;
    // The bytes that the DFA reads in that time, after the lock that it takes.
    let even = (cycles + guessing - cost::LADDER_ATTEMPT / 2.0).max(0.0) / cost::TABLE_BYTE;
    let groups = match hir.properties().maximum_len() {
        // The length of the text tells how long the runs of a match at its start may be.
        None if tables.anchored => even as usize,
        _ if bytes >= even => 0,
        _ => usize::MAX,
    };
    // Without groups the DFA is cheap, and it never guesses wrong. But it takes a state for each byte of a gap
    // such as `.{1,300}Chrome`, where one guess takes a vector skip each way.
    let has_gap = tables.guesses_only_a_count() && bytes >= even + FIELD;
    Leads { spans: if tables.guesses == 0 || has_gap { groups } else { usize::MAX }, groups }
}

impl Fallback {
    pub fn new(automaton: &Automaton, groups: usize, options: &Options) -> Result<Self, PlanError> {
        Self::sparing(SMALL_STACK_WORDS, automaton, groups, options)
    }

    /// The lazy DFA alone, for an automaton that has a twin and so goes with a sieve.
    pub(super) fn of_sieve(
        automaton: &Automaton,
        reversed: &Nfa,
        groups: usize,
        options: &Options,
    ) -> Option<Self> {
        let fallback = Self::new(automaton, groups, options).ok()?;
        Some(Self {
            ladder: Some(LadderPlan::lazy(automaton, options, Some(reversed))),
            ..fallback
        })
    }

    pub(super) fn of_body(job: Job<'_>) -> Result<Self, PlanError> {
        Self::sparing(BODY_STACK_WORDS, job.automaton, job.groups, job.options)
    }

    /// Puts no more than `stack_words` on the stack if the arena can take them instead.
    fn sparing(
        stack_words: usize,
        automaton: &Automaton,
        groups: usize,
        options: &Options,
    ) -> Result<Self, PlanError> {
        let tables = NfaTables::new(automaton, options.optimize);
        let limit = stack_limit(options);
        let words = tables.scratch_words(1);
        let on_heap = words > limit;
        if on_heap && options.no_heap {
            return Err(PlanError::ScratchTooBig { words, limit });
        }
        let room = match options.optimize {
            Optimize::Size => SMALL_PASS_WORDS,
            Optimize::Speed if on_heap => HEAP_WORDS,
            Optimize::Speed => limit,
        };
        let is_small = options.optimize == Optimize::Size;
        let has_arena = !options.no_heap && !options.no_arena;
        let [span, groups] =
            [words, tables.scratch_words_within(room, 2 * groups - 2)].map(|words| {
                let place = match words > stack_words && has_arena {
                    _ if on_heap => Place::Heap,
                    true => Place::Arena,
                    false => Place::Stack,
                };
                Scratch { words, place, is_bare: is_small && place == Place::Stack }
            });
        Ok(Self { tables, span, groups, ladder: None, sticky: options.sticky })
    }

    /// Whether the scratch space is too big for the stack, so that a cache keeps it.
    pub fn keeps_scratch(&self) -> bool {
        self.span.place == Place::Heap
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::parse;

    fn on_bare_metal(source: &str, no_heap: bool) -> Result<Fallback, PlanError> {
        let options = Options { optimize: Optimize::Size, no_heap, ..Options::default() };
        let pattern = parse(source, &options).unwrap();
        let automaton = Automaton::new(&[&pattern.tree], options.haystack)?;
        Fallback::new(&automaton, pattern.group_names.len(), &options)
    }

    #[test]
    fn past_the_limit_the_scratch_space_is_on_the_heap_or_an_error() {
        let fits = on_bare_metal("a{400}", true).unwrap().span;
        assert!(fits.words <= SMALL_STACK_WORDS && fits.place == Place::Stack);
        assert_eq!(on_bare_metal("a{410}", false).unwrap().span.place, Place::Heap);
        let error = on_bare_metal("a{410}", true).unwrap_err();
        assert!(matches!(error, PlanError::ScratchTooBig { words: 2_049.., limit: 2_048 }));
    }

    #[test]
    fn groups_cost_further_passes_rather_than_stack() {
        assert!(on_bare_metal(&"(a)".repeat(16), true).unwrap().groups.words <= SMALL_PASS_WORDS);
        let large = on_bare_metal("(a{100})(b)", true).unwrap();
        assert_eq!(large.groups, large.span);
    }
}
