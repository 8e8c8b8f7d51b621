//! Facts about a pattern's groups, and changes to their numbering.

use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax::hir::Hir;
use static_regex_compile::syntax::tree::{for_each_sure_group, group};
use static_regex_compile::syntax::{Pattern, Tree};

/// For each group, the whole match first, whether it is part of every match.
pub fn always_present(pattern: &Pattern) -> Vec<bool> {
    let mut present = vec![false; pattern.group_names.len()];
    present[0] = true;
    for_each_sure_group(&pattern.tree.hir, |group| present[group.index as usize] = true);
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
pub fn alternatives<'a>(
    patterns: impl ExactSizeIterator<Item = &'a Pattern>,
) -> (Tree, Vec<usize>) {
    let (alone, mut any) = (patterns.len() == 1, Tree::from(Hir::empty()));
    let (mut branches, mut offsets, mut next) = (Vec::new(), Vec::new(), 1);
    for pattern in patterns {
        if alone {
            return (pattern.tree.clone(), vec![0]);
        }
        // A group around the whole branch also keeps `Hir` from factoring out a shared prefix,
        // which could let a later pattern win.
        branches.push(group(next, any.adopt(&pattern.tree, next)));
        offsets.push(next);
        next += pattern.group_names.len();
    }
    (Tree { hir: Hir::alternation(branches), ..any }, offsets)
}
