//! A Unicode class as an automaton over UTF-8 bytes, for patterns that must read bytes.

use alloc::vec::Vec;

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::bitset::Set256;
use crate::interner::Interner;

/// A set of bytes and the node that it leads to. Node zero is the end of the character.
pub type Edge = (Set256, usize);

/// A trie with equal subtrees merged.
pub struct ByteTrie {
    nodes: Vec<Vec<Edge>>,
    /// Numbers each node by its edges, one less than an [`Edge`] does.
    numbers: Interner,
}

impl ByteTrie {
    pub fn new(class: &ClassUnicode) -> Self {
        let sequences: Vec<Utf8Sequence> =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
        let paths: Vec<&[Utf8Range]> = sequences.iter().map(Utf8Sequence::as_slice).collect();
        let mut trie = Self { nodes: Vec::new(), numbers: Interner::default() };
        trie.add(&paths, 0);
        trie
    }

    /// The nodes from number one on: children before their parents, the root last.
    pub fn nodes(&self) -> &[Vec<Edge>] {
        &self.nodes
    }

    /// Adds the node for `paths`, which agree before `depth`.
    fn add(&mut self, paths: &[&[Utf8Range]], depth: usize) -> usize {
        if paths.first().is_some_and(|path| path.len() == depth) {
            return 0;
        }
        let mut edges: Vec<Edge> = Vec::new();
        for alike in paths.chunk_by(|a, b| a[depth] == b[depth]) {
            let Utf8Range { start, end } = alike[0][depth];
            let (bytes, child) = (Set256::range(start, end), self.add(alike, depth + 1));
            match edges.iter_mut().find(|edge| edge.1 == child) {
                Some(edge) => edge.0 |= bytes,
                None => edges.push((bytes, child)),
            }
        }
        let mut key: Vec<u32> = Vec::new();
        for (bytes, child) in &edges {
            key.extend(bytes.to_bytes().as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)));
            key.push(*child as u32);
        }
        let number = self.numbers.intern(&key) as usize;
        if number == self.nodes.len() {
            self.nodes.push(edges);
        }
        number + 1
    }
}
