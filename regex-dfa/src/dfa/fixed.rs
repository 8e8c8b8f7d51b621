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
    let mut finder = Finder { runs: Vec::new() };
    let mut run = Run { tags: vec![(0, 0)], length: 0 };
    finder.walk(hir, &mut run);
    run.tags.push((1, run.length));
    finder.close(&mut run);

    // A group can stand in several places, as after a branch reset. Its tags are then derived only if
    // each place is in a run just like the others.
    let (mut homes, mut is_loose) = (vec![None; slots], vec![false; slots]);
    for (index, tags) in finder.runs.iter().enumerate() {
        for &(slot, _) in tags {
            let earlier: Option<usize> = homes[slot as usize].replace(index);
            is_loose[slot as usize] |=
                earlier.is_some_and(|it| it == index || finder.runs[it] != *tags);
        }
    }
    let itself = |slot: usize| is_loose[slot].then_some(Derived { slot: slot as u32, distance: 0 });
    let mut derived = Vec::from_iter((0..slots).map(|slot| Vec::from_iter(itself(slot))));
    for mut tags in finder.runs {
        tags.retain(|tag| !is_loose[tag.0 as usize]);
        // The last tag has the shortest way to go, but the match's start needs no register at all.
        let Some(&(base, offset)) = tags.first().filter(|tag| tag.0 == 0).or(tags.last()) else {
            continue;
        };
        let derive =
            |&(slot, at): &(u32, usize)| Derived { slot, distance: at.abs_diff(offset) as u32 };
        derived[base as usize] = tags.iter().map(derive).collect();
    }
    derived
}

struct Finder {
    runs: Vec<Vec<(u32, usize)>>,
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

    fn close(&mut self, run: &mut Run) {
        self.runs.push(core::mem::take(run).tags);
    }
}
