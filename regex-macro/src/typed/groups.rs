//! Facts about a pattern's groups, and changes to their numbering.

use proc_macro2::TokenStream;
use quote::quote;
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

/// Each group's type for a text of lifetime `'t`, and its value read from a variable `groups`.
pub fn typed(pattern: &Pattern) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let element = |(index, always): (usize, bool)| {
        if always {
            (quote!(&'t str), quote!(groups.borrow(#index)))
        } else {
            (quote!(Option<&'t str>), quote!(groups.borrow_optional(#index)))
        }
    };
    always_present(pattern).into_iter().enumerate().map(element).unzip()
}

/// One alternation of all `patterns`, and for each the number of the group that says it matched.
/// That group's own groups follow it.
pub fn alternatives<'a>(patterns: impl ExactSizeIterator<Item = &'a Pattern>) -> (Hir, Vec<usize>) {
    let alone = patterns.len() == 1;
    let (mut branches, mut offsets, mut next) = (Vec::new(), Vec::new(), 1);
    for pattern in patterns {
        if alone {
            return (pattern.hir.clone(), vec![0]);
        }
        // A group around the whole branch also keeps `Hir` from factoring out a shared prefix,
        // which could let a later pattern win.
        branches.push(group(next, renumbered(&pattern.hir, next)));
        offsets.push(next);
        next += pattern.group_names.len();
    }
    (Hir::alternation(branches), offsets)
}

/// `hir` with `offset` added to each group's number, and without the names, which may recur in
/// another pattern. The parser's limit on nesting bounds the recursion.
fn renumbered(hir: &Hir, offset: usize) -> Hir {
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

fn group(index: usize, sub: Hir) -> Hir {
    Hir::capture(Capture { index: index as u32, name: None, sub: Box::new(sub) })
}
