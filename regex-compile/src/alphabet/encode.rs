//! Encodes a big class in the format that [`CharSet`](static_regex_core::charset::CharSet) reads.

use alloc::{vec, vec::Vec};

use static_regex_core::charset::{
    BLOCKS, HEADER_BYTES, LEAF_BYTES, NO_LEAF, SEGMENT_BYTES, SKIP, TRIE_BLOCKS,
};

const MAX_LEAVES: usize = NO_LEAF as usize - 1;

/// `bounds` rise strictly, and the code points before the first are outside the class.
pub fn segments(bounds: &[u32]) -> Vec<u8> {
    let (mut table, mut next) = (Vec::with_capacity(2 * bounds.len()), 0);
    while next < bounds.len() {
        let mut at = bounds[next];
        next += 1;
        let header = at << 1 | next as u32 & 1;
        let mut segment = [SKIP; SEGMENT_BYTES];
        segment[..HEADER_BYTES].copy_from_slice(&[
            0x80 | header as u8,
            0x80 | (header >> 7) as u8,
            (header >> 14) as u8 + 1,
        ]);
        let mut index = HEADER_BYTES;
        while index < SEGMENT_BYTES && next < bounds.len() {
            if bounds[next] - at < SKIP as u32 {
                segment[index] = (bounds[next] - at) as u8;
                (at, next) = (bounds[next], next + 1);
            } else {
                at += SKIP as u32 - 1;
            }
            index += 1;
        }
        table.extend_from_slice(&segment);
    }
    table.push(0);
    table
}

/// A block that is partly in the class gets a leaf if it lies below U+10000 and a byte can number it.
pub fn trie(mut bounds: &[u32]) -> Vec<u8> {
    let mut table = vec![NO_LEAF; TRIE_BLOCKS];
    let index = table.as_mut_slice();
    let mut leaves: Vec<u64> = vec![0, u64::MAX];
    let (mut block, mut inside) = (0, false);
    while block < TRIE_BLOCKS {
        let (mut bits, mut leaf) = if inside { (u64::MAX, 1) } else { (0, 0) };
        let before = bounds.len();
        while let [bound, rest @ ..] = bounds
            && (*bound >> 6) as usize == block
        {
            bits ^= u64::MAX << (*bound & 63);
            (bounds, inside) = (rest, !inside);
        }
        if bounds.len() != before && block >= BLOCKS {
            leaf = usize::MAX;
        } else if bounds.len() != before {
            let known = leaves.as_slice();
            leaf = 0;
            while leaf < known.len() && known[leaf] != bits {
                leaf += 1;
            }
            if leaf == known.len() && leaf < MAX_LEAVES {
                leaves.push(bits);
            }
        }
        if leaf < MAX_LEAVES {
            index[block] = leaf as u8 + 1;
        }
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

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{Class, HirKind};

    use super::*;
    use crate::alphabet::{CODE_END, Classes};
    use static_regex_core::charset::CharSet;

    fn assert_reads_back(bounds: &[u32]) {
        let (bounds_table, trie) = (segments(bounds), trie(bounds));
        assert_eq!(bounds_table.iter().position(|&byte| byte == 0), Some(bounds_table.len() - 1));
        let small = CharSet { bounds: &bounds_table, trie: &[] };
        let fast = CharSet { trie: &trie, ..small };
        let near_bounds =
            bounds.iter().flat_map(|&bound| [bound.saturating_sub(1), bound, bound + 1]);
        for code in near_bounds.chain((0x80..CODE_END).step_by(251)) {
            let passed = bounds.partition_point(|&bound| bound <= code);
            let (inside, end) = small.run(code);
            assert_eq!([inside, small.contains(code), fast.contains(code)], [passed % 2 == 1; 3]);
            assert!(code < end && end <= bounds.get(passed).copied().unwrap_or(u32::MAX));
        }
    }

    #[test]
    fn unicode_classes_read_back() {
        for source in [r"\w", r"\d", r"\p{Lu}", r"\p{Han}", r"\p{Emoji}", r"\p{Assigned}"] {
            let hir = regex_syntax::parse(source).unwrap();
            let HirKind::Class(Class::Unicode(class)) = hir.kind() else { panic!("{source}") };
            let mut classes = Classes::default();
            let class = classes.add_unicode(class);
            let bounds = classes.bounds(class);
            assert_reads_back(&bounds[bounds.partition_point(|&bound| bound < 0x80) & !1..]);
        }
    }

    #[test]
    fn more_leaves_than_a_byte_can_number_read_back() {
        let range = |block: u32| [block % 31, 32 + block / 31].map(|offset| 64 * block + offset);
        assert_reads_back(&Vec::from_iter((2..400).flat_map(range)));
    }

    #[test]
    fn gaps_around_the_reach_of_a_step_and_of_a_segment_read_back() {
        for gap in [1, 253, 254, 255, 256, 508, 509, 13 * 254, 13 * 254 + 1, 30_000] {
            assert_reads_back(&Vec::from_iter((0..30).map(|index| 0x80 + index * gap)));
        }
    }
}
