//! Shares the common prefixes of a long list of words.
//!
//! Laid side by side, ten thousand words start ten thousand threads at every position. As a trie
//! they start one for each first letter.

use alloc::vec::Vec;

use crate::alphabet::Classes;
use crate::order;

/// Deeper than this, words stay side by side, which bounds the recursion.
const MAX_DEPTH: usize = 24;

/// Takes the classes of `path`, then one of `branches`, or the end of a word if there are none.
pub struct Trie<'a> {
    pub path: &'a [u32],
    /// In order of preference.
    pub branches: Vec<Trie<'a>>,
}

/// The branches that prefer `words`, each a string of classes, in the same order as the list does.
pub fn branches<'a>(words: &[&'a [u32]], classes: &Classes, depth: usize) -> Vec<Trie<'a>> {
    let leaf = |path: &'a [u32]| Trie { path, branches: Vec::new() };
    let mut result = Vec::new();
    // A word that ends here must stay between those before it and those after.
    for stretch in words.chunk_by(|a, b| !a.is_empty() && !b.is_empty()) {
        let order =
            order::by_key(stretch.len(), &|word| stretch[word].first().copied().unwrap_or(0));
        let sorted: Vec<&[u32]> = order.iter().map(|&word| stretch[word]).collect();
        let groups: Vec<&[&[u32]]> = sorted.chunk_by(|a, b| a.first() == b.first()).collect();
        if stretch.len() == 1 || depth == MAX_DEPTH || overlap(&groups, classes) {
            result.extend(stretch.iter().copied().map(leaf));
            continue;
        }
        for group in groups {
            result.push(match *group {
                [word] => leaf(word),
                _ => {
                    let rests: Vec<&[u32]> = group.iter().map(|word| &word[1..]).collect();
                    Trie { path: &group[0][..1], branches: branches(&rests, classes, depth + 1) }
                }
            });
        }
    }
    result
}

/// Whether some character could begin the words of two groups, so that their order matters.
fn overlap(groups: &[&[&[u32]]], classes: &Classes) -> bool {
    let mut ranges: Vec<[u32; 2]> = Vec::new();
    groups.iter().for_each(|group| ranges.extend(classes.bounds(group[0][0]).as_chunks().0));
    let order = order::by_key(ranges.len(), &|range| ranges[range][0]);
    order.windows(2).any(|pair| ranges[pair[1]][0] < ranges[pair[0]][1])
}
