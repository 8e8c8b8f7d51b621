//! Sizes the NFA simulation's scratch space, and decides where it lives.

use static_regex_compile::PlanError;
use static_regex_compile::nfa::{Automaton, NfaTables};
use static_regex_compile::{Optimize, Options};

/// The most words of scratch space on the stack: without a heap or where size matters, and otherwise.
const SMALL_STACK_WORDS: usize = 2_048;
const STACK_WORDS: usize = 8_192;
/// Where size matters, a pass tracks as many slots as fit in this many words, and at least one.
const SMALL_PASS_WORDS: usize = 256;
/// On the heap, it tracks as many as fit in this many.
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
        let room = match options.optimize {
            Optimize::Size => SMALL_PASS_WORDS,
            Optimize::Speed if on_heap => HEAP_WORDS,
            Optimize::Speed => limit,
        };
        let groups = Scratch { words: tables.scratch_words_within(room, 2 * groups - 2), on_heap };
        Ok(Self { tables, span: Scratch { words, on_heap }, groups })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use static_regex_compile::syntax::parse;

    fn on_bare_metal(source: &str, no_heap: bool) -> Result<Fallback, PlanError> {
        let options = Options { optimize: Optimize::Size, no_heap, ..Options::default() };
        let pattern = parse(source, &options).unwrap();
        let automaton = Automaton::new(&[&pattern.hir], options.haystack)?;
        Fallback::new(&automaton, pattern.group_names.len(), &options)
    }

    #[test]
    fn past_the_limit_the_scratch_space_is_on_the_heap_or_an_error() {
        let fits = on_bare_metal("a{400}", true).unwrap().span;
        assert!(fits.words <= SMALL_STACK_WORDS && !fits.on_heap);
        assert!(on_bare_metal("a{410}", false).unwrap().span.on_heap);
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
