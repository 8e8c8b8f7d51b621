//! Facts about a pattern's groups, and changes to their numbering.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};
use static_regex_compile::syntax::Pattern;

/// For each group, the whole match first, whether it is part of every match.
pub fn always_present(pattern: &Pattern) -> Vec<bool> {
    let mut present = vec![false; pattern.group_names.len()];
    present[0] = true;
    let mut unavoidable = vec![&pattern.hir];
    while let Some(node) = unavoidable.pop() {
        match node.kind() {
            HirKind::Alternation(_) | HirKind::Repetition(Repetition { min: 0, .. }) => continue,
            HirKind::Capture(group) => present[group.index as usize] = true,
            _ => {}
        }
        unavoidable.extend(node.kind().subs());
    }
    present
}

/// `hir` with `offset` added to each group's number, and without the names, which may recur in
/// another variant. The parser's limit on nesting bounds the recursion.
pub fn renumbered(hir: &Hir, offset: usize) -> Hir {
    let within = |sub| renumbered(sub, offset);
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
        HirKind::Capture(old) => group(old.index as usize + offset, within(&old.sub)),
        HirKind::Repetition(old) => Hir::repetition(old.with(within(&old.sub))),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(within).collect()),
        HirKind::Alternation(branches) => Hir::alternation(branches.iter().map(within).collect()),
        _ => hir.clone(),
    }
}

pub fn group(index: usize, sub: Hir) -> Hir {
    Hir::capture(Capture { index: index as u32, name: None, sub: Box::new(sub) })
}
