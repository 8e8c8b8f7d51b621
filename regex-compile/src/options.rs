//! What a caller can choose about a pattern's compilation.

use static_regex_core::Meaning;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8; no match splits a character.
    #[default]
    Text,
    Bytes,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// A DFA built ahead where one fits the budget, else the ladder, or with no room for that, the simulation.
    #[default]
    Auto,
    Dfa,
    Nfa,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    #[default]
    Speed,
    Size,
}

/// Who asks for a pattern, which tells a hint how an option is turned on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Caller {
    #[default]
    Builder,
    Macro,
    Derive,
    Command,
}

/// An option as the macros and the command take it.
pub struct NamedOption {
    pub name: &'static str,
    pub help: &'static str,
    /// The words that can follow `name =`. A switch has none.
    pub values: &'static [&'static str],
    /// Takes the index of the value, if there is one.
    pub set: fn(&mut Options, usize),
}

/// The options of which only one may be given.
pub const ANCHORS: [&str; 3] = ["full", "prefix", "suffix"];

macro_rules! options {
    ($($name:ident $help:literal $({ $($docs:tt)* })?;)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct Options {
            pub haystack: Haystack,
            $(pub $name: bool,)*
            pub engine: Engine,
            pub optimize: Optimize,
            /// The most bytes in a cache of the lazy DFA; by default it depends on the NFA.
            pub cache_limit: Option<usize>,
            /// The target build has no allocator.
            pub no_heap: bool,
            /// The target has no megabytes of static memory to spare for the lazy DFA.
            pub no_arena: bool,
            /// The target's `usize` has sixteen bits.
            pub sixteen_bit: bool,
            pub caller: Caller,
            /// Only whether there is a match is wanted, as of a set, a stream or an explanation.
            pub verdict_only: bool,
        }

        impl Options {
            pub fn new(haystack: Haystack, meaning: Meaning) -> Self {
                Self { haystack, $($name: meaning.$name,)* ..Self::default() }
            }

            pub fn meaning(&self) -> Meaning {
                Meaning { $($name: self.$name,)* }
            }
        }

        pub const NAMED_OPTIONS: &[NamedOption] = &[
            NamedOption {
                name: "full",
                help: "Match only the whole text",
                values: &[],
                set: |options, _| (options.prefix, options.suffix) = (true, true),
            },
            $(NamedOption {
                name: stringify!($name),
                help: $help,
                values: &[],
                set: |options, _| options.$name = true,
            },)*
            NamedOption {
                name: "engine",
                help: "Insist on a DFA, or on the NFA simulation [default: whichever fits]",
                values: &["dfa", "nfa"],
                set: |options, value| options.engine = [Engine::Dfa, Engine::Nfa][value],
            },
            NamedOption {
                name: "optimize",
                help: "What to plan for; on bare metal the macro's default is size [default: speed]",
                values: &["speed", "size"],
                set: |options, value| options.optimize = [Optimize::Speed, Optimize::Size][value],
            },
        ];
    };
}

static_regex_core::__switches!(options);
