//! Memory for tests between two pages that fault, so that a read outside a haystack is a crash.

use region::{Allocation, Protection};

pub struct Guarded(Allocation);

impl Guarded {
    pub fn new() -> Self {
        let page = region::page::size();
        let pages = region::alloc(3 * page, Protection::NONE).unwrap();
        // SAFETY: the middle page belongs to the allocation, and nothing refers to it yet.
        unsafe { region::protect(pages.as_ptr::<u8>().add(page), page, Protection::READ_WRITE) }
            .unwrap();
        Self(pages)
    }

    /// Calls `check` with a copy of `text` after the first guard, one before the second, and one
    /// that begins at `alignment` past a cache line.
    pub fn each_placement(&mut self, text: &[u8], alignment: usize, mut check: impl FnMut(&[u8])) {
        let size = region::page::size();
        // SAFETY: the middle page is readable and writable, and `self` is borrowed mutably.
        let page =
            unsafe { core::slice::from_raw_parts_mut(self.0.as_mut_ptr::<u8>().add(size), size) };
        for start in [0, size - text.len(), 64 + alignment] {
            let copy = &mut page[start..start + text.len()];
            copy.copy_from_slice(text);
            check(copy);
        }
    }
}
