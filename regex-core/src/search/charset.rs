//! Membership in a big Unicode class such as `\w`.
//!
//! The tables depend on the class alone, hold no zero byte and end in one. That makes them C
//! strings to the linker, which keeps one copy however many patterns and crates use the class.

use super::cells::byte;

/// Bounds are stored relative to a page of this many bits, as two bytes of seven bits each.
pub const PAGE_BITS: u32 = 14;
/// The trie has an entry for each 64 code points below U+10000.
pub const BLOCKS: usize = 1024;
/// A trie leaf holds its 64 bits four to a byte.
pub const LEAF_BYTES: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct CharSet<'a> {
    /// The number of pages; the index of each page's first bound, and of the end; the bounds. A
    /// code point is in the set if an odd number of bounds lie at or below it.
    pub bounds: &'a [u8],
    /// [`BLOCKS`] leaf numbers counted from one, then the leaves. Empty where size matters.
    pub trie: &'a [u8],
}

impl CharSet<'_> {
    pub const EMPTY: Self = Self { bounds: &[], trie: &[] };

    #[inline]
    pub const fn contains(&self, code: u32) -> bool {
        let block = (code >> 6) as usize;
        if block < BLOCKS && !self.trie.is_empty() {
            let leaf = BLOCKS - LEAF_BYTES + byte(self.trie, block) as usize * LEAF_BYTES;
            return byte(self.trie, leaf + (code as usize >> 2 & 15)) >> (code & 3) & 1 != 0;
        }
        let (page, pages) = ((code >> PAGE_BITS) as usize, self.entry(0));
        if page >= pages {
            return false;
        }
        self.bounds_up_to(code, pages) & 1 != 0
    }

    /// A code point above `code`, before which all are in the set or all are outside it.
    #[inline]
    pub const fn run_end(&self, code: u32) -> u32 {
        let (page, pages) = (code >> PAGE_BITS, self.entry(0));
        if page as usize >= pages {
            return u32::MAX;
        }
        let passed = self.bounds_up_to(code, pages);
        let last_in_page = passed == self.entry(2 + page as usize);
        let offset = if last_in_page { 1 << PAGE_BITS } else { self.entry(2 + pages + passed) };
        (page << PAGE_BITS) + offset as u32
    }

    /// The number of bounds at or below `code`, which lies in one of the `pages`.
    #[inline(always)]
    const fn bounds_up_to(&self, code: u32, pages: usize) -> usize {
        let page = (code >> PAGE_BITS) as usize;
        let offset = (code & ((1 << PAGE_BITS) - 1)) as usize;
        let (mut low, mut high) = (self.entry(1 + page), self.entry(2 + page));
        while low < high {
            let middle = (low + high) / 2;
            if self.entry(2 + pages + middle) <= offset {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    const fn entry(&self, index: usize) -> usize {
        let (low, high) = (byte(self.bounds, 2 * index), byte(self.bounds, 2 * index + 1));
        (low & 0x7F) as usize | ((high & 0x7F) as usize) << 7
    }
}
