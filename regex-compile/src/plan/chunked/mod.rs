//! What a search [in chunks](static_regex_core::chunks) needs besides the pattern's own plan.

mod heads;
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
    let is_fast = options.optimize == Optimize::Speed;
    Ok(Shape {
        slots: 2 * pattern.group_names.len(),
        moves_start,
        may_be_empty: properties.minimum_len().unwrap_or(0) == 0,
        has_prefix_search: !is_anchored,
        longest_head: 0,
        is_sticky: is_anchored || options.sticky,
        behind: reach.behind,
        reads_characters: reach.reads_characters || automaton.alphabet.unit != Unit::Byte,
        is_fast,
        searches_in_place: is_fast
            && reach.behind == 0
            && !moves_start
            && automaton.fills.is_empty(),
        thread_bytes: 0,
    })
}

/// The patterns of the prefix search for `tree` and of the search for its heads, as far as its `shape` calls for them.
/// They are to be planned with no option `sticky`.
pub fn helpers(tree: &Tree, automaton: &Automaton, shape: &mut Shape) -> [Option<Tree>; 2] {
    if !shape.has_prefix_search {
        return [None, None];
    }
    let heads = if shape.is_fast && !shape.is_sticky { heads::of(&tree.hir) } else { None };
    shape.longest_head = heads.as_ref().and_then(|hir| hir.properties().maximum_len()).unwrap_or(0);
    [Some(prefixes::at_end(tree, automaton, shape.reads_characters)), heads.map(Tree::from)]
}
