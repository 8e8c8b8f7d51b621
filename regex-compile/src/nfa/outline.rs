//! Which NFA state begins each part of a pattern, so that a walk can enter the automaton at a pivot.

use alloc::vec::Vec;

/// An entry for each node of the syntax trees that has states of its own, after those of its parts.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    nodes: Vec<Node>,
    /// The most branches with states of their own that an alternation has.
    pub most_branches: usize,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    entry: u32,
    /// How many of the nodes before it lie within it.
    inner: u32,
}

/// A node of an outline, with all that lies within it.
#[derive(Clone, Copy, Debug)]
pub struct Section<'a> {
    pub entry: u32,
    inner: &'a [Node],
}

impl Outline {
    /// Begins a node, and gives what [`close`](Self::close) needs to end it.
    pub(super) fn open(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn close(&mut self, opening: usize, entry: u32, keeps_parts: bool) {
        if !keeps_parts {
            self.nodes.truncate(opening);
        }
        self.nodes.push(Node { entry, inner: (self.nodes.len() - opening) as u32 });
    }

    /// The section of each pattern.
    pub fn patterns(&self) -> Vec<Section<'_>> {
        Section { entry: 0, inner: &self.nodes }.branches()
    }
}

impl<'a> Section<'a> {
    /// Those of a sequence's parts, which are built from the last to the first; or that of a group's content.
    pub fn parts(self) -> impl Iterator<Item = Section<'a>> {
        let mut rest = self.inner;
        core::iter::from_fn(move || {
            let (node, earlier) = rest.split_last()?;
            let inner;
            (rest, inner) = earlier.split_at(earlier.len() - node.inner as usize);
            Some(Section { entry: node.entry, inner })
        })
    }

    /// Those of an alternation's branches. A list of words has none, since they share their states.
    pub fn branches(self) -> Vec<Section<'a>> {
        let mut branches = Vec::from_iter(self.parts());
        branches.reverse();
        branches
    }
}
