//! A run-time pattern that is searched in chunks.

use static_regex_compile::Options;
use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::plan::chunked::{ThreadTables, helpers, shape};
use static_regex_compile::plan::{Refusal, Settings};
use static_regex_compile::syntax::{Pattern, Tree};
use static_regex_core::chunks::{Operations, Room, Shape, Threads, Watch};
use static_regex_core::search::{Guide, Trail};
use static_regex_core::simulation::Lend;

use super::{BuiltPattern, Heap, Searches};

pub struct ChunkedPattern {
    shape: Shape,
    whole: BuiltPattern,
    prefix_search: Option<BuiltPattern>,
    head_search: Option<BuiltPattern>,
    alphabet: AlphabetTables,
    threads: ThreadTables,
    lend: Lend,
}

impl ChunkedPattern {
    /// It is inline so that only a program that calls it compiles it.
    #[inline]
    pub fn new(pattern: &Pattern, settings: &Settings, heap: Heap) -> Result<Self, Refusal> {
        let (kept, options) = (pattern.with_kept_start(), &settings.options);
        let pattern = kept.as_ref().unwrap_or(pattern);
        let groups = pattern.group_names.len();
        let automaton = settings.automaton(&[&pattern.tree], groups - 1)?;
        let mut shape =
            shape(pattern, kept.is_some(), &automaton, options).map_err(Refusal::Unsupported)?;
        let [prefixes, heads] = helpers(&pattern.tree, &automaton, &mut shape);
        let anywhere = &Settings { options: Options { sticky: false, ..*options }, ..*settings };
        let compile = |tree: Tree| BuiltPattern::compile(&tree, 1, anywhere, heap);
        let threads = ThreadTables::new(&automaton, options.optimize);
        Ok(Self {
            shape: Shape { thread_bytes: threads.thread_bytes(), ..shape },
            whole: BuiltPattern::compile(&pattern.tree, groups, settings, heap)?,
            prefix_search: prefixes.map(compile).transpose()?,
            head_search: heads.map(compile).transpose()?,
            alphabet: AlphabetTables::new(&automaton.alphabet, options.optimize),
            threads,
            lend: heap.lend,
        })
    }
}

impl Operations for ChunkedPattern {
    #[inline]
    fn shape(&self) -> &Shape {
        &self.shape
    }

    #[inline]
    fn is_open(&self, text: &[u8], start: usize, watch: &mut Watch, room: Room<'_>) -> bool {
        let ThreadTables { nfa, parts } = &self.threads;
        nfa.with_view(&self.alphabet, |nfa| {
            Threads { nfa, parts, lend: self.lend }.is_open(text, start, watch, room)
        })
    }

    #[inline]
    fn first_suspect(&self, text: &[u8], at: usize) -> usize {
        self.prefix_search.as_ref().map_or(at, |search| search.find(text, at, None).start)
    }

    #[inline]
    fn next_head(&self, text: &[u8], at: usize) -> usize {
        self.head_search.as_ref().map_or(at, |search| search.find(text, at, None).start)
    }

    #[inline]
    fn search(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> bool {
        let found = match slots {
            [start, end] => {
                let found = self.whole.find(text, at, trail);
                (*start, *end) = (found.start, found.end);
                found
            }
            _ => self.whole.captures(text, at, slots, trail),
        };
        found.end().is_some()
    }

    #[inline]
    fn guide(&self) -> Option<Guide<'_>> {
        self.whole.guide()
    }
}
