//! What a search [in chunks](static_regex_core::chunks) needs besides the pattern's own plan.

mod prefixes;
mod reach;
mod threads;

use regex_syntax::hir::Look;
use static_regex_core::chunks::Shape;

use self::reach::Reach;
pub use self::threads::ThreadTables;
use crate::alphabet::Unit;
use crate::nfa::Automaton;
use crate::options::{Optimize, Options};
use crate::syntax::{Pattern, Tree};

/// The shape of `pattern`, whose last group stands for `\K` if it `moves_start`; or why it has none.
pub fn shape(
    pattern: &Pattern,
    moves_start: bool,
    automaton: &Automaton,
    options: &Options,
) -> Result<Shape, &'static str> {
    let (reach, properties) = (Reach::of(&pattern.tree)?, pattern.tree.hir.properties());
    let is_anchored = properties.look_set_prefix().contains(Look::Start);
    Ok(Shape {
        slots: 2 * pattern.group_names.len(),
        moves_start,
        may_be_empty: properties.minimum_len().unwrap_or(0) == 0,
        has_prefix_search: !is_anchored,
        is_sticky: is_anchored || options.sticky,
        behind: reach.behind,
        reads_characters: reach.reads_characters || automaton.alphabet.unit != Unit::Byte,
        is_fast: options.optimize == Optimize::Speed,
        thread_bytes: 0,
    })
}

/// The pattern of the prefix search for `tree`, if that has a [`shape`], and the options to plan it with.
pub fn prefix_search(tree: &Tree, shape: &Shape, options: &Options) -> (Pattern, Options) {
    let tree = prefixes::at_end(tree, shape.reads_characters);
    (Pattern::joined(alloc::string::String::new(), tree, 1), Options { sticky: false, ..*options })
}
