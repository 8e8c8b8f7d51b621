//! A compiled pattern's syntax tree, which is not kept, parsed again with the same options.

use static_regex_compile::plan::Settings;
use static_regex_compile::syntax::{Parser, Pattern};
use static_regex_compile::{Haystack, Options};

use crate::engine::Engine;

pub(crate) fn settings(engine: &Engine, haystack: Haystack) -> Settings {
    match engine {
        Engine::Precompiled(program) => Settings::of(Options::new(haystack, program.meaning)),
        Engine::Built(built) => built.settings,
    }
}

pub(crate) fn reparsed(engine: &Engine, settings: &Settings) -> Pattern {
    let source = match engine {
        Engine::Precompiled(program) => program.with_flags.unwrap_or(program.pattern),
        Engine::Built(built) => &built.pattern,
    };
    let pattern = Parser::new(&settings.options, &settings.flags).parse(source);
    pattern.expect("the pattern has been parsed before")
}
