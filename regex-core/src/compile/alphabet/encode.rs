//! Encodes a big class in the format that [`CharSet`](crate::search::charset::CharSet) reads.

use alloc::{vec, vec::Vec};

use crate::search::charset::{BLOCKS, LEAF_BYTES, PAGE_BITS};

/// The most bounds that the format can index.
pub const MAX_BOUNDS: usize = (1 << 14) - 1;

/// `bounds` has an even length, and the last code point is outside the class.
pub fn paged_bounds(bounds: &[u32]) -> Vec<u8> {
    let pages = bounds.last().map_or(0, |last| (last >> PAGE_BITS) + 1);
    let mut table = Vec::with_capacity(2 * (bounds.len() + pages as usize) + 5);
    let mut push = |entry: u32| {
        table.push(0x80 | entry as u8);
        table.push(0x80 | (entry >> 7) as u8);
    };
    push(pages);
    for page in 0..=pages {
        push(bounds.partition_point(|&bound| bound < page << PAGE_BITS) as u32);
    }
    bounds.iter().for_each(|&bound| push(bound));
    table.push(0);
    table
}

/// Empty if the class has more distinct leaves than a byte can number.
pub fn trie(mut bounds: &[u32]) -> Vec<u8> {
    let mut table = vec![0; BLOCKS];
    let index = table.as_mut_slice();
    let mut leaves: Vec<u64> = vec![0, u64::MAX];
    let (mut block, mut inside) = (0, false);
    while block < BLOCKS {
        let (mut bits, mut leaf) = if inside { (u64::MAX, 1) } else { (0, 0) };
        let before = bounds.len();
        while let [bound, rest @ ..] = bounds
            && (*bound >> 6) as usize == block
        {
            bits ^= u64::MAX << (*bound & 63);
            (bounds, inside) = (rest, !inside);
        }
        if bounds.len() != before {
            let known = leaves.as_slice();
            leaf = 0;
            while leaf < known.len() && known[leaf] != bits {
                leaf += 1;
            }
            if leaf == known.len() {
                leaves.push(bits);
            }
        }
        if leaf >= usize::from(u8::MAX) {
            return Vec::new();
        }
        index[block] = leaf as u8 + 1;
        block += 1;
    }
    for mut bits in leaves {
        let (mut leaf, mut nibble) = ([0; LEAF_BYTES], 0);
        while nibble < LEAF_BYTES {
            leaf[nibble] = 0x40 | (bits & 15) as u8;
            (bits, nibble) = (bits >> 4, nibble + 1);
        }
        table.extend_from_slice(&leaf);
    }
    table.push(0);
    table
}
