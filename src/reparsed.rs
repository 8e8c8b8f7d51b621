//! A compiled pattern's syntax tree, which is not kept, parsed again with the same options.

use static_regex_compile::syntax::{Flags, Parser, Pattern};
use static_regex_compile::{Haystack, Options};
use static_regex_core::Meaning;

use crate::engine::Engine;

pub(crate) struct Reparsed {
    pub(crate) pattern: Pattern,
    pub(crate) flags: Flags,
    pub(crate) options: Options,
}

impl Reparsed {
    pub(crate) fn new(engine: &Engine, haystack: Haystack) -> Self {
        let plain = Options { haystack, ..Options::default() };
        let (options, flags) = match engine {
            Engine::Precompiled(program) => {
                let Meaning { anchor_start, anchor_end, ascii, possessive, sticky } =
                    program.meaning;
                (
                    Options { anchor_start, anchor_end, ascii, possessive, sticky, ..plain },
                    Flags::default(),
                )
            }
            Engine::Built(built) => (built.settings.options(), built.settings.flags),
        };
        let pattern = Parser::new(&options, &flags).parse(engine.pattern());
        Self { pattern: pattern.expect("the pattern has been parsed before"), flags, options }
    }
}
