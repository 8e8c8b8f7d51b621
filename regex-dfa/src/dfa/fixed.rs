//! Finds the tags that lie a fixed number of bytes from another, and so need no register.

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Hir, HirKind};
use static_regex_compile::syntax::Mark;

/// A slot's value in terms of a base slot: after it if that is slot zero, else before it.
#[derive(Clone, Copy, Debug)]
pub struct Derived {
    pub slot: u32,
    pub distance: u32,
}

/// For each slot, those derived from it. A base is derived from itself, and no other slot is a base.
pub fn derived_slots(hir: &Hir, slots: usize) -> Vec<Vec<Derived>> {
    let mut finder = Finder { derived: vec![Vec::new(); slots] };
    let mut run = Run { tags: vec![(0, 0)], length: 0 };
    finder.walk(hir, &mut run);
    run.tags.push((1, run.length));
    finder.close(&mut run);
    finder.derived
}

struct Finder {
    derived: Vec<Vec<Derived>>,
}

/// Tags that are always passed together, each with its offset from the run's start.
#[derive(Default)]
struct Run {
    tags: Vec<(u32, usize)>,
    length: usize,
}

impl Finder {
    fn walk(&mut self, hir: &Hir, run: &mut Run) {
        match hir.kind() {
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.walk(part, run)),
            HirKind::Capture(group) if Mark::of(group).is_some() => {}
            HirKind::Capture(group) => {
                run.tags.push((2 * group.index, run.length));
                self.walk(&group.sub, run);
                run.tags.push((2 * group.index + 1, run.length));
            }
            kind => {
                // A branch or a loop's body may be skipped or passed again, so it is on its own.
                for inner in
                    kind.subs().iter().filter(|sub| sub.properties().explicit_captures_len() > 0)
                {
                    let mut inner_run = Run::default();
                    self.walk(inner, &mut inner_run);
                    self.close(&mut inner_run);
                }
                match (hir.properties().minimum_len(), hir.properties().maximum_len()) {
                    (Some(shortest), Some(longest)) if shortest == longest => run.length += longest,
                    _ => self.close(run),
                }
            }
        }
    }

    /// Bases a run on the match's start if it can, and otherwise on its last tag, which has the
    /// shortest way to go.
    fn close(&mut self, run: &mut Run) {
        let Run { tags, .. } = core::mem::take(run);
        let Some(&(base, offset)) = tags.first().filter(|tag| tag.0 == 0).or(tags.last()) else {
            return;
        };
        let derive =
            |&(slot, at): &(u32, usize)| Derived { slot, distance: at.abs_diff(offset) as u32 };
        self.derived[base as usize] = tags.iter().map(derive).collect();
    }
}
