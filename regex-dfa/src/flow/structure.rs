//! Nests a graph of nodes as loops and labelled blocks, after Ramsey's "Beyond Relooper".
//!
//! Each node is placed inside the one that dominates it. A loop with more than one way in cannot be
//! nested, so its head becomes an arm of the outer `match`, as does whatever two arms both reach.

use alloc::{vec, vec::Vec};

use super::Node;

/// A node and the nodes that it dominates.
#[derive(Clone, Debug)]
pub struct Block {
    pub node: usize,
    /// Something in the block jumps back to its start.
    pub loops: bool,
    /// Those with one way in, which stand where that jump would.
    pub inlined: Vec<Block>,
    /// Those with several, in order; each follows a labelled block around all before it.
    pub joins: Vec<Block>,
}

/// How to jump to a node, other than back to it from inside its own block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Inline,
    Break,
    /// Through the `match`, to this arm.
    Dispatch(usize),
}

pub fn structure(nodes: &[Node]) -> (Vec<Block>, Vec<Jump>) {
    let successors: Vec<Vec<usize>> = nodes.iter().map(Node::successors).collect();
    let mut order = Vec::new();
    postorder(0, &successors, &mut 0, &mut order);
    order.reverse();
    let mut predecessors: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    for (from, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&to| predecessors[to].push(from));
    }
    let mut graph = Graph { order, predecessors, roots: 1, dominators: Vec::new() };
    loop {
        graph.find_dominators();
        let Some(node) = graph.first_unnestable() else { break };
        graph.roots |= 1 << node;
    }
    let roots: Vec<usize> =
        graph.order.iter().copied().filter(|&node| graph.is_root(node)).collect();
    let jump = |node: usize| match roots.iter().position(|&root| root == node) {
        Some(arm) => Jump::Dispatch(arm),
        None if graph.predecessors[node]
            .iter()
            .filter(|&&from| !graph.dominates(node, from))
            .count()
            > 1 =>
        {
            Jump::Break
        }
        None => Jump::Inline,
    };
    let jumps: Vec<Jump> = (0..nodes.len()).map(jump).collect();
    (roots.iter().map(|&root| graph.block(root, &jumps)).collect(), jumps)
}

fn postorder(node: usize, successors: &[Vec<usize>], seen: &mut u128, order: &mut Vec<usize>) {
    *seen |= 1 << node;
    for &next in successors[node].iter().rev() {
        if *seen >> next & 1 == 0 {
            postorder(next, successors, seen, order);
        }
    }
    order.push(node);
}

struct Graph {
    /// Reverse postorder.
    order: Vec<usize>,
    predecessors: Vec<Vec<usize>>,
    /// A bit for each node that is an arm of the `match`.
    roots: u128,
    /// For each node, a bit for each on every path to it from an arm's start, itself included.
    dominators: Vec<u128>,
}

impl Graph {
    fn is_root(&self, node: usize) -> bool {
        self.roots >> node & 1 != 0
    }

    fn dominates(&self, above: usize, below: usize) -> bool {
        self.dominators[below] >> above & 1 != 0
    }

    fn find_dominators(&mut self) {
        self.dominators = vec![u128::MAX; self.order.len()];
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for &node in &self.order {
                let above = match self.is_root(node) {
                    true => 0,
                    false => self.predecessors[node]
                        .iter()
                        .fold(u128::MAX, |all, &from| all & self.dominators[from]),
                };
                changed |= core::mem::replace(&mut self.dominators[node], above | 1 << node)
                    != above | 1 << node;
            }
        }
    }

    /// A node that two arms reach, or that a later node outside its block jumps back to.
    fn first_unnestable(&self) -> Option<usize> {
        let mut earlier: u128 = 0;
        self.order.iter().copied().find(|&node| {
            let from_later =
                |&from: &usize| earlier >> from & 1 == 0 && !self.dominates(node, from);
            let unnestable = self.dominators[node] == 1 << node
                || self.predecessors[node].iter().any(from_later);
            earlier |= 1 << node;
            unnestable && !self.is_root(node)
        })
    }

    fn block(&self, node: usize, jumps: &[Jump]) -> Block {
        let is_child = |&child: &usize| {
            child != node && self.dominators[child] == self.dominators[node] | 1 << child
        };
        let children =
            self.order.iter().copied().filter(is_child).map(|child| self.block(child, jumps));
        let (joins, inlined) = children.partition(|child| jumps[child.node] == Jump::Break);
        let loops = self.predecessors[node].iter().any(|&from| self.dominates(node, from));
        Block { node, loops, inlined, joins }
    }
}
