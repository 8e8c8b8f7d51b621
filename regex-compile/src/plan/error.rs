//! Why a pattern that parsed has no plan.

use core::fmt;

use crate::nfa::{MAX_STATES, TooBig};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PlanError {
    /// The NFA would pass [`MAX_STATES`].
    TooBig,
    /// A DFA was required, and passed its budget.
    OverBudget {
        for_groups: bool,
    },
    /// A DFA was required, and the pattern's assertions cannot be put in one.
    NotDeterminizable,
    /// The fallback needs more scratch space than may go on the stack, and there is no heap.
    ScratchTooBig {
        words: usize,
        limit: usize,
    },
    /// The same in a `const fn`, which cannot use the heap on any target.
    ConstScratchTooBig {
        words: usize,
        limit: usize,
    },
    /// A stream's DFA passed its budget.
    StreamOverBudget,
    /// A stream's assertions cannot be put in a DFA.
    StreamNotDeterminizable,
    /// A stream was asked to run on the NFA simulation.
    StreamOnNfa,
    /// A look-around must be memoized, and there is no heap.
    LookAroundNeedsHeap,
    /// A look-around needs an oracle, which neither a stream nor a `const fn` has.
    StreamAsks,
    ConstAsks,
    /// The pattern cannot be searched in chunks, for this reason.
    NotInChunks(&'static str),
}

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooBig => write!(
                f,
                "the pattern is too big: its NFA would have more than {MAX_STATES} states\n\
                 hint: a counted repetition is one copy for each count, and nested ones multiply; \
                 use `+` or `*` and check the length in code"
            ),
            Self::OverBudget { for_groups: false } => f.write_str(
                "the pattern has no DFA within the budget\n\
                 hint: a counted repetition after a loop that can match the same text, as in \
                 `[ab]*a[ab]{20}`, needs a state for every way to overlap them; lower the count, \
                 or drop `engine = dfa` to allow the NFA simulation",
            ),
            Self::OverBudget { for_groups: true } => f.write_str(
                "the pattern's capture groups have no DFA within the budget\n\
                 hint: write the groups that you do not read as `(?:...)`, or drop `engine = dfa` \
                 to let the NFA simulation fill them",
            ),
            Self::NotDeterminizable => f.write_str(
                "the pattern has no DFA: it must be read byte by byte, and has a word boundary \
                 that needs whole characters\n\
                 hint: use the ASCII boundary `(?-u:\\b)`, or drop `engine = dfa` to allow the NFA \
                 simulation",
            ),
            Self::ScratchTooBig { words, limit } => write!(
                f,
                "the pattern needs the NFA simulation with {words} words of scratch space, and \
                 without a heap the limit is {limit}\n\
                 hint: lower the counts of its repetitions, or turn on the `alloc` feature"
            ),
            Self::ConstScratchTooBig { words, limit } => write!(
                f,
                "the pattern needs the NFA simulation with {words} words of scratch space, and in \
                 `regex_is_match!` the limit is {limit}\n\
                 hint: lower the counts of its repetitions, or use `regex!`, which can put the \
                 scratch space on the heap"
            ),
            Self::StreamOverBudget => f.write_str(
                "a stream needs a DFA, and the pattern has none within the budget\n\
                 hint: a counted repetition after a loop that can match the same text, as in \
                 `[ab]*a[ab]{20}`, needs a state for every way to overlap them; lower the count, \
                 add `prefix` if a match begins with the input, or buffer the input for `regex!`",
            ),
            Self::StreamNotDeterminizable => f.write_str(
                "a stream needs a DFA, and the pattern has none: it must be read byte by byte, and \
                 has a word boundary that needs whole characters\n\
                 hint: use the ASCII boundary `(?-u:\\b)`, or buffer the input for `regex!`",
            ),
            Self::LookAroundNeedsHeap => f.write_str(
                "a look-around or an atomic group can read the same text from many positions; to keep \
                 the time linear takes memory in step with the text, and there is no heap\n\
                 hint: give its repetitions a limit, as in `(?=.{0,80}x)`, put it after a `^`, or \
                 turn on the `alloc` feature",
            ),
            Self::StreamAsks => f.write_str(
                "a stream keeps no input, so its look-around and atomic groups can test only one \
                 character, of up to nine classes\n\
                 hint: match the context too, as in `\\d+px` for `\\d+(?=px)`, or buffer the input \
                 for `regex!`",
            ),
            Self::ConstAsks => f.write_str(
                "in `regex_is_match!`, look-around and atomic groups can test only one character, of \
                 up to nine classes\n\
                 hint: use `regex!(...).is_match(...)`; in a constant, match the context too, or join \
                 several calls with `&&`",
            ),
            Self::NotInChunks(why) => f.write_str(why),
            Self::StreamOnNfa => f.write_str(
                "a stream cannot use the NFA simulation, whose state is more than a few words\n\
                 hint: drop `engine = nfa`",
            ),
        }
    }
}

impl From<TooBig> for PlanError {
    fn from(TooBig: TooBig) -> Self {
        Self::TooBig
    }
}

impl core::error::Error for PlanError {}
