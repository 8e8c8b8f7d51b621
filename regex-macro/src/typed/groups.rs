//! Facts about a pattern's groups, and changes to their numbering.

use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax::hir::Hir;
use static_regex_compile::syntax::tree::group;
use static_regex_compile::syntax::{Pattern, Tree};

use crate::input::Dialect;

/// For each group, the whole match first, whether it is part of every match.
pub fn always_present(pattern: &Pattern) -> Vec<bool> {
    let mut present = vec![false; pattern.group_names.len()];
    present[0] = true;
    pattern.sure_groups.iter().for_each(|&group| present[group as usize] = true);
    present
}

/// Each group's type for a text of lifetime `'t`, and its value read from a variable `groups`.
pub fn typed(pattern: &Pattern, dialect: Dialect) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let element = |(index, always): (usize, bool)| match (always, dialect) {
        (true, _) => (quote!(&'t Haystack), quote!(groups.borrow(#index))),
        (false, Dialect::Own) => {
            (quote!(Option<&'t Haystack>), quote!(groups.borrow_optional(#index)))
        }
        (false, Dialect::Lazy) => {
            (quote!(&'t Haystack), quote!(groups.borrow_optional(#index).unwrap_or_default()))
        }
    };
    always_present(pattern).into_iter().enumerate().map(element).unzip()
}

/// One alternation of all `patterns` between two `anchors`, and for each the number of the group that says
/// it matched. That group's own groups follow it.
pub fn alternatives(patterns: &[&Pattern], anchors: [Hir; 2]) -> (Pattern, Vec<usize>) {
    let (mut any, mut branches, mut offsets) = (Tree::from(Hir::empty()), Vec::new(), Vec::new());
    let mut next = usize::from(patterns.len() != 1);
    for pattern in patterns {
        let branch = any.adopt(&pattern.tree, next);
        // A group around the whole branch also keeps `Hir` from factoring out a shared prefix,
        // which could let a later pattern win.
        branches.push(if next == 0 { branch } else { group(next, branch) });
        offsets.push(next);
        next += pattern.group_names.len();
    }
    let [start, end] = anchors;
    any.hir = Hir::concat(vec![start, Hir::alternation(branches), end]);
    let sources = Vec::from_iter(patterns.iter().map(|pattern| pattern.source.as_str()));
    (Pattern::joined(sources.join("|"), any, next), offsets)
}
