//! Spells a pattern's options and flags out in its text, so that it can be stored as a string.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use regex_syntax::hir::{Hir, HirKind};

use crate::Options;
use crate::syntax::{Flags, Pattern, parse};

/// A pattern that means with no options or flags what `pattern` does with these, and is as near to
/// it as can be. Each spelling is only a guess until it has parsed to the same tree.
pub fn self_contained(pattern: &Pattern, options: &Options, flags: &Flags) -> Option<String> {
    let Pattern { source, tree, .. } = pattern;
    let hir = &tree.hir;
    // The tree says that a line ends here, but not with which byte.
    if flags.line_terminator != b'\n' && hir.properties().look_set().contains_anchor_lf() {
        return None;
    }
    let start = if options.anchor_start { r"\A" } else { "" };
    let end = if options.anchor_end { r"\z" } else { "" };
    let spellings: [&dyn Fn() -> String; 5] = [
        &|| source.clone(),
        &|| format!("(?{}){source}", flags.letters()),
        &|| format!("{start}(?:{source}){end}"),
        // The line feed ends a closing comment.
        &|| format!("{start}(?:{source}\n){end}"),
        &|| printed(hir),
    ];
    let plain = Options { haystack: options.haystack, ..Options::default() };
    let mut spellings = spellings.iter().map(|spell| spell());
    spellings.find(|spelling| parse(spelling, &plain).is_ok_and(|parsed| parsed.tree == *tree))
}

/// `Hir`'s own `Display` prints `(?:a+)?` as `a+?`, so it is trusted only with the leaves.
fn printed(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Repetition(repetition) => {
            let max = repetition.max.map(|max| max.to_string()).unwrap_or_default();
            let lazy = if repetition.greedy { "" } else { "?" };
            format!("(?:{}){{{},{max}}}{lazy}", printed(&repetition.sub), repetition.min)
        }
        HirKind::Capture(group) => {
            let name = group.name.as_ref().map(|name| format!("?<{name}>")).unwrap_or_default();
            format!("({name}{})", printed(&group.sub))
        }
        HirKind::Concat(parts) => parts.iter().map(printed).collect(),
        HirKind::Alternation(branches) => {
            format!("(?:{})", Vec::from_iter(branches.iter().map(printed)).join("|"))
        }
        _ => hir.to_string(),
    }
}
