//! Which NFA state begins each part of a pattern, so that a walk can enter the automaton at a pivot.

use alloc::vec::Vec;

/// A node for each part of the syntax trees that has states of its own, after the nodes of its parts.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    nodes: Vec<Node>,
    /// The most branches with states of their own that an alternation has.
    pub most_branches: usize,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    entry: u32,
    /// The first of the nodes that lie within it, or else itself.
    first: u32,
}

/// A node of an outline, with all that lies within it.
#[derive(Clone, Copy, Debug)]
pub struct Section<'a> {
    /// It is the same in the outline of an NFA's [twin](super::Twin).
    pub node: usize,
    nodes: &'a [Node],
}

impl Outline {
    /// Begins a node, and gives what [`close`](Self::close) needs to end it.
    pub(super) fn open(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn close(&mut self, first: usize, entry: u32, keeps_parts: bool) {
        if !keeps_parts {
            self.nodes.truncate(first);
        }
        self.nodes.push(Node { entry, first: first as u32 });
    }

    pub fn entry(&self, node: usize) -> u32 {
        self.nodes[node].entry
    }

    /// The section of each pattern.
    pub fn patterns(&self) -> Vec<Section<'_>> {
        Section { node: self.nodes.len(), nodes: &self.nodes }.branches()
    }
}

impl<'a> Section<'a> {
    /// The sections of a sequence's parts, which are built last to first; or of a group's content.
    pub fn parts(self) -> impl Iterator<Item = Section<'a>> {
        let Self { node: mut end, nodes } = self;
        let first = nodes.get(end).map_or(0, |node| node.first as usize);
        core::iter::from_fn(move || {
            let node = end.checked_sub(1).filter(|&node| node >= first)?;
            end = nodes[node].first as usize;
            Some(Section { node, nodes })
        })
    }

    /// Those of an alternation's branches. A list of words has none, since they share their states.
    pub fn branches(self) -> Vec<Section<'a>> {
        let mut branches = Vec::from_iter(self.parts());
        branches.reverse();
        branches
    }
}
