//! Membership in a big Unicode class such as `\w`.
//!
//! The tables depend on the class alone, hold no zero byte and end in one. That makes them C
//! strings to an ELF or Mach-O linker, which keeps one copy however many patterns and crates use
//! the class. PE/COFF has no such merging: there each codegen unit has a copy, unless LTO joins them.

use super::cells::byte;

/// The bytes in a segment of [`CharSet::bounds`], and in the header of one.
pub const SEGMENT_BYTES: usize = 16;
pub const HEADER_BYTES: usize = 3;
/// A step that goes one less than this far, and comes to no bound.
pub const SKIP: u8 = u8::MAX;
/// The blocks of 64 code points below U+10000.
pub const BLOCKS: usize = 1024;
/// The trie has an entry for each block of three planes, which takes in emoji and most rare Han.
pub const TRIE_BLOCKS: usize = 3 * BLOCKS;
/// The entry of a block that the trie leaves to the bounds.
pub const NO_LEAF: u8 = u8::MAX;
/// A trie leaf holds its 64 bits four to a byte.
pub const LEAF_BYTES: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct CharSet<'a> {
    /// The code points at which membership flips, mostly as one-byte steps from the one before.
    /// Each segment has a header, so that a search can bisect them: twice its first bound, plus one
    /// if that is in the set, as seven bits, seven bits, and the rest plus one. Steps fill it up.
    pub bounds: &'a [u8],
    /// [`TRIE_BLOCKS`] leaf numbers counted from one, then the leaves. Empty where size matters.
    pub trie: &'a [u8],
}

impl CharSet<'_> {
    pub const EMPTY: Self = Self { bounds: &[], trie: &[] };

    #[inline]
    pub const fn contains(&self, code: u32) -> bool {
        let block = (code >> 6) as usize;
        if block < TRIE_BLOCKS && block < self.trie.len() && self.trie[block] != NO_LEAF {
            let leaf = TRIE_BLOCKS - LEAF_BYTES + self.trie[block] as usize * LEAF_BYTES;
            return byte(self.trie, leaf + (code >> 2 & 15) as usize) >> (code & 3) & 1 != 0;
        }
        self.run(code).0
    }

    /// Whether `code` is in the set, and a code point above it before which all are alike.
    #[inline]
    pub const fn run(&self, code: u32) -> (bool, u32) {
        let segments = self.bounds.as_chunks::<SEGMENT_BYTES>().0;
        // Bisecting by length alone leaves the loop no branch to mispredict.
        let (mut low, mut length) = (0, segments.len());
        while length > 1 {
            let half = length / 2;
            low += half * (first_bound(segments, low + half) <= code) as usize;
            length -= half;
        }
        if low >= segments.len() || first_bound(segments, low) > code {
            return (false, first_bound(segments, 0));
        }
        let segment = &segments[low];
        let (mut at, mut inside) = (header(segment) >> 1, header(segment) & 1 != 0);
        let mut index = HEADER_BYTES;
        while index < SEGMENT_BYTES {
            let flips = segment[index] != SKIP;
            at += segment[index] as u32 - !flips as u32;
            if at > code {
                return (inside, at);
            }
            inside ^= flips;
            index += 1;
        }
        (inside, first_bound(segments, low + 1))
    }
}

#[inline(always)]
const fn first_bound(segments: &[[u8; SEGMENT_BYTES]], index: usize) -> u32 {
    if index < segments.len() { header(&segments[index]) >> 1 } else { u32::MAX }
}

#[inline(always)]
const fn header(segment: &[u8; SEGMENT_BYTES]) -> u32 {
    (segment[0] & 0x7F) as u32 | ((segment[1] & 0x7F) as u32) << 7 | (segment[2] as u32 - 1) << 14
}
