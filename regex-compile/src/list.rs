//! Joins the rules of a list into one pattern. [`static_regex_core::list`] says how that reports them.

use alloc::{string::String, vec::Vec};

use regex_syntax::hir::{Hir, HirKind};

use crate::syntax::{Mark, Pattern, Tree};

/// The alternation of `rules`, with their groups if `grouped`. It has no text and no names.
pub fn join(rules: &[Pattern], grouped: bool) -> Pattern {
    let (mut tree, mut branches) = (Tree::from(Hir::empty()), Vec::new());
    for (number, rule) in (1..).zip(rules) {
        let (earlier, bare) = (tree.arounds.len(), (!grouped).then(|| rule.tree.without_groups()));
        let part = tree.adopt(bare.as_ref().unwrap_or(&rule.tree), 1);
        tree.arounds[earlier..].iter_mut().for_each(|around| around.rule = number);
        // The fence keeps the branches apart, so that they can be told again.
        let fence = (number == 1).then(|| Mark::Fence.hir());
        branches
            .push(Hir::concat(fence.into_iter().chain([part, Mark::Rule(number).hir()]).collect()));
    }
    tree.hir = Hir::alternation(branches);
    let widest = rules.iter().map(|rule| rule.group_names.len()).max().filter(|_| grouped);
    Pattern::joined(String::new(), tree, 1 + widest.unwrap_or(1))
}

/// The rules of `hir`, if it is a list that has any.
pub fn rules(hir: &Hir) -> Option<&[Hir]> {
    let branches = match hir.kind() {
        HirKind::Alternation(branches) => branches,
        _ => core::slice::from_ref(hir),
    };
    let HirKind::Concat(parts) = branches.first()?.kind() else { return None };
    let HirKind::Capture(last) = parts.last()?.kind() else { return None };
    matches!(Mark::of(last), Some(Mark::Rule(_))).then_some(branches)
}
