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
    postorder(0, &successors, &mut vec![false; nodes.len()], &mut order);
    order.reverse();
    let mut predecessors: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    for (from, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&to| predecessors[to].push(from));
    }
    let (mut rank, mut roots) = (vec![0; nodes.len()], vec![false; nodes.len()]);
    order.iter().enumerate().for_each(|(index, &node)| rank[node] = index);
    roots[0] = true;
    let mut graph = Graph { order, rank, predecessors, roots, parents: Vec::new() };
    loop {
        graph.find_dominators();
        let Some(node) = graph.first_unnestable() else { break };
        graph.roots[node] = true;
    }
    let roots: Vec<usize> = graph.order.iter().copied().filter(|&node| graph.roots[node]).collect();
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
    let mut children: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    for &node in &graph.order {
        graph.parents[node].inspect(|&parent| children[parent].push(node));
    }
    (roots.iter().map(|&root| graph.block(root, &children, &jumps)).collect(), jumps)
}

fn postorder(node: usize, successors: &[Vec<usize>], seen: &mut [bool], order: &mut Vec<usize>) {
    seen[node] = true;
    for &next in successors[node].iter().rev() {
        if !seen[next] {
            postorder(next, successors, seen, order);
        }
    }
    order.push(node);
}

struct Graph {
    /// Reverse postorder, and each node's place in that.
    order: Vec<usize>,
    rank: Vec<usize>,
    predecessors: Vec<Vec<usize>>,
    /// For each node, whether it is an arm of the `match`.
    roots: Vec<bool>,
    /// For each node, the nearest that is on every path to it from an arm's start, if any is.
    parents: Vec<Option<usize>>,
}

impl Graph {
    fn dominates(&self, above: usize, below: usize) -> bool {
        self.shared_dominator(Some(above), Some(below)) == Some(above)
    }

    /// The nearest node that dominates both. A dominator comes earlier in the order.
    fn shared_dominator(&self, mut one: Option<usize>, mut other: Option<usize>) -> Option<usize> {
        while one? != other? {
            let later = if self.rank[one?] > self.rank[other?] { &mut one } else { &mut other };
            *later = self.parents[(*later)?];
        }
        one
    }

    /// After Cooper, Harvey and Kennedy, "A simple, fast dominance algorithm".
    fn find_dominators(&mut self) {
        self.parents = vec![None; self.order.len()];
        let (mut placed, mut changed) = (self.roots.clone(), true);
        while core::mem::take(&mut changed) {
            for index in 0..self.order.len() {
                let node = self.order[index];
                if self.roots[node] {
                    continue;
                }
                let known = self.predecessors[node].iter().filter(|&&from| placed[from]);
                let parent = known
                    .map(|&from| Some(from))
                    .reduce(|a, b| self.shared_dominator(a, b))
                    .flatten();
                changed |=
                    core::mem::replace(&mut self.parents[node], parent) != parent || !placed[node];
                placed[node] = true;
            }
        }
    }

    /// A node that two arms reach, or that a later node outside its block jumps back to.
    fn first_unnestable(&self) -> Option<usize> {
        self.order.iter().copied().filter(|&node| !self.roots[node]).find(|&node| {
            let from_later =
                |&from: &usize| self.rank[from] >= self.rank[node] && !self.dominates(node, from);
            self.parents[node].is_none() || self.predecessors[node].iter().any(from_later)
        })
    }

    fn block(&self, node: usize, children: &[Vec<usize>], jumps: &[Jump]) -> Block {
        let own = children[node].iter().map(|&child| self.block(child, children, jumps));
        let (joins, inlined) = own.partition(|child| jumps[child.node] == Jump::Break);
        let loops = self.predecessors[node].iter().any(|&from| self.dominates(node, from));
        Block { node, loops, inlined, joins }
    }
}
