//! What a caller can choose about a pattern's compilation.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8; no match splits a character.
    #[default]
    Text,
    Bytes,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// A DFA where one fits the budget, else the NFA simulation.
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub haystack: Haystack,
    pub anchor_start: bool,
    pub anchor_end: bool,
    pub ascii: bool,
    /// `a++` gives nothing back, where the regex crate reads it as `(?:a+)+`.
    pub possessive: bool,
    /// A match must begin where the search does.
    pub sticky: bool,
    pub engine: Engine,
    pub optimize: Optimize,
    /// The target build has no allocator.
    pub no_heap: bool,
    /// The target has no megabytes of static memory to spare for the lazy DFA.
    pub no_arena: bool,
    /// The target's `usize` has sixteen bits.
    pub sixteen_bit: bool,
}
