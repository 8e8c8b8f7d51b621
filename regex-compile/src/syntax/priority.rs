//! Keeps the priority of an alternation's branches.
//!
//! `Hir` moves a prefix that all branches share out of them. But `[ab]*(?:a|b)` finds the last letter, and
//! `[ab]*a|[ab]*b` the last `a`.

use alloc::vec::Vec;

use regex_syntax::hir::{Hir, HirKind};

use super::rewrite::{characters, overlap};
use super::{Mark, Nearest};

/// The alternation in which every match of a branch is preferred to those of the later ones.
pub fn in_order(mut branches: Vec<Hir>) -> Hir {
    let first = branches.first().map_or(&[][..], parts);
    let is_shared = |&at: &usize| branches.iter().all(|it| parts(it).get(at) == Some(&first[at]));
    let has_choices = |at: usize| {
        let facts = first[at].properties();
        !matches!(first[at].kind(), HirKind::Class(_))
            && facts.minimum_len() != facts.maximum_len()
            && !branches.iter().all(|branch| is_whole_run(&parts(branch)[at..]))
    };
    if branches.len() > 1 && (0..first.len()).take_while(is_shared).any(has_choices) {
        branches[0] = Hir::concat([Mark::Fence.hir(), branches[0].clone()].into());
    }
    Hir::alternation(branches)
}

fn parts(branch: &Hir) -> &[Hir] {
    match branch.kind() {
        HirKind::Concat(parts) => parts,
        _ => &[],
    }
}

/// Whether the first of `parts` is a run that the next one cannot go on with, as in `\d+px`.
fn is_whole_run(parts: &[Hir]) -> bool {
    let [run, next, ..] = parts else { return false };
    let HirKind::Repetition(run) = run.kind() else { return false };
    match (Nearest::of(&run.sub, false), Nearest::of(next, false)) {
        (Some(Nearest { class, or_edge: false, suffices: true }), Some(next)) => {
            !overlap(&characters(&class), &characters(&next.class))
        }
        _ => false,
    }
}
